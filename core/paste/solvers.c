/* From a call of another program's solver to the statements that it was given. */
#include "core/paste/script.h"

static RvRuns items_in(RvRun bracketed)
{
    return rv_run_items((RvRun){bracketed.first + 1, bracketed.end - 1});
}

static RvRuns list_items(RvRun run)
{
    RvRuns one = {0};
    rv_append(one, run);
    return rv_run_is_bracketed(run) ? items_in(run) : one;
}

static gboolean is_call(RvRun run)
{
    return rv_program_call(run.first) && rv_token_partner(run.first + 1) == run.end - 1;
}

/* Where the run first parts, at && or at Mathematica's /. ; or its end. */
static const RvToken *find_joint(RvRun run)
{
    for (const RvToken *token = rv_token_after(run.first); token < run.end;
         token = rv_token_after(token))
        if (rv_token_is(token, "and") || (token->kind == '/' && rv_token_is_sign(token + 1, ".")))
            return token;
    return run.end;
}

static void add_equation(RvRun run, RvTokens *out)
{
    const RvToken *sign =
        rv_run_find(run, ':') ? rv_run_find(run, ':') : rv_run_find(run, RV_T_ARROW);
    if (sign)
        rv_fill(out, "#a = #b ,", (RvRun[]){{run.first, sign}, {sign + 1, run.end}}, run);
    else
        rv_fill(out, rv_run_find_comparison(run) ? "#a ," : "#a = 0 ,", &run, run);
}

void rv_call_add_equations(RvPaste *paste, RvRun run, RvTokens *out)
{
    RV_EACH (item, rv_run_items(run)) {
        for (RvRun part = {item->first, NULL}; part.first < item->end;
             part.first = part.end + 1 + (part.end->kind == '/')) {
            part.end = find_joint((RvRun){part.first, item->end});
            if (is_call(part))
                rv_call_unwrap(paste, part.first, out);
            else if (rv_run_is_bracketed(part))
                rv_call_add_equations(paste, (RvRun){part.first + 1, part.end - 1}, out);
            else
                add_equation(part, out);
        }
    }
}

/* The variable, from an argument such as x, y(x), [y, x] or {x, 0, 10}. The last of them wins. */
static void take_variable(RvPaste *paste, RvRun argument, RvTokens *out)
{
    RvRuns items = list_items(argument);
    gboolean is_range = items.length == 3 && items.at[1].first->kind != RV_T_NAME;
    RvRun item = items.length == 0 ? argument : items.at[is_range ? 0 : items.length - 1];
    const RvToken *name = item.end - item.first == 4 ? item.first + 2 : item.first;
    if (rv_token_is_letter(name) && (item.end - item.first) % 3 == 1 &&
        !(rv_token_is(name, "y") && paste->result.variable))
        paste->result.variable = name->text;
    if (is_range && items.at[2].first->kind == RV_T_NUMBER && rv_paste_has_derivative(paste))
        rv_fill(out, "#a in #b .. #c ,", items.at, argument);
}

/* Sage's ics = [x0, y0, y1]: for one unknown its derivatives, and for several their values. Four
 * numbers for desolve are two points and their values. */
static void add_listed_conditions(const RvToken *call, RvRun unknowns, RvRun list, RvTokens *out)
{
    RvRuns values = items_in(list), names = unknowns.first ? list_items(unknowns) : (RvRuns){0};
    gboolean is_system = rv_token_is(call, "desolve_system"),
             is_boundary = rv_token_is(call, "desolve") && values.length == 4;
    for (int k = 1; k < values.length; k += 1 + is_boundary) {
        RvDerivative unknown;
        int index = is_system ? k - 1 : 0;
        if (index >= names.length || !rv_derivative_read(names.at[index].first, &unknown))
            rv_refuse(RV_FAULT_SYNTAX, rv_run_span(list), _("Write each condition as in y(0) = 1."),
                      _("it is unclear which unknowns these values belong to"));
        unknown.order = is_system || is_boundary ? 0 : k - 1;
        rv_derivative_write_at(out, &unknown, values.at[is_boundary ? k - 1 : 0]);
        rv_fill(out, "= #a ,", &values.at[k], values.at[k]);
    }
}

