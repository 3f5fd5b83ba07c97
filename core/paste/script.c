/* A script of another program. Its problem is what its solver is given, with the names in that
 * written out, and the parameters that it uses. With no solver, it is every equation. */
#include "core/paste/script.h"

static gboolean shows_script(const RvToken *name)
{
    const RvCall *call = rv_program_call(name);
    const RvToken *before = name - 1;
    if (call) { /* A transform that stands alone is in our own notation too. */
        gboolean is_used =
            rv_token_opens(before) || (before->kind == '=' && before[-1].kind == RV_T_NAME);
        return call->kind != RV_CALL_TRANSFORM || is_used || before->kind == '_' ||
               rv_token_is(name, "ilt");
    }
    if (rv_program_declares(name) || (before->kind == '\'' && rv_token_is(name, "diff")))
        return TRUE;
    gboolean ends_solver =
        before->kind == '_' && rv_token_says(name, "transform system rec ode ivp");
    gboolean is_method = name->text[1] && !name->spaced && rv_token_is_sign(before, ".");
    return name[1].kind == '(' &&
           (ends_solver || is_method || rv_token_says(name, "Eq array Matrix Vec"));
}

static gboolean is_script(const RvPaste *paste)
{
    RV_EACH (token, paste->result.tokens) {
        gboolean names_list =
            rv_token_assigns(token) && rv_token_opens(token + 1) && rv_token_find(token + 2, '=');
        gboolean is_test =
            token->kind == '=' && g_str_has_prefix(paste->text + token->span.begin, "==");
        gboolean is_elementwise = rv_token_is_sign(token, ".") && !token[1].spaced &&
                                  strchr("*/^", paste->text[token->span.end]) &&
                                  token[1].kind != RV_T_END;
        if (names_list || is_test || is_elementwise || token->kind == RV_T_DEFINE ||
            (token->kind == '_' && token[1].kind == ']') ||
            (token->kind == RV_T_NAME && shows_script(token)))
            return TRUE;
    }
    return FALSE;
}

static RvCallKind rank_of(const RvToken *call)
{
    RvCallKind kind = rv_program_call(call)->kind;
    gboolean solves =
        kind == RV_CALL_FIT || (kind == RV_CALL_TRANSFORM && rv_token_find(call + 2, '='));
    return solves ? RV_CALL_SOLVE : kind;
}

/* The last call of the highest rank. Of transforms it is the first, since later ones undo it. */
static RvLine *chosen_call(const RvScript *script)
{
    RvLine *chosen = NULL;
    int rivals = 0;
    RV_EACH (line, script->lines) {
        if (!line->call || (chosen && rank_of(line->call) < rank_of(chosen->call)))
            continue;
        gboolean is_rival = chosen && rank_of(line->call) == rank_of(chosen->call);
        rivals = is_rival ? rivals + (rv_program_call(line->call)->kind != RV_CALL_FIT) : 0;
        chosen = is_rival && rv_program_call(line->call)->kind == RV_CALL_TRANSFORM ? chosen : line;
    }
    if (rivals > 0)
        rv_notes_add(script->paste->notes, chosen->call->span,
                     _("The text makes several calls, and only this one is read."));
    return chosen;
}

static void add_mentions(GHashTable *mentioned, RvRun run)
{
    RV_EACH_TOKEN (token, run) {
        if (token->kind != RV_T_NAME)
            continue;
        g_hash_table_add(mentioned, (gpointer)token->text);
        gboolean may_be_product = strlen(token->text) <= strlen("kxy") &&
                                  !rv_word_is_known(token->text) && !token->is_whole;
        for (const char *c = token->text; *c && may_be_product; c++)
            g_hash_table_add(mentioned, (gpointer)rv_strndup(c, 1)); /* the k of ky */
    }
}

/* Whether the line is in our own notation, as those are that the window adds. */
static gboolean is_ours(const RvLine *line)
{
    const RvToken *first = line->said.first;
    return rv_token_says(first, "check near") ||
           (first->kind == RV_T_NAME && rv_token_is(first + 1, "in")) ||
           (line->is_definition && *first->text == 'C' && g_ascii_isdigit(first->text[1]));
}

/* Whether a line after the call is the y(t) = … that the program printed. */
static gboolean is_printed(const RvLine *line, RvRun problem)
{
    RvDerivative left, other;
    if (!rv_derivative_read(line->said.first, &left) || left.end->kind != '=')
        return FALSE;
    RV_EACH_TOKEN (token, problem)
        if (rv_derivative_read(token, &other) && rv_token_is(other.name.first, line->name->text) &&
            (other.order > 0 || token == problem.first))
            return TRUE;
    return FALSE;
}

/* Whether it is a relation that we can read, and gives the variable no values to plot at. */
static gboolean states(const RvLine *line, const char *variable)
{
    RV_EACH_TOKEN (token, line->is_definition ? line->said : (RvRun){0})
        if (token->kind == RV_T_NAME && strlen(token->text) > 2 && !rv_word_is_known(token->text) &&
            rv_token_opens(token + 1))
            return FALSE;
    return (rv_run_find_comparison(line->said) ||
            (rv_run_is_bracketed(line->said) && rv_run_compares(line->said))) &&
           !rv_script_find_call(line->said) &&
           !(line->is_definition && rv_token_is(line->name, variable ? variable : "t"));
}

