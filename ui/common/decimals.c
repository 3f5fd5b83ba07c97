#include "ui/common/decimals.h"

#include <math.h>

enum { MOST_PLAIN_DIGITS = 9 };

double rv_decimal_step(double span, int most_steps)
{
    double least = span / most_steps, power = pow(10, floor(log10(least)));
    return power >= least ? power : 5 * power >= least ? 5 * power : 10 * power;
}

char *rv_decimal_format(double value, double step)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    double rounded = round(value / step) * step;
    if (rounded == 0)
        return g_strdup("0");
    if (fabs(log10(fabs(rounded))) > MOST_PLAIN_DIGITS)
        return g_strdup(g_ascii_formatd(text, sizeof text, "%.12g", rounded));

    int places = CLAMP((int)ceil(-log10(step) - 1e-9), 1, 20);
    g_autofree char *format = g_strdup_printf("%%.%df", places);
    char *end = strchr(g_ascii_formatd(text, sizeof text, format, rounded), '\0');
    while (end[-1] == '0')
        end--;
    return g_strndup(text, (gsize)(end - text) - (end[-1] == '.'));
}

char *rv_decimal_parse(const char *typed, double *value)
{
#define UNSIGNED "(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?"
    g_autoptr(GString) text = g_string_new(typed);
    if (g_regex_match_simple("(?<![\\d,.])[1-9]\\d{0,2},\\d{3}(?!\\d)", typed, 0, 0))
        return NULL; /* 200,000 is two different numbers to different people */
    g_string_replace(text, "−", "-", 0);
    g_string_replace(text, ",", ".", 0);
    g_strstrip(text->str);
    if (!g_str_is_ascii(text->str) ||
        !g_regex_match_simple("^-?" UNSIGNED "(/" UNSIGNED ")?$", text->str, 0, 0))
        return NULL;
    char *rest;
    *value = g_ascii_strtod(text->str, &rest);
    if (*rest == '/')
        *value /= g_ascii_strtod(rest + 1, NULL);
    return isfinite(*value) ? g_strdup(text->str) : NULL;
}
