/* Takes any bytes through the decoder, the parser and the solver, and prints all that comes out.
 * Refusals are fine; anything else that goes wrong aborts. */
#pragma once

#include <glib.h>

void exercise(const char *bytes, gsize length);
