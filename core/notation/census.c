/* The evidence that a name is an unknown, or the variable. */
#include "core/notation/calculus.h"
#include "core/notation/census-private.h"
#include "core/notation/runs.h"
#include "core/notation/vocabulary.h"

gboolean rv_census_is_unknown(const RvCensus *census, const char *name)
{
    return g_hash_table_contains(census->unknowns, name);
}

gboolean rv_census_is_defined(const RvCensus *census, const char *name)
{
    return g_hash_table_contains(census->scope->defined, name) &&
           !rv_census_is_unknown(census, name);
}

gboolean rv_census_is_taken(const RvCensus *census, const char *name)
{
    return rv_census_is_unknown(census, name) || rv_census_is_defined(census, name);
}

gboolean rv_token_is_available(const RvToken *token)
{
    return token->kind == RV_T_NAME && !rv_word_function(token->text) &&
           !rv_word_is_keyword(token->text) && !rv_word_is_infinity(token->text) &&
           !g_str_equal(token->text, "pi") && !rv_word_is_bound(token->text);
}

void rv_census_add_unknown(RvCensus *census, const RvToken *token)
{
    if (rv_token_is_available(token))
        g_hash_table_add(census->unknowns, (gpointer)token->text);
}

static void mark_variable(RvCensus *census, const RvToken *token)
{
    if (census->variable && !g_str_equal(census->variable->text, token->text))
        rv_refuse(RV_FAULT_MEANING, token->span,
                  rv_printf(_("Use %s throughout."), census->variable->text),
                  _("there can be only one independent variable, but here are %s and %s"),
                  census->variable->text, token->text);
    census->variable = token;
}

gboolean rv_census_is_operator(const RvCensus *census, const RvToken *token)
{
    return token->kind == RV_T_NAME && rv_word_is_one_of(token->text, "D E Delta nabla sigma") &&
           !rv_census_is_taken(census, token->text);
}

