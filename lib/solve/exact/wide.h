/* Ordering the children of a polytomy in one context, with their affine bounds for their costs; and
 * the bounds for a wide one.
 *
 * The unit starts at one of slack + 1 starts, which are counted from 0 as its offset. Under a wide
 * unit, slot x of a child is the start x positions after the unit's first. A child on a slot pays
 * the slot's cost, plus the slope for each sibling on its left. */
#ifndef GP_SOLVE_EXACT_WIDE_H
#define GP_SOLVE_EXACT_WIDE_H

#include "solve/exact/sweep.h"

typedef struct {
    const gp_unit *unit;
    gp_rows rows;    /* with the slots for starts */
    gp_score *costs; /* by slot */
    gp_score least;  /* of those */
    /* Of the dual, by slot. The excess is over the child's cheapest, or GP_NEVER for a pin. */
    int64_t *rates, *excess;
} gp_child_slots;

typedef struct {
    gp_score_scale scale;
    int count, lanes; /* of children, and that in whole vectors */
    int size, slack;  /* of the unit */
    int slot_count;   /* of all children */
    gp_child_slots *children;

    /* The dual: its multipliers in whole units of 2^bits in score, and what they prove. */
    int bits;
    int64_t *pairs;
    int64_t *paid_before; /* by position: the multipliers of all positions before it */
    int64_t total;        /* for the cheapest slots, less the multipliers of pairs */
    gp_arena arena;       /* also of its reduced costs */
} gp_order_problem;

/* For the context that the space guesses. It borrows the rows of the children; free its arena. */
gp_order_problem gp_order_problem_new(const gp_plan *plan, const gp_unit *unit,
                                      const gp_rows *children, gp_starts starts,
                                      const gp_space *space);

static inline gp_slope *gp_sibling_slopes(const gp_child_slots *child, int slot)
{
    return gp_row_at(&child->rows, slot).slopes + child->unit->first_own;
}

/* How many positions its siblings can fill on the left of a child on this slot. */
static inline gp_span gp_filled(const gp_order_problem *problem, int child, int slot)
{
    return (gp_span){GP_MAX(slot - problem->slack, 0),
                     GP_MIN(slot, problem->children[child].unit->most_shift)};
}

/* The dual is a Lagrangian bound, in which each child chooses its slot and its left siblings by
 * itself; gp-design(7) has the argument. Any multipliers give a true bound.
 *
 * They are in units of slope. Each child has a row of them, for having each sibling on its left,
 * and these rows are symmetric. Those for taking each position follow. All these carry over from
 * one order problem of a unit to the next. The rate of each slot, which is the refund for each
 * position that the left siblings fill, does not. */
static inline int gp_multiplier_count(const gp_unit *unit)
{
    return unit->child_count * gp_whole_lanes(unit->child_count) + unit->size + unit->block_length;
}

/* The number of steps for about this much work, but at least a few, and no more than would help. */
int gp_multipliers_steps(const gp_order_problem *problem, double work);
/* Raises the bound in this many steps, and returns the rates by child and slot. `stride` is about 1
 * for fresh multipliers, and less for ones that are nearly right. */
float **gp_multipliers_fit(gp_order_problem *problem, float *multipliers, int steps, double stride,
                           gp_budget *budget);

/* Fits them, and makes the dual. */
void gp_dual_make(gp_order_problem *problem, float *multipliers, int steps, double stride,
                  gp_budget *budget);
/* Every order at this offset costs at least the bound plus the excess, or regret, of each child's
 * slot. The bound is -GP_NEVER if it is useless. */
gp_score gp_dual_bound(const gp_order_problem *problem, int offset);
/* A lower bound on so many of the dual's units, as a score. */
gp_score gp_dual_score(const gp_order_problem *problem, int64_t units);
/* What child c on its slot x pays, multipliers included, for having sibling s on its left. */
int64_t gp_dual_left(const gp_order_problem *problem, int c, int x, int s);

/* Reduced costs are what an order of a problem without slack costs beyond the bound of its dual.
 * That is, for each child, the excess of its slot and the terms in which its left siblings differ
 * from those that it would choose. None of these is negative, so the children that begin an order
 * already tell a part of its cost. All are rounded down to units in which the limit is near. */
enum { GP_OVER_LIMIT = 1 << 20 }; /* at or beyond the limit */
enum { GP_REST_BITS = 4 };        /* that a rest lacks, to fit into 16 */

/* One child's, in rows by slot. */
typedef struct {
    int first, count; /* the slots within the limit */
    int stride;
    int32_t *excess;
    int32_t *if_left, *if_right; /* a row for each sibling: what it adds by standing there */
} gp_reduced_rows;

typedef struct {
    const gp_order_problem *problem;
    gp_score bound;
    int bits; /* a unit is a score of 2^bits */
    gp_reduced_rows *children;
    uint16_t *rests; /* see gp_cheapest_rests; or NULL */
} gp_reduced_costs;

/* For a limit above the dual's bound, or any lower one. */
gp_reduced_costs gp_reduced_costs_new(gp_order_problem *problem, gp_score limit);

/* The cheapest rest of an order after each set of children, rounded down; or NULL if memory or the
 * budget runs out. The caller frees them. */
uint16_t *gp_cheapest_rests(const gp_reduced_costs *reduced, gp_budget *budget);

/* Sets *graph to one that holds every order that costs less than the limit. Where more than `width`
 * sets of equally many children could begin such an order, the costliest are left out. Returns a
 * bound on all orders that the graph lacks. The caller frees its moves. */
gp_score gp_beam_graph(const gp_reduced_costs *reduced, gp_score limit, int width, gp_graph *graph,
                       gp_budget *budget);

#endif
