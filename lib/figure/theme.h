/* The sizes of a figure, in pixels, and its inks. */
#ifndef GP_FIGURE_THEME_H
#define GP_FIGURE_THEME_H

#include "figure/figure.h"

#define GP_TEXT_INK "#1a1a1a"
#define GP_FAINT_INK "#555555"
#define GP_PAPER "#ffffff"

typedef struct {
    double unit; /* for gaps and ornaments that are read at the scale of the whole figure */
    double border;

    double label_text, support_text, tag_text, legend_text, guide_text, grid_text;

    double branch_line, least_branch_line, extension_line, leader_line, guide_line, frame_line;
    double chart_line, grid_line, mark_line;
    double leader_opacity;
    double marker_radius, crossing_radius;
} gp_theme;

typedef struct {
    double length;     /* of the map along the leaves */
    double label_text; /* the size that the labels have room for */
    int places, leaders;
} gp_theme_needs;

/* For a page that grows with the tree. */
gp_theme gp_theme_growing(const gp_figure_options *options, gp_theme_needs needs);

#endif
