/* P(ξ) y = f in letters: by the transform from starting values, and otherwise from the general
 * solution. */
#include "core/base/limits.h"
#include "core/letters/work.h"

typedef struct {
    RvLetterWork *w;
    const RvLetterSystem *system;
    RvLetterPieces *forcing; /* by row */
    const RvExpr *rest;      /* the forcing that has no transform */
} Task;

static G_NORETURN void refuse_forcing(void)
{
    rv_letter_refuse(
        rv_printf(_("the forcing is not made of powers up to %d, exponentials, sines and cosines"),
                  RV_MAX_LETTERED_POWER));
}

static void transform_forcing(Task *task)
{
    const RvLetterSystem *system = task->system;
    task->forcing = rv_new(RvLetterPieces, system->p.rows);
    for (int i = 0; i < system->p.rows; i++) {
        task->forcing[i] = rv_letter_transform(task->w, system->forcing.at[i], &task->rest);
        if (!rv_expr_is(task->rest, 0) && (system->p.rows > 1 || task->w->calculus == RV_DISCRETE))
            refuse_forcing();
    }
}

/* P⁻¹F for one unknown. The piece that is always on comes first. */
static RvLetterPieces response(const Task *task, int unknown)
{
    RvLetterPieces pieces = {0};
    rv_append(pieces, {NULL, rv_quotient_int(0)});
    for (int i = 0; i < task->system->p.rows; i++) {
        RV_EACH (piece, task->forcing[i]) {
            int k = 0;
            while (k < pieces.length && !rv_expr_equal(pieces.at[k].from, piece->from))
                k++;
            if (k == pieces.length)
                rv_append(pieces, {piece->from, rv_quotient_int(0)});
            pieces.at[k].transform = rv_quotient_add(
                pieces.at[k].transform,
                rv_quotient_mul(RV_ENTRY(&task->system->inverse, unknown, i), piece->transform));
        }
    }
    return pieces;
}

/* A switch is taken to come no earlier than the start, and an oscillator's forcing to oscillate.
 * FALSE if a switch is known to come earlier. */
static gboolean assume_usual_forcing(const Task *task, const RvExpr *start)
{
    RvLetterWork *w = task->w;
    const RvQuotient *p = task->system->characteristic;
    gboolean is_late = TRUE,
             is_lettered = rv_xi_degree(p) > 1 && rv_quotient_generators(p) != RV_GENERATOR(RV_XI);
    for (int i = 0; i < task->system->p.rows; i++) {
        RV_EACH (piece, task->forcing[i]) {
            if (piece->from && start)
                is_late &=
                    rv_region_assume(w->region, rv_letter_read(w, rv_expr_sub(piece->from, start)),
                                     RV_POSITIVE | RV_NIL);
            RV_EACH (factor, is_lettered && w->calculus == RV_CONTINUOUS
                                 ? rv_quotient_factor(piece->transform).factors
                                 : (RvQuotientFactors){0}.factors)
                if (factor->power < 0 && rv_xi_degree(factor->base) == 2)
                    rv_region_assume(w->region,
                                     rv_quotient_resultant(factor->base,
                                                           rv_quotient_partial(factor->base, RV_XI),
                                                           RV_XI),
                                     RV_NOT_NIL);
        }
    }
    return is_late;
}

static const RvQuotient *weighted(RvLetterMatrix transforms, int unknown, RvQuotients weights)
{
    const RvQuotient *sum = rv_quotient_int(0);
    for (int k = 0; k < weights.length; k++)
        sum =
            rv_quotient_add(sum, rv_quotient_mul(weights.at[k], RV_ENTRY(&transforms, unknown, k)));
    return sum;
}

