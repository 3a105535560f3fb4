/* A document: one geophylogeny, as gp-stream(5) describes it.
 *
 * Build one with the gp_doc_add functions, then call gp_doc_index. In an indexed document
 *   - nodes are in preorder: the root is node 0, and the subtree of v is nodes v .. end - 1;
 *   - leaves are numbered from 0, left to right, so a leaf's number is its present position;
 *   - sites[0 .. leader_site_count) have leaders, and the rest up to marker_count have none; each
 *     part is sorted by leaf, so a subtree's sites are consecutive in it;
 *   - unmapped[] holds the samples that have no site on the map, sorted by leaf as well;
 *   - every node has a leaf below it, though it may have only one child.
 * Positions count from 0 in the library and from 1 in streams and messages. */
#ifndef GP_MODEL_DOC_H
#define GP_MODEL_DOC_H

#include <stdbool.h>

#include "base/diag.h"
#include "base/memory.h"
#include "base/number.h"
#include "model/keys.h"
#include "model/leader.h"

enum { GP_MAX_LEAVES = 1000000, GP_MAX_NODES = 4000000, GP_MAX_SITES = 4000000 };

typedef struct {
    const char *id; /* unique in the document, not empty, and not "-" on an inner node */
    gp_keys keys;
    long line;
    int parent; /* -1 at the root */
    bool is_leaf;
    bool removed;    /* set it, and gp_doc_index drops the subtree with its sites and constraints */
    int members;     /* of a collapsed clade, its original leaves; 0 on every other node */
    gp_keys summary; /* the keys of its `collapsed` record */

    /* Set by gp_doc_index: */
    bool fixed; /* a `fix` record holds the children in their order */
    int end;
    int child_count;
    int first_leaf, leaf_count;
    int first_site, leader_site_count;
    int first_leaderless, leaderless_count; /* the first is an index into `sites` too */
    int first_unmapped, unmapped_count;     /* the first is a number of model/samples.h */
    int lowest, highest; /* all leaves below lie here, by the pins on this node and above it */
} gp_node;

typedef struct {
    int node;
    int leaf;        /* set by gp_doc_index */
    bool removed;    /* set it, and gp_doc_index drops the site */
    bool leaderless; /* has a marker only; the same for all sites of a leaf at one point */
    bool is_outside; /* beyond the map's box; set it, and gp_doc_index makes the site unmapped */
    gp_fixed x, y;
    const char *x_text, *y_text; /* as read, or NULL; written back while they equal x and y */
    gp_keys keys;
    const gp_keys *leaderless_keys; /* of its `leaderless` record, or NULL */
    long line;
} gp_site;

/* A `pin` record, or a `fix` record. */
typedef struct {
    int node;
    bool is_fix;
    bool removed; /* set it, and gp_doc_index drops the constraint */
    int from, to; /* of a pin, both included; `to` may lie beyond the last position */
    gp_keys keys;
    long line;
} gp_constraint;

typedef struct {
    const char *outer, *inner; /* leaf ids: a site of `inner` is in the area of one of `outer` */
    gp_keys keys;
} gp_undecided;

typedef struct {
    const char *program, *objective, *value;
    gp_keys keys;
} gp_result;

typedef struct {
    gp_fixed width, height;
    const char *width_text, *height_text; /* as for a site */
    gp_keys keys;
    long line;
} gp_map;

/* A zeroed document is empty. All its text lives in its arena. */
typedef struct {
    gp_arena arena;
    gp_where where; /* of the `gp` record; other lines are in the same file */
    gp_keys keys, leader_keys, end_keys;
    gp_map map;
    gp_leader leader;
    bool summarised; /* there is a `summary` record */
    gp_keys summary;

    gp_node *nodes;
    int node_count, node_capacity;
    int *leaves; /* the node of each leaf */
    int leaf_count;
    gp_site *sites;
    int leader_site_count;
    int marker_count, site_capacity; /* all of them */
    gp_site *unmapped; /* the `offmap` and `unlocated` records; they have no x and y */
    int unmapped_count, unmapped_capacity;
    gp_constraint *constraints;
    int constraint_count, constraint_capacity;
    gp_undecided *undecided;
    int undecided_count, undecided_capacity;
    gp_result *results;
    int result_count, result_capacity;

    /* Comments and unknown records, as whole lines: those before the `gp` record, those before
     * the first node, and the rest. */
    gp_buffer before, head, tail;
} gp_doc;

