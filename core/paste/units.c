/* Units after the number of a value: L = 500 mH, x′(0) = 2 m/s. A unit is dropped, and its prefix
 * applied. */
#include "core/paste/pass.h"

typedef struct {
    const char *symbols, *words; /* a word may end in s, and have any letter case */
    const char *quantity;        /* where another unit would need converting; or NULL */
    int power;                   /* of ten */
    gboolean takes_prefix;
} Unit;

static const Unit UNITS[] = {
    {"m", "metre meter", "length", 0, TRUE},
    {"ft", "foot feet", "length", 0, FALSE},
    {"in", "inch inche", "length", 0, FALSE},
    {"s", "sec second", "time", 0, TRUE},
    {"min mins", "minute", "time", 0, FALSE},
    {"h hr hrs", "hour", "time", 0, FALSE},
    {"yr yrs", "year", "time", 0, FALSE},
    {"", "day", "time", 0, FALSE},
    {"kg", "kilogram", "mass", 0, FALSE},
    {"g", "gram", "mass", 0, TRUE},
    {"", "slug", "mass", 0, FALSE},
    {"lb lbs lbf", "pound", NULL, 0, FALSE},
    {"N", "newton", NULL, 0, TRUE},
    {"H", "henry henrie", NULL, 0, TRUE},
    {"Ω Omega", "ohm", NULL, 0, TRUE},
    {"F", "farad", NULL, 0, TRUE},
    {"V", "volt", NULL, 0, TRUE},
    {"A", "amp ampere", NULL, 0, TRUE},
    {"C", "coulomb", NULL, 0, TRUE},
    {"Hz", "hertz", NULL, 0, TRUE},
    {"W", "watt", NULL, 0, TRUE},
    {"J", "joule", NULL, 0, TRUE},
    {"K", "kelvin", NULL, 0, FALSE},
    {"Pa", "pascal", NULL, 0, TRUE},
    {"rad", "radian", NULL, 0, FALSE},
    {"L", "litre liter", "volume", 0, TRUE},
    {"gal", "gallon", "volume", 0, FALSE},
    {"mol", "mole", NULL, 0, TRUE},
    {"Ns", "", NULL, 0, TRUE},
    {"", "dollar", NULL, 0, FALSE},
    {"%", "percent", NULL, -2, FALSE},
};

static const struct {
    const char *symbol, *word;
    int power;
} PREFIXES[] = {{"p", "pico", -12}, {"n", "nano", -9},  {"u", "micro", -6},
                {"μ", "micro", -6}, {"m", "milli", -3}, {"c", "centi", -2},
                {"k", "kilo", 3},   {"M", "mega", 6},   {"G", "giga", 9}};

/* A number with what may be its unit. */
typedef struct {
    const RvToken *name, *number;
    RvRun run;
    int power, grams;
    int prefix_length; /* in bytes, if all of the power is the first unit's prefix */
    gboolean is_word;  /* so it can be no product */
    RV_ARRAY(const Unit *) units;
} Measure;

typedef RV_ARRAY(Measure) Measures;

static const Unit *unit_named(const char *text, gboolean *is_word)
{
    const char *word = rv_defer(g_free, g_ascii_strdown(text, -1));
    const char *singular = rv_strndup(word, strlen(word) - g_str_has_suffix(word, "s"));
    for (gsize i = 0; i < G_N_ELEMENTS(UNITS) && *text; i++) {
        *is_word = *singular && (rv_word_is_one_of(word, UNITS[i].words) ||
                                 rv_word_is_one_of(singular, UNITS[i].words));
        if (*is_word || rv_word_is_one_of(text, UNITS[i].symbols))
            return &UNITS[i];
    }
    return NULL;
}

