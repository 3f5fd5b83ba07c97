/* The examples by topic, with a search and a thumbnail each. Choosing one closes the gallery and
 * activates its parent's "win.example" with the example's name. */
#pragma once

#include <adwaita.h>

#define RV_TYPE_GALLERY (rv_gallery_get_type())
G_DECLARE_FINAL_TYPE(RvGallery, rv_gallery, RV, GALLERY, AdwWindow)

RvGallery *rv_gallery_new(GtkWindow *parent);
