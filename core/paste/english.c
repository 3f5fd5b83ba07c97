/* Which names are words. No quantity is listed, since mass and rate make good parameters. */
#include "core/formula/symbols.h"
#include "core/paste/pass.h"

static const char JOINERS[] = RV_CONJUNCTIONS " for all if in otherwise else";

static const char SHORT[] =
    "a i an as at be by do eq ex go he ic is it me my no of on or so to up us we";

static const char SURE[] =
    "about above according after again also alternatively answer any apply approximate are "
    "associated assume assuming auxiliary bcs because been before below between both boundary but "
    "bvp calculate can characteristic closed coefficient coefficients compute condition "
    "conditions consider constant constants corresponding could define defined denote denotes "
    "derive describe described determine did difference differential does each eqn equal equals "
    "equation equations evaluate every exact example exercise explicit explicitly express find "
    "first following follows form formula from function functions general generating get gives "
    "graph has have having help hence here hint his homogeneous how ics implicit initial "
    "initially integer integers interval into inverse its ivp know known let linear method must "
    "need next nonhomogeneous not note now obtain odd ode odes one only order our out particular "
    "please positive problem problems prove provided question real recurrence recursion recursive "
    "recursively relation relations respectively satisfied satisfies satisfy satisfying second "
    "separable sequence set should show since sketch solution solutions solve solved solves "
    "solving some starting subject such suppose system take terms than that the their them then "
    "there thereafter therefore these they third this those through thus together transform "
    "transforms tried try trying two under unique use using value values verify via want was were "
    "what when whenever whether which while who whose why will would write you your";

/* Whether it is a function or a Greek letter with a letter or two beside it, as in sint. */
static gboolean is_product(const char *word)
{
    gsize length = strlen(word);
    for (gsize before = 0; before <= 2; before++)
        for (gsize after = 0; before + after <= 2 && before + after + 2 < length; after++) {
            const char *middle = rv_strndup(word + before, length - before - after);
            if ((rv_word_function(middle) || rv_greek_letter(middle)) &&
                strspn(word + length - after, "txynkwab") == after &&
                strspn(word, "txyeABCabc") >= before)
                return TRUE;
        }
    return FALSE;
}

RvEnglish rv_english_of(const RvToken *token)
{
    enum { SHORTEST = 4, LONGEST = 30, LONG_FUNCTION = 6 };
    GUnicodeScript script = token->kind == RV_T_NAME
                                ? g_unichar_get_script(g_utf8_get_char(token->text))
                                : G_UNICODE_SCRIPT_COMMON;
    if (script != G_UNICODE_SCRIPT_COMMON && script != G_UNICODE_SCRIPT_LATIN &&
        script != G_UNICODE_SCRIPT_GREEK &&
        (*g_utf8_next_char(token->text) ||
         (token->spaced && token[1].spaced && rv_token_closes(token - 1))))
        return RV_ENGLISH_SURE; /* a word, if not an English one */
    if (token->kind != RV_T_NAME || token->is_macro || strlen(token->text) > LONGEST)
        return RV_ENGLISH_NOT;
    char word[LONGEST + 1] = "";
    gsize length = 0;
    gboolean has_capitals = FALSE;
    for (const char *c = token->text; *c; c++) {
        if (g_ascii_isdigit(*c))
            return RV_ENGLISH_NOT;
        has_capitals |= length > 0 && g_ascii_isupper(*c);
        word[length++] = g_ascii_tolower(*c);
    }
    if (rv_word_is_one_of(token->text, JOINERS))
        return RV_ENGLISH_JOINER;
    if (rv_word_is_one_of(token->text, "IC BC DE") && (token[1].spaced || token[1].kind == ':') &&
        (rv_token_separates(token - 1) ||
         rv_token_says(token - 1, "the with and given to following")) &&
        !rv_token_is_operator(token + 1))
        return RV_ENGLISH_SURE;
    if (length <= 2)
        return !has_capitals && (rv_word_is_one_of(word, SHORT) || rv_word_is_one_of(word, JOINERS))
                   ? RV_ENGLISH_SHORT
                   : RV_ENGLISH_NOT;
    if (rv_word_is_one_of(word, SURE) || rv_word_is_one_of(word, JOINERS))
        return RV_ENGLISH_SURE;
    if (rv_word_function(word))
        return length >= LONG_FUNCTION && !g_str_has_prefix(word, "arc") &&
                       !rv_token_opens(token + 1)
                   ? RV_ENGLISH_MAYBE
                   : RV_ENGLISH_NOT;
    return length >= SHORTEST && !has_capitals && strpbrk(word, "aeiou") &&
                   !rv_word_is_known(token->text) && !is_product(token->text)
               ? RV_ENGLISH_MAYBE
               : RV_ENGLISH_NOT;
}
