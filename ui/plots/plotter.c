#include "ui/plots/plotter.h"

#include "ui/common/widgets.h"
#include "ui/plots/steady.h"

struct _RvPlotter {
    GObject parent_instance;
    RvSolver *solver;
    GtkWidget *widget;
    RvLane *lane;
    RvViewOptions options; /* which own what they point to */
    RvFigure *figure;
    char *excuse;
    RvSheet sheet;      /* the last drawn on, or {0} */
    RvPicture *picture; /* of the figure, made with it; or NULL */
    gboolean is_steady; /* the next figure keeps to this one's axes */
};

G_DEFINE_FINAL_TYPE(RvPlotter, rv_plotter, G_TYPE_OBJECT)

static guint plotted_signal;

static RvViewOptions options_copy(const RvViewOptions *options)
{
    RvViewOptions copy = *options;
    copy.methods = (const char *const *)g_strdupv((char **)options->methods);
    copy.seeds = g_memdup2(options->seeds, sizeof(RvPoint) * (gsize)options->seed_count);
    if (options->pinned)
        rv_figure_ref((RvFigure *)options->pinned);
    return copy;
}

static void options_clear(RvViewOptions *options)
{
    g_strfreev((char **)options->methods);
    g_free((RvPoint *)options->seeds);
    if (options->pinned)
        rv_figure_unref((RvFigure *)options->pinned);
}

/* Takes all three. */
static void set_result(RvPlotter *self, RvFigure *figure, RvPicture *picture, char *excuse)
{
    G_GNUC_UNUSED g_autoptr(RvFigure) old = self->figure;
    g_free(self->excuse);
    g_clear_pointer(&self->picture, rv_picture_free);
    self->figure = figure;
    self->picture = picture;
    self->excuse = excuse;
    /* An overtaken job may have been begun before the view was reset. */
    self->is_steady = figure && (self->is_steady || !rv_lane_is_busy(self->lane));
    g_signal_emit(self, plotted_signal, 0);
}

typedef struct {
    RvAnswer *answer;
    RvViewOptions options;
    RvViewport before[RV_MAX_PANELS];
    RvSheet sheet;
    RvFigure *figure;
    RvPicture *picture;
} Plotting;

/* Sets a range that the user has not. TRUE if it differs from the one that was fitted. */
static gboolean propose(RvRange *option, RvRange steady, RvRange fitted)
{
    if (rv_range_is_set(*option))
        return FALSE;
    *option = steady;
    return steady.low != fitted.low || steady.high != fitted.high;
}

static gboolean steady_viewports(Plotting *job)
{
    gboolean differs = FALSE;
    for (int i = 0; i < job->figure->panels.length; i++) {
        const RvPanel *panel = &job->figure->panels.at[i];
        RvViewport steady = rv_viewport_steady(job->before[i], panel);
        differs |= propose(&job->options.viewports[i].x, steady.x, panel->x.range);
        differs |= propose(&job->options.viewports[i].y, steady.y, panel->y.range);
    }
    return differs;
}

static gboolean plotting_work(gpointer data, const RvBudget *budget, GError **error)
{
    Plotting *job = data;
    job->figure = rv_view_new(job->answer, &job->options, budget, error);
    if (job->figure && steady_viewports(job)) {
        rv_figure_unref(job->figure);
        job->figure = rv_view_new(job->answer, &job->options, budget, error);
    }
    if (job->figure && job->sheet.width > 0 && !g_cancellable_is_cancelled(budget->cancellable))
        job->picture = rv_picture_new(job->figure, &job->sheet);
    return job->figure != NULL;
}

static void plotting_done(gpointer owner, gpointer data, const GError *error)
{
    Plotting *job = data;
    if (error)
        set_result(owner, NULL, NULL, rv_cause_to_sentence(error->message));
    else
        set_result(owner, g_steal_pointer(&job->figure), g_steal_pointer(&job->picture), NULL);
}

static void plotting_free(gpointer data)
{
    Plotting *job = data;
    rv_answer_unref(job->answer);
    options_clear(&job->options);
    g_clear_pointer(&job->figure, rv_figure_unref);
    g_clear_pointer(&job->picture, rv_picture_free);
    g_free(job);
}

static const RvJobKind plotting_kind = {plotting_work, plotting_done, plotting_free};

