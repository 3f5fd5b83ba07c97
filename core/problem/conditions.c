/* Conditions, which are linear in the unknowns' values at points. */
#include "core/base/limits.h"
#include "core/problem/reader.h"

/* Other equations may be nonlinear, so the hint says why this one may not. */
static G_NORETURN void refuse_nonlinear(const RvExpr *atom, RvCalculus calculus, const char *hint)
{
    gboolean divides = FALSE;
    RV_EACH (factor, rv_expr_factors(atom))
        divides |= (*factor)->kind == RV_X_POWER && rv_expr_is((*factor)->parts.at[1], -1);
    gboolean is_exponent =
        rv_expr_is_call(atom, RV_EXP) ||
        (atom->kind == RV_X_POWER && atom->parts.at[1]->holds & RV_HOLDS_UNKNOWN);
    gboolean may_be_derivative = calculus == RV_CONTINUOUS && atom->kind == RV_X_POWER &&
                                 atom->holds & RV_HOLDS_VARIABLE &&
                                 !rv_expr_is(atom->parts.at[1], 2);
    const char *what = divides                      ? _("it divides by an unknown")
                       : is_exponent                ? _("an unknown stands in an exponent")
                       : atom->kind == RV_X_PRODUCT ? _("it multiplies two unknowns")
                       : atom->kind != RV_X_POWER   ? _("an unknown stands inside a function")
                       : may_be_derivative
                           ? _("it is a power of an unknown; a derivative is written y^(4)")
                           : _("it is a power of an unknown");
    rv_refuse(RV_FAULT_MEANING, atom->span, hint, _("this term is not linear: %s"), what);
}

static const char *condition_hint(void)
{
    return _("In a condition, each term may hold one value of an unknown, to the first power.");
}

void rv_refuse_nonlinear(const RvExpr *atom, RvCalculus calculus)
{
    refuse_nonlinear(
        atom, calculus,
        !(atom->holds & (RV_HOLDS_VARIABLE | RV_HOLDS_LETTER)) ? condition_hint()
        : calculus == RV_DISCRETE
            ? _("In divide and conquer, each term may hold one unknown, to the first power.")
            : _("In or beside an integral, each term may hold one unknown, to the first power."));
}

static const RvExpr *first_letter(const RvExpr *f)
{
    RV_EACH (part, f->parts)
        if ((*part)->holds & RV_HOLDS_LETTER)
            return first_letter(*part);
    return f;
}

static const RvNum *constant_of(const RvReader *reader, const RvExpr *f, RvSpan span)
{
    if (f->holds & RV_HOLDS_LETTER && !(f->holds & RV_HOLDS_VARIABLE))
        rv_reader_refuse_valueless(reader, first_letter(f)->name, first_letter(f)->span);
    if (!f->value)
        rv_refuse(RV_FAULT_MEANING, span, _("Write a condition as in y(0) = 1."),
                  _("a condition can't depend on %s"), reader->problem->variable);
    return f->value;
}

static RvProbe probe_of(const RvReader *reader, const RvLinearTerm *term, RvSpan span)
{
    const RvExpr *y = term->atom;
    if (y->kind != RV_X_UNKNOWN)
        refuse_nonlinear(y, reader->scope->calculus, condition_hint());
    if (y->holds & RV_HOLDS_VARIABLE)
        rv_refuse(RV_FAULT_MEANING, y->span,
                  _("In a condition, give every unknown its point, as in y'(0). In an equation, "
                    "put a number in the value's place."),
                  _("this mixes an unknown function with its value at a point"));
    return (RvProbe){constant_of(reader, term->coefficient, span), y->parts.at[0]->value, y->index,
                     y->order, y->side};
}

static int symbol_index(RvProblem *problem, const RvExpr *symbol)
{
    for (int k = 0; k < problem->symbols.length; k++)
        if (rv_expr_equal(problem->symbols.at[k], symbol))
            return k;
    if (problem->symbols.length == RV_MAX_ORDER)
        rv_refuse_limit(symbol->span, _("the number of names without values"), RV_MAX_ORDER);
    rv_append(problem->symbols, symbol);
    rv_expr_list_letters(symbol, &problem->symbol_names);
    return problem->symbols.length - 1;
}

static RvLinear in_typed_order(const RvExpr *f, unsigned what)
{
    RvLinear linear = rv_expr_linear(f, what);
    RV_SORT(linear.terms, a, b, a->atom->span.begin - b->atom->span.begin);
    return linear;
}

RvCondition *rv_reader_add_condition(RvReader *reader, const RvExpr *difference, RvSpan span)
{
    RvProblem *problem = reader->problem;
    RvLinear left = in_typed_order(difference, RV_HOLDS_UNKNOWN);
    RvLinear right = in_typed_order(rv_expr_neg(left.rest), RV_HOLDS_LETTER);
    RvCondition condition = {.span = span, .expr = difference, .value_span = RV_NOWHERE};
    if (reader->lettering.is_general)
        left.terms.length = right.terms.length = 0;
    else
        condition.value = constant_of(reader, right.rest, span);
    RV_EACH (term, left.terms)
        if (term->atom->kind == RV_X_INTEGRAL)
            rv_refuse(RV_FAULT_MEANING, term->atom->span,
                      _("Let it end at the variable, as in integral(y(s), s, 0, t)."),
                      _("an unknown can't stand in an integral between fixed limits"));
    RV_EACH (term, left.terms) {
        RvProbe probe = probe_of(reader, term, span);
        int infinity =
            probe.point
                ? 0
                : rv_num_sign(
                      rv_expr_partial(term->atom->parts.at[0], rv_expr_symbol(RV_INFINITY))->value);
        if (term > left.terms.at && infinity != condition.infinity)
            rv_refuse(RV_FAULT_MEANING, span, _("Write it as in y(inf) = 0."),
                      _("a limit can't share a condition with a value at another point"));
        condition.infinity = infinity;
        RvProbes *list = infinity ? &condition.limits : &condition.probes;
        rv_append(*list, probe);
    }
    RV_EACH (term, right.terms) {
        const RvNum *weight = constant_of(
            reader, term->atom->holds & RV_HOLDS_VARIABLE ? term->atom : term->coefficient, span);
        int index = symbol_index(problem, term->atom);
        while (condition.symbols.length <= index)
            rv_append(condition.symbols, rv_int(0));
        condition.symbols.at[index] = weight;
    }
    if (problem->conditions.length == RV_MAX_CONDITIONS)
        rv_refuse_limit(span, _("the number of conditions"), RV_MAX_CONDITIONS);
    rv_append(problem->conditions, condition);
    return &problem->conditions.at[problem->conditions.length - 1];
}

const RvFormula *rv_symbol_formula(const RvProblem *problem, int k)
{
    return rv_expr_formula(problem->symbols.at[k], NULL, 0);
}

const RvExpr *rv_condition_right(const RvProblem *problem, const RvCondition *condition)
{
    const RvExpr *sum = rv_expr_constant(condition->value);
    for (int k = 0; k < condition->symbols.length; k++)
        sum = rv_expr_add(sum, rv_expr_scale(problem->symbols.at[k], condition->symbols.at[k]));
    return sum;
}

const RvCondition *rv_problem_find_limit(const RvProblem *problem)
{
    RV_EACH (condition, problem->conditions)
        if (condition->infinity)
            return condition;
    return NULL;
}
