#include "model/undecided.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/tally.h"

enum { MOST_RECORDS = 10000000 };

/* A site with a fraction to sort it by. */
typedef struct {
    gp_wide above;
    int64_t below; /* positive */
    int site;
} sort_key;

/* The second site is in the area of the first exactly when it is `within` and neither of its ranks
 * is greater. */
typedef struct {
    int rank[2];
    bool within;
    int leaf;
    gp_fixed x, y;
} corner;

static gp_wide offset_from(const gp_geometry *line, int position, const gp_site *site)
{
    return (gp_wide)site->x * line->scale - line->origin - (gp_wide)position * line->step;
}

static bool between_outer_positions(const gp_geometry *line, const gp_site *site)
{
    return offset_from(line, 0, site) >= 0 && offset_from(line, line->positions - 1, site) <= 0;
}

bool gp_is_undecided(const gp_geometry *geometry, const gp_site *outer, const gp_site *inner)
{
    if (inner->leaf == outer->leaf || inner->y > outer->y)
        return false;
    if (inner->y == outer->y && (inner->x == outer->x || geometry->leader == GP_LEADER_S))
        return false;
    return gp_side_of_leader(geometry, outer, 0, inner) >= 0 &&
           gp_side_of_leader(geometry, outer, geometry->positions - 1, inner) <= 0;
}

static int compare_keys(const void *a, const void *b)
{
    const sort_key *p = a, *q = b;
    gp_wide left = p->above * q->below, right = q->above * p->below;
    return (left > right) - (left < right);
}

typedef sort_key key_function(const gp_geometry *line, const gp_site *site);

static int *ranks_by(const gp_doc *doc, key_function *key_of)
{
    gp_geometry line = gp_geometry_of(doc);
    sort_key *keys = GP_NEW(sort_key, doc->site_count);
    for (int s = 0; s < doc->site_count; s++) {
        keys[s] = key_of(&line, &doc->sites[s]);
        keys[s].site = s;
    }
    qsort(keys, (size_t)doc->site_count, sizeof *keys, compare_keys);
    int *ranks = GP_NEW(int, doc->site_count);
    for (int i = 1; i < doc->site_count; i++)
        ranks[keys[i].site] = ranks[keys[i - 1].site] + (compare_keys(&keys[i - 1], &keys[i]) != 0);
    free(keys);
    return ranks;
}

static sort_key slant_from_first(const gp_geometry *line, const gp_site *site)
{
    return (sort_key){.above = -offset_from(line, 0, site), .below = site->y};
}

static sort_key slant_from_last(const gp_geometry *line, const gp_site *site)
{
    return (sort_key){.above = offset_from(line, line->positions - 1, site), .below = site->y};
}

static sort_key depth(const gp_geometry *line, const gp_site *site)
{
    (void)line;
    return (sort_key){.above = site->y, .below = 1};
}

/* Down the left of the leaves, across, and up their right. */
static sort_key around_leaves(const gp_geometry *line, const gp_site *site)
{
    int side = between_outer_positions(line, site) ? 0 : offset_from(line, 0, site) < 0 ? -1 : 1;
    return (sort_key){.above = side, .below = site->y};
}

int *gp_free_ranks(const gp_doc *doc)
{
    return ranks_by(doc, doc->leader == GP_LEADER_PO ? around_leaves : slant_from_last);
}

static corner *corners_of(const gp_doc *doc)
{
    gp_geometry line = gp_geometry_of(doc);
    bool po = doc->leader == GP_LEADER_PO;
    int *first = ranks_by(doc, po ? depth : slant_from_first);
    int *second = ranks_by(doc, po ? depth : slant_from_last);
    corner *corners = GP_NEW(corner, doc->site_count);
    for (int s = 0; s < doc->site_count; s++) {
        const gp_site *site = &doc->sites[s];
        bool within = !po || between_outer_positions(&line, site);
        corners[s] = (corner){{first[s], second[s]}, within, site->leaf, site->x, site->y};
    }
    free(first);
    free(second);
    return corners;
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

/* The pairs of different points with the second in the area of the first. Sorts the sites, and
 * leaves the tally of second ranks empty, as it found it. */
static int64_t count_enclosed(corner *sites, int count, gp_tally *t)
{
    qsort(sites, (size_t)count, sizeof *sites, compare_corners);
    int64_t pairs = 0;
    for (int s = 0, entered = 0, alike = 0; s < count; s++) {
        for (; entered < count && sites[entered].rank[0] == sites[s].rank[0]; entered++)
            gp_tally_add(t, sites[entered].rank[1], sites[entered].within);
        alike = s > 0 && compare_corners(&sites[s - 1], &sites[s]) == 0 ? alike + 1 : 0;
        pairs += gp_tally_up_to(t, sites[s].rank[1]) - (sites[s].within ? 2 * alike + 1 : 0);
    }
    for (int s = 0; s < count; s++)
        gp_tally_add(t, sites[s].rank[1], -sites[s].within);
    return pairs;
}

int64_t gp_count_undecided(const gp_doc *doc)
{
    corner *corners = corners_of(doc);
    gp_tally t = gp_tally_new(doc->site_count);
    int64_t within_leaves = 0;
    for (int leaf = 0; leaf < doc->leaf_count; leaf++) {
        const gp_node *node = &doc->nodes[doc->leaves[leaf]];
        if (node->site_count > 1)
            within_leaves += count_enclosed(corners + node->first_site, node->site_count, &t);
    }
    int64_t all = count_enclosed(corners, doc->site_count, &t);
    free(corners);
    free(t.sums);
    return all - within_leaves;
}

static bool encloses(const corner *outer, const corner *inner)
{
    return inner->within && inner->rank[0] <= outer->rank[0] && inner->rank[1] <= outer->rank[1] &&
           inner->leaf != outer->leaf && (inner->x != outer->x || inner->y != outer->y);
}

gp_pair_counts gp_classify_pairs(const gp_doc *doc)
{
    corner *corners = corners_of(doc);
    gp_pair_counts counts = {0};
    for (const corner *p = corners; p < corners + doc->site_count; p++)
        for (const corner *q = corners; q < p; q++) {
            int undecided = encloses(p, q) + encloses(q, p);
            counts.pairs++;
            counts.free += undecided == 0;
            counts.undecided += undecided;
        }
    free(corners);
    return counts;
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
    corner *corners = corners_of(doc);
    for (int p = 0; doc->undecided_count < count; p++)
        for (int q = 0; q < doc->site_count; q++)
            if (encloses(&corners[p], &corners[q]))
                doc->undecided[doc->undecided_count++] =
                    (gp_undecided){.outer = doc->nodes[doc->sites[p].node].id,
                                   .inner = doc->nodes[doc->sites[q].node].id};
    free(corners);
    return true;
}
