/* Exact numbers as a textbook would print them. */
#include "core/algebra/expand.h"

enum {
    BALL_DIGITS = 6,
    UNNAMED_DIGITS = 30,        /* of a generator that no formula names */
    FEWEST_TERMS_COMPARED = 12, /* past this, Calcium's own form may be the shorter */
    MOST_TERMS = 200,           /* past this, it is taken as it is */
    LONGEST_RETRIED = 100,      /* a quotient this short is tried in other forms too */
};

static const RvFormula *rational_formula(const RvNum *x)
{
    const char *text = rv_num_to_fraction(x), *slash = strchr(text, '/');
    if (!slash)
        return rv_f_number(text);
    return rv_f_div(rv_f_number(rv_strndup(text, (gsize)(slash - text))), rv_f_number(slash + 1));
}

static const RvFormula *generator_formula(ca_ext_srcptr generator, long power)
{
    static const struct {
        calcium_func_code head;
        const char *name;
    } functions[] = {{CA_Log, "log"},   {CA_Sin, "sin"},   {CA_Cos, "cos"},   {CA_Tan, "tan"},
                     {CA_Atan, "atan"}, {CA_Asin, "asin"}, {CA_Acos, "acos"}, {CA_Erf, "erf"},
                     {CA_Abs, "abs"},   {CA_Im, "im"},     {CA_Arg, "arg"}};
    calcium_func_code head = CA_EXT_HEAD(generator);
    if (head == CA_Pi)
        return rv_f_pow_int(rv_f_constant("pi"), power);
    if (rv_generator_radicand(generator))
        return rv_f_pow(rational_formula(rv_generator_radicand(generator)),
                        rational_formula(rv_ratio(power, qqbar_degree(CA_EXT_QQBAR(generator)))));
    const RvNum *x =
        head == CA_QQBar || head == CA_Euler ? NULL : rv_generator_argument(generator, 0);
    if (head == CA_Re) /* an abbreviation */
        return rv_f_pow_int(rv_num_formula(x, 0), power);
    if (head == CA_Sqrt && !rv_num_is_rational(x) && rv_num_is_rational(rv_num_mul(x, x)))
        return rv_f_pow(rational_formula(rv_num_mul(x, x)), rational_formula(rv_ratio(power, 4)));
    if (head == CA_Sqrt)
        return rv_f_pow_int(rv_f_root(rv_num_formula(x, 0), 2), power);
    if (head == CA_Pow)
        return rv_f_pow(
            rv_num_formula(x, 0),
            rv_num_formula(rv_num_scale(rv_generator_argument(generator, 1), power, 1), 0));
    if (head == CA_Gamma)
        return rv_f_pow_int(rv_f_call("factorial", rv_num_formula(rv_num_sub(x, rv_int(1)), 0)),
                            power);
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
        if (functions[i].head == head)
            return rv_f_pow_int(rv_f_call(functions[i].name, rv_num_formula(x, 0)), power);
    return rv_num_decimal_formula(rv_num_pow_int(rv_generator_value(generator), power),
                                  UNNAMED_DIGITS);
}

static const RvFormula *term_formula(const RvSummand *term)
{
    RvFormulas factors = {0};
    rv_append(factors, rational_formula(term->coefficient));
    if (!rv_num_is_one(term->radicand))
        rv_append(factors, rv_f_root(rational_formula(term->radicand), 2));
    RV_EACH (other, term->others)
        if (CA_EXT_HEAD(other->generator) == CA_Pi)
            rv_append(factors, generator_formula(other->generator, other->power));
    if (term->imaginary)
        rv_append(factors, rv_f_constant("i"));
    rv_append(factors, rv_f_exp(rv_num_formula(term->exponent, 0)));
    RV_EACH (other, term->others)
        if (CA_EXT_HEAD(other->generator) != CA_Pi)
            rv_append(factors, generator_formula(other->generator, other->power));
    if (term->wave != RV_SUMMAND_PLAIN)
        rv_append(factors, rv_f_call(term->wave == RV_SUMMAND_SINE ? "sin" : "cos",
                                     rv_num_formula(term->angle, 0)));
    return rv_f_product(factors);
}

/* Real terms before imaginary ones, and within each the rational one first; but a sum of real
 * terms doesn't start with a minus sign if it need not. */
static const RvFormula *sum_formula(RvSummands terms)
{
    RvFormulas ordered = {0};
    for (int rank = 0; rank < 4; rank++) {
        RV_EACH (term, terms) {
            gboolean is_rational = term->others.length == 0 && term->wave == RV_SUMMAND_PLAIN &&
                                   rv_num_is_one(term->radicand) && rv_num_is_zero(term->exponent);
            if (rank == 2 * term->imaginary + !is_rational)
                rv_append(ordered, term_formula(term));
        }
    }
    int real = 0;
    RV_EACH (term, terms)
        real += !term->imaginary;
    for (int i = 1; i < real && ordered.at[0]->kind == RV_F_NEGATION; i++) {
        const RvFormula *term = ordered.at[i];
        if (term->kind != RV_F_NEGATION) {
            memmove(ordered.at + 1, ordered.at, sizeof(gpointer) * (gsize)i);
            ordered.at[0] = term;
        }
    }
    return rv_f_sum(ordered);
}

/* Divides the rational content out of `terms`, with a sign if all are negative, and returns it. */
static const RvNum *take_content(RvSummands terms)
{
    const RvNum *content = rv_int(0);
    int sign = -1;
    RV_EACH (term, terms) {
        content = rv_num_common_factor(content, term->coefficient);
        sign = rv_num_sign(term->coefficient) > 0 ? 1 : sign;
    }
    content = rv_num_scale(content, sign, 1);
    RV_EACH (term, terms)
        term->coefficient = rv_num_div(term->coefficient, content);
    return content;
}

