/* The ways to divide sibling clades around the leader of their farthest site.
 *
 * That site is the key, and its clade the middle. Without a crossing, every other clade lies on
 * the side of the key's leader that its sites are on, so there is about one split for each
 * position of the leader. Only clades with no site, or none but at the key's point, are free. */
#ifndef GP_SOLVE_CROSSING_FREE_SPLITS_H
#define GP_SOLVE_CROSSING_FREE_SPLITS_H

#include "model/geometry.h"
#include "solve/budget.h"

typedef struct {
    const int *nodes; /* siblings, in the document's order */
    int count;
    int start, size; /* the positions that they fill */
} gp_split_group;

enum { GP_PART_MIDDLE, GP_PART_LEFT, GP_PART_RIGHT, GP_PARTS };

typedef struct {
    const gp_doc *doc;
    gp_split_group group;
    int middle;
    struct gp_sibling *others; /* the bound ones as the leader passes them, then the free ones */
    int bound_count;
    int passed, passed_size; /* the bound ones on the left; -1 before the first split */
    int free_size;           /* of the free ones on the left */
    int *listed;
    gp_split_group parts[GP_PARTS]; /* of the present split */
} gp_splits;

/* The key is a site of `middle`, or NULL if the group has none. */
gp_splits gp_splits_of(const gp_doc *doc, gp_split_group group, int middle, const gp_site *key);
/* Moves to the next split that leaves the key a position; false after the last. */
bool gp_splits_next(gp_splits *splits, gp_budget *budget);
void gp_splits_free(gp_splits *splits);

#endif
