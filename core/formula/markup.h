/* A formula as it looks: rows, scripts and fences, with every bracket decided. The typesetter and
 * the LaTeX, MathML and Unicode printers all start from here, so they agree. */
#pragma once

#include "core/formula/formula.h"

typedef enum {
    RV_M_ATOM,     /* text */
    RV_M_ROW,      /* parts, side by side; a long row may break at its binary and relation atoms */
    RV_M_FRACTION, /* numerator, denominator */
    RV_M_STACK,    /* the same with no rule, for binomial coefficients */
    RV_M_SCRIPTS,  /* base, subscript or NULL, superscript or NULL */
    RV_M_LIMITS,   /* a large operator, what is below or NULL, what is above or NULL */
    RV_M_RADICAL,  /* radicand, index or NULL */
    RV_M_FENCED,   /* contents, between the stretched `text` and `close` (which may be "") */
    RV_M_GRID,     /* cells by rows, in `columns` columns */
} RvMarkupKind;

/* TeX's classes, which decide spacing. */
typedef enum {
    RV_ATOM_VARIABLE,    /* italic; the text holds ordinary Latin or Greek letters */
    RV_ATOM_NUMBER,      /* upright */
    RV_ATOM_ORDINARY,    /* upright: a sign before a term, !, ∞, dots, the d of an integral */
    RV_ATOM_PRIMES,      /* one to three of ′, straight after their base in a row */
    RV_ATOM_FUNCTION,    /* upright, with thin spaces: sin, det */
    RV_ATOM_LARGE,       /* ∑ or ∫ */
    RV_ATOM_BINARY,      /* + − · × mod */
    RV_ATOM_RELATION,    /* = ≈ < → */
    RV_ATOM_PUNCTUATION, /* , */
    RV_ATOM_WORDS,       /* upright prose, which may hold any character */
    RV_ATOM_THIN_SPACE,
    RV_ATOM_WIDE_SPACE, /* a row may break here too */
} RvAtomClass;

typedef struct RvMarkup RvMarkup;
typedef RV_ARRAY(const RvMarkup *) RvMarkups;

struct RvMarkup {
    RvMarkupKind kind;
    RvAtomClass atom;
    const char *text, *close;
    int columns;
    gboolean flush_left; /* a grid's cells; otherwise centred */
    int tag;             /* from RV_F_TAGGED, or 0; set on each of the parts that it covers */
    RvMarkups parts;
};

/* Always a row, with no row directly inside a row. It belongs to the current arena. */
const RvMarkup *rv_markup_new(const RvFormula *formula);
