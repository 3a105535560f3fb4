#include "import/trees/tree_file.h"

#include <string.h>

#include "base/words.h"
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

static bool is_reserved(const char *name)
{
    return gp_word_index(GP_BRANCH_AND_NAME_KEYS, name) >= 0;
}

bool gp_tree_add_key(gp_doc *doc, int node, const char *name, const char *value, gp_diag *diag)
{
    gp_keys *keys = &doc->nodes[node].keys;
    if (keys->count >= GP_MAX_KEYS)
        return gp_fail(diag, gp_doc_where(doc, doc->nodes[node].line),
                       "a node passes the limit of %d annotations; remove some", GP_MAX_KEYS);
    const char *base = gp_key_name(&doc->arena, name), *unused = base;
    const char *old = is_reserved(base) ? NULL : gp_keys_get(keys, base);
    if (gp_text_is(old, value))
        return true;
    if (old || is_reserved(base))
        unused = gp_numbered_name(&doc->arena, base, 2);
    for (int n = keys->count; unused != base && gp_keys_get(keys, unused); n++)
        unused = gp_numbered_name(&doc->arena, base, n + 2);
    gp_keys_append(keys, &doc->arena, unused, value);
    return true;
}
