/* A scene: a figure as a flat list of plain shapes and texts, in the order they are painted.
 * Coordinates are pixels of 1/96 inch, with y down. Only the writers know SVG.
 * drawing.h has the means to make one. */
#ifndef GP_FIGURE_SCENE_SCENE_H
#define GP_FIGURE_SCENE_SCENE_H

#include <stdio.h>

#include "geo/view.h"

#define GP_PIXELS_PER_MM (96 / 25.4)
#define GP_PIXELS_PER_POINT (96 / 72.0)

typedef enum {
    GP_ITEM_GROUP, /* lends its paint to the items up to its end */
    GP_ITEM_GROUP_END,
    GP_ITEM_LINES,    /* open lines, one for each part */
    GP_ITEM_AREA,     /* closed rings, one for each part */
    GP_ITEM_POLYLINE, /* one open line */
    GP_ITEM_POLYGON,  /* one ring */
    GP_ITEM_CIRCLE,   /* a centre, and `size` as the radius */
    GP_ITEM_RECT,     /* the top left and the bottom right corner */
    GP_ITEM_TEXT,     /* a point on the line through the middle of the letters */
    GP_ITEM_IMAGE     /* its top left, top right and bottom left corner; then two that clip it */
} gp_item_kind;

typedef enum { GP_ANCHOR_START, GP_ANCHOR_MIDDLE, GP_ANCHOR_END } gp_anchor;
typedef enum { GP_CAP_INHERIT, GP_CAP_BUTT, GP_CAP_SQUARE, GP_CAP_ROUND } gp_cap;

#define GP_NONE "none"   /* as a colour */
#define GP_CLEAR (-1.0f) /* as an opacity, since 0 inherits */

/* What is zero or NULL comes from the group. Colours are as gp_color_read gives them. */
typedef struct {
    const char *fill, *stroke;
    float width, dash, dash_gap;
    float fill_opacity, stroke_opacity;
    gp_cap cap;
    bool round_joins, even_odd, bold, italic;
} gp_paint;

typedef struct {
    int first, count;
} gp_leaf_run;

typedef struct {
    gp_item_kind kind;
    gp_anchor anchor;
    const char *name; /* a word of ours: the class, or the id of an outermost group */
    gp_paint paint;
    double size;        /* of a text, of the texts in a group, or of a circle */
    bool upright;       /* the text reads from bottom to top */
    bool coarse;        /* a tenth of a pixel is exact enough, as for coasts */
    const char *text;   /* of a text; a polyline's points with every digit; an image's media type */
    const char *slants; /* of a text in an italic group, from gp_taxon_slants; or NULL */
    const char *title;  /* a tooltip */
    gp_leaf_run leaves; /* that it belongs to, if any */
    int place;          /* the marker that it is or leads to, counted from 1 */
    bool is_pinned;     /* when a screen is zoomed, it keeps its size and its distance from `pin` */
    gp_point pin;
    int first_part, part_count;
} gp_item;

/* A zeroed scene is empty. Texts are borrowed, or live in its arena. */
typedef struct {
    double width, height;
    bool is_printed;    /* its size is to be given in millimetres */
    float least_line;   /* thinner lines are added with this width */
    const char *font;   /* families, parted by commas; NULL for the usual */
    const char *record; /* of the version and options, or NULL */
    bool uses_natural_earth, uses_geonames;
    gp_item *items;
    int count, capacity;
    gp_path shapes;  /* the parts of all items */
    gp_buffer image; /* the bytes of the one image */
    gp_arena arena;
    gp_names shortened;  /* texts that were cut to fit, whether or not they were then drawn */
    const char *caption; /* if the options ask for it */
    const char *name;    /* of the HTML page */
    gp_buffer screen;    /* what its script draws, as JSON */
} gp_scene;

void gp_scene_free(gp_scene *scene);

/* The caller checks the file for errors. The second is for a scene that has its screen. */
void gp_write_svg(const gp_scene *scene, FILE *out);
void gp_write_html(const gp_scene *scene, FILE *out);

#endif
