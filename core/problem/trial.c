#include "core/problem/trial.h"

#include "core/formula/symbols.h"
#include "core/notation/vocabulary.h"

enum { USUAL_INDEX = 10 };

/* In tenths. Damping is light, and forcing is off resonance. */
static const RvNum *usual_value(const char *spelling)
{
    static const struct {
        const char *names;
        int tenths;
    } usual[] = {
        {"r i epsilon", 1},
        {"zeta", 2},
        {"p", 4},
        {"b c R beta gamma mu delta", 5},
        {"w omega Omega d h K A V", 20},
        {"B T M N", 30},
    };
    const char *name = rv_word_canonical(spelling), *subscript,
               *stem = rv_strndup(name, rv_symbol_split(name, &subscript));
    int tenths = 10, digits = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++)
        tenths = rv_word_is_one_of(stem, usual[i].names) ? usual[i].tenths : tenths;
    for (const char *c = subscript; *c; c++)
        digits = 2 * digits + (g_ascii_isdigit(*c) ? *c - '0' : *c % 3 + 1), digits %= 7;
    return *subscript && digits == 0 ? rv_int(1) : rv_ratio((long)tenths * MAX(digits, 1), 10);
}

static gboolean allows(const RvProblem *general, RvRelations *fixed, const char *name,
                       const RvNum *value)
{
    RvRelations tried = {0};
    RV_EACH (relation, *fixed)
        rv_append(tried, *relation);
    rv_append(tried,
              {.f = rv_expr_sub(rv_expr_symbol(name), rv_expr_constant(value)), .signs = RV_NIL});
    RvRegion *region = rv_region_new(general->letters, &(RvRelations){0}, (RvRelations){0});
    RV_EACH (relation, tried)
        rv_append(region->facts, {rv_ring_read(region->ring, relation->f), relation->signs});
    if (rv_region_is_empty(region, NULL))
        return FALSE;
    *fixed = tried;
    return TRUE;
}

/* The first round value that the assumptions allow, or else any that they do. */
static const RvNum *allowed_value(const RvProblem *general, RvRelations *fixed, const char *name,
                                  const RvNum *usual)
{
    static const int tenths[] = {10, 20, 5, 30, 50, -10, 1, 100, -20, -5};
    gboolean is_index = rv_names_find(general->indices, name) >= 0, is_bound = FALSE;
    RV_EACH (relation, general->assumptions)
        is_bound |= rv_expr_holds(relation->f, rv_expr_symbol(name));
    if (!is_bound || allows(general, fixed, name, usual))
        return usual;
    for (gsize i = 0; i < G_N_ELEMENTS(tenths); i++)
        if ((!is_index || tenths[i] % 10 == 0) &&
            allows(general, fixed, name, rv_ratio(tenths[i], 10)))
            return rv_ratio(tenths[i], 10);
    const RvValues *found;
    rv_region_is_empty(rv_region_new(general->letters, fixed, (RvRelations){0}), &found);
    while (found && !g_str_equal(found->name, name))
        found = found->others;
    return found && rv_num_is_rational(found->value) && allows(general, fixed, name, found->value)
               ? found->value
               : usual;
}

const RvValues *rv_trial_values(const RvProblem *general, int attempt)
{
    const RvValues *values = NULL;
    RvRelations fixed = general->assumptions;
    for (int i = 0; i < general->letters.length; i++) {
        const char *name = general->letters.at[i];
        const RvNum *usual = rv_names_find(general->indices, name) >= 0
                                 ? rv_int(attempt ? attempt + i + 1 : USUAL_INDEX)
                                 : rv_num_add(usual_value(name), rv_ratio((long)attempt * (i + 1),
                                                                          attempt > 1 ? 1 : 10));
        values = rv_values_with(name, allowed_value(general, &fixed, name, usual), values);
    }
    return values;
}