/* The names of a vector such as [x; y] that is differentiated as a whole. */
static void mark_components(RvCensus *census, const RvToken *open)
{
    const RvToken *close = rv_token_partner(open);
    if (close == open + 2)
        return;
    for (const RvToken *token = open + 1; token < close; token++) {
        gboolean separates = token->kind == ',' || token->kind == ';' || token->kind == '&' ||
                             token->kind == RV_T_LINE;
        if (!separates && (token->kind != RV_T_NAME || token[1].kind == RV_T_NAME))
            return;
    }
    census->has_derivative = TRUE;
    for (const RvToken *token = open + 1; token < close; token++)
        if (token->kind == RV_T_NAME && !rv_census_is_defined(census, token->text))
            rv_census_add_unknown(census, token);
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

static void mark_leibniz(RvCensus *census, const RvToken *d)
{
    const RvToken *top = leibniz_numerator(d);
    if (!top)
        return;
    RvToken *variable = rv_new(RvToken, 1);
    *variable = d[1];
    variable->text = rv_strndup(d[1].text, strcspn(d[1].text, "0123456789"));
    mark_variable(census, variable);
    census->has_derivative = TRUE;

    const RvToken *operand = rv_token_after_order(top + 1);
    if (operand->kind == '/' || operand->kind == '}' || operand->kind == ')') /* d/dt y */
        for (operand = rv_token_after_order(d + 2); operand->kind == '}' || operand->kind == ')';)
            operand++;
    if (rv_token_opens(operand))
        mark_components(census, operand);
    operand += rv_token_opens(operand);
    if (operand->kind == RV_T_NAME && !rv_census_is_defined(census, operand->text) &&
        !g_str_equal(operand->text, variable->text) && !rv_token_is(operand, "e"))
        rv_census_add_unknown(census, operand);
}

/* diff(y(t), t, 2), D[y[t], {t, 2}] and Derivative[2][y][t] */
static void mark_derivative_call(RvCensus *census, const RvToken *name)
{
    const RvToken *comma = rv_token_find(name + 2, ',');
    const RvToken *operand =
        name[2].kind == RV_T_NUMBER && name[4].kind == '[' ? name + 5 : name + 2;
    const RvToken *variable = comma ? comma + 1 + rv_token_opens(comma + 1) : NULL;
    if (variable && variable->kind == RV_T_NAME)
        mark_variable(census, variable);
    if (rv_token_opens(operand))
        mark_components(census, operand);
    if (operand->kind == RV_T_NAME && !rv_census_is_defined(census, operand->text) &&
        !rv_word_is_one_of(operand->text, "D e") &&
        !(variable && rv_token_is(variable, operand->text)))
        rv_census_add_unknown(census, operand);
    census->has_derivative = TRUE;
}

gboolean rv_census_has_fixed_argument(const RvCensus *census, const RvToken *name)
{
    const RvToken *open = rv_token_argument(name);
    if (!open || !rv_token_opens(open))
        return open && open->kind == RV_T_NUMBER;
    for (const RvToken *token = open + 1, *close = rv_token_partner(open); token < close; token++)
        if (rv_token_is_available(token) && !rv_census_is_defined(census, token->text) &&
            !rv_token_is(token, "e"))
            return FALSE;
    return TRUE;
}

/* The y of Maple's D(y)(t) and (D@@2)(y)(t). */
static gboolean is_maple_operand(const RvCensus *census, const RvToken *name)
{
    if (name[-1].kind != '(' || name[1].kind != ')' || name[2].kind != '(' || name[2].spaced)
        return FALSE;
    return (rv_token_is(name - 2, "D") && rv_census_is_operator(census, name - 2)) ||
           (name[-2].kind == ')' && name[-4].kind == '@');
}

/* The y of ∫ y(τ) dτ. */
static gboolean is_integrated(const RvToken *name)
{
    return name[1].kind == '(' && name[2].kind == RV_T_NAME && rv_word_is_bound(name[2].text) &&
           name[3].kind == ')' && !rv_token_says(name, "u H delta e t x");
}

static gboolean has_condition(const RvCensus *census, const RvStatement *statement,
                              const RvToken *name)
{
    gboolean begins_side = name == statement->tokens.at || name[-1].kind == '=';
    return begins_side && rv_census_has_fixed_argument(census, name) &&
           rv_token_after_argument(name)->kind == '=';
}

void rv_mark_certain(RvCensus *census, const RvStatement *statement, const RvToken *token)
{
    const char *function = rv_word_function(token->text);
    gboolean is_mathematica_d =
        rv_token_is(token, "D") && token[1].kind == '[' && rv_token_find(token + 2, ',');
    if (rv_token_is(token, "d") && rv_token_is_differential(token)) {
        mark_leibniz(census, token);
    } else if ((g_strcmp0(function, "diff") == 0 && rv_token_opens(token + 1)) ||
               is_mathematica_d) {
        mark_derivative_call(census, token);
    } else if (is_maple_operand(census, token)) {
        census->has_derivative = TRUE;
        rv_census_add_unknown(census, token);
        if (rv_token_is_available(token + 3) && token[4].kind == ')' &&
            rv_word_is_one_of(token[3].text, "t x"))
            mark_variable(census, token + 3);
    } else if (rv_token_is_primed(token) &&
               !(token[1].kind == '(' && rv_census_is_defined(census, token->text))) {
        census->has_derivative = TRUE;
        if (!rv_token_is(token, "delta") || token == statement->tokens.at)
            rv_census_add_unknown(census, token);
    } else if (token - 1 == statement->tokens.at && rv_token_opens(token - 1) &&
               rv_token_partner(token - 1)[1].kind == '\'') {
        mark_components(census, token - 1);
    } else if (!rv_census_is_defined(census, token->text) &&
               (is_integrated(token) || has_condition(census, statement, token))) {
        rv_census_add_unknown(census, token);
    }
}

/* The n of (n), [n+1], _{n-2}, (1+n) or _n; or NULL. */
static const RvToken *argument_variable(const RvCensus *census, const RvToken *name,
                                        gboolean *shifted)
{
    const RvToken *open = rv_token_argument(name);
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
    gboolean is_free = rv_token_is_available(letter) && !rv_census_is_taken(census, letter->text) &&
                       !rv_census_is_operator(census, letter) &&
                       !g_str_equal(letter->text, name->text);
    return is_free ? letter : NULL;
}

static void refuse_unknown_function(const RvCensus *census, const RvToken *name)
{
    if (GPOINTER_TO_INT(g_hash_table_lookup(census->counts, name->text)) > 1 ||
        rv_census_is_taken(census, name->text) || !rv_token_opens(name + 1) ||
        rv_word_is_known(name->text))
        return;
    rv_refuse_misspelling(name->text, name->text, name->span);
    if (strlen(name->text) > 2 && !name[1].spaced && rv_token_find(name + 2, ','))
        rv_refuse(RV_FAULT_SYNTAX, name->span, _("Write it with other functions."),
                  _("there is no function ‘%s’"), name->text);
}

/* Whether the statement applies an operator, and holds `name` with no argument but t or x. */
static gboolean differentiates_bare(const RvStatement *statement, const char *name)
{
    gboolean differentiates = FALSE, is_bare = FALSE;
    RV_EACH (token, statement->tokens) {
        if (token->kind != RV_T_NAME)
            continue;
        differentiates |= rv_token_is_primed(token) ||
                          rv_word_is_one_of(token->text, "d D E Delta nabla") ||
                          token[1].kind == '^';
        const RvToken *open = rv_token_argument(token);
        is_bare |= g_str_equal(token->text, name) &&
                   (!open || rv_token_is(open + 1, "t") || rv_token_is(open + 1, "x"));
    }
    return differentiates && is_bare;
}

/* Whether the statement takes `name` at another letter than this, and shifted. */
static gboolean shifts_otherwise(const RvCensus *census, const RvStatement *statement,
                                 const char *name, const RvToken *letter)
{
    RV_EACH (token, statement->tokens) {
        gboolean shifted = FALSE;
        const RvToken *own =
            rv_token_is(token, name) ? argument_variable(census, token, &shifted) : NULL;
        if (own && shifted && !rv_token_is(own, letter->text) &&
            (g_ascii_islower(*own->text) || !g_ascii_islower(*letter->text)))
            return TRUE;
    }
    return FALSE;
}

/* The L of y″ = 1, y(L) = 0 is a point, and not the variable. */
static gboolean is_point(const RvCensus *census, const RvStatement *own, const RvToken *unknown,
                         const RvToken *letter)
{
    if (rv_word_is_one_of(letter->text, census->has_derivative ? "t x" : "t x n") ||
        (census->variable && rv_token_is(census->variable, letter->text)))
        return FALSE;
    gboolean has_equation = FALSE, is_usual_point = g_ascii_isupper(*letter->text) ||
                                                    rv_word_is_one_of(letter->text, "a b c h l");
    RV_EACH (statement, census->statements) {
        gboolean mentions = rv_run_mentions(rv_statement_run(statement), letter->text);
        if (statement != own && shifts_otherwise(census, statement, unknown->text, letter))
            return TRUE;
        gboolean is_equation = differentiates_bare(statement, unknown->text);
        if (mentions && is_equation && (statement == own || !is_usual_point))
            return FALSE;
        has_equation |= is_equation;
    }
    return has_equation;
}

/* Whether it is a letter before a bracket of others, as the a of a(1 − p) is. */
static gboolean is_before_letters(const RvCensus *census, const RvToken *name,
                                  const RvToken *letter)
{
    if (rv_census_is_unknown(census, name->text) || name[1].kind != '(')
        return FALSE;
    return census->variable ? !rv_token_is(census->variable, letter->text)
                            : (census->has_derivative || name[2].kind == RV_T_NUMBER) &&
                                  !rv_word_is_one_of(letter->text, "t x n k m j");
}

void rv_mark_applied(RvCensus *census, const RvStatement *statement, const RvToken *token)
{
    gboolean shifted = FALSE;
    refuse_unknown_function(census, token);
    const RvToken *variable =
        rv_token_is_available(token) ? argument_variable(census, token, &shifted) : NULL;
    if (!variable || rv_census_is_defined(census, token->text))
        return;
    if ((rv_census_is_unknown(census, token->text) || token == statement->tokens.at) &&
        is_point(census, statement, token, variable)) {
        rv_census_add_unknown(census, token);
        return;
    }
    if (shifted && is_before_letters(census, token, variable))
        return;
    if (!rv_census_is_unknown(census, token->text)) {
        gboolean is_first = token == statement->tokens.at;
        gboolean once = GPOINTER_TO_INT(g_hash_table_lookup(census->counts, token->text)) == 1;
        gboolean is_variable = census->variable && g_str_equal(census->variable->text, token->text);
        gboolean may_be_factor =
            shifted && !is_first &&
            (census->has_derivative || (once && rv_word_is_one_of(token->text, "e i I")));
        gboolean is_signal =
            rv_token_is(token, "delta") || (rv_word_is_one_of(token->text, "u H") && !is_first);
        /* Beside a derivative, E(t) is a voltage and no shift. */
        gboolean acts = rv_census_is_operator(census, token) && !is_first && once &&
                        !(rv_token_is(token, "E") && census->has_derivative);
        if (is_signal || is_variable || may_be_factor || acts)
            return;
    }
    rv_census_add_unknown(census, token);
    mark_variable(census, variable);
    census->has_shift |= shifted;
}

void rv_mark_with_order(RvCensus *census, G_GNUC_UNUSED const RvStatement *statement,
                        const RvToken *token)
{
    const RvToken *open = token + 2 + (token[2].kind == '{');
    gboolean has_order = token[1].kind == '^' && rv_token_opens_number(open);
    gboolean alone = g_hash_table_size(census->unknowns) == 0;
    gboolean is_variable = census->variable && rv_token_is(token, census->variable->text);
    if (rv_census_is_defined(census, token->text) || is_variable ||
        (rv_token_is(token, "d") && !alone && !rv_census_is_unknown(census, "d")))
        return;
    if (has_order &&
        (rv_census_is_unknown(census, token->text) ||
         !rv_word_is_one_of(token->text,
                            alone ? "e t n D E" : "e i I t x n D E Delta nabla sigma"))) {
        rv_census_add_unknown(census, token);
        census->has_derivative |= rv_token_is_available(token);
    }
}

void rv_mark_lone_step(RvCensus *census, const RvStatement *statement, const RvToken *token)
{
    gboolean shifted;
    if (g_hash_table_size(census->unknowns) == 0 && rv_word_is_one_of(token->text, "u H") &&
        !rv_census_is_defined(census, token->text) && argument_variable(census, token, &shifted))
        rv_census_add_unknown(census, token);
    if (rv_census_is_unknown(census, token->text))
        rv_mark_applied(census, statement, token);
}

void rv_mark_dependent(RvCensus *census, const RvStatement *statement, const RvToken *token)
{
    const RvToken *first = statement->tokens.at;
    if (first[1].kind == '=' && rv_census_is_unknown(census, token->text))
        rv_census_add_unknown(census, first);
}

static gboolean is_equation(const RvCensus *census, const RvStatement *statement)
{
    RV_EACH (token, statement->tokens)
        if (token->kind == RV_T_NAME && rv_census_is_unknown(census, token->text) &&
            !rv_census_has_fixed_argument(census, token))
            return TRUE;
    return FALSE;
}

static guint count_equations(const RvCensus *census)
{
    guint equations = 0;
    RV_EACH (statement, census->statements)
        equations += is_equation(census, statement);
    return equations;
}

static gboolean is_primed_bracket(const RvCensus *census, const RvToken *open)
{
    gboolean is_argument = open[-1].kind == '^' || open[-1].kind == '_' ||
                           (open[-1].kind == RV_T_NAME && open->kind == '(' && !open->spaced &&
                            open[2].kind == ')' && !rv_census_is_defined(census, open[-1].text));
    return (open->kind == '(' || open->kind == '{') && !is_argument &&
           rv_token_is_primed(rv_token_partner(open));
}

/* The last name in the brackets that could be an unknown and is none yet; x only if there is no
 * other. */
static const RvToken *candidate_in(const RvCensus *census, const RvToken *open,
                                   gboolean *has_unknown)
{
    const RvToken *candidate = NULL;
    *has_unknown = FALSE;
    for (const RvToken *token = open + 1, *close = rv_token_partner(open); token < close; token++) {
        if (!rv_token_is_available(token) || rv_census_is_defined(census, token->text))
            continue;
        gboolean is_variable = rv_token_is(token, census->variable ? census->variable->text : "t");
        gboolean is_signal = rv_word_is_one_of(token->text, "u H delta") && token[1].kind == '(';
        if (rv_census_is_unknown(census, token->text))
            *has_unknown = TRUE;
        else if (!is_variable && !is_signal && !rv_token_is(token, "e") &&
                 !(candidate && rv_token_is(token, "x")))
            candidate = token;
    }
    return candidate;
}

void rv_mark_primed_brackets(RvCensus *census)
{
    for (int round = 0; round < 2; round++) {
        RV_EACH (statement, census->statements) {
            const RvToken *equals = rv_token_find(statement->tokens.at, '=');
            RV_EACH (open, statement->tokens) {
                if (!is_primed_bracket(census, open))
                    continue;
                gboolean has_unknown;
                const RvToken *candidate = candidate_in(census, open, &has_unknown);
                gboolean is_alone = rv_token_partner(open) == open + 2;
                census->has_derivative = TRUE;
                if (candidate &&
                    (round == 0 ? !has_unknown && (is_alone || (equals && open < equals))
                                : count_equations(census) > g_hash_table_size(census->unknowns)))
                    rv_census_add_unknown(census, candidate);
            }
        }
    }
}

void rv_mark_spare_step(RvCensus *census)
{
    guint equations = count_equations(census);
    RV_EACH (statement, census->statements) {
        for (const RvToken *token = statement->tokens.at;
             token->kind != RV_T_END && token->kind != '='; token++) {
            gboolean shifted;
            if (equations > g_hash_table_size(census->unknowns) && token->kind == RV_T_NAME &&
                rv_word_is_one_of(token->text, "u H") &&
                !rv_census_is_defined(census, token->text) &&
                argument_variable(census, token, &shifted) &&
                !(shifted && census->has_derivative)) {
                rv_census_add_unknown(census, token);
                rv_mark_applied(census, statement, token);
            }
        }
    }
}
