/* Joined tables, and the leaves' annotations, as the placements of one document. */
#include <stdlib.h>

#include "base/fields.h"
#include "import/sites/private.h"

/* For each node its place among the links' leaves, or -1. The caller frees the list. */
static int *find_leaf_names(gp_links *links, const gp_doc *doc)
{
    int *name_of = GP_NEW(int, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        name_of[v] = doc->nodes[v].is_leaf ? gp_name_set_find(&links->leaves, GP_RULE_EXACT,
                                                              gp_node_label(&doc->nodes[v]))
                                           : -1;
    return name_of;
}

bool gp_links_fit(gp_links *links, const gp_doc *doc)
{
    bool *seen = GP_NEW(bool, links->leaves.count);
    int *name_of = find_leaf_names(links, doc), distinct = 0, unknown = 0;
    for (int v = 0; v < doc->node_count; v++)
        if (name_of[v] >= 0) {
            distinct += !seen[name_of[v]];
            seen[name_of[v]] = true;
        } else {
            unknown += doc->nodes[v].is_leaf && *gp_node_label(&doc->nodes[v]);
        }
    free(seen);
    free(name_of);
    return unknown == 0 && distinct > 0 && distinct == links->leaves.count;
}

static void warn_of_namesakes(const gp_links *links, const gp_doc *doc, gp_chains leaves,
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
        if (!gp_has_spot(&join->items[i]) && gp_path_row(links, join->items[i].path, link))
            gp_join_add(&own, i, gp_path_row(links, join->items[i].path, link));
    gp_spot_reader own_reader = gp_spot_reader_for(reader->options, reader->arena, reader->diag);
    bool ok = gp_join_read(&own, &own_reader);
    GP_EACH_PLACEMENT (&own, p) /* whose node is its place in the join */
        gp_placement_take_site(&join->items[p->node], p);
    join->columns.decimal_commas |= own.columns.decimal_commas;
    free(own.items);
    return ok;
}

static bool read_spots(const gp_links *links, gp_spot_reader *reader, gp_join *join)
{
    if (links->link_count == 1)
        return !gp_has_coordinates(&join->columns) || gp_join_read(join, reader);
    for (int link = 0; link < links->link_count; link++)
        if (gp_has_coordinates(&links->links[link].columns) &&
            !read_link(links, link, reader, join))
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
    int *name_of = find_leaf_names(links, doc);
    gp_chains leaves = gp_chain_by_name(name_of, doc->node_count, links->leaves.count);
    GP_RESERVE(join->items, join->capacity, links->paths.count);
    for (int path = 0; path < links->paths.count; path++)
        for (int v = leaves.first[gp_path_name(links, path)]; v >= 0 && join->count <= GP_MAX_SITES;
             v = leaves.next[v]) {
            gp_join_add(join, v, only ? gp_path_row(links, path, 0) : &links->merged.rows[path]);
            join->items[join->count - 1].path = path;
        }
    warn_of_namesakes(links, doc, leaves, reader->diag);
    free(name_of);
    free(leaves.first);
    free(leaves.next);
    return gp_check_site_count(join->count, join->table->where, reader->diag) &&
           (join->count == 0 || read_spots(links, reader, join));
}

static int column_for(gp_table *table, gp_names *columns, const char *name)
{
    if (gp_text_is(name, GP_KEY_LENGTH) || gp_text_is(name, GP_KEY_LABEL))
        return -1;
    int *column = gp_names_enter(columns, name);
    if (*column < 0 && table->column_count < GP_MAX_COLUMNS)
        *column = gp_table_add_column(table, name);
    return *column;
}

void gp_tips_tabulate(const gp_doc *doc, gp_table *table, gp_join *join)
{
    gp_names columns = {0};
    *table = (gp_table){.where = doc->where, .has_header = true, .holds_annotations = true};
    *join = gp_join_of(doc, table);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        if (!node->is_leaf)
            continue;
        int width = 0;
        GP_EACH (key, node->keys.items, node->keys.count) {
            int column = column_for(table, &columns, key->name);
            width = GP_MAX(width, column + 1);
        }
        gp_row *row = gp_table_add_row(table, width, node->line);
        GP_EACH (key, node->keys.items, node->keys.count) {
            int column = gp_names_find(&columns, key->name);
            if (column >= 0)
                row->cells[column] = key->value;
        }
        gp_join_add(join, v, NULL);
    }
    for (int i = 0; i < join->count; i++)
        join->items[i].row = &table->rows[i];
    gp_names_free(&columns);
}

void gp_tips_expand_lists(gp_table *table, gp_join *join)
{
    int x = join->columns.axis[GP_X], y = join->columns.axis[GP_Y];
    for (int i = 0, leaves = join->count; x != y && i < leaves; i++) {
        const gp_row *row = join->items[i].row;
        if (*gp_cell(row, x) != '{' || *gp_cell(row, y) != '{')
            continue;
        int x_count, y_count;
        const char **xs = gp_list_items(gp_cell(row, x), GP_PLAIN_ITEMS, &x_count, &table->arena);
        const char **ys = gp_list_items(gp_cell(row, y), GP_PLAIN_ITEMS, &y_count, &table->arena);
        for (int n = 0; n < GP_MIN(x_count, y_count); n++) {
            gp_row *site = gp_arena_alloc(&table->arena, 1, sizeof *site);
            *site = *row;
            site->cells = gp_arena_alloc(&table->arena, (size_t)row->count, sizeof *site->cells);
            site->cells[x] = xs[n];
            site->cells[y] = ys[n];
            if (n == 0)
                join->items[i].row = site;
            else
                gp_join_add(join, join->items[i].node, site);
        }
    }
}
