/* Turns a tree round a new root. Internal to lib/edit. */
#ifndef GP_EDIT_REROOT_H
#define GP_EDIT_REROOT_H

#include "model/doc.h"

typedef struct {
    int node;        /* below the first fork */
    bool is_at_node; /* that inner node becomes the root; otherwise a new one goes on its branch */
    double rise;     /* from the node to the new one */
    bool node_first; /* the node's side comes before the rest of the tree */
} gp_root_position;

/* The highest node that does not have exactly one child. */
int gp_first_fork(const gp_doc *doc);

/* Takes an indexed document and leaves it indexed. */
bool gp_reroot(gp_doc *doc, gp_root_position position, gp_diag *diag);

#endif
