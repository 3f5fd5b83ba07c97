/* The kinds of problem, behind one table of operations. A new kind is one folder, and one line in
 * kind.c. */
#pragma once

#include "core/explain/json.h"
#include "core/explain/steps.h"
#include "core/kinds/subject.h"
#include "core/methods/method.h"
#include "core/values/member.h"

enum { RV_TERMS_LISTED = 12 }; /* of a series or a sequence */

typedef struct RvKind RvKind;

/* See rv_solved_recall(). */
typedef struct {
    gboolean is_known;
    gconstpointer found;
} RvMemo;

/* A problem in the hands of its kind. */
typedef struct RvSolved {
    const RvKind *kind;
    const RvProblem *problem;
    int digits;            /* for constants that must be found numerically */
    gpointer data;         /* from `recognise` */
    RvArena *home;         /* the answer's own */
    RvMemo *transfer_memo; /* for rv_transfer_of() */

    /* `solve` sets those that apply. */
    RvSubject subject;
    unsigned abilities;  /* of RvAbility */
    RvNames methods;     /* whose working it can show, the usual one first; see methods/method.h */
    gboolean can_step;   /* it has one real solution, so steps by hand join those methods */
    RvNames constants;   /* the free ones, which get sliders */
    RvNames resting;     /* those of them that are 0, and not 1, until the text gives a value */
    RvFormulas missing;  /* conditions that would fix them, to be offered */
    const char *caution; /* a note on the whole text */
    const RvSolution *solution; /* of its equations or those behind it, if the engine has one */
    const struct RvSeries *series;
    RvPolys polynomials; /* whose roots are drawn, where there is no `solution` */

    const char *route;      /* the title of the working that "closed-form" names; or NULL */
    const RvExpr *transfer; /* in the variable, where it is not that of the equations; or NULL */
    RvEdit senses[RV_SENSE_COUNT]; /* for a fraction, what makes it be read in each */
    RvSense sense;

    /* Its summary, working and JSON begin with a search. An answer then keeps a second RvSolved for
     * its values, so that they need not wait. */
    gboolean searches;
} RvSolved;

/* The first two operations run at once, in the answer's arena, and a plot waits for them. The rest
 * run on demand in a scratch arena, and those after `json` may be NULL. */
struct RvKind {
    /* The kind's own reading of the problem, or NULL if it is nothing like its own. It refuses one
     * that comes near, with the reason. Either way the later kinds are tried, and if none takes the
     * problem, the last refusal is the answer. */
    gpointer (*recognise)(const RvProblem *problem);
    void (*solve)(RvSolved *solved);

    void (*summary)(const RvSolved *solved, RvSteps *steps);

    /* `method` is among `methods`, or NULL if there are none. */
    void (*working)(const RvSolved *solved, const RvMethod *method, RvSteps *steps);

    /* Adds the keys between "variable" and "notes", and returns its own sentences for the notes. */
    RvNames (*json)(const RvSolved *solved, JsonBuilder *json);

    /* The member that the text's constants pick. Refuses if there is none, and says why. */
    const RvMember *(*member)(const RvSolved *solved, RvPurpose purpose);

    /* The first indices at which a formula must satisfy its recurrences, if not all from the start.
     */
    RvNums (*indices)(const RvSolved *solved, int count);

    /* As rv_answer_move_root(). */
    const char *(*move_root)(const RvSolved *solved, double complex from, double complex to,
                             int decimals);

    enum { RV_WITHOUT_LETTERS, RV_WITH_LETTERS, RV_WITH_OR_WITHOUT_LETTERS } letters;
    gboolean takes_calculus; /* integrals of unknowns, and sums without an end */
    gboolean takes_limits;   /* conditions at infinity */
    gboolean takes_near;     /* a line that chooses an equilibrium */
    gboolean has_no_variable;
};

typedef RV_ARRAY(const RvSolved *) RvSolvedList;

/* Solves the problem by the first kind that recognises it. */
const RvSolved *rv_kinds_solve(const RvProblem *problem, int digits);

/* Takes over what another solved problem offers. With a `route`, "closed-form" comes first among
 * the methods, under that title. */
void rv_solved_adopt(RvSolved *solved, const RvSolved *inner, const char *route);

/* The kind's own, and then what any equations may add. */
void rv_solved_summarise(const RvSolved *solved, RvSteps *steps);
RvNames rv_solved_json(const RvSolved *solved, JsonBuilder *json);

/* Adds the key "status". */
void rv_kind_json_status(JsonBuilder *json, RvStatus status);

/* What `find` gives, which may be NULL. It is called on first use, in the answer's own arena, and
 * again only if it was abandoned. The memo belongs in the kind's data. */
gconstpointer rv_solved_recall(const RvSolved *solved, RvMemo *memo,
                               gconstpointer (*find)(const RvSolved *solved));

/* By the kind, or a refusal if it has none. */
const RvMember *rv_solved_member(const RvSolved *solved, RvPurpose purpose);
