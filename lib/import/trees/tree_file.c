/* Builds a raw document, and gives its nodes unique ids. */
#include <stdlib.h>

#include "import/trees/private.h"
#include "model/support.h"

int gp_tree_add_node(gp_doc *doc, int parent, long line, gp_diag *diag)
{
    if (parent < 0 || !doc->nodes[parent].is_leaf)
        doc->leaf_count++;
    bool too_wide = doc->leaf_count > GP_MAX_LEAVES;
    if (too_wide || doc->node_count == GP_MAX_NODES) {
        gp_fail(diag, gp_doc_where(doc, line), "the tree passes the limit of %d %s; split it",
                too_wide ? GP_MAX_LEAVES : GP_MAX_NODES, too_wide ? "leaves" : "nodes");
        return -1;
    }
    if (parent >= 0)
        doc->nodes[parent].is_leaf = false;
    int node = gp_doc_add_node(doc, "", parent, true);
    doc->nodes[node].line = line;
    return node;
}

void gp_tree_set_name(gp_doc *doc, int node, const char *name)
{
    gp_node *named = &doc->nodes[node];
    gp_support_parts parts;
    if (named->is_leaf)
        named->id = gp_arena_copy(&doc->arena, name);
    else if (*name)
        gp_keys_set(&named->keys, &doc->arena,
                    gp_support_parse(name, &parts) ? GP_KEY_SUPPORT : GP_KEY_LABEL, name);
}

bool gp_tree_add_key(gp_doc *doc, int node, const char *name, const char *value, gp_diag *diag)
{
    gp_keys *keys = &doc->nodes[node].keys;
    if (keys->count >= GP_MAX_KEYS)
        return gp_fail(diag, gp_doc_where(doc, doc->nodes[node].line),
                       "a node passes the limit of %d annotations; remove some", GP_MAX_KEYS);
    const char *base = gp_key_name(&doc->arena, name), *unused = base;
    bool is_reserved = gp_word_index(GP_BRANCH_AND_NAME_KEYS, base) >= 0;
    const char *old = is_reserved ? NULL : gp_keys_get(keys, base);
    if (gp_text_is(old, value))
        return true;
    if (old || is_reserved)
        unused = gp_numbered_name(&doc->arena, base, 2);
    for (int n = keys->count; unused != base && gp_keys_get(keys, unused); n++)
        unused = gp_numbered_name(&doc->arena, base, n + 2);
    gp_keys_append(keys, &doc->arena, unused, value);
    return true;
}

/* The search for unique ids. */
typedef struct {
    gp_doc *doc;
    gp_names owners;   /* each id in use, with the first node that wants it */
    gp_names counters; /* each stem of generated ids, with its last number */
    bool *renamed;
} naming;

/* Leaves claim first: an inner node gives way to a leaf of the same name. */
static void claim_id(naming *n, int v)
{
    gp_node *node = &n->doc->nodes[v];
    const char *label = gp_keys_get(&node->keys, GP_KEY_LABEL);
    if (!*node->id && label)
        node->id = label;
    if (!*node->id || (!node->is_leaf && gp_text_is(node->id, "-"))) {
        n->renamed[v] = true;
        return;
    }
    int *owner = gp_names_enter(&n->owners, node->id);
    if (*owner < 0) {
        *owner = v;
        return;
    }
    n->renamed[v] = true;
    n->renamed[*owner] |= n->doc->nodes[*owner].is_leaf == node->is_leaf;
}

static void generate_id(naming *n, gp_node *node)
{
    gp_arena *arena = &n->doc->arena;
    const char *stem = node->is_leaf ? "leaf" : "n";
    if (node->is_leaf && *node->id)
        stem = gp_arena_format(arena, "%s_", node->id);
    if (node->is_leaf && !gp_keys_get(&node->keys, GP_KEY_LABEL))
        gp_keys_append(&node->keys, arena, GP_KEY_LABEL, node->id);
    int *counter = gp_names_enter(&n->counters, stem);
    do {
        *counter = GP_MAX(*counter, 0) + 1;
        node->id = gp_arena_format(arena, "%s%d", stem, *counter);
    } while (gp_names_find(&n->owners, node->id) >= 0);
}

static void put_first(gp_keys *keys, const char *name)
{
    for (int i = keys->count - 1; i > 0; i--)
        if (gp_text_is(keys->items[i].name, name)) {
            gp_key key = keys->items[i];
            keys->items[i] = keys->items[i - 1];
            keys->items[i - 1] = key;
        }
}

void gp_name_nodes(gp_doc *doc)
{
    naming n = {.doc = doc, .renamed = GP_NEW(bool, doc->node_count)};
    for (int v = 0; v < doc->node_count; v++)
        if (doc->nodes[v].is_leaf)
            claim_id(&n, v);
    for (int v = 0; v < doc->node_count; v++)
        if (!doc->nodes[v].is_leaf)
            claim_id(&n, v);
    for (int v = 0; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v];
        if (n.renamed[v])
            generate_id(&n, node);
        put_first(&node->keys, GP_KEY_LABEL);
        put_first(&node->keys, GP_KEY_SUPPORT_TYPE);
        put_first(&node->keys, GP_KEY_SUPPORT);
        put_first(&node->keys, GP_KEY_LENGTH);
    }
    gp_names_free(&n.owners);
    gp_names_free(&n.counters);
    free(n.renamed);
}
