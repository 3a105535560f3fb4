#include "solve/climb/crossings.h"

#include <stdlib.h>

#include "solve/climb/swaps.h"

enum { LEAF_WORK = 10, LENGTH_WORK = 10 };

/* The most that the length of all leaders may weigh, in crossings. */
static const double LENGTH_WEIGHT = 0.4;

typedef struct {
    gp_counter *counter;
    const gp_bundles *bundles;
    gp_geometry line;
    double per_length;
    int bundle_work;
} crossings;

static double cost(void *context, int leaf, int position, gp_budget *budget)
{
    const crossings *c = context;
    int first = c->bundles->first[leaf], end = c->bundles->first[leaf + 1];
    gp_budget_spend(budget, LEAF_WORK + (int64_t)c->bundle_work * (end - first));
    double length = 0;
    for (int i = first; c->per_length > 0 && i < end; i++) {
        gp_bundle bundle = c->bundles->items[i];
        length +=
            bundle.weight * gp_leader_length(&c->line, c->bundles->points[bundle.point], position);
    }
    return (double)gp_counter_charged(c->counter, leaf, position) + length * c->per_length;
}

static void put(void *context, int leaf, gp_bearing bearing)
{
    const crossings *c = context;
    gp_counter_put(c->counter, leaf, bearing);
}

gp_landscape gp_crossing_landscape(const gp_doc *doc, bool shorten)
{
    crossings *c = GP_NEW(crossings, 1);
    c->counter = gp_counter_new(doc);
    c->bundles = gp_counter_bundles(c->counter);
    c->line = gp_geometry_of(doc);
    c->bundle_work = gp_counter_work(c->counter) + (shorten ? LENGTH_WORK : 0);
    if (shorten && doc->leader_site_count > 0)
        c->per_length = LENGTH_WEIGHT / (gp_longest_leader(doc) * doc->leader_site_count);
    return (gp_landscape){cost, put, c, shorten ? NULL : gp_swaps_new(doc), .tolerance = 1e-9};
}

void gp_crossing_landscape_free(gp_landscape *landscape)
{
    crossings *c = landscape->context;
    gp_counter_free(c->counter);
    gp_swaps_free(landscape->swaps);
    free(c);
}
