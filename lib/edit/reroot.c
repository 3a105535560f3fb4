/* Only the path from the old root to the new one changes. Each branch on it turns round, and so its
 * keys pass from the node that was below it to the node that was above. */
#include "edit/reroot.h"

#include <stdlib.h>

#include "base/words.h"
#include "edit/branches.h"
#include "edit/lookup.h"
#include "model/order.h"
#include "model/support.h"
#include "model/timeline.h"

int gp_first_fork(const gp_doc *doc)
{
    int v = 0;
    while (doc->nodes[v].child_count == 1)
        v++;
    return v;
}

static bool belongs_to_branch(const gp_node *node, gp_key key)
{
    if (gp_is_ordinary_leaf(node))
        return gp_text_is(key.name, GP_KEY_LENGTH);
    if (gp_text_is(key.name, GP_KEY_LABEL))
        return !node->is_leaf && gp_is_support_key(key);
    return gp_turns_with_branch(gp_meaning_of(key.name).subject);
}

/* Takes the keys of its branch from a node, and returns them. */
static gp_keys take_branch(gp_doc *doc, gp_node *node)
{
    gp_keys branch = {0};
    int kept = 0;
    for (int k = 0; k < node->keys.count; k++) {
        gp_key key = node->keys.items[k];
        if (belongs_to_branch(node, key))
            gp_keys_append(&branch, &doc->arena, key.name, key.value);
        else
            node->keys.items[kept++] = key;
    }
    node->keys.count = kept;
    return branch;
}

/* A branch that is cut or joined loses keys such as the interval of its length. */
static void give_branch(gp_doc *doc, gp_node *node, const gp_keys *branch, bool is_intact)
{
    for (int k = 0; k < branch->count; k++) {
        gp_key key = branch->items[k];
        if (is_intact || !gp_is_statistic_of_length(key))
            gp_keys_set(&node->keys, &doc->arena, key.name, key.value);
    }
}

/* What becomes of a key that inner nodes have. */
enum { STAYS, GOES, STAYS_ON_LEAVES };

static int fate_of(const gp_doc *doc, const char *name)
{
    gp_key_meaning meaning = gp_meaning_of(name);
    if (!gp_is_time_of_nodes(doc, meaning))
        return STAYS;
    return meaning.subject == GP_OF_DATE ? STAYS_ON_LEAVES : GOES;
}

/* Heights and inner dates were reckoned from the old root. A leaf keeps the date of its sample,
 * and any key that no inner node has, which is the user's. */
static void drop_times(gp_doc *doc, gp_diag *diag)
{
    gp_names fates = {0};
    bool drops_any = false;
    GP_EACH (node, doc->nodes, doc->node_count)
        for (int k = 0; !node->is_leaf && k < node->keys.count; k++) {
            int *fate = gp_names_enter(&fates, node->keys.items[k].name);
            *fate = *fate < 0 ? fate_of(doc, node->keys.items[k].name) : *fate;
            drops_any |= *fate != STAYS;
        }
    GP_EACH (node, doc->nodes, doc->node_count) {
        int kept = 0;
        for (int k = 0; k < node->keys.count; k++) {
            int fate = gp_names_find(&fates, node->keys.items[k].name);
            if (fate <= STAYS || (fate == STAYS_ON_LEAVES && gp_is_ordinary_leaf(node)))
                node->keys.items[kept++] = node->keys.items[k];
        }
        node->keys.count = kept;
    }
    if (drops_any)
        gp_warn(diag, doc->where,
                "the nodes' dates and heights do not hold for the new root, and are dropped; root "
                "a tree before dating it");
    gp_names_free(&fates);
}

/* The nodes from `lowest` up get other leaves and children, and so lose their names and their
 * constraints. The name of the whole tree is returned, or NULL. */
static const char *drop_along_path(gp_doc *doc, int lowest, gp_diag *diag)
{
    const char *whole = NULL;
    gp_listing names = {0};
    for (int v = lowest; v >= 0; v = doc->nodes[v].parent) {
        gp_node *node = &doc->nodes[v];
        if (!gp_clade_name(&doc->arena, node))
            continue;
        if (node->leaf_count == doc->leaf_count)
            whole = gp_node_label(node);
        else
            gp_listing_add(&names, gp_node_label(node));
        gp_keys_remove(&node->keys, GP_KEY_LABEL);
    }
    if (names.count > 0)
        gp_warn(diag, doc->where, "the new root breaks up %s %s, whose %s dropped",
                names.count == 1 ? "the clade" : "the clades", names.text.data,
                names.count == 1 ? "label is" : "labels are");
    gp_buffer_free(&names.text);
    return whole;
}

static void drop_constraint(const gp_doc *doc, gp_constraint *constraint, gp_diag *diag)
{
    constraint->removed = true;
    gp_warn(diag, gp_doc_where(doc, constraint->line),
            "the %s on '%s' does not fit the new root and is dropped; pin after gp-root",
            constraint->is_fix ? "fix" : "pin", doc->nodes[constraint->node].id);
}

