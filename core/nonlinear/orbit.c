#include "core/base/limits.h"
#include "core/nonlinear/precise.h"

#include <math.h>

enum { MOST_EXACT_TERMS = 5000, STEPS_PER_ROOM = 64, SHORT_BITS = 512 };

struct RvOrbit {
    const RvDynamics *d;
    RV_ARRAY(RvNums) exact; /* the first states */
    gboolean has_swollen;

    /* The state in balls that was reached last, which lives in the first room. */
    long bits, steps;
    RvNums state;
    RvArena *rooms[2], *home;

    long most_bits, most_steps;
    long failure;     /* the number of steps after which there is no real term; or G_MAXLONG */
    gboolean is_huge; /* the last term is, which may be why */
    long horizon;     /* about how many steps the most bits would last */
    const char *excuse;
};

RvOrbit *rv_orbit_new(const RvDynamics *d, long most_bits, long most_steps)
{
    RvOrbit *orbit = rv_new(RvOrbit, 1);
    *orbit = (RvOrbit){d,
                       .bits = RV_USUAL_PRECISION,
                       .steps = -1,
                       .rooms = {rv_arena_new_child(), rv_arena_new_child()},
                       .home = rv_arena_current(),
                       .most_bits = most_bits,
                       .most_steps = most_steps,
                       .failure = G_MAXLONG};
    rv_append(orbit->exact, d->initial);
    return orbit;
}

static const RvValues *values_after(const RvOrbit *orbit, long steps, RvNums x)
{
    return rv_dynamics_values(orbit->d, rv_num_add(orbit->d->start, rv_int(steps)), x);
}

/* Empty if it is not real and finite. */
static RvNums next_state(const RvOrbit *orbit, long steps, RvNums x)
{
    RvNums next = {0};
    const RvValues *values = values_after(orbit, steps, x);
    RV_EACH (slope, orbit->d->slopes) {
        rv_append(next, rv_real_value(*slope, values));
        if (!next.at[next.length - 1])
            return (RvNums){0};
    }
    return next;
}

/* Notes that no state follows x, which is the one after so many steps. */
static void fail_after(RvOrbit *orbit, long steps, RvNums x)
{
    enum { HUGE_DECADES = 9 };
    orbit->failure = steps + 1;
    RV_EACH (entry, x)
        orbit->is_huge |= rv_num_log10_abs(*entry) > HUGE_DECADES;
}

/* Goes on exactly toward that step, while the terms are rationals of at most so many bits. */
static void iterate_exactly(RvOrbit *orbit, long steps, long most_bits)
{
    RvArena *scratch = rv_arena_switch(orbit->home);
    while (!orbit->has_swollen && orbit->exact.length <= MIN(steps, MOST_EXACT_TERMS)) {
        RvNums last = orbit->exact.at[orbit->exact.length - 1];
        long bits = 0;
        RV_EACH (entry, last)
            bits = MAX(bits, rv_num_bits(*entry));
        if (bits > most_bits)
            break;
        RvNums next = next_state(orbit, orbit->exact.length - 1, last);
        if (next.length == 0)
            fail_after(orbit, orbit->exact.length - 1, last);
        orbit->has_swollen = next.length == 0;
        RV_EACH (entry, next)
            orbit->has_swollen |=
                !rv_num_is_rational(*entry) || rv_num_bits(*entry) > RV_MAX_ORBIT_TERM_BITS;
        if (!orbit->has_swollen)
            rv_append(orbit->exact, next);
    }
    rv_arena_switch(scratch);
}

static void keep_state(RvOrbit *orbit, long steps, RvNums x)
{
    RvArena *room = orbit->rooms[1];
    rv_arena_reset(room);
    RvArena *scratch = rv_arena_switch(room);
    RvNums kept = {0};
    RV_EACH (entry, x)
        rv_append(kept, rv_num_copy(rv_num_ball(*entry)));
    rv_arena_switch(scratch);
    orbit->rooms[1] = orbit->rooms[0], orbit->rooms[0] = room;
    orbit->steps = steps, orbit->state = kept;
}

