/* The results for equations, without the working. */
#include "core/base/limits.h"
#include "core/kinds/constant/constant.h"
#include "core/methods/working.h"

enum { MOST_TRANSFORMS = 4, MOST_ROOTS_SHOWN = 12, HIGHEST_TRANSFORM_DEGREE = 60 };

static void list_roots(const RvWriter *w, const RvPoly *q, int tag, RvFormulas *exact,
                       RvFormulas *rounded)
{
    if (rv_poly_degree(q) == 2 && !w->digits) {
        rv_append(*exact, rv_f_tag(rv_write_root_pair(w, q), tag));
    } else if (rv_poly_degree(q) == 1 && !w->digits) {
        rv_append(*exact, rv_f_tag(rv_num_formula(rv_num_neg(rv_poly_coefficient(q, 0)), 0), tag));
    } else {
        RV_EACH (root, rv_poly_roots(q)) {
            if (rv_num_is_real(*root) || !rv_poly_is_real(q))
                rv_append(*rounded, rv_f_tag(rv_num_formula(*root, RV_SHOWN_DIGITS), tag));
            else if (rv_num_sign(rv_num_im(*root)) > 0)
                rv_append(*rounded,
                          rv_f_tag(rv_write_plus_minus(rv_num_re(*root),
                                                       rv_num_mul(rv_num_i(), rv_num_im(*root)),
                                                       RV_SHOWN_DIGITS),
                                   tag));
        }
    }
}

static void show_roots(const RvWriter *w)
{
    RvFormulas exact = {0}, rounded = {0};
    gboolean all_linear = TRUE;
    RV_EACH (factor, w->solution->factors) {
        if (factor->power == 0)
            continue;
        int degree = rv_poly_degree(factor->base);
        all_linear &= degree == 1;
        RV_EACH (q, degree > 2 ? rv_poly_split_by_radicals(factor->base, FALSE)
                               : ((RvPolys){&factor->base, 1}))
            list_roots(w, *q, rv_printing_tag(&w->printing, factor->base), &exact, &rounded);
    }
    if (exact.length > 0 && !all_linear)
        rv_steps_show(w->steps, rv_f_phrase(RV_FORMULAS(rv_f_words(_("roots")), rv_f_list(exact))));
    if (rounded.length > 0 && !all_linear)
        rv_steps_show(w->steps, rv_f_phrase(RV_FORMULAS(
                                    rv_f_words(exact.length ? _("and about") : _("roots about")),
                                    rv_f_list(rounded))));
}

static void explain_operator(const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    const RvPoly *p = solution->characteristic;
    gboolean is_system = solution->operators.columns > 1;
    if (is_system && solution->status != RV_STATUS_NONE &&
        solution->operators.columns <= RV_LARGEST_SHOWN_MATRIX) {
        rv_steps_add(w->steps,
                     solution->problem->shown > 1 ? _("Single equations") : _("Single equation"),
                     NULL);
        rv_show_single_equations(w);
    } else if (!is_system && solution->operators.rows > 1) {
        rv_steps_add(w->steps, _("Single equation (GCD)"), NULL);
        rv_steps_show(w->steps, rv_write_equation(w, p, solution->problem->unknowns.at[0],
                                                  solution->reduced_forcing.at[0]));
        rv_steps_add(w->steps, _("Bézout identity"), NULL);
        rv_steps_show(w->steps, rv_write_bezout(w, solution->operators, solution->reduction));
    }
    if (rv_poly_degree(p) < 1)
        return;
    rv_steps_add(w->steps, _("Characteristic polynomial"), NULL);
    rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(rv_write_poly(w, p),
                                                   rv_write_factors(w, solution->factors, w->xi))));
    if (rv_poly_degree(p) <= MOST_ROOTS_SHOWN)
        show_roots(w);
}

static const char *transform_convention(const RvWriter *w)
{
    const RvNum *start = w->solution->start;
    if (rv_num_is_zero(start))
        return NULL;
    const char *at = rv_formula_text(rv_write_number(w, start));
    return rv_printf(w->calculus == RV_DISCRETE ? _("Powers of s count from %s = %s.")
                                                : _("The transform is taken from %s = %s."),
                     w->solution->problem->variable, at);
}

static void explain_transforms(const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    RvFormulas run = {0};
    for (int j = 0; j < MIN(solution->problem->shown, MOST_TRANSFORMS) && solution->is_exact; j++) {
        RvTransform transform;
        if (!rv_signal_transform_in_s(solution->particular.at[j], solution->start, &transform) ||
            solution->particular.at[j]->pieces.length == 0)
            continue;
        const RvFormula *whole = rv_write_transform(w, transform, FALSE),
                        *split = rv_write_transform(w, transform, TRUE);
        RV_EACH (part, transform)
            part->fractions = rv_fractions_split_real_roots(part->fractions);
        rv_append(run, rv_f_chain(RV_FORMULAS(
                           rv_write_transform_name(w, solution->problem->unknowns.at[j]), whole,
                           split, rv_write_transform(w, transform, TRUE))));
    }
    if (run.length == 0)
        return;
    rv_steps_add(w->steps,
                 w->calculus == RV_DISCRETE ? _("Generating function and partial fractions")
                                            : _("Laplace transform and partial fractions"),
                 transform_convention(w));
    rv_steps_show_run(w->steps, run);
}

