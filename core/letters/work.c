#include "core/letters/work.h"

#include "core/base/limits.h"
#include "core/notation/vocabulary.h"

RvLetterWork *rv_letter_work_new(const RvProblem *problem, RvRegion *region)
{
    RvLetterWork *w = rv_new(RvLetterWork, 1);
    *w = (RvLetterWork){.problem = problem,
                        .region = region,
                        .ring = region->ring,
                        .calculus = problem->calculus,
                        .origin = rv_expr_int(0)};
    return w;
}

const RvQuotient *rv_letter_read(RvLetterWork *w, const RvExpr *f)
{
    return rv_ring_read(w->ring, f);
}

void rv_letter_refuse(const char *cause)
{
    rv_refuse(RV_FAULT_UNDECIDED, RV_NOWHERE, _("Give the letters values."), "%s", cause);
}

void rv_letter_limit_order(int order, RvSpan span)
{
    if (order > RV_MAX_LETTERED_ORDER)
        rv_refuse_limit(span, _("the order of a problem in letters"), RV_MAX_LETTERED_ORDER);
}

gboolean rv_letter_ask_zero(RvLetterWork *w, const RvQuotient *q)
{
    if (rv_region_kills(w->region, q))
        return TRUE;
    if (w->is_quiet && rv_region_allows(w->region, q, RV_NIL))
        rv_letter_refuse(_("this needs another case"));
    return !w->is_quiet && rv_region_ask_zero(w->region, q);
}

void rv_letter_guard(RvLetterWork *w, const RvQuotient *q)
{
    if (rv_quotient_generators_below(q) && rv_letter_ask_zero(w, rv_quotient_denominator(q)))
        rv_letter_refuse(_("one of the special cases could not be worked out"));
}

static gboolean is_taken(const RvLetterWork *w, const char *name)
{
    const RvProblem *problem = w->problem;
    const char *canonical = rv_word_canonical(name);
    RV_EACH (defined, problem->defined)
        if (g_str_equal(rv_word_canonical(defined->name), canonical))
            return TRUE;
    RV_EACH (unknown, problem->unknowns)
        if (g_str_equal(rv_word_canonical(*unknown), canonical))
            return TRUE;
    RV_EACH (each, w->ring->abbreviations)
        if (g_str_equal(each->symbol->name, name))
            return TRUE;
    return g_str_equal(rv_word_canonical(problem->variable), canonical);
}

const char *rv_letter_name(const RvLetterWork *w, const char *names)
{
    for (const char *at = names; *at; at += strcspn(at, " "), at += *at == ' ')
        if (!is_taken(w, rv_strndup(at, strcspn(at, " "))))
            return rv_strndup(at, strcspn(at, " "));
    for (int k = 1;; k++)
        if (!is_taken(w, rv_printf("%.*s%d", (int)strcspn(names, " "), names, k)))
            return rv_printf("%.*s%d", (int)strcspn(names, " "), names, k);
}

const char *rv_free_name(const RvProblem *problem, const char *names)
{
    return rv_letter_name(&(RvLetterWork){.problem = problem, .ring = &(RvRing){.length = 0}},
                          names);
}

const RvProblem *rv_problem_in_time(const RvProblem *problem, RvCalculus calculus)
{
    RvProblem *in_time = rv_problem_copy(problem);
    in_time->calculus = calculus;
    in_time->variable = "";
    in_time->variable = rv_free_name(in_time, calculus == RV_DISCRETE ? "n k m" : "t tau u");
    return in_time;
}

const RvQuotient *rv_xi(int power)
{
    return rv_quotient_generator(RV_XI, power);
}

int rv_xi_degree(const RvQuotient *p)
{
    return rv_quotient_degree(p, RV_XI);
}

const RvQuotient *rv_xi_coefficient(const RvQuotient *p, int power)
{
    return rv_quotient_coefficient(p, RV_XI, power);
}

const RvQuotient *rv_xi_monic(const RvQuotient *p)
{
    return rv_quotient_div(p, rv_xi_coefficient(p, rv_xi_degree(p)));
}

const RvQuotient *rv_xi_quotient(const RvQuotient *a, const RvQuotient *b)
{
    return rv_quotient_whole_part(rv_quotient_div(a, b), RV_XI);
}

const RvQuotient *rv_xi_mod(const RvQuotient *a, const RvQuotient *b)
{
    return rv_quotient_sub(a, rv_quotient_mul(rv_xi_quotient(a, b), b));
}

const RvQuotient *rv_xi_proper(const RvQuotient *q)
{
    return rv_quotient_sub(q, rv_quotient_whole_part(q, RV_XI));
}

const RvQuotient *rv_xi_trimmed(RvLetterWork *w, const RvQuotient *p)
{
    p = rv_ring_reduce(w->ring, p);
    RV_EACH (term, w->region->has_equation ? rv_quotient_collect(p, RV_GENERATOR(RV_XI))
                                           : (RvQuotientTerms){0})
        if (rv_region_kills(w->region, term->coefficient))
            p = rv_quotient_sub(p, rv_quotient_mul(term->coefficient, rv_xi(term->powers[RV_XI])));
    return p;
}

RvQuotients rv_xi_jet(const RvQuotient *transform, int count)
{
    const RvQuotient *whole =
        rv_quotient_whole_part(rv_quotient_mul(transform, rv_xi(count)), RV_XI);
    RvQuotients jet = {0};
    for (int k = 0; k < count; k++)
        rv_append(jet, rv_xi_coefficient(whole, count - 1 - k));
    return jet;
}

const RvQuotient *rv_quotients_content(RvQuotients all)
{
    const RvQuotient *content = NULL;
    RV_EACH (q, all)
        if (!rv_quotient_is_zero(*q))
            content = content ? rv_quotient_div(content,
                                                rv_quotient_numerator(rv_quotient_div(content, *q)))
                              : *q;
    return content ? content : rv_quotient_int(1);
}
