/* A leaf order that is being changed: the order of each node's children, and the positions. */
#ifndef GP_SOLVE_LAYOUT_H
#define GP_SOLVE_LAYOUT_H

#include "base/random.h"
#include "model/doc.h"
#include "solve/budget.h"

typedef struct {
    const gp_doc *doc;
    int *position; /* of each leaf */
    int *children; /* those of v, from left to right, begin at first_child[v] */
    int *first_child;
} gp_layout;

/* Starts from an order that meets the constraints; fails as gp_pins_satisfy does. The layout
 * borrows the document. Free it in either case. */
bool gp_layout_init(gp_layout *layout, const gp_doc *doc, gp_diag *diag);
void gp_layout_free(gp_layout *layout);

static inline int *gp_layout_children(const gp_layout *layout, int v)
{
    return layout->children + layout->first_child[v];
}

/* Takes on an order that the tree allows. */
void gp_layout_set(gp_layout *layout, const int *position);
/* Copies the positions out. */
void gp_layout_get(const gp_layout *layout, int *position);
/* Derives the positions anew, after the lists of children were changed directly. */
void gp_layout_place(gp_layout *layout);

/* Whether the pins on a leaf and above it let it stand at this position. */
static inline bool gp_pins_allow(const gp_doc *doc, int leaf, int position)
{
    if (doc->constraint_count == 0)
        return true;
    const gp_node *node = &doc->nodes[doc->leaves[leaf]];
    return position >= node->lowest && position <= node->highest;
}

/* Puts the children of v in this order, unless that breaks a constraint. */
bool gp_layout_rearrange(gp_layout *layout, int v, const int *order);
/* Sorts nodes by key[node]; ties go by the document's order. */
void gp_sort_nodes(int *nodes, int count, const double *key);

/* For each node, whether a pin below it restricts the order of its children. The caller frees it.
 */
bool *gp_find_pinned(const gp_doc *doc);

/* Moves to a random allowed order; without pins, each is equally likely. */
void gp_layout_shuffle(gp_layout *layout, gp_random *random, gp_budget *budget);

#endif
