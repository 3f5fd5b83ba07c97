/* The rates are factored, and each factor is solved for a state, which is put into the others. What
 * is left in one state goes to a search of the line, and anything harder to Newton's method. */
#include "core/nonlinear/equilibria.h"

#include "core/nonlinear/isolate.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/simplify.h"

#include <math.h>

enum { MOST_STATES = 12, MOST_BRANCHES = 400, MOST_TURNS = 12 };

typedef struct {
    const RvDynamics *d;
    RvEquilibria *found;
    double low, high; /* where those that repeat are wanted; NaN for the usual few */
    RvNums around;    /* and a point near which they are, with 0 for the states that it lacks */
    int branches;
    gboolean has_failed;
} Search;

/* A case in hand. */
typedef struct {
    Search *search;
    RvExprs equations, at, conditions;
    gboolean is_exact, has_resultant;
    const RvExpr *state, *value; /* to be put in */
} Case;

typedef enum { PLAIN, ALONE, DIVIDING, ROOTED, HARD } Ease;

static RvExprs states_in(const RvDynamics *d, const RvExpr *f)
{
    RvExprs states = {0};
    RV_EACH (state, d->states)
        if (rv_expr_holds(f, *state))
            rv_append(states, *state);
    return states;
}

static gboolean is_same(const RvExpr *a, const RvExpr *b)
{
    const RvExpr *gap = rv_expr_sub(a, b);
    return gap->value ? rv_num_log10_abs(rv_num_midpoint(rv_num_ball(gap->value))) < -30
                      : rv_expr_test_zero(gap, NULL) != RV_NOT_ZERO;
}

static gboolean contains(const RvDynamics *d, const RvEquilibrium *whole, const RvEquilibrium *part)
{
    for (int i = 0; i < whole->at.length; i++)
        if (!is_same(rv_dynamics_put(d, whole->at.at[i], part->at), part->at.at[i]))
            return FALSE;
    return TRUE;
}

static void record(const Case *c)
{
    const RvDynamics *d = c->search->d;
    RvEquilibrium own = {.is_exact = c->is_exact};
    RV_EACH (entry, c->at) {
        const RvExpr *x = (*entry)->value ? *entry : rv_expr_simplify(*entry, NULL);
        if (x->value && !rv_num_is_real(x->value))
            return;
        own.is_family |= rv_dynamics_holds_state(d, x);
        rv_append(own.at, x->value && !c->is_exact
                              ? rv_expr_constant(rv_num_midpoint(rv_num_ball(x->value)))
                              : x);
    }
    RV_EACH (condition, c->conditions) {
        if ((*condition)->value && rv_num_sign((*condition)->value) < 0)
            return;
        if (!(*condition)->value)
            rv_append(own.exists_if, *condition);
    }
    RV_EACH (rate, d->rates) { /* a factor may vanish where another is undefined */
        const RvExpr *there = rv_dynamics_put(d, *rate, own.at);
        if (there->value && (!rv_num_is_real(there->value) || !is_same(there, rv_expr_int(0))))
            return;
    }
    RvEquilibria *found = c->search->found;
    RV_EACH (known, found->list)
        if (contains(d, known, &own))
            return;
    int kept = 0;
    RV_EACH (known, found->list)
        if (!own.is_family || !contains(d, &own, known))
            found->list.at[kept++] = *known;
    found->list.length = kept;
    rv_append(found->list, own);
}

static RvExprs with_state(const Case *c, RvExprs fs)
{
    RvExprs changed = {0};
    RV_EACH (f, fs)
        rv_append(changed, c->state ? rv_expr_substitute(*f, c->state, c->value) : *f);
    return changed;
}

static void solve(gpointer data);

/* A case in which something is undefined has no equilibrium. */
static void branch(Case c, const RvExpr *state, const RvExpr *value)
{
    c.state = state, c.value = value;
    const GError *refusal = c.search->has_failed ? NULL : rv_attempt(solve, &c);
    c.search->has_failed |=
        c.search->branches++ > MOST_BRANCHES || (refusal && refusal->code != RV_FAULT_UNDEFINED);
}

