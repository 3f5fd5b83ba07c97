/* What a solution does, in words. */
#include "core/engine/fit.h"
#include "core/engine/modes.h"
#include "core/kinds/constant/constant.h"
#include "core/methods/working.h"

#include <math.h>

enum { SAID_DIGITS = 4, MOST_PERIODS_SAID = 3 };

/* A root of the unforced solutions, which for a real equation stands for its conjugate too. */
typedef struct {
    const RvNum *root; /* a ball */
    RvFactor factor;
} Mode;

/* The modes that outgrow the others: those of the greatest Re r or |r|, and among them of the
 * highest multiplicity. */
typedef struct {
    RV_ARRAY(Mode) modes;
    const RvNum *height; /* Re r, or |r| − 1 */
} Leaders;

static const RvPoly *unforced_operator(const RvSolution *solution, int unknown)
{
    const RvSignal *forcing;
    return rv_solution_single_equation(solution, unknown, &forcing);
}

/* A system's root counts as often as it does in some unknown's own equation. */
static RvFactors natural_factors(const RvSolution *solution)
{
    gboolean may_differ = solution->problem->shown < solution->operators.columns;
    RV_EACH (factor, solution->factors)
        may_differ |= factor->power > 1 && solution->operators.columns > 1;
    if (!may_differ)
        return solution->factors;
    const RvPoly *least = rv_poly_int(1);
    for (int j = 0; j < solution->problem->shown; j++)
        least = rv_poly_lcm(least, unforced_operator(solution, j));
    return rv_poly_factor(least);
}

static void enter(Leaders *leaders, Mode mode, const RvNum *height)
{
    int lead = leaders->height ? rv_num_compare(height, leaders->height) : 1;
    lead = lead ? lead : mode.factor.power - leaders->modes.at->factor.power;
    if (lead > 0)
        *leaders = (Leaders){.height = height};
    if (lead >= 0)
        rv_append(leaders->modes, mode);
}

static Leaders leaders_of(const RvSolution *solution)
{
    Leaders leaders = {0};
    RV_EACH (factor, natural_factors(solution)) {
        if (factor->power == 0)
            continue;
        RV_EACH (placed, rv_placed_roots(solution->calculus, factor->base))
            if (!rv_poly_is_real(factor->base) || rv_num_sign(rv_num_im(placed->root)) >= 0)
                enter(&leaders, (Mode){placed->root, *factor}, placed->height);
    }
    return leaders;
}

/* The root itself if it is that of a linear factor or one of a complex pair; else its ball. */
static const RvNum *plainest_root(const Mode *mode)
{
    const RvPoly *base = mode->factor.base;
    if (rv_poly_degree(base) == 1)
        return rv_num_neg(rv_poly_coefficient(base, 0));
    if (rv_poly_degree(base) > 2 || !rv_poly_is_real(base) || rv_num_is_real(mode->root))
        return mode->root;
    const RvNum *centre = rv_num_scale(rv_poly_coefficient(base, 1), -1, 2);
    const RvNum *square = rv_num_sub(rv_poly_coefficient(base, 0), rv_num_mul(centre, centre));
    return rv_num_addmul(centre, rv_num_i(), rv_num_sqrt(square));
}

/* A short rational, or such a multiple of π, is said exactly, and anything else is rounded. */
static const RvFormula *said_number(const RvSolution *solution, const RvNum *x, int digits,
                                    gboolean *is_rounded)
{
    enum { LONGEST_EXACT = 9 };
    const RvFormula *exact = rv_num_is_exact(x) && (rv_num_is_rational(x) ||
                                                    rv_num_is_rational(rv_num_div(x, rv_num_pi())))
                                 ? rv_num_formula(x, 0)
                                 : NULL;
    if (exact && rv_problem_has_decimals(solution->problem))
        exact = rv_formula_in_decimals(exact);
    *is_rounded = !exact || rv_formula_size(exact) > LONGEST_EXACT;
    return *is_rounded ? rv_num_formula(x, digits) : exact;
}

