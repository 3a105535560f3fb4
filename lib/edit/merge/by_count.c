/* Joins places two at a time: first those whose pies overlap, the deepest first, and when none do,
 * those that move their sites least (Ward's method). While there are many places, a round joins
 * many pairs, and only neighbours are ever paired. */
#include "edit/merge/internal.h"

#include <assert.h>
#include <stdlib.h>

/* Above so many places, a round looks at the best pairs up to a part of the joins still due. */
enum { FEW_PLACES = 300, ROUND_DIVISOR = 3 };

typedef struct {
    int a, b;
    double cost; /* negative if they overlap */
} pair;

typedef struct {
    gp_pie_radii limits;
    double radius;     /* of a pie of one site, with the places as they are */
    gp_spread *spread; /* for each point that still heads a place */
    int *head;         /* for each point, one that it was joined to, or itself */
    gp_tree_point *places;
    int place_count;
    pair *pairs;
} joiner;

static pair pair_of(const joiner *j, int a, int b, double square)
{
    gp_spread one = j->spread[a], other = j->spread[b];
    double radii = (sqrt(one.count) + sqrt(other.count)) * j->radius;
    double cost = square < radii * radii ? sqrt(square) / radii - 1 : gp_spread_between(one, other);
    return (pair){GP_MIN(a, b), GP_MAX(a, b), cost};
}

static int compare_pairs(const void *left, const void *right)
{
    const pair *p = left, *q = right;
    if (p->cost != q->cost)
        return p->cost < q->cost ? -1 : 1;
    return p->a != q->a ? p->a - q->a : p->b - q->b;
}

/* Lists the best pair of each place, the best first. */
static void find_pairs(joiner *j)
{
    gp_neighbours_arrange(j->places, j->place_count);
    for (int i = 0; i < j->place_count; i++) {
        gp_neighbours near = gp_neighbours_of(j->places, j->place_count, &j->places[i]);
        assert(near.count > 0);
        for (int n = 0; n < near.count; n++) {
            pair p = pair_of(j, j->places[i].id, near.ids[n], near.squares[n]);
            if (n == 0 || compare_pairs(&p, &j->pairs[i]) < 0)
                j->pairs[i] = p;
        }
    }
    qsort(j->pairs, (size_t)j->place_count, sizeof *j->pairs, compare_pairs);
}

static void list_places(joiner *j, int count)
{
    double most_sites = 1;
    j->place_count = 0;
    for (int i = 0; i < count; i++) {
        if (j->head[i] != i)
            continue;
        most_sites = GP_MAX(most_sites, j->spread[i].count);
        j->places[j->place_count++] = (gp_tree_point){{j->spread[i].x, j->spread[i].y}, .id = i};
    }
    j->radius = fmin(j->limits.one_site, j->limits.largest / sqrt(most_sites));
}

/* A place is joined once a round at most, since that changes its pairs. */
static void join_round(joiner *j, int most, bool *is_joined)
{
    int due = j->place_count - most;
    int quota = j->place_count <= FEW_PLACES ? 1 : GP_MAX(due / ROUND_DIVISOR, 1);
    int looked_at = GP_MIN(2 * quota, j->place_count);
    find_pairs(j);
    for (const pair *p = j->pairs; p < j->pairs + looked_at && quota > 0; p++) {
        if (is_joined[p->a] || is_joined[p->b])
            continue;
        is_joined[p->a] = is_joined[p->b] = true;
        j->spread[p->a] = gp_spread_join(j->spread[p->a], j->spread[p->b]);
        j->head[p->b] = p->a;
        quota--;
    }
    GP_EACH (p, j->pairs, looked_at)
        is_joined[p->a] = is_joined[p->b] = false;
}

int *gp_places_by_count(const gp_spread *points, int count, int most, gp_pie_radii radii)
{
    assert(most >= 1 && most < count);
    joiner j = {radii,
                radii.one_site,
                GP_NEW(gp_spread, count),
                GP_NEW(int, count),
                GP_NEW(gp_tree_point, count),
                .pairs = GP_NEW(pair, count)};
    bool *is_joined = GP_NEW(bool, count);
    for (int i = 0; i < count; i++) {
        j.spread[i] = points[i];
        j.head[i] = i;
    }
    for (list_places(&j, count); j.place_count > most; list_places(&j, count))
        join_round(&j, most, is_joined);
    /* A point is joined to an earlier one, whose head is final by then. */
    for (int i = 0; i < count; i++)
        j.head[i] = j.head[j.head[i]];
    free(j.spread);
    free(j.places);
    free(j.pairs);
    free(is_joined);
    return j.head;
}
