#include "core/kinds/transform/rules.h"

#include "core/base/limits.h"
#include "core/engine/forcing.h"
#include "core/symbolic/function.h"
#include "core/symbolic/integral.h"
#include "core/symbolic/normal/forms.h"
#include "core/symbolic/order.h"
#include "core/symbolic/periodic.h"
#include "core/symbolic/simplify.h"

const RvExpr *rv_by_rule(RvTransformer *tr, const char *rule, const char *sentence, const RvExpr *f,
                         const RvFormula *way, const RvExpr *image)
{
    RvSteps *steps = tr->w.steps;
    if (!tr->in_full)
        return image;
    const RvFormula *result = rv_in_image(tr, image),
                    *line = rv_f_chain(
                        RV_FORMULAS(rv_transform_named(tr, f), way ? way : result, result));
    if (rv_steps_have(steps, line))
        return image;
    if (steps->items.length == 0 ||
        !g_str_equal(steps->items.at[steps->items.length - 1].title, rule))
        rv_steps_add(steps, rule, sentence);
    rv_steps_show(steps, line);
    return image;
}

static const RvExpr *by_table(RvTransformer *tr, const RvExpr *f, const RvExpr *image)
{
    return rv_by_rule(tr, _("From the table"), NULL, f, NULL, image);
}

static G_NORETURN void refuse_term(const RvTransformer *tr, const RvExpr *f)
{
    rv_refuse(RV_FAULT_MEANING, f->span,
              _("The table has powers, exponentials, sines and cosines, with steps, impulses and "
                "periodic repeats."),
              is_discrete(tr) ? _("no z transform was found for %s")
                              : _("no Laplace transform was found for %s"),
              rv_formula_text(rv_in_time(tr, tr->delayed ? tr->delayed : f)));
}

/* Whether a factor is scale·e^(rate·t), or scale·rateⁿ. */
static gboolean as_growth(const RvTransformer *tr, const RvExpr *f, const RvExpr **rate,
                          const RvExpr **scale)
{
    gboolean is_exp = rv_expr_is_call(f, RV_EXP);
    const RvExpr *base = is_exp ? rv_expr_call(RV_EXP, rv_expr_int(1)) : rv_expr_base(f), *slope,
                 *intercept;
    if (base->holds & RV_HOLDS_VARIABLE ||
        !rv_expr_as_line(is_exp ? f->parts.at[0] : rv_expr_exponent(f), &slope, &intercept))
        return FALSE;
    *scale = is_exp ? rv_expr_call(RV_EXP, intercept) : rv_expr_pow(base, intercept);
    *rate = is_discrete(tr) ? (is_exp ? rv_expr_call(RV_EXP, slope) : rv_expr_pow(base, slope))
                            : rv_expr_mul(slope, rv_expr_call(RV_LOG, base));
    return TRUE;
}

static gboolean is_wave(const RvExpr *f)
{
    return f->kind == RV_X_CALL && (f->function == RV_SIN || f->function == RV_COS ||
                                    f->function == RV_SINH || f->function == RV_COSH);
}

const RvExpr *rv_terms_in_order(RvExprs terms)
{
    RvExprs kept = {0};
    RV_EACH (term, terms)
        if (!rv_expr_is(*term, 0))
            rv_append(kept, *term);
    return kept.length < 2
               ? rv_expr_sum(kept)
               : rv_expr_node((RvExpr){.kind = RV_X_SUM, .parts = kept, .is_arranged = TRUE});
}

