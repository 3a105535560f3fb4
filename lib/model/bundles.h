/* A document's leaders without repetition. The leaders from one leaf to one point are a bundle,
 * and a crossing of two bundles weighs the product of their weights. */
#ifndef GP_MODEL_BUNDLES_H
#define GP_MODEL_BUNDLES_H

#include "model/doc.h"

typedef struct {
    int point;  /* an index into `points` */
    int weight; /* the number of sites */
} gp_bundle;

typedef struct {
    const gp_site **points; /* a site at each distinct point, sorted by y and then x */
    int point_count;
    gp_bundle *items; /* sorted by leaf, and then by point */
    int *first;       /* those of leaf i are first[i] .. first[i + 1] - 1 */
} gp_bundles;

/* Borrows the sites of an indexed document. */
gp_bundles gp_bundles_of(const gp_doc *doc);
void gp_bundles_free(gp_bundles *bundles);

/* The bundles of the leaves below a node. */
static inline int gp_bundles_below(const gp_bundles *bundles, const gp_node *node)
{
    return bundles->first[node->first_leaf + node->leaf_count] - bundles->first[node->first_leaf];
}

#endif
