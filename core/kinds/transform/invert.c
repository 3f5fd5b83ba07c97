/* Rational transforms read back, in any of their three senses. */
#include "core/base/limits.h"
#include "core/engine/ratio.h"
#include "core/kinds/transform/rational.h"
#include "core/kinds/transform/transformer.h"
#include "core/methods/working.h"
#include "core/symbolic/normal/forms.h"

RvSense rv_sense_for(const RvProblem *problem)
{
    return problem->calculus == RV_DISCRETE ? RV_AS_Z : RV_AS_LAPLACE;
}

static G_NORETURN void refuse_sequence(RvSense sense)
{
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
              sense == RV_AS_Z ? _("Divide it by a power of z.")
                               : _("Multiply it by a power of its variable."),
              sense == RV_AS_Z ? _("its numerator has the higher degree, so it is the z transform "
                                   "of no sequence that begins at 0")
                               : _("its denominator vanishes at 0, so it is no power series"));
}

static void check_delays(const RvTransformer *tr, RvSegments parts)
{
    RV_EACH (part, parts)
        if ((part->at->value && !rv_num_is_real(part->at->value)) ||
            rv_compare_constants(tr ? tr->order : NULL, part->at, rv_expr_int(0), 1) < 0)
            rv_refuse(
                RV_FAULT_MEANING, RV_NOWHERE, _("Write a delay as e^(-2s)."),
                _("an exponential here is no delay, so no function from 0 on has this transform"));
}

/* Σ yₖ ξ^(−k−1), which both kinds of sequence come to. */
static RvRatio sequence_transform(RvRatio ratio, RvSense sense)
{
    return sense == RV_AS_SERIES
               ? rv_ratio_reciprocal_form(ratio)
               : rv_ratio_new(ratio.numerator, rv_poly_mul(ratio.denominator, rv_poly_xi(1)));
}

const RvSignal *rv_signal_of_transform(const RvProblem *problem, RvSense sense, RvSegments parts)
{
    check_delays(NULL, parts);
    const RvSignal *y = rv_signal_zero(RV_CONTINUOUS);
    RV_EACH (part, parts) {
        RvRatio ratio = rv_ratio_read(problem, part->value);
        if (sense != RV_AS_LAPLACE) {
            ratio = sequence_transform(ratio, sense);
            return rv_poly_degree(ratio.numerator) < rv_poly_degree(ratio.denominator)
                       ? rv_signal_from_ratio(RV_DISCRETE, rv_int(0), ratio.numerator,
                                              ratio.denominator)
                       : NULL;
        }
        y = rv_signal_add(
            y, rv_expr_is(part->at, 0)
                   ? rv_rational_function(ratio)
                   : rv_signal_new(RV_CONTINUOUS,
                                   (RvPiece){RV_PIECE_DELAYED, part->at->value,
                                             .transform = rv_fractions_from_ratio(ratio)}));
    }
    return y;
}

static void list_typed(const RvExpr *f, RvPolys *typed)
{
    const RvNum *exponent = rv_expr_exponent(f)->value;
    const RvPoly *p = exponent && rv_num_sign(exponent) < 0 && f->parts.at[0]->kind == RV_X_SUM
                          ? rv_expr_to_poly(f->parts.at[0])
                          : NULL;
    if (p && rv_poly_is_real(p)) {
        const RvNum *content = rv_num_abs(rv_poly_content(p));
        rv_append(*typed, rv_num_is_integer(content) ? rv_poly_scale(p, rv_num_inv(content)) : p);
    }
    RV_EACH (part, f->parts)
        list_typed(*part, typed);
}

/* The steps from a fraction to the table's rows. */
static void explain_fraction(const RvWriter *w, const RvFormula *name, RvFractions split,
                             gboolean generating)
{
    RvFractions linear = rv_fractions_split_real_roots(split);
    RvWriter plain = *w;
    plain.typed = (RvPolys){0};
    rv_steps_add(w->steps, _("Factor the denominator"), _("Cancel common factors first."));
    rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(name, rv_write_combined(w, split, generating),
                                                   rv_write_combined(w, linear, generating))));
    rv_explain_splitting(w, name, linear, generating);
    const RvFormula *scaled = rv_write_fractions(&plain, linear, generating);
    if (!rv_formula_reads_as(scaled, rv_write_fractions(w, linear, generating))) {
        rv_steps_add(w->steps, _("Scale the factors"),
                     generating ? _("The table’s have the constant term 1.")
                                : _("The table’s have the leading coefficient 1."));
        rv_steps_show(w->steps, rv_f_equals(name, scaled));
    }
}

