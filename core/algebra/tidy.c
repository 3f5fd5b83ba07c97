/* Exact numbers as a textbook would print them.
 *
 * Calcium holds a quotient of polynomials in its generators, and doesn't know that e·e⁻³ is e⁻² or
 * that cos² + sin² is 1. Here numerator and denominator are multiplied out into terms with at most
 * one square root, one exponential and one sine or cosine, and like terms are collected. */
#include "core/algebra/private.h"

enum {
    BALL_DIGITS = 6,
    UNNAMED_DIGITS = 30,
    FEWEST_TERMS_COMPARED = 12,
    MOST_TERMS = 200,
    LONGEST_RETRIED = 100,
    HIGHEST_EXPANDED_POWER = 24
};

typedef struct {
    ca_ext_srcptr generator;
    long power;
} Power;

/* coefficient · √radicand · i? · e^exponent · wave(angle) · others */
typedef struct {
    const RvNum *coefficient, *radicand, *exponent;
    gboolean imaginary;
    enum { NO_WAVE, COSINE, SINE } wave;
    const RvNum *angle;
    RV_ARRAY(Power) others;
} Term;

typedef RV_ARRAY(Term) Terms;

static Terms expand(const RvAnatomy *anatomy, RvMonomials monomials);

static Term rational_term(const RvNum *value)
{
    return (Term){.coefficient = value, .radicand = rv_int(1), .exponent = rv_int(0)};
}

static Terms just(Term term)
{
    Terms terms = {0};
    rv_append(terms, term);
    return terms;
}

static long power_in(const Term *term, ca_ext_srcptr generator)
{
    RV_EACH (other, term->others)
        if (other->generator == generator)
            return other->power;
    return 0;
}

static gboolean alike(const Term *a, const Term *b)
{
    if (a->imaginary != b->imaginary || a->wave != b->wave || a->others.length != b->others.length)
        return FALSE;
    RV_EACH (other, a->others)
        if (power_in(b, other->generator) != other->power)
            return FALSE;
    return rv_num_equal(a->radicand, b->radicand) && rv_num_equal(a->exponent, b->exponent) &&
           (a->wave == NO_WAVE || rv_num_equal(a->angle, b->angle));
}

static void collect(Terms *sum, Term term)
{
    for (int i = 0; i < sum->length; i++) {
        if (!alike(&sum->at[i], &term))
            continue;
        sum->at[i].coefficient = rv_num_add(sum->at[i].coefficient, term.coefficient);
        if (rv_num_is_zero(sum->at[i].coefficient))
            memmove(sum->at + i, sum->at + i + 1, sizeof(Term) * (gsize)(--sum->length - i));
        return;
    }
    if (!rv_num_is_zero(term.coefficient))
        rv_append(*sum, term);
}

/* The product of two terms, of which one at most has a wave. */
static Term times(const Term *a, const Term *b)
{
    const RvNum *square = rv_num_common_factor(a->radicand, b->radicand);
    Term product = {
        .coefficient = rv_num_scale(rv_num_mul(rv_num_mul(a->coefficient, b->coefficient), square),
                                    a->imaginary && b->imaginary ? -1 : 1, 1),
        .radicand = rv_num_div(rv_num_mul(a->radicand, b->radicand), rv_num_mul(square, square)),
        .exponent = rv_num_add(a->exponent, b->exponent),
        .imaginary = a->imaginary != b->imaginary,
        .wave = a->wave != NO_WAVE ? a->wave : b->wave,
        .angle = a->wave != NO_WAVE ? a->angle : b->angle,
    };
    RV_EACH (other, a->others)
        if (other->power + power_in(b, other->generator) != 0)
            rv_append(product.others,
                      {other->generator, other->power + power_in(b, other->generator)});
    RV_EACH (other, b->others)
        if (power_in(a, other->generator) == 0)
            rv_append(product.others, *other);
    return product;
}

/* Adds term·x, where the term has no wave and x is a sine or cosine as Calcium reduced it. */
static void collect_wave(Terms *sum, Term term, const RvNum *x)
{
    RvAnatomy anatomy = rv_num_anatomy(x);
    term.coefficient = rv_num_div(term.coefficient, anatomy.denominator.at[0].coefficient);
    RV_EACH (part, expand(&anatomy, anatomy.numerator))
        collect(sum, times(&term, part));
}

static void collect_product(Terms *sum, const Term *a, const Term *b)
{
    Term product = times(a, b);
    if (a->wave == NO_WAVE || b->wave == NO_WAVE) {
        collect(sum, product);
        return;
    }
    if (a->wave == COSINE && b->wave == SINE) {
        collect_product(sum, b, a);
        return;
    }
    const RvNum *(*wave)(const RvNum *) = a->wave == b->wave ? rv_num_cos : rv_num_sin;
    product.wave = NO_WAVE;
    product.coefficient = rv_num_scale(product.coefficient, 1, 2);
    collect_wave(sum, product, wave(rv_num_sub(a->angle, b->angle)));
    if (b->wave == SINE)
        product.coefficient = rv_num_neg(product.coefficient);
    collect_wave(sum, product, wave(rv_num_add(a->angle, b->angle)));
}

static Terms multiply(Terms a, Terms b)
{
    Terms product = {0};
    RV_EACH (x, a)
        RV_EACH (y, b)
            collect_product(&product, x, y);
    return product;
}

