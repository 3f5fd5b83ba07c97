/* Choosing the variable where no argument or denominator shows it. */
#include "core/notation/census-private.h"
#include "core/notation/runs.h"
#include "core/notation/vocabulary.h"
#include "core/notation/words.h"

/* Whether a name stands as the radius does in r²u″, (ru′)′ and u′/r. */
static gboolean stands_as_radius(const RvToken *token)
{
    const RvToken *next = token[1].kind == '^' ? rv_token_after_order(token + 1) : token + 1;
    gboolean divides = token[-1].kind == '/';
    next += divides && next->kind == ')';
    next += next->kind == '*';
    if (divides && token[-2].kind == '\'')
        return TRUE;
    if (next->kind != RV_T_NAME || next[1].kind != '\'')
        return FALSE;
    return divides || next[2].kind == '\'' || (next[2].kind == ')' && next[3].kind == '\'');
}

/* The r or z of an equation in polar or cylindrical coordinates; or NULL. */
static const char *radius_in(const RvCensus *census)
{
    RV_EACH (statement, census->statements)
        RV_EACH (token, statement->tokens)
            if (token->kind == RV_T_NAME && rv_word_is_one_of(token->text, "r rho z s") &&
                !rv_census_is_taken(census, token->text) && stands_as_radius(token))
                return token->text;
    return NULL;
}

/* The x of "find y(x)" or of a blank "y(x) =", for an unknown y; or NULL. In y(L) it is a point. */
static const char *mentioned_in(const RvCensus *census, RvTokens passed)
{
    for (int i = 0; i + 3 < passed.length; i++) {
        const RvToken *name = &passed.at[i];
        if (name->kind != RV_T_NAME || name[1].kind != '(' || name[3].kind != ')' ||
            !rv_token_says(name + 2, "t x r z θ theta"))
            continue;
        const char *letter = rv_word_canonical(name[2].text);
        if (rv_census_is_unknown(census, rv_word_canonical(name->text)) &&
            !rv_census_is_taken(census, letter)) {
            g_hash_table_insert(census->scope->spellings, (gpointer)letter, (gpointer)name[2].text);
            return letter;
        }
    }
    return NULL;
}

/* Whether the answer to check is in x, as in y′ = y; check y = cosx. */
static gboolean proposes_x(const RvCensus *census, RvStatements proposed)
{
    if (proposed.length == 0 || rv_census_is_taken(census, "x"))
        return FALSE;
    RvStatements cut = {0}; /* the problem's own words decide how others are cut */
    RV_EACH (statement, census->statements)
        rv_append(cut, *statement);
    RV_EACH (statement, proposed)
        rv_append(cut, *statement);
    rv_words_resolve(cut, rv_table_new(), TRUE);
    const char *rivals = census->scope->calculus == RV_DISCRETE ? "n t" : "t";
    gboolean has_x = FALSE, has_rival = FALSE;
    for (const RvStatement *statement = cut.at + census->statements.length;
         statement < cut.at + cut.length; statement++) {
        has_x |= rv_run_mentions(rv_statement_run(statement), "x");
        has_rival |= rv_run_mentions(rv_statement_run(statement), rivals);
    }
    return has_x && !has_rival;
}

const char *rv_census_choose_variable(const RvCensus *census, const RvClues *clues)
{
    static const char *const usual[][5] = {
        [RV_CONTINUOUS] = {"t", "x"}, [RV_DISCRETE] = {"n", "k", "t", "x"}};
    const char *const *names = usual[census->scope->calculus];
    if (clues->named && !rv_census_is_taken(census, clues->named))
        return clues->named;
    for (int i = 0; names[i]; i++)
        if (g_hash_table_contains(census->counts, names[i]) &&
            !rv_census_is_taken(census, names[i]))
            return names[i];
    const char *implied =
        census->scope->calculus == RV_CONTINUOUS ? mentioned_in(census, clues->passed) : NULL;
    if (!implied)
        implied = proposes_x(census, clues->proposed) ? "x" : radius_in(census);
    if (implied)
        return implied;
    for (int i = 0; names[i]; i++)
        if (!rv_census_is_taken(census, names[i]))
            return names[i];
    for (int suffix = 1;; suffix++)
        if (!g_hash_table_contains(census->counts, rv_printf("%s%d", names[0], suffix)))
            return rv_printf("%s%d", names[0], suffix);
}

const char *rv_census_first_standing(const RvCensus *census, const char *names)
{
    for (const char *at = names; *at; at += strcspn(at, " "), at += *at == ' ') {
        const char *name = rv_word_canonical(rv_strndup(at, strcspn(at, " ")));
        RV_EACH (statement, census->statements)
            RV_EACH (token, statement->tokens)
                if (rv_token_is(token, name) && !rv_token_is(token + 1, "in") &&
                    !rv_token_find(token, RV_T_RANGE) && !rv_census_is_taken(census, name))
                    return name;
    }
    return NULL;
}
