#include "model/undecided.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/fenwick.h"
#include "model/bundles.h"
#include "model/leader/type.h"

enum { MOST_RECORDS = 10000000 };

typedef struct {
    gp_site_key key;
    int site;
} keyed_site;

/* A site in one term of the leader type's area. */
typedef struct {
    int rank[2];
    int weight;
    gp_fixed x, y;
} corner;

bool gp_is_undecided(const gp_geometry *geometry, const gp_site *outer, const gp_site *inner)
{
    if (inner->leaf == outer->leaf || inner->y > outer->y ||
        (inner->y == outer->y && inner->x == outer->x))
        return false;
    return gp_side_of_leader(geometry, outer, 0, inner) >= 0 &&
           gp_side_of_leader(geometry, outer, geometry->positions - 1, inner) <= 0;
}

static int compare_keys(const void *a, const void *b)
{
    const gp_site_key *p = &((const keyed_site *)a)->key, *q = &((const keyed_site *)b)->key;
    gp_wide left = p->above * q->below, right = q->above * p->below;
    return (left > right) - (left < right);
}

static int *ranks_by(const gp_doc *doc, gp_key_function *key_of)
{
    gp_geometry line = gp_geometry_of(doc);
    keyed_site *keys = GP_NEW(keyed_site, doc->leader_site_count);
    for (int s = 0; s < doc->leader_site_count; s++)
        keys[s] = (keyed_site){key_of(&line, &doc->sites[s]), s};
    qsort(keys, (size_t)doc->leader_site_count, sizeof *keys, compare_keys);
    int *ranks = GP_NEW(int, doc->leader_site_count);
    for (int i = 1; i < doc->leader_site_count; i++)
        ranks[keys[i].site] = ranks[keys[i - 1].site] + (compare_keys(&keys[i - 1], &keys[i]) != 0);
    free(keys);
    return ranks;
}

int *gp_free_ranks(const gp_doc *doc)
{
    return ranks_by(doc, gp_leader_types[doc->leader]->free_key);
}

/* Writes a corner for each site. */
static void find_corners(const gp_doc *doc, const gp_area_term *term, corner *corners)
{
    gp_geometry line = gp_geometry_of(doc);
    int *first = ranks_by(doc, term->key[0]), *second = ranks_by(doc, term->key[1]);
    for (int s = 0; s < doc->leader_site_count; s++) {
        const gp_site *site = &doc->sites[s];
        corners[s] = (corner){{first[s], second[s]}, term->weight(&line, site), site->x, site->y};
    }
    free(first);
    free(second);
}

/* Sites at one point end up side by side. */
static int compare_corners(const void *a, const void *b)
{
    const corner *p = a, *q = b;
    if (p->rank[0] != q->rank[0])
        return p->rank[0] - q->rank[0];
    if (p->x != q->x)
        return p->x < q->x ? -1 : 1;
    return (p->y > q->y) - (p->y < q->y);
}

/* The sum of a term over the ordered pairs of different points. Sorts the sites, and
 * leaves the tally of second ranks empty, as it found it. */
static int64_t count_enclosed(corner *sites, int count, gp_fenwick_tree *t)
{
    qsort(sites, (size_t)count, sizeof *sites, compare_corners);
    int64_t pairs = 0;
    for (int s = 0, entered = 0, alike = 0; s < count; s++) {
        for (; entered < count && sites[entered].rank[0] == sites[s].rank[0]; entered++)
            gp_fenwick_add(t, sites[entered].rank[1], sites[entered].weight);
        alike = s > 0 && compare_corners(&sites[s - 1], &sites[s]) == 0 ? alike + 1 : 0;
        pairs += gp_fenwick_up_to(t, sites[s].rank[1]) - (int64_t)sites[s].weight * (2 * alike + 1);
    }
    for (int s = 0; s < count; s++)
        gp_fenwick_add(t, sites[s].rank[1], -sites[s].weight);
    return pairs;
}

static int64_t count_term(const gp_doc *doc, const gp_area_term *term)
{
    corner *corners = GP_NEW(corner, doc->leader_site_count);
    find_corners(doc, term, corners);
    gp_fenwick_tree t = gp_fenwick_new(doc->leader_site_count);
    int64_t within_leaves = 0;
    for (int leaf = 0; leaf < doc->leaf_count; leaf++) {
        const gp_node *node = &doc->nodes[doc->leaves[leaf]];
        if (node->leader_site_count > 1)
            within_leaves +=
                count_enclosed(corners + node->first_site, node->leader_site_count, &t);
    }
    int64_t all = count_enclosed(corners, doc->leader_site_count, &t);
    free(corners);
    free(t.sums);
    return all - within_leaves;
}

