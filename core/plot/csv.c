/* Figures and tables as text. */
#include "core/plot/axis.h"

#include <math.h>

enum { CSV_DIGITS = 12 };

static gboolean is_number(const char *text)
{
    return text[strspn(text, "0123456789+-./*eI")] == '\0';
}

/* A spreadsheet would run a cell that begins like a formula, so an apostrophe marks it as text. */
static void append_cell(GString *csv, const char *text, gboolean is_last)
{
    g_autoptr(GString) cell = g_string_new(text);
    if (*text && strchr("=+-@\t\r", *text) && !is_number(text))
        g_string_prepend_c(cell, '\'');
    if (strpbrk(cell->str, ",\"\r\n")) {
        g_string_replace(cell, "\"", "\"\"", 0);
        g_string_append_printf(csv, "\"%s\"", cell->str);
    } else {
        g_string_append(csv, cell->str);
    }
    g_string_append_c(csv, is_last ? '\n' : ',');
}

/* Row −1 holds the headings. */
static const char *cell_at(const RvTable *table, int row, int column)
{
    return row < 0 ? table->headings.at[column]
                   : table->cells.at[row * table->headings.length + column];
}

static int count_rows(const RvTable *table)
{
    return table->headings.length > 0 ? table->cells.length / table->headings.length : 0;
}

char *rv_table_to_csv(const RvTable *table)
{
    if (table->raw.length > 0)
        return rv_table_to_csv(&(RvTable){table->headings, .cells = table->raw});
    GString *csv = g_string_new(NULL);
    for (int row = -1; row < count_rows(table); row++)
        for (int column = 0; column < table->headings.length; column++)
            append_cell(csv, cell_at(table, row, column), column + 1 == table->headings.length);
    return g_string_free(csv, FALSE);
}

char *rv_table_to_text(const RvTable *table)
{
    int columns = table->headings.length;
    RV_SCRATCH;
    glong *widths = rv_new(glong, columns);
    for (int row = -1; row < count_rows(table); row++)
        for (int column = 0; column < columns; column++)
            widths[column] = MAX(widths[column], g_utf8_strlen(cell_at(table, row, column), -1));

    GString *text = g_string_new(NULL);
    for (int row = -1; row < count_rows(table); row++) {
        for (int column = 0; column < columns; column++) {
            const char *cell = cell_at(table, row, column);
            int padding = (int)(widths[column] - g_utf8_strlen(cell, -1));
            if (column == 0)
                g_string_append_printf(text, "%s%*s", cell, padding, "");
            else
                g_string_append_printf(text, "  %*s%s", padding, "", cell);
        }
        g_string_truncate(text, strlen(g_strchomp(text->str)));
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

static void append_coordinate(GString *csv, const RvAxis *axis, double at, gboolean is_last)
{
    g_autofree char *text = rv_axis_format(axis, at, CSV_DIGITS);
    append_cell(csv, text, is_last);
}

/* One row a point, since curves, methods and roots don't share their abscissae. */
char *rv_figure_to_csv(const RvFigure *figure)
{
    if (figure->panels.length == 0)
        return rv_table_to_csv(&figure->table);
    GString *csv = g_string_new("series,x,y\n");
    RV_EACH (panel, figure->panels) {
        RV_EACH (mark, panel->marks) {
            RV_EACH (point, mark->points) {
                if (!mark->name || !isfinite(point->x) || !isfinite(point->y))
                    continue;
                append_cell(csv, mark->name, FALSE);
                append_coordinate(csv, &panel->x, point->x, FALSE);
                append_coordinate(csv, &panel->y, point->y, TRUE);
            }
        }
    }
    return g_string_free(csv, FALSE);
}
