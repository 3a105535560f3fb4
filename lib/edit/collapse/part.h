/* The keys of a collapsed clade and of its sites. Internal to lib/edit. */
#ifndef GP_EDIT_COLLAPSE_PART_H
#define GP_EDIT_COLLAPSE_PART_H

#include "model/doc.h"

/* Leaves that become one. */
typedef struct {
    const int *leaves; /* their nodes, from left to right */
    int count;
    int root;      /* of their clade, or of the smallest that holds them */
    bool is_group; /* they are not all of it */
} gp_part;

/* What leaves say about a key. Zeroed, they say nothing. */
typedef struct {
    const char *value;
    bool is_mixed;
} gp_agreement;

/* A sample with neither a value nor a site goes along with the others. */
gp_agreement gp_leaf_agreement(const gp_doc *doc, const gp_node *leaf, const char *key);
void gp_agreement_join(gp_agreement *all, gp_agreement part);
/* The value that a part's leaves agree on, or NULL. The key may be NULL too. */
const char *gp_part_value(const gp_doc *doc, const gp_part *part, const char *key);

/* The leaf that is to stand for a part, with its keys, members and summary. `depth` gives each
 * node's distance from the tree's root, and is NULL without lengths. */
gp_node gp_part_leaf(gp_doc *doc, const gp_part *part, const double *depth, const char *by);
/* Gives the part's samples what must outlive their leaves: the keys of an ordinary leaf, and their
 * distance from the part's root. A leaf that has no sample gets one without a site. */
void gp_part_hand_to_samples(gp_doc *doc, const gp_part *part, const double *depth);

#endif