int64_t gp_count_undecided(const gp_doc *doc)
{
    const gp_leader_type *type = gp_leader_types[doc->leader];
    int64_t pairs = 0;
    for (int t = 0; t < type->area_terms; t++)
        pairs += count_term(doc, &type->area[t]);
    return pairs;
}

/* Whether a site is in the area of the level sites on one side of it, left (-1) or right (1). How
 * far away they are does not matter, since only a last segment can reach it. */
static bool is_reached_from(const gp_geometry *line, const gp_site *site, int side)
{
    return gp_is_undecided(line, &(gp_site){.leaf = -1, .x = site->x + side, .y = site->y}, site);
}

/* The pairs of level sites that are each in the other's area, among bundles sorted by point. */
static int64_t count_mutual(const gp_geometry *line, const gp_site *const *points,
                            const gp_bundle *bundles, int count)
{
    int64_t pairs = 0, to_the_left = 0;
    for (int i = 0; i < count; i++) {
        const gp_site *site = points[bundles[i].point];
        if (i > 0 && points[bundles[i - 1].point]->y != site->y)
            to_the_left = 0;
        pairs += to_the_left * bundles[i].weight * is_reached_from(line, site, -1);
        to_the_left += is_reached_from(line, site, 1) ? bundles[i].weight : 0;
    }
    return pairs;
}

static int64_t count_mutual_between_leaves(const gp_doc *doc)
{
    gp_geometry line = gp_geometry_of(doc);
    gp_bundles all = gp_bundles_of(doc);
    gp_bundle *by_point = GP_NEW(gp_bundle, all.point_count);
    GP_EACH_BUNDLE (&all, doc->nodes, bundle) {
        by_point[bundle->point].point = bundle->point;
        by_point[bundle->point].weight += bundle->weight;
    }
    int64_t pairs = count_mutual(&line, all.points, by_point, all.point_count);
    GP_EACH (first, all.first, doc->leaf_count)
        pairs -= count_mutual(&line, all.points, all.items + first[0], first[1] - first[0]);
    free(by_point);
    gp_bundles_free(&all);
    return pairs;
}

gp_pair_counts gp_classify_pairs(const gp_doc *doc)
{
    int64_t pairs = (int64_t)doc->leader_site_count * (doc->leader_site_count - 1) / 2;
    int64_t undecided = gp_count_undecided(doc);
    return (gp_pair_counts){pairs, pairs - undecided + count_mutual_between_leaves(doc), undecided};
}

/* The areas of all sites, for asking about many pairs. */
typedef struct {
    const gp_doc *doc;
    int terms;
    corner *corners; /* by term, then site; the caller frees them */
} areas;

static areas areas_of(const gp_doc *doc)
{
    const gp_leader_type *type = gp_leader_types[doc->leader];
    areas a = {doc, type->area_terms, GP_NEW(corner, type->area_terms * doc->leader_site_count)};
    for (int t = 0; t < a.terms; t++)
        find_corners(doc, &type->area[t], a.corners + t * doc->leader_site_count);
    return a;
}

/* gp_is_undecided, by the sites' indices. */
static inline bool encloses(const areas *a, int outer, int inner)
{
    const corner *p = &a->corners[outer], *q = &a->corners[inner];
    int sum = 0;
    for (int t = 0, at = 0; t < a->terms; t++, at += a->doc->leader_site_count)
        sum += q[at].weight * ((q[at].rank[0] <= p[at].rank[0]) & (q[at].rank[1] <= p[at].rank[1]));
    return sum > 0 && (p->x != q->x || p->y != q->y) &&
           a->doc->sites[outer].leaf != a->doc->sites[inner].leaf;
}

bool gp_record_undecided(gp_doc *doc, gp_diag *diag)
{
    int64_t count = gp_count_undecided(doc);
    if (count > MOST_RECORDS)
        return gp_fail(diag, doc->where,
                       "there are %" PRId64 " undecided pairs and the limit for a list is %d; use "
                       "--summary or --table",
                       count, MOST_RECORDS);
    doc->undecided_count = 0;
    GP_RESERVE(doc->undecided, doc->undecided_capacity, (int)count);
    areas a = areas_of(doc);
    for (int p = 0; doc->undecided_count < count; p++)
        for (int q = 0; q < doc->leader_site_count; q++)
            if (encloses(&a, p, q))
                doc->undecided[doc->undecided_count++] =
                    (gp_undecided){.outer = doc->nodes[doc->sites[p].node].id,
                                   .inner = doc->nodes[doc->sites[q].node].id};
    free(a.corners);
    return true;
}
