#include "core/engine/readback.h"

#include "core/engine/modes.h"
#include "core/engine/printed.h"
#include "core/engine/sums.h"
#include "core/formula/symbols.h"

RvPrinting rv_printing_for(const RvSolution *solution, int digits, gboolean over_complex)
{
    const RvProblem *problem = solution->problem;
    RvPrinting printing = {.x = rv_f_symbol(problem->variable),
                           .start = solution->start,
                           .digits = digits,
                           .over_complex = over_complex,
                           .tags = solution->factors};
    RV_EACH (name, problem->symbol_names)
        rv_append(printing.taken, *name);
    RV_EACH (name, problem->unknowns)
        rv_append(printing.taken, *name);
    return printing;
}

int rv_printing_tag(const RvPrinting *printing, const RvPoly *base)
{
    for (int i = 0; i < printing->tags.length; i++)
        if (rv_factor_holds(&printing->tags.at[i], base))
            return i + 1;
    return 0;
}

const RvFormula *rv_printing_bound(const RvPrinting *printing, const char *const *names)
{
    for (const char *const *name = names; *name; name++)
        if (rv_names_find(printing->taken, *name) < 0 && g_strcmp0(printing->x->text, *name) != 0)
            return rv_f_symbol(*name);
    return rv_f_symbol(rv_printf("%s_bound", names[0]));
}

static const RvFormula *since(const RvPrinting *printing, const RvNum *anchor)
{
    return rv_f_offset(printing->x, rv_num_formula(rv_num_neg(anchor), printing->digits));
}

static const RvFormula *step_formula(RvCalculus calculus, const RvPrinting *printing,
                                     const RvNum *anchor)
{
    return rv_f_call(calculus == RV_DISCRETE ? "unit" : "step", since(printing, anchor));
}

static const RvFormula *impulses_formula(const RvPoly *impulses, const RvNum *at,
                                         const RvPrinting *printing)
{
    RvFormulas terms = {0};
    const RvFormula *x = since(printing, at);
    for (int k = 0; k <= rv_poly_degree(impulses); k++) {
        const RvFormula *delta = k ? rv_f_node(RV_F_CALL, "dirac", 0, RV_FORMULAS(x, rv_f_int(k)))
                                   : rv_f_call("dirac", x);
        rv_append(
            terms,
            rv_f_scaled(rv_num_formula(rv_poly_coefficient(impulses, k), printing->digits), delta));
    }
    return rv_f_sum(terms);
}

/* A sequence's terms that belong to no mode, gathered from all its pieces. */
static const RvFormula *lone_terms_formula(const RvPiece *pieces, int count,
                                           const RvPrinting *printing)
{
    RvForcing sum = {.calculus = RV_DISCRETE};
    for (const RvPiece *piece = pieces; piece < pieces + count; piece++) {
        RvLoneTerms lone = rv_lone_terms(RV_DISCRETE, piece->transform);
        for (int k = lone.first; k < lone.end; k++) {
            const RvNum *at = rv_num_add(piece->anchor, rv_int(k));
            if (!printing->start || rv_num_compare(at, printing->start) >= 0)
                sum = rv_forcing_add(
                    sum,
                    rv_forcing_from_term(
                        RV_DISCRETE, (RvTerm){.coefficient = rv_fractions_term(lone.transform, k),
                                              .gate = RV_IMPULSE,
                                              .at = at}));
        }
    }
    RV_SORT(sum.terms, a, b, rv_num_compare(a->at, b->at));
    RvFormulas terms = {0};
    RV_EACH (term, sum.terms)
        rv_append(terms, rv_f_scaled(rv_num_formula(term->coefficient, printing->digits),
                                     rv_f_call("kronecker", since(printing, term->at))));
    return rv_f_tag(rv_f_sum(terms), rv_printing_tag(printing, rv_poly_xi(1)));
}

static gboolean is_coefficient(const RvFormula *f)
{
    RV_EACH (part, f->parts)
        if (!is_coefficient(*part))
            return FALSE;
    return f->kind != RV_F_SYMBOL;
}

