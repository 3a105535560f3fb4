#include "import/sites/placements.h"

#include <stdlib.h>

#include "base/words.h"

static bool is_named_leaf(const gp_node *node)
{
    return node->is_leaf && *gp_node_label(node);
}

void gp_links_add_leaves(gp_links *links, const gp_doc *doc)
{
    for (const gp_node *node = doc->nodes; node < doc->nodes + doc->node_count; node++)
        if (is_named_leaf(node))
            gp_name_set_add(&links->leaves, gp_node_label(node));
}

static int name_of(gp_links *links, const gp_node *node)
{
    return gp_name_set_find(&links->leaves, GP_RULE_EXACT, gp_node_label(node));
}

bool gp_links_fit(gp_links *links, const gp_doc *doc)
{
    bool *seen = GP_NEW(bool, links->leaves.count), fits = links->leaves.count > 0;
    int count = 0;
    for (const gp_node *node = doc->nodes; fits && node < doc->nodes + doc->node_count; node++) {
        if (!is_named_leaf(node))
            continue;
        int name = name_of(links, node);
        fits = name >= 0;
        if (fits && !seen[name]) {
            seen[name] = true;
            count++;
        }
    }
    free(seen);
    return fits && count == links->leaves.count;
}

/* The leaves, chained by name; -1 ends a chain. */
typedef struct {
    int *first, *next;
} namesakes;

static namesakes chain_leaves(gp_links *links, const gp_doc *doc)
{
    namesakes leaves = {GP_NEW(int, links->leaves.count), GP_NEW(int, doc->node_count)};
    for (int name = 0; name < links->leaves.count; name++)
        leaves.first[name] = -1;
    for (int v = doc->node_count - 1; v >= 0; v--)
        if (is_named_leaf(&doc->nodes[v])) {
            int name = name_of(links, &doc->nodes[v]);
            leaves.next[v] = leaves.first[name];
            leaves.first[name] = v;
        }
    return leaves;
}

static void warn_of_namesakes(const gp_links *links, const gp_doc *doc, namesakes leaves,
                              gp_diag *diag)
{
    gp_listing names = {0};
    gp_where where = doc->where;
    bool *listed = GP_NEW(bool, links->leaves.count);
    for (int path = 0; path < links->paths.count; path++) {
        int name = gp_path_name(links, path), second = leaves.next[leaves.first[name]];
        if (second < 0 || listed[name])
            continue;
        if (names.count == 0)
            where = gp_doc_where(doc, doc->nodes[second].line);
        listed[name] = true;
        gp_listing_add(&names, links->leaves.items[name]);
    }
    if (names.count > 0)
        gp_warn(diag, where,
                "%d %s twice or more in the tree, and each copy gets all rows of its name: %s; "
                "rename the leaves to tell them apart",
                names.count, names.count == 1 ? "name occurs" : "names occur",
                gp_buffer_text(&names.text));
    gp_buffer_free(&names.text);
    free(listed);
}

/* Reads one table's coordinates for the placements that still lack a spot. */
static bool read_link(const gp_links *links, int link, gp_spot_reader *reader, gp_join *join)
{
    gp_join own = {
        .doc = join->doc, .table = links->links[link].table, .columns = links->links[link].columns};
    for (int i = 0; i < join->count; i++)
        if (!join->items[i].spot.text[GP_X] && gp_path_row(links, join->items[i].path, link))
            gp_join_add(&own, i, gp_path_row(links, join->items[i].path, link));
    gp_spot_reader own_reader = gp_spot_reader_for(reader->options, reader->arena, reader->diag);
    bool ok = gp_join_read(&own, &own_reader);
    for (int i = 0; i < own.count; i++)
        gp_placement_take_site(&join->items[own.items[i].node], &own.items[i]);
    join->columns.decimal_commas |= own.columns.decimal_commas;
    free(own.items);
    return ok;
}

static bool read_spots(const gp_links *links, gp_spot_reader *reader, gp_join *join)
{
    if (links->link_count == 1)
        return join->columns.axis[GP_X] < 0 || gp_join_read(join, reader);
    for (int link = 0; link < links->link_count; link++)
        if (links->links[link].columns.axis[GP_X] >= 0 && !read_link(links, link, reader, join))
            return false;
    return true;
}

bool gp_place_paths(gp_links *links, const gp_doc *doc, gp_spot_reader *reader, gp_join *join)
{
    const gp_link *only = links->link_count == 1 ? links->links : NULL;
    *join = (gp_join){.doc = doc,
                      .table = only ? only->table : &links->merged,
                      .id = only && !only->keeps_key ? only->key : -1,
                      .columns = only ? only->columns : GP_NO_COLUMNS,
                      .copies_cells = true};
    namesakes leaves = chain_leaves(links, doc);
    GP_RESERVE(join->items, join->capacity, links->paths.count);
    for (int path = 0; path < links->paths.count; path++)
        for (int v = leaves.first[gp_path_name(links, path)]; v >= 0 && join->count <= GP_MAX_SITES;
             v = leaves.next[v]) {
            gp_join_add(join, v, only ? gp_path_row(links, path, 0) : &links->merged.rows[path]);
            join->items[join->count - 1].path = path;
        }
    warn_of_namesakes(links, doc, leaves, reader->diag);
    bool ok = join->count <= GP_MAX_SITES
                  ? join->count == 0 || read_spots(links, reader, join)
                  : gp_fail(reader->diag, join->table->where,
                            "the rows give more than the limit of %d sites; keep fewer of them",
                            GP_MAX_SITES);
    free(leaves.first);
    free(leaves.next);
    return ok;
}
