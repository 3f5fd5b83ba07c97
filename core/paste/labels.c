/* The numbers and labels of exercises and equations: 3. (a), Exercise 1.2:, IC:, (2.1). */
#include "core/paste/pass.h"

static gboolean is_part_letter(const RvToken *token)
{
    return rv_token_says(token, "a b c d e f g h i ii iii iv v vi") ||
           (token[-1].kind != '(' && rv_token_says(token, "A B C D E F"));
}

static gboolean can_begin_statement(const RvToken *token)
{
    return token->kind == RV_T_LINE || token->kind == ',' ||
           (token->spaced &&
            (!rv_token_is_operator(token) || (token->kind == '-' && !token[1].spaced)));
}

/* What follows the 3 or 1.2.4 that `token` begins. */
static const RvToken *after_number(const RvToken *token)
{
    for (token++; token->kind == RV_T_NUMBER && *token->text == '.' && !token->spaced;)
        token++;
    return token;
}

/* Whether it is a question's Q3, or a sequence's number such as A000045. */
static gboolean is_code(const RvToken *token)
{
    const char *digits =
        token->kind == RV_T_NAME && g_ascii_isupper(*token->text) ? token->text + 1 : "";
    gsize count = strspn(digits, "0123456789");
    if (count == 0 || digits[count])
        return FALSE;
    if (count > 3)
        return can_begin_statement(token + 1) || token[1].kind == ':';
    return *token->text == 'Q' &&
           (token[1].kind == ')' || token[1].kind == ':' || token[1].kind == RV_T_STRAY);
}

/* Whether a number in brackets is too long for a label, or has others like it on its line. */
static gboolean is_coefficient(const RvToken *number)
{
    for (const RvToken *sign = number + 1; !rv_token_separates(sign); sign++) {
        const RvToken *other = sign + 2 + (sign[2].kind == '-');
        if ((sign->kind == '+' || sign->kind == '-') && sign[1].kind == '(' &&
            other->kind == RV_T_NUMBER && other[1].kind == ')')
            return TRUE;
    }
    return strcspn(number->text, ".") > 2 || *number->text == '0';
}

/* What follows the label that `token` begins, at the start of a line; or NULL. */
static const RvToken *after_label(const RvToken *token)
{
    if (rv_token_is_sign(token, "•◦▪") || is_code(token))
        return token + 1 +
               (token[1].kind == ':' || token[1].kind == ')' || rv_token_is_sign(token + 1, "."));
    gboolean is_open = token->kind == '(';
    const RvToken *mark = token + is_open;
    const RvToken *end = mark->kind == RV_T_NUMBER ? after_number(mark)
                         : is_part_letter(mark)    ? mark + 1
                                                   : NULL;
    if (is_open && mark->kind == RV_T_NUMBER && is_coefficient(mark))
        return NULL;
    gboolean is_closed =
        end && (end->kind == ')' || (!is_open && !end->spaced && rv_token_is_sign(end, ".")));
    if (is_closed)
        return end[1].kind == ':' ? end + 2 : can_begin_statement(end + 1) ? end + 1 : NULL;
    if (end && end > mark + 1 && !is_open && can_begin_statement(end))
        return end; /* 1.2.4 */
    if (token->kind != RV_T_NAME && token->kind != RV_T_NUMBER)
        return NULL;
    end = token[1].kind == RV_T_NUMBER ? after_number(token + 1) : token + 1;
    gboolean is_ours = token->kind == RV_T_NAME && g_ascii_strcasecmp(token->text, "check") == 0;
    return end->kind == ':' && !is_ours && !rv_token_is_letter(token) ? end + 1 : NULL;
}

/* Whether it begins the "(b)" of a later part, in the middle of a line. */
static gboolean begins_later_part(const RvToken *token, const RvToken *first_part)
{
    gboolean is_open = token->kind == '(';
    const RvToken *letter = token + is_open;
    return token->spaced && !rv_token_is_operator(token - 1) && letter[1].kind == ')' &&
           is_open == (first_part->kind == '(') && rv_token_says(letter, "b ii") &&
           can_begin_statement(letter + 2);
}

/* An equation's number is set off by a wide space, or has a point in it. */
static gboolean begins_equation_number(const RvToken *open)
{
    if (open->kind != '(' || !open->spaced || rv_token_separates(open - 1) ||
        rv_token_is_operator(open - 1) || (open[1].kind != RV_T_NUMBER && open[1].kind != '*'))
        return FALSE;
    const RvToken *close = after_number(open + 1);
    return close->kind == ')' && (close[1].kind == RV_T_LINE || close[1].kind == RV_T_END) &&
           (open->span.begin - open[-1].span.end > 2 || close > open + 2 || open[1].kind == '*');
}

/* In "(2) y′ = y" the number may be a factor. */
static void offer_factor(RvPaste *paste, RvRun label)
{
    const RvToken *next = label.end;
    if (label.first->kind != '(' || label.end - label.first != 3 ||
        label.first[1].kind != RV_T_NUMBER || next->kind != RV_T_NAME ||
        rv_english_of(next) != RV_ENGLISH_NOT || label.first->is_unfenced)
        return;
    RvSpan span = rv_run_span(label);
    rv_notes_offer(
        paste->notes, span,
        rv_printf(_("%s is read as the equation’s number. For a factor, put * after it."),
                  rv_paste_source(paste, span)),
        (RvEdit){_("Make it a factor"), {span.end, span.end}, "*"});
}