static const RvFormula *part_name(const RvTransformer *tr, int index)
{
    return rv_f_apply(rv_f_symbol(rv_printf("G%d", index + 1)), tr->w.s);
}

static const RvFormula *delay_formula(const RvTransformer *tr, const RvExpr *at)
{
    return rv_f_exp(rv_f_neg(rv_in_image(tr, rv_expr_mul(at, rv_expr_variable()))));
}

static gboolean has_delays(RvSegments parts)
{
    return parts.length > 1 || !rv_expr_is(parts.at->at, 0);
}

static void explain_delays(RvTransformer *tr, RvSegments parts, const RvFormula *name)
{
    RvFormulas terms = {0};
    for (int i = 0; i < parts.length; i++)
        rv_append(terms, rv_expr_is(parts.at[i].at, 0)
                             ? part_name(tr, i)
                             : rv_f_mul(delay_formula(tr, parts.at[i].at), part_name(tr, i)));
    rv_steps_add(tr->w.steps, _("Sort it by its delays"),
                 _("Each fraction is read back by itself."));
    rv_steps_show(tr->w.steps, rv_f_equals(name, rv_f_sum(terms)));
    for (int i = 0; i < parts.length; i++)
        rv_steps_show(tr->w.steps,
                      rv_f_equals(part_name(tr, i), rv_in_image(tr, parts.at[i].value)));
}

/* `pieces` are the parts read back, without their delays. */
static void explain_shifts(RvTransformer *tr, RvSegments parts, RvFormulas pieces)
{
    rv_steps_add(
        tr->w.steps, _("The second shifting theorem"),
        _("If G(s) is the transform of g(t), then e^(−as) G(s) is that of u(t − a) g(t − a)."));
    for (int i = 0; i < parts.length; i++)
        rv_transformer_show(
            tr,
            rv_f_equals(rv_f_apply(rv_f_symbol(rv_printf("g%d", i + 1)), tr->w.x), pieces.at[i]));
}

static const RvFormula *split_laplace(RvTransformer *tr, const RvWriter *w, RvSegments parts,
                                      const RvFormula *name)
{
    RvTransform transform = {0};
    RvFormulas pieces = {0};
    RvWriter plain = *w;
    plain.typed = (RvPolys){0};
    if (tr->in_full && has_delays(parts))
        explain_delays(tr, parts, name);
    for (int i = 0; i < parts.length; i++) {
        RvRatio ratio = rv_ratio_read(tr->problem, parts.at[i].value);
        rv_append(transform, {parts.at[i].at->value, rv_rational_split(ratio)});
        if (!tr->in_full)
            continue;
        rv_append(pieces, rv_write_signal(w, rv_rational_function(ratio)));
        gboolean is_known = FALSE;
        for (int k = 0; k < i; k++)
            is_known |= rv_expr_div(parts.at[i].value, parts.at[k].value)->value != NULL;
        if (!is_known) {
            explain_fraction(w, has_delays(parts) ? part_name(tr, i) : name,
                             transform.at[i].fractions, FALSE);
            rv_explain_table(&plain, transform.at[i].fractions, FALSE);
        }
    }
    if (tr->in_full && has_delays(parts))
        explain_shifts(tr, parts, pieces);
    return rv_f_chain(RV_FORMULAS(rv_write_transform(w, transform, FALSE),
                                  rv_write_transform(w, transform, TRUE)));
}

static void show_z_rows(const RvWriter *w, RvFractions split)
{
    const RvFormula *z = w->s, *n = w->x, *a = rv_f_symbol("a"), *j = rv_f_symbol("j"),
                    *angle = rv_f_symbol("theta"), *base = rv_f_sub(z, a);
    const RvFormula *along = rv_f_mul(a, rv_f_call("cos", angle)),
                    *below = rv_f_sum(RV_FORMULAS(rv_f_pow_int(z, 2),
                                                  rv_f_neg(rv_f_product(RV_FORMULAS(
                                                      rv_f_int(2), a, z, rv_f_call("cos", angle)))),
                                                  rv_f_pow_int(a, 2)));
    RV_EACH (term, rv_fractions_expand(split).terms) {
        RvFactor factor = term->factors.at[0];
        RvFormulas rows =
            rv_poly_valuation(factor.base) > 0
                ? RV_FORMULAS(rv_f_pow(z, rv_f_neg(j)), rv_f_call("kronecker", rv_f_sub(n, j)))
            : rv_poly_degree(factor.base) == 2
                ? RV_FORMULAS(
                      rv_f_div(rv_f_mul(z, rv_f_sub(z, along)), below),
                      rv_f_mul(rv_f_pow(a, n), rv_f_call("cos", rv_f_mul(angle, n))),
                      rv_f_div(rv_f_product(RV_FORMULAS(a, z, rv_f_call("sin", angle))), below),
                      rv_f_mul(rv_f_pow(a, n), rv_f_call("sin", rv_f_mul(angle, n))))
            : factor.power > 1
                ? RV_FORMULAS(rv_f_div(z, rv_f_pow(base, rv_f_add(j, rv_f_int(1)))),
                              rv_f_mul(rv_f_binomial(n, j), rv_f_pow(a, rv_f_sub(n, j))))
                : RV_FORMULAS(rv_f_div(z, base), rv_f_pow(a, n));
        for (int k = 0; k < rows.length; k += 2)
            if (!rv_steps_have(w->steps, rv_f_relation(rows.at[k], "↔", rows.at[k + 1])))
                rv_steps_show(w->steps, rv_f_relation(rows.at[k], "↔", rows.at[k + 1]));
    }
}

