/* The tree as the exact solver sees it, and what a sweep over it will cost.
 *
 * A unit is a tip or a node with an order of children. A tip is a leaf, or a whole subtree without
 * sites, or in a plan for a bound only a clade that is contracted, since it is small or has too
 * many children. Nodes with one child vanish, and nested nodes of fixed order merge. Units are in
 * preorder, and siblings that may move are in an order that does not depend on the document's.
 *
 * A unit's sides are the questions "does this sibling stand on the left?", for the siblings of the
 * unit and of its ancestors, outermost first. Their answers are its context. What the leaves of a
 * unit are charged depends on its start, its context and the orders inside it, and on no more. */
#ifndef GP_SOLVE_EXACT_PLAN_H
#define GP_SOLVE_EXACT_PLAN_H

#include "solve/exact/few.h"

typedef enum {
    GP_UNIT_TIP,
    GP_UNIT_FIXED,  /* its children have one order */
    GP_UNIT_PAIR,   /* it has two children, the smaller one first */
    GP_UNIT_NARROW, /* a sweep tries all orders of its children */
    GP_UNIT_WIDE    /* a sweep bounds them by multipliers; each child has a side for every child */
} gp_unit_kind;

enum { GP_MOST_MEMBERS = 64 }; /* of a set that is kept in one word */
/* About what it takes to keep an affine bound with its guess. */
enum { GP_ENTRY_BYTES = 72, GP_BYTES_PER_SIDE = sizeof(gp_slope) + sizeof(gp_chance) };

/* Placing one more child. A state is the set of children placed so far. */
typedef struct {
    int from, to;
    int child;     /* among its siblings, from 0 */
    int slot;      /* of the child */
    uint64_t left; /* the answers to the child's own sides, the first in the lowest bit */
} gp_move;

/* Orders of a unit's children, as paths from state 0 to the last state. Moves are sorted by `from`,
 * and lead to higher states. */
typedef struct {
    gp_move *moves;
    int move_count, state_count;
    int *first_moves; /* of a narrow unit, by state */
} gp_graph;

/* Under a narrow unit, a row of twins has a side for each binary digit of their number. */
typedef struct {
    int sibling;  /* a unit; the first of its twins */
    int multiple; /* how many of them the side stands for, or 0 if it has no effect */
} gp_sibling_side;

typedef struct {
    gp_unit_kind kind;
    int node;          /* in the document */
    int parent, index; /* the latter among its siblings */
    int child_count;
    int *children;
    int size;          /* leaves */
    int lowest, width; /* it starts at one of `width` positions from `lowest` on */
    int first_tip, tip_count;
    int first_bundle, bundle_count; /* counted through the tips in preorder */
    int leader_site_count, sited_children;
    double pairs; /* of sites in different children */

    /* Twins are sibling tips that can trade places without any effect; they keep their order. A
     * unit is one of `twins` in a row. Under a narrow unit, (state / stride) % (twins + 1) of them
     * are placed. */
    int twins, twin_rank, stride;

    int side_count, lanes; /* `lanes` is their number in whole vectors */
    int first_own;         /* the sides from here on concern its own siblings */
    gp_sibling_side *own;

    /* Its shift is its start less its parent's. */
    int given_shift;             /* in the order that the plan was made from */
    int least_shift, most_shift; /* in any order */
    /* A slot is a shift that it can have. Under a narrow unit they are listed in order; under a
     * wide one, every shift from 0 to the most is taken for one. */
    int *shifts, slot_count;

    bool is_too_wide;    /* the search cannot go through all orders of its children */
    bool shares_slopes;  /* between the starts at which it lies within one stretch; see few.h */
    int block_length;    /* of a polytomy: the most starts that share one guess */
    gp_graph graph;      /* of a narrow unit; only its counts until gp_plan_add_graphs */
    double trace_work;   /* of a narrow unit: how much more it takes to trace; see sweep.h */
    size_t first_choice; /* in the margins or shifts of gp_tables */
} gp_unit;

