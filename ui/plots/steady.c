#include "ui/plots/steady.h"

enum { MOST_SLACK = 4 }; /* how many times larger than the data's own a range may be */

static double span(RvRange range)
{
    return range.high - range.low;
}

static RvRange hull(RvRange before, RvRange fitted)
{
    if (!rv_range_is_set(before) || before.exponent != fitted.exponent)
        return fitted;
    return (RvRange){MIN(before.low, fitted.low), MAX(before.high, fitted.high), fitted.exponent};
}

RvViewport rv_viewport_steady(RvViewport before, const RvPanel *panel)
{
    RvViewport fitted = {panel->x.range, panel->y.range};
    RvViewport wide = {hull(before.x, fitted.x), hull(before.y, fitted.y)};
    if (panel->is_square) {
        double needed = MAX(span(fitted.x), span(fitted.y));
        return MAX(span(wide.x), span(wide.y)) <= MOST_SLACK * needed ? wide : fitted;
    }

    /* A graph has no end, so its x need not widen for each slower decay. */
    if (!panel->is_plane && rv_range_is_set(before.x) && before.x.exponent == fitted.x.exponent &&
        span(wide.x) <= MOST_SLACK * span(before.x))
        wide.x = before.x;
    return (RvViewport){span(wide.x) <= MOST_SLACK * span(fitted.x) ? wide.x : fitted.x,
                        span(wide.y) <= MOST_SLACK * span(fitted.y) ? wide.y : fitted.y};
}
