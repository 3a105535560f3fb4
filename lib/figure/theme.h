/* The sizes of a figure, in pixels, and its inks. */
#ifndef GP_FIGURE_THEME_H
#define GP_FIGURE_THEME_H

#include "figure/figure.h"

#define GP_TEXT_INK "#1a1a1a"
#define GP_FAINT_INK "#555555"
#define GP_BAR_COLOR "#5b7fa6"
#define GP_BAR_OPACITY 0.5f
#define GP_PAPER "#ffffff"

/* What a press can hold: just over 5 pt and 0.25 pt. */
#define GP_LEAST_TEXT 6.7
#define GP_LEAST_LINE 0.35

#define GP_LINE_SPACING 1.14 /* of the labels, in ems */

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

typedef struct {
    int places, leaders;
} gp_crowd;

/* For a page that grows with the tree, whose map has this length along the leaves. */
gp_theme gp_theme_growing(const gp_figure_options *options, gp_crowd crowd, double length,
                          double label_text);
/* For a printed page. Its label_text is the largest that is wanted. */
gp_theme gp_theme_printed(const gp_figure_options *options, gp_crowd crowd);

#endif
