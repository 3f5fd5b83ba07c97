#include "core/worksheet/substitution.h"

#include "core/problem/problem.h"
#include "core/symbolic/value.h"
#include "core/worksheet/points.h"

enum { EXACT_BITS = 40, ROUNDED_BITS = 13, SLOPE_STEP_BITS = 40, POLYNOMIAL_POINTS = 48 };

static const RvProblem *problem_of(const RvQuestion *question)
{
    return rv_problem_read(rv_answer_get_text(question->answer));
}

/* A matrix with the factor that stands before it taken into its entries. */
static const RvFormula *multiplied_in(const RvFormula *f)
{
    if (f->kind != RV_F_PRODUCT || f->parts.at[f->parts.length - 1]->kind != RV_F_MATRIX)
        return f;
    const RvFormula *matrix = f->parts.at[f->parts.length - 1],
                    *factor = rv_f_product((RvFormulas){f->parts.at, f->parts.length - 1});
    RvFormulas entries = {0};
    RV_EACH (entry, matrix->parts)
        rv_append(entries, rv_f_mul(factor, rv_f_group(*entry)));
    return rv_f_matrix(entries, matrix->count);
}

/* E(0) = I, and E′ = AE by central differences. */
void rv_key_check_exponential(const RvQuestion *question)
{
    const RvNum *h = rv_num_pow_int(rv_int(2), -SLOPE_STEP_BITS);
    for (int set = 0; set < RV_KEY_LETTER_SETS; set++) {
        const RvFormula *a = rv_key_without_letters(
                            question, rv_key_subject(question->statements.at[0]), set),
                        *e = rv_key_without_letters(
                            question, multiplied_in(rv_key_result(question->key.items.at)), set);
        rv_key_require(a->kind == RV_F_MATRIX && e->kind == RV_F_MATRIX &&
                       a->parts.length == e->parts.length);
        const RvNum *t = rv_ratio(2 + 3 * set, 7);
        RvNums values = {0};
        RV_EACH (entry, e->parts)
            rv_append(values, rv_num_ball(rv_key_value(*entry, t)));
        for (int k = 0, n = a->count; k < values.length; k++) {
            const RvNum *product = rv_int(0),
                        *rise =
                            rv_num_sub(rv_num_ball(rv_key_value(e->parts.at[k], rv_num_add(t, h))),
                                       rv_num_ball(rv_key_value(e->parts.at[k], rv_num_sub(t, h))));
            for (int j = 0; j < n; j++)
                product =
                    rv_num_add(product, rv_num_mul(rv_key_value(a->parts.at[k / n * n + j], NULL),
                                                   values.at[j * n + k % n]));
            rv_key_require_near(rv_num_div(rise, rv_num_scale(h, 2, 1)), product, EXACT_BITS);
            rv_key_require_equal(rv_key_value(e->parts.at[k], rv_int(0)), rv_int(k / n == k % n));
        }
    }
}

/* The unknowns at rest, with ε times the mode e^(μt) or μⁿ added to one of them. */
typedef struct {
    const RvProblem *problem;
    const RvNum **rest;
    int moved;
    const RvNum *mu;
} Motion;

static Motion rest_at_zero(const RvProblem *problem)
{
    Motion motion = {problem, rv_new(const RvNum *, problem->unknowns.length), -1, rv_int(1)};
    for (int j = 0; j < problem->unknowns.length; j++)
        motion.rest[j] = rv_int(0);
    return motion;
}

static const RvExpr *in_motion(const RvExpr *f, gpointer data)
{
    const Motion *motion = data;
    if (f->kind != RV_X_UNKNOWN)
        return rv_expr_map(f, in_motion, data);
    const RvExpr *rest = rv_expr_constant(f->order ? rv_int(0) : motion->rest[f->index]);
    if (f->index != motion->moved)
        return rest;
    const RvNum *power = motion->problem->calculus == RV_DISCRETE
                             ? rv_expr_at(f->parts.at[0], rv_int(0), FALSE)
                             : rv_int(f->order);
    return rv_expr_add(rest, rv_expr_scale(rv_expr_symbol("ε"), rv_num_pow(motion->mu, power)));
}

