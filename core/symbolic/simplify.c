/* Choosing the shortest of an expression's forms. */
#include "core/symbolic/simplify.h"

#include "core/symbolic/normal/forms.h"
#include "core/symbolic/normal/kernels.h"

enum { LARGEST_SIMPLIFIED = 3000 }; /* in nodes */

typedef struct {
    const RvNum *near;
    RvExprs asked, answered; /* the arguments of functions come up again and again */
} Memory;

static const RvExpr *simplify(const RvExpr *f, gpointer data);

/* f with its functions' arguments and its radicands simplified, and its own shape kept. */
static const RvExpr *tidy(const RvExpr *f, gpointer data)
{
    const Memory *memory = data;
    if (f->kind >= RV_X_INTEGRAL)
        return f;
    const RvNum *exponent = f->kind == RV_X_POWER ? f->parts.at[1]->value : NULL;
    gboolean is_rational =
        f->kind == RV_X_SUM || f->kind == RV_X_PRODUCT || (exponent && rv_num_is_integer(exponent));
    if (is_rational)
        return rv_expr_map(f, tidy, data);
    const RvExpr *changed = rv_expr_map(f, simplify, data);
    return f->kind == RV_X_POWER ? rv_expr_tidy_power(changed)
                                 : rv_expr_tidy_call(changed, memory->near);
}

typedef struct {
    Memory *memory;
    RvDepth depth;
    const RvExpr *best;
    RvExprs seen;
    gboolean may_go_deeper, has_fractions, has_hyperbolics;
} Search;

static void offer(Search *s, const RvExpr *f)
{
    f = rv_expr_join_exponentials(f, !s->has_hyperbolics);
    s->best = rv_expr_shorter(s->best, f);
}

/* Offers q's forms, and returns it multiplied out; NULL if it has been offered before. */
static const RvExpr *offer_forms(Search *s, const RvKernels *k, const RvQuotient *q)
{
    const RvExpr *expanded = rv_kernels_expanded(k, q);
    if (rv_exprs_hold(s->seen, expanded))
        return NULL;
    rv_append(s->seen, expanded);
    const RvExpr *shortest = rv_kernels_shortest(k, q);
    offer(s, s->depth == RV_AS_WRITTEN ? shortest : tidy(shortest, s->memory));
    return expanded;
}

/* Whether the denominator of a has no zero that b's lacks. */
static gboolean adds_no_pole(const RvKernels *k, const RvQuotient *a, const RvQuotient *b)
{
    const RvQuotient *below = rv_quotient_denominator(b);
    const RvQuotient *excess =
        rv_quotient_div(rv_quotient_mul(below, below), rv_quotient_denominator(a));
    return !(rv_quotient_generators_below(excess) & rv_kernels_varying(k));
}

static void offer_linearised(Search *s, const RvExpr *expanded)
{
    const RvExpr *sum = rv_expr_linearise_waves(expanded);
    if (rv_expr_equal(sum, expanded) || rv_expr_length(sum) > 2 * rv_expr_length(s->best))
        return;
    RvKernels *k = rv_kernels_new(RV_AS_WRITTEN, NULL);
    offer_forms(s, k, rv_kernels_read(k, sum));
}

static gboolean has_irrational_phase(const RvExpr *angle)
{
    const RvNum *phase = angle->kind == RV_X_SUM ? angle->parts.at[0]->value : NULL;
    return phase && !rv_num_is_rational(phase);
}

/* Whether deeper identities could apply to the kernels. */
static gboolean may_be_related(const RvKernels *k)
{
    int angles = 0, logarithms = 0;
    for (int i = 0; i < k->length; i++) {
        const RvKernel *kernel = &k->at[i];
        const RvExpr *base = kernel->base;
        if (kernel->is_hyperbolic ||
            (base && base->parts.length > 0 && (!kernel->is_free || !rv_num_is_one(kernel->unit))))
            return TRUE;
        if (kernel->kind == RV_KERNEL_SINE)
            angles += 1 + (has_irrational_phase(kernel->key) ||
                           rv_expr_calls(kernel->key, RV_ASIN, RV_ATAN));
        if (base && rv_expr_calls(base, RV_BESSEL_J, RV_AIRY_BI))
            return TRUE;
        if (base && rv_expr_is_call(base, RV_LOG)) {
            const RvExpr *g = base->parts.at[0];
            g = rv_expr_is_call(g, RV_ABS) ? g->parts.at[0] : g;
            logarithms += 1 + (g->kind == RV_X_PRODUCT || g->kind == RV_X_POWER ||
                               rv_expr_calls(g, RV_EXP, RV_EXP));
        }
    }
    return angles > 1 || logarithms > 1;
}

