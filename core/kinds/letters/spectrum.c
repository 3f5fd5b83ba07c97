/* Eigenvalue problems: an unforced ODE with a letter, and conditions at two points that 0 meets.
 * The cases in which it has other solutions are the eigenvalues. */
#include "core/closed/ode.h"
#include "core/explain/writer.h"
#include "core/kinds/letters/letters.h"
#include "core/notation/vocabulary.h"
#include "core/problem/trial.h"
#include "core/symbolic/normal/forms.h"

#include <math.h>

enum { LISTED = 5, DRAWN = 4, JSON_DIGITS = 20, HEIGHT_SAMPLES = 64 };

static RvExprs list_points(const RvProblem *problem)
{
    RvExprs points = {0};
    RV_EACH (condition, problem->conditions) {
        RvLinear row = rv_expr_linear(condition->expr, RV_HOLDS_UNKNOWN);
        if (!rv_expr_is(row.rest, 0) || rv_expr_holds(condition->expr, rv_expr_symbol(RV_INFINITY)))
            return (RvExprs){0};
        RV_EACH (term, row.terms) {
            gboolean is_new = term->atom->kind == RV_X_UNKNOWN;
            RV_EACH (point, points)
                is_new = is_new && !rv_expr_equal(*point, term->atom->parts.at[0]);
            if (is_new)
                rv_append(points, term->atom->parts.at[0]);
        }
    }
    return points;
}

const char *rv_spectral_letter(const RvProblem *problem)
{
    RvOde ode;
    RvExprs points = problem->form == RV_FORM_EQUATIONS ? list_points(problem) : (RvExprs){0};
    if (points.length != 2 || !rv_ode_of_problem(problem, &ode) || !rv_expr_is(ode.f, 0) ||
        problem->conditions.length != ode.a.length - 1)
        return NULL;
    const char *chosen = NULL;
    RV_EACH (name, problem->letters) {
        const RvExpr *letter = rv_expr_symbol(*name);
        if (rv_expr_holds(problem->equations.at->expr, letter) &&
            !rv_expr_holds(ode.a.at[ode.a.length - 1], letter) &&
            !rv_expr_holds(points.at[0], letter) && !rv_expr_holds(points.at[1], letter) &&
            !(chosen && g_str_equal(rv_word_canonical(chosen), "lambda")))
            chosen = *name;
    }
    return chosen;
}

static gpointer recognise(const RvProblem *problem)
{
    RvSpectrum *spectrum = rv_new(RvSpectrum, 1);
    *spectrum = (RvSpectrum){rv_letter_result_new(problem), rv_spectral_letter(problem), NULL, {0}};
    return spectrum->letter ? spectrum : NULL;
}

/* Each constant's function. */
static RvExprs functions_of(const RvLetterAnswer *answer)
{
    const RvExpr *y = rv_letter_spelt_out(answer->work, rv_expr_plain(answer->unknowns.at[0]));
    RvExprs functions = {0};
    RV_EACH (name, answer->constants)
        rv_append(functions,
                  rv_expr_without_coefficient(rv_expr_partial(y, rv_expr_symbol(*name))));
    return functions;
}

/* The generators of q, other than the letters, that hold this one. */
static RvGeneratorSet atoms_with(const RvRing *ring, const RvQuotient *q, const RvExpr *letter)
{
    RvGeneratorSet atoms = 0;
    for (int g = ring->letters.length + 1; g < ring->length; g++)
        if (rv_expr_holds(ring->atoms[g].expr, letter))
            atoms |= RV_GENERATOR(g);
    return atoms & rv_quotient_generators(q);
}

/* The letter, where p = 0 fixes it by an equation of the first degree; or NULL. */
static const RvQuotient *solved_for(const RvQuotient *p, int x, RvGeneratorSet barred)
{
    p = rv_quotient_numerator(p);
    if (rv_quotient_degree(p, x) != 1 || rv_quotient_generators(p) & barred)
        return NULL;
    return rv_quotient_div(rv_quotient_neg(rv_quotient_coefficient(p, x, 0)),
                           rv_quotient_coefficient(p, x, 1));
}