/* The row of a wave with no phase, which a sequence may have times sizeⁿ. */
static const RvExpr *wave_row(const RvTransformer *tr, RvFunction wave, const RvExpr *b,
                              const RvExpr *size)
{
    gboolean is_odd = wave == RV_SIN || wave == RV_SINH,
             is_circular = wave == RV_SIN || wave == RV_COS;
    const RvExpr *s = rv_expr_variable(), *square = rv_expr_pow_int(s, 2);
    if (!is_discrete(tr))
        return rv_expr_div(is_odd ? b : s, (is_circular ? rv_expr_add : rv_expr_sub)(
                                               square, rv_expr_pow_int(b, 2)));
    const RvExpr *along = rv_expr_mul(size, rv_expr_call(is_circular ? RV_COS : RV_COSH, b));
    return rv_expr_div(
        rv_expr_mul(s, is_odd ? rv_expr_mul(size, rv_expr_call(wave, b)) : rv_expr_sub(s, along)),
        rv_expr_sum(RV_EXPRS(square, rv_expr_scale(rv_expr_mul(along, s), rv_int(-2)),
                             rv_expr_pow_int(size, 2))));
}

/* f with the phases of its waves taken out by the addition formulas, and its exponentials' too. */
static const RvExpr *without_phases(const RvExpr *f, gpointer data)
{
    const RvExpr *slope, *phase;
    if (f->kind >= RV_X_INTEGRAL || !(f->holds & RV_HOLDS_VARIABLE))
        return f;
    if (!is_wave(f) || !rv_expr_as_line(f->parts.at[0], &slope, &phase) || rv_expr_is(phase, 0))
        return rv_expr_map(f, without_phases, data);
    const RvExpr *x = rv_expr_mul(slope, rv_expr_variable());
    RvFunction odd = f->function <= RV_COS ? RV_SIN : RV_SINH, even = odd + 1;
    const RvExpr *first = rv_expr_mul(rv_expr_call(even, phase), rv_expr_call(f->function, x)),
                 *second = rv_expr_mul(rv_expr_call(odd, phase),
                                       rv_expr_call(f->function == odd ? even : odd, x));
    return (f->function == RV_COS ? rv_expr_sub : rv_expr_add)(first, second);
}

static const RvExpr *hyperbolics_as_exponentials(const RvExpr *f, gpointer data)
{
    return rv_expr_is_call(f, RV_SINH) || rv_expr_is_call(f, RV_COSH)
               ? rv_call_meaning(f)
               : rv_expr_map(f, hyperbolics_as_exponentials, data);
}

/* The same function as a sum of terms with at most one wave each. */
static const RvExpr *as_table_terms(const RvExpr *f)
{
    RvExprs terms = {0};
    RV_EACH (term, rv_expr_terms(rv_expr_multiply_out(f))) {
        int waves = 0;
        RV_EACH (factor, rv_expr_factors(*term))
            waves += is_wave(rv_expr_base(*factor)) && (*factor)->holds & RV_HOLDS_VARIABLE
                         ? 1 + (rv_expr_base(*factor) != *factor)
                         : 0;
        rv_append(terms, waves > 1
                             ? rv_expr_linearise_waves(hyperbolics_as_exponentials(*term, NULL))
                             : *term);
    }
    return rv_expr_multiply_out(without_phases(rv_expr_sum(terms), NULL));
}

const RvFormula *rv_transform_named(const RvTransformer *tr, const RvExpr *f)
{
    return rv_transformer_of(tr, rv_in_time(tr, f));
}

static const RvExpr *times_variable(RvTransformer *tr, const RvExpr *f, const RvExpr *rest,
                                    long power)
{
    const RvExpr *s = rv_expr_variable(), *inner = is_discrete(tr) ? rv_expr_div(f, s) : rest,
                 *before = rv_expr_plain(rv_transform_product(tr, inner)), *image = before;
    int order = is_discrete(tr) ? 1 : (int)power;
    for (int k = 0; k < order; k++)
        image = rv_expr_simplify(rv_expr_neg(rv_expr_mul(is_discrete(tr) ? s : rv_expr_int(1),
                                                         rv_expr_derivative(image))),
                                 NULL);
    const RvFormula *slope = rv_f_derivative(rv_f_group(rv_in_image(tr, before)), order);
    return rv_by_rule(
        tr, rv_printf(_("Multiplication by %s"), tr->problem->variable),
        is_discrete(tr)
            ? _("Differentiate the transform, and multiply by −z.")
            : _("For each such factor, differentiate the transform and change its sign."),
        f, rv_f_mul(is_discrete(tr) ? rv_f_neg(tr->z) : rv_f_int(order % 2 ? -1 : 1), slope),
        image);
}

