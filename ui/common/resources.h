/* Where the templates, styles and examples that are built into the program are found. */
#pragma once

#define RV_RESOURCE(path) "/org/resolvent/Resolvent/" path
