/* The tree with each wide node resolved by geography, so that siblings which lie close together
 * have a fork of their own. Internal to lib/edit. */
#ifndef GP_EDIT_COLLAPSE_BINARY_H
#define GP_EDIT_COLLAPSE_BINARY_H

#include "edit/collapse/cover.h"

typedef struct {
    int node;   /* in the document, or -1 for a fork between siblings */
    int parent; /* -1 at the root */
    int end;    /* its subtree ends before this fork */
} gp_fork;

/* Lists the forks in preorder, down to the nodes that may not be divided. The caller frees them. */
gp_fork *gp_resolve_tree(const gp_cover_problem *problem, int *count);

#endif
