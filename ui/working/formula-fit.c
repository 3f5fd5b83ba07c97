#include "ui/working/formula-fit.h"

static const double SLIGHT_SHRINK = 0.92, LEAST_SHRINK = 0.75;

void rv_fitter_clear(RvFitter *fitter)
{
    g_clear_pointer(&fitter->line, rv_box_free);
    g_clear_pointer(&fitter->broken, rv_box_free);
}

static RvBox *typeset(const RvFitter *fitter, double wrap)
{
    RV_SCRATCH;
    return rv_box_new(fitter->stand_in ? rv_f_words(fitter->stand_in) : fitter->formula, fitter->em,
                      wrap);
}

static const RvBox *choose_box(RvFitter *fitter, int width)
{
    if (!fitter->line)
        fitter->line = typeset(fitter, 0);
    double length = rv_box_get_size(fitter->line).width;
    if (width < 0 || length * SLIGHT_SHRINK <= width)
        return fitter->line;

    if (fitter->wrap != width)
        g_clear_pointer(&fitter->broken, rv_box_free);
    fitter->wrap = width;
    if (!fitter->broken)
        fitter->broken = typeset(fitter, MAX(width, 1));

    /* Breaking after the name in A = [a wide matrix] would gain too little. */
    double broken_length = rv_box_get_size(fitter->broken).width;
    gboolean is_futile = broken_length > width && length - broken_length < 2 * fitter->em;
    return is_futile ? fitter->line : fitter->broken;
}

RvFit rv_fitter_fit(RvFitter *fitter, double em, int width)
{
    if (em != fitter->em)
        rv_fitter_clear(fitter);
    fitter->em = em;
    const RvBox *box = choose_box(fitter, width);
    RvBoxSize size = rv_box_get_size(box);
    double needed = width >= 0 && size.width > width ? width / size.width : 1;
    double shrink = MAX(needed, LEAST_SHRINK);
    return (RvFit){box, shrink, size.width * shrink, size.height * shrink, needed < LEAST_SHRINK};
}
