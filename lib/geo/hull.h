/* Convex hulls. */
#ifndef GP_GEO_HULL_H
#define GP_GEO_HULL_H

#include "model/region.h"

/* Lists the indices of the hull's corners, for the caller to free, and sets their number. */
int *gp_hull_corners(const gp_point *points, int count, int *corner_count);

#endif
