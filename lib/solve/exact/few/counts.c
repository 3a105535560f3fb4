#include "solve/exact/few.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static void find_stretches(gp_few *few)
{
    gp_geometry line = gp_geometry_of(few->doc);
    bool *is_threshold = GP_ARENA_NEW(&few->arena, bool, line.positions + 1);
    few->stretch_at = GP_ARENA_NEW(&few->arena, int, line.positions + 1);
    for (int p = 0; p < few->points; p++)
        for (int q = 0; q < few->points; q++) {
            few->charges[p][q] =
                gp_charge_of(&line, few->bundles->points[p], few->bundles->points[q]);
            is_threshold[few->charges[p][q].from] = is_threshold[few->charges[p][q].until] = true;
        }
    for (int position = 1; position <= line.positions; position++) {
        if (is_threshold[position] || position == line.positions)
            few->first[++few->stretch_count] = position;
        few->stretch_at[position] = few->stretch_count;
    }
    few->tables = GP_ARENA_NEW(&few->arena, gp_charge_table, few->stretch_count);
    for (int s = 0; s < few->stretch_count; s++)
        few->tables[s] = gp_few_charges(few, few->first[s], few->first[s + 1]);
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

/* From those of its children. `list` is room for them. */
static void describe_node(gp_few *few, int v, sibling *list)
{
    const gp_node *nodes = few->doc->nodes;
    int count = 0, commonest = 0;
    GP_EACH_CHILD (few->doc, v, child) {
        int point = few->commonest[child];
        double purity =
            point < 0 ? 1 : (double)few->below[child].at[point] / nodes[child].leader_site_count;
        list[count++] =
            (sibling){child, nodes[child].leaf_count, point, purity, &few->below[child]};
        gp_counts_add(&few->below[v], &few->below[child], 1);
    }
    qsort(list, (size_t)count, sizeof *list, by_kind);
    few->sorted[v] = GP_ARENA_NEW(&few->arena, int, count);
    for (int i = 0; i < count; i++)
        few->sorted[v][i] = list[i].node;
    for (int p = 1; p < few->points; p++)
        commonest = few->below[v].at[p] > few->below[v].at[commonest] ? p : commonest;
    few->commonest[v] = nodes[v].leader_site_count > 0 ? commonest : -1;
}

gp_few gp_few_new(const gp_doc *doc, const gp_bundles *bundles)
{
    assert(bundles->point_count <= GP_MOST_POINTS);
    gp_few few = {doc, bundles, .points = bundles->point_count};
    few.below = GP_ARENA_NEW(&few.arena, gp_counts, doc->node_count);
    few.commonest = GP_ARENA_NEW(&few.arena, int, doc->node_count);
    few.sorted = GP_ARENA_NEW(&few.arena, int *, doc->node_count);
    GP_EACH_BUNDLE (bundles, doc->nodes, bundle)
        few.below[doc->leaves[bundle->leaf]].at[bundle->point] = bundle->weight;
    sibling *room = GP_ARENA_NEW(&few.arena, sibling, doc->leaf_count);
    for (int v = doc->node_count - 1; v >= 0; v--)
        describe_node(&few, v, room);
    find_stretches(&few);
    return few;
}

gp_charge_table gp_few_charges(const gp_few *few, int first, int end)
{
    gp_charge_table table = {0};
    for (int p = 0; p < few->points; p++)
        for (int q = 0; q < few->points; q++) {
            table.if_right[p].at[q] = few->charges[p][q].from <= first;
            table.more_if_left[p].at[q] =
                (few->charges[p][q].until >= end) - table.if_right[p].at[q];
        }
    return table;
}

bool gp_few_same_counts(const gp_few *few, int a, int b)
{
    return few->doc->nodes[a].leaf_count == few->doc->nodes[b].leaf_count &&
           memcmp(&few->below[a], &few->below[b], sizeof(gp_counts)) == 0;
}

int gp_few_classes(const gp_few *few, int v, int most_leaves, gp_class *classes)
{
    const int *children = few->sorted[v];
    int count = 0;
    for (int i = 0; i < few->doc->nodes[v].child_count; i++) {
        int size = few->doc->nodes[children[i]].leaf_count;
        if (i == 0 || size > most_leaves || !gp_few_same_counts(few, children[i - 1], children[i]))
            classes[count++] = (gp_class){children + i, 0, size, few->below[children[i]]};
        classes[count - 1].count++;
    }
    return count;
}