/* What to multiply both sides of a fraction by, to simplify the denominator. */
static RvSummand clearing_factor(RvSummands denominator)
{
    RvSummand factor = rv_summand_rational(rv_int(1));
    const RvNum *lowest = denominator.at[0].exponent;
    gboolean one_radicand = TRUE, all_imaginary = TRUE;
    RV_EACH (term, denominator) {
        lowest = rv_num_compare(term->exponent, lowest) < 0 ? term->exponent : lowest;
        one_radicand &= rv_num_equal(term->radicand, denominator.at[0].radicand);
        all_imaginary &= term->imaginary;
    }
    factor.exponent = rv_num_neg(lowest);
    factor.radicand = one_radicand ? denominator.at[0].radicand : factor.radicand;
    factor.imaginary = all_imaginary;
    return factor;
}

/* √π/π as 1/√π. */
static void lower_root(RvSummand *top, RvSummand *bottom)
{
    if (top->others.length != 1 || bottom->others.length != 1 || top->others.at->power != 1 ||
        bottom->others.at->power != 1)
        return;
    ca_ext_srcptr root = top->others.at->generator;
    if (CA_EXT_HEAD(root) == CA_Sqrt &&
        rv_num_equal(rv_generator_argument(root, 0),
                     rv_generator_value(bottom->others.at->generator))) {
        bottom->others = top->others;
        top->others.length = 0;
    }
}

static const RvFormula *quotient_formula(RvSummands top, RvSummands bottom)
{
    RvSummands factor = rv_summands_of(clearing_factor(bottom));
    top = rv_summands_mul(top, factor);
    bottom = rv_summands_mul(bottom, factor);
    const RvNum *content = rv_num_div(take_content(top), take_content(bottom));
    const RvNum *below = rv_num_denominator(content),
                *above = rv_num_abs(rv_num_mul(content, below));

    /* 1/√5 reads better than √5/5; √2/2 and √3/3 are the custom. */
    if (top.length == 1 && bottom.length == 1 && rv_num_equal(top.at[0].radicand, below) &&
        rv_num_compare(below, rv_int(3)) > 0) {
        bottom.at[0].radicand = below;
        top.at[0].radicand = below = rv_int(1);
    }
    if (top.length == 1 && bottom.length == 1)
        lower_root(top.at, bottom.at);
    RV_EACH (term, top)
        term->coefficient = rv_num_mul(term->coefficient, above);
    const RvFormula *divisor = rv_f_mul(rational_formula(below), sum_formula(bottom));
    if (rv_num_sign(content) > 0)
        return rv_f_div(sum_formula(top), divisor);
    if (!rv_formula_is(divisor, "1"))
        return rv_f_neg(rv_f_div(sum_formula(top), divisor));
    RV_EACH (term, top)
        term->coefficient = rv_num_neg(term->coefficient);
    return sum_formula(top);
}

/* Calcium's own form, for what is too long to tidy. */
static const RvFormula *raw_formula(const RvAnatomy *anatomy, RvMonomials monomials)
{
    RvFormulas terms = {0}, generators = {0};
    RV_EACH (generator, anatomy->generators)
        rv_append(generators, rv_num_formula(rv_generator_value(*generator), 0));
    RV_EACH (monomial, monomials) {
        RvFormulas factors = {0};
        rv_append(factors, rational_formula(monomial->coefficient));
        for (int g = generators.length - 1; g >= 0; g--) {
            long power = (long)monomial->powers[g];
            if (CA_EXT_HEAD(anatomy->generators.at[g]) == CA_Exp)
                rv_append(
                    factors,
                    rv_f_exp(rv_num_formula(
                        rv_num_scale(rv_generator_argument(anatomy->generators.at[g], 0), power, 1),
                        0)));
            else
                rv_append(factors, rv_f_pow_int(generators.at[g], power));
        }
        rv_append(terms, rv_f_product(factors));
    }
    return rv_f_sum(terms);
}

static const RvFormula *tidy_formula(const RvNum *x)
{
    RvAnatomy anatomy = rv_num_anatomy(x);
    RvSummands top = rv_expand(&anatomy, anatomy.numerator);
    if (top.length == 0)
        return rv_f_int(0);
    RvSummands bottom = rv_expand(&anatomy, anatomy.denominator);
    const RvNum *ratio = rv_summands_ratio(top, bottom);
    return ratio ? rational_formula(ratio) : quotient_formula(top, bottom);
}

const RvFormula *rv_num_formula(const RvNum *x, int digits)
{
    if (digits > 0 || x->is_ball)
        return rv_num_decimal_formula(x, digits > 0 ? digits : BALL_DIGITS);
    if (rv_num_is_rational(x))
        return rational_formula(x);
    RvAnatomy anatomy = rv_num_anatomy(x);
    const RvFormula *raw = NULL;
    double cost = rv_expanded_length(&anatomy, anatomy.numerator) +
                  rv_expanded_length(&anatomy, anatomy.denominator);
    if (cost > FEWEST_TERMS_COMPARED)
        raw = rv_f_div(raw_formula(&anatomy, anatomy.numerator),
                       raw_formula(&anatomy, anatomy.denominator));
    if (raw && cost > MOST_TERMS)
        return raw;
    x = rv_num_simplest(x);
    const RvFormula *best =
        rv_formula_shorter(tidy_formula(rv_num_without_squares(x, CA_Sin)), raw);
    if (anatomy.denominator.length < 2 || rv_formula_size(best) > LONGEST_RETRIED)
        return best;
    best = rv_formula_shorter(best, tidy_formula(rv_num_without_squares(x, CA_Cos)));
    return rv_formula_shorter(best, tidy_formula(rv_num_with_radical_below(x)));
}