/* Takes one unit with its prefix, and gives its power of ten. */
static gboolean take_unit(Measure *measure, const char *text, int *power)
{
    gboolean is_word = FALSE;
    const Unit *unit = unit_named(text, &is_word);
    *power = 0;
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(PREFIXES) && !unit; i++) {
        const char *prefix = i % 2 ? PREFIXES[i / 2].word : PREFIXES[i / 2].symbol;
        unit = g_str_has_prefix(text, prefix) ? unit_named(text + strlen(prefix), &is_word) : NULL;
        unit =
            unit && unit->takes_prefix && (*prefix != 'c' || *unit->symbols == 'm') ? unit : NULL;
        *power = unit ? PREFIXES[i / 2].power : 0;
        measure->prefix_length =
            unit && measure->units.length == 0 ? (int)strlen(prefix) : measure->prefix_length;
    }
    if (!unit)
        return FALSE;
    *power += unit->power;
    measure->is_word |= is_word || strchr("%", *text) ||
                        rv_word_is_one_of(text, "Hz rad gal lbs ft min mins hrs yrs");
    rv_append(measure->units, unit);
    return TRUE;
}

/* factor = "°"? prefix? unit ("^" whole)?. Gives what follows it, or NULL. */
static const RvToken *read_factor(Measure *measure, const RvToken *token, int sign)
{
    const RvToken *circle =
        token + (token->kind == '^') + (token->kind == '^' && token[1].kind == '{');
    const RvToken *scale = circle + 1 + (circle[1].kind == '}');
    if ((rv_token_is_sign(circle, "°") || rv_token_says(circle, "circ degrees deg")) &&
        rv_token_says(scale, "C F Celsius Fahrenheit")) {
        measure->is_word = TRUE;
        return scale + 1;
    }
    if (token->kind != RV_T_NAME && !rv_token_is_sign(token, "%"))
        return NULL;
    gboolean is_parted =
        token[1].kind == RV_T_NAME && (rv_token_says(token, "mu μ micro") ||
                                       (token[1].is_macro && rv_token_says(token, "k M m")));
    const char *text =
        is_parted ? rv_printf("%s%s", rv_token_is_letter(token) ? token->text : "u", token[1].text)
                  : token->text;
    int power, exponent = 1;
    if (!take_unit(measure, text, &power))
        return NULL;
    token += 1 + is_parted;
    if (token->kind == '^') {
        const RvToken *digit = token + 1 + rv_token_opens(token + 1);
        digit += digit->kind == '-';
        if (!rv_token_is_whole(digit) || digit->text[1])
            return NULL;
        exponent = (digit[-1].kind == '-' ? -1 : 1) * (*digit->text - '0');
        token = rv_token_opens(token + 1) ? rv_token_after(token + 1) : digit + 1;
    }
    measure->power += sign * exponent * power;
    if (g_str_equal(measure->units.at[measure->units.length - 1]->symbols, "g"))
        measure->grams += sign * exponent;
    return token;
}

static gboolean ends_value(const RvToken *token)
{
    int power;
    if (token->spaced && rv_english_of(token) == RV_ENGLISH_MAYBE)
        return !take_unit(&(Measure){0}, token->text, &power);
    if (token->kind == '(' && token->spaced)
        return rv_english_of(token + 1) > RV_ENGLISH_SHORT ||
               rv_english_of(token + 1) == RV_ENGLISH_MAYBE;
    return rv_token_separates(token) || rv_token_closes(token) || rv_token_is_sign(token, ".?") ||
           rv_token_is(token, "in") ||
           (token->spaced && rv_english_of(token) > RV_ENGLISH_MAYBE && token->text[1]);
}

/* divisors = "(" factor ("*"? factor)* ")". Gives what follows them, or NULL. */
static const RvToken *read_divisors(Measure *measure, const RvToken *open)
{
    const RvToken *token = read_factor(measure, open + 1, -1);
    while (token && token->kind != ')')
        token = read_factor(measure, token + (token->kind == '*'), -1);
    return token ? token + 1 : NULL;
}

