#include "core/language/names.h"

#include "core/base/limits.h"
#include "core/language/vocabulary.h"
#include "core/language/words.h"

typedef struct {
    RvScope *scope;
    RvStatements statements;
    GHashTable *unknowns;
    GHashTable *counts;
    const RvToken *variable;
    gboolean has_derivative, has_shift;
} Census;

static gboolean is_one_of(const char *name, const char *spaced_list)
{
    gsize length = strlen(name);
    for (const char *at = spaced_list; *at; at += strcspn(at, " "), at += *at == ' ')
        if (strncmp(at, name, length) == 0 && (at[length] == ' ' || !at[length]))
            return TRUE;
    return FALSE;
}

static gboolean is_unknown(const Census *census, const char *name)
{
    return g_hash_table_contains(census->unknowns, name);
}

static gboolean is_defined(const Census *census, const char *name)
{
    return g_hash_table_contains(census->scope->defined, name) && !is_unknown(census, name);
}

/* Whether it is a name that the language has not taken. */
static gboolean is_available(const RvToken *token)
{
    return token->kind == RV_T_NAME && !rv_word_function(token->text) &&
           !rv_word_is_keyword(token->text) && !g_str_equal(token->text, "pi");
}

static void mark_unknown(Census *census, const RvToken *token)
{
    if (is_available(token))
        g_hash_table_add(census->unknowns, (gpointer)token->text);
}

static void mark_variable(Census *census, const RvToken *token)
{
    if (census->variable && !g_str_equal(census->variable->text, token->text))
        rv_refuse(RV_FAULT_MEANING, token->span,
                  rv_printf(_("Use %s throughout."), census->variable->text),
                  _("there can be only one independent variable, but here are %s and %s"),
                  census->variable->text, token->text);
    census->variable = token;
}

/* Skips the 2, ^2 or ^{2} of d^2. */
static const RvToken *after_order(const RvToken *token)
{
    token += token->kind == '^';
    if (rv_token_opens(token) && token[-1].kind == '^')
        return rv_token_partner(token) + 1;
    return token + (token->kind == RV_T_NUMBER);
}

static gboolean is_operator(const Census *census, const RvToken *token)
{
    return token->kind == RV_T_NAME && is_one_of(token->text, "D E Delta nabla sigma") &&
           !is_defined(census, token->text) && !is_unknown(census, token->text);
}

/* The numerator's d for the denominator's `d`, or NULL if they are no derivative. */
static const RvToken *leibniz_numerator(const RvToken *d)
{
    enum { LONGEST_NUMERATOR = 24 };
    const RvToken *top = d - 1;
    for (int i = 0; i < LONGEST_NUMERATOR && top->kind != RV_T_END && top->kind != '='; i++, top--)
        if (rv_token_is(top, "d"))
            return top;
    return NULL;
}

static void mark_leibniz(Census *census, const RvToken *d)
{
    const RvToken *top = leibniz_numerator(d);
    if (!top)
        return;
    RvToken *variable = rv_new(RvToken, 1);
    *variable = d[1];
    variable->text = rv_strndup(d[1].text, strcspn(d[1].text, "0123456789"));
    mark_variable(census, variable);
    census->has_derivative = TRUE;

    const RvToken *operand = after_order(top + 1);
    if (operand->kind == '/' || operand->kind == '}' || operand->kind == ')') /* d/dt y */
        for (operand = after_order(d + 2); operand->kind == '}' || operand->kind == ')';)
            operand++;
    operand += rv_token_opens(operand);
    if (operand->kind == RV_T_NAME && !is_defined(census, operand->text) &&
        !g_str_equal(operand->text, variable->text) && !rv_token_is(operand, "e"))
        mark_unknown(census, operand);
}

/* diff(y(t), t, 2), D[y[t], {t, 2}] and Derivative[2][y][t] */
static void mark_derivative_call(Census *census, const RvToken *name)
{
    const RvToken *comma = rv_token_find(name + 2, ',');
    const RvToken *operand =
        name[2].kind == RV_T_NUMBER && name[4].kind == '[' ? name + 5 : name + 2;
    const RvToken *variable = comma ? comma + 1 + rv_token_opens(comma + 1) : NULL;
    if (variable && variable->kind == RV_T_NAME)
        mark_variable(census, variable);
    if (operand->kind == RV_T_NAME && !is_defined(census, operand->text) &&
        !is_one_of(operand->text, "D e") && !(variable && rv_token_is(variable, operand->text)))
        mark_unknown(census, operand);
    census->has_derivative = TRUE;
}