/* Whether the run differentiates one name and no other, outside its conditions. */
static const char *sole_unknown(RvRun run)
{
    const char *name = NULL;
    RV_EACH_TOKEN (token, run) {
        RvDerivative derivative;
        if (!rv_derivative_read(token, &derivative) || derivative.order == 0 ||
            derivative.end->kind == '(')
            continue;
        const char *own = derivative.name.first->text;
        own = g_utf8_prev_char(own + strlen(own)); /* the y of xy′ */
        if (name && !g_str_equal(name, own))
            return NULL;
        name = own;
    }
    return name;
}

/* Two parts with an equation each are two problems. Numbered equations may be a system, unless
 * they have one unknown between them. */
static gboolean are_two_problems(RvRun first, RvRun rest)
{
    if (first.first->kind != RV_T_NUMBER)
        return rv_run_has(first, '=') && rv_run_has(rest, '=');
    return sole_unknown(first) && g_strcmp0(sole_unknown(first), sole_unknown(rest)) == 0;
}

static void pass_over_later_parts(RvPaste *paste, const RvToken *first_part)
{
    RvRun all = rv_paste_all(paste);
    gboolean is_numbered = first_part->kind == RV_T_NUMBER;
    for (const RvToken *token = first_part + 2; token < all.end; token++) {
        gboolean begins_line = token[-1].kind == RV_T_LINE && after_label(token) &&
                               (is_numbered ? token->kind == RV_T_NUMBER
                                            : rv_token_says(token + (token->kind == '('), "b ii"));
        if (!begins_line && (is_numbered || !begins_later_part(token, first_part)))
            continue;
        RvRun rest = {token, all.end};
        if (!are_two_problems((RvRun){first_part, token}, rest))
            return;
        rv_paste_pass_over(paste, rest);
        rv_notes_add(paste->notes, rv_run_span(RV_RUN(token, 2)),
                     _("Only the first part is read. For another, remove the parts before it."));
        return;
    }
}

/* A page may go on to its own answer. */
static void pass_over_answer(RvPaste *paste)
{
    gboolean has_equation = FALSE;
    RvRun all = rv_paste_all(paste);
    RV_EACH_TOKEN (token, all) {
        gboolean begins = rv_token_separates(token - 1) || rv_token_is_sign(token - 1, ".?") ||
                          token[-1].kind == '(';
        gboolean is_heading =
            token[1].kind == ':' || token[1].kind == RV_T_LINE || rv_token_is_sign(token + 1, ".");
        if (has_equation && begins && is_heading &&
            rv_token_says(token, "Answer Answers Ans ANSWER Solution Sol Soln SOLUTION")) {
            rv_paste_pass_over(paste, (RvRun){token - (token[-1].kind == '('), all.end});
            return;
        }
        has_equation |= token->kind == '=';
    }
}

/* A dash is a bullet, and no minus, where one of them stands before a word or a condition. */
static void pass_over_bullets(RvPaste *paste)
{
    RvRuns dashes = {0};
    gboolean is_list = FALSE;
    RV_EACH (token, paste->result.tokens) {
        if ((token->kind != '-' && token->kind != '*') || !token[1].spaced ||
            (token[-1].kind != RV_T_LINE && token[-1].kind != RV_T_END))
            continue;
        RvDerivative named;
        rv_append(dashes, RV_RUN(token, 1));
        is_list |= rv_english_of(token + 1) == RV_ENGLISH_SURE || token->kind == '*' ||
                   token->is_unfenced ||
                   (rv_derivative_read(token + 1, &named) && rv_token_opens_number(named.end) &&
                    named.end[3].kind == '=');
    }
    RV_EACH (dash, is_list ? dashes : (RvRuns){0})
        rv_paste_pass_over(paste, *dash);
}

void rv_read_labels(RvPaste *paste)
{
    const RvToken *first_part = NULL, *first_number = NULL;
    RvRuns labels = {0};
    gboolean may_begin = TRUE;
    for (const RvToken *token = paste->result.tokens.at; token->kind != RV_T_END;) {
        gboolean follows_words = token[-1].kind == ':' || rv_token_is_sign(token - 1, ".?") ||
                                 rv_english_of(token - 1) == RV_ENGLISH_SURE;
        follows_words |= token->spaced && rv_english_of(token + 3) == RV_ENGLISH_SURE &&
                         g_ascii_isupper(*token[3].text);
        gboolean is_first_part = rv_token_says(token + (token->kind == '('), "a i");
        const RvToken *end = may_begin || (follows_words && is_first_part && token->kind == '(')
                                 ? after_label(token)
                                 : NULL;
        if (end) {
            first_part = first_part || !is_first_part ? first_part : token;
            first_number = first_number || token->kind != RV_T_NUMBER ? first_number : token;
            rv_append(labels, {token, end});
        } else if (begins_equation_number(token)) {
            end = rv_token_after(token);
        }
        if (end)
            rv_paste_pass_over(paste, (RvRun){token, end});
        may_begin = end || token->kind == RV_T_LINE;
        token = end ? end : rv_token_after(token);
    }
    pass_over_bullets(paste);
    pass_over_answer(paste);
    if (labels.length == 1)
        offer_factor(paste, labels.at[0]);
    if (first_part || first_number)
        pass_over_later_parts(paste, first_part ? first_part : first_number);
}