/* (a + b√c)/q */
static Terms quadratic_terms(const qqbar_t x)
{
    RvNum *n[4];
    for (int i = 0; i < 4; i++)
        n[i] = rv_num_begin(FALSE);
    qqbar_get_quadratic(CA_FMPQ_NUMREF(n[0]->exact), CA_FMPQ_NUMREF(n[1]->exact),
                        CA_FMPQ_NUMREF(n[2]->exact), CA_FMPQ_NUMREF(n[3]->exact), x, 2);
    for (int i = 0; i < 4; i++)
        rv_num_finish(n[i]);
    Term root = rational_term(rv_num_div(n[1], n[3]));
    root.radicand = rv_num_abs(n[2]);
    root.imaginary = rv_num_sign(n[2]) < 0;
    Terms terms = {0};
    collect(&terms, rational_term(rv_num_div(n[0], n[3])));
    collect(&terms, root);
    return terms;
}

/* The generator as a sum of terms, or none if it is only to be named. */
static Terms generator_terms(ca_ext_srcptr generator)
{
    Term term = rational_term(rv_int(1));
    calcium_func_code head = CA_EXT_HEAD(generator);
    slong p;
    ulong q;
    if (head == CA_QQBar && qqbar_degree(CA_EXT_QQBAR(generator)) == 2)
        return quadratic_terms(CA_EXT_QQBAR(generator));
    if (head == CA_QQBar && qqbar_acos_pi(&p, &q, CA_EXT_QQBAR(generator))) {
        gboolean steep = 4 * (ulong)p > q;
        term.wave = steep ? SINE : COSINE;
        term.angle = rv_num_scale(rv_num_pi(), steep ? (long)q - 2 * p : 2 * p, 2 * (long)q);
    } else if (head == CA_Sin || head == CA_Cos) {
        term.wave = head == CA_Sin ? SINE : COSINE;
        term.angle = rv_generator_argument(generator, 0);
    } else {
        return (Terms){0};
    }
    return just(term);
}

static Terms power_terms(ca_ext_srcptr generator, long power)
{
    Term term = rational_term(rv_int(1));
    Terms base = generator_terms(generator);
    if (CA_EXT_HEAD(generator) == CA_Exp)
        term.exponent = rv_num_scale(rv_generator_argument(generator, 0), power, 1);
    else if (base.length == 0 || power > HIGHEST_EXPANDED_POWER)
        rv_append(term.others, {generator, power});
    Terms product = just(term);
    for (long k = 0; base.length > 0 && term.others.length == 0 && k < power; k++)
        product = multiply(product, base);
    return product;
}

static Terms expand(const RvAnatomy *anatomy, RvMonomials monomials)
{
    Terms sum = {0};
    RV_EACH (monomial, monomials) {
        Terms product = just(rational_term(monomial->coefficient));
        for (int g = 0; g < anatomy->generators.length; g++)
            if (monomial->powers[g] > 0)
                product = multiply(
                    product, power_terms(anatomy->generators.at[g], (long)monomial->powers[g]));
        RV_EACH (term, product)
            collect(&sum, *term);
    }
    return sum;
}

/* Each sine or cosine in a product doubles its terms. */
static double expanded_length(const RvAnatomy *anatomy, RvMonomials monomials)
{
    double length = 0;
    RV_EACH (monomial, monomials) {
        double terms = 1;
        for (int g = 0; g < anatomy->generators.length; g++) {
            calcium_func_code head = CA_EXT_HEAD(anatomy->generators.at[g]);
            terms *= head == CA_Sin || head == CA_Cos ? (double)monomial->powers[g] + 1 : 1;
        }
        length += MAX(terms / 2, 1);
    }
    return length;
}

gboolean rv_num_expands_to_zero(const RvNum *x)
{
    RV_SCRATCH;
    RvAnatomy anatomy = rv_num_anatomy(x);
    return expanded_length(&anatomy, anatomy.numerator) <= 4 * MOST_TERMS &&
           expand(&anatomy, anatomy.numerator).length == 0;
}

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
    if (head == CA_Sqrt && !rv_num_is_plain(x) && rv_num_is_plain(rv_num_mul(x, x)))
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

static const RvFormula *term_formula(const Term *term)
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
    if (term->wave != NO_WAVE)
        rv_append(factors,
                  rv_f_call(term->wave == SINE ? "sin" : "cos", rv_num_formula(term->angle, 0)));
    return rv_f_product(factors);
}

/* Real terms before imaginary ones, and within each the rational one first; but a sum of real
 * terms doesn't start with a minus sign if it need not. */
static const RvFormula *sum_formula(Terms terms)
{
    RvFormulas ordered = {0};
    for (int rank = 0; rank < 4; rank++) {
        RV_EACH (term, terms) {
            gboolean is_rational = term->others.length == 0 && term->wave == NO_WAVE &&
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
static const RvNum *take_content(Terms terms)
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
static Term clearing_factor(Terms denominator)
{
    Term factor = rational_term(rv_int(1));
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
static void lower_root(Term *top, Term *bottom)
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

static const RvFormula *quotient_formula(Terms top, Terms bottom)
{
    Terms factor = just(clearing_factor(bottom));
    top = multiply(top, factor);
    bottom = multiply(bottom, factor);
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
    Terms top = expand(&anatomy, anatomy.numerator);
    return top.length ? quotient_formula(top, expand(&anatomy, anatomy.denominator)) : rv_f_int(0);
}

const RvFormula *rv_num_formula(const RvNum *x, int digits)
{
    if (digits > 0 || x->is_ball)
        return rv_num_decimal_formula(x, digits > 0 ? digits : BALL_DIGITS);
    if (rv_num_is_plain(x))
        return rational_formula(x);
    RvAnatomy anatomy = rv_num_anatomy(x);
    const RvFormula *raw = NULL;
    double cost = expanded_length(&anatomy, anatomy.numerator) +
                  expanded_length(&anatomy, anatomy.denominator);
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
