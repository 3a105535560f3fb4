/* What collapsing and merging share: the `summary` record, and which sites have leaders. All take
 * an indexed document. */
#ifndef GP_EDIT_SUMMARY_H
#define GP_EDIT_SUMMARY_H

#include "edit/spread.h"
#include "model/samples.h"

/* The least share of a clade's sites for which a place has a leader, unless a user says so. */
#define GP_USUAL_SHARE 0.12
/* As a share: what the document was summarised with, or else the usual one. */
#define GP_SHARE_AS_READ (-1.0)

/* Marks the document as summarised, and writes on each sample the name of its leaf. */
void gp_summary_begin(gp_doc *doc);
/* The key of a sample's distance from the root of its collapsed clade; chooses one if there is
 * none. */
const char *gp_summary_distance_key(gp_doc *doc);
/* The prefix of the keys for a moved site's first coordinates; chooses one if there is none. */
const char *gp_summary_moved_prefix(gp_doc *doc);

/* Marks the document as summarised in zones, and returns the key for the sites' zones. */
const char *gp_summary_zone_key(gp_doc *doc);

/* Gives each collapsed clade a leader to its largest place, and to each other that holds this
 * share of its sites. Drops the results if that changes a leader. Leaves the document indexed. */
bool gp_summary_choose_leaders(gp_doc *doc, double share, gp_diag *diag);

/* The spread of all sites below each node, leaderless or not. The caller frees it. */
gp_spread *gp_spread_by_node(const gp_doc *doc);
/* For each site, the first site at the same point. The caller frees it. */
int *gp_first_sites_of_places(const gp_doc *doc);
/* The distinct points that the sites lie at. */
int gp_count_places(const gp_doc *doc);

/* These set the keys `explained` and `places`. */
void gp_summary_measure(gp_doc *doc);
void gp_summary_count_places(gp_doc *doc);
/* Sets those of the two that the document has anew, after it has lost leaves. */
void gp_summary_update(gp_doc *doc);

typedef struct {
    const char **names;
    int count, capacity;
} gp_member_list;

/* Replaces the list by the ids of a leaf's original leaves: those with sites, then the others.
 * Text that the document does not hold goes into the arena. The caller frees `names`. */
void gp_summary_members(const gp_doc *doc, const gp_node *leaf, gp_arena *arena,
                        gp_member_list *list);

#endif