static gboolean is_primed(const RvToken *name)
{
    const RvToken *next = name + 1;
    if (next->kind == '(' && next[1].kind == RV_T_NAME && next[2].kind == ')' &&
        next[3].kind == '\'')
        return TRUE;
    if (next->kind == '^')
        next += 1 + (next[1].kind == '{');
    return next->kind == '\'' || next->kind == RV_T_DOT;
}

/* The bracket of a name's argument or index, after any primes; or its bare index; or NULL. */
static const RvToken *argument_of(const RvToken *name)
{
    const RvToken *next = name + 1;
    while (next->kind == '\'' || next->kind == RV_T_DOT)
        next++;
    if (next->kind == '^' && (next[1].kind == '(' || next[1].kind == '{')) {
        const RvToken *close = rv_token_partner(next + 1);
        gboolean is_order =
            close[-1].kind == '\'' || close[-1].kind == ')' ||
            (next[1].kind == '(' && close == next + 3 && next[2].kind == RV_T_NUMBER);
        next = is_order ? close + 1 : next;
    }
    if (next->kind == '_')
        return next + 1;
    return next->kind == '(' || next->kind == '[' ? next : NULL;
}

static gboolean has_fixed_argument(const Census *census, const RvToken *name)
{
    const RvToken *open = argument_of(name);
    if (!open || !rv_token_opens(open))
        return open && open->kind == RV_T_NUMBER;
    for (const RvToken *token = open + 1, *close = rv_token_partner(open); token < close; token++)
        if (is_available(token) && !is_defined(census, token->text) && !rv_token_is(token, "e"))
            return FALSE;
    return TRUE;
}

/* Differentiated, or given a condition. */
static void mark_certain(Census *census, const RvStatement *statement, const RvToken *token)
{
    const char *function = rv_word_function(token->text);
    gboolean begins_side = token == statement->tokens.at || token[-1].kind == '=';
    gboolean is_mathematica_d =
        rv_token_is(token, "D") && token[1].kind == '[' && rv_token_find(token + 2, ',');
    if (rv_token_is(token, "d") && rv_token_is_differential(token)) {
        mark_leibniz(census, token);
    } else if ((g_strcmp0(function, "diff") == 0 && rv_token_opens(token + 1)) ||
               is_mathematica_d) {
        mark_derivative_call(census, token);
    } else if (is_primed(token)) {
        census->has_derivative = TRUE;
        if (!rv_token_is(token, "delta") || token == statement->tokens.at)
            mark_unknown(census, token);
    } else if (begins_side && !is_defined(census, token->text) &&
               has_fixed_argument(census, token)) {
        const RvToken *open = argument_of(token);
        if ((rv_token_opens(open) ? rv_token_partner(open) : open)[1].kind == '=')
            mark_unknown(census, token);
    }
}

/* The n of (n), [n+1], _{n-2}, (1+n) or _n; or NULL. */
static const RvToken *argument_variable(const Census *census, const RvToken *name,
                                        gboolean *shifted)
{
    const RvToken *open = argument_of(name);
    if (!open)
        return NULL;
    const RvToken *letter = open;
    *shifted = FALSE;
    if (rv_token_opens(open)) {
        const RvToken *close = rv_token_partner(open);
        *shifted = close == open + 4 && (open[2].kind == '+' || open[2].kind == '-');
        letter = *shifted && open[1].kind == RV_T_NUMBER ? open + 3 : open + 1;
        gboolean by_number =
            *shifted && (open[1].kind == RV_T_NUMBER || open[3].kind == RV_T_NUMBER);
        if (close != open + 2 && !by_number)
            return NULL;
    }
    gboolean is_free = is_available(letter) && !is_defined(census, letter->text) &&
                       !is_unknown(census, letter->text) && !is_operator(census, letter) &&
                       !g_str_equal(letter->text, name->text);
    return is_free ? letter : NULL;
}

