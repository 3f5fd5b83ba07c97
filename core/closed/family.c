#include "core/closed/family.h"

#include "core/symbolic/polynomial.h"

/* The minor of the first rows and the chosen columns. */
static const RvExpr *minor_of(RvExprs entries, int side, unsigned chosen)
{
    int row = __builtin_popcount(chosen) - 1, sign = 1;
    RvExprs terms = {0};
    for (int j = side - 1; j >= 0; j--) {
        if (!(chosen >> j & 1))
            continue;
        rv_append(terms, rv_expr_scale(rv_expr_mul(entries.at[row * side + j],
                                                   minor_of(entries, side, chosen & ~(1U << j))),
                                       rv_int(sign)));
        sign = -sign;
    }
    return chosen ? rv_expr_sum(terms) : rv_expr_int(1);
}

const RvExpr *rv_expr_determinant(RvExprs entries, int side)
{
    return minor_of(entries, side, (1U << side) - 1);
}

RvExprs rv_cramer(RvExprs entries, RvExprs right, const RvExpr *determinant, const RvNum *near)
{
    int n = right.length;
    RvExprs solution = {0};
    for (int j = 0; j < n; j++) {
        RvExprs replaced = {0};
        for (int k = 0; k < n * n; k++)
            rv_append(replaced, k % n == j ? right.at[k / n] : entries.at[k]);
        rv_append(solution, rv_expr_simplify(
                                rv_expr_div(rv_expr_determinant(replaced, n), determinant), near));
    }
    return solution;
}

static int size_of(RvExprs y)
{
    int size = 0;
    RV_EACH (f, y)
        size += (*f)->size;
    return size;
}

/* f multiplied out, as constants times functions of the variable, of which 1 is one. */
static RvLinear terms_of(const RvExpr *f)
{
    RvLinear linear = rv_expr_linear(rv_expr_expand(f), RV_HOLDS_VARIABLE);
    if (!rv_expr_is(linear.rest, 0))
        rv_append(linear.terms, {linear.rest, rv_expr_int(1)});
    return linear;
}

static const RvExpr *by_stretches(const RvSheet *sheet, const RvExpr *f);

static RvExprs plus_multiple(const RvSheet *sheet, RvExprs y, const RvExpr *factor, RvExprs other)
{
    RvExprs sum = {0};
    for (int j = 0; j < y.length; j++)
        rv_append(sum, by_stretches(sheet,
                                    rv_expr_add(rv_expr_expand(y.at[j]),
                                                rv_expr_expand(rv_expr_mul(factor, other.at[j])))));
    return sum;
}

/* Takes from y the multiple of an unforced solution that leaves it shortest. */
static gboolean absorb(const RvSheet *sheet, RvExprs *y, RvExprs unforced)
{
    RvExprs best = *y;
    for (int j = 0; j < y->length; j++) {
        RvLinear own = terms_of(y->at[j]);
        RV_EACH (key, terms_of(unforced.at[j]).terms) {
            RV_EACH (term, own.terms) {
                if (!rv_expr_equal(term->atom, key->atom))
                    continue;
                RvExprs less = plus_multiple(
                    sheet, *y, rv_expr_neg(rv_expr_div(term->coefficient, key->coefficient)),
                    unforced);
                gboolean is_single = terms_of(unforced.at[j]).terms.length == 1 && y->length == 1;
                best = is_single || size_of(less) < size_of(best) ? less : best;
            }
        }
    }
    gboolean has_changed = best.at != y->at;
    *y = best;
    return has_changed;
}

static int printed_size_of(const RvSheet *sheet, RvExprs y)
{
    int size = 0;
    RV_EACH (f, y)
        size += rv_sheet_size(sheet, *f);
    return size;
}

/* In a system, it may take several unforced solutions together to shorten the particular one. */
static gboolean absorb_together(const RvSheet *sheet, RvFamily *family)
{
    gboolean has_changed = FALSE;
    for (int j = 0; j < family->particular.length; j++) {
        RvExprs y = family->particular;
        RV_EACH (unforced, family->basis) {
            RvLinear keys = terms_of(unforced->at[j]);
            RV_EACH (term, terms_of(y.at[j]).terms)
                if (keys.terms.length == 1 && rv_expr_equal(term->atom, keys.terms.at->atom))
                    y = plus_multiple(
                        sheet, y,
                        rv_expr_neg(rv_expr_div(term->coefficient, keys.terms.at->coefficient)),
                        *unforced);
        }
        if (printed_size_of(sheet, y) < printed_size_of(sheet, family->particular)) {
            family->particular = y;
            has_changed = TRUE;
        }
    }
    return has_changed;
}

/* Leaves whole numbers with no common factor, and a first term with no minus sign. */
static gboolean absorb_factor(const RvSheet *sheet, RvExprs *y)
{
    const RvExpr *first = NULL, *outside = rv_expr_int(1);
    RV_EACH (f, *y)
        first = first || rv_expr_is(*f, 0) ? first : *f;
    if (!first)
        return FALSE;
    RV_EACH (factor, rv_expr_factors(first))
        if (y->length == 1 && !((*factor)->holds & RV_HOLDS_VARIABLE))
            outside = rv_expr_mul(outside, *factor);
    const RvNum *common = rv_int(0);
    RV_EACH (f, *y)
        RV_EACH (term, rv_expr_terms(rv_expr_div(*f, outside)))
            common = rv_num_common_factor(common, rv_expr_coefficient(*term));
    outside = rv_expr_scale(outside, common);
    const RvFormula *shown = rv_expr_formula(rv_expr_div(first, outside), sheet->x, 0);
    if ((shown->kind == RV_F_SUM ? shown->parts.at[0] : shown)->kind == RV_F_NEGATION)
        outside = rv_expr_neg(outside);
    RvExprs scaled = {0};
    RV_EACH (f, *y)
        rv_append(scaled, rv_expr_div(*f, outside));
    *y = scaled;
    return !rv_expr_is(outside, 1);
}

