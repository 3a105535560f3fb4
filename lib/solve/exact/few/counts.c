#include "solve/exact/few.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static void find_stretches(gp_few *few, const gp_bundles *bundles)
{
    gp_geometry line = gp_geometry_of(few->doc);
    bool *is_threshold = GP_NEW(bool, line.positions + 1);
    for (int p = 0; p < few->points; p++)
        for (int q = 0; q < few->points; q++) {
            gp_charge charge = gp_charge_of(&line, bundles->points[p], bundles->points[q]);
            few->charges[p][q] = charge;
            is_threshold[charge.from] = is_threshold[charge.until] = true;
        }
    for (int position = 1; position <= line.positions; position++) {
        if (is_threshold[position] || position == line.positions)
            few->first[++few->stretch_count] = position;
        few->stretch_at[position] = few->stretch_count;
    }
    free(is_threshold);
}

gp_few gp_few_new(const gp_doc *doc, const gp_bundles *bundles)
{
    assert(bundles->point_count <= GP_MOST_POINTS);
    gp_few few = {doc, bundles, bundles->point_count, .below = GP_NEW(gp_counts, doc->node_count),
                  .stretch_at = GP_NEW(int, doc->leaf_count + 1)};
    GP_EACH_BUNDLE (bundles, doc->nodes, bundle)
        few.below[doc->leaves[bundle->leaf]].at[bundle->point] = bundle->weight;
    for (int v = doc->node_count - 1; v > 0; v--)
        gp_counts_add(&few.below[doc->nodes[v].parent], &few.below[v], 1);
    find_stretches(&few, bundles);
    return few;
}

void gp_few_free(gp_few *few)
{
    free(few->below);
    free(few->stretch_at);
}

int gp_few_commonest(const gp_few *few, int v)
{
    int commonest = 0;
    for (int p = 1; p < few->points; p++)
        commonest = few->below[v].at[p] > few->below[v].at[commonest] ? p : commonest;
    return few->doc->nodes[v].leader_site_count > 0 ? commonest : -1;
}

bool gp_few_same_counts(const gp_few *few, int a, int b)
{
    return few->doc->nodes[a].leaf_count == few->doc->nodes[b].leaf_count &&
           memcmp(&few->below[a], &few->below[b], sizeof(gp_counts)) == 0;
}

typedef struct {
    int node, size, commonest;
    double purity;
    const gp_counts *sites;
} sibling;

static int by_kind(const void *left, const void *right)
{
    const sibling *a = left, *b = right;
    if (a->commonest != b->commonest)
        return a->commonest - b->commonest;
    if (a->purity != b->purity)
        return a->purity > b->purity ? -1 : 1;
    for (int p = 0; p < GP_MOST_POINTS; p++)
        if (a->sites->at[p] != b->sites->at[p])
            return a->sites->at[p] - b->sites->at[p];
    return a->size != b->size ? a->size - b->size : a->node - b->node;
}

void gp_few_sort_children(const gp_few *few, int v, int *children)
{
    sibling *list = GP_NEW(sibling, few->doc->nodes[v].child_count);
    int count = 0;
    GP_EACH_CHILD (few->doc, v, child) {
        int point = gp_few_commonest(few, child), sites = few->doc->nodes[child].leader_site_count;
        double purity = sites > 0 ? (double)few->below[child].at[point] / sites : 1;
        list[count++] =
            (sibling){child, few->doc->nodes[child].leaf_count, point, purity, &few->below[child]};
    }
    qsort(list, (size_t)count, sizeof *list, by_kind);
    for (int i = 0; i < count; i++)
        children[i] = list[i].node;
    free(list);
}

int gp_few_classes(const gp_few *few, int v, int most_leaves, int *children, gp_class *classes)
{
    int count = 0;
    gp_few_sort_children(few, v, children);
    for (int i = 0; i < few->doc->nodes[v].child_count; i++) {
        int size = few->doc->nodes[children[i]].leaf_count;
        if (i == 0 || size > most_leaves || !gp_few_same_counts(few, children[i - 1], children[i]))
            classes[count++] = (gp_class){children + i, 0, size, few->below[children[i]]};
        classes[count - 1].count++;
    }
    return count;
}