/* The positive angles u at which f, which is sin u, cos u or cos u − 1, vanishes; or NULL. */
static const RvExpr *zeros_of(const RvExpr *f, const RvExpr *n, const RvExpr **angle)
{
    RvLinear parts = rv_expr_linear(f, RV_HOLDS_LETTER);
    const RvExpr *wave = parts.terms.length == 1 ? parts.terms.at->atom : NULL;
    if (!wave || wave->kind != RV_X_CALL)
        return NULL;
    *angle = wave->parts.at[0];
    const RvExpr *level = rv_expr_div(rv_expr_neg(parts.rest), parts.terms.at->coefficient),
                 *odd = rv_expr_add(rv_expr_scale(n, rv_int(2)), rv_expr_int(-1));
    const RvExpr *turns = wave->function == RV_SIN && rv_expr_is(level, 0) ? n
                          : wave->function != RV_COS                       ? NULL
                          : rv_expr_is(level, 0)  ? rv_expr_scale(odd, rv_ratio(1, 2))
                          : rv_expr_is(level, 1)  ? rv_expr_scale(n, rv_int(2))
                          : rv_expr_is(level, -1) ? odd
                                                  : NULL;
    return turns ? rv_expr_scale(turns, rv_num_pi()) : NULL;
}

static const RvExpr *with_angles_tidied(const RvExpr *f, gpointer ring)
{
    if (f->kind != RV_X_CALL)
        return rv_expr_map(f, with_angles_tidied, ring);
    RvLinear line = rv_expr_linear(f->parts.at[f->parts.length - 1], RV_HOLDS_VARIABLE);
    if (f->parts.length > 1 || line.terms.length != 1 || !rv_expr_is(line.rest, 0))
        return f;
    const RvQuotient *rate = rv_ring_read(ring, line.terms.at->coefficient);
    gboolean turns = (f->function == RV_SIN || f->function == RV_COS) &&
                     rv_expr_looks_negative(rv_ring_write(ring, rate));
    const RvExpr *tidied = rv_expr_call(
        f->function, rv_expr_mul(rv_ring_write(ring, turns ? rv_quotient_neg(rate) : rate),
                                 line.terms.at->atom));
    return turns && f->function == RV_SIN ? rv_expr_neg(tidied) : tidied;
}

/* Keeps for provisos the relations that some of a run's values may break. FALSE if all break one.
 */
static gboolean sift_run(const RvSpectrum *spectrum, RvBranch *run)
{
    RvNames letters = {0};
    RV_EACH (name, spectrum->result->problem->letters)
        rv_append(letters, *name);
    rv_append(letters, spectrum->index->name);
    RvRelation counts = {rv_expr_sub(spectrum->index, rv_expr_int(1)), RV_POSITIVE | RV_NIL, {0}};
    RvRegion *region =
        rv_region_new(letters, &spectrum->result->assumed, (RvRelations){&counts, 1});
    RV_EACH (relation, run->within) {
        const RvQuotient *q = rv_ring_read(
            region->ring,
            rv_expr_substitute(relation->f, rv_expr_symbol(spectrum->letter), run->value));
        if (!rv_region_allows(region, q, relation->signs))
            return FALSE;
        if (!rv_region_ensures(region, q, relation->signs))
            rv_append(run->provisos, *relation);
    }
    return TRUE;
}

/* Adds the branch on which u = v, where that can be solved for the letter; FALSE if it can't. A
 * `radical` that holds the letter is a generator, or else −1. */
static gboolean add_solved(RvSpectrum *spectrum, RvRing *ring, RvBranch branch, const RvQuotient *u,
                           const RvQuotient *v, int radical)
{
    const RvExpr *letter = rv_expr_symbol(spectrum->letter);
    const RvQuotient *gap =
        radical < 0 || !branch.is_run
            ? rv_quotient_sub(u, v)
            : rv_ring_reduce(ring, rv_quotient_sub(rv_quotient_pow(u, 2), rv_quotient_pow(v, 2)));
    const RvQuotient *value =
        solved_for(gap, rv_ring_adjoin(ring, letter), atoms_with(ring, u, letter));
    if (!value)
        return FALSE;
    branch.value = rv_ring_write(ring, value);
    RvExprs functions = {0};
    RV_EACH (each, branch.functions) {
        const RvExpr *y = *each;
        if (radical >= 0)
            y = rv_expr_substitute(
                y, ring->atoms[radical].expr,
                rv_ring_write(ring, rv_quotient_div(
                                        rv_quotient_mul(rv_quotient_generator(radical, 1), v), u)));
        y = with_angles_tidied(rv_expr_substitute(y, letter, branch.value), ring);
        rv_append(functions, rv_expr_without_coefficient(y));
    }
    branch.functions = functions;
    branch.provisos = (RvRelations){0};
    if (!branch.is_run || sift_run(spectrum, &branch))
        rv_append(spectrum->branches, branch);
    return TRUE;
}