static void refuse_misspelling(const Census *census, const RvToken *name)
{
    if (GPOINTER_TO_INT(g_hash_table_lookup(census->counts, name->text)) > 1 ||
        is_unknown(census, name->text) || !rv_token_opens(name + 1) ||
        is_defined(census, name->text) || rv_word_is_known(name->text))
        return;
    const char *meant = rv_word_suggest(name->text);
    if (meant)
        rv_refuse_with_mend(
            RV_FAULT_SYNTAX, name->span, rv_printf(_("Write %s(…)."), meant),
            (RvEdit){rv_printf(_("Change to %s"), meant), name->span, meant},
            rv_printf(_("there is no function ‘%s’: did you mean %s?"), name->text, meant));
}

/* Whether the statement applies an operator, and holds `name` with no argument but t or x. */
static gboolean differentiates_bare(const RvStatement *statement, const char *name)
{
    gboolean differentiates = FALSE, is_bare = FALSE;
    RV_EACH (token, statement->tokens) {
        if (token->kind != RV_T_NAME)
            continue;
        differentiates |=
            is_primed(token) || is_one_of(token->text, "d D E Delta nabla") || token[1].kind == '^';
        const RvToken *open = argument_of(token);
        is_bare |= g_str_equal(token->text, name) &&
                   (!open || rv_token_is(open + 1, "t") || rv_token_is(open + 1, "x"));
    }
    return differentiates && is_bare;
}

/* The L of y″ = 1, y(L) = 0 is a point with no value, and not the variable. */
static gboolean is_point(const Census *census, const RvToken *unknown, const RvToken *letter)
{
    if (is_one_of(letter->text, census->has_derivative ? "t x" : "t x n k") ||
        (census->variable && rv_token_is(census->variable, letter->text)))
        return FALSE;
    gboolean has_equation = FALSE;
    RV_EACH (statement, census->statements) {
        gboolean mentions = FALSE;
        RV_EACH (token, statement->tokens)
            mentions |= rv_token_is(token, letter->text);
        gboolean is_equation = differentiates_bare(statement, unknown->text);
        if (mentions && is_equation)
            return FALSE;
        has_equation |= is_equation;
    }
    return has_equation;
}

static G_NORETURN void refuse_point(const Census *census, const RvToken *letter)
{
    if (is_one_of(letter->text, "inf infinity Infinity oo"))
        rv_refuse(RV_FAULT_MEANING, letter->span, _("Give the condition at a finite point."),
                  _("conditions at infinity are not known"));
    RvTokens last = census->statements.at[census->statements.length - 1].tokens;
    int end = last.at[last.length - 1].span.end;
    const char *name = rv_scope_spelling(census->scope, letter->text);
    rv_refuse_with_mend(
        RV_FAULT_MEANING, letter->span,
        rv_printf(
            _("Add a line such as %s = 1; or if it is the variable, write it in every equation."),
            name),
        (RvEdit){
            rv_printf(_("Add a slider for %s"), name), {end, end}, rv_printf("\n%s = 1", name)},
        rv_printf(_("%s has no value"), name));
}

/* Written with the variable as its argument. */
static void mark_applied(Census *census, const RvStatement *statement, const RvToken *token)
{
    gboolean shifted = FALSE;
    refuse_misspelling(census, token);
    const RvToken *variable =
        is_available(token) ? argument_variable(census, token, &shifted) : NULL;
    if (!variable || is_defined(census, token->text))
        return;
    if (!shifted && (is_unknown(census, token->text) || token == statement->tokens.at) &&
        is_point(census, token, variable))
        refuse_point(census, variable);
    if (!is_unknown(census, token->text)) {
        gboolean is_first = token == statement->tokens.at;
        gboolean once = GPOINTER_TO_INT(g_hash_table_lookup(census->counts, token->text)) == 1;
        gboolean is_variable = census->variable && g_str_equal(census->variable->text, token->text);
        gboolean may_be_factor =
            shifted && !is_first &&
            (census->has_derivative || (once && is_one_of(token->text, "e i I")));
        gboolean is_signal =
            rv_token_is(token, "delta") || (is_one_of(token->text, "u H") && !is_first);
        if (is_signal || is_variable || may_be_factor ||
            (is_operator(census, token) && !is_first && once))
            return;
    }
    mark_unknown(census, token);
    mark_variable(census, variable);
    census->has_shift |= shifted;
}

