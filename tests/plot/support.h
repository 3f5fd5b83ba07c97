/* Shorthand for the tests of methods, views and drawing. */
#pragma once

#include "core/plot/view.h"

#include <math.h>

#define METHODS(...) ((const char *const[]){__VA_ARGS__, NULL})

static inline RvAnswer *answer_to(const char *text)
{
    g_autoptr(GError) error = NULL;
    RvAnswer *answer = rv_answer_new(text, NULL, &error);
    g_assert_no_error(error);
    return answer;
}

static inline RvFigure *figure_of(const char *text, RvViewOptions options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RvAnswer) answer = answer_to(text);
    RvFigure *figure = rv_view_new(answer, &options, NULL, &error);
    g_assert_no_error(error);
    return figure;
}

/* The panel's first mark of this kind and role, or NULL. */
static inline const RvMark *find_mark(const RvPanel *panel, RvMarkKind kind, RvRole role)
{
    RV_EACH (mark, panel->marks)
        if (mark->kind == kind && mark->role == role)
            return mark;
    return NULL;
}

static inline const RvMark *mark_named(const RvPanel *panel, const char *name)
{
    RV_EACH (mark, panel->marks)
        if (g_strcmp0(mark->name, name) == 0)
            return mark;
    g_error("no mark is named %s", name);
}

static inline int count_marks(const RvPanel *panel, RvMarkKind kind, RvRole role)
{
    int count = 0;
    RV_EACH (mark, panel->marks)
        count += mark->kind == kind && mark->role == role;
    return count;
}

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        if (!strstr(text, part))                                                                   \
            g_error("“%s” is not in “%.2000s”", part, text);                                       \
    } while (0)
