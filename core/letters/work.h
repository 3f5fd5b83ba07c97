/* What the stages of a solution in letters share. All of it is for one case. */
#pragma once

#include "core/letters/letters.h"

/* The variable in which the coefficients are constant. */
typedef enum {
    RV_CLOCK_PLAIN,
    RV_CLOCK_LOGARITHM, /* ln x */
    RV_CLOCK_POWERS,    /* the k of n = bᵏ */
} RvClock;

/* The roots of a monic factor. */
typedef struct {
    const RvQuotient *base;
    int degree;
    gboolean is_complex;
    const RvQuotient *centre, *spread; /* a pair is centre ± spread, or ± i·spread */
    const RvQuotient *rates[2];        /* real roots; or of a complex pair, α or ρ */
    const RvExpr *shown[2];            /* the same abbreviated, and then β or θ */
} RvFactorRoots;

struct RvLetterWork {
    const RvProblem *problem;
    RvRegion *region;
    RvRing *ring;
    RvCalculus calculus;
    RvLetterRoute route;
    RvSteps *steps;    /* or NULL */
    gboolean is_quiet; /* a question that would split the region is refused instead */

    RvClock clock;
    const RvExpr *radix;  /* the b of the powers */
    const RvExpr *origin; /* where the plain clock reads 0, and the x of ln x is 0 */

    RV_ARRAY(const RvFactorRoots *) roots;
    RV_ARRAY(RvSettled) radicals;  /* in terms of their abbreviations */
    RV_ARRAY(RvSettled) renamings; /* letters in terms of them, each after those before */
    RvNames switches; /* the letters in a sequence's steps and impulses, taken to be whole */

    /* What a solution leaves behind. Each may be NULL. */
    struct RvLetterSystem *system;
    const RvQuotient *forced;                /* the denominator of the forcing's transform */
    const struct RvLetterPieces *transforms; /* of the unknowns */
    const RvQuotient *determinant; /* of the conditions, if they are as many as the constants */
};

typedef struct {
    int rows, columns;
    const RvQuotient **entries; /* for RV_ENTRY() */
} RvLetterMatrix;

/* A signal from `from` on, by its transform Σ yₖ ξ^(−k−1). */
typedef struct {
    const RvExpr *from; /* NULL if it is always on, and counts from the origin */
    const RvQuotient *transform;
} RvLetterPiece;

typedef struct RvLetterPieces {
    RvLetterPiece *at;
    int length;
} RvLetterPieces;

/* weight · constant · step · envelope · rest; or for roots of degree 3 or more its sum over them,
 * with ξ in the weight for the root. */
typedef struct {
    const RvQuotient *weight;
    const RvExpr *constant, *from; /* either may be NULL */
    const RvExpr *envelope, *rest;
    const RvFactorRoots *roots; /* or NULL */
    int part, degree;           /* which of a pair, and the power of the variable */
} RvLetterTerm;

typedef RV_ARRAY(RvLetterTerm) RvLetterTerms;
typedef RV_ARRAY(RvLetterTerms) RvLetterVector; /* by unknown */

typedef struct {
    RV_ARRAY(RvLetterVector) basis;
    RvLetterVector particular;
} RvLetterFamily;

/* P(ξ) y = f */
typedef struct RvLetterSystem {
    RvLetterMatrix p;
    RvExprs forcing;
    gboolean is_contradictory;
    RvInts degrees;                   /* of the rows, once they are reduced */
    const RvQuotient *characteristic; /* det P */
    RvLetterMatrix inverse;
} RvLetterSystem;

/* work.c */

RvLetterWork *rv_letter_work_new(const RvProblem *problem, RvRegion *region);

const RvQuotient *rv_letter_read(RvLetterWork *w, const RvExpr *f);
gboolean rv_letter_ask_zero(RvLetterWork *w, const RvQuotient *q);

/* Goes on only where q's denominator is not zero. */
void rv_letter_guard(RvLetterWork *w, const RvQuotient *q);

/* The first of these spaced names that is free. */
const char *rv_letter_name(const RvLetterWork *w, const char *names);

/* A problem, or a part of one, that has no formula in letters here. */
G_NORETURN void rv_letter_refuse(const char *cause);

void rv_letter_limit_order(int order, RvSpan span); /* to RV_MAX_LETTERED_ORDER */

/* Polynomials in ξ. A trimmed one has lost the terms that the region makes zero. */
const RvQuotient *rv_xi(int power);
int rv_xi_degree(const RvQuotient *p);
const RvQuotient *rv_xi_coefficient(const RvQuotient *p, int power);
const RvQuotient *rv_xi_monic(const RvQuotient *p);
const RvQuotient *rv_xi_quotient(const RvQuotient *a, const RvQuotient *b);
const RvQuotient *rv_xi_mod(const RvQuotient *a, const RvQuotient *b);
const RvQuotient *rv_xi_proper(const RvQuotient *q); /* without its polynomial part */
const RvQuotient *rv_xi_trimmed(RvLetterWork *w, const RvQuotient *p);

