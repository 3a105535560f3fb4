/* The steps of collapsing: rules, then a cover of the leaves, then new leaves and their labels.
 * Internal to lib/edit. */
#ifndef GP_EDIT_COLLAPSE_COVER_H
#define GP_EDIT_COLLAPSE_COVER_H

#include "edit/collapse.h"
#include "edit/spread.h"

typedef enum {
    GP_RULE_FREE,
    GP_RULE_OPEN,  /* stays an inner node, because something below must stand alone */
    GP_RULE_WHOLE, /* is not divided, and may become part of something larger */
    GP_RULE_ALONE  /* is exactly one leaf of the result */
} gp_cover_rule;

/* The arrays have an entry for each node. Rules below a node that is not divided mean nothing. */
typedef struct {
    const gp_doc *doc;
    gp_cover_rule *rule; /* a leaf's is WHOLE or ALONE */
    gp_spread *spread;
    int64_t *size; /* original leaves below */
} gp_cover_problem;

/* Free the problem in either case. */
bool gp_cover_problem_of(const gp_doc *doc, const gp_collapse_options *options,
                         gp_cover_problem *problem, gp_diag *diag);
void gp_cover_problem_free(gp_cover_problem *problem);

static inline bool gp_cover_may_divide(const gp_cover_problem *problem, int v)
{
    return problem->rule[v] == GP_RULE_FREE || problem->rule[v] == GP_RULE_OPEN;
}

/* What a node counts for when sizes are compared: its sites, or in a tree with none its leaves. */
static inline double gp_cover_weight(const gp_cover_problem *problem, int v)
{
    return problem->doc->marker_count > 0 ? problem->spread[v].count : (double)problem->size[v];
}

/* Where groups are allowed, a cover's merit is the share of the spread that it explains, less this
 * much of the chance that two samples lie in one part. */
#define GP_EVENNESS_WORTH 0.2

/* A cover is an array that gives each leaf its part. A part below node_count is the whole clade of
 * that node; a later one, below node_count + leaf_count, is a group. The caller frees covers. */
static inline int gp_cover_part_limit(const gp_doc *doc)
{
    return doc->node_count + doc->leaf_count;
}

/* The cover by the highest nodes that are not open[v]. */
int *gp_cover_below(const gp_doc *doc, const bool *open);

/* The best cover by at most `most` whole clades. NULL if the rules need more, or if the search
 * would need too much memory. */
int *gp_cover_by_clades(const gp_cover_problem *problem, int most, gp_diag *diag);
/* A good cover by at most `most` clades and groups. NULL if the rules need more. */
int *gp_cover_by_groups(const gp_cover_problem *problem, int most);

/* Turns each part into a leaf, and leaves the document indexed. `by` is the key that the parts
 * were made by, or NULL. A new leaf takes its node's name, unless it has a value for that key. */
bool gp_cover_replace(gp_doc *doc, const int *cover, const char *by, gp_diag *diag);

#endif