/* x·f, with f's sign and coefficient in front, where `join` sets them. A sum that starts with a
 * minus sign is turned round by rv_f_scaled(), which gives −(sum·x). */
static const RvFormula *inserted(const RvFormula *x, const RvFormula *f,
                                 const RvFormula *(*join)(const RvFormula *, const RvFormula *))
{
    if (f->kind == RV_F_NEGATION)
        return rv_f_neg(inserted(x, f->parts.at[0], join));
    if (f->kind == RV_F_TAGGED)
        return rv_f_tag(inserted(x, f->parts.at[0], join), f->count);
    if (f->kind == RV_F_SUM && f->parts.at[0]->kind == RV_F_NEGATION)
        return rv_f_neg(rv_f_mul(x, rv_f_scaled(f, x)->parts.at[0]->parts.at[0]));
    const RvFormula *first = f->kind == RV_F_PRODUCT ? f->parts.at[0] : f;
    if (!is_coefficient(first))
        return rv_f_mul(x, f);
    return rv_f_mul(join(first, x),
                    f == first ? rv_f_int(1)
                               : rv_f_product((RvFormulas){f->parts.at + 1, f->parts.length - 1}));
}

const RvFormula *rv_constant_times(const RvFormula *constant, const RvFormula *f)
{
    return inserted(constant, f, rv_f_over);
}

static const RvFormula *gated(const RvFormula *step, const RvFormula *f)
{
    return inserted(step, f, rv_f_mul);
}

/* Each delayed piece of a sequence anchored at its first term that is not zero. */
static const RvSignal *anchored_late(const RvSignal *y)
{
    const RvSignal *moved = rv_signal_zero(RV_DISCRETE);
    RV_EACH (each, rv_signal_reduce(y)->pieces) {
        RvPiece piece = *each;
        while (piece.kind == RV_PIECE_DELAYED && rv_poly_is_zero(piece.transform.polynomial) &&
               rv_num_is_zero(rv_fractions_term(piece.transform, 0))) {
            piece.transform = rv_fractions_mul(piece.transform, rv_poly_xi(1));
            piece.anchor = rv_num_add(piece.anchor, rv_int(1));
        }
        moved = rv_signal_add(moved, rv_signal_new(RV_DISCRETE, piece));
    }
    return moved;
}

/* A sequence's delayed pieces as one, which shows when they cancel after a few terms; or NULL if
 * they are far apart. */
static const RvSignal *with_delays_merged(const RvSignal *y)
{
    enum { FARTHEST = 12 };
    RvNums breaks = rv_signal_breaks(y);
    const RvSignal *merged = rv_signal_zero(RV_DISCRETE);
    RV_EACH (each, y->pieces) {
        RvPiece piece = *each;
        long delay = 0;
        if (piece.kind == RV_PIECE_DELAYED &&
            (!rv_num_to_long(rv_num_sub(piece.anchor, breaks.at[0]), &delay) || delay > FARTHEST))
            return NULL;
        if (delay > 0) {
            piece.anchor = breaks.at[0];
            piece.transform = rv_fractions_delay(piece.transform, (int)delay);
        }
        merged = rv_signal_add(merged, rv_signal_new(RV_DISCRETE, piece));
    }
    return merged;
}

static const RvFormula *kernel_formula(RvCalculus calculus, const RvPiece *piece,
                                       const RvFormula *lag, const RvPrinting *printing)
{
    RvPrinting inner = *printing;
    inner.x = lag;
    inner.start = NULL;
    inner.taken = (RvNames){0};
    RV_EACH (name, printing->taken)
        rv_append(inner.taken, *name);
    rv_append(inner.taken, printing->x->text);
    return rv_signal_formula(rv_signal_new(calculus, (RvPiece){.anchor = rv_int(0),
                                                               .transform = piece->transform,
                                                               .swells = piece->swells}),
                             &inner);
}

