/* The figure, as SVG or as one HTML page. Its parts are in figure/. */
#ifndef GP_RENDER_SVG_H
#define GP_RENDER_SVG_H

#include <stdio.h>

#include "model/doc.h"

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

/* Writes nothing if it fails. */
bool gp_write_figure(const gp_doc *doc, const gp_figure_options *options, FILE *out, gp_diag *diag);

#endif
