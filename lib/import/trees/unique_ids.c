/* Gives every node of a raw document a unique id. */
#include "import/trees/tree_file.h"

#include <stdlib.h>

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
