/* What the words ask of a formula: "the Laplace transform of", "G.f.:". */
#include "core/paste/pass.h"

static const struct {
    const char *phrase, *call;
    const char *variables; /* one of which the formula must be in; NULL for none of s and z */
} ASKS[] = {
    {" inverse laplace ", "ilaplace", "s p"}, {" laplace inverse ", "ilaplace", "s p"},
    {" inverse z ", "iztrans", "z"},          {" generating function ", "series", "x z s q"},
    {" z transform", "ztrans", NULL},         {" laplace transform", "laplace", NULL},
};

/* The statement that is a formula, or that defines a function without naming it again; or none. */
static RvRun find_subject(const RvPaste *paste, RvRun *formula)
{
    RV_EACH (item, rv_run_items(rv_paste_all(paste))) {
        const RvToken *first = item->first, *equals = rv_run_find(*item, '=');
        *formula = (RvRun){equals ? equals + 1 : first, item->end};
        if (!equals && !rv_run_compares(*item))
            return *item;
        if (equals == first + 4 && first->kind == RV_T_NAME && rv_token_opens(first + 1) &&
            first[2].kind == RV_T_NAME && formula->first < formula->end)
            return rv_run_mentions(*formula, first->text) ? (RvRun){0} : *item;
    }
    return (RvRun){0};
}

gboolean rv_run_asks(RvRun run)
{
    RV_EACH_TOKEN (token, run)
        if (rv_token_says(token, "L Z laplace ilaplace ztrans iztrans series convolve") &&
            (rv_token_opens(token + 1) || token[1].kind == '^'))
            return TRUE;
    return FALSE;
}

void rv_read_asks(RvPaste *paste)
{
    if (paste->words->len == 1 || rv_paste_has_derivative(paste) ||
        rv_run_asks(rv_paste_all(paste)))
        return;
    RvRun formula, subject = find_subject(paste, &formula);
    if (!subject.first)
        return;
    if (strstr(paste->words->str, " exponential generating ") && rv_run_mentions(formula, "x z"))
        rv_refuse(RV_FAULT_MEANING, rv_run_span(subject),
                  _("Type the sequence’s recurrence, or a list of its terms."),
                  _("only ordinary generating functions are read, and this one is exponential"));
    for (gsize i = 0; i < G_N_ELEMENTS(ASKS); i++) {
        if (!strstr(paste->words->str, ASKS[i].phrase) ||
            (ASKS[i].variables ? !rv_run_mentions(formula, ASKS[i].variables)
                               : rv_run_mentions(subject, "s z")))
            continue;
        if (subject.first == formula.first || ASKS[i].variables)
            rv_paste_write(paste, subject, rv_printf("%s ( #a )", ASKS[i].call), &formula);
        else
            rv_paste_write(paste, subject, rv_printf("%s ( #a ) \n #b", ASKS[i].call),
                           (RvRun[]){RV_RUN(subject.first, 1), subject});
        return;
    }
}