/* The first values yₖ of a proper transform. */
RvQuotients rv_xi_jet(const RvQuotient *transform, int count);

/* The largest quotient that leaves them all polynomials. */
const RvQuotient *rv_quotients_content(RvQuotients all);

/* linear.c */

RvLetterMatrix rv_letter_matrix_new(int rows, int columns);
RvLetterMatrix rv_letter_pencil(RvLetterMatrix a);         /* ξI − A */
const RvQuotient *rv_letter_determinant(RvLetterMatrix a); /* of its first columns */
RvLetterMatrix rv_letter_inverse(RvLetterMatrix a);        /* in general position */

typedef struct {
    gboolean is_impossible;
    RvQuotients particular;
    RV_ARRAY(RvQuotients) kernel; /* each ends in a 1, as far left as it can */
} RvLetterSolution;

/* The last column is the right side. */
RvLetterSolution rv_letter_solve(RvLetterWork *w, RvLetterMatrix a);

/* The same for a square system that is known to have one solution. */
RvQuotients rv_letter_solve_regular(RvLetterWork *w, RvLetterMatrix a);

/* equations.c */

/* FALSE unless some clock makes the coefficients constant; then it is set. */
gboolean rv_letter_system_read(RvLetterWork *w, RvLetterSystem *system);

/* Brings it to as many rows as unknowns, whose leading coefficients are independent, and inverts
 * it. On one unknown this is Euclid's algorithm. */
void rv_letter_system_reduce(RvLetterWork *w, RvLetterSystem *system);

/* A of x′ = Ax + f, if it has that form; else no rows. */
RvLetterMatrix rv_letter_system_matrix(const RvLetterSystem *system);

/* An equation or a condition, with the letters that the case fixes plainly put in. */
const RvExpr *rv_letter_settled(const RvLetterWork *w, const RvExpr *f);

/* forcing.c: `rest` gets the terms that have no rational transform, or too high a power. */
RvLetterPieces rv_letter_transform(RvLetterWork *w, const RvExpr *f, const RvExpr **rest);

/* roots.c */

typedef struct {
    const RvFactorRoots *roots;
    int powers[3];              /* in each of the polynomials that were factored together */
    const RvQuotient *cofactor; /* the rest of the first */
} RvLetterFactor;

typedef RV_ARRAY(RvLetterFactor) RvLetterFactors;

/* Factors that are coprime and square-free unless the letters are special, for up to three
 * polynomials. The others may be NULL. */
RvLetterFactors rv_letter_factor(RvLetterWork *w, const RvQuotient *first, const RvQuotient *second,
                                 const RvQuotient *third);

/* Goes on only where they are that. */
void rv_letter_separate(RvLetterWork *w, RvLetterFactors factors);

/* abbreviate.c: the roots of a monic factor, with their names. */
const RvFactorRoots *rv_letter_roots(RvLetterWork *w, const RvQuotient *base, gboolean is_complex,
                                     gboolean was_pair);

/* The shortest form found of a weight. */
const RvExpr *rv_letter_weight(RvLetterWork *w, const RvQuotient *q);

/* modes.c */

/* The terms of weight(ρ)·τʲe^(ρτ), or weight(ρ)·τʲρ^τ, summed over the roots. */
RvLetterTerms rv_letter_modes(RvLetterWork *w, const RvFactorRoots *roots, const RvQuotient *weight,
                              int degree, const RvExpr *from);

/* One of those, with weight 1. */
RvLetterTerm rv_letter_mode(RvLetterWork *w, const RvFactorRoots *roots, int part, int degree,
                            const RvExpr *from);

RvLetterTerms rv_letter_read_back(RvLetterWork *w, RvLetterPiece piece);

/* Only the terms at the roots of `forced`, and of those only the ones that `own`, unless it is
 * NULL, does not annihilate. */
RvLetterTerms rv_letter_read_forced(RvLetterWork *w, const RvQuotient *transform,
                                    const RvQuotient *forced, const RvQuotient *own);

/* basis.c: the unforced solutions. */
void rv_letter_basis(RvLetterWork *w, const RvLetterSystem *system, RvLetterFamily *family);

/* Their transforms, a column each, which answer to the starting values. */
RvLetterMatrix rv_letter_basis_transforms(const RvLetterSystem *system);

/* terms.c */

void rv_letter_terms_add(RvLetterTerms *sum, RvLetterTerms terms, const RvQuotient *factor);
RvLetterTerms rv_letter_terms_of(const RvExpr *f);
const RvExpr *rv_letter_term_shape(const RvLetterTerm *term); /* no step */

/* Whether two terms are e^(ax) and e^(−ax) times the same; and cosh ax or sinh ax times that. */
gboolean rv_letter_terms_mirror(RvLetterWork *w, const RvLetterTerm *a, const RvLetterTerm *b);
RvLetterTerm rv_letter_hyperbolic(const RvLetterTerm *term, RvFunction function);

