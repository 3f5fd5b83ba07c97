/* The core's sentences for Pango. They are plain text, in which a power that Unicode can't
 * raise is written e^(−2t) or 2^t. */
#pragma once

#include <pango/pango.h>

/* The sentence without the carets and their brackets, and in `scripts` the attributes that raise
 * what they marked and keep a line from ending beside an =. The caller frees the text. */
char *rv_prose_raise(const char *sentence, PangoAttrList *scripts);
