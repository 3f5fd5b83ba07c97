/* What a sentence says only to name things: y = y(x), D = d/dx, and the f of y′ = f(x, y). */
#include "core/base/limits.h"
#include "core/paste/pass.h"

static gboolean parts_statements(const RvToken *token)
{
    return rv_token_separates(token) || token->kind == RV_T_WORD ||
           rv_token_says(token, RV_CONJUNCTIONS);
}

static const RvToken *statement_end(const RvToken *token)
{
    while (!parts_statements(token) && token->kind != RV_T_STRAY && !rv_token_closes(token))
        token = rv_token_after(token);
    return token;
}

/* The variable that y = y(x) or D = d/dx names; or NULL. */
static const char *variable_named(RvRun run)
{
    const RvToken *name = run.first, *last = run.end - 1;
    if (run.end - name == (int)strlen("y=y(x)") && rv_token_is(name + 2, name->text) &&
        name[3].kind == '(' && rv_token_is_letter(name + 4))
        return name[4].text;
    last -= last->kind == '}';
    gboolean is_operator = rv_token_is(name, "D") &&
                           rv_token_is(name + 2 + (name[2].kind == RV_T_FRAC ? 2 : 0), "d") &&
                           last->kind == RV_T_NAME;
    return is_operator && rv_token_is_differential(last)       ? last->text + 1
           : is_operator && rv_token_is_differential(last - 1) ? last->text
                                                               : NULL;
}

static gboolean begins_slope(const RvToken *name)
{
    return rv_token_is_letter(name) && name[1].kind == '(' && rv_token_is_letter(name + 2) &&
           name[3].kind == ',' && rv_token_is_letter(name + 4) && name[5].kind == ')';
}

/* Writes out each f(x, y) with the same letters. In y′ = f(x, y) = … it is simply left out. */
static void write_out(RvPaste *paste, RvRun definition)
{
    enum { LENGTH = sizeof "f(x,y)" - 1 };
    const RvToken *f = definition.first;
    RvRun value = {f + LENGTH + 1, definition.end};
    rv_paste_drop(paste, (RvRun){f, f[-1].kind == '=' ? value.first : value.end});
    RV_EACH (use, paste->result.tokens)
        if (use != f && begins_slope(use) && rv_token_is(use, f->text) &&
            rv_token_is(use + 2, f[2].text) && rv_token_is(use + 4, f[4].text))
            rv_paste_write(paste, RV_RUN(use, LENGTH), "( #a )", &value);
}

void rv_read_namings(RvPaste *paste)
{
    int slopes = 0;
    RV_EACH (token, paste->result.tokens) {
        gboolean begins = parts_statements(token - 1);
        gboolean is_slope = (begins || token[-1].kind == '=') && begins_slope(token) &&
                            token[strlen("f(x,y)")].kind == '=';
        if (!is_slope && !(begins && token->kind == RV_T_NAME && token[1].kind == '='))
            continue;
        RvRun run = {token, statement_end(token)};
        if (is_slope && run.end > token + strlen("f(x,y)=") && slopes++ < RV_MAX_UNKNOWNS &&
            rv_paste_has_derivative(paste)) {
            write_out(paste, run);
        } else if (!is_slope && variable_named(run)) {
            paste->result.variable = variable_named(run);
            rv_paste_pass_over(paste, run);
        }
    }
}
