/* The choices that are remembered from one run to the next. */
#pragma once

#include <gio/gio.h>

/* Shared by all windows, and never freed. */
GSettings *rv_settings(void);

/* Puts `file` at the head of the setting "recent-files". */
void rv_recent_add(GFile *file);
void rv_recent_remove(GFile *file);

/* Those files, as items of the action "win.open-uri". */
GMenuModel *rv_recent_menu_new(void);
