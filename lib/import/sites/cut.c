/* Lets a row for an inner node stand for its clade. */
#include <stdlib.h>

#include "import/sites/private.h"

/* Where no table has coordinates, any row may name a place. */
static bool is_located(const gp_links *links, int path)
{
    bool has_columns = false;
    for (int i = 0; i < links->link_count; i++) {
        const gp_columns *columns = &links->links[i].columns;
        const gp_row *row = gp_path_row(links, path, i);
        has_columns |= gp_has_coordinates(columns);
        if (!gp_is_missing(gp_cell(row, columns->axis[GP_X])) || *gp_cell(row, columns->rings))
            return true;
    }
    return !has_columns;
}

/* Parents come before their children. */
static void cut(gp_doc *doc, gp_links *links, gp_diag *diag)
{
    bool *located = GP_NEW(bool, links->leaves.count);
    for (int path = 0; path < links->paths.count; path++)
        located[gp_path_name(links, path)] |= is_located(links, path);
    int cuts = 0, lost = 0;
    GP_EACH (node, doc->nodes, doc->node_count) {
        const gp_node *parent = node->parent < 0 ? NULL : &doc->nodes[node->parent];
        bool is_named = node->is_leaf || gp_keys_get(&node->keys, GP_KEY_LABEL);
        int name =
            is_named ? gp_name_set_find(&links->leaves, GP_RULE_EXACT, gp_node_label(node)) : -1;
        bool has_site = name >= 0 && located[name];
        node->removed = parent && (parent->removed || parent->is_leaf);
        lost += has_site && node->removed;
        if (has_site && !node->removed && !node->is_leaf) {
            node->is_leaf = true;
            if (gp_text_is(gp_node_label(node), node->id))
                gp_keys_remove(&node->keys, GP_KEY_LABEL);
            cuts++;
        }
    }
    gp_explain(diag, doc->where.file, "cut: %d inner nodes become leaves", cuts);
    if (lost > 0)
        gp_warn(diag, doc->where,
                "located nodes below other located nodes are cut off (%d of them); remove the rows "
                "of the higher ones to keep them",
                lost);
    free(located);
}

bool gp_cut_at_sites(gp_doc *doc, gp_site_files *files, gp_diag *diag)
{
    gp_links links = {0};
    gp_name_set_add_nodes(&links.leaves, doc, true);
    gp_name_set_add_nodes(&links.leaves, doc, false);
    /* The tables are joined again to the new leaves, and what there is to say is said then. */
    gp_diag quiet = {0};
    bool ok =
        gp_links_build(&links, files->tables, files->table_count, doc, &files->options, &quiet);
    if (ok)
        cut(doc, &links, diag);
    else
        gp_diag_adopt(diag, &quiet);
    gp_diag_free(&quiet);
    gp_links_free(&links);
    return ok && gp_doc_index(doc, diag);
}
