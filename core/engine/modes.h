/* The table of transforms, read backwards: 1/(ξ − ρ)^(j+1) is tʲe^(ρt)/j!, or C(n, j) ρ^(n−j). */
#pragma once

#include "core/engine/forcing.h"

/* A split fraction as Σ over the roots r of `base`, of Σ_j c_j(r) xʲ times e^(rx) or rˣ, where
 * c_j = numerators[j]/denominator modulo the base. */
typedef struct {
    const RvPoly *base;
    RvPolys numerators;
    const RvPoly *denominator; /* 1 unless inverting it would be long */
} RvResidues;

/* A sequence's fraction over a power of ξ is a few lone terms, and has no such form. */
gboolean rv_fraction_is_transient(RvCalculus calculus, const RvFraction *fraction);

/* What belongs to no mode in a split transform: its polynomial part and its transient fraction.
 * A sequence's terms there have the indices from `first` to before `end`. */
typedef struct {
    RvFractions transform;
    int first, end;
} RvLoneTerms;

RvLoneTerms rv_lone_terms(RvCalculus calculus, RvFractions split);

RvResidues rv_residues_of(RvCalculus calculus, const RvFraction *fraction);

/* The same for the roots of one factor of a joined fraction. Nothing is inverted. */
RvResidues rv_residues_at_factor(RvCalculus calculus, const RvFraction *fraction, RvFactor factor);

const RvNum *rv_residue_at(const RvResidues *residues, int j, const RvNum *root);

/* The transform of Σ over the roots r of `base`, of c(r) xʲ times e^(rx) or rˣ. */
RvFractions rv_residue_transform(RvCalculus calculus, const RvPoly *base, const RvPoly *c, int j);

/* The transform of xʲ times the i-th real mode of q: its exponential; its cosine and its sine; or,
 * for a higher degree, the sum of rⁱ times the mode of each root r. */
RvFractions rv_mode_transform(RvCalculus calculus, const RvPoly *q, int i, int j);

/* e^(root·x), or rootˣ. */
const RvNum *rv_growth(RvCalculus calculus, const RvNum *root, const RvNum *x);

/* A ball around a root, and its height: Re r, or |r| − 1, which is negative if its mode decays. */
typedef struct {
    const RvNum *root, *height;
} RvPlacedRoot;

typedef RV_ARRAY(RvPlacedRoot) RvPlacedRoots;

/* The roots of a square-free p. A height whose ball holds 0 is 0 to about 150 places. */
RvPlacedRoots rv_placed_roots(RvCalculus calculus, const RvPoly *p);

typedef enum {
    RV_MODE_PLAIN,       /* growth(rate) · cosine(x) */
    RV_MODE_OSCILLATING, /* growth(rate) · (cosine(x) cos ωx + sine(x) sin ωx), ω the frequency */
    RV_MODE_ROOT_SUM,    /* residues */
} RvModeKind;

typedef struct {
    RvModeKind kind;
    const RvNum *root; /* the one with positive imaginary part, if it oscillates */
    const RvNum *rate, *frequency;
    const RvPoly *cosine, *sine;
    RvResidues residues;
} RvMode;

typedef RV_ARRAY(RvMode) RvModes;

/* The modes of a split fraction that is not transient, by radicals as far as they go. */
RvModes rv_modes_of(RvCalculus calculus, const RvFraction *fraction, gboolean over_complex);

/* A sum over roots as plain and oscillating modes, with constants rounded past `digits` digits. */
RvModes rv_modes_rounded(RvCalculus calculus, const RvResidues *residues, gboolean over_complex,
                         int digits);

/* For modes that are no sums over roots: the mode at x + by, and its exact value. */
RvMode rv_mode_shift(RvCalculus calculus, const RvMode *mode, const RvNum *by);
const RvNum *rv_mode_at(RvCalculus calculus, const RvMode *mode, const RvNum *x);
