/* LaTeX as it is found: the fences round its mathematics, and what only its typesetting needs. */
#include "core/paste/pass.h"

static const RvRule LATEX[] = {
    {"L { }", "L { }"},
    {"{ }", ""},
    {"dv|odv|od|diff|deriv|derivative|der|d [ #n ] { #a } { #x }", "diff ( #a , #x , #n )"},
    {"dv|odv|od|diff|deriv|derivative|der|d { #a } { #x }", "diff ( #a , #x )"},
    {"ddiff|dderiv { #a } { #x }", "diff ( #a , #x , 2 )"},
    {"delta|δ _ #n ( #x )", "delta ( #x - #n )"},
    {"delta|δ _ pi|π ( #x )", "delta ( #x - pi )"},
    {"delta|δ _ { #a } ( #x )", "delta ( #x - ( #a ) )"},
    {"#x in [ #a , inf|infty )", "#x >= #a"},
    {"#x in ( #a , inf|infty )", "#x > #a"},
    {"#x in [ #a , #b )", "#a <= #x < #b"},
    {"#x in ( #a , #b ]", "#a < #x <= #b"},
    {"#x in ( #a , #b )", "#a < #x < #b"},
    {"{ #a over #b }", "( ( #a ) / ( #b ) )"},
    {"{ #a choose #b }", "binomial ( #a , #b )"},
    {"#d | _ { #x = #a }", "@a"},
    {"#d | _ ( #x = #a )", "@a"},
    {"#d | #x = #n", "@n"},
    {"( #x _ #y ) _ { #r }", "#x _ #y"},
    {"{ #x _ #y } _ { #r } ^ { #s }", "#x _ #y"},
    {"{ #x _ #y } _ { #r } ^ #z", "#x _ #y"},
    {"{ #x _ #y } _ { #r }", "#x _ #y"},
    {"lim _ { #x -> #a } #d", "@a"},
    {NULL, NULL},
};

/* AsciiMath brackets every exponent, so that beside y^(') its y^(4) is a power. */
static const RvRule ASCIIMATH[] = {
    {"^ ( ' #r )", "' #r"}, {"^ ( ' )", "'"}, {"quad", ","},
    {"quadx", ", x"},       {"quady", ", y"}, {"^ ( ( #n ) )", "^ ( #n )"},
    {"^ ( #n )", "^ #n"},   {NULL, NULL},
};

static void apply(RvPaste *paste, const RvRule *rules)
{
    paste->result.tokens = rv_run_statement(rv_rules_apply(rules, rv_paste_all(paste)), 0).tokens;
}

static gboolean has_equals_toward(const RvToken *token, int direction)
{
    return rv_run_find(rv_run_toward(token, direction, rv_token_separates), '=') != NULL;
}

/* Whether the line's end falls inside a statement: before its = or a +, or beside a matrix. */
static gboolean line_goes_on(const RvToken *end_of_line)
{
    const RvToken *last = end_of_line - 1, *next = end_of_line + 1 + (end_of_line[1].kind == '&');
    if (rv_token_separates(last) || rv_token_separates(next) || next->is_unfenced ||
        last->is_unfenced)
        return FALSE;
    gboolean is_by_matrix = next->kind == RV_T_BEGIN ||
                            (last->kind == RV_T_FINISH && rv_english_of(next) == RV_ENGLISH_NOT &&
                             !rv_token_is(next + 1, "in"));
    return (next->kind == '=' || next->kind == '+' || is_by_matrix) &&
           !(has_equals_toward(last, -1) && has_equals_toward(next, 1));
}

/* Whether the tokens on the two sides of a fence belong to one statement, or part by themselves. */
static gboolean needs_no_comma(const RvToken *before, const RvToken *after)
{
    gboolean is_worded = (before->is_unfenced && before->kind == RV_T_NAME && before->text[1]) ||
                         (after->is_unfenced && after->kind == RV_T_NAME && after->text[1]);
    gboolean is_signed = after->kind == '-' && !after->is_unfenced;
    return is_worded || rv_token_separates(before) || rv_token_separates(after) ||
           rv_token_is_operator(before) || (rv_token_is_operator(after) && !is_signed) ||
           rv_token_opens(before) || rv_token_closes(after) || before->kind == '&' ||
           after->kind == '&';
}

/* Marks what stands outside the fences. Dollars that don't pair are no fences. */
static void mark_unfenced(RvTokens tokens)
{
    int dollars = 0, fences = 0, depth = 0;
    RV_EACH (token, tokens) {
        fences += token->kind == RV_T_FENCE;
        dollars += token->kind == RV_T_FENCE && *token->text == '$';
    }
    gboolean in_dollars = FALSE;
    RV_EACH (token, fences > 0 && dollars % 2 == 0 ? tokens : (RvTokens){0}) {
        if (token->kind == RV_T_FENCE) {
            in_dollars ^= *token->text == '$';
            depth = MAX(depth + (*token->text == '(') - (*token->text == ')'), 0);
        }
        token->is_unfenced = depth == 0 && !in_dollars;
    }
}

void rv_read_fences(RvPaste *paste)
{
    mark_unfenced(paste->result.tokens);
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        if (token->kind != RV_T_FENCE)
            continue;
        RvRun fences = {token, token};
        gboolean leaves = token[-1].is_unfenced;
        for (; fences.end->kind == RV_T_FENCE; fences.end++)
            leaves |= fences.end->is_unfenced;
        RvTokens comma = {0};
        if (leaves && !needs_no_comma(token - 1, fences.end))
            rv_append(comma, {.kind = ',', .span = token->span, .spaced = TRUE});
        rv_paste_replace(paste, fences, comma);
        paste->result.tokens.at[fences.end - paste->result.tokens.at].spaced = TRUE;
        token = fences.end - 1;
    }
}

void rv_read_latex(RvPaste *paste)
{
    if (strpbrk(paste->text, "\\|{_") || strstr(paste->text, "∈") || strstr(paste->text, " in "))
        apply(paste, LATEX);
    if (strstr(paste->text, "^('"))
        apply(paste, ASCIIMATH);
    int depth = 0;
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        depth += rv_token_opens(token) - rv_token_closes(token);
        gboolean closes_sentence =
            rv_token_is_sign(token, ".") && depth > 0 &&
            (token[1].kind == RV_T_FINISH || token[1].kind == ';' || token[1].kind == '}');
        if (closes_sentence || (token->kind == RV_T_LINE && depth <= 0 && line_goes_on(token)))
            rv_paste_drop(paste, RV_RUN(token, 1));
    }
}
