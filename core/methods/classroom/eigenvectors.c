#include "core/methods/classroom/eigenvectors.h"

#include "core/engine/modes.h"

enum { LARGEST_EXPANDED = 3 };

typedef struct {
    const RvWriter *w;
    const RvFormula *name;
    const RvMatrix *a;
    const char *state, *vector; /* letters */
    int vectors;                /* named so far */
    RvEigenSolutions found;
} Search;

static const RvFormula *minus_identity(const Search *s, const RvFormula *value)
{
    return rv_f_sub(s->name, rv_f_mul(value, rv_f_symbol("I")));
}

static const RvFormula *shifted_entry(int i, int j, gconstpointer data)
{
    const Search *s = data;
    const RvFormula *entry = rv_write_number(s->w, RV_ENTRY(s->a, i, j));
    return i == j ? rv_f_sub(entry, s->w->xi) : entry;
}

static const RvFormula *times(const RvFormula *a, const RvFormula *b)
{
    const RvFormula *factors[] = {a, b};
    for (int k = 0; k < 2; k++)
        if (factors[k]->kind == RV_F_NEGATION || factors[k]->kind == RV_F_SUM)
            factors[k] = rv_f_group(factors[k]);
    return rv_f_node(RV_F_PRODUCT, NULL, 0, (RvFormulas){factors, 2});
}

static const RvFormula *minor_of(const Search *s, int top, int left, int right)
{
    return rv_f_sub(times(shifted_entry(top, left, s), shifted_entry(top + 1, right, s)),
                    times(shifted_entry(top, right, s), shifted_entry(top + 1, left, s)));
}

/* det(A − λI) along its first row. */
static const RvFormula *expansion(const Search *s)
{
    if (s->a->rows == 2)
        return minor_of(s, 0, 0, 1);
    RvFormulas terms = {0};
    for (int j = 0; j < LARGEST_EXPANDED; j++) {
        const RvFormula *term =
            rv_f_mul(shifted_entry(0, j, s), rv_f_group(minor_of(s, 1, j == 0, j == 2 ? 1 : 2)));
        rv_append(terms, j == 1 ? rv_f_neg(term) : term);
    }
    return rv_f_sum(terms);
}

static void explain_eigenvalues(const Search *s)
{
    const RvWriter *w = s->w;
    int n = s->a->rows;
    const RvFormula *determinant = rv_f_call("det", minus_identity(s, w->xi)),
                    *grid = rv_f_call("det", rv_write_grid(n, n, shifted_entry, s));
    const RvFormula *growth = rv_write_propagator_name(w, w->xi, w->x);
    const RvFormula *v = rv_f_symbol(s->vector);
    rv_steps_add(
        w->steps, _("The eigenvalues"),
        rv_printf(
            _("The vector %s solves the unforced system when %s. That has a solution other "
              "than 0 only if the determinant vanishes."),
            rv_formula_text(rv_f_mul(v, growth)),
            rv_formula_text(rv_f_equals(rv_f_mul(minus_identity(s, w->xi), v), rv_f_int(0)))));
    rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(determinant, grid,
                                                   n <= LARGEST_EXPANDED ? expansion(s) : grid)));
    rv_show_roots(w, determinant, rv_poly_scale(rv_matrix_charpoly(s->a), rv_int(n % 2 ? -1 : 1)));
}

static const RvFormula *numbered(const char *letter, int number)
{
    return rv_f_symbol(rv_printf("%s%d", letter, number));
}

/* The entries of the vector with this number. */
static RvFormulas entry_names(const Search *s, int number)
{
    static const char *const letters[] = {"alpha", "beta", "gamma", "eta",
                                          "kappa", "nu",   "chi",   "psi"};
    RvFormulas names = {0};
    for (int i = 0; i < s->a->rows; i++)
        rv_append(names, numbered(letters[i], number));
    return names;
}

/* Solves (A − λI) v = right, and takes `chosen` from the solutions. */
static void show_solving(const Search *s, const RvNum *value, const RvMatrix *right,
                         const RvMatrix *chosen)
{
    const RvWriter *w = s->w;
    const RvMatrix *less = rv_matrix_less(s->a, value);
    RvMatrix *rows = rv_matrix_beside(less, right);
    RvFormulas names = entry_names(s, s->vectors + 1), taken = {0};
    rv_steps_show(w->steps, rv_f_equals(rv_f_mul(rv_write_matrix(w, less), rv_f_matrix(names, 1)),
                                        rv_write_matrix(w, right)));
    rv_show_elimination(w, names, rows, (RvFormulas){0});
    for (int i = 0; i < names.length; i++)
        rv_append(taken, rv_f_equals(names.at[i], rv_write_number(w, chosen->entries[i])));
    rv_steps_show(w->steps, rv_f_phrase(RV_FORMULAS(rv_f_words(_("take")), rv_f_list(taken))));
}

