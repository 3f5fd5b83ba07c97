#include "core/notation/request.h"

#include "core/notation/runs.h"
#include "core/notation/vocabulary.h"

static const struct {
    const char *words, *variables;
    RvAsk inverse;
} asks[] = {
    [RV_ASK_NOTHING] = {"", "t s z xi x n", RV_ASK_NOTHING},
    [RV_ASK_LAPLACE] = {"L laplace Laplace LaplaceTransform", "t x", RV_ASK_INVERSE_LAPLACE},
    [RV_ASK_Z] = {"Z ztrans ZTransform", "n k", RV_ASK_INVERSE_Z},
    [RV_ASK_INVERSE_LAPLACE] = {"ilaplace invlaplace InverseLaplaceTransform", "s xi z x p",
                                RV_ASK_NOTHING},
    [RV_ASK_INVERSE_Z] = {"iztrans invztrans InverseZTransform", "z s xi x", RV_ASK_NOTHING},
    [RV_ASK_SERIES] = {"series", "x s xi z t", RV_ASK_NOTHING},
};

/* What follows the ^-1 that `token` begins; or `token`. */
static const RvToken *after_inverse(const RvToken *token)
{
    const RvToken *minus = token + 1 + rv_token_opens(token + 1);
    return token->kind == '^' && minus->kind == '-' && g_strcmp0(minus[1].text, "1") == 0
               ? minus + 2 + rv_token_opens(token + 1)
               : token;
}

/* The bracket after the L or L^-1 that `word` begins; or NULL. */
static const RvToken *operator_bracket(const RvToken *word, RvAsk *ask)
{
    for (RvAsk each = RV_ASK_LAPLACE; each < G_N_ELEMENTS(asks) && word->kind == RV_T_NAME;
         each++) {
        const RvToken *open = after_inverse(word + 1);
        *ask = open == word + 1 ? each : asks[each].inverse;
        if (rv_word_is_one_of(word->text, asks[each].words) && *ask && rv_token_opens(open))
            return open;
    }
    return NULL;
}

/* Whether it begins NAME(letter) =, with round or square brackets. */
static gboolean defines_function(const RvToken *name)
{
    return name->kind == RV_T_NAME && !rv_word_function(name->text) &&
           (name[1].kind == '(' || name[1].kind == '[') && name[2].kind == RV_T_NAME &&
           rv_token_closes(name + 3) && name[4].kind == '=';
}

/* Whether no other statement is an equation or a condition. */
static gboolean stands_alone(RvStatements statements, const RvStatement *own)
{
    RV_EACH (statement, statements)
        if (statement != own && rv_token_find(statement->tokens.at, '=') &&
            statement->tokens.at[1].kind != '=')
            return FALSE;
    return TRUE;
}

static RvRequest unwrap(RvStatement *statement, RvRequest request, const RvToken *first,
                        const RvToken *end)
{
    const RvTokens all = statement->tokens;
    request.whole = rv_span_join(all.at->span, all.at[all.length - 1].span);
    if (first >= end)
        rv_refuse(RV_FAULT_SYNTAX, request.whole, _("Write it as in L{t sin t}."),
                  _("there is no formula here to transform"));
    request.formula = rv_span_join(first->span, end[-1].span);
    request.variables = request.variables ? request.variables : asks[request.ask].variables;
    *statement = rv_run_statement((RvRun){first, end}, statement->line);
    return request;
}

/* In L{f(t)} and L{f}, f is a function and no factor. Gives its name if it is all the formula. */
static const char *function_asked(RvStatements statements, const RvStatement *formula)
{
    const RvToken *first = formula->tokens.at;
    RV_EACH (token, formula->tokens) {
        gboolean is_applied = token->kind == RV_T_NAME && rv_token_opens(token + 1) &&
                              token[2].kind == RV_T_NAME && rv_token_closes(token + 3),
                 is_defined = FALSE;
        gboolean is_whole = token == first && formula->tokens.length == (is_applied ? 4 : 1);
        if (token->kind != RV_T_NAME ||
            !rv_word_is_one_of(token->text, is_applied ? "f g h x y a" : "f g h y") ||
            !(is_applied || is_whole))
            continue;
        RV_EACH (statement, statements)
            is_defined |= statement != formula && rv_token_is(statement->tokens.at, token->text);
        if (!is_defined)
            rv_refuse(RV_FAULT_MEANING, token->span,
                      rv_printf(_("Add a line such as %s(%s) = %s^2."), token->text,
                                is_applied ? token[2].text : "t", is_applied ? token[2].text : "t"),
                      _("%s has no formula to transform"), token->text);
        if (is_whole)
            return token->text;
    }
    return NULL;
}

