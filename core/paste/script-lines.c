/* Cutting a script into lines, and reading what each assigns. */
#include "core/paste/script.h"

static gboolean is_arithmetic(const RvToken *token)
{
    return rv_token_is_operator(token) && !rv_token_compares(token) && token->kind != RV_T_DEFINE;
}

const RvToken *rv_script_find_call(RvRun run)
{
    RV_EACH_TOKEN (token, run) {
        const RvCall *call = rv_program_call(token);
        const RvToken *after = call ? rv_token_after(token + 1) : NULL;
        if (!call || !rv_token_closes(after - 1))
            continue;
        gboolean is_postfix =
            after->kind == '/' && (after[1].kind == '/' || after[1].kind == RV_T_STRAY);
        gboolean is_operand = is_arithmetic(token - 1) || token[-1].kind == RV_T_NUMBER ||
                              (is_arithmetic(after) && !is_postfix);
        if (!is_operand || call->kind >= RV_CALL_NUMERIC)
            return token;
    }
    return NULL;
}

/* Whether the line is so far a call of a solver, or an assignment with another to come. */
static gboolean comma_ends_line(const RvToken *comma, const RvToken *first, gboolean has_call)
{
    return has_call || (rv_token_assigns(first + 1) && comma[1].kind == RV_T_NAME &&
                        rv_token_assigns(comma + 2));
}

static gboolean ends_line(const RvToken *token, const RvToken *first, gboolean dollars_end)
{
    const RvToken *last = token - 1;
    if (token->kind == ':') /* Maple's end, unless it is Maxima's assignment or a label's colon */
        return (last > first || rv_program_commands(first)) && !rv_token_assigns(first + 1) &&
               !(dollars_end && last->kind == ']') && rv_english_of(last) != RV_ENGLISH_SURE;
    if (token->kind == RV_T_LINE)
        return last->kind != ',' && (!rv_token_is_operator(last) ||
                                     (rv_token_assigns(last) && token[1].kind == RV_T_LINE));
    return token->kind == ';' || token->kind == RV_T_END ||
           (token->kind == RV_T_FENCE && dollars_end);
}

/* Whether a line's end was lost before `token`, which begins an assignment or a call. */
static gboolean begins_line(const RvToken *token, const RvToken *first)
{
    const RvToken *last = token - 1;
    gboolean follows_end = last->kind == ')' || last->kind == '}' || last->kind == ']' ||
                           (last->kind == '*' && rv_token_is(last - 1, "import"));
    return token > first && token->spaced && token->kind == RV_T_NAME && follows_end &&
           (rv_token_assigns(token + 1) || rv_program_call(token)) &&
           (rv_token_assigns(first + 1) || rv_program_commands(first));
}

static gboolean is_maxima(RvRun all)
{
    RV_EACH_TOKEN (token, all)
        if (rv_token_says(token, "ode2 atvalue makelist") ||
            (token->kind == ':' && token[-1].kind == ']' && token[1].kind == RV_T_NUMBER) ||
            (token->kind == RV_T_NAME && token[1].kind == ':' && rv_token_separates(token - 1) &&
             rv_english_of(token) < RV_ENGLISH_JOINER))
            return TRUE;
    return FALSE;
}

/* Python's m, k = 1, 4 is a line for each. */
static void add_line(RvScript *script, RvRun run)
{
    const RvToken *sign = run.first[1].kind == ',' ? rv_run_find(run, '=') : NULL;
    RvRuns names = sign ? rv_run_items((RvRun){run.first, sign}) : (RvRuns){0};
    RvRuns values = sign ? rv_run_items((RvRun){sign + 1, run.end}) : (RvRuns){0};
    if (!sign || !rv_token_assigns(sign) || names.length != values.length ||
        sign - run.first != 2 * (ptrdiff_t)names.length - 1 || rv_run_has(run, RV_T_ELLIPSIS)) {
        rv_append(script->lines, {.typed = run});
        return;
    }
    for (int k = 0; k < names.length; k++) {
        RvTokens own = {0};
        rv_fill(&own, "#a #b #c", (RvRun[]){names.at[k], RV_RUN(sign, 1), values.at[k]},
                names.at[k]);
        rv_append(script->lines, {.typed = rv_run_padded(own)});
    }
}