static const RvFormula *name_vector(Search *s, const RvMatrix *v)
{
    const RvFormula *name = numbered(s->vector, ++s->vectors);
    rv_steps_show(s->w->steps, rv_f_equals(name, rv_write_matrix(s->w, v)));
    return name;
}

static const char *describe_eigenspace(const Search *s, const RvEigenspace *space)
{
    const char *solve =
        rv_printf(_("Solve %s. Any solution but 0 will do."),
                  rv_formula_text(rv_f_equals(
                      rv_f_mul(minus_identity(s, s->w->xi), rv_f_symbol(s->vector)), rv_f_int(0))));
    return rv_printf(
        "%s%s%s", solve,
        space->chains.length > 1
            ? rv_printf(_(" Here %d entries are free, so there are %d independent eigenvectors."),
                        space->chains.length, space->chains.length)
            : "",
        space->is_pair ? _(" The conjugate eigenvalue has the conjugate vector.") : "");
}

static void explain_eigenspace(Search *s, const RvEigenspace *space)
{
    const RvWriter *w = s->w;
    const char *which = rv_write_words(w, rv_f_equals(w->xi, rv_write_number(w, space->value)));
    rv_steps_add(
        w->steps,
        rv_printf(space->chains.length > 1 ? _("Eigenvectors for %s") : _("An eigenvector for %s"),
                  which),
        describe_eigenspace(s, space));
    show_solving(s, space->value, rv_matrix_new(s->a->rows, 1), space->chains.at[0].at[0]);
    RvFormulas latest = {0};
    RV_EACH (chain, space->chains)
        rv_append(latest, name_vector(s, chain->at[0]));
    for (int c = 0; c < latest.length; c++) {
        RvChain chain = space->chains.at[c];
        for (int k = 1; k < chain.length; k++) {
            const RvFormula *next = numbered(s->vector, s->vectors + 1);
            rv_steps_add(
                w->steps, _("A generalised eigenvector"),
                rv_printf(
                    _("The eigenvalue is repeated, and has too few eigenvectors. So solve %s."),
                    rv_formula_text(
                        rv_f_equals(rv_f_mul(minus_identity(s, w->xi), next), latest.at[c]))));
            show_solving(s, space->value, chain.at[k - 1], chain.at[k]);
            latest.at[c] = name_vector(s, chain.at[k]);
        }
    }
}

static const RvPoly *part_of(const RvPoly *p, gboolean is_imaginary)
{
    RvNums coefficients = {0};
    for (int k = 0; k <= rv_poly_degree(p); k++)
        rv_append(coefficients, (is_imaginary ? rv_num_im : rv_num_re)(rv_poly_coefficient(p, k)));
    return rv_poly_new(coefficients);
}

/* tʲe^(λt)/j! or C(n, j) λ^(n−j); for a pair its real or imaginary part. */
static const RvSignal *mode_of(const Search *s, const RvEigenspace *space, int j,
                               gboolean is_imaginary)
{
    RvCalculus calculus = s->w->calculus;
    const RvPoly *above = rv_poly_int(1), *base = rv_poly_linear(space->value);
    if (space->is_pair) {
        const RvPoly *mirror = rv_poly_linear(rv_num_conj(space->value));
        above = part_of(rv_poly_pow(mirror, j + 1), is_imaginary);
        base = rv_poly_mul(base, mirror);
    }
    gboolean is_lone = calculus == RV_DISCRETE && rv_num_is_zero(space->value);
    return rv_signal_new(calculus, (RvPiece){.anchor = is_lone ? s->w->solution->start : rv_int(0),
                                             .transform = rv_fractions_over(above, base, j + 1)});
}

static void add_term(const Search *s, RvEigenSolution *solution, const RvSignal *mode,
                     const RvMatrix *v)
{
    for (int i = 0; i < v->rows; i++)
        solution->states.at[i] =
            rv_signal_add(solution->states.at[i], rv_signal_scale(mode, v->entries[i]));
    if (s->w->steps && !rv_matrix_is_zero(v))
        solution->formula = rv_f_add(
            solution->formula, rv_f_mul(rv_write_matrix(s->w, v), rv_write_signal(s->w, mode)));
}

static const RvMatrix *vector_part(const RvMatrix *v, const RvNum *(*part)(const RvNum *))
{
    RvMatrix *taken = rv_matrix_new(v->rows, 1);
    for (int i = 0; i < v->rows; i++)
        taken->entries[i] = part(v->entries[i]);
    return taken;
}

