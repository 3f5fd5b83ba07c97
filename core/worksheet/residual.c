#include "core/worksheet/residual.h"

#include "core/problem/problem.h"
#include "core/worksheet/points.h"

enum {
    NEARNESS_BITS = 64,    /* of the point at which a series is tried to its centre */
    SPARE_POWERS = 8,      /* of that distance, which the precision shows beyond the last term */
    CANCELLED_BITS = 40,   /* by a series' last term */
    BRACKET_PARTS = 100000 /* a rounded eigenvalue is right to one part in so many */
};

/* The question, with `y` read in its notation as the last proposal. */
static const RvProblem *proposing(const RvQuestion *question, const RvFormula *unknown,
                                  const RvFormula *y, const RvValues *letters)
{
    const RvProblem *problem =
        rv_problem_read_as(rv_printf("%s\ncheck %s", rv_answer_get_text(question->answer),
                                     rv_key_typed(rv_f_equals(unknown, y))),
                           (RvLettering){.values = letters});
    rv_key_require(problem->unknowns.length == 1 && problem->equations.length == 1 &&
                   problem->proposals.length > 0);
    return problem;
}

static const RvExpr *proposed(const RvProblem *problem)
{
    return problem->proposals.at[problem->proposals.length - 1].unknowns.at[0];
}

/* What the proposal leaves of an equation or a condition. */
static const RvNum *left_of(const RvProblem *problem, const RvExpr *f, const RvValues *values)
{
    const RvNum *x = rv_num_ball(
        rv_expr_value(rv_expr_with_unknowns(f, RV_EXPRS(proposed(problem))), values, FALSE));
    rv_key_require(rv_num_is_finite(x));
    return x;
}

/* Series */

/* f without its dots, and if `is_cut` without the term before them. */
static const RvFormula *truncated(const RvFormula *f, gboolean is_cut)
{
    RvFormulas parts = {0};
    RV_EACH (part, f->parts)
        rv_append(parts, truncated(*part, is_cut));
    if (f->kind != RV_F_SUM || parts.at[parts.length - 1]->kind != RV_F_ELLIPSIS)
        return parts.length > 0 ? rv_f_node(f->kind, f->text, f->count, parts) : f;
    parts.length -= is_cut ? 2 : 1;
    return rv_f_group(rv_f_sum(parts));
}

/* f with the parts that later lines name, such as y₁, written out. Those within parts stay whole.
 */
static const RvFormula *written_out(const RvFormula *f, RvFormulas lines, gboolean is_cut)
{
    for (int i = 1; i < lines.length; i++)
        if (rv_formula_equal(f, lines.at[i]->parts.at[0]))
            return rv_f_group(
                written_out(truncated(rv_key_subject(lines.at[i]), is_cut), lines, FALSE));
    RvFormulas parts = {0};
    RV_EACH (part, f->parts)
        rv_append(parts, written_out(*part, lines, is_cut));
    return parts.length > 0 ? rv_f_node(f->kind, f->text, f->count, parts) : f;
}

static const RvProblem *proposing_series(const RvQuestion *question, gboolean is_cut)
{
    const RvStep *step = question->key.items.at;
    const RvFormula *y =
        written_out(truncated(rv_key_result(step), is_cut), step->formulas, is_cut);
    return proposing(question, step->formulas.at[0]->parts.at[0], y, NULL);
}

/* What is left of f just after the centre by the series that the k-th constant multiplies, or for
 * k = −1 by the rest. */
static const RvNum *left_by_part(const RvProblem *problem, const RvExpr *f, RvNames constants,
                                 int k)
{
    const RvValues *values = rv_values_with(
        "", rv_num_ball(rv_num_add(problem->start, rv_num_pow_int(rv_int(2), -NEARNESS_BITS))),
        NULL);
    for (int j = 0; j < constants.length; j++)
        values = rv_values_with(constants.at[j], rv_int(j == k), values);
    const RvNum *left = left_of(problem, f, values);
    return k < 0 ? left : rv_num_sub(left, left_by_part(problem, f, constants, -1));
}

static long highest_power(const RvFormula *f)
{
    long highest = 0;
    if (f->kind == RV_F_POWER && f->parts.at[1]->kind == RV_F_NUMBER)
        highest = strtol(f->parts.at[1]->text, NULL, 10);
    RV_EACH (part, f->parts) {
        long inner = highest_power(*part);
        highest = MAX(highest, inner);
    }
    return highest;
}

/* Near the centre the lowest power of a residual outweighs the others. So if a series' last term
 * cancels nearly all that the earlier ones leave, every coefficient is right. One that ends leaves
 * nothing. */
void rv_key_check_series(const RvQuestion *question)
{
    const RvProblem *whole = proposing_series(question, FALSE),
                    *cut = proposing_series(question, TRUE);
    RvNames constants = {0};
    rv_expr_list_letters(proposed(whole), &constants);
    const RvExpr *equation = whole->equations.at->expr;
    rv_set_precision(NEARNESS_BITS *
                     (highest_power(rv_f_list(question->key.items.at->formulas)) + SPARE_POWERS));
    for (int k = -1; k < constants.length; k++) {
        const RvNum *left = left_by_part(whole, equation, constants, k),
                    *left_if_cut = left_by_part(cut, equation, constants, k);
        if (rv_num_is_zero(left_if_cut))
            rv_key_require_equal(left, rv_int(0));
        else
            rv_key_require_near(rv_num_div(left, left_if_cut), rv_int(0), CANCELLED_BITS);
        RV_EACH (condition, whole->conditions)
            rv_key_require_equal(left_by_part(whole, condition->expr, constants, k), rv_int(0));
    }
}