/* Of a value that repeats, those within a period of the origin and half of one of `around`. */
static void branch_on_turns(Case c, const RvExpr *state, const RvExpr *value)
{
    Search *search = c.search;
    const RvExpr *turns = rv_expr_symbol(RV_TURNS), *gap = rv_expr_partial(value, turns);
    if (rv_expr_holds(gap, turns)) { /* they are unevenly spaced, and the first may not exist */
        search->has_failed = TRUE;
        return;
    }
    const RvExpr *first = rv_expr_substitute(value, turns, rv_expr_int(0));
    int index = 0;
    while (!rv_expr_equal(search->d->states.at[index], state))
        index++;
    search->found->repeats = TRUE;
    if (!gap->value || !first->value) {
        search->has_failed |= rv_dynamics_holds_state(search->d, value);
        branch(c, state, first);
        return;
    }
    double period = fabs(rv_num_to_double(gap->value)), offset = rv_num_to_double(first->value),
           middle = index < search->around.length ? rv_num_to_double(search->around.at[index]) : 0;
    double bounds[2][2] = {{-period, period}, {middle - period / 2, middle + period / 2}};
    if (!isnan(search->low))
        bounds[0][0] = search->low, bounds[0][1] = search->high;
    for (int k = 0; k < 2; k++) {
        double from = ceil((bounds[k][0] - offset) / period - 1e-9);
        for (int j = 0;
             j < MOST_TURNS && offset + (from + j) * period <= bounds[k][1] + 1e-9 * period; j++)
            branch(c, state,
                   rv_expr_add(first, rv_expr_constant(rv_num_mul(rv_num_abs(gap->value),
                                                                  rv_num_from_double(from + j)))));
    }
}

/* How easily a factor is solved, and for which state. */
static Ease ease_of(const RvDynamics *d, const RvExpr *factor, const RvExpr **state)
{
    RvExprs states = states_in(d, factor);
    Ease best = HARD;
    *state = states.at[0];
    RV_EACH (each, states) {
        RvExprs c = rv_numerator_in(factor, *each);
        Ease own = c.length == 2 && !rv_dynamics_holds_state(d, c.at[1])            ? PLAIN
                   : c.length == 2                                                  ? DIVIDING
                   : !rv_isolate(factor, rv_expr_int(0), *each, &(RvInversions){0}) ? HARD
                   : states.length == 1                                             ? ALONE
                   : c.length == 3 && rv_dynamics_holds_state(d, c.at[2])           ? HARD
                                                                                    : ROOTED;
        if (own < best || (own == best && own == PLAIN))
            best = own, *state = *each;
    }
    return best;
}

static void solve_factor(Case c, const RvExpr *factor)
{
    Search *search = c.search;
    const RvExpr *state;
    Ease ease = ease_of(search->d, factor, &state);
    RvInversions branches = {0};
    if (ease == PLAIN || ease == DIVIDING) {
        RvExprs line = rv_numerator_in(factor, state);
        branch(c, state, rv_expr_neg(rv_expr_div(line.at[0], line.at[1])));
        c.equations = rv_exprs_joined(c.equations, line);
        if (ease == DIVIDING)
            branch(c, NULL, NULL);
    } else if (ease != HARD && rv_isolate(factor, rv_expr_int(0), state, &branches)) {
        RV_EACH (own, branches) {
            Case next = c;
            next.conditions =
                rv_exprs_joined(c.conditions, rv_exprs_joined(own->real_if, own->holds_if));
            (rv_expr_holds(own->value, rv_expr_symbol(RV_TURNS)) ? branch_on_turns
                                                                 : branch)(next, state, own->value);
        }
    } else if (!(rv_expr_substitute(factor, state, rv_expr_variable())->holds & RV_HOLDS_LETTER)) {
        RvNums roots = {0};
        search->found->is_complete &=
            rv_roots_on_line(rv_expr_substitute(factor, state, rv_expr_variable()), &roots);
        RV_EACH (root, roots) /* a rounded one can't be put into further equations */
            search->has_failed |= c.equations.length > 0 && !rv_num_is_integer(*root);
        RV_EACH (root, roots) {
            Case next = c;
            next.is_exact &= rv_num_is_integer(*root);
            branch(next, state, rv_expr_constant(*root));
        }
    } else {
        search->has_failed = TRUE;
    }
}

/* FALSE if f is zero whatever the states are. */
static gboolean list_factors(const RvDynamics *d, const RvExpr *f, RvExprs *factors)
{
    RV_EACH (factor, rv_expr_factorise(f)) {
        if (rv_expr_is(*factor, 0))
            return FALSE;
        RV_EACH (part, rv_expr_factors(*factor))
            if (rv_dynamics_holds_state(d, rv_expr_base(*part)) &&
                !rv_expr_is_call(*part, RV_EXP) && !rv_expr_looks_negative(rv_expr_exponent(*part)))
                rv_append(*factors, rv_expr_base(*part));
    }
    return TRUE;
}

