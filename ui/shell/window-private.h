/* What the window's three files share: window.c, window-files.c and window-display.c. */
#pragma once

#include "ui/plots/plot-pane.h"
#include "ui/problem/problem-pane.h"
#include "ui/shell/window.h"
#include "ui/working/working-pane.h"

struct _RvWindow {
    AdwApplicationWindow parent_instance;
    GtkWidget *header, *panes, *results, *presenter_tools;
    AdwWindowTitle *heading;
    GtkMenuButton *menu_button, *recent_button;
    GtkToggleButton *edit_button;
    AdwToastOverlay *toasts;
    AdwBin *banner;
    RvProblemPane *problem;
    RvWorkingPane *working;
    RvPlotPane *plots;

    RvDocument *document;
    RvSolver *solver;
    AdwToast *toast; /* the latest, while it lasts */
    guint await_tick;

    GCancellable *closing;
    gboolean is_saving;
    /* What the user set out to do before the question of unsaved work came up, or NULL. */
    void (*after_asking)(RvWindow *self);
    void (*after_saving)(RvWindow *self);
    const RvExample *next_example;

    const char *type_class;
    double zoom;
    gboolean is_presenting, has_tabbed, was_stepwise, plots_gave_way;
};

/* Each adds its actions and handlers. */
void rv_window_set_up_files(RvWindow *self);
void rv_window_set_up_display(RvWindow *self);

/* Keeps the window's size and the panes' choices for the next one. */
void rv_window_remember(RvWindow *self);

/* The head of an action's handler, which is given `parameter` and the window as `self`. */
#define RV_WINDOW_ACTION(name)                                                                     \
    static void name(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,       \
                     gpointer self)