/* The first shifting theorem, or for a sequence the scaling of z. */
static const RvExpr *times_growth(RvTransformer *tr, const RvExpr *f, const RvExpr *rest,
                                  const RvExpr *rate)
{
    const RvExpr *s = rv_expr_variable(), *frequency, *phase;
    if (rv_expr_is(rest, 1))
        return by_table(tr, f,
                        rv_expr_div(is_discrete(tr) ? s : rv_expr_int(1),
                                    rv_terms_in_order(RV_EXPRS(s, rv_expr_neg(rate)))));
    if (is_discrete(tr) && is_wave(rest) && rv_expr_as_line(rest->parts.at[0], &frequency, &phase))
        return by_table(tr, f, wave_row(tr, rest->function, frequency, rate));
    const RvExpr *moved = is_discrete(tr) ? rv_expr_div(s, rate) : rv_expr_sub(s, rate);
    const RvExpr *image = rv_expr_compose(rv_transform_product(tr, rest), moved);
    return rv_by_rule(tr, is_discrete(tr) ? _("Scaling") : _("The first shifting theorem"),
                      is_discrete(tr) ? _("A factor aⁿ puts z/a in the place of z.")
                                      : _("A factor e^(at) puts s − a in the place of s."),
                      f, NULL, image);
}

/* The integral of the transform from s on, if what is divided vanishes at 0. */
static const RvExpr *over_variable(RvTransformer *tr, const RvExpr *f, const RvExpr *above)
{
    const RvExpr *s = rv_expr_variable(), *image = rv_expr_int(0), *frequency, *phase, *rate,
                 *scale;
    if (!rv_expr_is(rv_expr_simplify(rv_expr_compose(above, rv_expr_int(0)), NULL), 0))
        refuse_term(tr, f);
    const RvExpr *inner = rv_transform_smooth(tr, above);
    RV_EACH (term, rv_expr_terms(as_table_terms(hyperbolics_as_exponentials(above, NULL)))) {
        const RvExpr *weight = rv_expr_int(1), *moved = s, *wave = NULL;
        RV_EACH (factor, rv_expr_factors(*term)) {
            if (as_growth(tr, *factor, &rate, &scale))
                weight = rv_expr_mul(weight, scale), moved = rv_expr_sub(moved, rate);
            else if (is_wave(*factor) &&
                     rv_expr_as_line((*factor)->parts.at[0], &frequency, &phase))
                wave = *factor;
            else if ((*factor)->holds & RV_HOLDS_VARIABLE)
                refuse_term(tr, f);
            else
                weight = rv_expr_mul(weight, *factor);
        }
        const RvExpr *own =
            !wave ? rv_expr_neg(rv_expr_call(RV_LOG, moved))
            : wave->function == RV_SIN
                ? rv_expr_call(RV_ATAN, rv_expr_div(frequency, moved))
                : rv_expr_scale(rv_expr_call(RV_LOG, rv_expr_add(rv_expr_pow_int(moved, 2),
                                                                 rv_expr_pow_int(frequency, 2))),
                                rv_ratio(-1, 2));
        image = rv_expr_add(image, rv_expr_mul(weight, own));
    }
    const RvFormula *bound = rv_f_symbol("sigma");
    return rv_by_rule(tr, rv_printf(_("Division by %s"), tr->problem->variable),
                      _("Integrate the transform from s to infinity."), f,
                      rv_f_node(RV_F_INTEGRAL, NULL, 0,
                                RV_FORMULAS(rv_in_terms_of(tr, inner, bound), bound, tr->w.s,
                                            rv_f_constant("infinity"))),
                      image);
}

