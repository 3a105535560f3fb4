/* The steps of collapsing: rules, then a cover of the leaves, then new leaves and their labels. */
#ifndef GP_EDIT_COLLAPSE_INTERNAL_H
#define GP_EDIT_COLLAPSE_INTERNAL_H

#include "edit/collapse.h"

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

/* rules.c: free the problem in either case. */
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

/* knapsack.c: the best cover by at most `most` whole clades. NULL if the rules need more, or if the
 * search would need too much memory. */
int *gp_cover_by_clades(const gp_cover_problem *problem, int most, gp_diag *diag);
/* groups.c: a good cover by at most `most` clades and groups. NULL if the rules need more. */
int *gp_cover_by_groups(const gp_cover_problem *problem, int most);

/* replace.c: turns each part into a leaf, and leaves the document indexed. `by` is the key that the
 * parts were made by, or NULL. A new leaf takes its node's name, unless it has a value for that
 * key. */
bool gp_cover_replace(gp_doc *doc, const int *cover, const char *by, gp_diag *diag);

/* part.c: the keys of a collapsed clade and of its samples. */

/* Leaves that become one. */
typedef struct {
    const int *leaves; /* their nodes, from left to right */
    int count;
    int root;      /* of their clade, or of the smallest that holds them */
    bool is_group; /* they are not all of it */
} gp_part;

/* What leaves say about a key. Zeroed, they say nothing. */
typedef struct {
    const char *value;
    bool is_mixed;
} gp_agreement;

/* A sample with neither a value nor a site goes along with the others. */
gp_agreement gp_leaf_agreement(const gp_doc *doc, const gp_node *leaf, const char *key);
void gp_agreement_join(gp_agreement *all, gp_agreement part);
/* The value that a part's leaves agree on, or NULL. The key may be NULL too. */
const char *gp_part_value(const gp_doc *doc, const gp_part *part, const char *key);

/* The leaf that is to stand for a part, with its keys, members and summary. `depth` gives each
 * node's distance from the tree's root, and is NULL without lengths. */
gp_node gp_part_leaf(gp_doc *doc, const gp_part *part, const double *depth, const char *by);
/* Gives the part's samples what must outlive their leaves: the keys of an ordinary leaf, and their
 * distance from the part's root. A leaf that has no sample gets one without a site. */
void gp_part_hand_to_samples(gp_doc *doc, const gp_part *part, const double *depth);

/* labels.c: gives each collapsed leaf that has no label one from a single column: `by`, or if that
 * is NULL the column of places or ranks that tells them apart best. Then numbers the labels that
 * repeat. */
void gp_label_clades(gp_doc *doc, const char *by);

/* columns.c: a key, or a field of names like "A12|Brazil|Bahia". */
typedef struct {
    const char *key; /* NULL for a field */
    char separator;
    int field;       /* from 0 */
    bool is_rank;    /* then a value may be a number, as lineage 4.3 is */
    bool is_as_told; /* then it may be anything */
} gp_naming_column;

gp_naming_column gp_column_of_key(const char *key);
/* The keys whose headings speak of places or ranks, and the fields whose values go with the sites.
 * The caller frees each list. */
gp_naming_column *gp_naming_keys(const gp_doc *doc, int *count);
gp_naming_column *gp_naming_fields(const gp_doc *doc, int *count);
/* The value of a sample with these keys and this name, or NULL if that is no name for a clade. */
const char *gp_name_in_column(const gp_naming_column *column, const gp_keys *keys, const char *name,
                              gp_arena *arena);

#endif
