/* A document's leaders without repetition. The leaders from one leaf to one point are a bundle,
 * and a crossing of two bundles weighs the product of their weights. */
#ifndef GP_MODEL_BUNDLES_H
#define GP_MODEL_BUNDLES_H

#include "model/geometry.h"

typedef struct {
    int point;  /* an index into `points` */
    int weight; /* the number of sites */
    int leaf;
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

/* Visits the bundles of the leaves below a node. */
#define GP_EACH_BUNDLE(bundles, node, bundle)                                                      \
    for (const gp_bundle *(bundle) = (bundles)->items + (bundles)->first[(node)->first_leaf],      \
                         *bundle##_end = (bundle) + gp_bundles_below(bundles, node);               \
         (bundle) < bundle##_end; (bundle)++)

/* Their number. */
static inline int gp_bundles_below(const gp_bundles *bundles, const gp_node *node)
{
    return bundles->first[node->first_leaf + node->leaf_count] - bundles->first[node->first_leaf];
}

/* What a crossing of two bundles counts for. */
static inline int64_t gp_pair_weight(const gp_bundle *p, const gp_bundle *q)
{
    return (int64_t)p->weight * q->weight;
}

static inline gp_charge gp_bundle_charge(const gp_geometry *line, const gp_bundles *bundles,
                                         const gp_bundle *p, const gp_bundle *q)
{
    return gp_charge_of(line, bundles->points[p->point], bundles->points[q->point]);
}

#endif
