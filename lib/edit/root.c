/* Finds where the root belongs, by an outgroup or by the midpoint. */
#include "edit/root.h"

#include <math.h>
#include <stdlib.h>

#include "base/words.h"
#include "edit/branches.h"
#include "edit/lookup.h"
#include "edit/reroot.h"

/* The leaves on one side of the branch above a node. */
typedef struct {
    int node;
    bool is_below;
    int size;
} side;

/* For each node, how many leaves of the outgroup are below it. Names pass down to the leaves. */
static int *count_outgroup(const gp_doc *doc, bool *named)
{
    int *count = GP_NEW(int, doc->node_count);
    for (int v = 1; v < doc->node_count; v++)
        named[v] |= named[doc->nodes[v].parent];
    for (int v = doc->node_count - 1; v >= 0; v--) {
        count[v] += doc->nodes[v].is_leaf && named[v];
        if (v > 0)
            count[doc->nodes[v].parent] += count[v];
    }
    return count;
}

/* The smallest side that holds the whole outgroup; of equals, the one nearest to the root. Some
 * side does, as long as one leaf is not in the outgroup. */
static side smallest_side(const gp_doc *doc, const int *count)
{
    side best = {.size = doc->leaf_count};
    for (int v = gp_first_fork(doc) + 1; v < doc->node_count; v++) {
        int below = doc->nodes[v].leaf_count, above = doc->leaf_count - below;
        if (count[v] == count[0] && below < best.size)
            best = (side){v, true, below};
        if (count[v] == 0 && above < best.size)
            best = (side){v, false, above};
    }
    return best;
}

static bool fail_with_intruders(const gp_doc *doc, side s, const int *count, gp_diag *diag)
{
    gp_listing intruders = {0};
    for (int i = 0; i < doc->leaf_count; i++) {
        int v = doc->leaves[i];
        if (gp_is_within(doc, v, s.node) == s.is_below && count[v] == 0)
            gp_listing_add(&intruders, doc->nodes[v].id);
    }
    gp_fail(diag, doc->where,
            "the outgroup is no clade under any root: the smallest that holds it has %d other %s, "
            "%s; add %s, or name fewer leaves",
            intruders.count, intruders.count == 1 ? "leaf" : "leaves", intruders.text.data,
            intruders.count == 1 ? "it" : "them");
    gp_buffer_free(&intruders.text);
    return false;
}

static bool root_beside(gp_doc *doc, const int *count, gp_diag *diag)
{
    if (count[0] == doc->leaf_count)
        return gp_fail(diag, doc->where, "the outgroup holds every leaf; name fewer");
    side s = smallest_side(doc, count);
    if (s.size > count[0])
        return fail_with_intruders(doc, s, count, diag);
    const gp_node *node = &doc->nodes[s.node];
    int fork = gp_first_fork(doc);
    if (node->parent == fork && doc->nodes[fork].child_count == 2)
        return true;
    gp_root_position position = {s.node, .rise = gp_branch_length(node) / 2,
                                 .node_first = s.is_below};
    return gp_reroot(doc, position, diag);
}

bool gp_root_by_outgroup(gp_doc *doc, const char *list, gp_diag *diag)
{
    bool *named = GP_NEW(bool, doc->node_count);
    bool ok = gp_lookup_nodes(doc, list, named, diag);
    int *count = count_outgroup(doc, named);
    ok = ok && root_beside(doc, count, diag);
    free(named);
    free(count);
    return ok;
}

/* As parts of the longest path: a midpoint this near to a node is at it, and one this near to the
 * root leaves the tree alone, since files round the lengths of a dated tree. */
static const double AT_NODE = 1e-12, AT_ROOT = 1e-6;

/* The longest way down from a node. */
typedef struct {
    int leaf;
    double length;
} descent;

/* The longest path between leaves, by its longer leg from the node where it turns. */
typedef struct {
    int turn;
    descent leg;
    double length;
} longest_path;

static longest_path find_longest_path(const gp_doc *doc)
{
    descent *down = GP_NEW(descent, doc->node_count);
    longest_path best = {.length = -INFINITY};
    for (int v = doc->node_count - 1; v >= 0; v--) {
        descent first = {v, doc->nodes[v].is_leaf ? gp_clade_reach(&doc->nodes[v]) : -INFINITY};
        double second = -INFINITY;
        GP_EACH_CHILD (doc, v, child) {
            double length = down[child].length + gp_branch_length(&doc->nodes[child]);
            second = fmax(second, fmin(length, first.length));
            if (length > first.length)
                first = (descent){down[child].leaf, length};
        }
        down[v] = first;
        if (first.length + second > best.length)
            best = (longest_path){v, first, first.length + second};
    }
    free(down);
    return best;
}

/* Climbs the longer leg from its leaf, for half the path. */
static gp_root_position halfway(const gp_doc *doc, longest_path path)
{
    int v = path.leg.leaf;
    double left = path.length / 2 - gp_clade_reach(&doc->nodes[v]), slack = AT_NODE * path.length;
    while (v != path.turn && left >= gp_branch_length(&doc->nodes[v]) - slack && left > slack) {
        left -= gp_branch_length(&doc->nodes[v]);
        v = doc->nodes[v].parent;
    }
    bool is_at_node = !doc->nodes[v].is_leaf && (v == path.turn || left <= slack);
    return (gp_root_position){v, is_at_node, left, .node_first = true};
}

static bool check_lengths(const gp_doc *doc, gp_diag *diag)
{
    if (!gp_has_lengths(doc))
        return gp_fail(diag, doc->where,
                       "the tree has no branch lengths, and so no midpoint; use --outgroup");
    double length;
    for (int v = gp_first_fork(doc) + 1; v < doc->node_count; v++)
        if (!gp_keys_get_real(&doc->nodes[v].keys, GP_KEY_LENGTH, &length)) {
            gp_warn(diag, gp_doc_where(doc, doc->nodes[v].line),
                    "branches without a length count as 0, first that of '%s'", doc->nodes[v].id);
            break;
        }
    return true;
}

bool gp_root_at_midpoint(gp_doc *doc, gp_diag *diag)
{
    if (doc->leaf_count == 1)
        return true;
    if (!check_lengths(doc, diag))
        return false;
    longest_path path = find_longest_path(doc);
    if (!(path.length > 0 && isfinite(path.length)))
        return gp_fail(diag, doc->where,
                       "the longest path between leaves has a length of %g, and so no midpoint; "
                       "use --outgroup",
                       path.length);
    int fork = gp_first_fork(doc);
    if (path.turn == fork && path.leg.length - path.length / 2 <= AT_ROOT * path.length)
        return true;
    gp_root_position position = halfway(doc, path);
    if (position.rise < 0 && !position.is_at_node) {
        gp_warn(diag, doc->where,
                "the midpoint lies within the collapsed clade '%s', so the root goes just above "
                "it; root before gp-collapse",
                gp_node_label(&doc->nodes[position.node]));
        position.rise = 0;
    }
    return position.node == fork || gp_reroot(doc, position, diag);
}