/* SymPy's rsolve(f, a(n), [a0, a1]) */
static void add_first_terms(RvRun sequence, RvRun list, RvTokens *out)
{
    RvRuns terms = items_in(list);
    for (int k = 0; k < terms.length; k++)
        rv_fill(out, rv_printf("#a ( %d ) = #b ,", k),
                (RvRun[]){RV_RUN(sequence.first, 1), terms.at[k]}, terms.at[k]);
}

/* The name of an argument such as ics = … or Method -> …, which is taken off it; or "". */
static const char *take_keyword(RvRun *argument)
{
    const RvToken *key = argument->first;
    if (key->kind != RV_T_NAME || (!key->text[1] && *key->text != 'n') ||
        key + 2 >= argument->end || (!rv_token_assigns(key + 1) && key[1].kind != RV_T_ARROW))
        return "";
    argument->first += 2;
    return key->text;
}

/* After the equations, an argument is known by its keyword or else by its shape. */
static void unwrap_solver(RvPaste *paste, const RvToken *call, RvRuns arguments, RvTokens *out)
{
    RvRun unknowns = {0}, listed = {0};
    gboolean is_sage = g_str_has_prefix(call->text, "desolve");
    RV_EACH (argument, arguments) {
        RvRun value = *argument;
        gboolean is_first = argument == arguments.at;
        const char *key =
            is_first && !rv_token_says(value.first, "eq eqs") ? "" : take_keyword(&value);
        gboolean is_listed = is_sage && rv_run_is_bracketed(value) &&
                             (*key ? g_str_equal(key, "ics") : argument >= arguments.at + 2);
        if (*key &&
            !rv_word_is_one_of(key, "eq eqs ics init init_conds Assumptions dvar ivar vars func")) {
            rv_paste_dim(paste, *argument);
        } else if (is_first || rv_run_compares(value) || rv_run_has(value, ':') ||
                   rv_run_mentions(value, "diff")) {
            rv_call_add_equations(paste, value, out);
        } else if (rv_token_is(call, "rsolve") && rv_run_is_bracketed(value) &&
                   argument >= arguments.at + 2 && unknowns.first) {
            add_first_terms(unknowns, value, out);
        } else if (is_listed) {
            listed = value;
        } else {
            unknowns = unknowns.first || g_str_equal(key, "ivar") ? unknowns : value;
            if (!rv_token_is(call, "desolve_system") || value.first != unknowns.first)
                take_variable(paste, value, out);
        }
    }
    if (listed.first)
        add_listed_conditions(call, unknowns, listed, out);
}

/* ic2(solution, x = 0, y = 1, 'diff(y, x) = 0) and bc2(solution, x = 0, y = 1, x = 1, y = 2) */
static void unwrap_fit(RvPaste *paste, RvRuns arguments, RvTokens *out)
{
    rv_call_add_equations(paste, arguments.at[0], out);
    RvRun point = {0};
    for (const RvRun *argument = arguments.at + 1; argument < arguments.at + arguments.length;
         argument++) {
        RvDerivative left;
        if (!rv_derivative_read(argument->first, &left) || left.end->kind != '=' ||
            left.end + 1 >= argument->end)
            rv_refuse(RV_FAULT_SYNTAX, rv_run_span(*argument),
                      _("Write each condition as in y(0) = 1."),
                      _("this gives neither a point nor a value there"));
        RvRun value = {left.end + 1, argument->end};
        if (!point.first || rv_token_is(argument->first, arguments.at[1].first->text)) {
            point = value;
            continue;
        }
        rv_derivative_write_at(out, &left, point);
        rv_fill(out, "= #a ,", &value, value);
    }
}

