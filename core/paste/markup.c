/* What pages, terminals and programs put round their text: tags, prompts, output and comments. */
#include "core/paste/pass.h"

typedef struct {
    const char *clue;     /* which the text must hold for the pattern to be compiled */
    const char *pattern;  /* its groups are blanked, or all of it if it has none */
    const char *stand_in; /* no longer than they are; NULL if they are passed over */
} Markup;

static const char MARKS[] = "[\\[(] ?\\d+ (?:marks?|points?|pts?\\.?) ?[\\])]";
static const char LEADER[] =
    "(?<![.,-])(?:\\.{3,80}|-{2,80}>?|(?:…){1,30}) ?\\((?:\\d{1,2}|[ivx]{1,4})\\)";

static const Markup MARKUP[] = {
    /* Pages */
    {"```", "^[ \\t]*```\\w*", NULL},
    {"`", "(?<![\\w')`])(`)(?=\\S)[^`\\n]+(`)", "$"},
    {"</m", "</?(?:m|me|men|md|mdn|math)(?: [^<>\\n]{0,200})?>", "$"},
    {"</mrow", "\\.?\\s*</mrow>", ";"},
    {"</sub", "<sub>", "_{"},
    {"</sup", "<sup>", "^{"},
    {"</su", "</su[bp]>", "}"},
    {"</",
     "</?(?:p|li|ol|ul|mrow|statement|exercise|task|title|introduction|em|strong|span|div|pre|"
     "code)(?: [^<>\\n]{0,200})?>",
     NULL},
    {"<br", "<br ?/?>", ";"},
    {"<xref", "<xref [^<>\\n]{0,200}>", NULL},
    {"[/", "\\[/?(?:i?tex|math|latex)\\]", "$"},
    {"&amp;", "&amp;", "&"},
    {"&lt;", "&lt;", "<"},
    {"&gt;", "&gt;", ">"},
    {"&#", "&#(?:39|x27);", "'"},
    {"\\\n", "(?<!\\\\)\\\\$", ""},
    {"\\\"", "\\\\\"", "''"},
    {"{\\", "(\\{)\\\\(?:math)?(?:cal|scr) ?(?:[LZ]|\\{[LZ]\\})(\\})", ""},
    {"&nbsp;", "&nbsp;", ""},
    {"**", "(?<![\\w)\\]}] )(?<![\\w)\\]}])(\\*\\*)[^*\\n]{1,80}(\\*\\*)", NULL},
    {"://", "https?://\\S+", NULL},
    {"ref{", "\\\\(?:eq|c|auto)?ref\\{[^{}\\n]{0,80}\\}", NULL},
    {":math:", ":math:", ""},
    /* The encyclopedia of integer sequences: a formula's label and its signature */
    {"%", "^%[FN] ", NULL},
    {".f.", "^[ \\t]*(?:A\\d{6} )?(?:[EO]\\.g|G)\\.f\\.:?", NULL},
    {"_, ", "\\[(?:From )?_[A-Z][^\\n=\\]]{2,80}\\]", NULL},
    {" - ", " - _?[A-Z][^\\n=]{2,60}, [A-Z][a-z]{2} \\d\\d? \\d{4}.*", NULL},
    /* The set that the variable is taken from */
    {"∈", "(?:∀ ?|for (?:all|each|every) )?\\b[a-z] ?∈ ?(?:ℕ|ℝ|ℤ|[NRZ]\\b)[0+*]?", NULL},
    {"\\mathbb",
     "(?:\\\\forall ?)?\\b[a-z] ?\\\\in ?\\\\mathbb "
     "?(?:\\{[NRZ]\\}|[NRZ])(?:[_^](?:\\{[^{}]{0,9}\\}|[0+*]))?",
     NULL},
    /* Marks, and the rule that leads to an equation's number */
    {" mark", MARKS, NULL},
    {" point", MARKS, NULL},
    {" pt", MARKS, NULL},
    {"..", LEADER, NULL},
    {"--", LEADER, NULL},
    {"…", LEADER, NULL},
    /* Transcripts: first what was printed, and then the prompts */
    {">>> ", "^(?![ \\t]*(?:>>>|\\.\\.\\.)).+", NULL},
    {">>> ", "^[ \\t]*(?:>>>|\\.\\.\\.)", NULL},
    {"sage: ", "^(?![ \\t]*(?:sage|\\.\\.\\.\\.):).+", NULL},
    {"sage: ", "^[ \\t]*(?:sage|\\.\\.\\.\\.):", NULL},
    {":=", ";[ \\t]*\\n((?:[ \\t]*\\n| {12}[^\\n;]*\\n){1,40})", NULL},
    {">  ", "^(?![ \\t]*>)\\w+ := [^;\\n]*[^;:,\\s]$", NULL},
    {"Out[", "^[ \\t]*Out\\[\\d*\\].*(?:\\n(?![ \\t]*In ?\\[)[ \\t]*\\S.*)*", NULL},
    {"In", "^[ \\t]*(?:In ?\\[[\\d ]*\\] ?:=?|\\.\\.\\.:)", NULL},
    {"(%o", "^[ \\t]*\\(%o\\d+\\).*", NULL},
    {"(%i", "\\(%i\\d+\\)", NULL},
    {"> ", "(?:^|;)[ \\t]*((?:octave:\\d+|julia|>)?>)(?= )", NULL},
    {">>", "^[ \\t]*>>", NULL},
    /* Comments. A lone % may be a remainder, a percentage or the last result. */
    {"(*", "(?s)\\(\\*.*?(?:\\*\\)|\\z)", NULL},
    {"/*", "(?s)/\\*.*?(?:\\*/|\\z)", NULL},
    {"%", "(?:^|;)[ \\t]*(%(?!pi\\b|[ei]\\b|[ \\t]*[,;/]).*)", NULL},
    {" %", "(?<!\\d) (%+ ?[A-Za-z]{3}.*)", NULL},
};

