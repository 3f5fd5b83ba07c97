#include "core/explain/writer.h"

enum { LONGEST_LIST = 12, LIST_HEAD = 6, LIST_TAIL = 2 };

RvWriter rv_writer_new(RvSteps *steps, const RvSolution *solution)
{
    RvWriter w = {
        .steps = steps, .solution = solution, .xi = rv_f_symbol("xi"), .s = rv_f_symbol("s")};
    w.digits = steps->style.decimal ? RV_SHOWN_DIGITS : 0;
    w.printing = (RvPrinting){
        .x = rv_f_symbol("t"), .digits = w.digits, .over_complex = steps->style.complex_form};
    if (solution) {
        w.calculus = solution->calculus;
        w.printing = rv_printing_for(solution, w.digits, steps->style.complex_form);
        w.printing.keeps_fractions_apart = rv_problem_has_decimals(solution->problem);
        w.s = rv_write_letter(&w, "spz");
    }
    w.x = w.printing.x;
    return solution && !solution->is_exact ? rv_writer_rounded(&w) : w;
}

RvWriter rv_writer_for_names(RvSteps *steps, const RvProblem *problem)
{
    RvSolution *names = rv_new(RvSolution, 1);
    *names = (RvSolution){.problem = problem,
                          .calculus = problem->calculus,
                          .start = rv_int(0),
                          .is_real = TRUE,
                          .is_exact = TRUE};
    return rv_writer_new(steps, names);
}

RvWriter rv_writer_rounded(const RvWriter *w)
{
    RvWriter rounded = *w;
    rounded.digits = rounded.printing.digits = RV_SHOWN_DIGITS;
    return rounded;
}

const RvFormula *rv_write_letter(const RvWriter *w, const char *letters)
{
    RvNames names = {0};
    for (const char *letter = letters; *letter; letter++)
        rv_append(names, rv_strndup(letter, 1));
    rv_append(names, NULL);
    return rv_printing_bound(&w->printing, names.at);
}

static gboolean is_system_matrix(const RvWriter *w, const RvMatrix *typed, const RvMatrix *a)
{
    return typed && w->solution->operators.columns > 1 && a->rows == typed->rows &&
           a->columns == typed->columns && rv_matrix_equal(a, typed);
}

const RvFormula *rv_write_system_name(const RvWriter *w, const RvMatrix *a)
{
    GString *letters = rv_string_new();
    for (const char *letter = "AMB"; *letter; letter++) {
        gboolean is_taken = FALSE;
        RV_EACH (defined, w->solution->problem->defined)
            is_taken |= defined->name[0] == *letter && !defined->name[1] &&
                        !is_system_matrix(w, defined->value, a);
        if (!is_taken)
            g_string_append_c(letters, *letter);
    }
    return rv_write_letter(w, g_string_append_c(letters, 'S')->str);
}

const RvFormula *rv_write_number(const RvWriter *w, const RvNum *x)
{
    return rv_num_formula(x, w->digits);
}

const RvFormula *rv_write_poly(const RvWriter *w, const RvPoly *p)
{
    return rv_poly_formula(p, w->xi, w->digits);
}

const RvFormula *rv_write_signal(const RvWriter *w, const RvSignal *y)
{
    return rv_signal_formula(y, &w->printing);
}

RvFormulas rv_fold(RvFormulas items, const char *dots)
{
    RvFormulas folded = {0};
    for (int i = 0; i < items.length; i++) {
        if (items.length <= LONGEST_LIST || i < LIST_HEAD || i >= items.length - LIST_TAIL)
            rv_append(folded, items.at[i]);
        else if (i == LIST_HEAD)
            rv_append(folded, rv_f_ellipsis(dots));
    }
    return folded;
}

const RvFormula *rv_write_numbers(const RvWriter *w, RvNums numbers, gboolean go_on)
{
    RvFormulas items = {0};
    RV_EACH (number, numbers)
        rv_append(items, rv_write_number(w, *number));
    items = rv_fold(items, "…");
    if (go_on)
        rv_append(items, rv_f_ellipsis("…"));
    return rv_f_list(items);
}

