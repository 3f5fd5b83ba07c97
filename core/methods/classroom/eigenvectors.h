/* A matrix's eigenvalues and eigenvectors, and the solutions of ξx = A x that they give. */
#pragma once

#include "core/engine/eigen.h"
#include "core/methods/classroom/classroom.h"

typedef struct {
    RvSignals states;
    const RvFormula *formula; /* as functions times vectors; NULL if no working is written */
} RvEigenSolution;

typedef RV_ARRAY(RvEigenSolution) RvEigenSolutions;

/* As many as A has rows, and real if it is. The working is written unless the writer has no steps.
 * `state` is the state vector's letter. */
RvEigenSolutions rv_eigen_solutions(const RvWriter *w, const RvFormula *name, const RvMatrix *a,
                                    const char *state);
