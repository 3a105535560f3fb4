/* Restricted tanglegrams: each leaf is held to a window of positions.
 *
 * A crossing is counted if it is certain, given the order of the two leaves' clades at their
 * common ancestor, the start of those clades, and the windows. That covers every geometry-free
 * pair, and each undecided pair once a window lies on one side of its threshold. The optimum is
 * therefore a lower bound, and it is exact if no crossing of its order went uncounted. */
#ifndef GP_SOLVE_FPT_RESTRICTED_H
#define GP_SOLVE_FPT_RESTRICTED_H

#include "model/bundles.h"
#include "solve/dp.h"

typedef struct {
    gp_dp_problem problem;
    gp_span *windows; /* for the caller to narrow */
    gp_geometry geometry;
    gp_bundles bundles;
    gp_budget *budget;
    gp_charge *charges; /* of all pairs of points, unless they are too many */
    int64_t *steps;     /* scratch */
} gp_restricted;

/* Borrows the layout, in whose order the polytomies that are too wide stay, and the budget. */
void gp_restricted_init(gp_restricted *r, const gp_layout *layout, gp_budget *budget);
void gp_restricted_free(gp_restricted *r);

/* No allowed order within the windows has fewer crossings, however its wide polytomies lie. It is
 * 0 if the budget ends. */
int64_t gp_restricted_bound(gp_restricted *r);

/* A threshold to branch on: the leaf is either before this position, or not. */
typedef struct {
    int leaf, position;
} gp_split;

/* The number of this order's crossings that are not counted. If there are any, `split` is one that
 * decides many of them. */
int64_t gp_restricted_missed(const gp_restricted *r, const int *position, gp_split *split);

#endif
