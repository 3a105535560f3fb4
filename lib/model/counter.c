#include "model/counter.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "base/fenwick.h"
#include "model/cloud.h"

/* About the nanoseconds for a bundle, more by the root of the points, and for sorting a site. */
enum { BUNDLE_WORK = 45, WORK_PER_ROOT = 4, SORT_WORK = 200 };

/* The points of one depth are first .. end - 1. */
typedef struct {
    int first, end;
} level;

struct gp_counter {
    gp_geometry line;
    gp_bundles bundles;
    gp_cloud cloud;
    gp_bearing *bearing;         /* by leaf */
    level *levels;               /* by point */
    gp_fenwick_tree left, right; /* the weights of the points that share their level with others */
};

static level *find_levels(const gp_bundles *bundles)
{
    level *levels = GP_NEW(level, bundles->point_count);
    for (int first = 0, end = 0; first < bundles->point_count; first = end) {
        while (end < bundles->point_count && bundles->points[end]->y == bundles->points[first]->y)
            end++;
        for (int point = first; point < end; point++)
            levels[point] = (level){first, end};
    }
    return levels;
}

static bool is_shared(level points)
{
    return points.end - points.first > 1;
}

/* Adds each of the leaf's weights so many times to the left and to the right. */
static void weigh(gp_counter *c, int leaf, int left, int right)
{
    for (int i = c->bundles.first[leaf]; i < c->bundles.first[leaf + 1]; i++) {
        gp_bundle bundle = c->bundles.items[i];
        gp_cloud_add(&c->cloud, bundle.point, left * bundle.weight, right * bundle.weight);
        if (!is_shared(c->levels[bundle.point]))
            continue;
        if (left != 0)
            gp_fenwick_add(&c->left, bundle.point, left * bundle.weight);
        if (right != 0)
            gp_fenwick_add(&c->right, bundle.point, right * bundle.weight);
    }
}

gp_counter *gp_counter_new(const gp_doc *doc)
{
    gp_counter *c = GP_NEW(gp_counter, 1);
    c->line = gp_geometry_of(doc);
    c->bundles = gp_bundles_of(doc);
    c->cloud = gp_cloud_new(&c->line, c->bundles.points, c->bundles.point_count);
    c->bearing = GP_NEW(gp_bearing, doc->leaf_count);
    c->levels = find_levels(&c->bundles);
    c->left = gp_fenwick_new(c->bundles.point_count);
    c->right = gp_fenwick_new(c->bundles.point_count);
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        weigh(c, leaf, 0, 1);
    return c;
}

void gp_counter_free(gp_counter *counter)
{
    gp_cloud_free(&counter->cloud);
    gp_bundles_free(&counter->bundles);
    free(counter->bearing);
    free(counter->levels);
    free(counter->left.sums);
    free(counter->right.sums);
    free(counter);
}

void gp_counter_put(gp_counter *counter, int leaf, gp_bearing bearing)
{
    gp_bearing before = counter->bearing[leaf];
    if (bearing == before)
        return;
    weigh(counter, leaf, (bearing == GP_TO_THE_LEFT) - (before == GP_TO_THE_LEFT),
          (bearing == GP_TO_THE_RIGHT) - (before == GP_TO_THE_RIGHT));
    counter->bearing[leaf] = bearing;
}

/* The first of these points, all on one side of p and level with it, whose side of p's leader is
 * `side` or farther right. */
static int first_at_side(const gp_counter *c, const gp_site *p, int position, level among, int side)
{
    while (among.first < among.end) {
        int middle = (among.first + among.end) / 2;
        if (gp_side_of_leader(&c->line, p, position, c->bundles.points[middle]) >= side)
            among.end = middle;
        else
            among.first = middle + 1;
    }
    return among.first;
}

static int weight_of(const gp_fenwick_tree *weights, int first, int end)
{
    return first < end ? gp_fenwick_up_to(weights, end - 1) - gp_fenwick_up_to(weights, first - 1)
                       : 0;
}

/* A point pays for the level points right of it whose leaves are to the left, and for all that its
 * leader runs over on its way from their leaves' side. */
static int crossed_on_level(const gp_counter *c, int point, int position)
{
    const gp_site *p = c->bundles.points[point];
    level all = c->levels[point];
    int first_reached = first_at_side(c, p, position, (level){all.first, point}, 0);
    int end_reached = first_at_side(c, p, position, (level){point + 1, all.end}, 1);
    return weight_of(&c->left, point + 1, all.end) + weight_of(&c->left, first_reached, point) +
           weight_of(&c->right, point + 1, end_reached);
}

int64_t gp_counter_charged(const gp_counter *counter, int leaf, int position)
{
    assert(counter->bearing[leaf] == GP_HERE);
    const gp_bundles *bundles = &counter->bundles;
    int64_t charged = 0;
    for (int i = bundles->first[leaf]; i < bundles->first[leaf + 1]; i++) {
        int point = bundles->items[i].point;
        level points = counter->levels[point];
        int crossed =
            gp_cloud_crossed(&counter->cloud, bundles->points[point], position, points.first);
        if (is_shared(points))
            crossed += crossed_on_level(counter, point, position);
        charged += (int64_t)crossed * bundles->items[i].weight;
    }
    return charged;
}

const gp_bundles *gp_counter_bundles(const gp_counter *counter)
{
    return &counter->bundles;
}

static int bundle_work(const gp_bundles *bundles)
{
    return BUNDLE_WORK + WORK_PER_ROOT * (int)sqrt(bundles->point_count);
}

int gp_counter_work(const gp_counter *counter)
{
    return bundle_work(&counter->bundles);
}

int64_t gp_count_work(const gp_doc *doc)
{
    gp_bundles bundles = gp_bundles_of(doc);
    int64_t work = (int64_t)SORT_WORK * doc->leader_site_count +
                   (int64_t)bundle_work(&bundles) * gp_bundles_below(&bundles, doc->nodes);
    gp_bundles_free(&bundles);
    return work;
}

int64_t gp_count_crossings(const gp_doc *doc, const int *position)
{
    int *leaf_at = GP_NEW(int, doc->leaf_count);
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        leaf_at[position ? position[leaf] : leaf] = leaf;
    gp_counter *counter = gp_counter_new(doc);
    int64_t crossings = 0;
    for (int at = 0; at < doc->leaf_count; at++) {
        gp_counter_put(counter, leaf_at[at], GP_HERE);
        crossings += gp_counter_charged(counter, leaf_at[at], at);
        gp_counter_put(counter, leaf_at[at], GP_TO_THE_LEFT);
    }
    gp_counter_free(counter);
    free(leaf_at);
    return crossings;
}
