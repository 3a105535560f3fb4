/* The runs of leaves that get a ribbon, by one pass of dynamic programming. */
#include "figure/map/map.h"

#include <stdlib.h>

enum { MOST_WITH_OWN_RIBBON = 60 }; /* leaves; in a larger tree a single one gets none */

/* As a part of the leaves that have a site. On public studies of 142 to 3,619 leaves it gives 7 to
 * 40 ribbons. */
static const double RIBBON_COST = 0.006;
static const double OVER_ONE_LEAF = 1.1; /* a cost that a single leaf cannot pay */

double gp_ribbon_cost(const gp_doc *doc)
{
    int count = 0;
    for (int i = 0; i < doc->leaf_count; i++)
        count += gp_node_marker_count(gp_leaf_at(doc, i)) > 0;
    return fmax(RIBBON_COST * count, count > MOST_WITH_OWN_RIBBON ? OVER_ONE_LEAF : 0);
}

static void score_leaf(const gp_doc *doc, const gp_zones *zones, int leaf, double *scores)
{
    const gp_node *node = gp_leaf_at(doc, leaf);
    int sites = gp_node_marker_count(node);
    for (int z = 0; z < zones->count; z++)
        scores[z] = sites > 0 ? GP_OTHER_ZONE_SCORE : GP_NO_ZONE_SCORE;
    for (int s = 0; s < sites; s++) {
        int zone = zones->of_site[gp_node_marker(doc, node, s) - doc->sites];
        if (zone >= 0)
            scores[zone] += (1 - GP_OTHER_ZONE_SCORE) / sites;
    }
}

/* For each leaf, the run that ends there, if any does, in the best choice up to that leaf. */
static gp_zone_run *find_last_runs(const gp_doc *doc, const gp_zones *zones, double cost)
{
    gp_zone_run *last = GP_NEW(gp_zone_run, doc->leaf_count);
    /* By zone: the best score with a run of it that is still open, and where that run starts. */
    double *open = GP_NEW(double, zones->count), *scores = GP_NEW(double, zones->count), best = 0;
    int *start = GP_NEW(int, zones->count);
    for (int leaf = 0; leaf < doc->leaf_count; leaf++) {
        double before = best;
        score_leaf(doc, zones, leaf, scores);
        for (int z = 0; z < zones->count; z++) {
            if (leaf == 0 || open[z] <= before - cost) {
                open[z] = before - cost;
                start[z] = leaf;
            }
            open[z] += scores[z];
            if (open[z] > best) {
                best = open[z];
                last[leaf] = (gp_zone_run){start[z], leaf + 1 - start[z], z};
            }
        }
    }
    free(open);
    free(scores);
    free(start);
    return last;
}

gp_zone_runs gp_find_zone_runs(const gp_doc *doc, const gp_zones *zones, double cost,
                               gp_arena *arena)
{
    gp_zone_run *last = find_last_runs(doc, zones, cost);
    gp_zone_runs runs = {.items =
                             GP_ARENA_NEW(arena, gp_zone_run, doc->leaf_count) + doc->leaf_count};
    int *zone_of_leaf = GP_NEW(int, doc->leaf_count); /* that of its run, from 1 */
    for (int leaf = doc->leaf_count - 1; leaf >= 0; leaf -= GP_MAX(1, last[leaf].count)) {
        if (last[leaf].count == 0)
            continue;
        *--runs.items = last[leaf];
        runs.count++;
        for (int i = last[leaf].first; i <= leaf; i++)
            zone_of_leaf[i] = last[leaf].zone + 1;
    }
    for (int s = 0; s < doc->marker_count; s++)
        if (zones->of_site[s] >= 0 && zones->of_site[s] + 1 == zone_of_leaf[doc->sites[s].leaf])
            runs.samples += gp_sample_weight(doc, &doc->sites[s]);
    free(zone_of_leaf);
    free(last);
    return runs;
}
