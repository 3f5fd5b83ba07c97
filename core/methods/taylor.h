/* Pal's Taylor series: if g(D) y = 0, the k-th derivative of y is (ξᵏ mod g)(D) y, which the first
 * few derivatives give. The series is taken about the start, and afresh about each break. */
#pragma once

#include "core/methods/method.h"

/* Samples the Taylor polynomial of this degree, where the method itself sums the whole series. */
void rv_taylor_sample(const RvModel *model, int degree, RvSampling *sampling);