static const RvExpr *search_normal_forms(const RvExpr *f, gpointer data)
{
    Search *s = data;
    RvKernels *k = rv_kernels_new(s->depth, s->memory->near);
    const RvQuotient *q = rv_kernels_read(k, f);
    RvGeneratorSet waves = 0, related = 0, used = rv_quotient_generators(q);
    for (int i = 0; i < k->length; i++) {
        waves |= rv_kernel_is_wave(&k->at[i]) ? RV_GENERATOR(i) & used : 0;
        related |= k->at[i].reduced ? RV_GENERATOR(i) & used : 0;
    }
    s->may_go_deeper = may_be_related(k);
    s->has_fractions = rv_quotient_length(rv_quotient_denominator(q)) > 1;
    for (RvKept kept = RV_KEEP_COSINES; kept <= (waves ? RV_KEEP_SINES : RV_KEEP_COSINES); kept++) {
        const RvQuotient *gathered = rv_kernels_gather(k, q, kept);
        /* sec² + sec tan is not to become 1/(1 − sin). */
        if (!s->has_fractions && waves && rv_quotient_length(rv_quotient_denominator(gathered)) > 1)
            continue;
        const RvExpr *expanded = offer_forms(s, k, gathered);
        if (expanded && waves && kept == RV_KEEP_COSINES && !s->has_fractions)
            offer_linearised(s, expanded);
        if (!s->has_fractions || !(rv_quotient_generators_below(q) & related))
            continue;
        const RvQuotient *cleared = rv_kernels_rationalise(k, q, kept, related);
        if (adds_no_pole(k, cleared, q))
            offer_forms(s, k, rv_kernels_gather(k, cleared, kept));
    }
    if (related)
        offer_forms(s, k, q);
    return f;
}

static gboolean is_monomial(const RvExpr *f)
{
    RV_EACH (factor, rv_expr_factors(f))
        if (rv_expr_base(*factor)->parts.length > 0 || !rv_expr_exponent(*factor)->value)
            return FALSE;
    return TRUE;
}

/* The x of a term that is a number times eˣ or a trigonometric function of x; or NULL. */
static const RvExpr *plain_argument(const RvExpr *term)
{
    const RvExpr *call = rv_expr_without_coefficient(term);
    const RvExpr *x =
        call->kind == RV_X_CALL && call->function >= RV_EXP && call->function <= RV_COT
            ? call->parts.at[0]
            : NULL;
    return x && rv_expr_without_coefficient(x)->kind == RV_X_SYMBOL &&
                   rv_num_is_rational(rv_expr_coefficient(x)) &&
                   (call->function == RV_EXP || !rv_expr_looks_negative(x))
               ? x
               : NULL;
}

/* Whether f has no shorter form at a glance, as 2t², t + 1, eᵗ + 1 and sec t + tan t have none. */
static gboolean is_plain(const RvExpr *f)
{
    if (f->kind != RV_X_SUM)
        return is_monomial(f) || plain_argument(f);
    const RvExpr *a = f->parts.at[0], *b = f->parts.at[1], *x = plain_argument(b);
    if (f->parts.length > 2 || !a->value)
        return f->parts.length == 2 && x && rv_expr_equal(x, plain_argument(a));
    return (x && !rv_expr_calls(b, RV_COS, RV_COS)) ||
           (is_monomial(b) && rv_expr_without_coefficient(b)->size <= 3 &&
            b->holds == RV_HOLDS_VARIABLE);
}

static const RvExpr *find_shortest(const RvExpr *f, gpointer data)
{
    f = tidy(f, data);
    if (is_plain(f))
        return f;
    Search s = {data, RV_AS_WRITTEN, f, .has_hyperbolics = rv_expr_calls(f, RV_SECH, RV_COTH)};
    gboolean was_read = rv_expr_attempt(search_normal_forms, f, &s) != NULL;
    if (f->kind == RV_X_SUM && (!was_read || s.has_fractions))
        offer(&s, rv_expr_map(f, simplify, data));
    if (s.may_go_deeper && !is_plain(s.best)) {
        s.depth = RV_TAKEN_APART;
        rv_expr_attempt(search_normal_forms, s.best, &s);
    }
    return rv_expr_join_logarithms(s.best, tidy, data);
}

static const RvExpr *simplify(const RvExpr *f, gpointer data)
{
    Memory *memory = data;
    if (is_plain(f) || f->size > LARGEST_SIMPLIFIED)
        return f;
    for (int i = 0; i < memory->asked.length; i++)
        if (rv_expr_equal(memory->asked.at[i], f))
            return memory->answered.at[i];
    /* While it is being worked on, f is its own answer. */
    int place = memory->asked.length;
    rv_append(memory->asked, f);
    rv_append(memory->answered, f);
    const RvExpr *best = rv_expr_attempt(find_shortest, f, data);
    if (!best)
        return f;
    memory->answered.at[place] = best;
    rv_append(memory->asked, best);
    rv_append(memory->answered, best);
    return best;
}

const RvExpr *rv_expr_simplify(const RvExpr *f, const RvNum *near)
{
    return simplify(f, &(Memory){.near = near});
}

const RvExpr *rv_expr_collect(const RvExpr *f, RvNames letters, const RvNum *near)
{
    Memory memory = {.near = near};
    RvExprs terms = {0};
    const RvExpr *rest = f;
    RV_EACH (name, letters) {
        const RvExpr *letter = rv_expr_symbol(*name);
        const RvExpr *coefficient = rv_expr_partial(rest, letter);
        if (rv_expr_holds(coefficient, letter))
            continue;
        rv_append(terms, rv_expr_mul(letter, simplify(coefficient, &memory)));
        rest = rv_expr_substitute(rest, letter, rv_expr_int(0));
    }
    rv_append(terms, simplify(rest, &memory));
    return rv_expr_sum(terms);
}