/* Keeps the lines that bear on the problem. Of a parameter's values that is the last before the
 * call. The second round finds what the later lines use. */
static void keep_lines(RvScript *script, const RvLine *chosen, RvRun problem)
{
    GHashTable *mentioned = rv_table_new(), *settled = rv_table_new();
    add_mentions(mentioned, problem);
    int before = (int)(chosen - script->lines.at);
    for (int i = 0; i < 2 * script->lines.length; i++) {
        int k = i % script->lines.length;
        RvLine *line = &script->lines.at[k < before ? before - 1 - k : k];
        rv_check_budget();
        gboolean was_left_out = line->alias && line < chosen &&
                                (line->alias->parameter || rv_run_compares(line->alias->value));
        if (line->is_kept || line->call || !line->name || line->result->is_used || was_left_out)
            continue;
        gboolean bears = g_hash_table_contains(mentioned, line->name->text) &&
                         states(line, script->paste->result.variable) &&
                         !(line > chosen && is_printed(line, problem));
        line->is_kept =
            is_ours(line) || (bears && (!line->is_definition ||
                                        g_hash_table_add(settled, (gpointer)line->name->text)));
        if (line->is_kept)
            add_mentions(mentioned, line->said);
    }
}

/* Mathematica gives a name its value when it is used, so it may be assigned after it is written. */
static RvRun problem_of(const RvScript *script, const RvLine *chosen)
{
    GHashTable *unused = rv_table_new();
    for (const RvLine *line = script->lines.at; line < chosen; line++)
        if (line->alias && !line->alias->is_used && !line->call && !rv_program_call(line->name) &&
            !rv_token_is(chosen->call, line->name->text))
            g_hash_table_insert(unused, (gpointer)line->name->text, line->alias);
    RvTokens out = {0};
    RV_EACH_TOKEN (token, ((RvRun){chosen->said.first, chosen->call}))
        if (rv_token_says(token, "With Module Block") && token[2].kind == '{')
            RV_EACH (local, rv_run_items((RvRun){token + 3, rv_token_partner(token + 2)}))
                if (rv_run_find(*local, '='))
                    rv_fill(&out, "#a ,", local, *local);
    rv_call_unwrap(
        script->paste,
        rv_aliases_expand(unused, (RvRun){chosen->call, rv_token_after(chosen->call + 1)}).first,
        &out);
    return rv_run_padded(out);
}

static void end_line(const RvLine *line, RvTokens *out)
{
    const RvToken *end = line->typed.end;
    rv_append(*out, {.kind = end->kind == ';' || end->kind == ',' ? end->kind : RV_T_LINE,
                     .span = end->span,
                     .spaced = TRUE});
}

/* What stands round the call, as in Plot[y /. DSolve[…], …], is passed over. */
static void write_solved(RvScript *script, const RvLine *chosen, RvTokens *out)
{
    RvRun problem = problem_of(script, chosen);
    keep_lines(script, chosen, problem);
    RV_EACH (line, script->lines) {
        RvRun said = line == chosen ? problem : line->said;
        if (line == chosen || line->is_kept) {
            rv_tokens_copy(out, said.first, said.end);
            end_line(line, out);
        } else if (line->is_idle || !line->result->is_used) {
            rv_paste_dim(script->paste, line->typed);
        }
    }
    const RvToken *call = rv_script_find_call(chosen->typed);
    rv_paste_dim(script->paste, (RvRun){chosen->typed.first, call});
    rv_paste_dim(script->paste, (RvRun){rv_token_after(call + 1), chosen->typed.end});
}

/* An expression with a derivative in it is an equation, as it is to SymPy and Sage. */
static void write_unsolved(const RvScript *script, RvTokens *out)
{
    RV_EACH (line, script->lines) {
        if (line->is_idle)
            rv_paste_dim(script->paste, line->typed);
        if (line->is_idle || line->result->is_used)
            continue;
        RvRun value = line->result->value;
        RvDerivative alone;
        gboolean is_one_side = rv_run_mentions(value, "diff Derivative") &&
                               !rv_run_is_derivative(value, &alone) &&
                               rv_english_of(value.first) == RV_ENGLISH_NOT;
        if (rv_run_compares(value) ? line->alias != NULL : is_one_side)
            rv_call_add_equations(script->paste, value, out);
        else
            rv_tokens_copy(out, line->said.first, line->said.end);
        end_line(line, out);
    }
}

void rv_read_script(RvPaste *paste)
{
    if (!is_script(paste))
        return;
    RvScript script = rv_script_read(paste);
    const RvLine *chosen = chosen_call(&script);
    RvTokens out = {0};
    if (chosen)
        write_solved(&script, chosen, &out);
    else
        write_unsolved(&script, &out);
    RV_EACH (token, out)
        token->is_whole |=
            token->kind == RV_T_NAME && g_hash_table_contains(script.declared, token->text);
    rv_paste_set(paste, out);
}