/* X(z)/z is split, so that each fraction times z is in the table. */
static const RvFormula *split_z(RvTransformer *tr, const RvWriter *w, RvRatio ratio,
                                const RvFormula *name)
{
    RvFractions split = rv_rational_split(sequence_transform(ratio, RV_AS_Z)),
                linear = rv_fractions_split_real_roots(split);
    RvFormulas terms = {0}, run = {0};
    RV_EACH (term, rv_fractions_expand(tr->in_full ? linear : split).terms) {
        RvFraction times_z = *term;
        times_z.numerator = rv_poly_mul(term->numerator, rv_poly_xi(1));
        rv_append(terms,
                  rv_poly_valuation(term->denominator) > 0
                      ? rv_f_scaled(rv_write_poly(w, term->numerator),
                                    rv_f_pow_int(w->s, 1 - rv_poly_degree(term->denominator)))
                      : rv_write_fraction(w, &times_z, FALSE));
        if (tr->in_full)
            rv_append(run,
                      rv_f_relation(terms.at[terms.length - 1], "↔",
                                    rv_write_signal(w, rv_signal_from_ratio(RV_DISCRETE, rv_int(0),
                                                                            term->numerator,
                                                                            term->denominator))));
    }
    if (run.length > 0) {
        explain_fraction(w, rv_f_div(name, w->s), split, FALSE);
        rv_steps_add(
            w->steps, _("The table of z transforms"),
            _("Its rows have z above the line, which is why the transform was divided by z."));
        show_z_rows(w, linear);
        rv_steps_add(w->steps, _("Read each fraction back"),
                     _("Multiply it by z again, and match it with its row."));
        rv_steps_show_run(w->steps, run);
    }
    return rv_f_chain(
        RV_FORMULAS(rv_write_combined(w, rv_rational_split(ratio), FALSE), rv_f_sum(terms)));
}

static const RvFormula *split_series(RvTransformer *tr, const RvWriter *w, RvRatio ratio,
                                     const RvFormula *name)
{
    RvFractions split = rv_rational_split(ratio);
    RvWriter plain = *w;
    plain.typed = (RvPolys){0};
    if (tr->in_full && split.terms.length > 0) {
        explain_fraction(w, name, split, TRUE);
        rv_explain_table(&plain, split, TRUE);
    }
    return rv_f_chain(
        RV_FORMULAS(rv_write_combined(w, split, TRUE), rv_write_fractions(w, split, TRUE)));
}

static RvInverse invert_numbers(RvTransformer *tr, RvSense sense, RvSegments parts,
                                const RvFormula *name)
{
    RvInverse inverse = {.signal = rv_signal_of_transform(tr->problem, sense, parts)};
    if (!inverse.signal)
        refuse_sequence(sense);
    RvWriter w = tr->w;
    w.s = sense == RV_AS_Z ? tr->z : w.s;
    RV_EACH (subject, tr->problem->subjects)
        list_typed(*subject, &w.typed);
    inverse.split = sense == RV_AS_LAPLACE
                        ? split_laplace(tr, &w, parts, name)
                        : (sense == RV_AS_Z ? split_z : split_series)(
                              tr, &w, rv_ratio_read(tr->problem, parts.at->value), name);
    inverse.formula = rv_write_signal(&w, inverse.signal);
    return inverse;
}

