#include "ui/draw/stamp.h"

#include "ui/draw/font.h"

#include <math.h>

enum { PLACES_PER_PIXEL = 4, SIZES_PER_PIXEL = 8, LARGEST_EM = 64, MOST_STAMPS = 4096 };

typedef struct {
    cairo_font_face_t *face;
    unsigned long index;
    int size, x, y; /* in those fractions of a pixel */
} Key;

/* Immutable and counted, so that a thread may use one while another empties the table. */
typedef struct {
    Key key;
    int left, top, width, height, stride;
    guchar coverage[];
} Stamp;

static GMutex lock;
static GHashTable *stamps;

static guint key_hash(gconstpointer data)
{
    const Key *key = data;
    return ((guint)key->index * 1021 + (guint)key->size) * 31 +
           (guint)(key->x * PLACES_PER_PIXEL + key->y);
}

static gboolean key_equal(gconstpointer first, gconstpointer second)
{
    const Key *a = first, *b = second;
    return a->face == b->face && a->index == b->index && a->size == b->size && a->x == b->x &&
           a->y == b->y;
}

static cairo_surface_t *surface_of(Stamp *stamp)
{
    return cairo_image_surface_create_for_data(stamp->coverage, CAIRO_FORMAT_A8, stamp->width,
                                               stamp->height, stamp->stride);
}

/* A context on `surface`, which it takes, whose path is the glyph. */
static cairo_t *outline(cairo_surface_t *surface, const Key *key, int left, int top)
{
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    rv_font_forgo_hinting(cr);
    cairo_set_font_face(cr, key->face);
    cairo_set_font_size(cr, (double)key->size / SIZES_PER_PIXEL);
    cairo_glyph_t glyph = {key->index, (double)key->x / PLACES_PER_PIXEL - left,
                           (double)key->y / PLACES_PER_PIXEL - top};
    cairo_glyph_path(cr, &glyph, 1);
    return cr;
}

static Stamp *stamp_new(const Key *key)
{
    double left, top, right, bottom;
    /* On an empty surface cairo would drop the glyph as unseen. */
    cairo_t *cr = outline(cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1), key, 0, 0);
    cairo_path_extents(cr, &left, &top, &right, &bottom);
    cairo_destroy(cr);

    int width = (int)(ceil(right) - floor(left)), height = (int)(ceil(bottom) - floor(top));
    int stride = cairo_format_stride_for_width(CAIRO_FORMAT_A8, width);
    Stamp *stamp = g_atomic_rc_box_alloc0(sizeof(Stamp) + (gsize)stride * (gsize)height);
    stamp->key = *key;
    stamp->left = (int)floor(left);
    stamp->top = (int)floor(top);
    stamp->width = width;
    stamp->height = height;
    stamp->stride = stride;
    cr = outline(surface_of(stamp), key, stamp->left, stamp->top);
    cairo_fill(cr);
    cairo_destroy(cr);
    return stamp;
}

static Stamp *acquire(const Key *key)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    if (!stamps)
        stamps = g_hash_table_new_full(key_hash, key_equal, NULL, g_atomic_rc_box_release);
    Stamp *stamp = g_hash_table_lookup(stamps, key);
    if (!stamp) {
        if (g_hash_table_size(stamps) == MOST_STAMPS)
            g_hash_table_remove_all(stamps);
        stamp = stamp_new(key);
        g_hash_table_insert(stamps, &stamp->key, stamp);
    }
    return g_atomic_rc_box_acquire(stamp);
}

/* Rounds `place` down to a pixel, and returns how many fractions of one are left over. */
static int split(double *place)
{
    double fractions = round(*place * PLACES_PER_PIXEL);
    *place = floor(fractions / PLACES_PER_PIXEL);
    return (int)(fractions - *place * PLACES_PER_PIXEL);
}

gboolean rv_stamp_glyph(cairo_t *cr, cairo_font_face_t *face, double size, cairo_glyph_t glyph)
{
    cairo_surface_t *target = cairo_get_target(cr);
    cairo_matrix_t matrix;
    double pixels, pixels_down;
    cairo_get_matrix(cr, &matrix);
    cairo_surface_get_device_scale(target, &pixels, &pixels_down);
    double em = size * matrix.xx * pixels;
    if (cairo_surface_get_type(target) != CAIRO_SURFACE_TYPE_IMAGE || matrix.xy != 0 ||
        matrix.yx != 0 || matrix.xx * pixels != matrix.yy * pixels_down || em < 1 ||
        em > LARGEST_EM)
        return FALSE;

    cairo_user_to_device(cr, &glyph.x, &glyph.y);
    double x = glyph.x * pixels, y = glyph.y * pixels_down;
    Stamp *stamp =
        acquire(&(Key){face, glyph.index, (int)round(em * SIZES_PER_PIXEL), split(&x), split(&y)});
    cairo_surface_t *mask = surface_of(stamp);
    cairo_identity_matrix(cr);
    cairo_scale(cr, 1 / pixels, 1 / pixels_down);
    cairo_mask_surface(cr, mask, x + stamp->left, y + stamp->top);
    cairo_set_matrix(cr, &matrix);
    cairo_surface_destroy(mask);
    g_atomic_rc_box_release(stamp);
    return TRUE;
}
