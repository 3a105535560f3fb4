#include "edit/root.h"

#include <stdlib.h>

#include "base/words.h"
#include "edit/branches.h"
#include "edit/lookup.h"
#include "edit/root/reroot.h"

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
        bool is_below = v >= s.node && v < doc->nodes[s.node].end;
        if (is_below == s.is_below && count[v] == 0)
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