/* unit = factor (("*" | "/" | "-" | "per")? factor | "/" divisors)* */
static gboolean read_unit(Measure *measure, const RvToken *first)
{
    enum { MOST_FACTORS = 5 };
    int sign = first->kind == '/' ? -1 : 1;
    const RvToken *token = read_factor(measure, first + (sign < 0), sign);
    for (int count = 1; token && !ends_value(token) && count < MOST_FACTORS; count++) {
        gboolean divides = token->kind == '/' || rv_token_is(token, "per");
        sign = divides ? -1 : sign;
        token += divides || token->kind == '*' || (token->kind == '-' && !token->spaced);
        token = divides && token->kind == '(' ? read_divisors(measure, token)
                                              : read_factor(measure, token, sign);
    }
    measure->run = (RvRun){first, token};
    return token && ends_value(token) &&
           !(rv_token_is(first, "in") && token[1].kind == RV_T_NUMBER);
}

/* What follows the 0.5, 1/4, 10^-3 or 2 × 10^-3 that `token` begins; or NULL. */
static const RvToken *after_amount(const RvToken *token)
{
    if (token->kind == RV_T_FRAC && token[2].kind == RV_T_NUMBER && token[5].kind == RV_T_NUMBER &&
        token[6].kind == '}')
        return token + strlen("f{1}{4}");
    if (token->kind != RV_T_NUMBER)
        return NULL;
    token += (token[1].kind == '/' || token[1].kind == '*') && token[2].kind == RV_T_NUMBER ? 3 : 1;
    const RvToken *exponent = token + 1 + (token[1].kind == '-');
    return token->kind == '^' && g_str_equal(token[-1].text, "10") && exponent->kind != RV_T_END
               ? rv_token_after(exponent)
               : token;
}

/* The sign of the R =, q′(0) = or x_1(0) = that `name` begins; or NULL. */
static const RvToken *equals_after(const RvToken *name)
{
    if (name->kind != RV_T_NAME || rv_token_is_operator(name - 1))
        return NULL;
    const RvToken *argument = rv_token_argument(name), *end = rv_token_after_argument(name);
    gboolean has_subscript = argument && argument[-1].kind == '_';
    if (has_subscript && rv_token_is_at_point(end - 1))
        end = rv_token_after_argument(end - 1);
    else if (has_subscript && rv_token_is_primed(name))
        return NULL; /* ẋ_1 = 2g is an equation */
    return end->kind == '=' ? end : NULL;
}

static Measures find_measures(const RvPaste *paste)
{
    Measures measures = {0};
    RV_EACH (token, paste->result.tokens) {
        const RvToken *equals = equals_after(token);
        if (!equals)
            continue;
        Measure measure = {.name = token, .number = equals + 1 + (equals[1].kind == '-')};
        const RvToken *after = after_amount(measure.number);
        if (after && read_unit(&measure, after))
            rv_append(measures, measure);
    }
    return measures;
}

/* The letters that serve in the mathematics, outside every possible unit. */
static GHashTable *letters_in_use(const RvPaste *paste, Measures measures)
{
    GHashTable *letters = rv_table_new();
    const Measure *next = measures.at;
    RV_EACH_TOKEN (token, rv_paste_all(paste)) {
        if (next < measures.at + measures.length && token >= next->run.first) {
            token = next++->run.end - 1;
            continue;
        }
        gboolean is_word = rv_english_of(token) != RV_ENGLISH_NOT &&
                           !rv_token_is_operator(token - 1) && !rv_token_is_operator(token + 1) &&
                           token[1].kind != '\'';
        gboolean is_mentioned = rv_english_of(token - 1) > RV_ENGLISH_NOT && token[-1].text[1] &&
                                (rv_token_separates(token + 1) || rv_token_is_sign(token + 1, "."));
        if (token->kind != RV_T_NAME || is_word || rv_english_of(token) == RV_ENGLISH_MAYBE ||
            is_mentioned || rv_word_function(token->text))
            continue;
        g_hash_table_add(letters, (gpointer)rv_word_canonical(token->text));
        for (const char *c = token->text; *c && !rv_word_is_known(token->text); c++)
            g_hash_table_add(letters, (gpointer)rv_strndup(c, 1));
    }
    return letters;
}

