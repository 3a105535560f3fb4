/* Groups of sites that are drawn as one: those at a point, and those of a leaf at a point. */
#include "figure/map/subject.h"

#include <stdlib.h>

#include "model/samples.h"

static void add_samples(int *sum, int samples)
{
    *sum = (int)GP_MIN((int64_t)*sum + samples, INT32_MAX);
}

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
    return a->samples != b->samples ? b->samples - a->samples : by_point(a->sites, b->sites);
}

static int by_first_site(const void *left, const void *right)
{
    const gp_locality *a = left, *b = right;
    return (a->sites[0] > b->sites[0]) - (a->sites[0] < b->sites[0]);
}

static gp_localities group_sites(const gp_doc *doc, int count, bool by_leaf, gp_arena *arena)
{
    const gp_site **sorted = GP_ARENA_NEW(arena, const gp_site *, count);
    gp_localities groups = {GP_ARENA_NEW(arena, gp_locality, count), .most = 1};
    for (int s = 0; s < count; s++)
        sorted[s] = &doc->sites[s];
    qsort(sorted, (size_t)count, sizeof(const gp_site *), by_point);
    for (int s = 0; s < count; s++) {
        if (s == 0 || !gp_sites_coincide(sorted[s], sorted[s - 1]) ||
            (by_leaf && sorted[s]->leaf != sorted[s - 1]->leaf))
            groups.items[groups.count++].sites = &sorted[s];
        gp_locality *group = &groups.items[groups.count - 1];
        group->count++;
        /* A single leaf's leader is a plain line, however many rows its site has. */
        int weight = by_leaf && !doc->summarised ? 1 : gp_sample_weight(doc, sorted[s]);
        add_samples(&group->samples, weight);
        add_samples(&groups.samples, weight);
        groups.most = GP_MAX(groups.most, group->samples);
    }
    qsort(groups.items, (size_t)groups.count, sizeof *groups.items,
          by_leaf ? by_first_site : by_count);
    return groups;
}

gp_localities gp_places_of(const gp_doc *doc, gp_arena *arena)
{
    return group_sites(doc, doc->marker_count, false, arena);
}

gp_localities gp_leaders_of(const gp_doc *doc, gp_arena *arena)
{
    return group_sites(doc, doc->leader_site_count, true, arena);
}

void gp_join_localities(gp_localities *places, const int *hosts, gp_arena *arena)
{
    int *counts = GP_NEW(int, places->count), kept = 0;
    const gp_locality *before = places->items;
    places->items = GP_ARENA_NEW(arena, gp_locality, places->count);
    for (int p = 0; p < places->count; p++) {
        places->items[p] = before[p];
        counts[hosts[p]] += before[p].count;
    }
    for (int p = 0; p < places->count; p++) {
        gp_locality own = places->items[p], *host = &places->items[hosts[p]];
        if (hosts[p] == p && counts[p] == own.count)
            continue;
        if (hosts[p] == p)
            *host = (gp_locality){.sites = GP_ARENA_NEW(arena, const gp_site *, counts[p])};
        for (int i = 0; i < own.count; i++)
            host->sites[host->count++] = own.sites[i];
        add_samples(&host->samples, own.samples);
        places->most = GP_MAX(places->most, host->samples);
    }
    for (int p = 0; p < places->count; p++)
        if (hosts[p] == p)
            places->items[kept++] = places->items[p];
    places->count = kept;
    qsort(places->items, (size_t)kept, sizeof *places->items, by_count);
    free(counts);
}

void gp_number_places(const gp_localities *places, const gp_doc *doc, int *place_of)
{
    for (int p = 0; p < places->count; p++)
        for (int i = 0; i < places->items[p].count; i++)
            place_of[places->items[p].sites[i] - doc->sites] = p;
}

const char *gp_sample_name(const gp_doc *doc, const gp_site *site)
{
    const gp_node *leaf = &doc->nodes[site->node];
    return leaf->members > 0 ? gp_site_origin(doc, site) : gp_node_label(leaf);
}
