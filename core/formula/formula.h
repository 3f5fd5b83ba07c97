/* An immutable tree of mathematics to be shown. It records meaning, not looks: printers add the
 * brackets. Formulas belong to the current arena. The builders tidy as they go, so that no
 * formula holds 1·x, + −x, x^1 or a sum of one term. */
#pragma once

#include "core/base/arena.h"

typedef enum {
    RV_F_NUMBER,     /* text: unsigned, as in "12", "0.25" or "1.5e-7" */
    RV_F_SYMBOL,     /* text: "t", "omega", "x1", "y_p"; what trails a name is its subscript */
    RV_F_CONSTANT,   /* text: "pi", "e", "i" or "infinity" */
    RV_F_WORDS,      /* text: upright prose */
    RV_F_ELLIPSIS,   /* text: "…", "⋯", "⋮" or "⋱" */
    RV_F_SUM,        /* terms */
    RV_F_NEGATION,   /* operand */
    RV_F_PRODUCT,    /* factors */
    RV_F_FRACTION,   /* numerator, denominator */
    RV_F_POWER,      /* base, exponent */
    RV_F_ROOT,       /* radicand; count: 2 for a square root */
    RV_F_CALL,       /* arguments; text: a function of symbols.h */
    RV_F_APPLY,      /* a function, then its arguments; text: "[" for square brackets, or NULL */
    RV_F_DERIVATIVE, /* operand; count: the order */
    RV_F_SUBSCRIPT,  /* base, index */
    RV_F_GROUP,      /* operand; text: "(" or "{", brackets that are shown even if needless */
    RV_F_RELATION, /* sides; text: "=", "≈", "≠", "<", "≤", "→", "←", "↔", "mod" and so on */
    RV_F_LIST,     /* items, between commas */
    RV_F_PHRASE,   /* items, between spaces */
    RV_F_MATRIX,   /* entries by rows; count: the columns; text: "table" for one with no brackets */
    RV_F_CASES,    /* pairs of a value and its condition */
    RV_F_INTEGRAL, /* integrand, variable, and unless it is indefinite, from and to */
    RV_F_SERIES,   /* term, index, from, to; text: "∏" for a product, or NULL for a sum */
    RV_F_ROOT_SUM, /* term, the root's symbol, the polynomial in it */
    RV_F_TAGGED,   /* operand; count: the characteristic factor it belongs to, from 1 */
} RvFormulaKind;

typedef struct RvFormula RvFormula;
typedef RV_ARRAY(const RvFormula *) RvFormulas;

struct RvFormula {
    RvFormulaKind kind;
    const char *text;
    int count;
    RvFormulas parts;
};

/* A list of formulas written in place: rv_f_sum(RV_FORMULAS(a, b, c)). Builders copy it. */
#define RV_FORMULAS(...)                                                                           \
    ((RvFormulas){(const RvFormula *[]){__VA_ARGS__},                                              \
                  G_N_ELEMENTS(((const void *[]){__VA_ARGS__}))})

/* A node exactly as given, with no tidying. */
const RvFormula *rv_f_node(RvFormulaKind kind, const char *text, int count, RvFormulas parts);

const RvFormula *rv_f_int(long value);
const RvFormula *rv_f_number(const char *digits); /* may start with '-' */
const RvFormula *rv_f_double(double value, int digits);
const RvFormula *rv_f_symbol(const char *name);
const RvFormula *rv_f_constant(const char *name);
const RvFormula *rv_f_words(const char *text);
const RvFormula *rv_f_ellipsis(const char *dots);