/* The solution that ends in a chain's k-th vector, or for a pair one part of it. */
static RvEigenSolution solution_of(const Search *s, const RvEigenspace *space, RvChain chain, int k,
                                   gboolean is_imaginary)
{
    RvEigenSolution solution = {rv_signals_zero(s->w->calculus, s->a->rows),
                                s->w->steps ? rv_f_int(0) : NULL};
    for (int j = k; j >= 0; j--) {
        const RvMatrix *v = chain.at[k - j];
        if (!space->is_pair) {
            add_term(s, &solution, mode_of(s, space, j, FALSE), v);
            continue;
        }
        add_term(s, &solution, mode_of(s, space, j, is_imaginary), vector_part(v, rv_num_re));
        add_term(
            s, &solution,
            rv_signal_scale(mode_of(s, space, j, !is_imaginary), rv_int(is_imaginary ? 1 : -1)),
            vector_part(v, rv_num_im));
    }
    return solution;
}

/* e^(λt) v = (cos + i sin)(Re v + i Im v) */
static const RvFormula *write_complex_solution(const Search *s, const RvEigenspace *space,
                                               const RvMatrix *v)
{
    const RvWriter *w = s->w;
    const RvFormula *i = rv_f_constant("i"), *value = rv_write_number(w, space->value);
    const RvFormula *growth = rv_write_propagator_name(w, value, w->x);
    const RvFormula *waves = rv_f_add(rv_write_signal(w, mode_of(s, space, 0, FALSE)),
                                      rv_f_mul(i, rv_write_signal(w, mode_of(s, space, 0, TRUE))));
    const RvFormula *parts = rv_f_add(rv_write_matrix(w, vector_part(v, rv_num_re)),
                                      rv_f_mul(i, rv_write_matrix(w, vector_part(v, rv_num_im))));
    return rv_f_equals(rv_f_mul(rv_write_matrix(w, v), growth), rv_f_mul(parts, waves));
}

static const char *describe_solutions(const Search *s, const RvEigenspace *space)
{
    gboolean discrete = s->w->calculus == RV_DISCRETE;
    const char *x = s->w->x->text, *lambda = rv_formula_text(s->w->xi);
    const char *growth = rv_formula_text(rv_write_propagator_name(s->w, s->w->xi, s->w->x));
    const char *chained =
        discrete ? rv_printf(_(" A generalised one adds the vector j places before it, times "
                               "C(%s, j) %s^(%s−j)."),
                             x, lambda, x)
                 : rv_printf(_(" A generalised one adds the vector j places before it, times "
                               "%s %sʲ/j!."),
                             growth, x);
    return rv_printf("%s%s%s", rv_printf(_("Multiply each vector by %s."), growth),
                     space->chains.at->length > 1 ? chained : "",
                     space->is_pair ? _(" The real and imaginary parts are solutions too, so take "
                                        "them in place of the complex pair.")
                                    : "");
}

/* A sum of vectors is gathered into one column, which then stands for the solution. */
static void show_solution(const Search *s, RvEigenSolution *solution)
{
    const RvFormula *name = rv_write_image(s->w, numbered(s->state, s->found.length + 1)->text, 0),
                    *found = solution->formula;
    if (found->kind == RV_F_SUM)
        solution->formula = rv_write_column(s->w, solution->states);
    rv_steps_show(s->w->steps, rv_f_chain(RV_FORMULAS(name, found, solution->formula)));
}

static void add_solutions(Search *s, const RvEigenspace *space)
{
    const RvWriter *w = s->w;
    gboolean is_plain = !space->is_pair && space->chains.at->length == 1;
    if (w->steps && !is_plain)
        rv_steps_add(w->steps, space->is_pair ? _("Real solutions") : _("Their solutions"),
                     describe_solutions(s, space));
    RV_EACH (chain, space->chains) {
        if (w->steps && space->is_pair)
            rv_steps_show(w->steps, write_complex_solution(s, space, chain->at[0]));
        for (int k = 0; k < chain->length; k++) {
            for (int is_imaginary = 0; is_imaginary <= space->is_pair; is_imaginary++) {
                RvEigenSolution solution = solution_of(s, space, *chain, k, is_imaginary);
                if (w->steps)
                    show_solution(s, &solution);
                rv_append(s->found, solution);
            }
        }
    }
}

RvEigenSolutions rv_eigen_solutions(const RvWriter *w, const RvFormula *name, const RvMatrix *a,
                                    const char *state)
{
    Search s = {w, name, a, state, rv_write_letter(w, "vwu")->text, 0, {0}};
    RvEigenspaces spaces = rv_eigenspaces(a);
    if (spaces.length == 0)
        rv_refuse_route();
    if (w->steps)
        explain_eigenvalues(&s);
    RV_EACH (space, spaces) {
        if (w->steps)
            explain_eigenspace(&s, space);
        add_solutions(&s, space);
    }
    return s.found;
}