static const RvExpr *by_letters(const RvSheet *sheet, const RvExpr *f)
{
    RvNames letters = sheet->problem->symbol_names;
    return letters.length ? rv_expr_collect(f, letters, sheet->keeps_bars ? NULL : sheet->near)
                          : rv_sheet_simplify(sheet, f);
}

/* What each step switches on is simplified by itself, where it is on. */
static const RvExpr *by_stretches(const RvSheet *sheet, const RvExpr *f)
{
    const RvExpr *before = rv_expr_beside(f, NULL, RV_BEFORE), *sum = by_letters(sheet, before);
    RvSheet later = *sheet;
    RV_EACH (at, rv_family_breaks(&(RvFamily){.particular = {&f, 1}})) {
        const RvExpr *after = rv_expr_beside(f, *at, RV_AFTER);
        later.near = rv_num_compare(*at, sheet->near) > 0 ? *at : sheet->near;
        sum = rv_expr_add(
            sum, rv_expr_mul(rv_expr_step_at(*at), by_letters(&later, rv_expr_sub(after, before))));
        before = after;
    }
    return sum;
}

static RvExprs simplified(const RvSheet *sheet, RvExprs y)
{
    RvExprs simple = {0};
    RV_EACH (f, y)
        rv_append(simple, by_stretches(sheet, *f));
    return simple;
}

gboolean rv_family_tidy(const RvSheet *sheet, RvFamily *family)
{
    RvFamily tidy = {.particular = simplified(sheet, family->particular)};
    gboolean has_dropped = FALSE;
    RV_EACH (each, family->basis) {
        RvExprs y = simplified(sheet, *each);
        RV_EACH (earlier, tidy.basis)
            has_dropped |= absorb(sheet, &y, *earlier);
        has_dropped |= absorb_factor(sheet, &y);
        rv_append(tidy.basis, y);
    }
    RV_EACH (unforced, tidy.basis)
        has_dropped |= absorb(sheet, &tidy.particular, *unforced);
    has_dropped |= tidy.particular.length > 1 && absorb_together(sheet, &tidy);
    *family = tidy;
    return has_dropped;
}

RvNames rv_family_name_constants(const RvProblem *problem, const RvFamily *family, char letter)
{
    RvNames names = {0};
    for (int k = 1; names.length < family->basis.length; k++) {
        const char *name = rv_printf("%c%d", letter, k);
        if (rv_names_find(problem->symbol_names, name) < 0 &&
            rv_names_find(problem->unknowns, name) < 0)
            rv_append(names, name);
    }
    return names;
}

const RvExpr *rv_family_unknown(const RvFamily *family, int unknown, RvNames constants)
{
    RvExprs terms = {0};
    for (int k = 0; k < constants.length; k++)
        rv_append(terms,
                  rv_expr_mul(rv_expr_symbol(constants.at[k]), family->basis.at[k].at[unknown]));
    rv_append(terms, family->particular.at[unknown]);
    return rv_expr_sum(terms);
}

static const RvNum *first_break(const RvExpr *f)
{
    RvNums breaks = rv_family_breaks(&(RvFamily){.particular = {&f, 1}});
    return breaks.length ? breaks.at[0] : NULL;
}

const RvFormula *rv_family_formula(const RvSheet *sheet, const RvFamily *family, int unknown,
                                   RvNames constants)
{
    RvFormulas terms = {0};
    for (int k = 0; k < constants.length; k++)
        rv_append(terms, rv_sheet_print(sheet, rv_expr_mul(rv_expr_symbol(constants.at[k]),
                                                           family->basis.at[k].at[unknown])));

    /* Then the letters' terms, the rest, and what each step switches on. */
    RvExprs groups[2] = {{0}, {0}}, switched = {0};
    RV_EACH (term, rv_expr_terms(family->particular.at[unknown])) {
        gboolean has_letter = FALSE;
        RV_EACH (name, sheet->problem->symbol_names)
            has_letter |= rv_expr_holds(*term, rv_expr_symbol(*name));
        RvExprs *group = first_break(*term) ? &switched : &groups[!has_letter];
        rv_append(*group, *term);
    }
    RV_SORT(switched, a, b, rv_num_compare(first_break(*a), first_break(*b)));
    for (int i = 0; i < 2; i++)
        rv_append(terms, rv_sheet_print(sheet, rv_expr_sum(groups[i])));
    RV_EACH (term, switched)
        rv_append(terms, rv_sheet_print(sheet, *term));
    return rv_f_sum(terms);
}

void rv_family_show(const RvSheet *sheet, const RvFamily *family, RvNames constants)
{
    for (int j = 0; j < sheet->problem->shown && sheet->steps; j++)
        rv_sheet_show(sheet, RV_FORMULAS(rv_f_symbol(sheet->problem->unknowns.at[j]),
                                         rv_family_formula(sheet, family, j, constants)));
}

static void list_breaks(const RvExpr *f, RvNums *breaks)
{
    if (rv_expr_is_call(f, RV_HEAVISIDE))
        rv_nums_insert(breaks, rv_switch_place(f));
    RV_EACH (part, f->parts)
        list_breaks(*part, breaks);
}

RvNums rv_family_breaks(const RvFamily *family)
{
    RvNums breaks = {0};
    RV_EACH (f, family->particular)
        list_breaks(*f, &breaks);
    return breaks;
}
