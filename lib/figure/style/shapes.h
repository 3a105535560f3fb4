/* The shapes of markers. */
#ifndef GP_FIGURE_STYLE_SHAPES_H
#define GP_FIGURE_STYLE_SHAPES_H

#include "figure/scene/scene.h"

/* Shapes are numbered in the order of this word list. */
const char *gp_shape_names(void);
enum { GP_CIRCLE = 0, GP_PLAIN_SHAPES = 8 }; /* the first so many are easy to tell apart */

typedef struct {
    int shape;
    gp_point at;
    double radius; /* of the circle of about the same area */
} gp_marker;

void gp_add_marker(gp_scene *scene, gp_item item, gp_marker marker);
/* Adds the part of a marker between two fractions of a full turn. */
void gp_add_slice(gp_scene *scene, gp_marker marker, double from, double to, const char *color);

#endif