static gboolean is_sharp(RvNums x)
{
    RV_EACH (entry, x)
        if (!rv_num_has_digits(*entry, RV_USUAL_PRECISION / 8))
            return FALSE;
    return TRUE;
}

/* FALSE if the balls have grown too wide on the way. */
static gboolean iterate_in_balls(RvOrbit *orbit, long steps)
{
    if (orbit->steps < 0 || orbit->steps > steps)
        keep_state(orbit, orbit->exact.length - 1, orbit->exact.at[orbit->exact.length - 1]);
    while (orbit->steps < steps) {
        RV_SCRATCH;
        RvNums x = orbit->state;
        long reached = orbit->steps;
        for (; reached < MIN(steps, orbit->steps + STEPS_PER_ROOM); reached++) {
            RvNums next = next_state(orbit, reached, x);
            if (next.length == 0) {
                if (orbit->bits > SHORT_BITS && is_sharp(x))
                    fail_after(orbit, reached, x);
                return FALSE;
            }
            x = next;
        }
        gboolean has_digit = FALSE;
        RV_EACH (entry, x)
            has_digit |= rv_num_has_digits(*entry, 1);
        if (!has_digit)
            return FALSE;
        keep_state(orbit, reached, x);
    }
    return TRUE;
}

static long steps_to(const RvOrbit *orbit, const RvNum *n)
{
    long steps;
    return rv_num_to_long(rv_num_sub(n, orbit->d->start), &steps) && steps >= 0 ? steps
                                                                                : G_MAXLONG - 1;
}

static const RvNum *output(const RvOrbit *orbit, int unknown, long steps, RvNums x)
{
    return rv_real_value(orbit->d->outputs.at[unknown], values_after(orbit, steps, x));
}

const RvNum *rv_orbit_term(RvOrbit *orbit, int unknown, const RvNum *n)
{
    long steps = steps_to(orbit, n);
    iterate_exactly(orbit, steps, RV_MAX_ORBIT_TERM_BITS);
    return steps < orbit->exact.length ? output(orbit, unknown, steps, orbit->exact.at[steps])
                                       : NULL;
}

static void excuse(RvOrbit *orbit, long steps)
{
    RvArena *scratch = rv_arena_switch(orbit->home);
    orbit->excuse =
        steps >= orbit->failure
            ? rv_printf(orbit->is_huge
                            ? _("From %s = %s on, the terms are too large to find or are not real.")
                            : _("The recurrence gives no real and finite term from %s = %s on."),
                        orbit->d->problem->variable,
                        rv_num_to_fraction(rv_num_add(orbit->d->start, rv_int(orbit->failure))))
        : steps > orbit->most_steps
            ? rv_printf(_("At most %ld terms are iterated."), orbit->most_steps)
            : rv_printf(_("Each step loses digits, and they hold for about %ld steps. The method "
                          "iterate-double goes on, with no promise."),
                        MIN(orbit->horizon, steps));
    rv_arena_switch(scratch);
}

const RvNum *rv_orbit_value(RvOrbit *orbit, int unknown, const RvNum *n, int digits)
{
    long steps = steps_to(orbit, n);
    iterate_exactly(orbit, steps, SHORT_BITS);
    if (steps < orbit->exact.length)
        return output(orbit, unknown, steps, orbit->exact.at[steps]);
    for (; steps < orbit->failure && steps <= orbit->most_steps;
         orbit->bits *= 2, orbit->steps = -1) {
        long bits = rv_set_precision(orbit->bits);
        const RvNum *value =
            iterate_in_balls(orbit, steps) ? output(orbit, unknown, steps, orbit->state) : NULL;
        rv_set_precision(bits);
        if (value && rv_num_has_digits(value, digits + 1))
            return rv_num_copy(value);
        orbit->horizon = (orbit->steps + STEPS_PER_ROOM) * (orbit->most_bits / orbit->bits);
        if (orbit->bits >= orbit->most_bits || (orbit->bits > SHORT_BITS && orbit->horizon < steps))
            break;
    }
    excuse(orbit, steps);
    return NULL;
}

const char *rv_orbit_excuse(const RvOrbit *orbit)
{
    return orbit->excuse;
}