/* Arranged as a textbook would. */
const RvExpr *rv_letter_terms_write(RvLetterWork *w, RvLetterTerms terms);

/* Each unknown of a family, and the names of its constants. */
RvNames rv_letter_constants(const RvLetterWork *w, int count);
RvExprs rv_letter_family_write(RvLetterWork *w, const RvLetterFamily *family);

/* fit.c */

/* The point of the first condition, or the earliest if that is known; or NULL. */
const RvExpr *rv_letter_first_point(RvLetterWork *w);

/* Whether the conditions are on starting values alone, which delayed forcing does not touch. */
gboolean rv_letter_conditions_are_initial(RvLetterWork *w, const RvLetterSystem *system);

/* For such conditions: a row for each, on the transforms' columns. The last is the particular one.
 */
RvLetterMatrix rv_letter_initial_rows(RvLetterWork *w, RvLetterMatrix transforms);

/* For any conditions: rows on the family's constants. */
RvLetterMatrix rv_letter_condition_rows(RvLetterWork *w, const RvLetterFamily *family);

RvLetterFamily rv_letter_family_member(const RvLetterFamily *family, RvLetterSolution solution);

/* Leaves the members that meet the conditions. FALSE if there are none. */
gboolean rv_letter_fit(RvLetterWork *w, RvLetterFamily *family);

/* constant.c and varying.c: the members that meet the conditions. FALSE if there are none. */

gboolean rv_letter_solve_constant(RvLetterWork *w, RvLetterSystem *system, RvLetterFamily *family);
gboolean rv_letter_solve_varying(RvLetterWork *w, RvLetterFamily *family, const char **remark);

/* Adds a particular solution of one ODE for this forcing, by variation of parameters. */
void rv_letter_vary(RvLetterWork *w, const RvExpr *forcing, RvLetterFamily *family);

/* check.c: substitutes the answer at values of the letters that lie in its case. FALSE if there are
 * none at which it can be tried. One that fails is refused. */
gboolean rv_letter_check(RvLetterWork *w, const RvLetterAnswer *answer);

/* show.c */

const RvFormula *rv_letter_show(RvLetterWork *w, const RvQuotient *q); /* a weight */
const RvFormula *rv_letter_show_terms(RvLetterWork *w, RvLetterTerms terms);
const RvFormula *rv_letter_show_poly(RvLetterWork *w, const RvQuotient *p, const RvFormula *x,
                                     gboolean rising);
const RvFormula *rv_letter_show_factored(RvLetterWork *w, const RvQuotient *p, const RvFormula *x);
const RvFormula *rv_letter_show_matrix(RvLetterWork *w, RvLetterMatrix a);
const RvFormula *rv_letter_show_row(RvLetterWork *w, const RvLetterSystem *system, int row);

/* Σ coefficient·name, for the row's first columns. */
const RvFormula *rv_letter_show_combination(RvLetterWork *w, const RvQuotient *const *row,
                                            RvFormulas names);

/* fractions.c: a transform in s. A sequence's is its generating function. */

typedef enum {
    RV_AS_ONE_FRACTION,
    RV_AS_PARTIAL_FRACTIONS,
    RV_AS_TABLE_ROWS, /* over the roots, and with squares completed */
} RvTransformForm;

const RvFormula *rv_letter_show_transform(RvLetterWork *w, RvLetterPieces pieces,
                                          const RvFormula *s, RvTransformForm form);

/* The forms that differ, from the first on, as a chain after `name` unless that is NULL; and then
 * the abbreviations that they use. */
RvFormulas rv_letter_show_splitting(RvLetterWork *w, const RvFormula *name, RvLetterPieces pieces,
                                    const RvFormula *s, RvTransformForm first);

/* Y(s) for the unknown y. Where that capital is taken it is F(s), and in a system F_y(s). */
const RvFormula *rv_letter_transform_name(RvLetterWork *w, const char *unknown, const RvFormula *s);

/* working.c. Each writes nothing without steps. */

void rv_letter_tell_roots(RvLetterWork *w, const RvLetterSystem *system, RvLetterFactors factors);
void rv_letter_tell_family(RvLetterWork *w, const char *title, const char *sentence,
                           const RvLetterFamily *family, const char *index);
void rv_letter_tell_fit(RvLetterWork *w, RvLetterMatrix rows, RvLetterSolution solution);
void rv_letter_tell_transform(RvLetterWork *w, const RvLetterSystem *system,
                              const RvLetterPieces *forcing, const RvLetterPieces *unknowns);

/* trial.c: the particular solution with these terms' shapes, by undetermined coefficients. */
RvLetterVector rv_letter_match(RvLetterWork *w, const RvLetterSystem *system,
                               const RvLetterPieces *forcing, RvLetterVector known);
