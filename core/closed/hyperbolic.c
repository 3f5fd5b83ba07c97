/* Boundary problems in sinh and cosh.
 *
 * sinh 1 would be worked out to (e − 1/e)/2 at once. So each rate is a letter while the conditions
 * are fitted, and the sheet puts its value back without working the functions out. */
#include "core/closed/closed.h"

/* The real r of e^(rx), or NULL. */
static const RvNum *rate_of(const RvExpr *f)
{
    f = rv_expr_without_coefficient(f);
    const RvNum *rate =
        rv_expr_is_call(f, RV_EXP) ? rv_expr_derivative(f->parts.at[0])->value : NULL;
    return rate && rv_num_is_real(rate) ? rate : NULL;
}

/* A function of r times a distance. */
typedef struct {
    RvFunction function;
    const RvExpr *distance;
} Choice;

typedef struct {
    Choice first, second;
} Pair;

typedef RV_ARRAY(Pair) Pairs;

static const RvExpr *distance(const RvNum *from, int direction)
{
    return rv_expr_scale(rv_expr_sub(rv_expr_variable(), rv_expr_constant(from)),
                         rv_int(direction));
}

/* Each of the two meeting one end's condition with 0; about the first point; and about the middle.
 */
static Pairs candidates(const RvProblem *problem)
{
    const RvProbe *first = NULL, *last = NULL;
    RV_EACH (condition, problem->conditions) {
        RV_EACH (probe, condition->probes) {
            first = !first || rv_num_compare(probe->point, first->point) < 0 ? probe : first;
            last = !last || rv_num_compare(probe->point, last->point) > 0 ? probe : last;
        }
    }
    Pairs pairs = {0};
    if (!first || rv_num_equal(first->point, last->point))
        return pairs;
    const RvExpr *onward = distance(first->point, 1),
                 *middle = distance(rv_num_scale(rv_num_add(first->point, last->point), 1, 2), 1);

    rv_append(pairs, {{last->order % 2 ? RV_COSH : RV_SINH, distance(last->point, -1)},
                      {first->order % 2 ? RV_COSH : RV_SINH, onward}});
    rv_append(pairs, {{RV_COSH, onward}, {RV_SINH, onward}});
    rv_append(pairs, {{RV_COSH, middle}, {RV_SINH, middle}});
    return pairs;
}

static RvExprs chosen(Choice choice, const RvExpr *rate)
{
    return rv_expr_factors(rv_expr_call(choice.function, rv_expr_mul(rate, choice.distance)));
}

/* Gives the sheet the letters that stand for the rates. */
static RvFamily rewritten(RvSheet *sheet, const RvFamily *general, Pair pair)
{
    RvFamily family = {.particular = general->particular};
    RV_EACH (y, general->basis)
        rv_append(family.basis, *y);
    RV_EACH (rising, family.basis) {
        RV_EACH (falling, family.basis) {
            const RvNum *r = rate_of(rising->at[0]), *opposite = rate_of(falling->at[0]);
            if (!r || !opposite || rv_num_sign(r) <= 0 || !rv_num_is_zero(rv_num_add(r, opposite)))
                continue;
            const RvExpr *letter = rv_expr_symbol(rv_printf("ϱ%d", sheet->stand_ins.length));
            rv_append(sheet->stand_ins, {letter, r});
            *rising = chosen(pair.first, letter);
            *falling = chosen(pair.second, letter);
        }
    }
    return family;
}

static gboolean is_hyperbolic(const RvExpr *f)
{
    RV_EACH (part, f->parts)
        if (is_hyperbolic(*part))
            return TRUE;
    return f->holds & RV_HOLDS_VARIABLE &&
           (rv_expr_is_call(f, RV_SINH) || rv_expr_is_call(f, RV_COSH));
}

/* Puts the solution in `closed`, and returns the size of its formula; or G_MAXINT if there is none.
 */
static int fit(const RvSheet *plain, const RvFamily *general, Pair pair, RvClosed *closed)
{
    RvSheet sheet = *plain;
    RvFamily family = rewritten(&sheet, general, pair);
    if (sheet.stand_ins.length == 0)
        return G_MAXINT;
    rv_sheet_step(&sheet, _("Choose sinh and cosh"),
                  _("They are combinations of a growing and a decaying mode, and take plain values "
                    "at the ends."));
    rv_family_show(&sheet, &family, rv_family_name_constants(sheet.problem, &family, 'C'));
    if (rv_family_fit(&sheet, &family, (RvDomain){0}) != RV_FIT_DONE || family.basis.length > 0)
        return G_MAXINT;
    closed->family = family;
    closed->stand_ins = sheet.stand_ins;
    return is_hyperbolic(family.particular.at[0]) ? rv_sheet_size(&sheet, family.particular.at[0])
                                                  : G_MAXINT;
}

gboolean rv_closed_fit_hyperbolic(const RvSheet *sheet, RvClosed *closed)
{
    RvSheet silent = rv_sheet_silent(sheet);
    RvFamily general = closed->family;
    const Pair *choice = NULL;
    int least = G_MAXINT;
    silent.digits = 0;
    rv_family_tidy(sheet, &general);
    RV_EACH (pair, candidates(sheet->problem)) {
        int size = fit(&silent, &general, *pair, closed);
        if (size < least - least / 4) /* an earlier pair is the more usual */
            least = size, choice = pair;
    }
    return choice && fit(sheet, &general, *choice, closed) < G_MAXINT;
}