/* The equation as it was typed, `shift` places before its operator p, with a letter for its
 * forcing. */
static const char *typed_equation(const RvWriter *w, const RvPoly *p, int shift)
{
    const RvFormula *equation =
        rv_f_equals(rv_write_shifted(w, p, w->solution->problem->unknowns.at[0], shift),
                    rv_write_at(w, rv_write_letter(w, "fgh")->text, w->x));
    return rv_write_words(w, equation);
}

/* A general solution has no one transform, so the fractions are those of the transfer function: of
 * the typed equation, or of the GCD of several. For a sequence s is the delay 1/ξ. */
static void explain_transfer_function(const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    gboolean generating = w->calculus == RV_DISCRETE, is_alone = solution->operators.rows == 1;
    const RvPoly *p = is_alone ? solution->operators.entries[0] : solution->characteristic;
    int shift = is_alone ? solution->problem->equations.at[0].shift : 0,
        lead = rv_poly_degree(p) - shift;
    RvRatio ratio = generating ? rv_ratio_new(rv_poly_xi(MAX(lead, 0)),
                                              rv_poly_mul(rv_poly_reverse(p, rv_poly_degree(p)),
                                                          rv_poly_xi(MAX(-lead, 0))))
                               : rv_ratio_new(rv_poly_int(1), p);
    RvFractions split = rv_fractions_split(rv_fractions_from_ratio(ratio));
    rv_steps_add(
        w->steps, _("Partial fractions"),
        rv_printf(_("These split the transfer function of %s%s. With starting values, they would "
                    "split the solution’s transform."),
                  typed_equation(w, p, shift),
                  generating ? rv_printf(_(", where %s is a delay of one step"), w->s->text) : ""));
    rv_steps_show(
        w->steps,
        rv_f_chain(RV_FORMULAS(
            rv_write_combined(w, split, generating), rv_write_fractions(w, split, generating),
            rv_write_fractions(w, rv_fractions_split_real_roots(split), generating))));
}

static void explain_matrix(const RvWriter *w)
{
    const RvSolution *solution = w->solution;
    gboolean is_system = solution->operators.columns > 1;
    const RvMatrix *a = is_system ? rv_model_new(solution, NULL)->state.a
                                  : rv_matrix_companion(solution->characteristic);
    const RvFormula *name = rv_write_system_name(w, a);
    if (a->rows < 1)
        return;
    rv_steps_add(w->steps, is_system ? _("System matrix") : _("Companion matrix"), NULL);
    rv_steps_show(w->steps, rv_f_equals(name, rv_write_matrix(w, a)));
    if (a->rows > RV_LARGEST_SHOWN_EXPONENTIAL)
        return;
    const RvResolvent *resolvent = rv_resolvent_new(a);
    rv_show_propagator(w, name, resolvent);
    if (a->rows > 1) {
        rv_steps_add(w->steps, _("Jordan form"), NULL);
        rv_show_matrix(w, rv_write_letter(w, "JD")->text,
                       rv_jordan_new(resolvent, RV_SHOWN_DIGITS)->j);
    }
}

typedef struct {
    void (*explain)(const RvWriter *w);
    const RvWriter *w;
} Section;

static void write_section(gpointer data)
{
    const Section *section = data;
    section->explain(section->w);
}

/* FALSE, having written nothing, if the section's numbers swell. */
static gboolean try_section(void (*explain)(const RvWriter *w), const RvWriter *w)
{
    int length = w->steps->items.length;
    if (rv_attempt_exactly(write_section, &(Section){explain, w}, RV_MAX_SECTION_EFFORT))
        return TRUE;
    w->steps->items.length = length;
    return FALSE;
}

/* Exactly, or where that swells in decimals. */
static void explain_briefly(void (*explain)(const RvWriter *w), const RvWriter *w)
{
    RvWriter rounded = rv_writer_rounded(w);
    if (w->digits || !try_section(explain, w))
        explain(&rounded);
}

void rv_constant_summary(const RvSolved *solved, RvSteps *steps)
{
    const RvSolution *solution = solved->solution;
    const RvWriter writer = rv_writer_new(steps, solution), *w = &writer;
    if (!rv_explain_closing(w, FALSE))
        explain_briefly(rv_explain_verdict, w);
    try_section(rv_explain_cases, w);
    const char *behaviour = rv_describe_behaviour(solution);
    if (behaviour)
        rv_steps_add(w->steps, _("Behaviour"), behaviour);
    if (!solution->characteristic || solution->contradiction)
        return;
    try_section(rv_explain_features, w);
    explain_briefly(explain_operator, w);
    int order = rv_poly_degree(solution->characteristic);
    if (solution->status == RV_STATUS_NONE || order < 1)
        return;
    if (solution->status == RV_STATUS_UNIQUE && order <= HIGHEST_TRANSFORM_DEGREE)
        try_section(explain_transforms, w);
    else if (order <= HIGHEST_TRANSFORM_DEGREE && solution->operators.columns == 1)
        try_section(explain_transfer_function, w);
    if (solution->operators.columns <= RV_LARGEST_SHOWN_MATRIX)
        explain_briefly(explain_matrix, w);
}