/* Whether every name in it serves elsewhere, as the m of 0.18 m does beside a mass m. */
static gboolean is_product(const Measure *measure, GHashTable *letters)
{
    RV_EACH_TOKEN (token, measure->run) {
        if (token->kind != RV_T_NAME ||
            (g_hash_table_contains(letters, rv_word_canonical(token->text)) &&
             !rv_token_is(token, measure->name->text)))
            continue;
        for (const char *c = token->text; *c; c++)
            if (measure->is_word || !g_hash_table_contains(letters, rv_strndup(c, 1)) ||
                rv_token_is(measure->name, rv_strndup(c, 1)))
                return FALSE;
    }
    return !rv_run_has(measure->run, RV_T_STRAY);
}

/* Whether it could as well be a multiple of a letter that the text has nowhere else. */
static gboolean is_doubtful(const Measure *measure)
{
    const RvToken *first = measure->run.first;
    return !measure->is_word && measure->run.end == first + 1 && strlen(first->text) == 1 &&
           !rv_token_is(first, measure->name->text);
}

/* Whether it is more often a unit than a factor. In y(0) = 2 a it is not. */
static gboolean is_likely(const Measure *measure)
{
    const RvToken *first = measure->run.first, *number = measure->number;
    gboolean is_condition = number[-2].kind == ')';
    if (!is_condition)
        return first->spaced || rv_token_says(first, "H F V");
    gboolean is_multiplier = rv_token_is_whole(number) && !rv_word_is_one_of(number->text, "0 1");
    return first->spaced && (!is_multiplier || rv_token_says(first, "m V"));
}

/* The digits times 10^power, still as a decimal. */
static const char *shifted(const char *digits, int power)
{
    if (strpbrk(digits, "eE"))
        return NULL;
    int point = (int)strcspn(digits, ".");
    GString *text = g_string_append(g_string_append_len(rv_string_new(), digits, point),
                                    digits + point + (digits[point] == '.'));
    for (point += power; point < 1; point++)
        g_string_prepend_c(text, '0');
    while ((int)text->len < point)
        g_string_append_c(text, '0');
    g_string_insert_c(text, point, '.');
    while (text->str[text->len - 1] == '0')
        g_string_truncate(text, text->len - 1);
    g_string_truncate(text, text->len - (text->str[text->len - 1] == '.'));
    return text->str + MIN((int)strspn(text->str, "0"), point - 1);
}

/* The number's place takes in the prefix, since a slider writes a value that has none. */
static void drop_unit(RvPaste *paste, const Measure *measure, int power)
{
    const RvToken *unit = measure->run.first;
    const char *digits = unit == measure->number + 1 ? shifted(measure->number->text, power) : NULL;
    if (power == 0) {
        rv_paste_dim(paste, measure->run);
        rv_paste_drop(paste, measure->run);
    } else if (digits) {
        RvToken number = {RV_T_NUMBER, digits,
                          .span = rv_span_join(measure->number->span, measure->run.end[-1].span)};
        if (measure->run.end == unit + 1 && unit->is_verbatim && measure->prefix_length > 0 &&
            power == measure->power)
            number.span.end = unit->span.begin + measure->prefix_length;
        rv_paste_replace(paste, (RvRun){measure->number, measure->run.end},
                         rv_statement_new((RvTokens){&number, 1}, 0).tokens);
    } else {
        rv_paste_write(paste, measure->run,
                       rv_printf("* 10 ^ %s%d", power < 0 ? "- " : "", ABS(power)), NULL);
    }
}