/* The rows or columns that are shown, with -1 for the dots. */
static RvInts shown_lines(int count)
{
    enum { HEAD = 3, TAIL = 2 };
    RvInts lines = {0};
    for (int i = 0; i < count; i++)
        if (count <= RV_LARGEST_SHOWN_MATRIX || i <= HEAD || i >= count - TAIL)
            rv_append(lines, count > RV_LARGEST_SHOWN_MATRIX && i == HEAD ? -1 : i);
    return lines;
}

const RvFormula *rv_write_grid(int rows, int columns,
                               const RvFormula *(*entry)(int i, int j, gconstpointer data),
                               gconstpointer data)
{
    RvFormulas cells = {0};
    RvInts shown_columns = shown_lines(columns);
    RV_EACH (i, shown_lines(rows))
        RV_EACH (j, shown_columns)
            rv_append(cells, *i >= 0 && *j >= 0 ? entry(*i, *j, data)
                                                : rv_f_ellipsis(*i >= 0   ? "⋯"
                                                                : *j >= 0 ? "⋮"
                                                                          : "⋱"));
    return cells.length ? rv_f_matrix(cells, shown_columns.length) : rv_f_int(0);
}

typedef struct {
    const RvWriter *w;
    gconstpointer matrix;
} Grid;

static const RvFormula *number_entry(int i, int j, gconstpointer data)
{
    const Grid *grid = data;
    return rv_write_number(grid->w, RV_ENTRY((const RvMatrix *)grid->matrix, i, j));
}

const RvFormula *rv_write_matrix(const RvWriter *w, const RvMatrix *a)
{
    return rv_write_grid(a->rows, a->columns, number_entry, &(Grid){w, a});
}

static const RvFormula *signal_entry(int i, G_GNUC_UNUSED int j, gconstpointer data)
{
    const Grid *grid = data;
    return rv_write_signal(grid->w, ((const RvSignals *)grid->matrix)->at[i]);
}

const RvFormula *rv_write_column(const RvWriter *w, RvSignals entries)
{
    return rv_write_grid(entries.length, 1, signal_entry, &(Grid){w, &entries});
}

const RvFormula *rv_write_plus_minus(const RvNum *centre, const RvNum *spread, int digits)
{
    const RvFormula *apart =
        rv_num_is_zero(rv_num_re(spread))
            ? rv_f_scaled(rv_num_formula(rv_num_im(spread), digits), rv_num_formula(rv_num_i(), 0))
            : rv_num_formula(spread, digits);
    if (rv_num_is_zero(centre))
        return rv_f_mul(rv_f_symbol("±"), apart);
    return rv_f_relation(rv_num_formula(centre, digits), "±", apart);
}

const RvFormula *rv_write_root_pair(const RvWriter *w, const RvPoly *q)
{
    const RvNum *centre = rv_num_scale(rv_poly_coefficient(q, 1), -1, 2);
    return rv_write_plus_minus(centre, rv_num_sqrt(rv_num_neg(rv_poly_at(q, centre))), w->digits);
}

const RvFormula *rv_write_at(const RvWriter *w, const char *name, const RvFormula *index)
{
    int bracket =
        w->calculus == RV_DISCRETE && w->solution ? w->solution->problem->index_bracket : '(';
    if (bracket == '_')
        return rv_f_subscript(rv_f_symbol(name), index);
    return rv_f_node(RV_F_APPLY, bracket == '[' ? "[" : NULL, 0,
                     RV_FORMULAS(rv_f_symbol(name), index));
}

const RvFormula *rv_write_image(const RvWriter *w, const char *name, int k)
{
    return w->calculus == RV_DISCRETE ? rv_write_at(w, name, rv_f_add(w->x, rv_f_int(k)))
                                      : rv_f_derivative(rv_f_symbol(name), k);
}

const char *rv_indexed_name(const char *name, const char *index)
{
    return rv_printf("%s%s%s", name, strpbrk(name, "_0123456789") ? "," : "_", index);
}

const RvFormula *rv_write_part(const RvWriter *w, const char *name, const char *index)
{
    return rv_write_image(w, rv_indexed_name(name, index), 0);
}

