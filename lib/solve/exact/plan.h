/* The tree as the exact solver sees it, and what a sweep over it will cost.
 *
 * A unit is a tip or a node with an order of children. A tip is a leaf, or a whole subtree without
 * sites, or in a plan for a bound only a small clade that is contracted. Nodes with one child
 * vanish, and nested nodes of fixed order merge. Units are in preorder, and siblings that may move
 * are in an order that does not depend on the document's.
 *
 * A unit's sides are the questions "does this sibling stand on the left?", for the siblings of the
 * unit and of its ancestors, outermost first. Their answers are its context. What the leaves of a
 * unit are charged depends on its start, its context and the orders inside it, and on no more. */
#ifndef GP_SOLVE_EXACT_PLAN_H
#define GP_SOLVE_EXACT_PLAN_H

#include <stddef.h>

#include "model/bundles.h"
#include "solve/exact/few.h"

typedef enum {
    GP_UNIT_TIP,
    GP_UNIT_FIXED,  /* its children have one order */
    GP_UNIT_PAIR,   /* it has two children, the smaller one first */
    GP_UNIT_NARROW, /* a sweep tries all orders of its children */
    GP_UNIT_WIDE,   /* a sweep bounds them by multipliers; each child has a side for every child */
    GP_UNIT_LOOSE   /* as wide, but without sides: crossings between its children are left out */
} gp_unit_kind;

enum { GP_MOST_MEMBERS = 64 }; /* of a set that is kept in one word */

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
} gp_graph;

/* Under a narrow unit, a row of twins has a side for each binary digit of their number. */
typedef struct {
    int sibling;  /* a unit; the first of its twins */
    int multiple; /* how many of them the side stands for, or 0 if it has no effect */
} gp_sibling_side;

typedef struct {
    gp_unit_kind kind;
    int node; /* in the document */
    int parent, child_count;
    int *children;
    int size;          /* leaves */
    int lowest, width; /* it starts at one of `width` positions from `lowest` on */
    int first_tip, tip_count;
    int first_bundle, bundle_count; /* counted through the tips in preorder */
    int leader_site_count, sited_children;
    int classes;  /* of its children: rows of twins, and the others singly */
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

    double trace_work; /* of a narrow unit: how much more it takes to trace; see sweep.h */
    gp_graph graph;    /* of a narrow unit; only its counts until gp_plan_add_graphs */
    int block_length;  /* of a wide or loose unit: the most starts that share one set of multipliers
                        */
    bool shares_slopes;  /* between the starts at which it lies within one stretch; see few.h */
    bool has_table;      /* of a tip: its charges are kept */
    size_t first_choice; /* see gp_choices */
} gp_unit;

/* What kind of unit a node becomes. Frozen nodes keep the order of `position`. */
typedef struct {
    const int *position;   /* an allowed order */
    int least_leaves;      /* smaller nodes are frozen */
    int contracted_leaves; /* clades of up to so many are contracted */
    int most_states;       /* a polytomy with more sets of children is wide */
    double wide_bytes;     /* a wide one whose children's rows take more is loose */
    bool freeze_loose;     /* nodes that would be so are frozen */
    const gp_few *few;     /* or NULL */
    bool is_good;          /* the order is nearly the best */
} gp_plan_rules;

/* Rules that freeze nothing. */
gp_plan_rules gp_usual_rules(const int *position);

typedef struct {
    const gp_doc *doc;
    const gp_bundles *bundles;
    const gp_few *few; /* or NULL */
    gp_unit *units;
    int unit_count;
    int *tips;        /* their units */
    int *leaf_shifts; /* by leaf: its position less the start of its tip */
    int tip_count;
    int *children;          /* of all units */
    gp_sibling_side *sides; /* the own sides of all units */
    int most_lanes, depth;
    int top;       /* the highest wide unit if nearly all leaves are below it; else -1 */
    int most_wide; /* children of a wide or loose unit */
    bool has_wide, has_loose, has_frozen, has_contracted;
    bool is_too_wide; /* the search cannot go through the orders of some unit */
    bool is_guided;   /* the given order is good enough to guess contexts from */

    gp_score_scale scale;
    size_t margin_count, shift_count; /* see gp_choices */
    double sweep_bytes, sweep_work;   /* estimates for one sweep */
    double pair_work;                 /* the part of that which goes into pairs of bundles */
    double narrow_work;               /* and into narrow units */
    double wide_pairs;                /* of sites that meet at wide and loose units */
    double bytes_per_start;           /* to keep one more affine bound for every unit */
} gp_plan;