static const RvNum *unmoved(const RvExpr *f)
{
    return rv_expr_value(f, &(RvValues){"ε", rv_int(0), &(RvValues){"", rv_ratio(10, 7), NULL}},
                         FALSE);
}

/* What is left of an equation, to the first order in ε. */
static const RvNum *response(Motion motion, int equation, int moved, const RvNum *mu)
{
    motion.moved = moved, motion.mu = mu;
    return unmoved(rv_expr_partial(in_motion(motion.problem->equations.at[equation].expr, &motion),
                                   rv_expr_symbol("ε")));
}

static int bits_of(const RvFormula *f)
{
    int bits = g_strcmp0(f->text, "≈") == 0 ? ROUNDED_BITS : EXACT_BITS;
    RV_EACH (part, f->parts)
        bits = MIN(bits, bits_of(*part));
    return bits;
}

/* Reads x = 1, y = 2, and requires the equations to hold there. A derivative must be 0. */
static Motion rest_at(const RvProblem *problem, const RvFormula *place)
{
    Motion motion = rest_at_zero(problem);
    int given = 0;
    RvFormulas coordinates = rv_key_items(&place);
    RV_EACH (item, coordinates) {
        rv_key_require((*item)->kind == RV_F_RELATION);
        const RvFormula *name = (*item)->parts.at[0];
        const RvNum *value = rv_key_value(rv_key_subject(*item), NULL);
        int j = name->kind == RV_F_SYMBOL ? rv_names_find(problem->unknowns, name->text) : -1;
        if (j >= 0)
            motion.rest[j] = value, given++;
        else
            rv_key_require_equal(value, rv_int(0));
    }
    rv_key_require(given == problem->unknowns.length);
    RV_EACH (equation, problem->equations)
        rv_key_require_near(unmoved(in_motion(equation->expr, &motion)), rv_int(0), bits_of(place));
    return motion;
}

static RvNums eigenvalues_in(const RvFormula *line)
{
    rv_key_require(line->kind == RV_F_RELATION && line->parts.length == 2);
    RvNums values = {0};
    RvFormulas items = rv_key_items(&line->parts.at[1]);
    RV_EACH (item, items) {
        const RvFormula *f = *item, *spread = rv_formula_substitute(f, "±", rv_f_int(1));
        const RvNum *centre = rv_int(0);
        gboolean is_pair = !rv_formula_equal(f, spread);
        if (f->kind == RV_F_RELATION)
            centre = rv_key_value(f->parts.at[0], NULL), spread = f->parts.at[1], is_pair = TRUE;
        rv_append(values, rv_num_add(centre, rv_key_value(spread, NULL)));
        if (is_pair)
            rv_append(values, rv_num_sub(centre, rv_key_value(spread, NULL)));
    }
    return values;
}

static const RvNum *determinant_of(const RvMatrix *a)
{
    for (int k = 0; k < a->rows * a->columns; k++)
        rv_key_require(rv_num_is_exact(a->entries[k]));
    return rv_matrix_determinant(a);
}

/* The responses' determinant is a constant multiple of ∏(μ − λ). */
static void require_eigenvalues(Motion motion, RvNums eigenvalues, int bits)
{
    int n = motion.problem->unknowns.length;
    rv_key_require(motion.problem->equations.length == n);
    const RvNum *first = NULL;
    for (int k = 0; k <= eigenvalues.length + 1; k++) {
        const RvNum *mu = rv_ratio(53 + 101 * k, 97);
        RvMatrix *responses = rv_matrix_new(n, n);
        for (int i = 0; i < n * n; i++)
            responses->entries[i] = response(motion, i / n, i % n, mu);
        const RvNum *multiple = determinant_of(responses);
        RV_EACH (lambda, eigenvalues)
            multiple = rv_num_div(multiple, rv_num_sub(mu, *lambda));
        first = first ? first : multiple;
        rv_key_require_near(rv_num_div(multiple, first), rv_int(1), bits);
    }
}

enum { DECAYS = 1, GROWS = 2, NEUTRAL = 4, TURNS = 8 };

