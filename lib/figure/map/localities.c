/* Groups of sites that are drawn as one: those at a point, and those of a leaf at a point. */
#include "figure/map/subject.h"

#include <stdlib.h>

static int by_point(const void *left, const void *right)
{
    const gp_site *a = *(const gp_site *const *)left, *b = *(const gp_site *const *)right;
    return a->y != b->y         ? (a->y > b->y) - (a->y < b->y)
           : a->x != b->x       ? (a->x > b->x) - (a->x < b->x)
           : a->leaf != b->leaf ? a->leaf - b->leaf
                                : (a > b) - (a < b);
}

static int by_count(const void *left, const void *right)
{
    const gp_locality *a = left, *b = right;
    return a->count != b->count ? b->count - a->count : by_point(a->sites, b->sites);
}

static int by_first_site(const void *left, const void *right)
{
    const gp_locality *a = left, *b = right;
    return (a->sites[0] > b->sites[0]) - (a->sites[0] < b->sites[0]);
}

static gp_localities group_sites(const gp_site *sites, int count, bool by_leaf, gp_arena *arena)
{
    const gp_site **sorted = GP_ARENA_NEW(arena, const gp_site *, count);
    gp_localities groups = {GP_ARENA_NEW(arena, gp_locality, count), 0, 1};
    for (int s = 0; s < count; s++)
        sorted[s] = &sites[s];
    qsort(sorted, (size_t)count, sizeof(const gp_site *), by_point);
    for (int s = 0; s < count; s++) {
        if (s == 0 || !gp_sites_coincide(sorted[s], sorted[s - 1]) ||
            (by_leaf && sorted[s]->leaf != sorted[s - 1]->leaf))
            groups.items[groups.count++].sites = &sorted[s];
        int size = ++groups.items[groups.count - 1].count;
        groups.most = GP_MAX(groups.most, size);
    }
    qsort(groups.items, (size_t)groups.count, sizeof *groups.items,
          by_leaf ? by_first_site : by_count);
    return groups;
}

gp_localities gp_places_of(const gp_doc *doc, gp_arena *arena)
{
    return group_sites(doc->sites, doc->marker_count, false, arena);
}

gp_localities gp_leaders_of(const gp_doc *doc, gp_arena *arena)
{
    return group_sites(doc->sites, doc->site_count, true, arena);
}

const char *gp_sample_name(const gp_doc *doc, const gp_site *site)
{
    const gp_node *leaf = &doc->nodes[site->node];
    return leaf->members > 0 ? gp_site_origin(doc, site) : gp_node_label(leaf);
}
