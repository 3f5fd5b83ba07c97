/* Where the program's data is found. */
#pragma once

#include <glib.h>

/* Templates, styles and examples are built in. */
#define RV_RESOURCE(path) "/org/resolvent/Resolvent/" path

/* The folders that may hold data which has to stay in files, relative to the running program:
 * `built` under its build folder's data/, and `installed` under its prefix's share/. The caller
 * frees them. */
GStrv rv_data_folders(const char *built, const char *installed);
