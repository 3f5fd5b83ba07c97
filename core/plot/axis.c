#include "core/plot/axis.h"

#include <math.h>

/* Labels are written out between these powers of ten, and in scientific form beyond them. */
enum { SMALLEST_PLAIN = -3, LARGEST_PLAIN = 5, LARGEST_PLAIN_WHOLE = 9, MOST_TICKS = 200 };

static const double SLACK = 1e-9;

double rv_round_step(double x)
{
    double power = pow(10, floor(log10(x))), leading = x / power * (1 - SLACK);
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

static int decade(double x)
{
    return (int)floor(log10(x) + SLACK);
}

static const char *fixed(double value, int decimals)
{
    char format[16], text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%df", CLAMP(decimals, 0, 17));
    g_ascii_formatd(text, sizeof text, format, value);
    return rv_strndup(text, strlen(text));
}

static const RvFormula *power_of_ten(double exponent)
{
    if (exponent == 0 || exponent == 1)
        return rv_f_int(exponent == 0 ? 1 : 10);
    return rv_f_pow(rv_f_int(10), rv_f_number(fixed(exponent, 0)));
}

static RvTicks linear_ticks(RvRange range, gboolean is_whole, int most)
{
    double step = rv_round_step((range.high - range.low) / most);
    if (is_whole)
        step = fmax(step, 1);
    double first = ceil(range.low / step - SLACK), last = floor(range.high / step + SLACK);
    int size = decade(fmax(step, step * fmax(fabs(first), fabs(last))));
    gboolean is_plain = range.exponent == 0 && size >= SMALLEST_PLAIN &&
                        size <= (is_whole ? LARGEST_PLAIN_WHOLE : LARGEST_PLAIN);
    RvTicks ticks = {0};
    for (int i = 0; i <= last - first && i < MOST_TICKS; i++) {
        double at = (first + i) * step;
        const char *text = at == 0 ? "0"
                           : is_plain
                               ? fixed(at, -decade(step))
                               : rv_printf("%se%d", fixed(at / pow(10, size), size - decade(step)),
                                           size + range.exponent);
        rv_append(ticks, (RvTick){at, rv_f_number(text)});
    }
    return ticks;
}

/* Within a decade or so, a log axis is best labelled with evenly spaced values. */
static RvTicks narrow_log_ticks(RvRange range, int most)
{
    int shift = fabs(range.low) < 100 ? 0 : (int)CLAMP(range.low, -1e9, 1e9);
    RvRange values = {pow(10, range.low - shift), pow(10, range.high - shift), shift};
    RvTicks ticks = isfinite(values.high) && rv_range_is_set(values)
                        ? linear_ticks(values, FALSE, MAX(2, most * 2 / 3))
                        : (RvTicks){0};
    RV_EACH (tick, ticks)
        tick->at = log10(tick->at) + shift;
    return ticks;
}

static RvTicks log_ticks(RvRange range, int most)
{
    double span = range.high - range.low, step = fmax(1, rv_round_step(span / most));
    if (span < 1)
        return narrow_log_ticks(range, most);
    gboolean has_minors = span <= most * 0.8, labels_minors = span * 3.4 <= most;
    double first = floor(range.low / step);
    RvTicks ticks = {0};
    for (int i = 0; (first + i) * step <= range.high + SLACK && i < MOST_TICKS; i++) {
        double power = (first + i) * step;
        gboolean is_plain =
            labels_minors && range.low >= SMALLEST_PLAIN && range.high <= LARGEST_PLAIN;
        for (int digit = 1; digit <= (has_minors ? 9 : 1); digit++) {
            RvTick tick = {power + log10(digit), NULL};
            if (is_plain && (digit == 1 || digit == 2 || digit == 5))
                tick.label = rv_f_number(fixed(digit * pow(10, power), (int)-power));
            else if (digit == 1)
                tick.label = power_of_ten(power);
            if (range.low - SLACK <= tick.at && tick.at <= range.high + SLACK)
                rv_append(ticks, tick);
        }
    }
    return ticks;
}

RvTicks rv_axis_ticks(const RvAxis *axis, int most)
{
    double span = axis->range.high - axis->range.low;
    if (!(span > 1e-305 && isfinite(span)))
        return (RvTicks){0};
    most = CLAMP(most, 1, MOST_TICKS / 2);
    return axis->is_log ? log_ticks(axis->range, most)
                        : linear_ticks(axis->range, axis->is_whole, most);
}

char *rv_axis_format(const RvAxis *axis, double coordinate, int digits)
{
    char format[16], text[G_ASCII_DTOSTR_BUF_SIZE];
    double value = axis->is_log ? pow(10, coordinate) : coordinate;
    double exponent = axis->is_log ? 0 : axis->range.exponent;
    if (axis->is_log && fabs(coordinate) > 300) {
        exponent = floor(coordinate);
        value = pow(10, coordinate - exponent);
    }
    if (exponent == 0 || value == 0 || !isfinite(value)) {
        /* 120 reads better than 1.2e+02, at the cost of a digit not asked for. */
        int whole_digits =
            fabs(value) >= 1 && fabs(value) < 1e5 ? decade(fabs(value) + 0.5) + 1 : 0;
        g_snprintf(format, sizeof format, "%%.%dg",
                   axis->is_whole ? 15 : MAX(digits, whole_digits));
        return g_strdup(g_ascii_formatd(text, sizeof text, format, value + 0.0));
    }
    g_snprintf(format, sizeof format, "%%.%de", digits - 1);
    char *e = strchr(g_ascii_formatd(text, sizeof text, format, value), 'e');
    return g_strdup_printf("%.*se%+.0f", (int)(e - text), text,
                           exponent + g_ascii_strtod(e + 1, NULL));
}

char *rv_decimal_describe(const char *plain)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    GString *text = g_string_new(NULL);
    for (const char *c = plain; *c; c++) {
        if (*c == 'e' && c > plain && g_ascii_isdigit(c[-1]) && (c[1] == '+' || c[1] == '-')) {
            g_string_append(text, *++c == '-' ? "×10⁻" : "×10");
            for (c += strspn(c + 1, "0"); g_ascii_isdigit(c[1]); c++)
                g_string_append(text, raised[c[1] - '0']);
        } else if (*c == '+' || *c == '-') {
            g_string_append_printf(text, c > plain ? " %s " : "%s", *c == '+' ? "+" : "−");
        } else if (g_str_equal(c, "*I")) {
            gboolean is_unit =
                g_str_has_suffix(text->str, "1") && (c - 1 == plain || strchr("+-", c[-2]));
            g_string_append_c(g_string_truncate(text, text->len - is_unit), 'i');
            break;
        } else {
            g_string_append_c(text, *c);
        }
    }
    return g_string_free(text, FALSE);
}

char *rv_axis_describe(const RvAxis *axis, double coordinate, int digits)
{
    if (isinf(coordinate) && !axis->is_log)
        return g_strdup(coordinate < 0 ? "−∞" : "∞");
    g_autofree char *plain = rv_axis_format(axis, coordinate, digits);
    return rv_decimal_describe(plain);
}

const char *rv_describe(double value, int digits)
{
    return rv_defer(g_free, rv_axis_describe(&(RvAxis){0}, value, digits));
}

char *rv_point_describe(RvPoint z, int digits)
{
    g_autofree char *re = rv_axis_describe(&(RvAxis){0}, z.x, digits);
    g_autofree char *im = rv_axis_describe(&(RvAxis){0}, fabs(z.y), digits);
    const char *size = g_str_equal(im, "1") ? "" : im;
    if (z.y == 0)
        return g_steal_pointer(&re);
    if (z.x == 0)
        return g_strdup_printf("%s%si", z.y < 0 ? "−" : "", size);
    return g_strdup_printf("%s %s %si", re, z.y < 0 ? "−" : "+", size);
}
