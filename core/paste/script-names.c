/* Writing out the equations, lists and derivatives that a script has named. */
#include "core/base/limits.h"
#include "core/paste/script.h"

/* What a name stands for takes its place in the text, so that an edit there leaves the script
 * whole. An equation keeps its own. */
static void add_value(RvTokens *out, RvRun value, RvRun use, const char *parameter, RvRun argument)
{
    gboolean is_solved =
        rv_program_call(use.first - 2) && (use.end->kind == ',' || rv_token_closes(use.end));
    int start = out->length;
    RV_EACH_TOKEN (token, value) {
        if (out->length > RV_MAX_SCRIPT_TOKENS)
            rv_refuse_limit(rv_run_span(use),
                            _("the length of this line, with its names written out,"),
                            RV_MAX_SCRIPT_TOKENS);
        if (parameter && rv_token_is(token, parameter))
            rv_fill(out, argument.end - argument.first > 1 ? "( #a )" : "#a", &argument, use);
        else
            rv_append(*out, *token);
    }
    gboolean keeps_place = is_solved || rv_run_compares(value);
    for (int i = start; i < out->length && !keeps_place; i++)
        out->at[i].span = rv_run_span(use), out->at[i].is_verbatim = FALSE;
}

/* Dy(0), and X′[t] or Y(0) for a vector of unknowns, item by item. */
static gboolean add_at_point(RvTokens *out, RvRun value, RvRun use, int order, RvRun point)
{
    gboolean is_vector = rv_run_is_bracketed(value) && value.first->kind != '(';
    RvRuns items = rv_run_items(is_vector ? (RvRun){value.first + 1, value.end - 1} : value);
    RvTokens own = {0};
    RV_EACH (item, items) {
        RvDerivative derivative;
        if (!rv_run_is_derivative(*item, &derivative))
            return FALSE;
        derivative.order += order;
        if (is_vector)
            rv_tokens_make(&own, item == items.at ? '[' : ';', NULL, use.first);
        rv_derivative_write_at(&own, &derivative, point);
    }
    if (is_vector)
        rv_tokens_make(&own, ']', NULL, use.first);
    add_value(out, rv_run_padded(own), use, NULL, point);
    return items.length > 0;
}

/* MATLAB's v(2), of a list with commas or semicolons; or none. */
static RvRun entry_of(RvRun list, RvRun index)
{
    guint64 k;
    RvRuns entries = list.first->kind == '[' && rv_run_is_bracketed(list)
                         ? rv_run_items((RvRun){list.first + 1, list.end - 1})
                         : (RvRuns){0};
    gboolean is_entry =
        entries.length > 1 && index.end == index.first + 1 && index.first->kind == RV_T_NUMBER &&
        g_ascii_string_to_unsigned(index.first->text, 10, 1, (guint64)entries.length, &k, NULL);
    return is_entry ? entries.at[k - 1] : (RvRun){0};
}

/* An equation is bracketed only in arithmetic, where the grammar will refuse it. */
static gboolean needs_brackets(RvRun value, const RvToken *before, const RvToken *after)
{
    RvDerivative derivative;
    if (rv_run_is_bracketed(value) || rv_run_is_derivative(value, &derivative))
        return FALSE;
    if (rv_run_compares(value))
        return (rv_token_is_operator(before) && before->kind != '=') ||
               (rv_token_is_operator(after) && after[1].kind != RV_T_STRAY && after[1].kind != '/');
    return !(rv_token_separates(before) || rv_token_opens(before) || before->kind == '=') ||
           !(rv_token_separates(after) || rv_token_closes(after) || after->kind == '=');
}

/* Writes out one use, and gives its last token. */
static const RvToken *add_use(RvTokens *out, GHashTable *aliases, const RvAlias *alias,
                              const RvToken *name)
{
    if (rv_run_compares(alias->value) && name[-1].kind == RV_T_NAME &&
        !rv_token_says(name - 1, "and union"))
        rv_tokens_make(out, ',', NULL, name); /* MATLAB's [cond1 cond2] */
    const RvToken *open = name + 1;
    while (open->kind == '\'')
        open++;
    gboolean is_applied = (open->kind == '(' || open->kind == '[') && !open->spaced &&
                          rv_token_closes(rv_token_partner(open));
    RvRun argument = is_applied
                         ? rv_aliases_expand(aliases, (RvRun){open + 1, rv_token_partner(open)})
                         : (RvRun){0};
    RvRun applied = {name, is_applied ? rv_token_after(open) : name + 1};
    RvDerivative derivative;
    gboolean is_formula =
        alias->parameter && !rv_run_is_bracketed(alias->value) &&
        !(rv_run_is_derivative(alias->value, &derivative) && derivative.order > 0);
    if (is_applied && !is_formula &&
        add_at_point(out, alias->value, applied, (int)(open - name - 1), argument))
        return applied.end - 1;

    is_applied = is_applied && open == name + 1 && argument.end > argument.first;
    RvRun entry = is_applied ? entry_of(alias->value, argument) : (RvRun){0},
          value = entry.first ? entry : alias->value;
    gboolean takes_argument =
        is_applied && (entry.first || alias->parameter ||
                       (open[1].kind == RV_T_NAME && argument.end == argument.first + 1));
    RvRun use = takes_argument ? applied : RV_RUN(name, 1);
    gboolean is_bracketed = needs_brackets(value, name - 1, use.end);
    if (is_bracketed)
        rv_tokens_make(out, '(', NULL, name);
    add_value(out, value, use, takes_argument ? alias->parameter : NULL, argument);
    if (is_bracketed)
        rv_tokens_make(out, ')', NULL, use.end - 1);
    return use.end - 1;
}

RvRun rv_aliases_expand(GHashTable *aliases, RvRun run)
{
    RvTokens out = {0};
    RV_EACH_TOKEN (token, run) {
        gboolean is_keyword = token[-1].kind == ',' && rv_token_assigns(token + 1) &&
                              rv_token_says(token, "ics init_conds dvar ivar vars func eq");
        RvAlias *alias = (token->kind == RV_T_NAME || rv_token_is_sign(token, "%")) && !is_keyword
                             ? g_hash_table_lookup(aliases, token->text)
                             : NULL;
        if (alias) {
            alias->is_used = TRUE;
            token = add_use(&out, aliases, alias, token);
        } else {
            rv_append(out, *token);
        }
    }
    return rv_run_padded(out);
}
