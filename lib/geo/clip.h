/* Cutting paths to a box, and thinning them. Each function appends to `out`. */
#ifndef GP_GEO_CLIP_H
#define GP_GEO_CLIP_H

#include "geo/view.h"

/* What is left of a ring is one ring, which may run along the box's sides. */
void gp_clip_ring(const gp_point *points, int count, gp_box box, gp_path *out);
void gp_clip_line(const gp_point *points, int count, gp_box box, gp_path *out);
/* Drops the points that lie within `tolerance` of the simpler path, and parts smaller than that. */
void gp_simplify(const gp_path *path, double tolerance, gp_path *out);

static inline const gp_point *gp_part_points(const gp_path *path, int part)
{
    return path->points + path->starts[part];
}

static inline int gp_part_size(const gp_path *path, int part)
{
    return path->starts[part + 1] - path->starts[part];
}

static inline void gp_path_clear(gp_path *path)
{
    path->point_count = path->part_count = 0;
}

#endif