static const RvQuotient *read_in_letters(RvLetterWork *w, const RvExpr *f, RvSense sense)
{
    const RvQuotient *q = rv_letter_read(w, rv_letter_settled(w, f)),
                     *below = rv_quotient_denominator(q);
    if (rv_xi_degree(below) > RV_MAX_LETTERED_ORDER)
        rv_refuse_limit(f->span, _("the order of a problem in letters"), RV_MAX_LETTERED_ORDER);
    rv_region_assume(w->region,
                     rv_xi_coefficient(below, sense == RV_AS_SERIES ? 0 : rv_xi_degree(below)),
                     RV_NOT_NIL);
    q = sense == RV_AS_SERIES ? rv_quotient_substitute(q, RV_XI, rv_xi(-1)) : q;
    q = rv_quotient_mul(q, rv_xi(-(sense != RV_AS_LAPLACE)));
    if (sense != RV_AS_LAPLACE && !rv_quotient_is_zero(rv_quotient_whole_part(q, RV_XI)))
        refuse_sequence(sense);
    w->system->characteristic = rv_quotient_denominator(q);
    return q;
}

/* One piece, with the impulses of its polynomial part. */
static const RvFormula *read_back_piece(RvTransformer *tr, RvLetterPiece piece, RvLetterTerms *sum)
{
    RvLetterWork *w = tr->work;
    const RvQuotient *whole = rv_quotient_whole_part(piece.transform, RV_XI);
    const RvFormula *since =
        piece.from ? rv_in_time(tr, rv_expr_sub(rv_expr_variable(), piece.from)) : tr->w.x;
    RvFormulas impulses = {0};
    for (int k = 0; k <= rv_xi_degree(whole); k++)
        rv_append(impulses, rv_f_scaled(rv_letter_show(w, rv_xi_coefficient(whole, k)),
                                        rv_f_derivative(rv_f_call("dirac", since), k)));
    rv_letter_terms_add(
        sum, rv_letter_read_back(w, (RvLetterPiece){piece.from, rv_xi_proper(piece.transform)}),
        NULL);
    return rv_f_sum(impulses);
}

static RvInverse invert_letters(RvTransformer *tr, RvSense sense, RvSegments parts,
                                const RvFormula *name)
{
    RvLetterWork *w = tr->work;
    RvLetterPieces pieces = {0};
    RvLetterTerms terms = {0};
    RvFormulas impulses = {0}, plain = {0};
    check_delays(tr, parts);
    w->origin = rv_expr_int(0);
    RV_EACH (part, parts) {
        rv_append(pieces, {rv_expr_is(part->at, 0) ? NULL : part->at,
                           read_in_letters(w, part->value, sense)});
        rv_append(impulses, read_back_piece(tr, pieces.at[pieces.length - 1], &terms));
    }
    RvInverse inverse = {.formula = rv_f_add(rv_letter_show_terms(w, terms), rv_f_sum(impulses))};
    const RvFormula *s = sense == RV_AS_Z ? tr->z : tr->w.s;
    w->calculus =
        sense == RV_AS_Z ? RV_CONTINUOUS : w->calculus; /* to be shown in falling powers */
    inverse.split =
        sense == RV_AS_Z
            ? rv_f_mul(s,
                       rv_f_group(rv_letter_show_transform(w, pieces, s, RV_AS_PARTIAL_FRACTIONS)))
            : rv_letter_show_splitting(w, NULL, pieces, s, RV_AS_ONE_FRACTION).at[0];
    w->calculus = tr->problem->calculus;
    if (!tr->in_full)
        return inverse;
    rv_steps_add(tr->w.steps, _("Partial fractions"),
                 _("Split each fraction, until every term is a multiple of a row of the table."));
    rv_transformer_show(tr, rv_f_equals(name, inverse.split));
    RV_EACH (piece, has_delays(parts) ? pieces : (RvLetterPieces){0}) {
        RvLetterTerms own = {0};
        const RvFormula *kicks = read_back_piece(tr, (RvLetterPiece){NULL, piece->transform}, &own);
        rv_append(plain, rv_f_add(rv_letter_show_terms(w, own), kicks));
    }
    if (has_delays(parts)) {
        explain_delays(tr, parts, name);
        explain_shifts(tr, parts, plain);
    }
    return inverse;
}

RvInverse rv_invert(RvTransformer *tr, RvSense sense, RvSegments parts, const RvFormula *name)
{
    return (tr->work ? invert_letters : invert_numbers)(tr, sense, parts, name);
}

RvInverse rv_invert_rational(RvTransformer *tr, const RvExpr *transform, const RvFormula *name)
{
    RvSegments parts = {0};
    rv_append(parts, {rv_expr_int(0), transform});
    return rv_invert(tr, rv_sense_for(tr->problem), parts, name);
}
