/* The readers of each kind of finding. Internal to lib/analysis. */
#ifndef GP_ANALYSIS_FINDINGS_READERS_H
#define GP_ANALYSIS_FINDINGS_READERS_H

#include "analysis/findings.h"
#include "model/samples.h"

/* The key of the nodes that holds one coordinate, and the sign that it has there. */
typedef struct {
    const char *key;
    double sign;
} gp_axis_key;

/* locations.c: a key for x and one for y, such that the samples' values are their coordinates. */
bool gp_find_coordinate_keys(const gp_doc *doc, gp_axis_key keys[2], gp_arena *arena);
gp_locations gp_continuous_locations(const gp_doc *doc, const gp_axis_key keys[2], gp_arena *arena);
/* A key of the inner nodes whose values are places of the samples, or NULL. */
const char *gp_find_place_key(const gp_doc *doc, const char *preferred, gp_arena *arena);
gp_locations gp_discrete_locations(const gp_doc *doc, const char *key, gp_arena *arena,
                                   gp_diag *diag);
/* The first of the inner nodes with the most keys; the root, if there is no other. */
const gp_node *gp_typical_ancestor(const gp_doc *doc);

/* regions.c: the number of a node's polygons; and those of all nodes. */
int gp_count_credible_regions(const gp_node *node, const gp_axis_key keys[2]);
bool gp_read_credible_regions(const gp_doc *doc, const gp_axis_key keys[2], gp_findings *findings,
                              gp_arena *arena, gp_diag *diag);

/* proportions.c: */
bool gp_read_states(const gp_doc *doc, const char *keys, gp_proportions *states, gp_arena *arena,
                    gp_diag *diag);
bool gp_read_shares(const gp_doc *doc, const char *keys, gp_proportions *shares, gp_arena *arena,
                    gp_diag *diag);

static inline bool gp_has_own_state(const gp_node *node)
{
    return node->members == 0 || gp_is_ancestor(node);
}

#endif