static void refuse_inner_request(const RvStatement *statement)
{
    RvAsk ask;
    RV_EACH (token, statement->tokens) {
        const RvToken *open = operator_bracket(token, &ask);
        if (open && open->kind == '{' && token[-1].kind != '^' && token[-1].kind != '_' &&
            !rv_token_find(statement->tokens.at, '='))
            rv_refuse(RV_FAULT_MEANING, token->span,
                      _("Bring everything inside one pair of braces, as in L{2t + sin t}."),
                      _("a transform must stand by itself"));
    }
}

/* Whether F(s) = `value` gives a formula in s or z, and is no equation for F. */
static gboolean is_transform(const RvToken *name, RvRun value)
{
    return rv_token_says(name + 2, "s z") && !rv_run_mentions(value, name->text) &&
           !rv_run_find(value, '=') && !rv_run_find(value, '\'');
}

RvRequest rv_request_detach(RvStatements statements)
{
    RvRequest request = {.variables = asks[RV_ASK_NOTHING].variables};
    RV_EACH (statement, statements) {
        const RvToken *first = statement->tokens.at, *end = first + statement->tokens.length;
        const RvToken *word = defines_function(first) ? first + 5 : first;
        RvAsk ask;
        const RvToken *open = operator_bracket(word, &ask),
                      *close = open ? rv_token_partner(open) : NULL;
        gboolean names_variable =
            close && close + 4 == end && close[1].kind == '(' && open->kind != '(';
        if (!request.ask && close && (close + 1 == end || names_variable) &&
            (word == first || open->kind == '{' || word->text[1])) {
            const RvToken *comma = rv_token_find(open + 1, ',');
            gboolean has_variable = comma && comma[1].kind == RV_T_NAME && comma[2].kind == ',';
            request = unwrap(statement,
                             (RvRequest){ask, .variables = has_variable ? comma[1].text : NULL},
                             open + 1, comma ? comma : close);
            request.name = ask <= RV_ASK_Z ? function_asked(statements, statement) : NULL;
        } else if (!request.ask && word > first && is_transform(first, (RvRun){word, end}) &&
                   stands_alone(statements, statement)) {
            request = unwrap(
                statement,
                (RvRequest){*first[2].text == 's' ? RV_ASK_INVERSE_LAPLACE : RV_ASK_INVERSE_Z,
                            first->text, .variables = first[2].text},
                word, end);
        }
        refuse_inner_request(statement);
    }
    return request;
}

/* The tokens of the T in f(t + T) = f(t), f(t) = f(t − T) and the like; or none. */
static RvTokens period_of(const RvStatement *statement, const RvToken *name)
{
    const RvToken *left = statement->tokens.at, *equals = rv_token_find(left, '=');
    RvTokens period = {0};
    int shifted = 0;
    for (int side = 0; side < 2; side++) {
        const RvToken *f = side && equals ? equals + 1 : left;
        if (!equals || !rv_token_is(f, name->text) || !rv_token_opens(f + 1) ||
            !rv_token_is(f + 2, name[2].text))
            return (RvTokens){0};
        const RvToken *close = rv_token_partner(f + 1);
        if (close[1].kind != (side ? RV_T_END : '='))
            return (RvTokens){0};
        shifted += close > f + 3;
        if (close > f + 4 && (f[3].kind == '+' || f[3].kind == '-'))
            period = (RvTokens){(RvToken *)f + 4, (int)(close - f - 4)};
    }
    return shifted == 1 ? period : (RvTokens){0};
}

/* The comparisons of "for 0 <= t < 2"; or NULL. */
static const RvToken *range_in(const RvStatement *statement, const char *variable)
{
    const RvToken *first = statement->tokens.at + rv_token_is(statement->tokens.at, "for");
    RvRun run = rv_statement_run(statement);
    return rv_run_compares(run) && !rv_run_find(run, '=') && rv_run_mentions(run, variable) ? first
                                                                                            : NULL;
}

static gboolean is_of_ode(RvStatements statements)
{
    RV_EACH (statement, statements)
        if (rv_run_has_derivative(rv_statement_run(statement)))
            return TRUE;
    return FALSE;
}

typedef struct {
    const RvToken *name;
    RvTokens cases, otherwise, period;
    int pieces, ranged;
    RvStatements others;
    int place; /* of the definition among them */
} Function;

