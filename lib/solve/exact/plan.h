/* The tree as the exact solver sees it, and what its tables will cost.
 *
 * A unit is a tip or a choice. A tip is a leaf, or a whole subtree without sites. Nodes with one
 * child vanish, and nested nodes of fixed order merge. Units are in preorder, and siblings that
 * may move are in an order that does not depend on the document's.
 *
 * A row has a cell for each position at which its unit can start: `width` of them, from `lowest`.
 * If a unit starts at its cell t, a unit w below it starts in cells t .. t + the difference of
 * their widths. */
#ifndef GP_SOLVE_EXACT_PLAN_H
#define GP_SOLVE_EXACT_PLAN_H

#include <stddef.h>

#include "model/doc.h"

typedef enum {
    GP_UNIT_TIP,
    GP_UNIT_FIXED, /* its children have one order */
    GP_UNIT_FREE,  /* every order of its children is searched */
    GP_UNIT_WIDE   /* it has too many orders; for a bound only, its children may overlap */
} gp_unit_kind;

/* Placing one more child. A state is the set of children placed so far. */
typedef struct {
    int from, to;
    int child;     /* among its siblings, from 0 */
    int shift;     /* the child's cell, less its parent's */
    int spread;    /* in a loose graph: the shift may be up to this much more */
    int low, high; /* the child's two rows of partial layer sums that apply; see bound.c */
} gp_move;

/* The orders of a unit's children, as paths from state 0 to the last state. Moves are sorted by
 * `from`, and lead to higher states. */
typedef struct {
    gp_move *moves;
    int move_count, state_count;
} gp_graph;

typedef struct {
    gp_unit_kind kind;
    int node; /* in the document */
    int parent, end, child_count;
    int size; /* leaves */
    int lowest, width;
    int first_tip, tip_count;
    int first_site, site_count; /* counted through the tips in preorder */

    /* Twins are sibling tips that can trade places without any effect; they keep their order. A
     * unit is one of `twins` in a row, and (state / stride) % (twins + 1) of them are placed. */
    int twins, twin_rank, stride;

    int first_layer, layer_count;
    int low_layers;          /* this many layers make up the `low` sums, and the rest the `high` */
    int low_rows, high_rows; /* the number of sums of each kind */

    int state_count;
    int64_t move_count;
    gp_graph exact;
    gp_graph quick; /* the exact graph if that is small, or else a loose one that includes it */

    size_t tip_cells, inner_cells; /* the widths of all earlier tips, and of all earlier others */
    size_t slot;                   /* of its row in a scratch area */
} gp_unit;

/* The crossings charged to one child of a free unit for one sibling, or one row of twins. */
typedef struct {
    int unit;
    int sibling; /* the first of its twins */
} gp_layer;

/* Which nodes give up their choice. The frozen ones keep the order of `position`. */
typedef struct {
    const int *position; /* an allowed order */
    int most_leaves;     /* larger nodes are frozen */
    bool freeze_wide;    /* nodes with too many orders are frozen, not left wide */
} gp_plan_rules;

typedef struct {
    const gp_doc *doc;
    gp_unit *units; /* and one more after the last, for its running totals */
    int unit_count;
    int *tips; /* their units */
    int tip_count;
    gp_layer *layers;
    int layer_count;
    int most_children;
    bool has_wide, has_frozen;

    size_t slot_cells, term_cells, state_cells; /* of a scratch area */
    int most_terms;
    double bytes, table_work, dive_work; /* estimates */
    gp_move *moves;                      /* of all graphs */
} gp_plan;

#define GP_EACH_UNIT(plan, parent, child)                                                          \
    for (int(child) = (parent) + 1; (child) < (plan)->units[parent].end;                           \
         (child) = (plan)->units[child].end)

enum {
    GP_MOST_LAYERS = 15,          /* of one unit, since each doubles its parent's states */
    GP_QUICK_MOVES = 80,          /* up to five children */
    GP_QUICK_MOVES_PER_TIP = 100, /* more in large units, whose children would overlap far */
    GP_LOOSE_RUNS = 16, /* a loose graph has at most one more move than this for each child */
    GP_STATE_CHUNK = 64 /* states get rows this long, which keeps them in the cache */
};

/* Everything but the graphs, which may be too large to build. */
gp_plan gp_plan_new(const gp_doc *doc, const gp_plan_rules *rules);
/* Fills in the sizes and estimates; gp_plan_new calls it. */
void gp_plan_measure(gp_plan *plan);
/* False if memory runs out. */
bool gp_plan_add_graphs(gp_plan *plan);
void gp_plan_free(gp_plan *plan);

/* Turns each tip's cell into the positions of the document's leaves. */
void gp_plan_positions(const gp_plan *plan, const int *cell, int *position);

/* How many of the layer's siblings stand left of its unit, when that is placed from this state. */
static inline int gp_layer_left(const gp_plan *plan, const gp_layer *layer, int state)
{
    const gp_unit *sibling = &plan->units[layer->sibling];
    return state / sibling->stride % (sibling->twins + 1);
}

static inline bool gp_unit_is_binary(const gp_unit *unit)
{
    return unit->kind == GP_UNIT_FREE && unit->child_count == 2;
}

/* Whether its quick graph is its exact one. */
static inline bool gp_unit_is_small(const gp_unit *unit)
{
    return unit->kind != GP_UNIT_FREE ||
           unit->move_count <= GP_QUICK_MOVES + (int64_t)GP_QUICK_MOVES_PER_TIP * unit->tip_count;
}

#endif