/* Adds the branch's eigenvalues by their formulas; FALSE if they have none. A wave vanishes at
 * negative angles too. Squaring away a radical takes those in, and otherwise they are a second run.
 */
static gboolean add_formulas(RvSpectrum *spectrum, RvRing *ring, RvBranch branch)
{
    const RvExpr *angle = NULL, *zeros = zeros_of(branch.equation, spectrum->index, &angle);
    const RvQuotient *u = rv_ring_read(ring, zeros ? angle : branch.equation),
                     *v = zeros ? rv_ring_read(ring, zeros) : rv_quotient_int(0);
    int radical = g_bit_nth_msf(atoms_with(ring, u, rv_expr_symbol(spectrum->letter)), -1);
    branch.is_run = zeros != NULL;
    if (!add_solved(spectrum, ring, branch, u, v, radical))
        return FALSE;
    if (zeros && radical < 0)
        add_solved(spectrum, ring, branch, u, rv_quotient_neg(v), radical);
    return TRUE;
}

static void add_branch(RvSpectrum *spectrum, const RvCase *each)
{
    const RvLetterAnswer *answer = each->result;
    RvBranch branch = {.functions = functions_of(answer)};
    RV_EACH (relation, each->when.at[0]) {
        if (relation->signs != RV_NIL)
            rv_append(branch.within, *relation);
        else if (branch.equation || !rv_expr_holds(relation->f, rv_expr_symbol(spectrum->letter)))
            rv_letter_refuse(_("its eigenvalues depend on further cases"));
        else
            branch.equation = relation->f;
    }
    if (!branch.equation)
        rv_letter_refuse(_("every value is an eigenvalue"));
    branch.provisos = branch.within;
    RV_EACH (relation, spectrum->result->assumed)
        rv_append(branch.within, *relation);
    if (!add_formulas(spectrum, answer->work->ring, branch))
        rv_append(spectrum->branches, branch);
}

static void find_branches(RvSpectrum *spectrum)
{
    RV_EACH (each, rv_letters_solve(spectrum->result->problem, &spectrum->result->assumed,
                                    RV_BY_ANY_ROUTE, FALSE))
        if (((const RvLetterAnswer *)each->result)->status == RV_STATUS_FAMILY)
            add_branch(spectrum, each);
    RV_SORT(spectrum->branches, a, b, (a->is_run || !a->value) - (b->is_run || !b->value));
}

/* The other letters are lengths and stiffnesses, and the sign of a k in k² does not matter. */
static void solve(RvSolved *solved)
{
    RvSpectrum *spectrum = solved->data;
    const RvProblem *problem = solved->problem;
    RvRegion *region =
        rv_region_new(problem->letters, &spectrum->result->assumed, (RvRelations){0});
    const RvExpr *equation = problem->equations.at->expr;
    RV_EACH (name, problem->letters) {
        const RvExpr *letter = rv_expr_symbol(*name);
        if (*name != spectrum->letter &&
            !rv_expr_equal(letter, rv_letter_first_point(rv_letter_work_new(problem, region))))
            rv_region_assume(region, rv_ring_read(region->ring, letter), RV_POSITIVE);
        else if (*name == spectrum->letter &&
                 rv_expr_equal(rv_expr_substitute(equation, letter, rv_expr_neg(letter)), equation))
            rv_region_assume(region, rv_ring_read(region->ring, letter), RV_POSITIVE | RV_NIL);
    }
    spectrum->index = rv_expr_symbol(rv_letter_name(rv_letter_work_new(problem, region), "n k m"));
    solved->subject = RV_SUBJECT_ODE;
    solved->abilities = RV_HAS_VALUES;
    rv_append(solved->methods, "undetermined");
    find_branches(spectrum);
}

static const RvFormula *indexed(const char *name, const RvFormula *index)
{
    return rv_f_subscript(rv_f_symbol(name), index);
}

