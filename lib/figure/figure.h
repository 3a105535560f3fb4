/* The figure: a document is given a style (style/), is laid out as tracks (tracks/) beside a map
 * (map/), and is drawn into a scene (scene/), which is then written as SVG or HTML. */
#ifndef GP_FIGURE_FIGURE_H
#define GP_FIGURE_FIGURE_H

#include "figure/scene/scene.h"

/* The words are in the order of the values. */
#define GP_LABELING_NAMES "external|internal"
enum { GP_LABELING_EXTERNAL, GP_LABELING_INTERNAL };
#define GP_COLOR_SCALE_NAMES "auto|categorical|numeric"
enum { GP_SCALE_AUTO, GP_SCALE_CATEGORICAL, GP_SCALE_NUMERIC };

/* Zeroed, it is the defaults; gp-svg(1) describes each. */
typedef struct {
    int labeling;
    bool full_names, html;
    const char *color_by, *color, *shape_by, *shape;
    int color_scale;
    bool black_and_white;
    double site_size;
    const char *basemap, *image_box;
    bool graticule;
    bool cladogram, support;
    const char *label_by, *font;
    double font_size;
    bool italic, spaces, no_labels;
    bool mark_crossings, mark_undecided;
} gp_figure_options;

/* Draws into an empty scene, which borrows from the document. Free the scene either way. */
bool gp_draw_figure(const gp_doc *doc, const gp_figure_options *options, gp_scene *scene,
                    gp_diag *diag);

#endif