static gboolean is_same(const RvExpr *a, const RvExpr *b)
{
    return rv_expr_equal(a, b) || (!(a->holds & RV_HOLDS_UNKNOWN) &&
                                   rv_expr_test_zero(rv_expr_sub(a, b), NULL) == RV_ZERO_PROVED);
}

gboolean rv_as_convolution(const RvExpr *f, const RvExpr *pair[2])
{
    const RvExpr *x = rv_expr_variable(), *u = f->parts.at[1];
    if (!rv_expr_is(f->parts.at[2], 0) || !rv_expr_equal(f->parts.at[3], x))
        return FALSE;
    pair[0] = pair[1] = rv_expr_int(1);
    RV_EACH (factor, rv_expr_factors(f->parts.at[0])) {
        const RvExpr *own = *factor;
        /* e^(at + bτ) is e^(a(t − τ)) e^((a + b)τ) */
        if (rv_expr_is_call(own, RV_EXP) && own->holds & RV_HOLDS_VARIABLE) {
            const RvExpr *lagging =
                rv_expr_expand(rv_expr_substitute(own->parts.at[0], u, rv_expr_int(0)));
            const RvExpr *rest = rv_expr_expand(
                rv_expr_sub(own->parts.at[0], rv_expr_compose(lagging, rv_expr_sub(x, u))));
            if (rest->holds & RV_HOLDS_VARIABLE)
                return FALSE;
            pair[0] = rv_expr_mul(pair[0], rv_expr_call(RV_EXP, lagging));
            own = rv_expr_call(RV_EXP, rest);
        }
        if (!(own->holds & RV_HOLDS_VARIABLE)) {
            pair[1] = rv_expr_mul(pair[1], rv_expr_substitute(own, u, x));
            continue;
        }
        const RvExpr *lagging = rv_expr_substitute(own, u, rv_expr_int(0));
        if (!is_same(own, rv_expr_compose(lagging, rv_expr_sub(x, u))))
            return FALSE;
        pair[0] = rv_expr_mul(pair[0], lagging);
    }
    return TRUE;
}

static const RvExpr *of_convolution(RvTransformer *tr, const RvExpr *f)
{
    const RvExpr *pair[2];
    if (!rv_as_convolution(f, pair)) {
        const RvExpr *done = rv_expr_integrated(f);
        return done == f ? NULL : rv_transform_smooth(tr, done);
    }
    const RvExpr *first = rv_transform(tr, pair[0]), *second = rv_transform(tr, pair[1]);
    return rv_by_rule(tr, _("The convolution theorem"),
                      _("The transform of a convolution is the product of the transforms."), f,
                      rv_f_mul(rv_transform_named(tr, pair[0]), rv_transform_named(tr, pair[1])),
                      rv_expr_mul(rv_expr_plain(first), rv_expr_plain(second)));
}

