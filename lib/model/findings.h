/* What an analysis found, as the file states it: where ancestors lived, how sure their states are,
 * and each sample's proportions. analysis/findings.h reads it from a document, and a figure draws
 * it. */
#ifndef GP_MODEL_FINDINGS_H
#define GP_MODEL_FINDINGS_H

#include "model/region.h"

/* What a user asks for. Zeroed, it is nothing. */
typedef struct {
    bool routes, regions;
    const char *node_pies, *shares; /* a key, or several parted by commas */
} gp_finding_options;

/* Where the nodes lived, in the source coordinates of the sites. */
typedef struct {
    gp_point *at;    /* by node, with NAN for one of which the file says nothing; NULL for none */
    const char *key; /* of discrete places, or NULL if they are continuous */
    const char **names;               /* of discrete places: by node, or NULL */
    int *places;                      /* a node at each of them, from the root's on */
    int place_count, unsampled_count; /* and how many have no sample */
    bool *is_sampled;                 /* by place */
} gp_locations;

/* The branches that lead from one discrete place to another. */
typedef struct {
    int from, to; /* the nodes of the first of them */
    int branches;
} gp_migration;

/* One polygon of a node's credible region. */
typedef struct {
    int node, level; /* in percent */
    gp_point *ring;
    int size;
} gp_credible_region;

/* Rows of proportions, each of which adds up to 1 at most. */
typedef struct {
    const char *title;
    const char **names; /* of the columns */
    int count;
    float **rows; /* by node or by sample, with NULL for one that has none */
} gp_proportions;

typedef struct {
    gp_locations locations;
    bool has_routes;
    gp_migration *moves; /* the most frequent first */
    int move_count;
    gp_credible_region *regions;
    int region_count;
    gp_proportions states; /* by node */
    gp_proportions shares; /* by sample */
} gp_findings;

static inline bool gp_has_continuous_routes(const gp_findings *findings)
{
    return findings && findings->has_routes && !findings->locations.key;
}

static inline bool gp_has_discrete_routes(const gp_findings *findings)
{
    return findings && findings->has_routes && findings->locations.key;
}

#endif