static const char *hedged(const RvFormula *formula, gboolean is_rounded)
{
    return is_rounded ? rv_printf(_("about %s"), rv_formula_text(formula))
                      : rv_formula_text(formula);
}

static const RvFormula *variable_power(const RvSolution *solution, int exponent)
{
    return rv_f_pow_int(rv_f_symbol(solution->problem->variable), exponent);
}

static const char *rate_text(const RvSolution *solution, const Leaders *leaders)
{
    const Mode *mode = leaders->modes.at;
    const RvNum *root = plainest_root(mode);
    const RvFormula *x = variable_power(solution, 1), *growth;
    gboolean is_rounded;
    if (solution->calculus == RV_CONTINUOUS) {
        growth = rv_f_exp(
            rv_f_over(said_number(solution, rv_num_re(root), SAID_DIGITS, &is_rounded), x));
    } else {
        int digits = SAID_DIGITS + (int)CLAMP(-rv_num_log10_abs(leaders->height) - 1, 0, 30);
        growth = rv_f_pow(said_number(solution, rv_num_abs(root), digits, &is_rounded), x);
    }
    return hedged(rv_f_mul(variable_power(solution, mode->factor.power - 1), growth), is_rounded);
}

static gboolean is_forgetful(const RvSolution *solution, const Leaders *leaders)
{
    return solution->calculus == RV_DISCRETE &&
           rv_poly_equal(leaders->modes.at->factor.base, rv_poly_xi(1));
}

static const char *stability(const RvSolution *solution, const Leaders *leaders)
{
    int sign = rv_num_sign(leaders->height), power = leaders->modes.at->factor.power;
    if (is_forgetful(solution, leaders))
        return _("Stable: the starting values are forgotten after finitely many steps.");
    if (sign < 0)
        return rv_printf(_("Stable: unforced solutions decay, the slowest at the rate of %s."),
                         rate_text(solution, leaders));
    if (sign > 0)
        return rv_printf(_("Unstable: the fastest unforced solutions grow at the rate of %s."),
                         rate_text(solution, leaders));
    if (power > 1)
        return rv_printf(_("Unstable: a repeated root on the edge of the stable region lets "
                           "unforced solutions grow at the rate of %s."),
                         rv_formula_text(variable_power(solution, power - 1)));
    return _("Marginally stable: unforced solutions stay bounded, but not all decay.");
}

static const char *damping(const RvSolution *solution)
{
    const RvPoly *p = solution->characteristic;
    if (solution->calculus != RV_CONTINUOUS || rv_poly_degree(p) != 2 || !rv_poly_is_real(p) ||
        solution->problem->shown > 1)
        return NULL;
    const RvNum *b = rv_poly_coefficient(p, 1), *c = rv_poly_coefficient(p, 0);
    if (rv_num_sign(c) <= 0 || rv_num_sign(b) < 0)
        return NULL;
    if (rv_num_is_zero(b))
        return _("Undamped.");
    int excess = rv_num_compare(rv_num_mul(b, b), rv_num_scale(c, 4, 1));
    return excess < 0 ? _("Underdamped.") : excess > 0 ? _("Overdamped.") : _("Critically damped.");
}

static const char *period_text(const RvSolution *solution, const Mode *mode)
{
    const RvNum *root = plainest_root(mode), *turn = rv_num_im(root);
    if (solution->calculus == RV_DISCRETE) {
        turn = rv_num_is_exact(root)
                   ? rv_num_known_angle(rv_num_div(rv_num_re(root), rv_num_abs(root)))
                   : NULL;
        const RvNum *principal = rv_num_abs(rv_num_im(rv_num_log(mode->root)));
        turn = turn && rv_num_equal(turn, principal) ? turn : principal;
    }
    gboolean is_rounded;
    const RvFormula *period =
        said_number(solution, rv_num_abs(rv_num_div(rv_num_scale(rv_num_pi(), 2, 1), turn)),
                    SAID_DIGITS, &is_rounded);
    return hedged(period, is_rounded);
}