static const RvFormula *probe_formula(const RvWriter *w, const char *name, const RvProbe *probe,
                                      int infinity)
{
    const RvFormula *far =
        infinity ? rv_f_mul(rv_f_int(infinity), rv_f_constant("infinity")) : NULL;
    if (far)
        return w->calculus == RV_DISCRETE
                   ? rv_write_at(w, name, far)
                   : rv_f_apply(rv_f_derivative(rv_f_symbol(name), probe->order), far);
    if (w->calculus == RV_DISCRETE)
        return rv_write_at(w, name,
                           rv_num_formula(rv_num_add(probe->point, rv_int(probe->order)), 0));
    const RvFormula *point = rv_write_number(w, probe->point);
    return rv_f_apply(rv_f_derivative(rv_f_symbol(name), probe->order),
                      probe->side == RV_AFTER ? rv_f_one_sided(point, TRUE) : point);
}

const RvFormula *rv_write_initial(const RvWriter *w, const char *name, int k)
{
    return probe_formula(w, name, &(RvProbe){.point = w->solution->start, .order = k}, 0);
}

const RvFormula *rv_write_applied(const RvWriter *w, const RvPoly *p, const char *name)
{
    return rv_write_shifted(w, p, name, 0);
}

const RvFormula *rv_write_shifted(const RvWriter *w, const RvPoly *p, const char *name, int back)
{
    RvFormulas terms = {0};
    for (int k = rv_poly_degree(p); k >= 0; k--)
        if (!rv_num_is_zero(rv_poly_coefficient(p, k)))
            rv_append(terms, rv_f_scaled(rv_write_number(w, rv_poly_coefficient(p, k)),
                                         rv_write_image(w, name, k - back)));
    return rv_f_sum(rv_fold(terms, "⋯"));
}

const RvFormula *rv_write_equation(const RvWriter *w, const RvPoly *p, const char *name,
                                   const RvSignal *f)
{
    return rv_f_equals(rv_write_applied(w, p, name), rv_write_signal(w, f));
}

const RvFormula *rv_write_row(const RvWriter *w, const RvPolyMatrix *p, RvSignals f, int row)
{
    RvFormulas terms = {0};
    for (int j = 0; j < p->columns; j++)
        rv_append(terms,
                  rv_write_applied(w, RV_ENTRY(p, row, j), w->solution->problem->unknowns.at[j]));
    return rv_f_equals(rv_f_sum(terms), rv_write_signal(w, f.at[row]));
}

const RvFormula *rv_write_condition(const RvWriter *w, const RvCondition *condition)
{
    const RvProblem *problem = w->solution->problem;
    RvFormulas left = {0}, right = {0};
    RV_EACH (probe, condition->infinity ? condition->limits : condition->probes)
        rv_append(left, rv_f_scaled(rv_write_number(w, probe->weight),
                                    probe_formula(w, problem->unknowns.at[probe->unknown], probe,
                                                  condition->infinity)));
    for (int k = 0; k < condition->symbols.length; k++)
        rv_append(right, rv_f_scaled(rv_write_number(w, condition->symbols.at[k]),
                                     rv_symbol_formula(problem, k)));
    rv_append(right, rv_write_number(w, condition->value));
    return rv_f_equals(rv_f_sum(left), rv_f_sum(right));
}

/* A generating function's factor is a characteristic one reversed. */
static int tag_of(const RvWriter *w, const RvPoly *base, gboolean generating)
{
    if (generating && rv_poly_valuation(base) > 0)
        return 0;
    return rv_printing_tag(&w->printing,
                           generating ? rv_poly_monic(rv_poly_reverse(base, rv_poly_degree(base)))
                                      : base);
}

/* What the monic factor is multiplied by to be shown. */
static const RvNum *shown_scale(const RvWriter *w, const RvPoly *base, gboolean generating)
{
    RV_EACH (typed, w->typed)
        if (rv_poly_equal(rv_poly_monic(*typed), base))
            return rv_poly_leading(*typed);
    return generating && rv_poly_valuation(base) == 0 ? rv_num_inv(rv_poly_coefficient(base, 0))
                                                      : rv_int(1);
}