/* What an operator acts on: the y of Dy, D^2 y, D(y) and (D + 1)^2 y. */
static void mark_operand(Census *census, G_GNUC_UNUSED const RvStatement *statement,
                         const RvToken *token)
{
    if (!is_operator(census, token))
        return;
    gboolean is_euler = rv_token_is(token, "E") &&
                        (census->has_derivative ||
                         (token[1].kind == '^' && after_order(token + 1)[-1].kind != RV_T_NUMBER &&
                          token[2].kind != '{'));
    if (is_euler)
        return;
    census->has_derivative |= rv_token_is(token, "D");
    census->has_shift |= !rv_token_is(token, "D");
    for (const RvToken *next = token + 1; next->kind != RV_T_END && next->kind != '='; next++) {
        if (is_available(next) && !is_operator(census, next) && !is_defined(census, next->text) &&
            (next[-1].kind == ')' ||
             after_order(token + 1) + rv_token_opens(after_order(token + 1)) == next ||
             next[-2].kind == '^' || next[-1].kind == '*')) {
            gboolean is_variable = census->variable ? rv_token_is(next, census->variable->text)
                                                    : is_one_of(next->text, "t n");
            if (!is_variable && !is_one_of(next->text, "e i u H delta"))
                mark_unknown(census, next);
            return;
        }
    }
}

/* The y of y^(4). */
static void mark_with_order(Census *census, G_GNUC_UNUSED const RvStatement *statement,
                            const RvToken *token)
{
    const RvToken *open = token + 2 + (token[2].kind == '{');
    gboolean has_order = token[1].kind == '^' && open->kind == '(' && open[1].kind == RV_T_NUMBER &&
                         open[2].kind == ')';
    gboolean alone = g_hash_table_size(census->unknowns) == 0;
    gboolean is_variable = census->variable && rv_token_is(token, census->variable->text);
    if (is_defined(census, token->text) || is_variable)
        return;
    if (has_order &&
        (is_unknown(census, token->text) ||
         !is_one_of(token->text, alone ? "e t n D E" : "e i I t x n D E Delta nabla sigma"))) {
        mark_unknown(census, token);
        census->has_derivative |= is_available(token);
    }
}

/* The u that is the only function there. */
static void mark_lone_step(Census *census, const RvStatement *statement, const RvToken *token)
{
    gboolean shifted;
    if (g_hash_table_size(census->unknowns) == 0 && is_one_of(token->text, "u H") &&
        !is_defined(census, token->text) && argument_variable(census, token, &shifted))
        mark_unknown(census, token);
    if (is_unknown(census, token->text))
        mark_applied(census, statement, token);
}

static void each_name(Census *census, void (*visit)(Census *, const RvStatement *, const RvToken *))
{
    RV_EACH (statement, census->statements)
        RV_EACH (token, statement->tokens)
            if (token->kind == RV_T_NAME)
                visit(census, statement, token);
}

static void count_name(Census *census, const RvStatement *statement, const RvToken *token)
{
    int count = GPOINTER_TO_INT(g_hash_table_lookup(census->counts, token->text));
    g_hash_table_insert(census->counts, (gpointer)token->text, GINT_TO_POINTER(count + 1));
    gboolean is_range = token == statement->tokens.at && rv_token_find(token, RV_T_RANGE);
    for (const RvToken *next = token; is_range && next->kind != RV_T_END; next++)
        is_range = !rv_token_is(next, "in");
    if (token == statement->tokens.at && token[1].kind == '=' && !is_range)
        g_hash_table_add(census->scope->defined, (gpointer)token->text);
}

/* y = 2x, where x is an unknown, is an equation for y. */
static void mark_dependent(Census *census, const RvStatement *statement, const RvToken *token)
{
    const RvToken *first = statement->tokens.at;
    if (first[1].kind == '=' && is_unknown(census, token->text))
        mark_unknown(census, first);
}

static void list_unknown(Census *census, G_GNUC_UNUSED const RvStatement *statement,
                         const RvToken *token)
{
    RvNames *unknowns = &census->scope->unknowns;
    if (!is_unknown(census, token->text) || rv_names_find(*unknowns, token->text) >= 0)
        return;
    if (unknowns->length == RV_MAX_UNKNOWNS)
        rv_refuse_limit(token->span, _("the number of unknowns"), RV_MAX_UNKNOWNS);
    rv_append(*unknowns, token->text);
    g_hash_table_remove(census->scope->defined, token->text);
}