/* LinearRecurrence[{c1, c2}, {a1, a2}] counts from 1. */
static void unwrap_kernel(RvRun call, RvRuns arguments, RvTokens *out)
{
    if (arguments.length < 2 || !rv_run_is_bracketed(arguments.at[0]) ||
        !rv_run_is_bracketed(arguments.at[1]) || rv_run_mentions(call, "n"))
        rv_refuse(RV_FAULT_SYNTAX, rv_run_span(call),
                  _("Write it as in LinearRecurrence[{1, 1}, {0, 1}, 10]."),
                  _("this needs a list of constant coefficients and a list of first terms"));
    const char *a = rv_run_mentions(call, "a") ? "f" : "a";
    RvRuns kernel = items_in(arguments.at[0]), terms = items_in(arguments.at[1]);
    rv_fill(out, rv_printf("%s ( n ) =", a), NULL, RV_RUN(call.first, 1));
    for (int k = 0; k < kernel.length; k++) {
        RvRun c = kernel.at[k];
        gboolean is_negative = c.first->kind == '-' && c.end - c.first == 2;
        c.first += is_negative;
        gboolean is_plain = c.end - c.first == 1,
                 is_one = is_plain && g_strcmp0(c.first->text, "1") == 0;
        if (!is_plain || g_strcmp0(c.first->text, "0") != 0 || k + 1 == kernel.length)
            rv_fill(out,
                    rv_printf("%s %s%s ( n - %d )", is_negative ? "-" : "+",
                              is_one     ? ""
                              : is_plain ? "#a "
                                         : "( #a ) ",
                              a, k + 1),
                    &c, c);
    }
    rv_fill(out, terms.length > kernel.length ? rv_printf(", n > %d \n", terms.length) : "\n", NULL,
            RV_RUN(arguments.at[0].end - 1, 1));
    for (int k = 0; k < terms.length; k++)
        rv_fill(out, rv_printf("%s ( %d ) = #a ,", a, k + 1), &terms.at[k], terms.at[k]);
}

static void unwrap_series(RvRun call, RvRuns arguments, RvTokens *out)
{
    RvRuns range = arguments.length > 1 ? list_items(arguments.at[1]) : (RvRuns){0};
    if (range.length < 2 || g_strcmp0(range.at[1].first->text, "0") != 0 ||
        range.at[1].end > range.at[1].first + 1)
        rv_refuse(RV_FAULT_MEANING, rv_run_span(call),
                  _("Write it as in Series[1/(1 - x), {x, 0, 10}]."),
                  _("only a series about 0 is found"));
    rv_fill(out, "series ( #a , #b , #b )", (RvRun[]){arguments.at[0], range.at[0]}, call);
}

/* The A of expm(A*t) and MatrixExp[t A]. A t that is no factor of the whole stays. */
static RvRun without_time(RvRun run)
{
    const RvToken *first = run.first, *last = run.end - 1;
    if (first == last || rv_run_find(run, '+') || rv_run_find((RvRun){first + 1, run.end}, '-'))
        return run;
    if (rv_token_is(last, "t") && (last[-1].kind == '*' || !rv_token_is_operator(last - 1)))
        run.end -= 1 + (last[-1].kind == '*');
    else if (rv_token_is(first, "t") && (first[1].kind == '*' || !rv_token_is_operator(first + 1)))
        run.first += 1 + (first[1].kind == '*');
    return run;
}

void rv_call_unwrap(RvPaste *paste, const RvToken *name, RvTokens *out)
{
    const RvCall *call = rv_program_call(name);
    RvRun whole = {name, rv_token_after(name + 1)};
    RvRuns arguments = items_in((RvRun){name + 1, whole.end});
    if (arguments.length == 0)
        rv_refuse(RV_FAULT_SYNTAX, rv_run_span(whole),
                  _("Put the equation or the formula in its brackets."), _("%s is given nothing"),
                  name->text);
    gboolean names_variable = arguments.length > 2 && rv_token_is_letter(arguments.at[1].first);
    if (call->kind == RV_CALL_SOLVE)
        unwrap_solver(paste, name, arguments, out);
    else if (call->kind == RV_CALL_FIT)
        unwrap_fit(paste, arguments, out);
    else if (call->kind == RV_CALL_KERNEL)
        unwrap_kernel(whole, arguments, out);
    else if (call->kind == RV_CALL_SERIES)
        unwrap_series(whole, arguments, out);
    else if (call->kind == RV_CALL_EXPONENTIAL)
        rv_fill(out, "#a", (RvRun[]){without_time(arguments.at[0])}, whole);
    else if (call->kind == RV_CALL_NUMERIC)
        rv_refuse(RV_FAULT_MEANING, name->span,
                  _("Type the equation itself, as in y' = -2y, y(0) = 1."),
                  _("%s takes a routine, and routines are not read"), name->text);
    else if (rv_run_find(arguments.at[0], '='))
        rv_call_add_equations(paste, arguments.at[0], out);
    else
        rv_fill(out, rv_printf(names_variable ? "%s ( #a , #b , #b )" : "%s ( #a )", call->ours),
                arguments.at, whole);
}