const RvPoly *rv_factor_as_shown(const RvWriter *w, const RvPoly *base, gboolean generating)
{
    return rv_poly_scale(base, shown_scale(w, base, generating));
}

const RvFormula *rv_write_poly_in(const RvWriter *w, const RvPoly *p, const RvFormula *x,
                                  gboolean rising)
{
    gboolean turns = FALSE; /* all go the way that leaves no minus sign before a typed factor */
    RV_EACH (typed, w->typed)
        turns |= rv_num_sign(rv_poly_coefficient(*typed, rising ? 0 : rv_poly_degree(*typed))) < 0;
    if (turns && rv_poly_is_real(p) &&
        rv_num_sign(rv_poly_coefficient(p, rising ? rv_poly_degree(p) : 0)) > 0)
        rising = !rising;
    /* 1 − ρs shows an irrational root as it is, whatever its sign. */
    if (rising && rv_poly_degree(p) == 1 && !rv_poly_is_rational(p) && !w->digits &&
        rv_num_is_one(rv_poly_coefficient(p, 0)))
        return rv_f_sub(rv_f_int(1),
                        rv_f_mul(rv_write_number(w, rv_num_neg(rv_poly_leading(p))), x));
    return (rising ? rv_poly_formula_rising : rv_poly_formula)(p, x, w->digits);
}

static const RvFormula *factors_in(const RvWriter *w, RvFactors factors, const RvFormula *x,
                                   gboolean generating)
{
    RvFormulas product = {0};
    for (int bare = 1; bare >= 0; bare--) { /* s(s − 1), not (s − 1)s */
        RV_EACH (factor, factors) {
            if (factor->power == 0 || (rv_poly_valuation(factor->base) > 0) != bare)
                continue;
            const RvFormula *base =
                rv_write_poly_in(w, rv_factor_as_shown(w, factor->base, generating), x, generating);
            rv_append(product, rv_f_tag(rv_f_pow_int(base, factor->power),
                                        tag_of(w, factor->base, generating)));
        }
    }
    return rv_f_product(product);
}

const RvFormula *rv_write_factors(const RvWriter *w, RvFactors factors, const RvFormula *x)
{
    return factors_in(w, factors, x, FALSE);
}

/* numerator/factors, with whole coefficients above the line. */
static const RvFormula *over_factors(const RvWriter *w, const RvPoly *numerator, RvFactors factors,
                                     gboolean generating)
{
    RV_EACH (factor, factors)
        numerator = rv_poly_scale(
            numerator, rv_num_pow_int(shown_scale(w, factor->base, generating), factor->power));
    const RvNum *first = rv_poly_coefficient(numerator, generating ? rv_poly_valuation(numerator)
                                                                   : rv_poly_degree(numerator));
    /* Where decimals are shown, twos and fives may stay above the line. */
    const RvNum *tens = rv_int(w->printing.keeps_fractions_apart ? 1000000 : 1);
    const RvNum *below = w->digits || factors.length == 0 ||
                                 (rv_poly_degree(numerator) == 0 && !rv_poly_is_rational(numerator))
                             ? rv_int(1)
                             : rv_num_denominator(rv_num_mul(rv_poly_content(numerator), tens));
    int sign = factors.length > 0 && rv_num_sign(first) < 0 ? -1 : 1;
    const RvFormula *top = rv_write_poly_in(
        w, rv_poly_scale(numerator, rv_num_scale(below, sign, 1)), w->s, generating);
    const RvFormula *quotient =
        rv_f_div(top, rv_f_mul(rv_num_formula(below, 0), factors_in(w, factors, w->s, generating)));
    return sign < 0 ? rv_f_neg(quotient) : quotient;
}

const RvFormula *rv_write_fraction(const RvWriter *w, const RvFraction *fraction,
                                   gboolean generating)
{
    return rv_f_tag(over_factors(w, fraction->numerator, fraction->factors, generating),
                    tag_of(w, fraction->factors.at[0].base, generating));
}

