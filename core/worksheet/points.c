#include "core/worksheet/points.h"

#include "core/problem/problem.h"

#include <math.h>

enum { AGREEING_BITS = 60, VANISHING_BITS = 90 };

void rv_key_require(gboolean holds)
{
    if (!holds)
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, NULL, _("the key was not confirmed"));
}

void rv_key_require_equal(const RvNum *x, const RvNum *y)
{
    x = rv_num_ball(x), y = rv_num_ball(y);
    const RvNum *gap = rv_num_sub(x, y), *scale = rv_num_add(rv_num_abs(x), rv_num_abs(y));
    rv_key_require(rv_num_is_negligible(gap, VANISHING_BITS) ||
                   rv_num_is_negligible(rv_num_div(gap, scale), AGREEING_BITS));
}

static double size_of(const RvNum *x)
{
    return hypot(rv_num_to_double(x), rv_num_to_double(rv_num_im(x)));
}

void rv_key_require_near(const RvNum *x, const RvNum *y, int bits)
{
    double scale = 1 + size_of(x) + size_of(y);
    rv_key_require(isfinite(scale) && size_of(rv_num_sub(x, y)) <= ldexp(scale, -bits));
}

const RvFormula *rv_key_subject(const RvFormula *f)
{
    const RvFormula *last = f->parts.length > 0 ? f->parts.at[f->parts.length - 1] : NULL;
    if (last && f->kind == RV_F_RELATION)
        return rv_key_subject(last);
    return last && f->kind == RV_F_PRODUCT && last->kind == RV_F_GROUP && *last->text == '{'
               ? last->parts.at[0]
               : f;
}

const RvFormula *rv_key_result(const RvStep *step)
{
    rv_key_require(step->formulas.length > 0 && g_strcmp0(step->formulas.at[0]->text, "≈") != 0);
    return rv_key_subject(step->formulas.at[0]);
}

RvFormulas rv_key_items(const RvFormula *const *f)
{
    return (*f)->kind == RV_F_LIST ? (*f)->parts : (RvFormulas){(const RvFormula **)f, 1};
}

/* Whole numbers, since a letter may be a power or a sequence's delay. */
const RvFormula *rv_key_without_letters(const RvQuestion *question, const RvFormula *f, int set)
{
    long value = 3 + set;
    RV_EACH (letter, rv_answer_get_outline(question->answer)->letters) {
        f = rv_formula_substitute(f, *letter, rv_f_group(rv_f_int(value)));
        value += 2 + 3 * set;
    }
    return f;
}

const char *rv_key_typed(const RvFormula *f)
{
    return rv_defer(g_free, rv_formula_to_plain(f));
}

static const char *first_symbol(const RvFormula *f)
{
    const char *name = f->kind == RV_F_SYMBOL ? f->text : NULL;
    for (int k = 0; k < f->parts.length && !name; k++)
        name = first_symbol(f->parts.at[k]);
    return name;
}

const RvNum *rv_key_value(const RvFormula *f, const RvNum *point)
{
    const char *variable = first_symbol(f);
    if (variable && point)
        f = rv_formula_substitute(f, variable, rv_f_group(rv_num_formula(point, 0)));
    return rv_constant_read(rv_key_typed(f));
}
