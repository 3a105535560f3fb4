#include "analysis/views.h"

#include <assert.h>
#include <stdlib.h>

#include "base/random.h"

/* Takes `wanted` of `left` items as they come, each choice being equally likely. */
typedef struct {
    int wanted, left;
} quota;

static bool takes_next(quota *q, gp_random *random)
{
    bool taken = gp_random_below(random, q->left--) < q->wanted;
    q->wanted -= taken;
    return taken;
}

/* For each node, how many of its children lead to a drawn leaf; 1 for such a leaf. Leaves without
 * sites take up positions too, and so are drawn at the same rate. Sets the drawn leaves' sites. */
static int *draw_leaves(const gp_doc *doc, int wanted, gp_random *random, int *sites)
{
    int located = 0, *branches = GP_NEW(int, doc->node_count);
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        located += doc->nodes[doc->leaves[leaf]].leader_site_count > 0;
    int others = doc->leaf_count - located;
    quota with_sites = {wanted, located}, without = {others, others};
    if (wanted < located)
        without.wanted = (int)((int64_t)others * wanted / located);
    *sites = 0;
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        if (node->is_leaf &&
            takes_next(node->leader_site_count > 0 ? &with_sites : &without, random)) {
            branches[v] = 1;
            *sites += node->leader_site_count;
        }
        if (v > 0 && branches[v] > 0)
            branches[node->parent]++;
    }
    return branches;
}

gp_subsample gp_subsample_of(const gp_doc *doc, int sites)
{
    assert(sites > 0 && doc->leader_site_count > 0);
    gp_subsample sample = {{.where = doc->where, .map = doc->map, .leader = doc->leader},
                           GP_NEW(int, sites)};
    gp_random random = gp_random_seeded(GP_DEFAULT_SEED, 0);
    quota site_quota = {.wanted = sites};
    int *branches = draw_leaves(doc, sites, &random, &site_quota.left);
    int *image = GP_NEW(int, doc->node_count); /* the sample's node at or above each node */
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        image[v] = v > 0 ? image[node->parent] : -1;
        if (branches[v] < (node->is_leaf ? 1 : 2))
            continue;
        image[v] = gp_doc_add_node(&sample.doc, node->id, image[v], node->is_leaf);
        for (int s = node->first_site;
             node->is_leaf && s < node->first_site + node->leader_site_count; s++) {
            if (!takes_next(&site_quota, &random))
                continue;
            sample.original[sample.doc.marker_count] = s;
            gp_doc_add_site(&sample.doc, image[v], doc->sites[s].x, doc->sites[s].y);
        }
    }
    gp_doc_index(&sample.doc, GP_SILENT); /* cannot fail, and keeps this order of the sites */
    free(branches);
    free(image);
    return sample;
}

void gp_subsample_free(gp_subsample *sample)
{
    gp_doc_free(&sample->doc);
    free(sample->original);
}