/* The source itself, with its derivatives or shifts. */
static const RvFormula *direct_formula(RvCalculus calculus, const RvPiece *piece,
                                       const RvPrinting *printing)
{
    RvFormulas terms = {0};
    const RvExpr *g = piece->source;
    for (int k = 0; k <= rv_poly_degree(piece->transform.polynomial); k++) {
        if (k > 0)
            g = calculus == RV_DISCRETE ? rv_expr_shift(g, rv_int(1)) : rv_source_derivative(g);
        const RvFormula *term = rv_expr_formula(
            rv_expr_mul(rv_expr_constant(rv_poly_coefficient(piece->transform.polynomial, k)), g),
            printing->x, printing->digits);
        const RvNum *from =
            calculus == RV_DISCRETE ? rv_num_sub(piece->anchor, rv_int(k)) : piece->anchor;
        rv_append(terms, piece->gated ? gated(step_formula(calculus, printing, from), term) : term);
    }
    return rv_f_sum(terms);
}

static const RvFormula *convolution_formula(RvCalculus calculus, const RvPiece *piece,
                                            const RvPrinting *printing)
{
    gboolean discrete = calculus == RV_DISCRETE;
    const RvFormula *u =
        rv_printing_bound(printing, discrete ? (const char *const[]){"k", "j", "m", NULL}
                                             : (const char *const[]){"tau", "v", "w", NULL});
    const RvFormula *end = discrete ? rv_f_sub(printing->x, rv_f_int(1)) : printing->x;
    const RvFormula *kernel = kernel_formula(
                        calculus, piece, rv_f_add(rv_f_sub(printing->x, u), rv_f_int(-discrete)),
                        printing),
                    *g = rv_expr_formula(piece->source, u, printing->digits);
    const RvFormula *body = rv_f_scaled(rv_formula_untagged(kernel->kind == RV_F_NEGATION
                                                                ? kernel->parts.at[0]
                                                                : kernel),
                                        g),
                    *coefficient = rv_f_int(1);
    gboolean negative = (body->kind == RV_F_NEGATION) != (kernel->kind == RV_F_NEGATION);
    body = body->kind == RV_F_NEGATION ? body->parts.at[0] : body;
    if (body->kind == RV_F_PRODUCT && is_coefficient(body->parts.at[0])) {
        coefficient = body->parts.at[0];
        body = rv_f_product((RvFormulas){body->parts.at + 1, body->parts.length - 1});
    }
    if (g->kind == RV_F_FRACTION && body->kind == RV_F_PRODUCT &&
        !rv_formula_holds(kernel, RV_F_ROOT_SUM))
        body = rv_f_div(rv_f_mul(rv_f_product((RvFormulas){body->parts.at, body->parts.length - 1}),
                                 g->parts.at[0]),
                        g->parts.at[1]);
    const RvFormula *whole =
        rv_f_node(discrete ? RV_F_SERIES : RV_F_INTEGRAL, NULL, 0,
                  RV_FORMULAS(body, u, rv_num_formula(piece->anchor, printing->digits), end));
    whole = rv_f_product(RV_FORMULAS(
        coefficient, piece->gated ? step_formula(calculus, printing, piece->anchor) : rv_f_int(1),
        whole));
    return negative ? rv_f_neg(whole) : whole;
}

static const RvFormula *signal_formula(const RvSignal *y, const RvPrinting *printing)
{
    RvCalculus calculus = y->calculus;
    y = calculus == RV_DISCRETE && rv_signal_breaks(y).length > 0 ? anchored_late(y) : y;
    y = printing->digits ? rv_signal_reduce(y) : rv_signal_split(y);
    const RvPiece *pieces = y->pieces.at;
    int always = 0, known = 0;
    for (; known < y->pieces.length && !pieces[known].source; known++)
        always += pieces[known].kind == RV_PIECE_ALWAYS;
    RvFormulas terms = {0};
    rv_append(terms,
              always ? rv_modes_formula(pieces, always, &(RvTermStyle){calculus, printing, FALSE})
                     : rv_f_int(0));
    for (int i = always; i < known; i++) {
        const RvFormula *f =
            rv_modes_formula(&pieces[i], 1, &(RvTermStyle){calculus, printing, TRUE});
        gboolean is_on = calculus == RV_DISCRETE && printing->start &&
                         rv_num_compare(pieces[i].anchor, printing->start) <= 0;
        rv_append(terms, is_on ? f : gated(step_formula(calculus, printing, pieces[i].anchor), f));
    }
    if (calculus == RV_DISCRETE && known > 0)
        rv_append(terms, lone_terms_formula(pieces, known, printing));
    for (int i = known; i < y->pieces.length; i++) {
        rv_append(terms, direct_formula(calculus, &pieces[i], printing));
        if (pieces[i].transform.terms.length > 0)
            rv_append(terms, convolution_formula(calculus, &pieces[i], printing));
    }
    if (calculus == RV_CONTINUOUS)
        RV_EACH (at, rv_signal_breaks(y))
            rv_append(terms, impulses_formula(rv_signal_impulses(y, *at), *at, printing));
    return rv_f_sum(terms);
}