static void note_product(RvPaste *paste, const Measure *measure)
{
    RvSpan unit = rv_run_span(measure->run), all = rv_span_join(measure->number->span, unit);
    const char *digits = measure->run.first == measure->number + 1
                             ? shifted(measure->number->text, measure->power)
                             : NULL;
    rv_notes_offer(
        paste->notes, all,
        rv_printf(_("%s is read as a product. If %s is a unit, leave it out."),
                  rv_paste_source(paste, all), rv_paste_source(paste, unit)),
        digits
            ? (RvEdit){rv_printf(_("Take %s as a unit"), rv_paste_source(paste, unit)), all, digits}
            : (RvEdit){0});
}

static void note_unit(RvPaste *paste, const Measure *measure)
{
    RvSpan unit = rv_run_span(measure->run);
    const char *typed = rv_paste_source(paste, unit);
    rv_notes_offer(
        paste->notes, unit,
        rv_printf(_("%s is read as a unit, and dropped. For a factor, put * before it."), typed),
        (RvEdit){rv_printf(_("Make %s a factor"), typed),
                 {measure->run.first[-1].span.end, unit.begin},
                 "*"});
}

static gboolean is_gram_or_kilogram(const Unit *unit)
{
    return rv_word_is_one_of(unit->symbols, "g kg");
}

/* Beside kilograms or newtons, a gram is a thousandth. No other unit is converted. */
static gboolean survey_quantities(RvPaste *paste, Measures measures)
{
    GHashTable *seen = rv_table_new();
    gboolean is_metric = FALSE, has_noted = FALSE;
    RV_EACH (measure, measures) {
        RV_EACH (unit, measure->units) {
            is_metric |= rv_word_is_one_of((*unit)->symbols, "kg N Ns J");
            const char *quantity = (*unit)->quantity;
            const Unit *other = quantity ? g_hash_table_lookup(seen, quantity) : NULL;
            if (other && other != *unit && !has_noted &&
                !(is_gram_or_kilogram(other) && is_gram_or_kilogram(*unit))) {
                rv_notes_add(paste->notes, rv_run_span(measure->run),
                             _("Units are dropped, and not converted: this one differs from an "
                               "earlier one of its kind."));
                has_noted = TRUE;
            }
            if (quantity)
                g_hash_table_insert(seen, (gpointer)quantity, (gpointer)*unit);
        }
    }
    return is_metric;
}

/* After a formula only a unit that is spelt out is safe to take, and only with no prefix. */
static void pass_over_after_formulas(RvPaste *paste)
{
    RV_EACH (token, paste->result.tokens) {
        Measure measure = {0};
        if (token[-1].kind == ')' && token->spaced && rv_english_of(token) == RV_ENGLISH_MAYBE &&
            read_unit(&measure, token) && measure.is_word && measure.power == 0 &&
            !strstr(paste->text, rv_printf("%s =", token->text)))
            rv_paste_pass_over(paste, measure.run);
    }
}

void rv_read_units(RvPaste *paste)
{
    pass_over_after_formulas(paste);
    Measures measures = find_measures(paste), units = {0};
    if (measures.length == 0)
        return;
    GHashTable *letters = letters_in_use(paste, measures);
    gboolean is_ode = rv_paste_has_derivative(paste), is_sure = FALSE;
    RV_EACH (measure, measures)
        is_sure |=
            !is_product(measure, letters) && !is_doubtful(measure) && (is_ode || measure->is_word);
    RV_EACH (measure, measures) {
        const RvToken *first = measure->run.first;
        if (!is_product(measure, letters) && (is_sure || (is_ode && is_likely(measure)))) {
            rv_append(units, *measure);
            if (!is_sure)
                note_unit(paste, measure);
        } else if (is_ode && (first->spaced || is_sure)) {
            note_product(paste, measure);
        }
    }
    gboolean is_metric = survey_quantities(paste, units);
    RV_EACH (measure, units)
        drop_unit(paste, measure, measure->power - (is_metric ? 3 * measure->grams : 0));
}