static const char *oscillation(const RvSolution *solution, const Leaders *leaders)
{
    int count = leaders->modes.length, waves = 0;
    const Mode *first = leaders->modes.at;
    RV_EACH (mode, leaders->modes)
        waves += !rv_num_is_real(mode->root);
    if (count == 1 && waves == 1)
        return rv_printf(_("The dominant unforced mode oscillates with period %s."),
                         period_text(solution, first));
    if (count == 1)
        return solution->calculus == RV_DISCRETE && rv_num_sign(first->root) < 0
                   ? _("The dominant unforced mode alternates in sign.")
                   : NULL;
    if (waves < count || count > MOST_PERIODS_SAID)
        return _("No one unforced mode dominates.");
    const char *periods = period_text(solution, first);
    for (int i = 1; i < count - 1; i++)
        periods = rv_printf("%s, %s", periods, period_text(solution, first + i));
    return rv_printf(
        _("No one unforced mode dominates: the strongest oscillate with periods %s and %s."),
        periods, period_text(solution, first + count - 1));
}

/* The highest multiplicity in p of any root of the square-free `base`. */
static int power_in(const RvPoly *p, const RvPoly *base)
{
    int power = 0;
    for (; rv_poly_degree(base = rv_poly_gcd(p, base)) > 0; power++)
        p = rv_poly_quotient(p, base);
    return power;
}

/* The power of the variable that a mode of the forcing gains in the solution, where no starting
 * values could account for it. */
static int gain_of(const RvSolution *solution, const RvPoly *base)
{
    int driven = 0, gain = 0;
    RV_EACH (f, solution->forcing)
        driven = MAX(driven, power_in(rv_signal_annihilator(*f), base));
    for (int j = 0; driven > 0 && j < solution->problem->shown; j++) {
        const RvSignal *y = solution->particular.at[j];
        int found =
            power_in(rv_signal_annihilator(solution->swells ? y : rv_signal_modes(y, base)), base);
        if (found - driven > gain && found > power_in(unforced_operator(solution, j), base))
            gain = found - driven;
    }
    return gain;
}

/* A constant input to an integrator or a sum gains a power too, but no one calls it resonance. */
static const char *resonance(const RvSolution *solution)
{
    const RvPoly *drift = rv_poly_linear(rv_int(solution->calculus == RV_DISCRETE));
    int count = 0, least = G_MAXINT, most = 0;
    RV_EACH (factor, solution->factors) {
        if (factor->power == 0 || rv_poly_equal(factor->base, drift) ||
            rv_poly_valuation(factor->base) > 0)
            continue;
        int gain = gain_of(solution, factor->base);
        if (gain > 0)
            count++, least = MIN(least, gain), most = MAX(most, gain);
    }
    if (count == 0)
        return NULL;
    return rv_printf(
        count == 1 ? _("Resonant: the forcing matches a natural mode, and gains a factor %s.")
        : least == most
            ? _("Resonant: the forcing matches natural modes, and gains a factor %s in each.")
            : _("Resonant: the forcing matches natural modes, and gains factors of up to %s."),
        rv_formula_text(variable_power(solution, most)));
}

const char *rv_describe_behaviour(const RvSolution *solution)
{
    if (solution->status == RV_STATUS_NONE || !solution->characteristic ||
        rv_poly_degree(solution->characteristic) < 1 ||
        !rv_conditions_are_initial(solution->problem))
        return NULL;
    Leaders leaders = leaders_of(solution);
    if (leaders.modes.length == 0)
        return NULL;
    const char *sentences[] = {damping(solution), resonance(solution),
                               stability(solution, &leaders), oscillation(solution, &leaders)};
    GString *text = rv_string_new();
    for (gsize i = 0; i < G_N_ELEMENTS(sentences); i++)
        if (sentences[i])
            g_string_append_printf(text, "%s%s", text->len ? " " : "", sentences[i]);
    return text->str;
}