typedef struct {
    /* The caller sets these, which it borrows. */
    const gp_doc *doc;
    const gp_bundles *bundles;
    const gp_few *few;     /* or NULL */
    int most_states;       /* a polytomy with more sets of children is wide */
    int contracted_leaves; /* clades of up to so many are contracted */
    bool is_guided;        /* the given order is good enough to guess contexts from */

    gp_unit *units;
    int *tips;        /* their units */
    int *leaf_shifts; /* by leaf: its position less the start of its tip */
    gp_slope *zeros;  /* for the most lanes */
    int unit_count, tip_count, most_lanes, depth;
    int top;             /* the highest wide unit if nearly all leaves are below it; else -1 */
    int most_wide;       /* children of a wide unit */
    bool has_wide;       /* units, or nodes that are contracted for their width */
    bool has_contracted; /* then crossings are left out, and the plan cannot be searched */
    bool is_too_wide;    /* as some unit is */

    gp_score_scale scale;
    size_t margin_count, shift_count; /* see gp_tables */
    double sweep_bytes, sweep_work;   /* estimates for one sweep */
    double pair_work, narrow_work;    /* the parts for pairs of bundles, and for narrow units */
    double wide_pairs;                /* of sites that meet at such nodes as `has_wide` speaks of */
    double bytes_per_start;           /* to keep one more affine bound for every unit */
    gp_arena arena;
} gp_plan;

/* Makes all but the graphs, from an allowed order. */
void gp_plan_make(gp_plan *plan, const int *position);
/* Whether a sweep fits into memory and into this much work. */
bool gp_plan_fits(const gp_plan *plan, double work);
/* False if memory runs out. */
bool gp_plan_add_graphs(gp_plan *plan);
/* It keeps what the caller has set. */
void gp_plan_free(gp_plan *plan);
/* The positions of the document's leaves, from each tip's start. The caller frees them. */
int *gp_plan_positions(const gp_plan *plan, const int *starts);

/* The steps of gp_plan_make. */
void gp_plan_add_units(gp_plan *plan, const int *position);
void gp_plan_measure(gp_plan *plan);
/* The kind of a polytomy whose graph has this many states. It is a tip if the rows of its children
 * would take too much memory. */
gp_unit_kind gp_polytomy_kind(const gp_plan *plan, const gp_unit *unit, int children, int classes,
                              double states);

/* Whether it has pairs and narrow units only, and leaves nothing out. A proof is then likely. */
static inline bool gp_is_provable(const gp_plan *plan)
{
    return !plan->has_wide && !plan->has_contracted;
}

static inline const gp_unit *gp_child(const gp_plan *plan, const gp_unit *unit, int index)
{
    return &plan->units[unit->children[index]];
}

static inline gp_space gp_unit_space(const gp_plan *plan, const gp_unit *unit,
                                     const gp_chance *guess)
{
    return (gp_space){plan->scale, unit->side_count, unit->lanes, guess, false};
}

static inline gp_affine gp_constant(const gp_plan *plan, gp_score score)
{
    return (gp_affine){score, plan->zeros};
}

/* A child's affine bound with its own sides answered as in a gp_move. */
static inline gp_affine gp_answered(gp_score_scale scale, const gp_unit *child, uint64_t left,
                                    gp_affine affine)
{
    int32_t sum = 0;
    for (; left != 0 && child->side_count > child->first_own; left &= left - 1)
        sum += affine.slopes[child->first_own + __builtin_ctzll(left)];
    return (gp_affine){affine.constant + gp_slope_score(scale, sum), affine.slopes};
}

/* Whether one row of slopes for each stretch serves a tip. A contracted one needs more. */
static inline bool gp_has_stretch_rows(const gp_unit *tip)
{
    return tip->shares_slopes && (tip->size == 1 || tip->leader_site_count == 0);
}

/* That of making them. */
static inline int64_t gp_stretch_work(const gp_plan *plan, const gp_unit *tip)
{
    return (int64_t)plan->few->stretch_count * (tip->side_count + plan->few->points) *
           GP_WORK_PER_PAIR;
}

#endif
