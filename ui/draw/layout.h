/* The typesetter's workings: markup becomes a tree of nested boxes, by the rules of TeX's
 * appendix G with the parameters of the OpenType MATH table.
 *
 * Nodes belong to the current arena. Lengths are in ems of the outermost style, with y upward. */
#pragma once

#include "core/formula/markup.h"
#include "ui/draw/font.h"

typedef struct RvNode RvNode;

typedef struct {
    const RvNode *node;
    double x, y;
} RvPlaced;

struct RvNode {
    double width, height, depth;
    double italic; /* the part of the width that a subscript may tuck under */
    int tag;
    gboolean is_rule; /* its whole extent is inked */
    RvGlyphs glyphs;
    double glyph_size;
    RV_ARRAY(RvPlaced) children;
};

typedef struct {
    int level;        /* 0 for full size, 1 in a script, 2 in a script's script */
    gboolean display; /* with full-size fractions and large operators */
    gboolean cramped; /* under a bar, where superscripts sit lower */
    double wrap;      /* the width at which rows break, or 0 */
    gboolean centred; /* a broken row's lines; otherwise they hang */
} RvSetting;

/* layout.c */

RvNode *rv_node_new(void);

/* Puts `child`'s origin at (x, y) in `parent`, which grows to hold it. */
void rv_node_place(RvNode *parent, const RvNode *child, double x, double y);

double rv_setting_size(RvSetting setting);

RvNode *rv_layout(const RvMarkup *markup, RvSetting setting);
RvNode *rv_layout_text(const char *text, RvSetting setting);

/* A bracket, or nothing for "", that encloses `contents` evenly about the axis. */
RvNode *rv_layout_bracket(const char *bracket, const RvNode *contents, RvSetting setting);

/* row.c: spacing and line breaks. */

RvNode *rv_layout_row(RvMarkups parts, RvSetting setting);