static const RvFormula *functions_formula(const RvProblem *problem, RvExprs functions)
{
    RvFormulas parts = {0};
    RV_EACH (y, functions)
        rv_append(parts, rv_letter_formula(problem, *y));
    return parts.length == 1 ? parts.at[0] : rv_f_list(parts);
}

static gboolean has_numbers(const RvSpectrum *spectrum)
{
    return spectrum->result->problem->letters.length == 1;
}

static void show_provisos(RvSteps *steps, const RvProblem *problem, const RvBranch *branch)
{
    if (branch->provisos.length > 0)
        rv_steps_show(steps,
                      rv_f_phrase(RV_FORMULAS(rv_f_words(_("for which")),
                                              rv_relations_formula(problem, branch->provisos))));
}

static void show_branch(RvSteps *steps, const RvSpectrum *spectrum, const RvBranch *branch)
{
    const RvProblem *problem = spectrum->result->problem;
    const RvFormula *n = rv_f_symbol(spectrum->index->name),
                    *letter = rv_f_symbol(spectrum->letter),
                    *y = rv_f_symbol(problem->unknowns.at[0]),
                    *functions = functions_formula(problem, branch->functions);
    if (!branch->value) {
        rv_steps_show(steps,
                      rv_f_phrase(RV_FORMULAS(
                          rv_f_words(_("the roots of")),
                          rv_f_equals(rv_letter_formula(problem, branch->equation), rv_f_int(0)))));
        show_provisos(steps, problem, branch);
        rv_steps_show(
            steps, rv_f_phrase(RV_FORMULAS(rv_f_words(_("each with")), rv_f_equals(y, functions))));
        return;
    }
    rv_steps_show(steps, rv_f_phrase(RV_FORMULAS(
                             rv_f_equals(branch->is_run ? indexed(spectrum->letter, n) : letter,
                                         rv_letter_formula(problem, branch->value)),
                             rv_f_words(_("with")),
                             rv_f_equals(branch->is_run ? indexed(y->text, n) : y, functions))));
    if (branch->is_run)
        rv_steps_show(
            steps, rv_f_phrase(RV_FORMULAS(
                       rv_f_words(_("for")),
                       rv_f_equals(n, rv_f_list(RV_FORMULAS(rv_f_int(1), rv_f_int(2), rv_f_int(3),
                                                            rv_f_ellipsis("…")))))));
    show_provisos(steps, problem, branch);
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    const RvSpectrum *spectrum = solved->data;
    const char *proviso = rv_letter_result_proviso(spectrum->result),
               *name = rv_formula_text(rv_f_symbol(spectrum->letter));
    gboolean has_formulas = TRUE;
    rv_steps_add(steps, _("Eigenvalues and eigenfunctions"),
                 rv_printf("%s%s%s", proviso ? proviso : "", proviso ? " " : "",
                           rv_printf(spectrum->branches.length
                                         ? _("For any other real %s the only solution is 0.")
                                         : _("For every real %s the only solution is 0."),
                                     name)));
    RV_EACH (branch, spectrum->branches) {
        show_branch(steps, spectrum, branch);
        has_formulas &= branch->value != NULL;
    }
    if (has_formulas || !has_numbers(spectrum))
        return;
    RvFormulas values = {0};
    RV_EACH (pair, rv_spectrum_list(spectrum, NULL, LISTED))
        rv_append(values, pair->exact ? rv_letter_formula(solved->problem, pair->exact)
                                      : rv_num_formula(pair->value, RV_SHOWN_DIGITS));
    rv_steps_add(steps, _("The first eigenvalues"),
                 values.length ? _("Each decimal is certified by a change of sign. A root at which "
                                   "the sign does not change would be missed.")
                               : _("No change of sign was found."));
    if (values.length > 0)
        rv_steps_show(steps, rv_f_relation(rv_f_symbol(spectrum->letter), "≈", rv_f_list(values)));
}

