/* A signal's Laplace transform or generating function about a given origin. */
#pragma once

#include "core/engine/signal.h"

/* A rational transform that begins `delay` after the origin. */
typedef struct {
    const RvNum *delay;
    RvFractions fractions;
} RvDelayed;

typedef RV_ARRAY(RvDelayed) RvTransform;

/* By rising delay, in the user's s: for a sequence each part is a generating function. FALSE if y
 * has a source, or no exact values at the origin. */
gboolean rv_signal_transform_in_s(const RvSignal *y, const RvNum *origin, RvTransform *transform);
