/* The colour and shape of each branch, leaf and site, and what the legend says of them. */
#ifndef GP_FIGURE_STYLE_STYLE_H
#define GP_FIGURE_STYLE_STYLE_H

#include "figure/figure.h"

typedef struct {
    const char *color; /* valid */
    int shape;
} gp_look;

typedef struct {
    const char *text;
    gp_look look;
} gp_legend_entry;

/* For a ramp, two entries hold the least and the greatest value. */
typedef struct {
    const char *title;
    gp_legend_entry *entries;
    int count;
    bool is_ramp;
} gp_legend;

/* All of it lives in the arena that it was made with. */
typedef struct {
    gp_look *nodes, *sites;
    gp_legend legends[2];
    int legend_count;
} gp_style;

bool gp_style_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                 gp_style *style, gp_diag *diag);

/* Splits the leaves into at most GP_SAFE_COLORS groups along the tree. Sets each leaf node's
 * group, numbered from the left, or -1. */
void gp_major_clades(const gp_doc *doc, int *group);

#endif
