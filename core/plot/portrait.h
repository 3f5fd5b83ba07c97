/* The portrait of ξx = A x + b in the plane, with A and b real and constant. */
#pragma once

#include "core/plot/scene.h"

typedef struct {
    RvCalculus calculus;
    const RvMatrix *exact;
    double a[2][2];
    RvPoint b;
    double complex eigenvalues[2];
    RvPoint rest; /* the one equilibrium, or NaN */
} RvPortrait;

RvPortrait rv_portrait_new(RvCalculus calculus, const RvMatrix *a, RvPoint b);

/* Adds the direction field over the panel's range, the eigen-directions and the equilibrium. */
void rv_portrait_draw(const RvPortrait *portrait, RvPanel *panel);

/* The orbit through `seed` until it rests or is far outside `view`: an ODE's both ways in time. */
RvPoints rv_portrait_orbit(const RvPortrait *portrait, RvPoint seed, RvViewport view);

/* A unit eigenvector of the matrix with these rows, for a real eigenvalue; NaN if all are. */
RvPoint rv_eigenvector(RvPoint upper, RvPoint lower, double value);

/* Where a field's arrows stand: on a round lattice, so that they keep still during a drag, and well
 * past the range of a square panel, which may be widened. */
RvPoints rv_field_places(const RvPanel *panel);
