/* Rebuilds the tree with a leaf for each part of a cover. */
#include "edit/collapse/internal.h"

#include <stdlib.h>

#include "edit/branches.h"
#include "edit/lookup.h"
#include "model/support.h"

typedef struct {
    gp_doc *doc;
    const int *cover;
    gp_part *parts; /* those that change, in the order of their first leaves */
    int part_count;
    int *lists;     /* the room for their leaves */
    int *groups_at; /* for each node, the groups that it is the root of */
    /* For each node, the leaf that stands for it, or the node itself. A clade's leaf takes the
     * slot of its root, and a group's that of its first member. */
    int *heir;
    double *depth; /* of each node; NULL without lengths */
} rebuilder;

static int slot_of(const gp_part *part)
{
    return part->is_group ? part->leaves[0] : part->root;
}

static void list_parts(rebuilder *r)
{
    const gp_doc *doc = r->doc;
    int limit = gp_cover_part_limit(doc), listed = 0;
    int *size = GP_NEW(int, limit), *next = GP_NEW(int, limit);
    for (int i = 0; i < doc->leaf_count; i++)
        size[r->cover[i]]++;
    for (int i = 0; i < doc->leaf_count; i++) {
        int name = r->cover[i];
        if (name == doc->leaves[i])
            continue;
        if (next[name] == 0) {
            r->parts[r->part_count++] =
                (gp_part){r->lists + listed, size[name], name, name >= doc->node_count};
            next[name] = listed;
            listed += size[name];
        }
        r->lists[next[name]++] = doc->leaves[i];
    }
    GP_EACH (part, r->parts, r->part_count)
        if (part->is_group) {
            part->root = gp_common_ancestor(doc, part->leaves[0], part->leaves[part->count - 1]);
            r->groups_at[part->root]++;
        }
    free(size);
    free(next);
}

/* The node's name, or that of the nearest node with the same leaves. */
static const char *name_of_clade(gp_doc *doc, int v)
{
    const char *name = gp_clade_name(&doc->arena, &doc->nodes[v]);
    while (!name && v > 0 && doc->nodes[doc->nodes[v].parent].child_count == 1)
        name = gp_clade_name(&doc->arena, &doc->nodes[--v]);
    return name;
}

/* The highest node above member i that holds members alone. */
static int whole_clade_at(const gp_doc *doc, const gp_part *part, int i)
{
    int v = part->leaves[i], first = doc->nodes[v].first_leaf;
    for (;; v = doc->nodes[v].parent) {
        const gp_node *parent = &doc->nodes[doc->nodes[v].parent];
        int last = i + parent->leaf_count - 1;
        if (parent->first_leaf != first || last >= part->count ||
            doc->nodes[part->leaves[last]].first_leaf != first + parent->leaf_count - 1)
            return v;
    }
}

/* A group is the rest of a named clade, or else goes by the largest named clade in it. */
static const char *name_of_group(const rebuilder *r, const gp_part *part)
{
    gp_doc *doc = r->doc;
    const char *name = r->groups_at[part->root] == 1 ? name_of_clade(doc, part->root) : NULL;
    if (name && 2 * part->count >= doc->nodes[part->root].leaf_count)
        return gp_arena_format(&doc->arena, "other %s", name);
    const char *largest = NULL;
    for (int i = 0, most = 0; i < part->count;) {
        const gp_node *clade = &doc->nodes[whole_clade_at(doc, part, i)];
        bool has_name = !clade->is_leaf && gp_node_marker_count(clade) > most;
        const char *own = has_name ? gp_clade_name(&doc->arena, clade) : NULL;
        if (own) {
            largest = own;
            most = gp_node_marker_count(clade);
        }
        i += clade->leaf_count;
    }
    if (largest)
        return gp_arena_format(&doc->arena, "%s etc.", largest);
    return name ? gp_arena_format(&doc->arena, "other %s", name) : NULL;
}

/* `ids` is filled when it is first needed. */
static const char *free_id(gp_doc *doc, gp_names *ids, int root, int *number)
{
    if (ids->count == 0)
        for (int v = 0; v < doc->node_count; v++)
            *gp_names_enter(ids, doc->nodes[v].id) = 0;
    const char *id;
    do
        id = gp_arena_format(&doc->arena, "%s.%d", doc->nodes[root].id, ++*number);
    while (gp_names_find(ids, id) >= 0);
    *gp_names_enter(ids, id) = 0;
    return id;
}

static gp_node *make_leaves(const rebuilder *r, const char *by)
{
    gp_doc *doc = r->doc;
    gp_node *leaves = GP_NEW(gp_node, r->part_count);
    int *numbers = GP_NEW(int, doc->node_count);
    gp_names ids = {0};
    for (int p = 0; p < r->part_count; p++) {
        const gp_part *part = &r->parts[p];
        leaves[p] = gp_part_leaf(doc, part, r->depth, by);
        const char *name = part->is_group ? name_of_group(r, part) : name_of_clade(doc, part->root);
        if (name && !gp_part_value(doc, part, by))
            gp_keys_set(&leaves[p].keys, &doc->arena, GP_KEY_LABEL, name);
        if (part->is_group)
            leaves[p].id = free_id(doc, &ids, part->root, &numbers[part->root]);
    }
    free(numbers);
    gp_names_free(&ids);
    return leaves;
}

static void find_heirs(rebuilder *r)
{
    const gp_doc *doc = r->doc;
    for (int v = 0; v < doc->node_count; v++)
        r->heir[v] = v;
    GP_EACH (part, r->parts, r->part_count) {
        for (int v = part->root; !part->is_group && v < doc->nodes[part->root].end; v++)
            r->heir[v] = part->root;
        for (int i = 0; i < part->count; i++)
            r->heir[part->leaves[i]] = slot_of(part);
    }
}