/* Far more is computed on the way than the formula holds. */
const RvFormula *rv_signal_formula(const RvSignal *y, const RvPrinting *printing)
{
    RvArena *outer = rv_arena_current();
    RV_SCRATCH;
    const RvSignal *merged =
        y->calculus == RV_DISCRETE && rv_signal_breaks(y).length > 1 ? with_delays_merged(y) : NULL;
    const RvFormula *formula = rv_formula_shorter(signal_formula(y, printing),
                                                  merged ? signal_formula(merged, printing) : NULL);
    formula = rv_formula_tidy(formula);
    rv_arena_switch(outer);
    return rv_formula_copy(formula);
}

const RvFormula *rv_solution_formula(const RvSolution *solution, int unknown,
                                     const RvPrinting *printing)
{
    RvFormulas terms = {0};
    RV_EACH (constant, solution->constants)
        rv_append(terms,
                  rv_constant_times(constant->formula,
                                    rv_signal_formula(constant->signals.at[unknown], printing)));
    const RvFormula *summed = rv_signal_summed(solution->particular.at[unknown], printing);
    rv_append(terms,
              summed ? summed : rv_signal_formula(solution->particular.at[unknown], printing));
    const RvFormula *formula = rv_f_sum(terms);
    rv_check_printed(solution, unknown, formula, printing->x, printing->digits);
    return formula;
}

/* The signal's fraction over a factor that has no form in radicals, or NULL. */
static const RvFraction *root_sum_in(const RvSignal *y)
{
    const RvFraction *fraction = y->pieces.length ? y->pieces.at->transform.terms.at : NULL;
    const RvPoly *base = fraction ? fraction->factors.at->base : NULL;
    return base && rv_poly_degree(base) > 2 ? fraction : NULL;
}

/* The constants of a sum over d roots come d together, and the first has all its roots' modes. */
const RvFormula *rv_general_formula(const RvSolution *solution, int unknown,
                                    const RvPrinting *printing)
{
    RvFormulas terms = {0};
    gboolean has_root_sum = FALSE;
    if (solution->problem->conditions.length > 0 || solution->swells)
        return NULL;
    for (int k = 0, count; k < solution->constants.length; k += count) {
        RvSignals signals = solution->constants.at[k].signals;
        count = 1;
        RV_EACH (y, signals)
            count = root_sum_in(*y) ? rv_poly_degree(root_sum_in(*y)->factors.at->base) : count;
        has_root_sum |= count > 1;
        const RvFraction *own = root_sum_in(signals.at[unknown]);
        RvFormulas modes = own ? rv_root_terms(solution->calculus, own, solution->start, printing)
                               : (RvFormulas){0};
        if (count == 1)
            rv_append(modes, rv_signal_formula(signals.at[unknown], printing));
        int tag = own ? rv_printing_tag(printing, own->factors.at->base) : 0;
        for (int i = 0; i < modes.length; i++)
            rv_append(terms, rv_constant_times(rv_f_symbol(rv_printf("c%d", k + i + 1)),
                                               rv_f_tag(modes.at[i], tag)));
    }
    rv_append(terms, rv_signal_formula(solution->particular.at[unknown], printing));
    return has_root_sum ? rv_f_sum(terms) : NULL;
}