static void require_kind(const char *title, RvNums eigenvalues, RvCalculus calculus)
{
    static const struct {
        const char *title;
        unsigned needs, allows;
    } kinds[] = {
        {N_("Stable equilibrium"), DECAYS, TURNS},
        {N_("Stable fixed point"), DECAYS, TURNS},
        {N_("Unstable equilibrium"), GROWS, DECAYS | NEUTRAL | TURNS},
        {N_("Unstable fixed point"), GROWS, DECAYS | NEUTRAL | TURNS},
        {N_("Stable node"), DECAYS, 0},
        {N_("Unstable node"), GROWS, 0},
        {N_("Stable spiral"), DECAYS | TURNS, 0},
        {N_("Unstable spiral"), GROWS | TURNS, 0},
        {N_("Saddle"), DECAYS | GROWS, NEUTRAL},
        {N_("Saddle-focus"), DECAYS | GROWS | TURNS, NEUTRAL},
        {N_("Centre"), NEUTRAL | TURNS, 0},
        {N_("Stability undecided"), NEUTRAL, DECAYS | TURNS},
        {N_("Stable star"), DECAYS, 0},
        {N_("Unstable star"), GROWS, 0},
        {N_("Stable degenerate node"), DECAYS, 0},
        {N_("Unstable degenerate node"), GROWS, 0},
    };
    unsigned seen = 0;
    RV_EACH (lambda, eigenvalues) {
        int sign = rv_num_sign(calculus == RV_DISCRETE ? rv_num_sub(rv_num_abs(*lambda), rv_int(1))
                                                       : *lambda);
        seen |= (sign < 0   ? DECAYS
                 : sign > 0 ? GROWS
                            : NEUTRAL) |
                (rv_num_is_real(*lambda) ? 0 : TURNS);
    }
    gboolean fits = FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        fits |=
            g_str_equal(title, _(kinds[i].title)) && (seen & ~kinds[i].allows) == kinds[i].needs;
    rv_key_require(fits);
}

/* After the heading, each step has the places of one kind and then their eigenvalues. */
void rv_key_check_equilibria(const RvQuestion *question)
{
    const RvProblem *problem = problem_of(question);
    rv_key_require(question->key.items.length > 1);
    for (int i = 1; i < question->key.items.length; i++) {
        const RvStep *step = &question->key.items.at[i];
        int places = step->formulas.length - 1;
        rv_key_require(places > 0);
        RvFormulas facts = rv_key_items(&step->formulas.at[places]);
        rv_key_require(facts.length == 1);
        const RvFormula *line = facts.at[0];
        RvNums eigenvalues = eigenvalues_in(line);
        require_kind(step->title, eigenvalues, problem->calculus);
        for (int k = 0; k < places; k++) {
            const RvFormula *place = step->formulas.at[k];
            place = place->kind == RV_F_PHRASE ? place->parts.at[place->parts.length - 1] : place;
            require_eigenvalues(rest_at(problem, place), eigenvalues,
                                MIN(bits_of(place), bits_of(line)));
        }
    }
}

void rv_key_check_solution(const RvQuestion *question)
{
    RV_EACH (step, question->key.items) {
        RV_EACH (line, step->when && !step->badge ? step->formulas : (RvFormulas){0})
            rv_key_require((*line)->kind != RV_F_RELATION);
        if (!g_str_equal(step->title, _("Solutions that dividing loses")))
            continue;
        RV_EACH (line, step->formulas) {
            RvFormulas solutions = rv_key_items(line);
            RV_EACH (solution, solutions)
                rest_at(problem_of(question), *solution);
        }
    }
}

/* An input of e^(μt) or μⁿ, with H(μ) times that as the output, leaves nothing. */
void rv_key_check_transfer(const RvQuestion *question)
{
    const RvProblem *problem = problem_of(question);
    rv_key_require(problem->equations.length == 1 && problem->unknowns.length == 2 &&
                   problem->inputs.length == 1);
    Motion motion = rest_at_zero(problem);
    int input = problem->inputs.at[0];
    for (int k = 0; k < 7; k++) {
        const RvNum *mu = rv_ratio(53 + 101 * k, 97),
                    *gain = rv_key_value(rv_key_result(question->key.items.at), mu);
        rv_key_require_equal(rv_num_mul(gain, response(motion, 0, 1 - input, mu)),
                             rv_num_neg(response(motion, 0, input, mu)));
    }
}

/* The order of the last differences that don't vanish, or −1 for 0. Refuses what is no polynomial.
 */
