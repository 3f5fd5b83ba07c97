#include "core/base/fault.h"

#include "core/base/limits.h"

typedef struct {
    RvSpan span;
    char *hint;
    RvEdit mend;
} RvFaultPrivate;

static _Thread_local RvSpan blamed = {-1, -1};

static void rv_fault_private_init(RvFaultPrivate *fault)
{
    *fault = (RvFaultPrivate){.span = RV_NOWHERE};
}

static void rv_fault_private_copy(const RvFaultPrivate *from, RvFaultPrivate *to)
{
    to->span = from->span;
    to->hint = g_strdup(from->hint);
    to->mend = (RvEdit){g_strdup(from->mend.label), from->mend.span, g_strdup(from->mend.text)};
}

static void rv_fault_private_clear(RvFaultPrivate *fault)
{
    g_free(fault->hint);
    g_free((char *)fault->mend.label);
    g_free((char *)fault->mend.text);
}

G_DEFINE_EXTENDED_ERROR(RvFault, rv_fault)

RvSpan rv_fault_get_span(const GError *error)
{
    return error->domain == RV_FAULT ? rv_fault_get_private(error)->span : RV_NOWHERE;
}

const char *rv_fault_get_hint(const GError *error)
{
    return error->domain == RV_FAULT ? rv_fault_get_private(error)->hint : NULL;
}

const RvEdit *rv_fault_get_mend(const GError *error)
{
    if (error->domain != RV_FAULT || !rv_fault_get_private(error)->mend.text)
        return NULL;
    return &rv_fault_get_private(error)->mend;
}

void rv_refuse_with_mend(RvFaultCode code, RvSpan span, const char *hint, RvEdit mend,
                         const char *cause)
{
    GError *error = g_error_new_literal(RV_FAULT, (int)code, cause);
    RvFaultPrivate details = {span.begin < 0 ? blamed : span, (char *)hint, mend};
    rv_fault_private_copy(&details, rv_fault_get_private(error));
    rv_abandon(error);
}

void rv_refuse(RvFaultCode code, RvSpan span, const char *hint, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const char *cause = rv_defer(g_free, g_strdup_vprintf(format, args));
    va_end(args);
    rv_refuse_with_mend(code, span, hint, (RvEdit){0}, cause);
}

void rv_refuse_limit(RvSpan span, const char *quantity, long limit)
{
    rv_refuse(RV_FAULT_LIMIT, span, _("Try a smaller version of the problem."),
              _("%s is too large: the limit is %ld"), quantity, limit);
}

void rv_refuse_memory(void)
{
    rv_refuse_limit(RV_NOWHERE, _("the memory needed, in megabytes,"), RV_MAX_ARENA_MEGABYTES);
}

void rv_refuse_precision(void)
{
    rv_refuse_limit(RV_NOWHERE, _("the precision needed, in bits,"), RV_MAX_PRECISION);
}

RvSpan rv_blame(RvSpan span)
{
    RvSpan was = blamed;
    blamed = span;
    return was;
}

RvSpan rv_span_join(RvSpan first, RvSpan last)
{
    return (RvSpan){MIN(first.begin, last.begin), MAX(first.end, last.end)};
}

void rv_text_locate(const char *text, int offset, int *line, int *column)
{
    *line = *column = 1;
    for (const char *c = text; *c && c < text + offset; c = g_utf8_next_char(c)) {
        gboolean ends_line = *c == '\n' || (*c == '\r' && c[1] != '\n');
        *line += ends_line;
        *column = ends_line ? 1 : *column + 1;
    }
}

char *rv_text_edit(const char *text, const RvEdit *edit)
{
    return g_strdup_printf("%.*s%s%s", edit->span.begin, text, edit->text, text + edit->span.end);
}