/* Adds the piece that `statement` defines. Gives the last statement that it takes. */
static const RvStatement *add_piece(Function *f, const RvStatement *statement,
                                    const RvStatement *end)
{
    const RvToken *value = statement->tokens.at + 5, *stop = value,
                  *last = statement->tokens.at + statement->tokens.length;
    while (stop < last && !rv_token_is(stop, "if") && !rv_token_is(stop, "otherwise"))
        stop = rv_token_after(stop);
    const RvToken *range = rv_token_is(stop, "if") ? stop + 1 : NULL;
    if (stop == last && statement + 1 < end && statement[1].line == statement->line &&
        (range = range_in(statement + 1, f->name[2].text))) {
        statement++;
        last = statement->tokens.at + statement->tokens.length;
    }
    f->pieces++;
    f->ranged += range != NULL;
    if (range) {
        rv_tokens_copy(&f->cases, range, last);
        rv_tokens_make(&f->cases, ':', NULL, value);
    }
    rv_tokens_copy(range ? &f->cases : &f->otherwise, value, stop);
    if (range)
        rv_tokens_make(&f->cases, ',', NULL, last - 1);
    return statement;
}

/* No pieces if it is an unknown of a recurrence. */
static Function gather(RvStatements statements, const RvToken *name)
{
    Function f = {.name = name};
    const RvStatement *end = statements.at + statements.length;
    for (const RvStatement *statement = statements.at; statement < end; statement++) {
        const RvToken *first = statement->tokens.at;
        f.place = first == name ? f.others.length : f.place;
        if (period_of(statement, name).length > 0 && f.period.length == 0)
            f.period = period_of(statement, name);
        else if (!rv_token_is(first, name->text))
            rv_append(f.others, *statement);
        else if (defines_function(first) && rv_token_is(first + 2, name[2].text) &&
                 !rv_run_mentions(RV_RUN(first + 1, statement->tokens.length - 1), name->text))
            statement = add_piece(&f, statement, end);
        else if (!rv_token_find(first, '='))
            rv_append(f.others, *statement);
        else
            return (Function){0};
    }
    return f;
}

static RvTokens definition_of(const Function *f)
{
    RvTokens out = {0};
    const RvToken *equals = f->name + 4;
    rv_append(out, *f->name);
    rv_append(out, *equals);
    const char *calls[] = {f->period.length ? "periodic function" : NULL,
                           f->ranged ? "piecewise" : NULL};
    for (int k = 0; k < 2; k++) {
        if (calls[k]) {
            rv_tokens_make(&out, RV_T_NAME, calls[k], equals);
            rv_tokens_make(&out, '(', NULL, equals);
        }
    }
    for (int k = 0; k < f->cases.length - (f->otherwise.length == 0); k++)
        rv_append(out, f->cases.at[k]);
    RV_EACH (token, f->otherwise)
        rv_append(out, *token);
    RvToken last = out.at[out.length - 1];
    if (f->ranged)
        rv_tokens_make(&out, ')', NULL, &last);
    if (f->period.length) {
        rv_tokens_make(&out, ',', NULL, &last);
        rv_tokens_copy(&out, f->period.at, f->period.at + f->period.length);
        rv_tokens_make(&out, ')', NULL, &last);
    }
    return out;
}

RvStatements rv_functions_join(RvStatements statements, gboolean has_request)
{
    for (int i = 0; i < statements.length; i++) {
        const RvToken *name = statements.at[i].tokens.at;
        gboolean is_first =
            defines_function(name) && period_of(&statements.at[i], name).length == 0;
        for (int k = 0; k < i && is_first; k++)
            is_first = !rv_token_is(statements.at[k].tokens.at, name->text) ||
                       !rv_token_find(statements.at[k].tokens.at, '=') ||
                       period_of(&statements.at[k], name).length > 0;
        Function f = is_first ? gather(statements, name) : (Function){0};
        gboolean repeats = f.period.length > 0 &&
                           (f.ranged > 0 || is_of_ode(statements) ||
                            rv_run_mentions(rv_statement_run(&statements.at[i]), "piecewise") ||
                            name[5].kind == RV_T_BEGIN);
        if (f.pieces == 0 || f.pieces > f.ranged + 1 || f.cases.length + f.otherwise.length == 0 ||
            !(has_request || repeats || f.pieces > 1))
            continue;
        RvStatement definition = rv_statement_new(definition_of(&f), statements.at[i].line);
        statements = (RvStatements){0};
        for (int k = 0; k <= f.others.length; k++)
            rv_append(statements, k == f.place ? definition : f.others.at[k - (k > f.place)]);
        i = f.place;
    }
    return statements;
}