void rv_plotter_refresh(RvPlotter *self)
{
    RvAnswer *answer = rv_solver_get_answer(self->solver);
    if (!answer || !gtk_widget_get_mapped(self->widget)) {
        rv_lane_cancel(self->lane);
        set_result(self, NULL, NULL, NULL);
        return;
    }
    self->options.sweep = rv_solver_get_sweep(self->solver);
    Plotting *job = g_new(Plotting, 1);
    *job = (Plotting){.answer = rv_answer_ref(answer),
                      .options = options_copy(&self->options),
                      .sheet = self->sheet};
    memcpy(job->sheet.look.viewports, self->options.viewports, sizeof self->options.viewports);
    for (int i = 0; self->is_steady && i < self->figure->panels.length; i++) {
        const RvPanel *panel = &self->figure->panels.at[i];
        job->before[i] = (RvViewport){panel->x.range, panel->y.range};
    }
    rv_lane_run(self->lane, job);
}

static void forget_viewports(RvPlotter *self)
{
    memset(self->options.viewports, 0, sizeof self->options.viewports);
    self->is_steady = FALSE;
}

static void forget_seeds(RvPlotter *self)
{
    g_free((RvPoint *)g_steal_pointer(&self->options.seeds));
    self->options.seed_count = 0;
}

static void on_answered(RvPlotter *self)
{
    if (!rv_solver_was_adjusted(self->solver)) {
        forget_viewports(self);
        forget_seeds(self);
        self->options.first_row = 0;
    }
    rv_plotter_refresh(self);
}

RvPlotter *rv_plotter_new(RvSolver *solver, RvViewKind kind, GtkWidget *widget)
{
    RvPlotter *self = g_object_new(RV_TYPE_PLOTTER, NULL);
    self->solver = g_object_ref(solver);
    self->options.kind = kind;
    self->widget = widget;
    g_signal_connect_object(solver, "answered", G_CALLBACK(on_answered), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(widget, "map", G_CALLBACK(rv_plotter_refresh), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_object(widget, "unmap", G_CALLBACK(rv_lane_cancel), self->lane,
                            G_CONNECT_SWAPPED);
    return self;
}

RvSolver *rv_plotter_get_solver(RvPlotter *self)
{
    return self->solver;
}

RvLane *rv_plotter_get_lane(RvPlotter *self)
{
    return self->lane;
}

RvViewOptions *rv_plotter_get_options(RvPlotter *self)
{
    return &self->options;
}

void rv_plotter_set_methods(RvPlotter *self, const char *const *methods)
{
    G_GNUC_UNUSED g_auto(GStrv) old = (char **)self->options.methods;
    self->options.methods = (const char *const *)g_strdupv((char **)methods);
    self->is_steady = FALSE;
    rv_plotter_refresh(self);
}

void rv_plotter_set_pinned(RvPlotter *self, RvFigure *pinned)
{
    G_GNUC_UNUSED g_autoptr(RvFigure) old = (RvFigure *)self->options.pinned;
    self->options.pinned = pinned ? rv_figure_ref(pinned) : NULL;
    rv_plotter_refresh(self);
}

void rv_plotter_add_seed(RvPlotter *self, RvPoint seed)
{
    RvPoint *seeds = g_renew(RvPoint, (RvPoint *)self->options.seeds, self->options.seed_count + 1);
    seeds[self->options.seed_count++] = seed;
    self->options.seeds = seeds;
    rv_plotter_refresh(self);
}

void rv_plotter_clear_seeds(RvPlotter *self)
{
    forget_seeds(self);
    rv_plotter_refresh(self);
}

void rv_plotter_reset_viewports(RvPlotter *self)
{
    forget_viewports(self);
    rv_plotter_refresh(self);
}

RvFigure *rv_plotter_get_figure(RvPlotter *self)
{
    return self->figure;
}

RvPicture *rv_plotter_draw(RvPlotter *self, const RvSheet *sheet)
{
    g_return_val_if_fail(self->figure, NULL);
    g_autoptr(RvPicture) ready = g_steal_pointer(&self->picture);
    self->sheet = *sheet;
    if (ready && rv_sheet_equal(&ready->sheet, sheet))
        return g_steal_pointer(&ready);
    return rv_picture_new(self->figure, sheet);
}

const char *rv_plotter_get_excuse(RvPlotter *self)
{
    return self->excuse;
}

static void rv_plotter_finalize(GObject *object)
{
    RvPlotter *self = RV_PLOTTER(object);
    rv_lane_close(self->lane);
    options_clear(&self->options);
    g_clear_pointer(&self->figure, rv_figure_unref);
    g_clear_pointer(&self->picture, rv_picture_free);
    g_free(self->excuse);
    g_object_unref(self->solver);
    G_OBJECT_CLASS(rv_plotter_parent_class)->finalize(object);
}

static void rv_plotter_class_init(RvPlotterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = rv_plotter_finalize;
    plotted_signal = g_signal_new("plotted", RV_TYPE_PLOTTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void rv_plotter_init(RvPlotter *self)
{
    self->lane = rv_lane_new(&plotting_kind, self);
}
