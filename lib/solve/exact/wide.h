/* Ordering the children of a wide unit in one context, with their affine bounds for their costs.
 *
 * The unit starts at one of slack + 1 starts, which are counted from 0 as its offset. Slot x of a
 * child is the start x positions after the unit's first. A child on a slot costs what `costs` says,
 * plus the slope for each sibling on its left. */
#ifndef GP_SOLVE_EXACT_WIDE_H
#define GP_SOLVE_EXACT_WIDE_H

#include "base/random.h"
#include "solve/budget.h"
#include "solve/exact/sweep.h"

typedef struct {
    const gp_unit *unit;
    int first_slot, slot_count; /* in the arrays of all slots */
    gp_score least;             /* of its costs */
    gp_rows rows;               /* with the slots for starts */
} gp_child_slots;

typedef struct {
    gp_score_scale scale;
    int count;       /* of children */
    int lanes;       /* `count` in whole vectors, or 0 if the children have no sides */
    int size, slack; /* of the unit */
    gp_child_slots *children;
    int slot_count;
    gp_score *costs;   /* by slot */
    gp_score *guessed; /* by slot: the part of the cost that comes from the guessed context */
} gp_order_problem;

/* Borrows the rows of the children. */
gp_order_problem gp_order_problem_new(const gp_plan *plan, const gp_unit *unit,
                                      const gp_rows *children, gp_starts starts,
                                      const gp_space *space);
void gp_order_problem_free(gp_order_problem *problem);

/* All slopes of a child's affine bound. */
static inline gp_slope *gp_slot_slopes(const gp_child_slots *child, int slot)
{
    return gp_row_at(&child->rows, slot).slopes;
}

/* Those for its siblings. */
static inline const gp_slope *gp_sibling_slopes(const gp_child_slots *child, int slot)
{
    return gp_slot_slopes(child, slot) + child->unit->first_own;
}

/* An order is given by the shift of each child. */

/* Slides children to better places, and tries again after each of this many random slides. An order
 * that breaks a pin stays as it is. Twins end in their order. */
void gp_order_improve(const gp_order_problem *problem, int offset, int kicks, int *shifts,
                      gp_budget *budget);

/* A bound on an order problem, in which each child chooses its slot and its left siblings by
 * itself.
 *
 * Three things hold in every order: of two children, one is left of the other; each position is
 * taken once; and the siblings left of a child fill the positions left of it. Each gets a
 * multiplier, which the children pay for what they choose, and which is paid back for what holds.
 * That changes the cost of no order, so any multipliers give a true bound. */

/* In units of slope. */
typedef struct {
    float *pairs;     /* a row for each child: for having each sibling on the left; symmetric */
    float *positions; /* for taking each position */
    float *rates;     /* by slot: the refund for each position that the left siblings fill */
} gp_multipliers;

/* How many numbers of the multipliers carry over from one order problem of a unit to the next. */
size_t gp_multipliers_kept(const gp_unit *unit);
/* Takes those numbers, which it changes in place, and adds the rest. */
gp_multipliers gp_multipliers_new(const gp_order_problem *problem, float *kept);
void gp_multipliers_free(gp_multipliers *multipliers);

/* The number of steps for about this much work, but at least a few, and no more than would help. */
int gp_multipliers_steps(const gp_order_problem *problem, double work);
/* Raises the bound in this many steps. `stride` is about 1 for fresh multipliers, and less for ones
 * that are nearly right. */
void gp_multipliers_fit(const gp_order_problem *problem, const gp_multipliers *multipliers,
                        int steps, float stride, gp_budget *budget);

/* The multipliers rounded to whole units of 2^bits in score, and what they prove. */
typedef struct {
    const gp_order_problem *problem;
    int bits;
    int64_t *pairs, *rates;
    int64_t *paid_before; /* by position: the multipliers of all positions before it */
    int64_t *excess;      /* by slot: over the child's cheapest; GP_NEVER if a pin forbids it */
    int64_t total;        /* for the cheapest slots, less the multipliers of pairs */
} gp_dual;

gp_dual gp_dual_new(const gp_order_problem *problem, const gp_multipliers *multipliers,
                    gp_budget *budget);
void gp_dual_free(gp_dual *dual);
/* Every order at this offset costs at least the bound plus the regrets of its children's slots. */
gp_score gp_dual_bound(const gp_dual *dual, int offset);
gp_score gp_dual_regret(const gp_dual *dual, int slot);
/* What child c on its slot x pays, multipliers included, for having sibling s on its left. */
int64_t gp_dual_left(const gp_dual *dual, int c, int x, int s);

/* The cheapest siblings to fill the positions left of a child, if parts of them may be taken: those
 * whose cost for each position is below some rate. */

typedef struct {
    const gp_order_problem *problem;
    int left_out;
    float *sizes, *per_size; /* of the siblings */
    float *ratios;           /* of the last load solved: each sibling's cost for one position */
    float rate, part;        /* its rate, and how much is taken of the siblings just at it */
    int64_t work;            /* for the caller to spend and reset */
} gp_knapsack;