static gboolean solve_by_transform(const Task *task, RvLetterFamily *family)
{
    RvLetterWork *w = task->w;
    RvLetterMatrix transforms = rv_letter_basis_transforms(task->system);
    int n = transforms.rows;
    RvLetterPieces *unknowns = rv_new(RvLetterPieces, n);
    for (int j = 0; j < n; j++) {
        unknowns[j] = response(task, j);
        RV_ENTRY(&transforms, j, transforms.columns - 1) = unknowns[j].at->transform;
    }
    RvLetterSolution solution = rv_letter_solve(w, rv_letter_initial_rows(w, transforms));
    if (w->route == RV_BY_TRANSFORM && (solution.is_impossible || solution.kernel.length > 0))
        rv_letter_refuse(_("the transform needs every starting value"));
    if (solution.is_impossible)
        return FALSE;
    for (int j = 0; j < n; j++)
        unknowns[j].at->transform = rv_quotient_add(unknowns[j].at->transform,
                                                    weighted(transforms, j, solution.particular));
    rv_letter_tell_transform(w, task->system, task->forcing, unknowns);
    w->transforms = solution.kernel.length == 0 ? unknowns : NULL;
    RV_EACH (vector, solution.kernel) {
        rv_append(family->basis, {0});
        for (int j = 0; j < n; j++)
            rv_append(
                family->basis.at[family->basis.length - 1],
                rv_letter_read_back(w, (RvLetterPiece){NULL, weighted(transforms, j, *vector)}));
    }
    for (int j = 0; j < n; j++) {
        rv_append(family->particular, {0});
        RV_EACH (piece, unknowns[j])
            rv_letter_terms_add(&family->particular.at[j], rv_letter_read_back(w, *piece), NULL);
    }
    return TRUE;
}

static const RvQuotient *forcing_denominator(const Task *task)
{
    const RvQuotient *product = rv_quotient_int(1);
    for (int i = 0; i < task->system->p.rows; i++)
        RV_EACH (piece, task->forcing[i])
            if (!piece->from)
                product = rv_quotient_mul(
                    product, rv_quotient_denominator(rv_quotient_mul(piece->transform, product)));
    return product;
}

static RvLetterVector particular_solution(const Task *task)
{
    RvLetterWork *w = task->w;
    int n = task->system->p.columns;
    RvLetterVector particular = {0};
    for (int j = 0; j < n; j++) {
        RvLetterPieces pieces = response(task, j);
        if (w->steps && pieces.length > 1)
            rv_letter_refuse(_("this method takes no steps or impulses"));
        rv_append(particular,
                  rv_letter_read_forced(w, pieces.at->transform, forcing_denominator(task),
                                        n == 1 ? task->system->characteristic : NULL));
        for (int k = 1; k < pieces.length; k++)
            rv_letter_terms_add(&particular.at[j], rv_letter_read_back(w, pieces.at[k]), NULL);
    }
    return w->steps ? rv_letter_match(w, task->system, task->forcing, particular) : particular;
}

static void make_hyperbolic(RvLetterWork *w, RvLetterFamily *family)
{
    RV_EACH (a, family->basis) {
        RV_EACH (b, family->basis) {
            RvLetterTerm *rising = a->at->at, *falling = b->at->at;
            if (rv_letter_terms_mirror(w, rising, falling)) {
                *falling = rv_letter_hyperbolic(rising, RV_SINH);
                *rising = rv_letter_hyperbolic(rising, RV_COSH);
            }
        }
    }
}

static RvLetterFamily moved_to(const RvLetterWork *w, const RvLetterFamily *family,
                               const RvExpr *origin)
{
    const RvExpr *x = rv_expr_add(rv_expr_variable(), rv_expr_sub(w->origin, origin));
    RvLetterFamily moved = {.particular = family->particular};
    RV_EACH (solution, family->basis) {
        RvLetterTerm term = *solution->at->at;
        term.envelope = rv_expr_compose(term.envelope, x);
        term.rest = rv_expr_compose(term.rest, x);
        RvLetterVector one = {rv_new(RvLetterTerms, 1), 1};
        rv_append(one.at[0], term);
        rv_append(moved.basis, one);
    }
    return moved;
}

static int size_of(RvLetterWork *w, const RvLetterFamily *family)
{
    return rv_formula_size(rv_letter_show_terms(w, family->particular.at[0]));
}

typedef struct {
    RvLetterWork *w;
    const RvLetterFamily *general;
    RvLetterFamily *best;
} Refit;