/* Whether a node's leaves are in no group, so that its heir is at an end of the row if it is. */
static bool is_clear_of_groups(const rebuilder *r, int v)
{
    const gp_node *node = &r->doc->nodes[v];
    for (int i = node->first_leaf; i < node->first_leaf + node->leaf_count; i++)
        if (r->cover[i] >= r->doc->node_count)
            return false;
    return true;
}

/* Positions change, so only a pin to an end of the row can stay. It passes to the node's heir.
 * Until settle_pins, `from` is 0 for the start and 1 for the end. */
static bool inherit_pin(const rebuilder *r, gp_constraint *pin, gp_diag *diag)
{
    const gp_doc *doc = r->doc;
    int count = doc->nodes[pin->node].leaf_count;
    if (pin->from == 0 && pin->to >= doc->leaf_count - 1)
        return false;
    bool is_first = pin->from == 0 && pin->to == count - 1;
    bool is_last = pin->from == doc->leaf_count - count && pin->to >= doc->leaf_count - 1;
    if (!(is_first || is_last) || !is_clear_of_groups(r, pin->node)) {
        gp_warn(diag, gp_doc_where(doc, pin->line),
                "the pin on '%s' is dropped, since positions change; pin after gp-collapse",
                doc->nodes[pin->node].id);
        return false;
    }
    pin->node = r->heir[pin->node];
    pin->from = is_last;
    return true;
}

/* A group has no one place among the children of its root. */
static bool keeps_fix(const rebuilder *r, const gp_constraint *fix, gp_diag *diag)
{
    const gp_node *node = &r->doc->nodes[fix->node];
    if (r->groups_at[fix->node] == 0)
        return !node->is_leaf && r->cover[node->first_leaf] != r->heir[fix->node];
    gp_warn(diag, gp_doc_where(r->doc, fix->line),
            "the fix on '%s' is dropped, since it has a group below it; pin after gp-collapse",
            node->id);
    return false;
}

static void settle_pins(gp_doc *doc)
{
    for (int c = 0; c < doc->constraint_count; c++) {
        gp_constraint *pin = &doc->constraints[c];
        if (pin->is_fix)
            continue;
        int count = doc->nodes[pin->node].leaf_count;
        pin->from = pin->from == 0 ? 0 : doc->leaf_count - count;
        pin->to = pin->from + count - 1;
    }
}

/* A node that loses a leaf to a group above it is another clade, without that support and name. */
static void strip_broken_clades(const rebuilder *r)
{
    gp_doc *doc = r->doc;
    int *highest = GP_NEW(int, doc->node_count); /* the root of a group with a leaf below it */
    for (int v = 0; v < doc->node_count; v++)
        highest[v] = v;
    GP_EACH (part, r->parts, r->part_count)
        for (int i = 0; part->is_group && i < part->count; i++)
            highest[part->leaves[i]] = part->root;
    for (int v = doc->node_count - 1; v > 0; v--) {
        gp_node *node = &doc->nodes[v];
        highest[node->parent] = GP_MIN(highest[node->parent], highest[v]);
        if (!node->is_leaf && highest[v] < v)
            gp_keys_remove_if(&node->keys, gp_holds_for_its_leaves);
    }
    free(highest);
}

static void install_leaves(const rebuilder *r, const gp_node *leaves)
{
    gp_doc *doc = r->doc;
    GP_EACH (part, r->parts, r->part_count)
        gp_part_hand_to_samples(doc, part, r->depth);
    for (int s = 0; s < doc->marker_count; s++)
        doc->sites[s].node = r->heir[doc->sites[s].node];
    for (int u = 0; u < doc->unmapped_count; u++)
        doc->unmapped[u].node = r->heir[doc->unmapped[u].node];
    for (int v = 0; v < doc->node_count; v++)
        doc->nodes[v].removed = r->heir[v] != v;
    for (int p = 0; p < r->part_count; p++)
        doc->nodes[slot_of(&r->parts[p])] = leaves[p];
}

/* Groups leave nodes with a single child behind. */
static void dissolve_spent_forks(gp_doc *doc)
{
    int *children = gp_children_left(doc);
    bool *is_spent = GP_NEW(bool, doc->node_count);
    for (int v = 1; v < doc->node_count; v++)
        is_spent[v] = children[v] == 1 && doc->nodes[v].child_count > 1;
    gp_dissolve(doc, is_spent);
    free(children);
    free(is_spent);
}

bool gp_cover_replace(gp_doc *doc, const int *cover, const char *by, gp_diag *diag)
{
    rebuilder r = {doc,
                   cover,
                   .parts = GP_NEW(gp_part, doc->leaf_count),
                   .lists = GP_NEW(int, doc->leaf_count),
                   .groups_at = GP_NEW(int, doc->node_count),
                   .heir = GP_NEW(int, doc->node_count),
                   .depth = gp_has_lengths(doc) ? gp_root_distances(doc) : NULL};
    list_parts(&r);
    find_heirs(&r);
    gp_node *leaves = make_leaves(&r, by);
    for (int c = 0; c < doc->constraint_count; c++) {
        gp_constraint *own = &doc->constraints[c];
        own->removed = !(own->is_fix ? keeps_fix(&r, own, diag) : inherit_pin(&r, own, diag));
    }
    strip_broken_clades(&r);
    install_leaves(&r, leaves);
    dissolve_spent_forks(doc);
    free(leaves);
    free(r.parts);
    free(r.lists);
    free(r.groups_at);
    free(r.heir);
    free(r.depth);
    gp_doc_outdate(doc);
    if (!gp_doc_index(doc, diag))
        return false;
    settle_pins(doc);
    return gp_doc_index(doc, diag);
}
