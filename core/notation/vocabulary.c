#include "core/notation/vocabulary.h"

#include "core/formula/symbols.h"

/* Each row is a name, then its other spellings. */
static const char *const FUNCTIONS[][5] = {
    {"sin"},
    {"cos"},
    {"tan", "tg"},
    {"sec"},
    {"csc", "cosec"},
    {"cot", "cotan"},
    {"sinh"},
    {"cosh"},
    {"tanh"},
    {"sech"},
    {"csch"},
    {"coth"},
    {"asin", "arcsin"},
    {"acos", "arccos"},
    {"atan", "arctan"},
    {"exp"},
    {"log", "ln"},
    {"log10"},
    {"log2"},
    {"sqrt"},
    {"cbrt"},
    {"abs"},
    {"sign", "sgn"},
    {"floor"},
    {"ceil", "ceiling"},
    {"erf"},
    {"factorial"},
    {"harmonic"},
    {"binomial", "binom"},
    {"heaviside", "heavisidetheta", "unitstep"},
    {"dirac", "diracdelta", "kroneckerdelta", "discretedelta"},
    {"piecewise"},
    {"diff", "derivative"},
    {"gcd"},
    {"matrix"},
    /* No word spells these. They are made from what calculus.c and request.c recognise. */
    {"∫"},
    {"∑"},
    {"∗"},
    {"square wave"},
    {"sawtooth wave"},
    {"triangle wave"},
    {"periodic function"},
};

gboolean rv_word_is_one_of(const char *word, const char *spaced_list)
{
    gsize length = strlen(word);
    for (const char *at = spaced_list; length > 0 && (at = strstr(at, word)); at++)
        if ((at == spaced_list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return TRUE;
    return FALSE;
}

const char *rv_word_function(const char *word)
{
    if (!word[0] || !word[1])
        return NULL;
    /* Tg is more often a temperature than a tangent. */
    if (g_ascii_strcasecmp(word, "tg") == 0 && *word == 'T')
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++)
        for (const char *const *spelling = FUNCTIONS[i]; *spelling; spelling++)
            if (g_ascii_strcasecmp(word, *spelling) == 0)
                return FUNCTIONS[i][0];
    return NULL;
}

gboolean rv_word_is_keyword(const char *word)
{
    return rv_word_is_one_of(word, "for all in mod and if otherwise else True");
}

gboolean rv_word_is_infinity(const char *word)
{
    return rv_word_is_one_of(word, "inf Inf infty infinity Infinity oo");
}

gboolean rv_word_is_known(const char *word)
{
    return rv_word_is_infinity(word) || rv_word_function(word) || rv_word_is_keyword(word) ||
           rv_greek_letter(word);
}

const char *rv_word_canonical(const char *word)
{
    if (!(*word & 0x80))
        return word;
    const char *name = rv_greek_name(g_utf8_get_char(word)), *rest = g_utf8_next_char(word);
    return name && (!*rest || *rest == '_' || g_ascii_isdigit(*rest))
               ? rv_printf("%s%s", name, rest)
               : word;
}

/* Whether one insertion, deletion, change or swap of letters turns a into b. */
static gboolean nearly_equal(const char *a, const char *b)
{
    while (*a && *a == *b)
        a++, b++;
    if (!*a || !*b)
        return strlen(a) + strlen(b) == 1;
    gboolean swapped = a[0] == b[1] && a[1] == b[0] && g_str_equal(a + 2, b + 2);
    return swapped || g_str_equal(a + 1, b + 1) || g_str_equal(a + 1, b) || g_str_equal(a, b + 1);
}

const char *rv_word_suggest(const char *word)
{
    static const char *const spelt_out[][2] = {{"cosine", "cos"},
                                               {"tangent", "tan"},
                                               {"sinus", "sin"},
                                               {"sine", "sin"},
                                               {"squarewave", "square"},
                                               {"trianglewave", "triangle"},
                                               {"sawtoothwave", "sawtooth"},
                                               {"step", "heaviside"},
                                               {"impulse", "delta"},
                                               {"exponential", "exp"}};
    const char *lower = rv_defer(g_free, g_ascii_strdown(word, -1));
    for (gsize i = 0; i < G_N_ELEMENTS(spelt_out); i++)
        if (g_str_equal(lower, spelt_out[i][0]))
            return spelt_out[i][1];
    if (strlen(lower) < 3)
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++)
        for (const char *const *spelling = FUNCTIONS[i]; *spelling; spelling++)
            if (strlen(*spelling) >= 3 && g_ascii_isalpha(**spelling) && !strchr(*spelling, ' ') &&
                nearly_equal(lower, *spelling))
                return *spelling;
    return nearly_equal(lower, "delta") ? "delta" : NULL;
}

void rv_refuse_misspelling(const char *name, const char *stem, RvSpan span)
{
    const char *meant = rv_word_suggest(stem);
    if (meant)
        rv_refuse_with_mend(
            RV_FAULT_SYNTAX, span, rv_printf(_("Write %s(…)."), meant),
            (RvEdit){rv_printf(_("Change to %s"), meant), span, meant},
            rv_printf(_("there is no function ‘%s’: did you mean %s?"), name, meant));
}