/* The one solution may be shorter about another of the points, as cosh a(L − x)/cosh aL is. */
static void try_other_origins(gpointer data)
{
    const Refit *refit = data;
    RvLetterWork *w = refit->w;
    const RvCondition *last = &w->problem->conditions.at[w->problem->conditions.length - 1];
    const RvExpr *point = rv_expr_linear(rv_letter_settled(w, last->expr), RV_HOLDS_UNKNOWN)
                              .terms.at->atom->parts.at[0];
    if (rv_expr_equal(point, w->origin))
        return;
    RvLetterFamily moved = moved_to(w, refit->general, point);
    RvLetterSolution solution = {
        .particular = rv_letter_solve_regular(w, rv_letter_condition_rows(w, &moved))};
    moved = rv_letter_family_member(&moved, solution);
    if (size_of(w, &moved) < size_of(w, refit->best))
        *refit->best = moved;
}

static gboolean has_limit(const RvProblem *problem)
{
    RV_EACH (condition, problem->conditions)
        if (rv_expr_holds(condition->expr, rv_expr_symbol(RV_INFINITY)))
            return TRUE;
    return FALSE;
}

static gboolean solve_generally(Task *task, const RvExpr *start, RvLetterFamily *family)
{
    RvLetterWork *w = task->w;
    const RvLetterSystem *system = task->system;
    gboolean is_alone = system->p.columns == 1, is_forced = !rv_expr_is(task->rest, 0),
             is_bounded = is_alone && start && !has_limit(w->problem) && w->clock == RV_CLOCK_PLAIN;
    for (int i = 0; i < system->p.rows; i++)
        is_forced |= task->forcing[i].length > 0;
    const RvExpr *origin = w->origin = start && w->clock == RV_CLOCK_PLAIN ? start : w->origin;
    rv_letter_basis(w, system, family);
    if (is_bounded && w->calculus == RV_CONTINUOUS && !rv_letter_conditions_are_initial(w, system))
        make_hyperbolic(w, family);
    if (is_forced || start)
        rv_letter_tell_family(w,
                              is_forced ? _("The unforced solutions") : _("The general solution"),
                              NULL, family, is_forced ? "h" : NULL);

    w->origin = rv_expr_int(0);
    transform_forcing(task);
    if (w->route == RV_BY_VARIATION)
        task->forcing[0].length = 0, task->rest = rv_expr_int(1);
    family->particular = particular_solution(task);
    if (!rv_expr_is(task->rest, 0))
        rv_letter_vary(w, w->route == RV_BY_VARIATION ? system->forcing.at[0] : task->rest, family);
    w->origin = origin;
    if (is_forced && start)
        rv_letter_tell_family(w, _("The general solution"),
                              _("Add the particular solution to the unforced ones."), family, NULL);

    RvLetterFamily general = *family;
    if (!rv_letter_fit(w, family))
        return FALSE;
    if (is_bounded && family->basis.length == 0 && w->determinant && !w->steps &&
        w->calculus == RV_CONTINUOUS) {
        w->is_quiet = TRUE;
        rv_attempt(try_other_origins, &(Refit){w, &general, family});
        w->is_quiet = FALSE;
    }
    return TRUE;
}

gboolean rv_letter_solve_constant(RvLetterWork *w, RvLetterSystem *system, RvLetterFamily *family)
{
    Task task = {.w = w, .system = system};
    const RvExpr *start = rv_letter_first_point(w);
    if (start && w->clock == RV_CLOCK_PLAIN)
        w->origin = start;
    else if (w->calculus == RV_DISCRETE && w->clock == RV_CLOCK_PLAIN)
        w->origin = rv_expr_constant(w->problem->start);
    transform_forcing(&task);
    w->forced = forcing_denominator(&task);
    gboolean is_initial = assume_usual_forcing(&task, start) && rv_expr_is(task.rest, 0) &&
                          rv_letter_conditions_are_initial(w, system),
             is_plainer = !start || rv_expr_is(start, 0) || rv_xi_degree(w->forced) < 2;
    if (w->route == RV_BY_TRANSFORM && !is_initial)
        rv_letter_refuse(_("the transform needs every starting value"));
    if (w->route == RV_BY_ROOTS && !rv_expr_is(task.rest, 0))
        refuse_forcing();
    return w->route == RV_BY_TRANSFORM || (w->route == RV_BY_ANY_ROUTE && is_initial && is_plainer)
               ? solve_by_transform(&task, family)
               : solve_generally(&task, start, family);
}