const RvFormula *rv_f_sum(RvFormulas terms);
const RvFormula *rv_f_add(const RvFormula *a, const RvFormula *b);
const RvFormula *rv_f_sub(const RvFormula *a, const RvFormula *b);
const RvFormula *rv_f_neg(const RvFormula *a);
const RvFormula *rv_f_product(RvFormulas factors);
const RvFormula *rv_f_mul(const RvFormula *a, const RvFormula *b);
const RvFormula *rv_f_div(const RvFormula *a, const RvFormula *b);
const RvFormula *rv_f_pow(const RvFormula *base, const RvFormula *exponent);
const RvFormula *rv_f_pow_int(const RvFormula *base, long exponent);
const RvFormula *rv_f_exp(const RvFormula *exponent);
const RvFormula *rv_f_root(const RvFormula *radicand, int index);
const RvFormula *rv_f_call(const char *function, const RvFormula *argument);
const RvFormula *rv_f_binomial(const RvFormula *n, const RvFormula *k);
const RvFormula *rv_f_apply(const RvFormula *function, const RvFormula *argument);
const RvFormula *rv_f_derivative(const RvFormula *function, int order);
const RvFormula *rv_f_primed(const RvFormula *f); /* y″ for y′ */
const RvFormula *rv_f_subscript(const RvFormula *base, const RvFormula *index);
const RvFormula *rv_f_one_sided(const RvFormula *point, gboolean is_after); /* 0⁺ or 0⁻ */
const RvFormula *rv_f_group(const RvFormula *a);
const RvFormula *rv_f_braces(const RvFormula *a);
const RvFormula *rv_f_relation(const RvFormula *a, const char *relation, const RvFormula *b);
const RvFormula *rv_f_equals(const RvFormula *a, const RvFormula *b);
const RvFormula *rv_f_convolved(const RvFormula *a, const RvFormula *b); /* a ∗ b */
const RvFormula *rv_f_operated(const char *operator, gboolean is_inverse,
                               const RvFormula *a); /* ℒ{a} */
const RvFormula *rv_f_list(RvFormulas items);
const RvFormula *rv_f_phrase(RvFormulas items);
const RvFormula *rv_f_matrix(RvFormulas entries, int columns);
const RvFormula *rv_f_table(RvFormulas cells, int columns); /* whose first row is its headings */
const RvFormula *rv_f_tag(const RvFormula *a, int tag);     /* tag 0 changes nothing */

/* a = b = c, without a side that repeats the one before it. */
const RvFormula *rv_f_chain(RvFormulas sides);

/* coefficient·x with the coefficient's denominator beneath both, as in 3t/2. */
const RvFormula *rv_f_over(const RvFormula *coefficient, const RvFormula *x);

/* x + by, where a whole number joins the one that x ends in: n − k − 1, less 1, is n − k − 2. */
const RvFormula *rv_f_offset(const RvFormula *x, const RvFormula *by);

/* coefficient·x, where a sum that starts with a minus sign has it taken outside the bracket. */
const RvFormula *rv_f_scaled(const RvFormula *coefficient, const RvFormula *x);

gboolean rv_formula_is(const RvFormula *formula, const char *digits);
gboolean rv_formula_is_constant(const RvFormula *formula, const char *name);
gboolean rv_formula_equal(const RvFormula *a, const RvFormula *b);

/* Whether there is a node of this kind anywhere in it. */
gboolean rv_formula_holds(const RvFormula *formula, RvFormulaKind kind);

/* Whether some number in it has a point or an exponent. */
gboolean rv_formula_has_decimals(const RvFormula *formula);

/* About how many characters it shows. */
int rv_formula_size(const RvFormula *formula);

/* The one that shows fewer, or the first; either may be NULL. */
const RvFormula *rv_formula_shorter(const RvFormula *a, const RvFormula *b);

/* A deep copy in the current arena. */
const RvFormula *rv_formula_copy(const RvFormula *formula);

/* `formula` with each symbol `name` replaced. */
const RvFormula *rv_formula_substitute(const RvFormula *formula, const char *name,
                                       const RvFormula *value);

/* tidy.c */

/* The same value, with the numbers in an exponent collected, whole turns taken out of an angle, and
 * a constant taken into a power of the same base: e^(t − 1 + 1), cos(t − 2π) and (2/3)·3ⁿ become
 * eᵗ, cos t and 2·3ⁿ⁻¹. */
const RvFormula *rv_formula_tidy(const RvFormula *f);

/* Whether they print alike, but for brackets round the whole. */
gboolean rv_formula_reads_as(const RvFormula *a, const RvFormula *b);

/* A chain of three sides or more, without those that read as their neighbour does. */
const RvFormula *rv_formula_without_repeats(const RvFormula *f);

/* Printers. They need no arena, and the caller frees the result. */
char *rv_formula_to_sympy(const RvFormula *formula);
char *rv_formula_to_plain(const RvFormula *formula); /* can be typed back */
char *rv_formula_to_unicode(const RvFormula *formula);
char *rv_formula_to_latex(const RvFormula *formula); /* needs amsmath; no dollars around it */
char *rv_formula_to_mathml(const RvFormula *formula);
char *rv_formula_to_speech(const RvFormula *formula);

/* Unicode text in the current arena, for sentences. */
const char *rv_formula_text(const RvFormula *formula);

/* Any UTF-8 prose as text that pdflatex prints literally. The caller frees it. */
char *rv_latex_escape(const char *text);