static void blank(RvPaste *paste, char *text, RvSpan span, const char *stand_in)
{
    for (int i = span.begin; i < span.end; i++)
        text[i] = text[i] == '\n' ? '\n' : ' ';
    for (int i = 0; stand_in && stand_in[i]; i++)
        text[span.begin + i] = stand_in[i];
    if (!stand_in)
        rv_append(paste->result.passed, span);
}

const GRegex *rv_pattern_get(const char *pattern, GRegexCompileFlags flags)
{
    static GMutex lock;
    static GHashTable *compiled;
    g_mutex_lock(&lock);
    if (!compiled)
        compiled = g_hash_table_new(g_str_hash, g_str_equal);
    GRegex *regex = g_hash_table_lookup(compiled, pattern);
    if (!regex) {
        regex = g_regex_new(pattern, flags, 0, NULL);
        g_hash_table_insert(compiled, g_strdup(pattern), regex);
    }
    g_mutex_unlock(&lock);
    return regex;
}

static RvSpans find_all(const char *pattern, const char *text)
{
    const GRegex *regex =
        rv_pattern_get(pattern, G_REGEX_MULTILINE | G_REGEX_RAW | G_REGEX_NEWLINE_LF);
    GMatchInfo *match = NULL;
    g_regex_match(regex, text, 0, &match);
    rv_defer((GDestroyNotify)g_match_info_unref, match);
    RvSpans spans = {0};
    for (RvSpan span; g_match_info_matches(match); g_match_info_next(match, NULL)) {
        int count = g_match_info_get_match_count(match);
        for (int group = count > 1; group < count; group++)
            if (g_match_info_fetch_pos(match, group, &span.begin, &span.end))
                rv_append(spans, span);
    }
    return spans;
}

const char *rv_markup_blank(RvPaste *paste)
{
    char *text = (char *)rv_strndup(paste->text, strlen(paste->text));
    /* Nothing in the text's own comments is a clue. */
    for (char *hash = text; (hash = strchr(hash, '#')); hash++)
        if (hash == text || hash[-1] != '&')
            memset(hash + 1, ' ', strcspn(hash + 1, "\r\n"));
    if (strstr(text, "G.f.") || strstr(text, ".g.f."))
        g_string_append(paste->words, strstr(text, "E.g.f.") ? "exponential generating function "
                                                             : "generating function ");
    const char *clues = rv_strndup(text, strlen(text));
    for (gsize i = 0; i < G_N_ELEMENTS(MARKUP); i++)
        if (strstr(clues, MARKUP[i].clue))
            RV_EACH (span, find_all(MARKUP[i].pattern, text))
                blank(paste, text, *span, MARKUP[i].stand_in);
    rv_echoes_blank(paste, text);
    return text;
}
