/* The shapes of markers. */
#ifndef GP_FIGURE_STYLE_SHAPES_H
#define GP_FIGURE_STYLE_SHAPES_H

#include "figure/style/style.h"

/* Shapes are numbered in the order of this word list. */
const char *gp_shape_names(void);
enum { GP_CIRCLE = 0, GP_PLAIN_SHAPES = 8 }; /* the first so many are easy to tell apart */

typedef struct {
    int shape;
    gp_point at;
    double radius; /* of the circle of about the same area */
} gp_marker;

void gp_add_marker(gp_scene *scene, gp_item item, gp_marker marker);
/* Fills the marker's outline with a slice for each share, clockwise from the top. */
void gp_add_slices(gp_scene *scene, gp_marker marker, const gp_share *shares, int count);

#endif
