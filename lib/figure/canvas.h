/* A figure being drawn: what it shows, and where on the page. Internal to lib/figure.
 *
 * `along` and `depth` are the frame's x and y in pixels, so the tracks, which lie on the other side
 * of the leaf line from the map, have negative depth. */
#ifndef GP_FIGURE_CANVAS_H
#define GP_FIGURE_CANVAS_H

#include "figure/map/subject.h"
#include "figure/style/style.h"
#include "figure/theme.h"
#include "model/geometry.h"

/* What the figure shows, whatever its size. */
typedef struct {
    gp_view view;
    gp_geometry line;
    gp_style style;
    gp_basemap basemap;
    gp_localities places;
    const char **labels; /* by leaf; may be empty */
    int *tags;           /* by leaf, with 0 for none; NULL without internal labeling */
    double *from_root;   /* by node, in branch lengths */
    double longest_path; /* 0 for a cladogram */
} gp_subject;

/* From the map outwards; see tracks/tracks.h. */
typedef enum { GP_TRACK_TAGS, GP_TRACK_LABELS, GP_TRACK_TREE, GP_TRACKS } gp_track_id;

/* A track's stretch of depths: far <= near <= 0. */
typedef struct {
    double near, far;
} gp_band;

/* Pixels for a frame unit: line.scale * digits / 10^decimals. Leaves and sites thus have finite
 * decimals on the page, and leaders are drawn exactly as they are counted. */
typedef struct {
    double value;
    int64_t digits;
    int decimals;
} gp_zoom;

typedef struct {
    gp_zoom zoom;
    gp_point origin;     /* of the frame; whole pixels */
    gp_box sheet, field; /* the map; and that with the gap and any sites beyond it */
    gp_box legend;
    gp_band bands[GP_TRACKS];
    double tree_size;    /* from the root to the farthest tip */
    bool upright_labels; /* above or below the map, the labels are turned */
} gp_layout;

typedef struct {
    const gp_doc *doc;
    const gp_figure_options *options;
    gp_subject subject;
    gp_theme theme;
    gp_layout layout;
    gp_scene *scene; /* its arena holds the subject too */
    gp_diag *diag;
} gp_canvas;

gp_point gp_canvas_at(const gp_canvas *canvas, double along, double depth);
gp_box gp_canvas_box(const gp_canvas *canvas, double from, double to, gp_band band);
gp_point gp_canvas_site(const gp_canvas *canvas, const gp_site *site);
/* Where a leaf stands along the leaf line, and the distance between two. */
double gp_canvas_along(const gp_canvas *canvas, int leaf);
double gp_canvas_pitch(const gp_canvas *canvas);

/* Whether the leaves stand in a column, left or right of the map. */
static inline bool gp_canvas_is_upright(const gp_canvas *canvas)
{
    return gp_side_is_upright(canvas->subject.view.side);
}

/* Adds a text, of the labels' size, that starts at this depth and runs away from the map. */
void gp_canvas_add_outward(const gp_canvas *canvas, const char *text, int leaf, double depth);
/* The depth that such a text takes. */
double gp_canvas_outward_size(const gp_canvas *canvas, const char *text);

/* An item's `leaves`, for leaves first .. first + count - 1; NULL unless HTML is wanted. */
const char *gp_canvas_leaves(const gp_canvas *canvas, int first, int count);

/* The largest of 1, 2 and 5 times a power of ten that is at most this positive limit. */
double gp_round_step(double limit);

#endif