/* A sibling costs its slope plus its multiplier. */
typedef struct {
    const gp_slope *slopes;
    const float *multipliers;
    int least, most; /* positions to fill */
} gp_knapsack_load;

gp_knapsack gp_knapsack_new(const gp_order_problem *problem);
void gp_knapsack_free(gp_knapsack *sack);
/* Says whose siblings the next loads are. */
void gp_knapsack_leave_out(gp_knapsack *sack, int child);

/* At most the cost of the cheapest filling, and equal to it at the best rate. */
float gp_knapsack_bound(gp_knapsack *sack, const gp_knapsack_load *load, float rate);
/* The best rate; the nearer the guess, the quicker. */
float gp_knapsack_solve(gp_knapsack *sack, const gp_knapsack_load *load, float guess);
/* The part of each sibling in the last filling solved. */
void gp_knapsack_contents(const gp_knapsack *sack, float *parts);

/* The affine bound of a polytomy, from a bound that lets each child choose by itself.
 *
 * Suppose that in the guessed context every order costs at least `least` plus the sum, over the
 * children, of the regret of the start that the child takes. In another context a child's cost
 * differs by its slopes. The unit's affine bound is therefore `least` plus, for each child, an
 * affine bound below all of its options: regret + slopes - what the slopes add at the guess. */

typedef struct {
    gp_score regret;  /* or GP_NEVER */
    gp_score guessed; /* what its slopes were taken to add */
    gp_slope *slopes;
} gp_alternative;

/* Adds to `sum` an affine bound below those of one child's alternatives. `room` holds one row of
 * slopes. */
static inline void gp_add_alternatives(const gp_space *space, const gp_alternative *list, int count,
                                       gp_slope *room, gp_affine *sum)
{
    int best = 0;
    for (int i = 1; i < count; i++)
        best = list[i].regret < list[best].regret ? i : best;
    gp_affine below = {.slopes = room};
    gp_affine_clear(space, 0, &below);
    gp_affine_add(space, (gp_affine){list[best].regret - list[best].guessed, list[best].slopes},
                  &below);
    for (int i = 0; space->sides > 0 && i < count; i++)
        if (i != best && gp_score_possible(list[i].regret))
            gp_affine_lower(space, (gp_affine){list[i].regret - list[i].guessed, list[i].slopes},
                            &below);
    gp_affine_add(space, below, sum);
}

/* What an order of an order problem without slack costs beyond the bound of its dual.
 *
 * That is, for each child, the excess of its slot and the terms in which its left siblings differ
 * from those that it would choose. None of these is negative, so the children that begin an order
 * already tell a part of its cost. All are rounded down to units in which the limit is near. */

enum { GP_OVER_LIMIT = 1 << 20 }; /* at or beyond the limit */

/* One child's costs, in rows by slot. */
typedef struct {
    int first, count; /* the slots within the limit */
    int stride;
    int32_t *excess;
    int32_t *if_left;  /* a row for each sibling: what it adds by standing on the left */
    int32_t *if_right; /* likewise */
} gp_reduced_rows;

typedef struct {
    const gp_order_problem *problem;
    gp_score bound;
    int bits; /* a unit is a score of 2^bits */
    gp_reduced_rows *children;
    uint16_t *rests; /* see gp_reduced_complete; NULL without it */
} gp_reduced_costs;

/* The children that begin an order, and the positions that they fill. */
typedef struct {
    uint64_t members;
    int filled;
} gp_prefix;

/* For a limit above the dual's bound, or any lower one. */
gp_reduced_costs gp_reduced_costs_new(const gp_dual *dual, gp_score limit);
void gp_reduced_costs_free(gp_reduced_costs *reduced);

/* An order is below the limit only if it costs less than this. */
int32_t gp_reduced_room(const gp_reduced_costs *reduced, gp_score limit);
/* What a child adds right after the prefix. Twins keep their order. */
int32_t gp_reduced_next(const gp_reduced_costs *reduced, gp_prefix prefix, int child);
/* The least that a child adds anywhere after the prefix. */
int32_t gp_reduced_later(const gp_reduced_costs *reduced, gp_prefix prefix, int child);

/* The work of gp_reduced_complete; infinite if it would take too much memory. */
double gp_completion_work(const gp_order_problem *problem);
/* Finds the cheapest rest of an order after every prefix, unless memory or the budget runs out. */
void gp_reduced_complete(gp_reduced_costs *reduced, gp_budget *budget);
/* No more than that cheapest rest, and nearly as much. */
int32_t gp_reduced_rest(const gp_reduced_costs *reduced, gp_prefix prefix);

/* Sets *graph to one that holds every order that costs less than the limit. Where more than `width`
 * sets of equally many children could begin such an order, the costliest are left out. Returns a
 * bound on all orders that the graph lacks. The caller frees its moves. */
gp_score gp_beam_graph(const gp_reduced_costs *reduced, gp_score limit, int width, gp_graph *graph,
                       gp_budget *budget);

#endif
