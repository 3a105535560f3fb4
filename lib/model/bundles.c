#include "model/bundles.h"

#include <stdlib.h>

typedef struct {
    gp_fixed x, y;
    int leaf, site;
} leader_end;

static int by_point_and_leaf(const void *left, const void *right)
{
    const leader_end *a = left, *b = right;
    if (a->y != b->y)
        return a->y < b->y ? -1 : 1;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return a->leaf - b->leaf;
}

static bool starts_point(const leader_end *ends, int i)
{
    return i == 0 || ends[i].x != ends[i - 1].x || ends[i].y != ends[i - 1].y;
}

static bool starts_bundle(const leader_end *ends, int i)
{
    return starts_point(ends, i) || ends[i].leaf != ends[i - 1].leaf;
}

/* Room for the points and bundles of the sorted ends, with `first` filled in. */
static gp_bundles make_room(const leader_end *ends, int count, int leaves)
{
    int points = 0, *first = GP_NEW(int, leaves + 1);
    for (int i = 0; i < count; i++) {
        points += starts_point(ends, i);
        first[ends[i].leaf + 1] += starts_bundle(ends, i);
    }
    for (int leaf = 0; leaf < leaves; leaf++)
        first[leaf + 1] += first[leaf];
    return (gp_bundles){GP_NEW(const gp_site *, points), 0, GP_NEW(gp_bundle, first[leaves]),
                        first};
}

gp_bundles gp_bundles_of(const gp_doc *doc)
{
    int count = doc->leader_site_count;
    leader_end *ends = GP_NEW(leader_end, count);
    for (int s = 0; s < count; s++)
        ends[s] = (leader_end){doc->sites[s].x, doc->sites[s].y, doc->sites[s].leaf, s};
    qsort(ends, (size_t)count, sizeof *ends, by_point_and_leaf);

    gp_bundles bundles = make_room(ends, count, doc->leaf_count);
    int *listed = GP_NEW(int, doc->leaf_count);
    for (int i = 0; i < count; i++) {
        int leaf = ends[i].leaf;
        if (starts_point(ends, i))
            bundles.points[bundles.point_count++] = &doc->sites[ends[i].site];
        listed[leaf] += starts_bundle(ends, i);
        gp_bundle *bundle = &bundles.items[bundles.first[leaf] + listed[leaf] - 1];
        bundle->point = bundles.point_count - 1;
        bundle->weight++;
        bundle->leaf = leaf;
    }
    free(listed);
    free(ends);
    return bundles;
}

void gp_bundles_free(gp_bundles *bundles)
{
    free(bundles->points);
    free(bundles->items);
    free(bundles->first);
}