static void drop_constraints_above(gp_doc *doc, int lowest, gp_diag *diag)
{
    for (int c = 0; c < doc->constraint_count; c++)
        if (gp_is_within(doc, lowest, doc->constraints[c].node))
            drop_constraint(doc, &doc->constraints[c], diag);
}

/* The pins that the new order meets can all hold together; others might not. */
static void drop_unmet_pins(gp_doc *doc, gp_diag *diag)
{
    for (int c = 0; c < doc->constraint_count; c++) {
        gp_constraint *pin = &doc->constraints[c];
        const gp_node *node = &doc->nodes[pin->node];
        bool is_met =
            node->first_leaf >= pin->from && node->first_leaf + node->leaf_count - 1 <= pin->to;
        if (!pin->is_fix && !is_met)
            drop_constraint(doc, pin, diag);
    }
}

static int add_root(gp_doc *doc)
{
    const char *id = "root";
    for (int number = 2; gp_doc_find(doc, id) >= 0; number++)
        id = gp_arena_format(&doc->arena, "root%d", number);
    return gp_doc_add_node(doc, id, -1, false);
}

/* Hangs the node from a new root, and leaves in `branch` the part of its branch above that. Both
 * parts divide the leaves alike, so both have its support. */
static int cut_branch(gp_doc *doc, gp_root_position position, gp_keys *branch)
{
    int root = add_root(doc);
    gp_node *node = &doc->nodes[position.node], upper = {0};
    give_branch(doc, node, branch, false);
    give_branch(doc, &upper, branch, false);
    double length;
    if (gp_keys_get_real(branch, GP_KEY_LENGTH, &length)) {
        gp_set_measure(doc, &node->keys, GP_KEY_LENGTH, position.rise);
        gp_set_measure(doc, &upper.keys, GP_KEY_LENGTH, length - position.rise);
    }
    node->parent = root;
    *branch = upper.keys;
    return root;
}

/* An old root with two children has one left, and their two branches are one. */
static void join_over(gp_doc *doc, gp_node *old_root, gp_node *child)
{
    bool has_support = gp_support_text(child, &(gp_number_text){0});
    gp_keys own = take_branch(doc, child), other = take_branch(doc, old_root);
    if (!has_support && !gp_is_ordinary_leaf(child))
        give_branch(doc, child, &other, false);
    gp_keys_remove(&child->keys, GP_KEY_LENGTH);
    give_branch(doc, child, &own, false);
    gp_branch_extend(doc, child, &(gp_node){.keys = other});
    child->parent = old_root->parent;
}

/* Returns the new root. Nodes that are left without leaves go at the next indexing. */
static int turn_path(gp_doc *doc, gp_root_position position, int fork)
{
    int came_from = position.node, next = doc->nodes[came_from].parent;
    gp_keys branch = take_branch(doc, &doc->nodes[came_from]);
    int root = position.is_at_node ? came_from : cut_branch(doc, position, &branch);
    doc->nodes[root].parent = -1;
    for (int parent = root; next >= 0;) {
        int v = next;
        gp_node *node = &doc->nodes[v];
        gp_keys own = take_branch(doc, node);
        give_branch(doc, node, &branch, true);
        branch = own;
        next = node->parent;
        node->parent = parent;
        if (v == fork && node->child_count == 2) {
            int other = came_from == v + 1 ? doc->nodes[v + 1].end : v + 1;
            join_over(doc, node, &doc->nodes[other]);
        }
        parent = came_from = v;
    }
    return root;
}

static void swap_sides(gp_doc *doc)
{
    int *position = gp_order_present(doc), first = doc->nodes[1].leaf_count;
    for (int i = 0; i < doc->leaf_count; i++)
        position[i] = i < first ? i + doc->leaf_count - first : i - first;
    gp_doc_reorder(doc, position);
    free(position);
}

bool gp_reroot(gp_doc *doc, gp_root_position position, gp_diag *diag)
{
    const char *id = doc->nodes[position.node].id;
    int lowest = position.is_at_node ? position.node : doc->nodes[position.node].parent;
    drop_times(doc, diag);
    const char *name = drop_along_path(doc, lowest, diag);
    drop_constraints_above(doc, lowest, diag);
    int root = turn_path(doc, position, gp_first_fork(doc));
    if (name)
        gp_keys_set(&doc->nodes[root].keys, &doc->arena, GP_KEY_LABEL, name);
    doc->result_count = 0;
    if (!gp_doc_index(doc, diag))
        return false;
    if (!position.is_at_node && gp_text_is(doc->nodes[1].id, id) != position.node_first)
        swap_sides(doc);
    drop_unmet_pins(doc, diag);
    return gp_doc_index(doc, diag);
}
