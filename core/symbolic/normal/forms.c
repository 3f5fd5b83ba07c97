#include "core/symbolic/normal/forms.h"

#include "core/symbolic/function.h"

enum { BRACKETS = 2, BITS_PER_MARK = 12 };

static gboolean is_negative(const RvExpr *term)
{
    return rv_num_sign(rv_expr_coefficient(term)) < 0;
}

static gboolean is_all_negative(const RvExpr *sum)
{
    RV_EACH (term, sum->parts)
        if (!is_negative(*term))
            return FALSE;
    return TRUE;
}

static gboolean is_unit_fraction(const RvNum *x)
{
    return rv_num_is_rational(x) && rv_num_is_integer(rv_num_inv(x));
}

/* Without its sign. A coefficient's numerator is not shown if it is 1. */
static int number_length(const RvNum *x, gboolean is_coefficient)
{
    if (!rv_num_is_rational(x))
        return 2 + (int)(rv_num_bits(x) / BITS_PER_MARK / 2);
    gboolean is_bare = is_coefficient && is_unit_fraction(x);
    return !is_bare + !rv_num_is_integer(x) + (int)(rv_num_bits(x) / BITS_PER_MARK);
}

static int term_length(const RvExpr *f);

static int factor_length(const RvExpr *f)
{
    if (f->kind != RV_X_SUM)
        return term_length(f);
    /* Fractions are better taken out of a bracket. */
    int length = rv_expr_length(f) + BRACKETS + is_all_negative(f);
    RV_EACH (term, f->parts) {
        const RvNum *coefficient = rv_expr_coefficient(*term);
        length += rv_num_is_rational(coefficient) && !rv_num_is_integer(coefficient) ? 3 : 0;
    }
    return length;
}

static gboolean has_exponential_factor(const RvExpr *f)
{
    RV_EACH (factor, rv_expr_factors(f))
        if (rv_expr_is_call(*factor, RV_EXP) && (*factor)->holds & RV_HOLDS_VARIABLE)
            return TRUE;
    return FALSE;
}

/* As in e⁻ᵗ(e²ᵗ + 1), which is read more easily as a sum of exponentials. */
static gboolean is_exponential_taken_out(const RvExpr *product)
{
    gboolean has_sum = FALSE;
    RV_EACH (factor, product->parts) {
        if ((*factor)->kind == RV_X_POWER && (*factor)->parts.at[0]->kind == RV_X_SUM)
            return FALSE;
        RV_EACH (term, (*factor)->kind == RV_X_SUM ? (*factor)->parts : (RvExprs){0})
            has_sum |= has_exponential_factor(*term);
    }
    return has_sum && has_exponential_factor(product);
}

/* A sum alone above the line needs no brackets. */
static int product_length(const RvExpr *f)
{
    int length = is_exponential_taken_out(f) ? 4 * BRACKETS : 0, above = 0, sums = 0;
    RV_EACH (factor, f->parts) {
        const RvNum *number = (*factor)->value;
        length += number ? number_length(number, TRUE) : factor_length(*factor);
        above += number ? !is_unit_fraction(number)
                        : (*factor)->kind != RV_X_POWER || !is_negative((*factor)->parts.at[1]);
        sums += (*factor)->kind == RV_X_SUM;
    }
    return above == 1 && sums == 1 ? length - BRACKETS : length;
}

static gboolean has_fraction_for_term(const RvExpr *f)
{
    RV_EACH (term, f->kind == RV_X_SUM ? f->parts : (RvExprs){0})
        RV_EACH (factor, rv_expr_factors(*term))
            if (rv_expr_exponent(*factor)->value && is_negative(rv_expr_exponent(*factor)))
                return TRUE;
    return FALSE;
}

/* A fraction below a fraction's line counts as longer, so x/(x + 1) wins over 1/(1 + 1/x). */
static int power_length(const RvExpr *base, const RvExpr *exponent)
{
    if (!exponent->value)
        return factor_length(base) + rv_expr_length(exponent);
    const RvNum *size = rv_num_abs(exponent->value);
    int line = is_negative(exponent) ? 1 + 2 * BRACKETS * has_fraction_for_term(base) : 0;
    if (rv_num_is_one(size) || rv_num_equal(size, rv_ratio(1, 2)))
        return line + rv_expr_length(base) + (base->kind == RV_X_SUM) + !rv_num_is_one(size);
    return line + factor_length(base) + number_length(size, FALSE) + (base->kind == RV_X_POWER);
}

static int term_length(const RvExpr *f)
{
    int length = 0;
    switch (f->kind) {
    case RV_X_NUMBER:
        return number_length(f->value, FALSE);
    case RV_X_PRODUCT:
        return product_length(f);
    case RV_X_POWER:
        return power_length(f->parts.at[0], f->parts.at[1]);
    default:
        RV_EACH (part, f->parts)
            length += rv_expr_length(*part);
        return length + 1 + (f->kind == RV_X_CALL && f->function != RV_ABS);
    }
}

int rv_expr_length(const RvExpr *f)
{
    if (f->kind != RV_X_SUM)
        return term_length(f) + is_negative(f);
    int length = f->parts.length - !is_all_negative(f);
    RV_EACH (term, f->parts)
        length += term_length(*term);
    return length;
}

const RvExpr *rv_expr_shorter(const RvExpr *a, const RvExpr *b)
{
    return !a || (b && b != a && rv_expr_length(b) < rv_expr_length(a)) ? b : a;
}

gboolean rv_expr_looks_negative(const RvExpr *f)
{
    const RvExpr *chief = f;
    RV_EACH (term, rv_expr_terms(f)) {
        if (chief == f || (*term)->holds & RV_HOLDS_VARIABLE || !(chief->holds & RV_HOLDS_VARIABLE))
            chief = *term;
        if (chief->holds & RV_HOLDS_VARIABLE &&
            rv_expr_without_coefficient(chief)->kind == RV_X_CALL)
            break;
    }
    return is_negative(chief);
}

const RvExpr *rv_expr_call_by_parity(RvFunction function, const RvExpr *x)
{
    unsigned traits = rv_function_row(function)->traits;
    if (!(traits & (RV_IS_ODD | RV_IS_EVEN)) || !rv_expr_looks_negative(x))
        return rv_expr_call(function, x);
    const RvExpr *call = rv_expr_call(function, rv_expr_neg(x));
    return traits & RV_IS_ODD ? rv_expr_neg(call) : call;
}

typedef struct {
    const RvExpr *(*rule)(const RvExpr *, gpointer);
    const RvExpr *f;
    gpointer data;
} Attempt;

static void run_rule(gpointer data)
{
    Attempt *attempt = data;
    attempt->f = attempt->rule(attempt->f, attempt->data);
}

const RvExpr *rv_expr_attempt(const RvExpr *(*rule)(const RvExpr *, gpointer), const RvExpr *f,
                              gpointer data)
{
    Attempt attempt = {rule, f, data};
    return rv_attempt(run_rule, &attempt) ? NULL : attempt.f;
}