static void split_lines(RvScript *script, RvRun all)
{
    gboolean dollars_end = is_maxima(all), has_call = FALSE;
    for (const RvToken *token = all.first, *first = token; first < all.end;) {
        if (begins_line(token, first)) {
            add_line(script, (RvRun){first, token});
            first = token, has_call = FALSE;
        }
        has_call |= rv_program_call(token) != NULL;
        if (token->kind == ',' ? !comma_ends_line(token, first, has_call)
                               : !ends_line(token, first, dollars_end)) {
            token = rv_token_after(token);
            continue;
        }
        if (token > first)
            add_line(script, (RvRun){first, token});
        first = ++token, has_call = FALSE;
    }
}

/* syms y(x) and y = Function('y')(x) name the variable. */
static void declare(RvScript *script, RvLine *line)
{
    RV_EACH_TOKEN (token, line->typed) {
        if (token->kind == RV_T_NAME) {
            g_hash_table_add(script->declared, (gpointer)token->text);
            g_hash_table_remove(script->aliases, token->text);
        }
        if (token[-1].kind == '(' && rv_token_is_letter(token) && token[1].kind == ')' &&
            (token[-2].kind == ')' || rv_token_is(line->typed.first, "syms")))
            script->paste->result.variable = token->text;
    }
}

/* Whether it is a number or a matrix, which stays a parameter and may have a slider. */
static gboolean is_parameter(const RvScript *script, RvRun value)
{
    if (rv_run_compares(value) || rv_run_has(value, ':'))
        return FALSE;
    RV_EACH_TOKEN (token, value)
        if (token->kind == RV_T_NAME && !rv_word_function(token->text) &&
            !rv_token_says(token, "pi Pi e E") &&
            !g_hash_table_contains(script->parameters, token->text))
            return FALSE;
    if (!rv_run_is_bracketed(value) || value.first->kind == '(' || rv_token_opens(value.first + 1))
        return TRUE;
    int numbers = 0;
    RV_EACH_TOKEN (token, value)
        numbers += token->kind == RV_T_NUMBER;
    return rv_run_has(value, ';') &&
           numbers > rv_run_items((RvRun){value.first + 1, value.end - 1}).length;
}

/* Whether its = is no part of a chain such as a = b = 2. */
static gboolean names_equation(const RvToken *sign, RvRun value)
{
    const RvToken *equals = rv_run_find(value, '=');
    return rv_run_compares(value) && (sign->kind != '=' || !equals || !rv_token_assigns(equals));
}

/* With no solver, y = 2x is an equation: only equations, derivatives and vectors are aliases. */
static gboolean is_alias(const RvScript *script, const RvToken *sign, RvRun value)
{
    RvDerivative first;
    if (rv_run_find(value, '=') && !names_equation(sign, value))
        return FALSE;
    if (script->has_call)
        return !is_parameter(script, value);
    gboolean is_vector = rv_run_is_bracketed(value) && value.first->kind != '(' &&
                         rv_derivative_read(value.first + 1, &first) &&
                         !rv_run_has(value, RV_T_NUMBER);
    return names_equation(sign, value) || is_vector ||
           (rv_run_mentions(value, "diff") && g_hash_table_size(script->declared) > 0);
}

/* The t of t -> … and @(t) …, which is taken off the value; or NULL. */
static const char *take_parameter(RvRun *value)
{
    const RvToken *first = value->first, *name = first->kind == '@' ? first + 2 : first;
    if (name->kind != RV_T_NAME || name[1].kind != (name == first ? RV_T_ARROW : ')') ||
        name + 2 >= value->end)
        return NULL;
    value->first = name + 2;
    return name->text;
}

/* Whether f(t) = … defines a function, and is no equation. */
static gboolean defines_function(const RvScript *script, const RvToken *name, const RvToken *sign)
{
    return sign->kind == RV_T_DEFINE || script->paste->text[name[2].span.end] == '_' ||
           g_hash_table_contains(script->declared, "syms");
}

static void assign(RvScript *script, RvLine *line, const RvToken *sign)
{
    const RvToken *name = line->name = line->typed.first;
    RvRun value = {sign + 1, line->typed.end};
    gboolean is_function = sign > name + 1;
    const char *parameter = is_function        ? name[2].text
                            : script->has_call ? take_parameter(&value)
                                               : NULL;
    if (is_function && rv_token_is(value.first, name->text) &&
        rv_run_find(value, '=') == value.first + 4 && value.first + 5 < value.end)
        value.first += 5; /* a[n_] := a[n] = … */
    gboolean recurs =
        rv_run_mentions(value, name->text) && !g_hash_table_contains(script->aliases, name->text);
    value = rv_program_translate(rv_aliases_expand(script->aliases, value));
    line->is_definition = !is_function && !recurs;

    if (!recurs && (!is_function || defines_function(script, name, sign)) &&
        ((parameter && script->has_call) || is_alias(script, sign, value))) {
        line->alias = rv_new(RvAlias, 1);
        *line->alias = (RvAlias){value, parameter, FALSE};
        g_hash_table_insert(script->aliases, (gpointer)name->text, line->alias);
    } else {
        g_hash_table_remove(script->aliases, name->text);
        if (line->is_definition)
            g_hash_table_add(script->parameters, (gpointer)name->text);
    }
    RvTokens said = {0};
    rv_fill(&said, "#a = #b", (RvRun[]){{name, sign}, value}, line->typed);
    line->said = rv_run_padded(said);
}

