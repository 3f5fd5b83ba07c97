/* Functions by name, and certified integrals of them. */
#pragma once

#include "core/algebra/number.h"

/* One of the functions that expr.h lists. With `analytic`, a ball that meets a branch cut, a corner
 * or a jump gives a value that is not finite, as rv_integrate() requires of a real path. */
const RvNum *rv_num_apply(const char *function, const RvNum *x, gboolean analytic);
const RvNum *rv_num_pow_analytic(const RvNum *x, const RvNum *exponent, gboolean analytic);

const RvNum *rv_num_undefined(void); /* a ball that is not finite */

/* A ball that holds the whole real interval. */
const RvNum *rv_num_interval(double from, double to);

typedef const RvNum *(*RvIntegrand)(const RvNum *x, gboolean analytic, gpointer data);

/* A ball around the integral along the straight path, at the working precision; not finite where
 * the integrand is singular. */
const RvNum *rv_integrate(RvIntegrand integrand, gpointer data, const RvNum *from, const RvNum *to);
