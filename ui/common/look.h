/* How cairo drawings take on the desktop's theme and the size of a widget's type. Zooming and
 * presenting only change the font in CSS, and formulas and plots follow it from here. */
#pragma once

#include "ui/draw/render.h"

#include <gtk/gtk.h>

RvTheme rv_look_get_theme(void);

/* The widget's font size against an ordinary desktop's. */
double rv_look_get_scale(GtkWidget *widget);

/* The colour of the widget's text, made opaque for the sake of hairlines. */
RvColour rv_look_get_ink(GtkWidget *widget);

/* The pixels of an ARGB32 image surface, which it takes. Any thread may call it. */
GdkTexture *rv_texture_from_surface(cairo_surface_t *surface);

/* A surface of `width` by `height` user units, each `pixels` wide. */
cairo_surface_t *rv_surface_new(int width, int height, int pixels);

/* A node that shows such a surface, which it takes, within `bounds`. */
GskRenderNode *rv_node_from_surface(cairo_surface_t *surface, const graphene_rect_t *bounds);