/* Two polynomials in two states are joined by their resultant, which holds only one. */
static gboolean eliminate(Case c, RvExprs pair)
{
    RvExprs states =
        states_in(c.search->d, rv_expr_node((RvExpr){.kind = RV_X_SUM, .parts = pair}));
    if (states.length != 2 || rv_numerator_in(pair.at[0], states.at[1]).length < 2 ||
        rv_numerator_in(pair.at[1], states.at[1]).length < 2)
        return FALSE;
    const RvExpr *resultant = rv_eliminate(pair.at[0], pair.at[1], states.at[1]);
    if (rv_expr_is(resultant, 0))
        return FALSE;
    c.equations = rv_exprs_joined(RV_EXPRS(resultant), pair), c.has_resultant = TRUE;
    branch(c, NULL, NULL);
    return TRUE;
}

static void solve(gpointer data)
{
    Case c = *(const Case *)data;
    const RvDynamics *d = c.search->d;
    c.at = with_state(&c, c.at), c.conditions = with_state(&c, c.conditions);
    RvExprs open = {0}, easiest = {0};
    Ease least = HARD + 1;
    int chosen = 0;
    RV_EACH (equation, with_state(&c, c.equations)) {
        RvExprs factors = {0};
        if ((*equation)->value ? rv_expr_is(*equation, 0) : !list_factors(d, *equation, &factors))
            continue;
        Ease ease = PLAIN;
        const RvExpr *state;
        RV_EACH (factor, factors) {
            Ease own = ease_of(d, *factor, &state);
            ease = MAX(ease, own);
        }
        if (ease < least || factors.length == 0)
            least = ease, easiest = factors, chosen = open.length;
        rv_append(open, *equation);
    }
    if (least == HARD && open.length == 2 && !c.has_resultant && eliminate(c, open))
        return;
    c.equations = (RvExprs){0};
    for (int k = 0; k < open.length; k++)
        if (k != chosen)
            rv_append(c.equations, open.at[k]);
    if (open.length == 0)
        record(&c);
    RV_EACH (factor, easiest)
        solve_factor(c, *factor);
}

static void scatter(gpointer data)
{
    const Search *search = data;
    rv_roots_scattered(search->d, search->found);
}

static int compare_places(const RvEquilibrium *a, const RvEquilibrium *b)
{
    for (int i = 0; i < a->at.length; i++) {
        const RvNum *x = a->at.at[i]->value, *y = b->at.at[i]->value;
        int order = x && y ? rv_num_compare(rv_num_ball(x), y) : !x - !y;
        if (order)
            return order;
    }
    return 0;
}

static const RvEquilibria *find_all(const RvDynamics *d, double low, double high, RvNums around)
{
    RvEquilibria *found = rv_new(RvEquilibria, 1);
    if (!d->is_autonomous || d->states.length > MOST_STATES)
        return found;
    Search search = {d, found, low, high, around, 0, FALSE};
    found->is_complete = TRUE;
    branch((Case){&search, d->rates, d->states, .is_exact = TRUE}, NULL, NULL);
    if (search.has_failed)
        *found = (RvEquilibria){0};
    if (search.has_failed && d->initial.length > 0)
        rv_attempt(scatter, &search);
    RV_SORT(found->list, a, b, compare_places(a, b));
    RV_EACH (own, found->list)
        rv_equilibrium_classify(d, found, own);
    return found;
}

const RvEquilibria *rv_equilibria_between(const RvDynamics *d, double low, double high)
{
    return find_all(d, low, high, d->initial);
}

const RvEquilibria *rv_dynamics_equilibria(const RvDynamics *d)
{
    if (!d->equilibria) {
        RvArena *scratch = rv_arena_switch(d->home);
        ((RvDynamics *)d)->equilibria = rv_equilibria_between(d, NAN, NAN);
        rv_arena_switch(scratch);
    }
    return d->equilibria;
}

const RvEquilibrium *rv_dynamics_chosen(const RvDynamics *d)
{
    RvNums near = d->problem->near;
    if (near.length == 0)
        return NULL;
    const RvEquilibria *all = rv_dynamics_equilibria(d);
    double least = INFINITY;
    const RvEquilibrium *nearest = NULL;
    RV_EACH (own, (all->repeats ? find_all(d, NAN, NAN, near) : all)->list) {
        double gap = own->values.length ? 0 : INFINITY;
        for (int i = 0; i < MIN(near.length, own->values.length); i++)
            gap = hypot(gap, rv_num_to_double(own->values.at[i]) - rv_num_to_double(near.at[i]));
        if (gap < least)
            least = gap, nearest = own;
    }
    return nearest;
}
