/* Cutting paths to a box, and thinning them. Each function appends to `out`. */
#ifndef GP_GEO_CLIP_H
#define GP_GEO_CLIP_H

#include "geo/view.h"

/* What is left of a ring is one ring, which may run along the box's sides. */
void gp_clip_ring(const gp_point *points, int count, gp_box box, gp_path *out);
void gp_clip_line(const gp_point *points, int count, gp_box box, gp_path *out);
/* Cuts a shape in degrees once for each turn of the globe at which it reaches into the window. */
void gp_clip_turns(const gp_point *points, int count, bool is_ring, gp_box window, gp_path *out);
/* Drops the points that lie within `tolerance` of the simpler path, and parts smaller than that. */
void gp_simplify(const gp_path *path, double tolerance, gp_path *out);

/* The point at the part t of the way from a to b. */
static inline gp_point gp_between(gp_point a, gp_point b, double t)
{
    return (gp_point){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

#endif