const RvFormula *rv_write_fractions(const RvWriter *w, RvFractions f, gboolean generating)
{
    RvFormulas terms = {0};
    rv_append(terms, rv_write_poly_in(w, f.polynomial, w->s, generating));
    RV_EACH (term, rv_fractions_expand(f).terms)
        rv_append(terms, rv_write_fraction(w, term, generating));
    return rv_f_sum(terms);
}

const RvFormula *rv_write_combined(const RvWriter *w, RvFractions f, gboolean generating)
{
    RvFactors factors = {0};
    RV_EACH (term, f.terms)
        rv_append(factors, term->factors.at[0]);
    return over_factors(w, rv_fractions_sum(f).numerator, factors, generating);
}

/* wait·f, where one fraction takes it above the line. */
static const RvFormula *delayed(const RvFormula *f, const RvFormula *wait)
{
    if (f->kind == RV_F_NEGATION)
        return rv_f_neg(delayed(f->parts.at[0], wait));
    if (f->kind == RV_F_TAGGED)
        return rv_f_tag(delayed(f->parts.at[0], wait), f->count);
    return f->kind == RV_F_SUM ? rv_f_mul(wait, f) : rv_f_over(f, wait);
}

const RvFormula *rv_write_transform(const RvWriter *w, RvTransform transform, gboolean in_fractions)
{
    RvFormulas terms = {0};
    gboolean generating = w->calculus == RV_DISCRETE;
    RV_EACH (part, transform) {
        const RvFormula *delay = rv_write_number(w, part->delay);
        const RvFormula *wait =
            generating ? rv_f_pow(w->s, delay) : rv_f_exp(rv_f_neg(rv_f_over(delay, w->s)));
        const RvFormula *f =
            (in_fractions ? rv_write_fractions : rv_write_combined)(w, part->fractions, generating);
        rv_append(terms, rv_formula_tidy(delayed(f, wait)));
    }
    return rv_f_sum(terms);
}

const RvFormula *rv_write_transform_name(const RvWriter *w, const char *name)
{
    const char *capital = rv_printf("%c%s", g_ascii_toupper(name[0]), name + 1);
    if (g_ascii_islower(name[0]) && !g_ascii_isalpha(name[1]) &&
        rv_names_find(w->printing.taken, capital) < 0)
        return rv_f_apply(rv_f_symbol(capital), w->s);
    return rv_f_operated(w->calculus == RV_DISCRETE ? "G" : "ℒ", FALSE, rv_f_symbol(name));
}

const RvFormula *rv_write_propagator_name(const RvWriter *w, const RvFormula *a, const RvFormula *x)
{
    return w->calculus == RV_DISCRETE ? rv_f_pow(a, x) : rv_f_exp(rv_f_mul(a, x));
}

static const RvFormula *propagator_entry(int i, int j, gconstpointer data)
{
    const Grid *grid = data;
    RvPrinting printing = grid->w->printing;
    printing.start = rv_int(0);
    return rv_signal_formula(rv_resolvent_entry(grid->matrix, grid->w->calculus, i, j), &printing);
}

/* A single mode's growth e^(at) goes in front, leaving the exponential of A − aI. */
const RvFormula *rv_write_propagator(const RvWriter *w, const RvResolvent *resolvent)
{
    const RvPoly *base = resolvent->factors.at[0].base;
    const RvFormula *growth = rv_f_int(1);
    int n = resolvent->a->rows, degree = rv_poly_degree(base);
    const RvNum *a = rv_num_scale(rv_poly_coefficient(base, degree - 1), -1, degree);
    if (w->calculus == RV_CONTINUOUS && n > 1 && resolvent->factors.length == 1 && degree <= 2 &&
        !rv_num_is_zero(a) &&
        rv_poly_split_by_radicals(base, w->printing.over_complex).length == 1) {
        growth = rv_write_signal(
            w, rv_signal_from_ratio(RV_CONTINUOUS, rv_int(0), rv_poly_int(1), rv_poly_linear(a)));
        resolvent = rv_resolvent_new(rv_matrix_less(resolvent->a, a));
    }
    return rv_f_mul(growth, rv_write_grid(n, n, propagator_entry, &(Grid){w, resolvent}));
}
