/* Undecided pairs of sites.
 *
 * A site's area is what its leader sweeps as the leaf moves from the first position to the last,
 * but for a last segment parallel to the leaf line. The border belongs to it. An ordered pair of
 * sites is undecided if the second lies in the area of the first, unless they share their leaf or
 * their point and so never cross. All other pairs are geometry free: whether they cross depends on
 * which leaf is left, and on nothing else.
 */
#ifndef GP_MODEL_UNDECIDED_H
#define GP_MODEL_UNDECIDED_H

#include "model/geometry.h"

bool gp_is_undecided(const gp_geometry *geometry, const gp_site *outer, const gp_site *inner);

/* In O(n log n) time. */
int64_t gp_count_undecided(const gp_doc *doc);

typedef struct {
    int64_t pairs;     /* of sites, unordered */
    int64_t free;      /* the geometry-free ones among them */
    int64_t undecided; /* ordered: level sites can each be in the area of the other */
} gp_pair_counts;

/* In O(n log n) time. */
gp_pair_counts gp_classify_pairs(const gp_doc *doc);

/* Replaces the `undecided` records, with one for each such pair. Fails if they are too many. */
bool gp_record_undecided(gp_doc *doc, gp_diag *diag);

/* For each site a rank below leader_site_count, which the caller frees. The leaders of a
 * geometry-free pair cross if leaves and ranks are in opposite order; with equal ranks, order does
 * not matter. */
int *gp_free_ranks(const gp_doc *doc);

#endif