/* Everything but the graphs. It borrows the document and its bundles. */
gp_plan gp_plan_new(const gp_doc *doc, const gp_bundles *bundles, const gp_plan_rules *rules);
/* Whether a sweep fits into memory and into this much work. */
bool gp_plan_fits(const gp_plan *plan, double work);
/* False if memory runs out. */
bool gp_plan_add_graphs(gp_plan *plan);
void gp_plan_free(gp_plan *plan);

/* The steps of gp_plan_new. */
void gp_plan_add_units(gp_plan *plan, const gp_plan_rules *rules);
void gp_plan_measure(gp_plan *plan);
/* The kind of a node with more than two children, whose subset graph has this many states. */
gp_unit_kind gp_polytomy_kind(const gp_unit *unit, int children, int classes, double states,
                              const gp_plan_rules *rules);

/* Turns each tip's start into the positions of the document's leaves. */
void gp_plan_positions(const gp_plan *plan, const int *starts, int *position);

static inline const gp_unit *gp_child(const gp_plan *plan, const gp_unit *unit, int index)
{
    return &plan->units[unit->children[index]];
}

static inline int gp_slot_shift(const gp_unit *child, int slot)
{
    return child->shifts ? child->shifts[slot] : child->least_shift + slot;
}

/* The affine bound of a pair's child that stands on the right. */
static inline gp_affine gp_on_the_right(gp_score_scale scale, const gp_unit *child,
                                        gp_affine affine)
{
    if (child->side_count > child->first_own)
        affine.constant += gp_slope_score(scale, affine.slopes[child->first_own]);
    return affine;
}

/* What the slopes of its child's own sides add in a move. */
static inline int32_t gp_move_slopes(const gp_move *move, const gp_slope *own)
{
    int32_t sum = 0;
    for (uint64_t left = move->left; left != 0; left &= left - 1)
        sum += own[__builtin_ctzll(left)];
    return sum;
}

/* A child's affine bound with its own sides answered as in the move. */
static inline gp_affine gp_after_move(gp_score_scale scale, const gp_unit *child,
                                      const gp_move *move, gp_affine affine)
{
    affine.constant +=
        gp_slope_score(scale, gp_move_slopes(move, affine.slopes + child->first_own));
    return affine;
}

/* Whether one row of slopes for each stretch serves a tip. A contracted one needs more. */
static inline bool gp_has_stretch_rows(const gp_unit *tip)
{
    return tip->shares_slopes && (tip->size == 1 || tip->leader_site_count == 0);
}

/* The bundles or, if they are summed by point, the sums that each bundle of a tip is held
 * against. */
static inline int64_t gp_pairs_of_bundle(const gp_plan *plan, const gp_unit *tip, bool by_point)
{
    return by_point ? (int64_t)tip->side_count * plan->few->points / 2
                    : plan->units[0].bundle_count - tip->bundle_count;
}

/* Whether its affine bounds hold all crossings, as the search needs. */
static inline bool gp_plan_is_complete(const gp_plan *plan)
{
    return !plan->has_loose && !plan->has_contracted;
}

/* Whether the search can go through all orders of its children. */
static inline bool gp_unit_is_searched(const gp_unit *unit)
{
    bool has_few_classes = unit->child_count <= GP_MOST_MEMBERS && unit->classes <= GP_MOST_CLASSES;
    if (unit->kind == GP_UNIT_WIDE)
        return unit->child_count <= GP_MOST_SEARCHED || has_few_classes;
    return unit->kind != GP_UNIT_LOOSE;
}

#endif
