/* Stating a closed form: its formula, where it holds and how it was checked. */
#include "core/closed/closed.h"
#include "core/explain/writer.h"

const RvFormula *rv_closed_formula(const RvClosed *closed, int unknown, char letter, int digits)
{
    RvSheet sheet = rv_sheet_new(closed->problem, closed->near, NULL);
    sheet.digits = digits;
    sheet.stand_ins = closed->stand_ins;
    return rv_family_formula(&sheet, &closed->family, unknown,
                             rv_family_name_constants(closed->problem, &closed->family, letter));
}

static const RvFormula *end_formula(RvEnd end)
{
    return rv_expr_formula(end.at, NULL, end.is_approximate ? RV_SHOWN_DIGITS : 0);
}

typedef struct {
    const RvClosed *closed;
    gboolean holds;
} FarSide;

static void try_far_side(gpointer data)
{
    FarSide *side = data;
    const RvClosed *closed = side->closed;
    gboolean is_left = closed->interval.from.at != NULL;
    const RvExpr *end = (is_left ? closed->interval.from : closed->interval.to).at;
    RvSheet sheet =
        rv_sheet_new(closed->problem, rv_num_add(end->value, rv_int(is_left ? -1 : 1)), NULL);
    RvDomain there = rv_family_interval(&sheet, &closed->family);
    side->holds = !there.is_undetermined && !(is_left ? there.from : there.to).at &&
                  rv_domain_approach(there, end->value) == (is_left ? -1 : 1) &&
                  rv_family_check(&sheet, &closed->family, there);
}

/* Whether a general solution on a half-line is one on the other half too. */
static gboolean holds_on_far_side(const RvClosed *closed)
{
    RvEnd from = closed->interval.from, to = closed->interval.to, end = from.at ? from : to;
    FarSide side = {closed, FALSE};
    if (closed->problem->conditions.length == 0 && !from.at != !to.at && end.at->value &&
        !end.is_approximate && rv_family_breaks(&closed->family).length == 0)
        rv_attempt(try_far_side, &side);
    return side.holds;
}

/* An integral from `near` can't pass a singular point. */
static const char *describe_interval(const RvClosed *closed, gboolean has_integral)
{
    const char *name = closed->problem->variable;
    const RvFormula *x = rv_f_symbol(name);
    RvEnd from = closed->interval.from, to = closed->interval.to;
    if (closed->interval.is_undetermined)
        return rv_printf(_("It holds from %s = %s up to the nearest singular point."), name,
                         rv_formula_text(rv_num_formula(closed->near, 0)));
    if (!from.at && !to.at)
        return rv_printf(_("It holds for all %s."), name);
    const RvFormula *range =
        !to.at ? rv_f_relation(x, ">", end_formula(from))
        : !from.at
            ? rv_f_relation(x, "<", end_formula(to))
            : rv_f_node(RV_F_RELATION, "<", 0, RV_FORMULAS(end_formula(from), x, end_formula(to)));
    if (!has_integral && holds_on_far_side(closed))
        return rv_printf(
            _("It holds for %s, and separately for %s."), rv_formula_text(range),
            rv_formula_text(rv_f_relation(x, to.at ? ">" : "<", end_formula(to.at ? to : from))));
    return rv_printf(from.is_approximate || to.is_approximate ? _("It holds for about %s.")
                                                              : _("It holds for %s."),
                     rv_formula_text(range));
}

static gboolean survives_rounding(const RvExpr *f)
{
    if (f->value)
        return rv_num_is_rational(f->value) &&
               rv_num_equal(f->value, rv_num_round(f->value, RV_SHOWN_DIGITS));
    RV_EACH (part, f->parts)
        if (!survives_rounding(*part))
            return FALSE;
    return f->holds != 0;
}

typedef struct {
    const RvClosed *closed;
    int unknown;
    char letter;
} Line;

/* A text in decimals gets them back, where they are exact. */
static const RvFormula *write_line(const RvWriter *w, gconstpointer data)
{
    const Line *line = data;
    const RvClosed *closed = line->closed;
    gboolean in_decimals =
        rv_problem_has_decimals(closed->problem) && closed->stand_ins.length == 0 &&
        survives_rounding(rv_family_unknown(
            &closed->family, line->unknown,
            rv_family_name_constants(closed->problem, &closed->family, line->letter)));
    return rv_closed_formula(closed, line->unknown, line->letter,
                             in_decimals ? RV_SHOWN_DIGITS : w->digits);
}

void rv_closed_show(RvSteps *steps, const RvClosed *closed, char letter, const char *remark)
{
    const RvProblem *problem = closed->problem;
    if (closed->is_impossible) {
        rv_steps_add(steps, _("No solution"),
                     _("No member of the general solution meets the conditions."));
        RvSheet sheet = rv_sheet_new(problem, closed->near, steps);
        rv_family_show(&sheet, &closed->family,
                       rv_family_name_constants(problem, &closed->family, 'C'));
        return;
    }
    gboolean has_integral = FALSE;
    for (int j = 0; j < problem->shown; j++)
        has_integral |= rv_formula_holds(rv_closed_formula(closed, j, letter, 0), RV_F_INTEGRAL);
    GString *sentence = g_string_append(rv_string_new(), describe_interval(closed, has_integral));
    if (has_integral)
        g_string_append(sentence, _(" No closed form was found for the integral."));
    if (closed->check == RV_ZERO_AT_SAMPLES)
        g_string_append(sentence, _(" It was checked by substitution to thirty digits at several "
                                    "points, and not symbolically."));
    if (remark)
        g_string_append_printf(sentence, " %s", remark);
    rv_steps_add(steps,
                 problem->conditions.length == 0 && closed->family.basis.length > 0
                     ? _("General solution")
                     : _("Solution"),
                 sentence->str);
    RvStep *step = &steps->items.at[steps->items.length - 1];
    step->badge = _("checked");
    step->plot_remark_length = remark ? strlen(remark) + 1 : 0;
    RvWriter w = rv_writer_for_names(steps, problem);
    for (int j = 0; j < problem->shown; j++)
        rv_show_readably(&w, rv_f_symbol(problem->unknowns.at[j]), write_line,
                         &(Line){closed, j, letter});
}