static void working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    rv_letter_working(solved->problem, ((const RvSpectrum *)solved->data)->result->assumed, method,
                      steps);
    summary(solved, steps);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const RvSpectrum *spectrum = solved->data;
    RvLetterResult result = *spectrum->result;
    result.cases = rv_letters_solve(solved->problem, &result.assumed, RV_BY_ANY_ROUTE, TRUE);
    rv_letter_json_cases(json, &result, rv_letter_json_solution);
    RV_EACH (branch, spectrum->branches)
        if ((!branch->value || branch->provisos.length > 0) && !has_numbers(spectrum))
            return (RvNames){0};
    json_builder_begin_array(rv_json_key(json, "eigenvalues"));
    RV_EACH (pair, rv_spectrum_list(spectrum, rv_trial_values(solved->problem, 0), LISTED))
        rv_letter_json_formula(json, solved->problem,
                               pair->exact ? rv_letter_formula(solved->problem, pair->exact)
                                           : rv_num_formula(pair->value, JSON_DIGITS));
    json_builder_end_array(json);
    return (RvNames){0};
}

/* An eigenfunction, scaled to reach 1. */
typedef struct {
    const RvSpectrum *spectrum;
    RvEigenpairs pairs; /* its own, and then those drawn beside it */
    RvInterval range;
    double height;
} Mode;

static const RvNum *unscaled(const Mode *mode, const RvNum *x)
{
    RvValues letter = {mode->spectrum->letter, mode->pairs.at->value, NULL};
    return rv_expr_value(mode->pairs.at->function, &(RvValues){"", rv_num_ball(x), &letter}, FALSE);
}

static const RvNum *mode_value(const RvMember *member, G_GNUC_UNUSED int unknown, const RvNum *x,
                               G_GNUC_UNUSED int digits)
{
    const Mode *mode = member->data;
    const RvNum *y = rv_num_div(unscaled(mode, x), rv_num_from_double(mode->height));
    return rv_num_is_finite(y) ? y : NULL;
}

static RvInterval mode_range(const RvMember *member)
{
    return ((const Mode *)member->data)->range;
}

static const RvMember *mode_new(const RvSpectrum *spectrum, RvEigenpairs pairs);

static RvParts later_modes(const RvMember *member)
{
    const Mode *mode = member->data;
    RvParts parts = {0};
    for (int k = 1; k < MIN(mode->pairs.length, DRAWN); k++) {
        const RvMember *other = mode_new(mode->spectrum, (RvEigenpairs){mode->pairs.at + k, 1});
        rv_append(parts, {other, other->label});
    }
    return parts;
}

static const RvMember *mode_new(const RvSpectrum *spectrum, RvEigenpairs pairs)
{
    static const RvMemberOps ops = {.value = mode_value, .range = mode_range, .parts = later_modes};
    const RvProblem *problem = spectrum->result->problem;
    RvExprs points = list_points(problem);
    double a = rv_num_to_double(points.at[0]->value), b = rv_num_to_double(points.at[1]->value);
    Mode *mode = rv_new(Mode, 1);
    *mode = (Mode){spectrum, pairs, {fmin(a, b), fmax(a, b)}, 0};
    for (int k = 0; k <= HEIGHT_SAMPLES; k++)
        mode->height =
            fmax(mode->height, fabs(rv_num_to_double(unscaled(
                                   mode, rv_num_from_double(a + (b - a) * k / HEIGHT_SAMPLES)))));
    mode->height = mode->height > 0 && isfinite(mode->height) ? mode->height : 1;
    RvMember *member = rv_member_new(&ops, problem, mode);
    member->label = pairs.at->exact ? rv_f_equals(rv_f_symbol(spectrum->letter),
                                                  rv_letter_formula(problem, pairs.at->exact))
                                    : rv_f_relation(rv_f_symbol(spectrum->letter), "≈",
                                                    rv_num_formula(pairs.at->value, 4));
    return member;
}

static const RvMember *member(const RvSolved *solved, RvPurpose purpose)
{
    const RvSpectrum *spectrum = solved->data;
    if (purpose == RV_FOR_PRINT)
        rv_refuse(RV_FAULT_VALUELESS, RV_NOWHERE,
                  rv_printf(_("Add a line such as %s = 1."), spectrum->letter),
                  _("%s has no value"), spectrum->letter);
    RvEigenpairs pairs = rv_spectrum_list(spectrum, NULL, DRAWN);
    RV_SORT(pairs, a, b, rv_num_compare(rv_num_abs(a->value), rv_num_abs(b->value)));
    if (pairs.length == 0)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL, _("there is no eigenfunction to draw"));
    return mode_new(spectrum, pairs);
}

const RvKind rv_kind_spectrum = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = member,
    .letters = RV_WITH_LETTERS,
};
