/* The figure: a document is given a style (style/), is laid out (layout/) as tracks (tracks/)
 * beside a map (map/), and is drawn into a scene (scene/), which is then written as SVG or HTML. */
#ifndef GP_FIGURE_FIGURE_H
#define GP_FIGURE_FIGURE_H

#include "figure/page.h"
#include "figure/scene/scene.h"
#include "model/timeline.h"

/* The words are in the order of the values. */
#define GP_LABELING_NAMES "external|internal|color"
enum { GP_LABELING_EXTERNAL, GP_LABELING_INTERNAL, GP_LABELING_COLOR };
#define GP_COLOR_SCALE_NAMES "auto|categorical|numeric"
enum { GP_SCALE_AUTO, GP_SCALE_CATEGORICAL, GP_SCALE_NUMERIC };

/* Zeroed, it is the defaults; gp-svg(1) describes each. */
typedef struct {
    gp_page page;
    const char *title;
    int labeling;
    bool full_names, html;
    const char *color_by, *color, *shape_by, *shape;
    int color_scale;
    bool black_and_white;
    double site_size;
    const char *basemap, *image_box;
    bool graticule, place_names, locator;
    bool cladogram, support;
    double support_dots;
    bool time_axis;
    gp_dating_options dating;
    const gp_timeline *timeline; /* the caller makes it if gp_wants_time; or else NULL */
    const char *strips, *clade_labels;
    const char *label_by, *font;
    double font_size;
    bool italic, spaces, no_labels;
    bool mark_crossings, mark_undecided;
} gp_figure_options;

static inline bool gp_wants_time(const gp_figure_options *options)
{
    return options->time_axis || options->dating.wants_intervals || options->dating.latest ||
           options->dating.unit != GP_TIME_AUTO;
}

/* Draws into an empty scene, which borrows from the document. Free the scene either way. */
bool gp_draw_figure(const gp_doc *doc, const gp_figure_options *options, gp_scene *scene,
                    gp_diag *diag);

/* How a figure would fit its page. Lengths are pixels. */
typedef struct {
    double length;      /* that the map may have along the leaves */
    double depth;       /* that it may have */
    double zoom;        /* pixels for a unit of the document's present frame */
    double text;        /* the size of the labels */
    int label_capacity; /* the most leaves that could have labels */
    int shortened;      /* labels */
} gp_page_fit;

/* For options with a page. It fails where gp_draw_figure would, but reads no base map. */
bool gp_fit_figure(const gp_doc *doc, const gp_figure_options *options, gp_page_fit *fit,
                   gp_diag *diag);

/* The most labels that a row of so many millimetres could hold with nothing else in it. */
int gp_most_labels(double millimetres);

#endif
