/* A figure being drawn: what it shows, and where on the page. Internal to lib/figure.
 *
 * `along` and `depth` are the frame's x and y in pixels, so the tracks, which lie on the other side
 * of the leaf line from the map, have negative depth. */
#ifndef GP_FIGURE_CANVAS_H
#define GP_FIGURE_CANVAS_H

#include "figure/map/subject.h"
#include "figure/style/table.h"
#include "figure/time/time.h"
#include "model/geometry.h"
#include "model/support.h"

/* What a press can hold: just over 5 pt and 0.25 pt. */
#define GP_LEAST_TEXT 6.7
#define GP_LEAST_LINE 0.35

#define GP_LINE_SPACING 1.14 /* of the labels, in ems */

/* The sizes of a figure, in pixels. */
typedef struct {
    double unit; /* for gaps and ornaments that are read at the scale of the whole figure */
    double border;

    double title_text, label_text, support_text, tag_text, legend_text, guide_text, grid_text;

    double branch_line, least_branch_line, extension_line, leader_line, guide_line, frame_line;
    double chart_line, grid_line, mark_line, pointer_line;
    double leader_opacity;
    double marker_radius, crossing_radius, dot_radius, largest_pie, locator_radius;
    double strip, node_bar, widest_leader; /* their breadths */
} gp_theme;

/* From the map outwards; see tracks/tracks.h. */
typedef enum {
    GP_TRACK_FAN,
    GP_TRACK_TAGS,
    GP_TRACK_LABELS,
    GP_TRACK_STRIPS,
    GP_TRACK_CLADES,
    GP_TRACK_TREE,
    GP_TRACKS
} gp_track_id;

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
    gp_box title, legend;
    /* Where the leaves stand in the tracks. They are fanned out if the leaf line is too short. */
    double first_leaf, pitch;
    bool is_fanned;
    double pie_radius, leader_width; /* for one sample; the first grows with the root of more */
    int most_samples;                /* that the key to the pies goes up to */
    gp_band bands[GP_TRACKS];
    double tree_size; /* from the root to the farthest tip */
    int label_capacity;
    bool lost_labels;    /* the leaves were more than that */
    bool is_for_screen;  /* the reader can zoom */
    bool upright_labels; /* above or below the map, the labels are turned */
} gp_page_layout;

typedef struct {
    const gp_doc *doc;
    const gp_figure_options *options;
    gp_scene *scene;
    gp_arena *arena; /* that of the printed scene; it holds all lists and texts here */
    gp_diag *diag;

    /* What the figure shows, whatever its size: */
    const gp_findings *findings; /* empty if none is wanted */
    gp_view view;
    gp_geometry line;
    gp_style style;
    gp_depths depths;
    gp_basemap basemap;
    gp_localities points;  /* the distinct ones */
    gp_localities leaders; /* by leaf; each holds the sites of one leaf at one point */
    gp_zone_runs ribbons;
    gp_box site_box; /* in the frame */
    bool has_wedges;
    bool has_pies;            /* the markers' areas show their numbers of samples */
    bool mixes_approximate;   /* some sites were placed by name, and some not */
    const char *account;      /* of the samples, for the caption */
    const char **whole_names; /* by leaf */
    gp_leaf_run *runs;        /* of --clade-labels */
    const char **run_names;
    int run_count;
    gp_support_format support;
    double support_threshold; /* of the dots, in the tree's scale; 0 if there are none */
    double least_support;     /* likewise of the numbers; 0 if all are written */

    /* What the layout may change, to make it fit: */
    gp_localities places;   /* one for each marker: the points, until close ones are joined */
    int *place_of;          /* by site */
    bool has_terse_legends; /* their texts leave room for a second column */
    bool may_join_markers;  /* after the layout, whether any were joined */
    const char *shared_start, *shared_end; /* that the labels leave out, or NULL */
    const char **names;                    /* by leaf, without those */
    const char **labels; /* likewise, but shortened and with a count of members; may be empty */
    int widest_label;
    int *tags; /* by leaf, with 0 for none; NULL without internal labeling */

    /* What it sets: */
    gp_theme theme;
    gp_page_layout layout;
} gp_canvas;

/* Each takes (canvas, format, ...), and speaks of the whole document. */
#define gp_canvas_warn(canvas, ...) gp_warn((canvas)->diag, (canvas)->doc->where, __VA_ARGS__)
#define gp_canvas_fail(canvas, ...) gp_fail((canvas)->diag, (canvas)->doc->where, __VA_ARGS__)

static inline gp_leaf_run gp_leaves_below(const gp_node *node)
{
    return (gp_leaf_run){node->first_leaf, node->leaf_count};
}

/* Each gives a point or a box of the page. */
gp_point gp_canvas_at(const gp_canvas *canvas, double along, double depth);
gp_box gp_canvas_box(const gp_canvas *canvas, double from, double to, gp_band band);
gp_point gp_frame_on_page(const gp_canvas *canvas, gp_point in_frame);
gp_point gp_canvas_site(const gp_canvas *canvas, const gp_site *site);
/* Where a leaf's leaders start on the leaf line. */
double gp_canvas_port(const gp_canvas *canvas, int leaf);

/* Where a leaf, or a point between two, stands in the tracks. */
static inline double gp_canvas_along(const gp_canvas *canvas, double leaf)
{
    return canvas->layout.first_leaf + leaf * canvas->layout.pitch;
}

static inline bool gp_canvas_is_printed(const gp_canvas *canvas)
{
    return gp_page_is_set(canvas->options->page);
}

/* Whether the leaves stand in a column, left or right of the map. */
static inline bool gp_canvas_is_upright(const gp_canvas *canvas)
{
    return gp_side_is_upright(canvas->view.side);
}

/* Text items of this size: one that runs away from the map from its point; the same with its middle
 * there; and one that runs along the leaves, with its point at the end that faces the last leaf. */
gp_item gp_text_outward(const gp_canvas *canvas, const char *text, double size);
gp_item gp_text_across(const gp_canvas *canvas, const char *text, double size);
gp_item gp_text_lengthwise(const gp_canvas *canvas, const char *text, double size);
/* The width of a text on the page, and a width on the page in the ems of gp_text_width. */
double gp_canvas_width(const gp_canvas *canvas, const char *text, double size);
double gp_canvas_ems(const gp_canvas *canvas, double width, double size);
/* As gp_shorten_texts and gp_shortened, but the figure warns of those that it comes to show. */
void gp_fit_texts(const gp_canvas *canvas, const char **texts, int count, double ems);
const char *gp_fitted(const gp_canvas *canvas, const char *text, double ems);

/* A thin line that ties a text to what it names, between two points of the page. */
void gp_draw_pointer(const gp_canvas *canvas, gp_point from, gp_point to);
/* Adds a line to the last item. */
void gp_canvas_segment(const gp_canvas *canvas, double along, double depth, double to_along,
                       double to_depth);

/* A count with its thousands parted by commas. */
const char *gp_canvas_count(const gp_canvas *canvas, int count);
/* A branch's length to three figures, with no exponent unless it is extreme. */
const char *gp_canvas_length(const gp_canvas *canvas, double length);
/* A distance to two figures, with its unit. */
const char *gp_canvas_km(const gp_canvas *canvas, double km, double (*rounding)(double));

/* screen.c: gives a drawn figure's scene its screen. The canvas is as it was before the layout. */
bool gp_draw_screen(const gp_canvas *unplaced);

#endif
