/* Integrals, sums, convolutions and periodic functions. */
#include "core/base/limits.h"
#include "core/notation/vocabulary.h"
#include "core/problem/reader.h"
#include "core/symbolic/cycle.h"
#include "core/symbolic/integral.h"
#include "core/symbolic/summation.h"

static const RvExpr *scalar(RvReader *reader, const RvNode *node)
{
    return rv_evaluate_argument(reader, node).entries[0];
}

/* A bound symbol that the text does not use. */
static const RvExpr *fresh_symbol(const RvReader *reader)
{
    const char *names[] = {reader->scope->calculus == RV_DISCRETE ? "k" : "tau", "j", "eta", "nu"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (!g_hash_table_contains(reader->scope->spellings, names[i]))
            return rv_expr_symbol(names[i]);
    return rv_expr_symbol("tau0");
}

/* Under an integral, a bare unknown is taken at the bound name. */
static const RvExpr *at_bound(const RvExpr *f, gpointer symbol)
{
    if (f->kind == RV_X_UNKNOWN && rv_expr_equal(f->parts.at[0], rv_expr_variable()))
        return rv_expr_compose(f, symbol);
    return f->holds & RV_HOLDS_UNKNOWN ? rv_expr_map(f, at_bound, symbol) : f;
}

static const RvExpr *written_out(const RvExpr *body, const RvExpr *k, const RvNum *from,
                                 const RvNum *to, RvSpan span)
{
    if (rv_num_compare(rv_num_sub(to, from), rv_int(RV_MAX_FORCING_TERMS)) >= 0)
        rv_refuse_limit(span, _("the number of terms"), RV_MAX_FORCING_TERMS);
    RvExprs terms = {0};
    for (; rv_num_compare(from, to) <= 0; from = rv_num_add(from, rv_int(1)))
        rv_append(terms, rv_expr_substitute(body, k, rv_expr_constant(from)));
    return rv_expr_sum(terms);
}

static const RvExpr *sum_of(const RvReader *reader, const RvNode *node, const RvExpr *body,
                            const RvExpr *k, const RvExpr *from, const RvExpr *to)
{
    long first;
    if (!from->value || !rv_num_to_long(from->value, &first) || labs(first) > RV_MAX_INDEX)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Let it begin at 0 or at 1."),
                  _("a sum must begin at a whole number"));
    if (to->value && !rv_num_is_real(to->value))
        rv_refuse(RV_FAULT_MEANING, node->span, _("Let it end at a whole number."),
                  _("a sum can't end at a complex number"));
    if (to->value)
        return written_out(body, k, from->value, to->value, node->span);
    if (body->holds & RV_HOLDS_UNKNOWN)
        rv_refuse(RV_FAULT_MEANING, node->span,
                  _("For the running sum of a sequence, write σa(n)."),
                  _("an unknown can't stand in a sum without a fixed end"));
    const RvNum *lead = rv_expr_sub(to, rv_expr_variable())->value;
    gboolean runs = reader->scope->calculus == RV_DISCRETE && lead && rv_num_is_integer(lead) &&
                    !(body->holds & RV_HOLDS_VARIABLE);
    const RvExpr *term = runs ? rv_expr_substitute(body, k, rv_expr_variable()) : NULL;
    if (term && !(term->holds & RV_HOLDS_LETTER))
        return rv_expr_shift(rv_expr_summed(rv_expr_int(0), term, first - 1), lead);
    return rv_expr_over(RV_X_SERIES, body, k, from, to);
}

static gboolean holds_integral(const RvExpr *f)
{
    RV_EACH (part, f->parts)
        if ((*part)->holds & RV_HOLDS_LETTER && holds_integral(*part))
            return TRUE;
    return f->kind == RV_X_INTEGRAL;
}

static const RvExpr *over(RvReader *reader, const RvNode *node)
{
    const RvExpr *body = scalar(reader, node->parts.at[0]),
                 *symbol = scalar(reader, node->parts.at[1]);
    gboolean is_sum = g_str_equal(node->text, "∑"),
             is_endless = rv_reader_infinity(reader, node->parts.at[3]) > 0;
    if (is_endless && !is_sum)
        rv_refuse(RV_FAULT_MEANING, node->span,
                  _("Give it a finite end. A Laplace transform is written as in L{sin t}."),
                  _("an integral can't go on to infinity"));
    if (is_endless && reader->scope->calculus == RV_DISCRETE)
        rv_refuse(RV_FAULT_MEANING, node->span,
                  rv_printf(_("Let it end at %s."), reader->problem->variable),
                  _("only a sum in the forcing of an ODE can go on to infinity"));
    if (!is_sum && body->holds & RV_HOLDS_UNKNOWN && holds_integral(body))
        rv_refuse(
            RV_FAULT_MEANING, node->span,
            _("Write two integrals of y from 0 as one, as in integral((t - s) y(s), s, 0, t)."),
            _("an unknown can't stand under two integrals"));
    const RvExpr *from = scalar(reader, node->parts.at[2]),
                 *to = is_endless ? rv_expr_symbol(RV_INFINITY) : scalar(reader, node->parts.at[3]);
    if (g_str_equal(symbol->name, reader->problem->variable)) { /* ∫₀ᵗ y(t) dt */
        body = rv_expr_compose(rv_expr_substitute(body, symbol, fresh_symbol(reader)),
                               fresh_symbol(reader));
        symbol = fresh_symbol(reader);
    }
    return is_sum ? sum_of(reader, node, body, symbol, from, to)
                  : rv_expr_over(RV_X_INTEGRAL, at_bound(body, (gpointer)symbol), symbol, from, to);
}

