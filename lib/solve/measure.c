#include "solve/measure.h"

#include <math.h>
#include <stdlib.h>

/* Where a site draws its leaf. */
struct gp_target {
    double from, to; /* the x, or for IndexOffset the positions, at which there is no offset */
    double depth;    /* y, if that counts */
    gp_path region;  /* if it has points, the distance to it is the cost */
};

typedef struct {
    gp_fixed x;
    int site;
} abscissa;

static int compare_abscissas(const void *a, const void *b)
{
    const abscissa *p = a, *q = b;
    return (p->x > q->x) - (p->x < q->x);
}

/* The sites' ranks by x, stretched over the positions. Tied sites share all of their ranks. */
static void aim_at_ranks(gp_measure *measure)
{
    const gp_doc *doc = measure->doc;
    int count = doc->leader_site_count;
    abscissa *sorted = GP_NEW(abscissa, count);
    for (int s = 0; s < count; s++)
        sorted[s] = (abscissa){doc->sites[s].x, s};
    qsort(sorted, (size_t)count, sizeof *sorted, compare_abscissas);
    double last = doc->leaf_count - 1;
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && sorted[end].x == sorted[first].x)
            end++;
        for (int i = first; i < end; i++)
            measure->targets[sorted[i].site] =
                (struct gp_target){.from = count > 1 ? first * last / (count - 1) : 0,
                                   .to = count > 1 ? (end - 1) * last / (count - 1) : last};
    }
    free(sorted);
}

static bool aim_at_site(const gp_measure *measure, int s, gp_diag *diag)
{
    const gp_site *site = &measure->doc->sites[s];
    struct gp_target *target = &measure->targets[s];
    target->from = target->to = gp_fixed_to_real(site->x);
    if (measure->kind != GP_DISTANCE)
        return true;
    target->depth = gp_fixed_to_real(site->y);
    const char *outline = gp_keys_get(&site->keys, GP_KEY_OUTLINE);
    return !outline || gp_region_parse(outline, &target->region) ||
           gp_fail(diag, gp_doc_where(measure->doc, site->line),
                   "the site's outline is malformed; write points as x,y with spaces between them");
}

bool gp_measure_init(gp_measure *measure, const gp_doc *doc, gp_measure_kind kind, gp_diag *diag)
{
    *measure = (gp_measure){doc, kind, gp_geometry_of(doc),
                            GP_NEW(struct gp_target, doc->leader_site_count)};
    if (kind == GP_INDEXOFFSET) {
        aim_at_ranks(measure);
        return true;
    }
    for (int s = 0; s < doc->leader_site_count; s++)
        if (!aim_at_site(measure, s, diag))
            return false;
    return true;
}

static void add_site(const gp_measure *measure, const struct gp_target *target, double weight,
                     int first, int count, double *costs)
{
    bool by_index = measure->kind == GP_INDEXOFFSET;
    double origin = by_index ? 0 : gp_position_x(&measure->geometry, 0);
    double step = by_index ? 1 : measure->geometry.real_step / (double)GP_FIXED_ONE;
    double from = target->from, to = target->to, depth = target->depth;
    for (int i = 0; i < count; i++) {
        double x = origin + (first + i) * step;
        double cost = x < from ? from - x : x > to ? x - to : 0;
        if (target->region.point_count > 0)
            cost = gp_region_distance(&target->region, (gp_point){x, 0});
        else if (depth > 0)
            cost = sqrt(cost * cost + depth * depth);
        costs[i] += weight * cost;
    }
}

static void fill_costs(const void *context, int leaf, int first, int count, double *costs)
{
    const gp_measure *measure = context;
    const gp_node *node = &measure->doc->nodes[measure->doc->leaves[leaf]];
    for (int i = 0; i < count; i++)
        costs[i] = 0;
    for (int s = node->first_site; s < node->first_site + node->leader_site_count; s++)
        add_site(measure, &measure->targets[s], 1.0 / node->leader_site_count, first, count, costs);
}

/* No point is nearer to a leaf than it is deep. */
static double least_total(const gp_measure *measure)
{
    const gp_doc *doc = measure->doc;
    double least = 0;
    for (int s = 0; s < doc->leader_site_count; s++)
        if (measure->targets[s].region.point_count == 0)
            least += measure->targets[s].depth / doc->nodes[doc->sites[s].node].leader_site_count;
    return least;
}

gp_leaf_costs gp_measure_costs(const gp_measure *measure)
{
    /* No site is farther from a position than from one of the ends, plus its depth. */
    const gp_doc *doc = measure->doc;
    bool by_index = measure->kind == GP_INDEXOFFSET;
    double first = by_index ? 0 : gp_position_x(&measure->geometry, 0), most = 0;
    double last = by_index ? doc->leaf_count : gp_position_x(&measure->geometry, doc->leaf_count);
    for (const struct gp_target *t = measure->targets;
         t < measure->targets + doc->leader_site_count; t++) {
        gp_point at = t->region.point_count ? t->region.points[0] : (gp_point){t->from, t->depth};
        most += fmax(fabs(at.x - first), fabs(at.x - last)) + fabs(at.y);
    }
    return (gp_leaf_costs){fill_costs, measure, least_total(measure), most};
}

void gp_measure_free(gp_measure *measure)
{
    for (int s = 0; s < measure->doc->leader_site_count; s++)
        gp_path_free(&measure->targets[s].region);
    free(measure->targets);
}

const char *gp_measure_name(gp_measure_kind kind)
{
    static const char *const names[] = {"distance", "xoffset", "indexoffset"};
    return names[kind];
}

double gp_leaf_costs_total(gp_leaf_costs costs, int leaf_count, const int *position)
{
    /* Summed from left to right, so that an order has one total however its leaves are numbered. */
    double *by_position = GP_NEW(double, leaf_count), total = 0;
    for (int leaf = 0; leaf < leaf_count; leaf++) {
        int at = position ? position[leaf] : leaf;
        costs.fill(costs.context, leaf, at, 1, &by_position[at]);
    }
    for (int at = 0; at < leaf_count; at++)
        total += by_position[at];
    free(by_position);
    return total;
}

bool gp_measure_total(const gp_doc *doc, gp_measure_kind kind, double *total, gp_diag *diag)
{
    gp_measure measure;
    bool ok = gp_measure_init(&measure, doc, kind, diag);
    if (ok)
        *total = gp_leaf_costs_total(gp_measure_costs(&measure), doc->leaf_count, NULL);
    gp_measure_free(&measure);
    return ok;
}
