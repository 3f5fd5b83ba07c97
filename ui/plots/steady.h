/* Axes that keep still under a slider. If every figure were fitted afresh, the axes would move and
 * the curve would not. */
#pragma once

#include "core/plot/figure.h"

/* What `panel` should show, given that `before` was shown: the same, widened to hold the data, or
 * the panel's own ranges once the data would be lost in it. */
RvViewport rv_viewport_steady(RvViewport before, const RvPanel *panel);
