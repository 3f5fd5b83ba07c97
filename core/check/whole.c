/* The solutions of a linear problem are a flat family. A proposal that lies in it is all of it if
 * its constants can take it anywhere in as many independent directions. */
#include "core/check/hearing.h"

#include "core/kinds/nonlinear/nonlinear.h"
#include "core/nonlinear/isolate.h"

enum { RANK_BITS = 1024 };

/* How many of the constants' effects are independent, at values in general position. */
static int rank_in(const RvHearing *hearing, RvExprs unknowns, RvNames constants)
{
    RvNames letters = {0};
    RV_EACH (y, unknowns)
        rv_expr_list_letters(*y, &letters);
    long bits = rv_set_precision(RANK_BITS);
    const RvValues *values = NULL;
    for (int k = 0; k < letters.length; k++)
        values =
            rv_values_with(letters.at[k], rv_num_ball(rv_ratio(37 + 16 * k, 101 + 6 * k)), values);
    RvMatrix *effects = rv_matrix_new(unknowns.length * hearing->points.length, constants.length);
    for (int c = 0; c < constants.length; c++) {
        for (int j = 0; j < unknowns.length; j++) {
            const RvExpr *effect = rv_expr_partial(unknowns.at[j], rv_expr_symbol(constants.at[c]));
            for (int i = 0; i < hearing->points.length; i++)
                RV_ENTRY(effects, i * unknowns.length + j, c) = rv_num_ball(
                    rv_expr_value(rv_expr_compose(effect, rv_expr_constant(hearing->points.at[i])),
                                  values, FALSE));
        }
    }
    int rank = constants.length ? rv_matrix_rank(effects) : 0;
    rv_set_precision(bits);
    return rank;
}

static gboolean all_vanish(const RvHearing *hearing, RvExprs fs)
{
    RV_EACH (f, fs)
        if (!rv_expr_test_zero(*f, hearing->sheet.near))
            return FALSE;
    return TRUE;
}

static RvExprs partials(RvExprs fs, const char *name)
{
    RvExprs slopes = {0};
    RV_EACH (f, fs)
        rv_append(slopes, rv_expr_partial(*f, rv_expr_symbol(name)));
    return slopes;
}

static RvExprs with(RvExprs fs, const char *name, const RvExpr *value)
{
    RvExprs changed = {0};
    RV_EACH (f, fs)
        rv_append(changed, rv_expr_substitute(*f, rv_expr_symbol(name), value));
    return changed;
}

/* Whether fs is of the first degree in this constant and the `others` together. */
static gboolean is_linear(const RvHearing *hearing, RvExprs fs, const char *name, RvNames others)
{
    RvExprs slopes = partials(fs, name);
    RV_EACH (other, others)
        if (!all_vanish(hearing, partials(slopes, *other)))
            return FALSE;
    return all_vanish(hearing, partials(slopes, name));
}

/* Whether fs holds it as the φ of A cos(x + φ), for an A among the `amplitudes`, which it takes. */
static gboolean is_phase(const RvHearing *hearing, RvExprs fs, const char *name,
                         RvNames *amplitudes)
{
    RvExprs slopes = partials(fs, name), turned = partials(partials(slopes, name), name);
    for (int j = 0; j < fs.length; j++)
        turned.at[j] = rv_expr_add(turned.at[j], slopes.at[j]);
    RV_EACH (amplitude, *amplitudes) {
        if (*amplitude && all_vanish(hearing, turned) &&
            all_vanish(hearing, with(slopes, *amplitude, rv_expr_int(0)))) {
            *amplitude = NULL;
            return TRUE;
        }
    }
    return FALSE;
}

/* The rank in the constants whose effects are unbounded both ways: factors, the phases that go with
 * them, and the C of ln(Ct). */
