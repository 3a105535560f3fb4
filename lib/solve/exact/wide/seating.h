/* Ordering the children of a wide unit in one context, with their planes for their costs.
 *
 * The unit starts at one of slack + 1 starts, which are counted from 0 as its offset. Seat x of a
 * child is the start x positions after the unit's first. A child on a seat costs what `costs` says,
 * plus the slope for each sibling on its left. */
#ifndef GP_SOLVE_EXACT_WIDE_SEATING_H
#define GP_SOLVE_EXACT_WIDE_SEATING_H

#include "base/random.h"
#include "solve/budget.h"
#include "solve/exact/plan.h"
#include "solve/exact/rows.h"

typedef struct {
    const gp_unit *unit;
    int first_seat, seat_count; /* in the arrays of all seats */
    gp_score least;             /* of its costs */
    gp_slope *slopes;           /* the row of its first seat */
} gp_guest;

typedef struct {
    gp_score_scale scale;
    int count;       /* of children */
    int lanes;       /* `count` in whole vectors, or 0 if the children have no sides */
    int size, slack; /* of the unit */
    gp_guest *children;
    int seat_count;
    gp_score *costs;   /* by seat */
    gp_score *guessed; /* by seat: the part of the cost that comes from the guessed context */
} gp_seating;

/* Borrows the rows of the children. */
gp_seating gp_seating_new(const gp_plan *plan, const gp_unit *unit, const gp_rows *children,
                          gp_starts starts, const gp_space *space);
void gp_seating_free(gp_seating *seating);

/* All slopes of a child's plane. */
static inline gp_slope *gp_seat_slopes(const gp_guest *child, int seat)
{
    return child->slopes + (size_t)seat * (size_t)child->unit->lanes;
}

/* Those for its siblings. */
static inline const gp_slope *gp_sibling_slopes(const gp_guest *child, int seat)
{
    return gp_seat_slopes(child, seat) + child->unit->first_own;
}

/* An order is given by the shift of each child. */

/* Puts the children in the order of their keys. */
void gp_seating_sort(const gp_seating *seating, const float *keys, int *shifts);
/* Slides children to better places, and tries again after each of this many random slides. Returns
 * the cost; an order that breaks a pin stays as it is, at GP_NEVER. Twins end in their order. */
gp_score gp_seating_improve(const gp_seating *seating, int offset, int kicks, int *shifts,
                            gp_budget *budget);

#endif
