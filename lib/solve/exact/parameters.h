/* What the steps of the exact solver cost, in the units of solve/budget.h. */
#ifndef GP_SOLVE_EXACT_PARAMETERS_H
#define GP_SOLVE_EXACT_PARAMETERS_H

#include "solve/exact/affine.h"

enum {
    GP_WORK_PER_PAIR = 3,   /* finding and noting the charge of two bundles */
    GP_WORK_PER_RUN = 10,   /* starting on a run of such pairs */
    GP_WORK_PER_UNIT = 300, /* entering a unit in a sweep */
    GP_STARTS_AT_ONCE = 8,
    GP_WORK_PER_MOVE = 10, /* one move of a narrow unit, at that many starts */
    GP_WORK_PER_KEPT = 100 /* storing an affine bound */
};

/* Making a plan. */
static inline int64_t gp_planning_work(int nodes)
{
    return 300 * (int64_t)nodes;
}

/* One start of a tip. */
static inline int64_t gp_tip_work(int lanes)
{
    return 2 + 2 * lanes / GP_LANES;
}

/* The value of an affine bound. */
static inline int64_t gp_value_work(int lanes)
{
    return 5 + lanes / GP_LANES;
}

/* An affine bound below two others. */
static inline int64_t gp_choice_work(int lanes)
{
    return 18 + 8 * lanes / GP_LANES;
}

/* One start of a pair in a sweep: its guess and its affine bound. */
static inline int64_t gp_pair_work(int lanes)
{
    return 2 * lanes / GP_LANES + gp_choice_work(lanes);
}

/* One start of a narrow unit's child, in one block: its cost and its affine bound. */
static inline int64_t gp_cell_work(int lanes)
{
    return gp_value_work(lanes) + gp_choice_work(lanes);
}

/* One start of a wide unit's child, in one block: its cost, its knapsack and its affine bound. */
static inline int64_t gp_slot_work(int lanes, int children)
{
    return 250 + 2 * children + gp_choice_work(lanes);
}

#endif
