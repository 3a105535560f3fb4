/* Places that only ancestors have. */
#include <stdlib.h>

#include "edit/lookup.h"
#include "import/results/results.h"
#include "model/samples.h"

/* A placement for each value that only ancestors have. */
static void list_unsampled(const gp_doc *doc, const char *key, gp_names *rows, gp_table *table,
                           gp_join *join)
{
    gp_names sampled = {0};
    for (int s = 0; s < doc->marker_count; s++) {
        const char *value = gp_sample_value(doc, &doc->sites[s], key);
        if (value)
            *gp_names_enter(&sampled, value) = 0;
    }
    gp_table_add_column(table, key);
    for (int v = 0; sampled.count > 0 && v < doc->node_count; v++) {
        const char *value = doc->nodes[v].is_leaf ? NULL : gp_value_in(&doc->nodes[v].keys, key);
        if (value && gp_names_find(&sampled, value) < 0 && gp_names_find(rows, value) < 0) {
            *gp_names_enter(rows, value) = table->row_count;
            gp_table_add_row(table, 1, doc->nodes[v].line)->cells[0] = value;
        }
    }
    for (int i = 0; i < table->row_count; i++)
        gp_join_add(join, doc->leaves[0], &table->rows[i]);
    gp_names_free(&sampled);
}

/* A doubtful name gets no place; the figure then says that its routes are missing. */
static void place_by_key(gp_doc *doc, const char *key, const gp_places *list, gp_site_files *files,
                         gp_diag *diag)
{
    gp_table table = {.where = doc->where, .has_header = true};
    gp_join join = gp_join_of(doc, &table);
    gp_names rows = {0};
    gp_place_search search = gp_search_in(list, files, doc, GP_SILENT);
    search.options.place_column = key;
    search.options.place_field = NULL;
    list_unsampled(doc, key, &rows, &table, &join);
    if (join.count > 0)
        gp_locate_by_name(&search, &join, &(gp_join){0});
    const char *y_key = gp_arena_format(&doc->arena, "%s" GP_KEY_END_LAT, key),
               *x_key = gp_arena_format(&doc->arena, "%s" GP_KEY_END_LON, key);
    GP_EACH (node, doc->nodes, doc->node_count) {
        const char *value = node->is_leaf || join.count == 0 ? NULL : gp_value_in(&node->keys, key);
        int row = value ? gp_names_find(&rows, value) : -1;
        if (row >= 0 && gp_has_spot(&join.items[row]) && !join.items[row].doubts) {
            gp_keys_set(&node->keys, &doc->arena, y_key, join.items[row].spot.text[GP_Y]);
            gp_keys_set(&node->keys, &doc->arena, x_key, join.items[row].spot.text[GP_X]);
        }
    }
    GP_EACH_PLACEMENT (&join, p)
        if (gp_placement_place(p) && !p->doubts)
            gp_note(diag, doc->where, "the ancestors' place '%s' is taken for %s",
                    gp_cell(p->row, 0), p->from->place_entry);
    free(join.items);
    gp_names_free(&rows);
    gp_table_free(&table);
}

void gp_place_ancestors(gp_doc *doc, const gp_tree_file *file, gp_site_files *files, gp_diag *diag)
{
    const gp_places *list = files->options.has_place_list ? &files->places
                            : files->table_places.table   ? &files->table_places
                            : file->places.table          ? &file->places
                                                          : NULL;
    bool are_named = doc->marker_count > 0 && gp_keys_get(&doc->sites[0].keys, GP_KEY_PLACE_ENTRY);
    for (int i = 0, count = doc->nodes[0].keys.count; doc->marker_count > 0 && i < count; i++) {
        gp_key key = doc->nodes[0].keys.items[i];
        bool may_be_places =
            list || are_named || gp_is_country_heading(key.name) || gp_is_place_heading(key.name);
        if (may_be_places && gp_meaning_of(key.name).subject == GP_OF_NODE && *key.value != '{' &&
            !gp_is_number(key.value))
            place_by_key(doc, key.name, list, files, diag);
    }
}
