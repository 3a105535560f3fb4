/* Weighted points, and the weight on either side of a leader. Internal to the counter.
 *
 * The points come sorted by depth and are cut into rows. Each row is sorted by x and cut into
 * blocks, which keep the sums of their weights. A leader passes through few blocks of a row, and
 * only their points are looked at: by a vector loop in single precision, and by the exact predicate
 * where that is within its proven rounding error. */
#ifndef GP_MODEL_CLOUD_H
#define GP_MODEL_CLOUD_H

#include "model/geometry.h"

/* Parallel arrays. */
typedef struct {
    float *x, *y;
    int *left, *right; /* the two weights */
    int *point;
} gp_cloud_points;

typedef struct {
    gp_geometry line;
    const gp_site *const *points;
    int block_size, row_size;
    float tolerance;
    gp_cloud_points by_depth;
    gp_cloud_points by_row; /* of the full rows only */
    int *slot;              /* of each of those points, in by_row */
    struct gp_cloud_row *rows;
    int row_count;
    gp_arena arena;
} gp_cloud;

/* With no weights. It borrows the points, which are distinct and sorted by y. */
gp_cloud gp_cloud_new(const gp_geometry *line, const gp_site *const *points, int count);
void gp_cloud_free(gp_cloud *cloud);

/* Adds to a point's weights: its sites whose leaves are to the left, and to the right. */
void gp_cloud_add(gp_cloud *cloud, int point, int left, int right);
/* Among the first `count` points, which are all nearer than p: the left weights of those that are
 * not left of p's leader from this position, plus the right weights of those not right of it. */
int gp_cloud_crossed(const gp_cloud *cloud, const gp_site *p, int position, int count);

#endif
