/* Derivatives that have lost their fraction bars or their primes: dy dx, y00, D2y. */
#include "core/paste/pass.h"

static const char *primes(int count)
{
    return memset(rv_alloc((gsize)count + 1), '\'', (gsize)count);
}

/* The derivative that the letters dydx or d2ydx2 spell; or NULL. */
static const char *fraction_spelt(const char *letters)
{
    int digits = g_ascii_isdigit(letters[1]);
    if (strlen(letters) != strlen(digits ? "d2ydx2" : "dydx"))
        return NULL;
    const char *unknown = letters + 1 + digits, *variable = unknown + 2;
    gboolean is_fraction = g_ascii_isalpha(*unknown) && unknown[1] == 'd' &&
                           strchr("txrsz", *variable) && *unknown != *variable &&
                           (!digits || letters[1] == variable[1]);
    return is_fraction ? rv_printf("(%.*s/d%s)", 2 + digits, letters, variable) : NULL;
}

/* dy dx, d2y dx2 and d 2 y d t 2, on one line or two. */
void rv_read_fractions(RvPaste *paste)
{
    if (rv_run_mentions(rv_paste_all(paste), "∫"))
        return;
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        if (token->kind != RV_T_NAME || *token->text != 'd' || rv_token_is_differential(token))
            continue;
        GString *letters = g_string_append(rv_string_new(), token->text);
        for (const RvToken *last = token + 1;
             last < token + strlen("d2y\ndt2") &&
             (last->kind == RV_T_NAME || last->kind == RV_T_NUMBER || last->kind == RV_T_LINE);
             last++) {
            const char *fraction =
                fraction_spelt(g_string_append(letters, last->text ? last->text : "")->str);
            if (fraction) {
                rv_paste_retype(paste, (RvRun){token, last + 1}, fraction);
                token = last;
                break;
            }
        }
    }
}

static char last_letter(const RvToken *name)
{
    return name->text[MAX(strcspn(name->text, "0123456789"), 1) - 1];
}

/* What follows a name's primes; or NULL, if it has none. */
static const RvToken *after_primes(const RvToken *name)
{
    const RvToken *token = name + 1;
    while (name->kind == RV_T_NAME && token->kind == '\'')
        token++;
    return token > name + 1 ? token : NULL;
}

static gboolean is_glued_digit(const RvToken *token)
{
    return token && rv_token_is_whole(token) && !token->spaced && !token->text[1];
}

/* Flattened, the subscript of x′₁ and the exponent of y′² both look like factors. The digit is an
 * exponent if the letter is primed without one too, and never with a 0 or a 1. */
void rv_read_late_subscripts(RvPaste *paste)
{
    gboolean is_plain[G_MAXUINT8 + 1] = {0}, is_numbered[G_MAXUINT8 + 1] = {0};
    RV_EACH (token, paste->result.tokens) {
        const RvToken *after = after_primes(token);
        if (is_glued_digit(after))
            is_numbered[(guchar)last_letter(token)] |= *after->text < '2';
        else if (after)
            is_plain[(guchar)last_letter(token)] = TRUE;
    }
    RV_EACH (token, paste->result.tokens) {
        if (token->kind == '(' && rv_token_says(token + 1, "o O") && token[2].kind == ')' &&
            token[3].kind == '=')
            rv_paste_write(paste, RV_RUN(token + 1, 1), "0", NULL); /* y(o), from a scanner */
        const RvToken *digit = after_primes(token);
        if (!is_glued_digit(digit))
            continue;
        if (is_plain[(guchar)last_letter(token)] && !is_numbered[(guchar)last_letter(token)]) {
            rv_paste_write(paste, RV_RUN(digit, 1), "^ #a", &RV_RUN(digit, 1));
            rv_paste_note_exponent(paste, digit, TRUE);
        } else if (rv_token_is_letter(token)) {
            rv_paste_write(paste, (RvRun){token, digit + 1}, "#a _ #b #c",
                           (RvRun[]){RV_RUN(token, 1), RV_RUN(digit, 1), {token + 1, digit}});
        }
    }
}

/* MATLAB's D2y is y″, unless D2 has a value. */
void rv_read_numbered_orders(RvPaste *paste)
{
    gboolean is_defined[10] = {0};
    RvRuns derivatives = {0};
    RV_EACH (token, paste->result.tokens) {
        const char *name = token->kind == RV_T_NAME ? token->text : "";
        if (name[0] != 'D' || name[1] < '1' || name[1] > '9')
            continue;
        is_defined[name[1] - '0'] |= !name[2] && token[1].kind == '=';
        if (g_ascii_isalpha(name[2]))
            rv_append(derivatives, RV_RUN(token, 1));
    }
    RV_EACH (run, derivatives) {
        int order = run->first->text[1] - '0';
        if (!is_defined[order])
            rv_paste_retype(paste, *run, rv_printf("%s%s", run->first->text + 2, primes(order)));
    }
}

/* How many zeros follow the letter of y00 or y 00, whose end is given too. */
static int zeros_after(const RvToken *token, const RvToken **end)
{
    if (token->kind != RV_T_NAME)
        return 0;
    const char *digits = token->text + strcspn(token->text, "0123456789");
    gboolean is_parted = !*digits && token[1].kind == RV_T_NUMBER && token[1].spaced;
    digits = is_parted ? token[1].text : digits;
    *end = token + 1 + is_parted;
    return digits[strspn(digits, "0")] ? 0 : (int)strlen(digits);
}

/* Whether its zeros are surely primes: as in y00, y0(1), and a y0 + … y that begins a statement. */
static gboolean shows_zero_primes(const RvPaste *paste, const RvToken *token)
{
    const RvToken *end = NULL;
    int zeros = zeros_after(token, &end);
    if (zeros != 1)
        return zeros > 1;
    gboolean begins_sum = rv_token_separates(token - 1) && (end->kind == '+' || end->kind == '-');
    return (end->kind == '(' && end[1].kind == RV_T_NUMBER) ||
           (begins_sum && *token->text == 'y' &&
            rv_run_mentions((RvRun){end, rv_paste_all(paste).end}, "y"));
}

/* TeX's prime has the code of a zero, and some PDFs give it as one. */
void rv_read_zero_primes(RvPaste *paste)
{
    const RvToken *end = NULL, *sure = NULL;
    RV_EACH_TOKEN (token, rv_paste_all(paste))
        sure = !sure && shows_zero_primes(paste, token) ? token : sure;
    if (!sure || rv_paste_has_derivative(paste) || rv_paste_has(paste, '_') ||
        rv_run_mentions(rv_paste_all(paste), "n"))
        return;
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        int zeros = zeros_after(token, &end);
        if (zeros > 0 && last_letter(token) == last_letter(sure))
            rv_paste_retype(
                paste, (RvRun){token, end},
                rv_printf("%.*s%s", (int)strcspn(token->text, "0"), token->text, primes(zeros)));
    }
    rv_notes_add(
        paste->notes, sure->span,
        rv_printf(_("The zeros after %c are read as primes, which is how some PDFs give them."),
                  last_letter(sure)));
}
