/* Eigenvectors and their chains as they are found by hand, and what they say of a plane. */
#pragma once

#include "core/algebra/matrix.h"
#include "core/base/xi.h"

/* An eigenvector, and then each vector that A − λI takes to the one before. They are columns with
 * no denominators in the first. */
typedef RV_ARRAY(const RvMatrix *) RvChain;

typedef struct {
    const RvNum *value;
    int multiplicity;
    gboolean is_pair; /* the matrix is real, and this stands for its conjugate too */
    RV_ARRAY(RvChain) chains;
} RvEigenspace;

typedef RV_ARRAY(RvEigenspace) RvEigenspaces;

/* None unless all the eigenvalues can be written in radicals. */
RvEigenspaces rv_eigenspaces(const RvMatrix *a);

/* The type of a real plane's equilibrium, such as "Stable spiral". It is decided exactly. */
const char *rv_equilibrium_type(RvCalculus calculus, const RvMatrix *a);
