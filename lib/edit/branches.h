/* The keys of branches, and taking nodes out of a tree. */
#ifndef GP_EDIT_BRANCHES_H
#define GP_EDIT_BRANCHES_H

#include "model/doc.h"

/* The length of the branch above a node, or 0 if it has none. */
double gp_branch_length(const gp_node *node);
/* A length held within bounds that keep its sums and ratios finite. */
double gp_bounded_length(double length);
/* From a collapsed clade's root to its farthest member, so bounded; 0 for any other node. */
double gp_clade_reach(const gp_node *node);
/* Whether any branch below the root has a length. */
bool gp_has_lengths(const gp_doc *doc);
/* Each node's distance from the root. The caller frees it. */
double *gp_root_distances(const gp_doc *doc);

/* Writes a computed length or date, without the noise of its last digits. */
void gp_set_measure(gp_doc *doc, gp_keys *keys, const char *name, double value);
/* Whether a key is one such as the interval of a branch's length. */
bool gp_is_statistic_of_length(gp_key key);
/* Adds the length above another node, if it has one, to that above this one, which
 * loses the statistics of its length. */
void gp_branch_extend(gp_doc *doc, gp_node *node, const gp_node *above);

/* For each node, how many of its children keep a leaf that is not `removed`. Parents must precede
 * their children. The caller frees it. */
int *gp_children_left(const gp_doc *doc);
/* Hands the children of each node with dissolved[v] to its parent, in their order and at their
 * distance from the root. Parents must precede their children, and the root stays. The next
 * gp_doc_index drops those nodes and their constraints. */
void gp_dissolve(gp_doc *doc, const bool *dissolved);

#endif
