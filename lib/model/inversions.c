#include "model/inversions.h"

#include <stdlib.h>

#include "base/tally.h"
#include "model/undecided.h"

typedef struct {
    int rank, position;
    gp_fixed x;
} ranked_site;

static int compare_sites(const void *a, const void *b)
{
    const ranked_site *p = a, *q = b;
    return p->rank != q->rank ? p->rank - q->rank : (p->x > q->x) - (p->x < q->x);
}

/* Sites of one rank at different points have overlapping leaders, unless they share a leaf.
 * `seen` is zero for each position, before and after. */
static int64_t count_overlaps(const ranked_site *sites, int count, int *seen)
{
    int64_t overlaps = 0;
    for (int i = 0, earlier = 0; i < count; i++) {
        while (sites[earlier].x != sites[i].x)
            seen[sites[earlier++].position]++;
        overlaps += earlier - seen[sites[i].position];
    }
    for (int i = 0; i < count; i++)
        seen[sites[i].position] = 0;
    return overlaps;
}

int64_t gp_count_free_crossings(const gp_doc *doc, const int *position)
{
    int count = doc->site_count, *ranks = gp_free_ranks(doc), *seen = GP_NEW(int, doc->leaf_count);
    ranked_site *sites = GP_NEW(ranked_site, count);
    for (int s = 0; s < count; s++) {
        const gp_site *site = &doc->sites[s];
        sites[s] = (ranked_site){ranks[s], position ? position[site->leaf] : site->leaf, site->x};
    }
    qsort(sites, (size_t)count, sizeof *sites, compare_sites);
    gp_tally lower = gp_tally_new(doc->leaf_count);
    int64_t crossings = 0;
    for (int first = 0, end = 0; first < count; first = end) {
        for (; end < count && sites[end].rank == sites[first].rank; end++)
            crossings += first - gp_tally_up_to(&lower, sites[end].position);
        for (int i = first; i < end; i++)
            gp_tally_add(&lower, sites[i].position, 1);
        crossings += count_overlaps(sites + first, end - first, seen);
    }
    free(ranks);
    free(seen);
    free(sites);
    free(lower.sums);
    return crossings;
}
