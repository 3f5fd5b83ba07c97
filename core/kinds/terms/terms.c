/* A list of terms, and the simplest recurrence that it fits. */
#include "core/algebra/guess.h"
#include "core/engine/derived.h"
#include "core/explain/writer.h"
#include "core/kinds/constant/constant.h"

typedef struct {
    RvGuess guess;
    int confirming_terms; /* beyond those that determine the rule */
} Rule;

static gpointer recognise(const RvProblem *problem)
{
    return problem->form == RV_FORM_LIST ? rv_new(Rule, 1) : NULL;
}

static void solve(RvSolved *solved)
{
    const RvProblem *problem = solved->problem;
    Rule *rule = solved->data;
    rule->guess = rv_guess(problem->terms);
    int spare = rule->confirming_terms = MAX(problem->terms.length - rule->guess.determining, 0);
    solved->solution = rv_solve(
        rv_constant_system_from_transform(problem, RV_DISCRETE, "a", rule->guess.transform),
        solved->digits);
    solved->subject = RV_SUBJECT_RECURRENCE;
    solved->abilities = RV_HAS_VALUES | RV_HAS_MAP | RV_HAS_MODEL | RV_HAS_ROOTS;
    solved->methods = rv_constant_methods(solved);
    solved->caution =
        spare > 0
            ? rv_printf(ngettext("How the list goes on is a guess, which %d of its terms confirms.",
                                 "How the list goes on is a guess, which %d of its terms confirm.",
                                 (gulong)spare),
                        spare)
            : _("How the list goes on is a guess, and it has too few terms to confirm it.");
}

static const char *kind_of_rule(RvGuess guess)
{
    int order = rv_poly_degree(guess.recurrence);
    if (order == 0)
        return guess.differences <= 1
                   ? _("a constant")
                   : rv_printf(_("a polynomial of degree %d"), guess.differences - 1);
    return rv_printf(guess.differences == 0 ? _("a recurrence of order %d")
                     : guess.differences == 1
                         ? _("a recurrence of order %d with a constant term")
                         : _("a recurrence of order %d with a polynomial term"),
                     order);
}

static const char *evidence(const Rule *rule)
{
    RvGuess guess = rule->guess;
    int spare = rule->confirming_terms;
    if (guess.determining == 0)
        return _("Every term given is 0.");
    if (spare == 0)
        return rv_printf(_("The simplest rule that fits is %s, but such a rule would fit almost "
                           "any list of this length. Confirming it takes at least %d terms."),
                         kind_of_rule(guess), guess.determining + 1);
    return rv_printf(_("The simplest rule that fits is %s. %s, and %s."), kind_of_rule(guess),
                     guess.determining == 1
                         ? _("The first term determines it")
                         : rv_printf(_("The first %d terms determine it"), guess.determining),
                     rv_printf(ngettext("%d more agrees", "%d more agree", (gulong)spare), spare));
}

/* p(ξ) a = f, solved for the newest term. */
static void show_rule(const RvWriter *w, const RvPoly *p)
{
    int order = rv_poly_degree(p);
    const RvSignal *f = rv_signal_apply(p, w->solution->particular.at[0]);
    rv_steps_show(w->steps,
                  rv_f_equals(rv_write_image(w, "a", order),
                              rv_f_add(rv_write_applied(w, rv_poly_sub(rv_poly_xi(order), p), "a"),
                                       rv_write_signal(w, f))));
}

static void explain_rule(const RvSolved *solved, RvSteps *steps)
{
    const Rule *rule = solved->data;
    RvWriter w = rv_writer_new(steps, solved->solution);
    RvGuess guess = rule->guess;
    rv_steps_add(
        steps,
        rule->confirming_terms > 0 ? _("Guessed rule") : _("Too few terms to confirm a recurrence"),
        rv_printf("%s%s", evidence(rule),
                  guess.differences > 0
                      ? _(" Taking differences turns it into the unforced recurrence beneath it.")
                      : ""));
    show_rule(&w, guess.recurrence);
    if (guess.differences > 0)
        show_rule(&w, guess.transform.denominator);
}

/* A guessed rule's solution is a guess too. */
static void withdraw_checks(RvSteps *steps)
{
    RV_EACH (step, steps->items)
        if (step->badge)
            step->title = _("Solution, if the guess is right"), step->badge = NULL;
}

static void summary(const RvSolved *solved, RvSteps *steps)
{
    explain_rule(solved, steps);
    rv_constant_summary(solved, steps);
    withdraw_checks(steps);
}

static void working(const RvSolved *solved, const RvMethod *method, RvSteps *steps)
{
    explain_rule(solved, steps);
    rv_constant_working(solved, method, steps);
    withdraw_checks(steps);
}

static RvNames write_json(const RvSolved *solved, JsonBuilder *json)
{
    const Rule *rule = solved->data;
    json_builder_add_int_value(rv_json_key(json, "confirming_terms"), rule->confirming_terms);
    return rv_constant_json(solved, json);
}

const RvKind rv_kind_terms = {
    .recognise = recognise,
    .solve = solve,
    .summary = summary,
    .working = working,
    .json = write_json,
    .member = rv_constant_member,
};
