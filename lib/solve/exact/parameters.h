/* The tuned numbers of the exact solver. They decide how fast it is and how close its bounds are,
 * and never whether a bound is true. Unless a heading says more, they were tuned on the generated
 * and published trees of gp-benchmarks(7).
 *
 * A row has a name, the usual value, a lowered one, the least and the most, and the meaning. With
 * GP_LOWERED defined the lowered values hold, and trees that brute force can judge then reach every
 * mechanism; see tests/unit/exact_lowered.c. */
#ifndef GP_SOLVE_EXACT_PARAMETERS_H
#define GP_SOLVE_EXACT_PARAMETERS_H

#include "solve/exact/affine.h"

/* clang-format off */
#define GP_PARAMETERS(WHOLE, REAL) \
    /* Dividing the budget. A share is of what is left. */ \
    REAL(GP_NOTICEABLE_WORK, 50e6, 2e4, 0, 1e9, "before a longer sweep, a first order is made") \
    WHOLE(GP_FEW_SWEEPS, 16, 16, 2, 1000, "with few points also if the budget has room for fewer sweeps") \
    REAL(GP_CENTRES_SHARE, 0.1, 0.1, 0, 1, "for that order") \
    REAL(GP_GUIDE_SHARE, 0.5, 0.5, 0, 1, "for improving it, to guide the sweep") \
    REAL(GP_GUIDE_WORK, 1.0 / 6, 1.0 / 6, 0, 1, "the most for that, as a part of the sweep's work") \
    REAL(GP_LEAST_FEW_ORDER, 5e6, 1e4, 0, 1e9, "but with few points at least this") \
    REAL(GP_ORDER_SHARE, 0.75, 0.5, 0, 1, "for their order, if no sweep is affordable") \
    REAL(GP_SWEEP_SHARE, 1.0 / 3, 1.0 / 3, 0, 1, "for one sweep") \
    REAL(GP_ONE_SWEEP_SHARE, 0.9, 0.9, 0, 1, "likewise, with few points") \
    REAL(GP_QUICK_SWEEP, 1.7e9, 2e5, 0, 1e11, "the longest sweep without hope of a proof") \
    REAL(GP_QUICK_FEW_SWEEP, 0.4e9, 2e6, 0, 1e11, "likewise, with few points and a wide unit") \
    REAL(GP_SURE_SHARE, 0.95, 0.95, 0, 1, "for sweeps and searches, if a proof is likely") \
    REAL(GP_UNSURE_SHARE, 0.8, 0.8, 0, 1, "and if not") \
    REAL(GP_PATIENCE, 1.8e9, 3e6, 0, 1e11, "work on a proof that seems out of reach") \
    REAL(GP_BOUND_SHARE, 0.7, 0.7, 0, 1, "for the bound for few points, if it comes first") \
    REAL(GP_FORCED_SHARE, 0.25, 0.25, 0, 1, "for that bound otherwise, or for the forced crossings") \
    REAL(GP_USUAL_END, 3e9, 1e6, 0, 1e11, "an unproven order is polished until then") \
    REAL(GP_LEAST_POLISH, 0.9e9, 3e5, 0, 1e11, "but for at least so much work") \
    REAL(GP_POLISH_PER_LEAF, 0.2e6, 0, 0, 1e7, "and so much for each leaf") \
    REAL(GP_FEW_WORK, 0.2, 0.2, 0, 1, "the part of the latter for each step for few points") \
    REAL(GP_CLIMB_WORK, 0.4, 0.4, 0, 1, "and for the last hill climbing") \
    REAL(GP_CLIMB_GAIN, 1e-4, 1e-4, 0, 1, "the part of the crossings that a pass must remove") \
    WHOLE(GP_SMALL_NODE, 32, 3, 2, 1000, "fewer children get a first order whatever the budget") \
    /* The plan. */ \
    REAL(GP_SWEEP_BYTES, 800e6, 800e6, 0, 1e11, "the most for a sweep") \
    WHOLE(GP_MOST_DEPTH, 4000, 4000, 1, 10000, "of units, since sweep and search recurse") \
    WHOLE(GP_MOST_SIDES, 16384, 16384, 1, 65536, "of a unit, since rows of slopes are kept on the stack") \
    WHOLE(GP_LEAST_CONTRACTED, 4, 2, 2, 1000, "leaves of the clades that are contracted first") \
    WHOLE(GP_CONTRACTED_PART, 4, 2, 1, 1000, "no such clade has one leaf in so many") \
    REAL(GP_CONTRACTED_LOSS, 0.2, 9, 0, 10, "the part of the crossings that a bound may lose by it") \
    WHOLE(GP_MOST_STATES, 4096, 8, 0, 65536, "sets of children of a narrow unit") \
    WHOLE(GP_TWIN_STATES, 16, 2, 1, 64, "times as many, with more than GP_MOST_SEARCHED") \
    REAL(GP_NODE_WORK, 64e6, 2e4, 1, 1e10, "a unit that takes more is wide, if that saves work") \
    REAL(GP_WIDE_BYTES, 200e6, 6000, 0, 1e10, "a wide unit whose children's rows take more is contracted") \
    WHOLE(GP_MOST_SEARCHED, 40, 4, 3, 64, "children of a wide unit whose orders are searched") \
    WHOLE(GP_MOST_CLASSES, 20, 4, 0, 64, "or classes of twins, among up to 64 children") \
    REAL(GP_TOP_SHARE, 0.9, 0.6, 0.5, 1, "of the leaves, below a wide unit that is swept again") \
    WHOLE(GP_LEAVES_PER_WALK, 256, 256, 1, 100000, "a narrow unit's blocks grow for so many leaves") \
    REAL(GP_MOVES_PER_WALK, 5e6, 5e6, 1, 1e9, "and for so many moves at all its starts") \
    WHOLE(GP_MOST_WALKS, 8, 8, 1, 64, "up to this many times GP_STARTS_AT_ONCE") \
    WHOLE(GP_STARTS_AT_ONCE, 8, 2, 1, 16, "starts of a narrow unit in one vector") \
    WHOLE(GP_LEAST_BLOCKS, 4, 1, 1, 1000, "of a wide unit's starts") \
    WHOLE(GP_MOST_BLOCKS, 48, 3, 1, 1000, "likewise") \
    WHOLE(GP_SLOPE_SUM_BITS, 29, 14, 10, 29, "enough for the sum of all slopes without their signs") \
    /* Guesses. */ \
    WHOLE(GP_LEAST_DOUBT, 4, 1, 1, 1000, "a lead of so many crossings has odds of e to 1") \
    WHOLE(GP_SITES_PER_DOUBT, 6, 6, 1, 1000, "and one more is needed for so many sites") \
    WHOLE(GP_SPREAD_DOUBT, 3, 3, 0, 100, "and so many times what the guess leaves open") \
    WHOLE(GP_RANGE_PER_DOUBT, 4, 4, 1, 100, "or this part of the range, if no context matters") \
    WHOLE(GP_SURE_ODDS, 1, 1, 0, 30, "the least odds for such a choice") \
    REAL(GP_MARGIN_MEMORY, 0.5, 0.5, 0, 0.99, "the part of a margin that outlasts a sweep") \
    REAL(GP_STRAY, 0.5, 0.5, 0.01, 100, "odds lost for each position from the chosen start") \
    WHOLE(GP_PRESENT_SHARE, 90, 90, 65, 128, "how far, of 128, what is learnt leans to its context") \
    /* Sweeps and searches in turn. */ \
    WHOLE(GP_MOST_SWEEPS, 12, 3, 2, 100, "of a tree without wide units") \
    WHOLE(GP_SHALLOW_TIPS, 60, 6, 2, 100000, "a tree is shallow with at least so many tips") \
    WHOLE(GP_SHALLOW_DEPTH, 32, 4, 0, 1000, "and at most this depth") \
    WHOLE(GP_USUAL_DEPTH, 100, 5, 0, 1000, "up to which sweeps close the gap all at once") \
    WHOLE(GP_TOP_OPEN, 16, 2, 1, 256, "open starts of a unit, in a shallow or bushy tree's first sweep") \
    WHOLE(GP_TOP_SEARCH, 8, 1, 1, 100, "times that sweep's work, for the search that follows it") \
    WHOLE(GP_FEW_OPEN, 4, 1, 1, 256, "in other first sweeps, and those within a search") \
    WHOLE(GP_MORE_OPEN, 8, 2, 2, 256, "times as many in each further sweep") \
    WHOLE(GP_MOST_OPEN, 256, 4, 4, 1024, "and at most") \
    REAL(GP_LEAST_EXTRA, 4e6, 2000, 0, 1e9, "work at polytomies that a first sweep may add") \
    WHOLE(GP_EXTRA_GROWTH, 5, 5, 1, 100, "times as much in the next, if the gap is wide") \
    REAL(GP_WIDE_SHARE, 0.7, 0.7, 0, 1, "of that, for wide units") \
    WHOLE(GP_WIDE_GAP, 40, 40, 1, 1000, "a gap of one crossing in so many is wide") \
    WHOLE(GP_NARROW_GAP, 150, 150, 1, 10000, "and this one is always worth closing") \
    WHOLE(GP_FEW_TIPS, 500, 5, 0, 100000, "as any gap is with so few tips") \
    WHOLE(GP_MOST_TURNS, 40, 40, 1, 60, "a proof that needs more turns is out of reach") \
    WHOLE(GP_IDLE_TURNS, 2, 2, 1, 100, "without a gain, after which a proof has stalled") \
    REAL(GP_LEAST_SEARCH, 20e6, 4000, 16, 1e9, "work of the first search") \
    REAL(GP_FIRST_SEARCH, 0.5, 0.5, 0, 100, "or so many times a sweep's") \
    REAL(GP_SEARCH_GROWTH, 1.3, 1.3, 1, 2, "from turn to turn, while sweeps help") \
    REAL(GP_PROOF_SHARE, 0.7, 0.7, 0, 0.8, "of a turn's work, for the search for a proof") \
    REAL(GP_TURN_CLIMB, 0.1, 0.1, 0, 0.2, "for climbing if that fails; the rest raises the bound") \
    WHOLE(GP_BOUND_STEPS, 12, 12, 1, 1000, "by this part of the gap at a time") \
    REAL(GP_PICK_SHARE, 0.02, 0.1, 0, 0.5, "of the budget, which the turns leave for a sweep that picks") \
    REAL(GP_TIES_WORK, 200e6, 1e6, 0, 1e11, "for shorter leaders; or half of the proof's") \
    WHOLE(GP_STORE_BYTES, 200000000, 30000, 1000, 2000000000, "the most for the affine bounds that are kept") \
    WHOLE(GP_MOST_LEARNT, 10, 2, 1, 1000, "affine bounds for one unit and start") \
    WHOLE(GP_FORK_CELLS, 100000, 20, 1, 100000000, "tips times starts of a child that is worth a thread") \
    /* Wide units. */ \
    WHOLE(GP_LEAST_STEPS, 6, 2, 1, 1000, "of fitting multipliers") \
    WHOLE(GP_MOST_STEPS, 40, 3, 1, 1000, "likewise, for each child") \
    WHOLE(GP_REFIT_STEPS, 12, 1, 1, 1000, "for each child, in the search's own context") \
    REAL(GP_PAIR_STEP, 0.25, 0.25, 0, 10, "the longest for a pair, in crossings for each site") \
    REAL(GP_POSITION_STEP, 0.4, 0.4, 0, 10, "and for a position") \
    REAL(GP_SHORT_STRIDE, 0.3, 0.3, 0, 1, "the part of those for multipliers that are nearly right") \
    REAL(GP_ADAM_MOMENTUM, 0.2, 0.2, 0, 1, "the weight of a gradient in the momentum") \
    REAL(GP_ADAM_ENERGY, 0.02, 0.02, 0, 1, "and in the mean square") \
    WHOLE(GP_CANDIDATES, 12, 2, 1, 100, "slots of a child that every step looks at") \
    WHOLE(GP_STEPS_PER_LOOK, 8, 2, 1, 100, "at all slots") \
    WHOLE(GP_FIRST_SETS, 32, 1, 1, 100000, "the width of the first beam") \
    WHOLE(GP_MORE_SETS, 16, 2, 2, 64, "times as wide is the next") \
    WHOLE(GP_MOST_SETS, 131072, 8, 1, 1000000, "up to this") \
    WHOLE(GP_MOST_COMPLETED, 26, 4, 0, 31, "children whose sets can all be tabulated") \
    WHOLE(GP_MOST_POSITIONS, 2000, 7, 0, 100000, "and their leaves") \
    WHOLE(GP_TABLE_CHILDREN, 8, 2, 1, 12, "of those, with a table of their own") \
    /* Few points. Measured on the pandemic trees, real and generated, and on the studies in 8 zones. */ \
    WHOLE(GP_FEW_POINTS, 16, 5, 0, 16, "the most distinct points that count as few") \
    WHOLE(GP_FEW_LEAVES, 32, 0, 0, 1000, "in a smaller tree, making use of that costs more than it saves") \
    REAL(GP_WIDE_PAIRS, 0.1, 0.5, 0, 1, "of all, at wide units, for their bound to come before sweeps") \
    REAL(GP_FEW_BYTES, 64e6, 8000, 1000, 1e10, "the most for the tables of its order, or of its bound") \
    WHOLE(GP_FIRST_SAMPLES, 4, 2, 1, 1000, "starts at which a clade is sampled, for each threshold") \
    WHOLE(GP_MOST_SAMPLES, 32, 4, 1, 1000, "likewise, in the last rounds") \
    WHOLE(GP_SAMPLED_PART, 32, 2, 1, 1000, "a sampled clade has one leaf in so many times that") \
    WHOLE(GP_IDLE_ROUNDS, 3, 2, 1, 100, "without a gain, after which the order stands") \
    WHOLE(GP_FEW_GAIN, 5000, 5000, 1, 1000000, "a gain is one crossing in so many") \
    WHOLE(GP_COARSE_GROUPS, 24, 3, 2, 1000, "into which more children are put at first") \
    WHOLE(GP_FINE_GROUPS, 128, 3, 2, 10000, "equal neighbours move as one, up to this part of a node") \
    WHOLE(GP_GROUP_KICKS, 2, 1, 0, 100, "random restarts at a node that straddles, for each sample") \
    WHOLE(GP_MOST_SIFTS, 12, 12, 1, 1000, "passes over the groups of a node") \
    WHOLE(GP_MOST_CELLS, 8, 3, 2, 16, "into which the bound cuts the row") \
    WHOLE(GP_TOP_PART, 24, 3, 1, 100000, "a node with one leaf in so many has multipliers") \
    WHOLE(GP_LEAST_BOUND_STEPS, 100, 4, 1, 10000, "fewer nodes have, if the budget would allow fewer steps") \
    WHOLE(GP_MOST_BOUND_STEPS, 400, 40, 1, 100000, "of fitting them") \
    REAL(GP_PAYER_STEP, 0.1, 0.2, 0, 1, "the longest, in crossings for each site and leaf") \
    REAL(GP_RATE_STEP, 0.15, 0.15, 0, 10, "the least step of a rate, over that") \
    REAL(GP_CELL_STEP, 0.3, 0.3, 0, 10, "a cell's step for each site, over that") \
    REAL(GP_MOMENTUM, 0.7, 0.7, 0, 0.99, "the part of a gradient that outlasts a step") \
    /* Work, in about nanoseconds. Measured with perf on the machine of gp-benchmarks(7). */ \
    WHOLE(GP_WORK_PER_NODE, 300, 300, 1, 10000, "making a plan, or setting up the bound for few points") \
    WHOLE(GP_WORK_PER_PAIR, 3, 3, 1, 1000, "finding and noting the charge of two bundles") \
    WHOLE(GP_WORK_PER_RUN, 10, 10, 1, 1000, "starting on a run of such pairs") \
    WHOLE(GP_WORK_PER_UNIT, 300, 300, 1, 10000, "entering a unit in a sweep") \
    WHOLE(GP_WORK_PER_SHARED, 4, 4, 1, 1000, "a start of a pair that shares its slopes") \
    WHOLE(GP_WORK_PER_MOVE, 10, 10, 1, 1000, "a move of a narrow unit, at GP_STARTS_AT_ONCE starts") \
    WHOLE(GP_WORK_PER_KEPT, 100, 100, 1, 1000, "storing an affine bound") \
    WHOLE(GP_WORK_PER_KEPT_BYTE, 2, 1, 1, 1000, "likewise in planning, for each byte of an open start") \
    WHOLE(GP_WORK_PER_SLOT, 250, 250, 1, 10000, "a slot of a wide unit's child, in one block") \
    WHOLE(GP_WORK_PER_CALL, 200, 200, 1, 10000, "entering a unit in a search") \
    WHOLE(GP_WORK_PER_ARC, 6, 6, 1, 1000, "a move in a search for shortest paths") \
    WHOLE(GP_WORK_PER_CHILD, 40, 40, 2, 1000, "trying a child after a set in a beam") \
    WHOLE(GP_SLOTS_PER_WORK, 4, 4, 1, 1000, "slots of one that take a unit of work") \
    WHOLE(GP_WORK_PER_WIDTH, 150000, 100, 1, 10000000, "a whole beam, for each set of its width") \
    WHOLE(GP_WORK_PER_SET, 25, 25, 1, 1000, "tabulating one set") \
    WHOLE(GP_WORK_PER_CENTRE, 100, 100, 1, 1000, "sorting a child by its centre") \
    WHOLE(GP_WORK_PER_GROUP, 60, 60, 1, 1000, "listing a child for few points") \
    WHOLE(GP_WORK_PER_ESTIMATE, 9, 9, 1, 1000, "its cost at one place") \
    WHOLE(GP_WORK_PER_PAYER, 3, 3, 1, 1000, "one step of one multiplier, in all cells") \
    WHOLE(GP_WORK_PER_CELL_NODE, 70, 70, 1, 1000, "one step at a node, without those")
/* clang-format on */

#ifdef GP_LOWERED
#define GP_WHOLE_PARAMETER(name, usual, lowered, ...) enum { name = (lowered) };
#define GP_REAL_PARAMETER(name, usual, lowered, ...) static const double name = (lowered);
#else
#define GP_WHOLE_PARAMETER(name, usual, ...) enum { name = (usual) };
#define GP_REAL_PARAMETER(name, usual, ...) static const double name = (usual);
#endif
GP_PARAMETERS(GP_WHOLE_PARAMETER, GP_REAL_PARAMETER)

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

#endif
