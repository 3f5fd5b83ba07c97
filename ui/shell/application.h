/* The desktop program: its windows, its shortcuts and its colour scheme. It starts with any text
 * that a crash left unsaved, then the files named, and failing both a solved example. */
#pragma once

#include <adwaita.h>

#define RV_TYPE_APPLICATION (rv_application_get_type())
G_DECLARE_FINAL_TYPE(RvApplication, rv_application, RV, APPLICATION, AdwApplication)

/* Call it before any thread starts, because it sets environment variables for GTK. */
RvApplication *rv_application_new(void);