/* Each term is the one before, later by a gap and times a ratio. */
static const RvExpr *of_train(RvTransformer *tr, const RvExpr *f)
{
    const RvExpr *k = f->parts.at[1], *body = f->parts.at[0], *x = rv_expr_variable(), *gate = NULL,
                 *next = rv_expr_add(k, rv_expr_int(1));
    RV_EACH (factor, rv_expr_factors(body))
        gate = rv_expr_is_call(*factor, RV_HEAVISIDE) || rv_expr_is_call(*factor, RV_DIRAC)
                   ? *factor
                   : gate;
    if (!gate)
        return NULL;
    const RvExpr *gap = rv_expr_expand(rv_expr_sub(gate->parts.at[0],
                                                   rv_expr_substitute(gate->parts.at[0], k, next))),
                 *rest = rv_expr_div(body, gate);
    const RvExpr *ratio = rv_expr_simplify(
        rv_expr_div(rv_expr_compose(rv_expr_substitute(rest, k, next), rv_expr_add(x, gap)), rest),
        NULL);
    const RvExpr *place =
        rv_expr_expand(rv_expr_sub(x, rv_expr_substitute(gate->parts.at[0], k, f->parts.at[2])));
    if ((gap->holds | ratio->holds | place->holds) & RV_HOLDS_VARIABLE || rv_expr_holds(gap, k) ||
        rv_expr_holds(ratio, k) || rv_compare_constants(tr->order, gap, rv_expr_int(0), 1) <= 0 ||
        rv_compare_constants(tr->order, place, rv_expr_int(0), 1) < 0)
        return NULL;
    const RvExpr *first =
        rv_expr_plain(rv_transform(tr, rv_expr_substitute(body, k, f->parts.at[2])));
    return rv_by_rule(
        tr, _("A geometric series"),
        _("Each term is the one before it, delayed. So the transforms add up as a geometric "
          "series."),
        f, NULL,
        rv_expr_div(first, rv_expr_sub(rv_expr_int(1), rv_delays_numerator((RvSegments){
                                                           &(RvSegment){gap, ratio}, 1}))));
}

/* A sequence in numbers, by the engine. */
static const RvExpr *of_exponentials(RvTransformer *tr, const RvExpr *f)
{
    const RvExpr *z = rv_expr_variable();
    RvForcing terms = rv_forcing_from_expr(RV_DISCRETE, rv_expr_in_waves(f, RV_MAX_PERIOD));
    RV_EACH (term, terms.terms)
        if (term->other)
            refuse_term(tr, f);
    RvRatio ratio = rv_forcing_transform(terms);
    return rv_by_rule(
        tr, _("As exponentials"),
        _("The sequence is a sum of powers, and each has its row in the table."), f, NULL,
        rv_expr_simplify(rv_expr_div(rv_expr_mul(z, rv_expr_from_poly(ratio.numerator, z)),
                                     rv_expr_from_poly(ratio.denominator, z)),
                         NULL));
}

/* The rows that need no rule; or NULL. */
static const RvExpr *of_row(RvTransformer *tr, const RvExpr *f)
{
    const RvExpr *s = rv_expr_variable(), *one = rv_expr_int(1), *frequency, *phase,
                 *power = rv_expr_is(f, 1) ? rv_expr_int(0) : rv_expr_exponent(f);
    if (is_wave(f) && rv_expr_as_line(f->parts.at[0], &frequency, &phase))
        return wave_row(tr, f->function, frequency, one);
    if (is_discrete(tr))
        return rv_expr_is(f, 1) ? rv_expr_div(s, rv_expr_sub(s, one))
               : rv_expr_equal(f, rv_expr_pow_int(rv_expr_call(RV_FACTORIAL, s), -1))
                   ? rv_expr_call(RV_EXP, rv_expr_div(one, s))
                   : NULL;
    if ((rv_expr_is(f, 1) || rv_expr_equal(rv_expr_base(f), s)) &&
        !(power->holds & RV_HOLDS_VARIABLE) &&
        rv_compare_constants(tr->order, power, rv_expr_int(-1), 1) > 0)
        return rv_expr_mul(rv_expr_call(RV_FACTORIAL, power),
                           rv_expr_pow(s, rv_expr_neg(rv_expr_add(power, one))));
    return NULL;
}