/* Eigenvalue problems */

/* The y of yₙ. */
static const RvFormula *without_index(const RvFormula *name)
{
    return name->kind == RV_F_SUBSCRIPT ? name->parts.at[0] : name;
}

/* Requires that y is not 0 and meets the equation, and returns what it leaves of the conditions.
 * The formulas may hold the other letters, and `value` is that of `sought`. */
static RvNums left_at_ends(const RvQuestion *question, const char *sought, const RvNum *value,
                           const RvFormula *unknown, const RvFormula *y)
{
    const RvValues *letters = NULL;
    RV_EACH (name, rv_answer_get_outline(question->answer)->letters)
        letters = rv_values_with(
            *name,
            g_str_equal(*name, sought)
                ? value
                : rv_key_value(rv_key_without_letters(question, rv_f_symbol(*name), 0), NULL),
            letters);
    const RvProblem *problem = proposing(question, unknown, y, letters);
    gboolean is_zero = TRUE;
    for (int k = 0; k < 3; k++) {
        const RvValues *point = rv_values_with(
            "", rv_num_ball(rv_num_add(problem->start, rv_ratio(13 + 31 * k, 97))), NULL);
        rv_key_require_equal(left_of(problem, problem->equations.at->expr, point), rv_int(0));
        is_zero &= rv_num_is_zero(rv_expr_value(proposed(problem), point, FALSE));
    }
    rv_key_require(!is_zero);
    RvNums left = {0};
    RV_EACH (condition, problem->conditions)
        rv_append(left, left_of(problem, condition->expr, NULL));
    return left;
}

/* λ = … with y = …, or λₙ and yₙ for the first three n. There may be several functions. */
static void require_pairs(const RvQuestion *question, const RvFormula *value,
                          const RvFormula *functions)
{
    const RvFormula *name = value->parts.at[0];
    gboolean is_run = name->kind == RV_F_SUBSCRIPT;
    const char *index = is_run ? name->parts.at[1]->text : "";
    for (int n = 1; n <= (is_run ? 3 : 1); n++) {
        const RvFormula *number = rv_f_group(rv_f_int(n)),
                        *at_n = rv_formula_substitute(value->parts.at[1], index, number);
        const RvNum *lambda = rv_key_value(rv_key_without_letters(question, at_n, 0), NULL);
        RvFormulas each = rv_key_items(&functions->parts.at[1]);
        RV_EACH (y, each) {
            RvNums left = left_at_ends(question, without_index(name)->text, lambda,
                                       without_index(functions->parts.at[0]),
                                       rv_formula_substitute(*y, index, number));
            RV_EACH (x, left)
                rv_key_require_equal(*x, rv_int(0));
        }
    }
}

/* Whether `equation` changes sign across a rounded eigenvalue. If so, what `function` leaves of
 * each condition must do so too, or be 0. */
static gboolean has_root(const RvQuestion *question, const char *sought, const RvNum *root,
                         const RvFormula *equation, const RvFormula *function)
{
    const RvNum *low = rv_num_scale(root, BRACKET_PARTS - 1, BRACKET_PARTS),
                *high = rv_num_scale(root, BRACKET_PARTS + 1, BRACKET_PARTS);
    if (rv_num_sign(rv_num_ball(rv_key_value(equation->parts.at[0], low))) *
            rv_num_sign(rv_num_ball(rv_key_value(equation->parts.at[0], high))) >=
        0)
        return FALSE;
    const RvFormula *unknown = function->parts.at[0], *y = function->parts.at[1];
    RvNums below = left_at_ends(question, sought, low, unknown, y),
           above = left_at_ends(question, sought, high, unknown, y);
    for (int k = 0; k < below.length; k++)
        rv_key_require(rv_num_is_real(below.at[k]) &&
                       rv_num_sign(below.at[k]) == -rv_num_sign(above.at[k]));
    return TRUE;
}

/* Each line of the first step is a phrase. A second step lists the first roots of its equations. */
void rv_key_check_eigenpairs(const RvQuestion *question)
{
    RvFormulas lines = question->key.items.at->formulas, equations = {0}, functions = {0};
    rv_key_require(lines.length > 0);
    RV_EACH (line, lines) {
        const RvFormula *first = (*line)->parts.at[0],
                        *last = (*line)->parts.at[(*line)->parts.length - 1];
        if (first->kind == RV_F_RELATION)
            require_pairs(question, first, last);
        else if (g_str_equal(first->text, _("the roots of")))
            rv_append(equations, last);
        else if (g_str_equal(first->text, _("each with")))
            rv_append(functions, last);
    }
    if (equations.length == 0)
        return;
    rv_key_require(functions.length == equations.length && question->key.items.length == 2 &&
                   question->key.items.at[1].formulas.length == 1);
    RvFormulas sides = question->key.items.at[1].formulas.at[0]->parts,
               roots = rv_key_items(&sides.at[1]);
    RV_EACH (root, roots) {
        gboolean is_confirmed = !rv_formula_has_decimals(*root); /* as a pair, above */
        for (int i = 0; i < equations.length && !is_confirmed; i++)
            is_confirmed = has_root(question, sides.at[0]->text, rv_key_value(*root, NULL),
                                    equations.at[i], functions.at[i]);
        rv_key_require(is_confirmed);
    }
}