static const RvExpr *convolution(RvReader *reader, const RvNode *node)
{
    const RvExpr *x = rv_expr_variable(), *u = fresh_symbol(reader),
                 *f = scalar(reader, node->parts.at[0]), *g = scalar(reader, node->parts.at[1]);
    gboolean turns = (f->holds & RV_HOLDS_UNKNOWN) != 0;
    const RvExpr *body = rv_expr_mul(rv_expr_compose(turns ? g : f, rv_expr_sub(x, u)),
                                     rv_expr_compose(turns ? f : g, u));
    return reader->scope->calculus == RV_DISCRETE
               ? sum_of(reader, node, body, u, rv_expr_int(0), x)
               : rv_expr_over(RV_X_INTEGRAL, body, u, rv_expr_int(0), x);
}

static const RvExpr *wave(const char *name, const RvExpr *x)
{
    const RvExpr *pi = rv_expr_constant(rv_num_pi()), *one = rv_expr_int(1);
    const RvExpr *past_half =
        rv_expr_sub(rv_expr_apply(RV_MOD, RV_EXPRS(x, rv_expr_scale(pi, rv_int(2)))), pi);
    if (g_str_equal(name, "sawtooth wave"))
        return rv_expr_div(past_half, pi);
    const RvExpr *fall = g_str_equal(name, "square wave")
                             ? rv_expr_call(RV_HEAVISIDE, past_half)
                             : rv_expr_div(rv_expr_call(RV_ABS, past_half), pi);
    return rv_expr_sub(one, rv_expr_scale(fall, rv_int(2)));
}

/* The least bound that the cases put below the variable. */
static const RvExpr *lowest_bound(RvReader *reader, const RvNode *cases)
{
    const RvExpr *lowest = NULL;
    for (int i = 0; cases->kind == RV_N_PIECEWISE && i < cases->parts.length; i += 2) {
        const RvExpr *bound = NULL;
        RV_EACH (relation, cases->parts.at[i]->parts) {
            int sign = (*relation)->count;
            const RvNode *low = (*relation)->parts.at[sign == '>' || sign == RV_T_AT_LEAST];
            if (!rv_node_find(low, reader->scope, RV_NAME_VARIABLE))
                bound = scalar(reader, low);
        }
        bound = bound || cases->parts.at[i]->parts.length == 0 ? bound : rv_expr_int(0);
        if (!lowest || (bound && bound->value && lowest->value &&
                        rv_num_compare(bound->value, lowest->value) < 0))
            lowest = bound;
    }
    return lowest ? lowest : rv_expr_int(0);
}

static const RvExpr *repeated(RvReader *reader, const RvNode *node)
{
    const RvExpr *period = scalar(reader, node->parts.at[1]),
                 *from = lowest_bound(reader, rv_node_ungrouped(node->parts.at[0]));
    if (period->holds & ~RV_HOLDS_LETTER ||
        (period->value && (!rv_num_is_real(period->value) || rv_num_sign(period->value) <= 0)))
        rv_refuse(RV_FAULT_MEANING, node->parts.at[1]->span, _("Write it as in f(t + 2) = f(t)."),
                  _("a period must be a positive number"));
    const RvExpr *phase =
        rv_expr_apply(RV_MOD, RV_EXPRS(rv_expr_sub(rv_expr_variable(), from), period));
    return rv_expr_compose(scalar(reader, node->parts.at[0]), rv_expr_add(phase, from));
}

RvValue rv_evaluate_calculus(RvReader *reader, const RvNode *call)
{
    const char *name = call->text;
    const RvExpr *f = rv_word_is_one_of(name, "∫ ∑") ? over(reader, call)
                      : g_str_equal(name, "∗")       ? convolution(reader, call)
                      : g_str_has_suffix(name, " wave")
                          ? wave(name, scalar(reader, call->parts.at[0]))
                      : g_str_equal(name, "periodic function") ? repeated(reader, call)
                                                               : NULL;
    if (f && reader->scope->has_equation)
        f = rv_expr_integrated(f);
    if (f && reader->scope->has_equation && f->kind == RV_X_INTEGRAL &&
        !(f->holds & RV_HOLDS_UNKNOWN))
        rv_refuse(
            RV_FAULT_UNDECIDED, call->span,
            f->holds & RV_HOLDS_VARIABLE
                ? _("Give it a name and an equation of its own, as in w' = sin(t^3), w(0) = 0.")
                : _("Put its value in its place, as a decimal."),
            _("this integral could not be carried out"));
    RvValue value = f ? rv_value_known(f) : (RvValue){0};
    value.lowest = f && f->holds & RV_HOLDS_UNKNOWN ? 0 : value.lowest;
    return value;
}

gboolean rv_problem_has_integrals(const RvProblem *problem)
{
    RV_EACH (equation, problem->equations)
        if (holds_integral(equation->expr))
            return TRUE;
    return FALSE;
}

gboolean rv_problem_has_calculus(const RvProblem *problem)
{
    RV_EACH (equation, problem->equations)
        if (rv_expr_is_endless(equation->expr))
            return TRUE;
    return rv_problem_has_integrals(problem);
}