static int degree_of(const RvFormula *f)
{
    const RvNum *values[POLYNOMIAL_POINTS];
    for (int k = 0; k < POLYNOMIAL_POINTS; k++)
        values[k] = rv_key_value(f, rv_ratio(1 + 97 * k, 97));
    int degree = -1;
    for (int order = 0; order < POLYNOMIAL_POINTS; order++) {
        degree = rv_num_is_zero(values[0]) ? degree : order;
        for (int k = 0; k + order + 1 < POLYNOMIAL_POINTS; k++)
            values[k] = rv_num_sub(values[k + 1], values[k]);
    }
    rv_key_require(degree < POLYNOMIAL_POINTS - 7);
    return degree;
}

static const RvFormula *over(const RvFormula *f, const RvFormula *g)
{
    return rv_f_div(rv_f_group(f), rv_f_group(g));
}

void rv_key_check_remainder(const RvQuestion *question)
{
    RvFormulas operands = question->statements.at[0]->parts;
    rv_key_require(operands.length == 2);
    const RvFormula *r = rv_key_result(question->key.items.at);
    rv_key_require(degree_of(r) < degree_of(operands.at[1]));
    degree_of(over(rv_f_sub(operands.at[0], rv_f_group(r)), operands.at[1]));
}

/* It divides both, and the quotients have no root in common: their resultant is not 0. That is
 * shown by the independence of the xᵏp and xᵏq, from their values at as many points. */
void rv_key_check_gcd(const RvQuestion *question)
{
    const RvFormula *asked = question->statements.at[0], *d = rv_key_result(question->key.items.at);
    int last = asked->parts.length - 1;
    rv_key_require(last == (asked->kind == RV_F_APPLY ? 2 : 1));
    const RvFormula *p = over(asked->parts.at[last - 1], d), *q = over(asked->parts.at[last], d);
    int m = degree_of(p), n = degree_of(q), size = m + n;
    rv_key_require(m >= 0 && n >= 0);
    if (size == 0)
        return;
    RvMatrix *sylvester = rv_matrix_new(size, size);
    for (int i = 0; i < size; i++) {
        const RvNum *x = rv_ratio(1 + 97 * i, 97), *at_p = rv_key_value(p, x),
                    *at_q = rv_key_value(q, x);
        for (int k = 0; k < size; k++)
            sylvester->entries[i * size + k] =
                rv_num_mul(k < n ? at_p : at_q, rv_num_pow_int(x, k < n ? k : k - n));
    }
    rv_key_require(!rv_num_is_zero(determinant_of(sylvester)));
}

/* f with the solution in place of each term of the sequence, at the index n. */
static const RvFormula *with_terms(const RvFormula *f, const RvFormula *solution, const RvNum *n)
{
    if (f->kind == RV_F_APPLY || f->kind == RV_F_SUBSCRIPT)
        return rv_f_group(
            rv_num_formula(rv_key_value(solution, rv_key_value(f->parts.at[1], n)), 0));
    RvFormulas parts = {0};
    RV_EACH (part, f->parts)
        rv_append(parts, with_terms(*part, solution, n));
    return parts.length > 0 ? rv_f_node(f->kind, f->text, f->count, parts) : f;
}

/* The solution gives every term of the list, and obeys the rule at as many later indices. */
void rv_key_check_terms(const RvQuestion *question)
{
    const RvProblem *problem = problem_of(question);
    rv_key_require(question->key.items.length == 2 && question->key.items.at->formulas.length > 0 &&
                   problem->terms.length > 0);
    const RvFormula *rule = question->key.items.at->formulas.at[0],
                    *solution = rv_key_result(&question->key.items.at[1]);
    rv_key_require(rule->kind == RV_F_RELATION && rule->parts.length == 2);
    for (int k = 0; k < problem->terms.length; k++) {
        const RvNum *n = rv_int(problem->first_index + k),
                    *later = rv_num_add(n, rv_int(problem->terms.length));
        rv_key_require_equal(rv_key_value(solution, n), problem->terms.at[k]);
        rv_key_require_equal(rv_key_value(with_terms(rule->parts.at[0], solution, later), later),
                             rv_key_value(with_terms(rule->parts.at[1], solution, later), later));
    }
}