static const char *default_variable(const Census *census)
{
    static const char *const usual[2][3] = {
        [RV_CONTINUOUS] = {"t", "x", "t"}, [RV_DISCRETE] = {"n", "k", "t"}};
    const char *const *names = usual[census->scope->calculus];
    for (int i = 0; i < 3; i++)
        if (g_hash_table_contains(census->counts, names[i]) && !is_unknown(census, names[i]) &&
            !is_defined(census, names[i]))
            return names[i];
    return is_unknown(census, names[0]) || is_defined(census, names[0]) ? names[1] : names[0];
}

static void take_census(Census *census)
{
    RvScope *scope = census->scope;
    each_name(census, mark_certain);
    each_name(census, mark_with_order);
    each_name(census, mark_applied);
    each_name(census, mark_operand);
    each_name(census, mark_lone_step);
    each_name(census, mark_dependent);
    /* Unknowns are listed as their equations come, where each has one of its own. */
    RV_EACH (statement, census->statements)
        if (statement->tokens.at->kind == RV_T_NAME &&
            !has_fixed_argument(census, statement->tokens.at))
            list_unknown(census, statement, statement->tokens.at);
    each_name(census, list_unknown);

    gboolean counts = census->variable && is_one_of(census->variable->text, "n k m j");
    scope->calculus =
        !census->has_derivative && (census->has_shift || counts) ? RV_DISCRETE : RV_CONTINUOUS;
    scope->variable = census->variable ? census->variable->text : default_variable(census);
    if (census->variable &&
        (is_unknown(census, scope->variable) || is_defined(census, scope->variable)))
        rv_refuse(RV_FAULT_MEANING, census->variable->span, _("Give one of them another name."),
                  _("%s is the independent variable, and can't be an unknown or a parameter too"),
                  scope->variable);
}

RvScope *rv_scope_new(RvStatements statements)
{
    RvScope *scope = rv_new(RvScope, 1);
    *scope = (RvScope){.defined = rv_table_new(), .spellings = rv_table_new()};
    rv_words_resolve(statements, scope->spellings);
    Census census = {scope, statements, rv_table_new(), rv_table_new(), NULL, FALSE, FALSE};
    each_name(&census, count_name);

    gboolean only_definitions = TRUE;
    RV_EACH (statement, statements) {
        const RvToken *first = statement->tokens.at;
        gboolean is_definition = first->kind == RV_T_NAME && first[1].kind == '=';
        only_definitions &= is_definition || !rv_token_find(first, '=');
        RV_EACH (token, statement->tokens)
            only_definitions &= token->kind != '\'' && token->kind != RV_T_DOT &&
                                !(rv_token_is(token, "d") && rv_token_is_differential(token));
    }
    if (!only_definitions)
        take_census(&census);
    scope->has_equation = !only_definitions;
    return scope;
}

const char *rv_scope_function(const char *name)
{
    return is_one_of(name, "u H")       ? "heaviside"
           : g_str_equal(name, "delta") ? "dirac"
                                        : rv_word_function(name);
}

RvRole rv_scope_role(const RvScope *scope, const char *name)
{
    if (rv_names_find(scope->unknowns, name) >= 0)
        return RV_NAME_UNKNOWN;
    if (g_strcmp0(name, scope->variable) == 0)
        return RV_NAME_VARIABLE;
    if (g_hash_table_contains(scope->defined, name))
        return RV_NAME_DEFINED;
    if (is_one_of(name, scope->calculus == RV_DISCRETE ? "E Delta nabla sigma"
                        : scope->has_equation          ? "D"
                                                       : "Delta nabla sigma"))
        return RV_NAME_OPERATOR;
    if (is_one_of(name, "pi e i E I"))
        return RV_NAME_CONSTANT;
    return rv_scope_function(name)    ? RV_NAME_FUNCTION
           : rv_word_is_keyword(name) ? RV_NAME_KEYWORD
                                      : RV_NAME_FREE;
}

const char *rv_scope_spelling(const RvScope *scope, const char *name)
{
    const char *spelling = g_hash_table_lookup(scope->spellings, name);
    return spelling ? spelling : name;
}