const RvExpr *rv_transform_product(RvTransformer *tr, const RvExpr *f)
{
    const RvExpr *x = rv_expr_variable(), *row = of_row(tr, f), *rate, *scale, *growth = NULL,
                 *rest = rv_expr_int(1), *weight = rest;
    long power = 0;
    if (row)
        return by_table(tr, f, row);
    RV_EACH (factor, rv_expr_factors(f)) {
        if (as_growth(tr, *factor, &rate, &scale)) {
            growth = !growth ? rate : (is_discrete(tr) ? rv_expr_mul : rv_expr_add)(growth, rate);
            weight = rv_expr_mul(weight, scale);
            continue;
        }
        rest = rv_expr_mul(rest, *factor);
        if (rv_expr_equal(rv_expr_base(*factor), x) && rv_expr_exponent(*factor)->value)
            rv_num_to_long(rv_expr_exponent(*factor)->value, &power);
    }
    if (!rv_expr_is(weight, 1))
        return rv_expr_mul(
            weight,
            rv_expr_plain(rv_transform_product(
                tr, rv_expr_mul(rest, is_discrete(tr)
                                          ? rv_expr_pow(growth, x)
                                          : rv_expr_call(RV_EXP, rv_expr_mul(growth, x))))));
    if (growth && !(is_discrete(tr) && power > 0))
        return times_growth(tr, f, rest, growth);
    if (power > 0 && power <= RV_MAX_MULTIPLYING_POWER)
        return times_variable(tr, f, rv_expr_div(f, rv_expr_pow_int(x, power)), power);
    gboolean has_other_way = is_discrete(tr) && !(f->holds & RV_HOLDS_LETTER);
    if (power > 0 && !has_other_way)
        rv_refuse_limit(f->span, _("the power that multiplies a function"),
                        RV_MAX_MULTIPLYING_POWER);
    row = f->kind == RV_X_SERIES && rv_expr_is_endless(f)      ? of_train(tr, f)
          : f->kind == RV_X_INTEGRAL || f->kind == RV_X_SERIES ? of_convolution(tr, f)
                                                               : NULL;
    if (row)
        return row;
    if (!has_other_way)
        refuse_term(tr, f);
    return of_exponentials(tr, f);
}

const RvExpr *rv_transform_smooth(RvTransformer *tr, const RvExpr *f)
{
    const RvExpr *x = rv_expr_variable(), *spread = as_table_terms(f);
    if (tr->in_full && !rv_expr_equal(spread, rv_expr_plain(f))) {
        rv_steps_add(tr->w.steps, _("Rewrite it"),
                     _("Multiply out, and use identities, until each term is in the table."));
        rv_steps_show(tr->w.steps, rv_f_equals(rv_in_time(tr, f), rv_in_time(tr, spread)));
    }
    RvExprs images = {0};
    RvFormulas ways = {0};
    const RvExpr *divided = rv_expr_int(0);
    RV_EACH (term, rv_expr_is(spread, 0) ? (RvExprs){0} : rv_expr_terms_as_shown(spread)) {
        const RvExpr *weight = rv_expr_int(1), *shape = weight;
        gboolean divides = FALSE;
        RV_EACH (factor, rv_expr_factors(*term)) {
            const RvExpr **part = (*factor)->holds & RV_HOLDS_VARIABLE ? &shape : &weight;
            *part = rv_expr_mul(*part, *factor);
            divides |= !is_discrete(tr) && rv_expr_equal(*factor, rv_expr_pow_int(x, -1));
        }
        if (divides) {
            divided = rv_expr_add(divided, rv_expr_mul(*term, x));
            continue;
        }
        const RvExpr *image = rv_transform_product(tr, shape);
        rv_append(images, rv_expr_mul(weight, image));
        rv_append(ways, rv_f_scaled(rv_in_time(tr, weight), rv_transform_named(tr, shape)));
    }
    if (!rv_expr_is(divided, 0)) {
        rv_append(images, over_variable(tr, rv_expr_div(divided, x), divided));
        rv_append(ways, rv_transform_named(tr, rv_expr_div(divided, x)));
    }
    if (ways.length == 0 ||
        (ways.length == 1 && rv_formula_equal(ways.at[0], rv_transform_named(tr, spread))))
        return rv_terms_in_order(images);
    return rv_by_rule(tr, _("Linearity"), NULL, spread, rv_f_sum(ways), rv_terms_in_order(images));
}
