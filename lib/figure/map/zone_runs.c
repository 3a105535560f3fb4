/* One pass of dynamic programming over the leaves. */
#include "figure/map/zone_runs.h"

#include <math.h>
#include <stdlib.h>

#include "model/samples.h"

static void score_leaf(const gp_doc *doc, const gp_zones *zones, int leaf, double *scores)
{
    const gp_node *node = &doc->nodes[doc->leaves[leaf]];
    int sites = gp_node_marker_count(node);
    for (int z = 0; z < zones->count; z++)
        scores[z] = sites > 0 ? GP_OTHER_ZONE_SCORE : GP_NO_ZONE_SCORE;
    for (int s = 0; s < sites; s++) {
        int zone = zones->of_site[gp_node_marker(doc, node, s) - doc->sites];
        if (zone >= 0)
            scores[zone] += (1 - GP_OTHER_ZONE_SCORE) / sites;
    }
}

/* For each leaf, the run that ends there in the best choice for the leaves up to it, if any does.
 */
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
    gp_zone_runs runs = {0};
    for (int leaf = doc->leaf_count - 1; leaf >= 0; leaf -= GP_MAX(1, last[leaf].count))
        runs.count += last[leaf].count > 0;
    runs.items = GP_ARENA_NEW(arena, gp_zone_run, runs.count);
    for (int leaf = doc->leaf_count - 1, r = runs.count; leaf >= 0;
         leaf -= GP_MAX(1, last[leaf].count))
        if (last[leaf].count > 0)
            runs.items[--r] = last[leaf];
    for (const gp_zone_run *run = runs.items; run < runs.items + runs.count; run++)
        for (int leaf = run->first; leaf < run->first + run->count; leaf++) {
            const gp_node *node = &doc->nodes[doc->leaves[leaf]];
            for (int s = 0; s < gp_node_marker_count(node); s++) {
                const gp_site *site = gp_node_marker(doc, node, s);
                runs.samples += zones->of_site[site - doc->sites] == run->zone
                                    ? gp_sample_weight(doc, site)
                                    : 0;
            }
        }
    free(last);
    return runs;
}