/* Visits the children of node v from left to right. */
#define GP_EACH_CHILD(doc, v, child)                                                               \
    for (int(child) = (v) + 1; (child) < (doc)->nodes[v].end; (child) = (doc)->nodes[child].end)

/* Whether node v is the root of a clade, or lies below it. */
static inline bool gp_is_within(const gp_doc *doc, int v, int root)
{
    return v >= root && v < doc->nodes[root].end;
}

/* One that is no collapsed clade. */
static inline bool gp_is_ordinary_leaf(const gp_node *node)
{
    return node->is_leaf && node->members == 0;
}

/* Returns the new node's index; the id is copied. Siblings keep the order of these calls. */
int gp_doc_add_node(gp_doc *doc, const char *id, int parent, bool is_leaf);
/* These return the new record, which is valid until the next of its kind is added. */
gp_site *gp_doc_add_site(gp_doc *doc, int node, gp_fixed x, gp_fixed y);
gp_site *gp_doc_add_unmapped(gp_doc *doc, int node);
gp_constraint *gp_doc_add_pin(gp_doc *doc, int node, int from, int to);
gp_constraint *gp_doc_add_fix(gp_doc *doc, int node);
gp_undecided *gp_doc_add_undecided(gp_doc *doc, const char *outer, const char *inner);
gp_result *gp_doc_add_result(gp_doc *doc, const char *program, const char *objective,
                             const char *value);

/* Drops every sample, with a site or without; index the document afterwards. */
void gp_doc_clear_sites(gp_doc *doc);

/* Establishes the invariants above, renumbering nodes and sites. Call it again after any change
 * to nodes, sites or constraints. Fails on no root, several roots, a cycle, no leaf, or too many.
 */
bool gp_doc_index(gp_doc *doc, gp_diag *diag);
/* Moves each leaf i to position[i], an order that the tree must allow, and drops the results. */
void gp_doc_reorder(gp_doc *doc, const int *position);

/* Drops the `result` and `undecided` records, which a change of geometry outdates. */
void gp_doc_outdate(gp_doc *doc);
/* Changes the leader type, dropping what that outdates. */
void gp_doc_set_leader(gp_doc *doc, gp_leader leader);

/* The node with this id, or -1, by a linear search. */
int gp_doc_find(const gp_doc *doc, const char *id);
/* The `name` key, or "-". */
const char *gp_doc_name(const gp_doc *doc);
/* What to show for a node: its `label` key, or else its id. */
const char *gp_node_label(const gp_node *node);
/* All sites below a node, those with leaders first: their number, and one of them. */
int gp_node_marker_count(const gp_node *node);
const gp_site *gp_node_marker(const gp_doc *doc, const gp_node *node, int index);
/* Orders by x, and then by y. */
int gp_compare_points(const gp_site *a, const gp_site *b);
/* Lists `count` sites by x, y and index, so that those at one point are neighbours. The caller
 * frees the list. */
const gp_site **gp_sites_by_point(const gp_site *sites, int count);
bool gp_sites_coincide(const gp_site *a, const gp_site *b);
/* The name of the leaf that a sample had before any clade was collapsed. */
const char *gp_site_origin(const gp_doc *doc, const gp_site *site);
/* A line of the document's file; for 0, the line that starts the document. */
gp_where gp_doc_where(const gp_doc *doc, long line);

void gp_doc_free(gp_doc *doc);

#endif
