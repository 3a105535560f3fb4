#include "edit/clade.h"

#include <stdlib.h>

#include "edit/branches.h"
#include "edit/lookup.h"
#include "edit/summary.h"
#include "model/support.h"

/* Makes `root` the root, and leaves all outside its subtree to be dropped. */
static void reroot(gp_doc *doc, int root)
{
    doc->nodes[root].parent = -1;
    doc->nodes[0].parent = root;
    doc->nodes[0].removed = true;
    gp_keys_remove(&doc->nodes[root].keys, GP_KEY_LENGTH);
}

/* A node that loses a leaf is another clade, without that support and name. */
static void strip_broken_clades(gp_doc *doc, const int *children, gp_diag *diag)
{
    bool *has_loss = GP_NEW(bool, doc->node_count);
    int stripped = 0;
    for (int v = doc->node_count - 1; v >= 0; v--) {
        gp_node *node = &doc->nodes[v];
        int keys = node->keys.count;
        if (has_loss[v])
            gp_keys_remove_if(&node->keys, gp_holds_for_its_leaves);
        stripped += children[v] > 1 && node->keys.count < keys;
        if (v > 0)
            has_loss[node->parent] |= has_loss[v] || node->removed;
    }
    free(has_loss);
    if (stripped > 0)
        gp_note(diag, doc->where,
                "%d of the clades lose leaves, and with them their support values and names",
                stripped);
}

bool gp_clade_prune(gp_doc *doc, gp_diag *diag)
{
    int *children = gp_children_left(doc);
    strip_broken_clades(doc, children, diag);
    for (int v = 1; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v], *above = &doc->nodes[node->parent];
        bool stays = node->is_leaf ? !node->removed : children[v] > 0;
        if (!stays || children[node->parent] > 1 || above->child_count == 1)
            continue;
        gp_branch_extend(doc, node, above);
        node->parent = above->parent;
        if (node->parent < 0)
            above->parent = v; /* it has no leaf now, and so goes */
    }
    for (int v = 1; v < doc->node_count; v++)
        if (doc->nodes[v].parent < 0)
            gp_keys_remove(&doc->nodes[v].keys, GP_KEY_LENGTH);
    GP_EACH (constraint, doc->constraints, doc->constraint_count)
        constraint->removed = !constraint->is_fix;
    free(children);
    gp_doc_outdate(doc);
    return gp_doc_index(doc, diag);
}

bool gp_clade_find(const gp_doc *doc, char *const *names, int count, int *root, gp_diag *diag)
{
    bool *named = GP_NEW(bool, doc->node_count);
    bool ok = gp_lookup_names(doc, (const char *const *)names, count, named, diag);
    *root = -1;
    for (int v = 0; v < doc->node_count; v++)
        if (named[v])
            *root = *root < 0 ? v : gp_common_ancestor(doc, *root, v);
    free(named);
    return ok;
}

/* Counts a pin's positions within the clade; false if the clade as it stands is not within it. */
static bool move_pin(const gp_doc *doc, const gp_node *clade, gp_constraint *pin)
{
    int shift = clade->first_leaf, last = clade->leaf_count - 1;
    if (pin->from == 0)
        shift = 0;
    else if (pin->to >= doc->leaf_count - 1)
        shift = doc->leaf_count - clade->leaf_count;
    pin->from = GP_MAX(pin->from - shift, 0);
    pin->to = GP_MIN(pin->to - shift, last);
    return pin->to - pin->from + 1 >= doc->nodes[pin->node].leaf_count;
}

bool gp_clade_keep(gp_doc *doc, int root, gp_diag *diag)
{
    if (root == 0)
        return true;
    const gp_node *clade = &doc->nodes[root];
    for (int c = 0; c < doc->constraint_count; c++) {
        gp_constraint *pin = &doc->constraints[c];
        bool is_inside = pin->node > root && pin->node < clade->end;
        pin->removed = !pin->is_fix && !(is_inside && move_pin(doc, clade, pin));
        if (pin->removed && is_inside)
            gp_warn(diag, gp_doc_where(doc, pin->line),
                    "the pin on '%s' lies outside the clade and is dropped; pin after gp-clade",
                    doc->nodes[pin->node].id);
    }
    reroot(doc, root);
    gp_doc_outdate(doc);
    if (!gp_doc_index(doc, diag))
        return false;
    gp_summary_update(doc);
    return true;
}
