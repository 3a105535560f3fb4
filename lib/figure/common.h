/* Small means that all folders of lib/figure share. */
#ifndef GP_FIGURE_COMMON_H
#define GP_FIGURE_COMMON_H

#include <math.h>

#include "geo/clip.h"
#include "model/samples.h"

#define GP_FULL_TURN 6.283185307179586 /* in radians */

/* Something to be dealt with in the order of its weight. */
typedef struct {
    int index;
    double weight;
} gp_ranked;

/* The heaviest first, and equal ones by their index. */
void gp_sort_ranked(gp_ranked *items, int count);
/* The largest of 1, 2 and 5 times a power of ten that is at most this positive limit. */
double gp_round_step(double limit);

static inline const gp_node *gp_leaf_at(const gp_doc *doc, int leaf)
{
    return &doc->nodes[doc->leaves[leaf]];
}

static inline gp_point gp_site_point(const gp_site *site)
{
    return (gp_point){gp_fixed_to_real(site->x), gp_fixed_to_real(site->y)};
}

static inline double gp_clamp(double value, double least, double most)
{
    return fmax(least, fmin(most, value));
}

static inline double gp_distance(gp_point a, gp_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static inline gp_point gp_moved(gp_point from, gp_point way, double times)
{
    return (gp_point){from.x + times * way.x, from.y + times * way.y};
}

static inline gp_point gp_box_size(gp_box box)
{
    return (gp_point){box.right - box.left, box.bottom - box.top};
}

static inline bool gp_boxes_overlap(gp_box a, gp_box b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

#endif