static int flat_rank(const RvHearing *hearing, RvExprs unknowns)
{
    RvNames flat = {0}, amplitudes = {0}, rest = {0};
    RV_EACH (name, hearing->proposal->constants) {
        RvExprs stretched = with(unknowns, *name, rv_expr_call(RV_EXP, rv_expr_symbol(*name)));
        if (!is_linear(hearing, unknowns, *name, flat)) {
            if (!is_linear(hearing, stretched, *name, flat)) {
                rv_append(rest, *name);
                continue;
            }
            unknowns = stretched;
        }
        rv_append(flat, *name);
        rv_append(amplitudes, *name);
    }
    RV_EACH (name, rest)
        if (is_phase(hearing, unknowns, *name, &amplitudes))
            rv_append(flat, *name);
    return rank_in(hearing, unknowns, flat);
}

static const char *count_constants(int count)
{
    return count == 1 ? _("1 constant") : rv_printf(_("%d constants"), count);
}

static const char *describe_shortfall(int has, int rank, int needed)
{
    const char *own = has == 0      ? _("it has none")
                      : has == rank ? rv_printf(_("it has only %d"), has)
                      : rank == 0   ? _("its own have no effect")
                                    : rv_printf(_("its %d do the work of %d"), has, rank);
    return rv_printf(_("But the general solution needs %s, and %s."), count_constants(needed), own);
}

/* Whether it is shown that no value of the one constant makes the proposal y. */
static gboolean misses(const RvHearing *hearing, const RvExpr *y)
{
    const RvExpr *constant = rv_expr_symbol(hearing->proposal->constants.at[0]),
                 *gap = rv_expr_sub(hearing->unknowns.at[0], y);
    RvInversions values = {0};
    if (rv_numerator_in(gap, constant).length != 1 &&
        !rv_isolate(gap, rv_expr_int(0), constant, &values))
        return FALSE;
    RV_EACH (each, values)
        if (rv_expr_test_zero(rv_expr_derivative(each->value), hearing->sheet.near))
            return FALSE;
    return !rv_expr_test_zero(gap, hearing->sheet.near);
}

/* A nonlinear equation's family is right though it lacks some solutions, as a textbook's does. */
static void mention_lost(gpointer data)
{
    RvHearing *hearing = data;
    RV_EACH (lost, rv_nonlinear_losable(hearing->solved)) {
        const RvExpr *y = rv_expr_substitute(*lost, rv_expr_symbol(RV_TURNS), rv_expr_int(1));
        if (misses(hearing, y))
            rv_hearing_find(hearing, RV_RIGHT,
                            rv_printf(_("No value of its constant gives the solution %s = %s."),
                                      hearing->problem->unknowns.at[0],
                                      rv_sheet_text(&hearing->sheet, y)),
                            NULL);
    }
}

void rv_try_family(RvHearing *hearing)
{
    const RvSolved *solved = hearing->solved;
    int needed = 0;
    RV_EACH (name, solved->constants)
        needed += rv_names_find(solved->problem->symbol_names, *name) < 0;
    hearing->satisfies = TRUE;
    if (solved->solution && solved->solution->status == RV_STATUS_UNDERDETERMINED) {
        rv_hearing_find(hearing, RV_PARTIAL, _("But a whole function is free in the solution."),
                        NULL);
        return;
    }
    if (hearing->proposal->constants.length == 1)
        rv_attempt(mention_lost, hearing);
    if (needed == 0)
        return;
    RvExprs unknowns = hearing->unknowns;
    RvNames constants = hearing->proposal->constants;
    int rank = rank_in(hearing, unknowns, constants);
    if (rank < needed)
        rv_hearing_find(hearing, RV_PARTIAL, describe_shortfall(constants.length, rank, needed),
                        NULL);
    else if (flat_rank(hearing, unknowns) < needed)
        rv_hearing_find(hearing, RV_UNDECIDED,
                        _("But a constant in it is no plain factor, so it may miss solutions, as "
                          "e^(t + C) misses the negative ones. Write it as in C e^t."),
                        NULL);
    else
        rv_hearing_find(hearing, RV_RIGHT,
                        needed == 1 ? _("Its constant gives every solution.")
                                    : _("Its constants give every solution."),
                        NULL);
}