/* The sign of NAME = …, NAME := …, NAME: … or NAME(t) = …; or NULL. */
static const RvToken *assignment_in(RvRun run)
{
    const RvToken *name = run.first;
    gboolean is_function =
        rv_token_opens(name + 1) && name[2].kind == RV_T_NAME && rv_token_closes(name + 3);
    const RvToken *sign = name + (is_function ? 4 : 1);
    gboolean is_label = sign->kind == ':' && (is_function || rv_token_says(name, "check Check"));
    gboolean is_assigned =
        rv_token_assigns(sign) || sign->kind == RV_T_DEFINE || (sign->kind == ':' && !is_label);
    return name->kind == RV_T_NAME && is_assigned && sign + 1 < run.end &&
                   !rv_word_function(name->text) && !rv_run_mentions(run, "for in")
               ? sign
               : NULL;
}

static gboolean is_declaration(RvRun run)
{
    const RvToken *equals = rv_run_find(run, '=');
    RvRun value = {equals ? equals + 1 : run.end, run.end};
    return rv_program_declares(run.first) ||
           (equals && rv_program_declares(value.first) && !rv_run_has(value, RV_T_NUMBER) &&
            !rv_run_find(value, '*'));
}

/* Whether it only calls some routine of the program's, as Table[a[n], {n, 10}] does. */
static gboolean is_command(const RvScript *script, RvRun run)
{
    const RvToken *name = run.first;
    gboolean is_routine = script->lines.length > 1 && name->kind == RV_T_NAME &&
                          strlen(name->text) > strlen("Eq") && !rv_word_is_known(name->text) &&
                          rv_token_opens(name + 1) && rv_token_after(name + 1) == run.end &&
                          rv_token_find(name + 2, ',') && rv_program_translate(run).first == name &&
                          !rv_token_says(name, "convolve conv series sum integral");
    return (is_routine || rv_program_commands(name)) && !rv_script_find_call(run) &&
           !rv_run_find(run, '=');
}

static void read_line(RvScript *script, RvLine *line)
{
    RvRun run = line->typed;
    const RvToken *sign = assignment_in(run), *call = rv_script_find_call(run);
    gboolean is_echo = script->has_call &&
                       (run.end[-1].kind == '=' ||
                        (line > script->lines.at && line[-1].typed.end[-1].kind == '=' && !call));
    gboolean is_grid = sign && sign->kind == '=' && !call &&
                       rv_run_find((RvRun){sign + (sign[1].kind == '[' ? 2 : 1), run.end}, ':');
    line->is_idle = is_echo || is_grid || is_declaration(run) || is_command(script, run);
    if (is_declaration(run))
        declare(script, line);
    if (line->is_idle)
        return;
    if (sign) {
        assign(script, line, sign);
    } else {
        line->said = rv_program_translate(rv_aliases_expand(script->aliases, run));
        RvToken *colon = (RvToken *)rv_run_find(line->said, ':');
        if (colon && colon[-1].kind == ']')
            colon->kind = '='; /* Maxima's a[1]: 3 */
        line->name = line->said.first + rv_token_opens(line->said.first);
        line->name = line->name->kind == RV_T_NAME ? line->name : NULL;
    }
    line->call = call ? rv_script_find_call(line->said) : NULL;
    line->result = line->alias ? line->alias : rv_new(RvAlias, 1);
    line->result->value = line->alias ? line->alias->value : line->said;
    if (script->has_call && (sign || call || rv_run_compares(run) || rv_run_mentions(run, "diff")))
        g_hash_table_insert(script->aliases, (gpointer) "%", line->result);
}

RvScript rv_script_read(RvPaste *paste)
{
    RvRun all = rv_script_signs(paste);
    RvScript script = {paste, .aliases = rv_table_new(), .declared = rv_table_new(),
                       .parameters = rv_table_new(), .has_call = rv_script_find_call(all) != NULL};
    split_lines(&script, all);
    RV_EACH (line, script.lines)
        read_line(&script, line);
    return script;
}
