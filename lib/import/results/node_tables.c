/* Rows about inner nodes. */
#include <stdlib.h>
#include <string.h>

#include "import/results/results.h"

enum { KEY_COLUMNS = 3 }; /* the nodes' names are sought in the first so many */

/* The inner nodes, by their ids and by ape's numbers: from after the leaves on, in the order of the
 * file. */
typedef struct {
    gp_names named, numbered, leaves;
    int count;
    gp_arena arena;
} inner_nodes;

static inner_nodes list_inner_nodes(const gp_doc *doc)
{
    inner_nodes inner = {0};
    for (int v = 0; v < doc->node_count; v++)
        if (doc->nodes[v].is_leaf)
            *gp_names_enter(&inner.leaves, doc->nodes[v].id) = v;
    for (int v = 0; v < doc->node_count; v++)
        if (!doc->nodes[v].is_leaf) {
            *gp_names_enter(&inner.named, doc->nodes[v].id) = v;
            *gp_names_enter(
                &inner.numbered,
                gp_arena_format(&inner.arena, "%d", (int)inner.leaves.count + ++inner.count)) = v;
        }
    return inner;
}

static int node_of(const inner_nodes *inner, const gp_node_table *t, const gp_row *row)
{
    const char *cell = gp_cell(row, t->key);
    return gp_names_find(&inner->leaves, cell) >= 0
               ? -1
               : gp_names_find(t->is_numbered ? &inner->numbered : &inner->named, cell);
}

/* Numbers count only in a table with a row for each inner node and no other. Names count if they
 * are those of half the inner nodes, or if all rows have one. */
static bool find_key(const inner_nodes *inner, const gp_table *table, gp_node_table *t)
{
    for (int attempt = 0; table->has_header && attempt <= KEY_COLUMNS; attempt++) {
        int found = 0, rows = 0, names_leaf = 0;
        *t = (gp_node_table){.key = attempt % KEY_COLUMNS, .is_numbered = attempt == KEY_COLUMNS};
        if (t->is_numbered && table->row_count != inner->count)
            return false;
        GP_EACH_DATA_ROW (table, row) {
            rows++;
            if (node_of(inner, t, row) < 0)
                continue;
            found++;
            for (int c = 0; c < row->count; c++)
                names_leaf += !gp_is_number(gp_cell(row, c)) &&
                              gp_names_find(&inner->leaves, gp_cell(row, c)) >= 0;
        }
        /* A row with a leaf's name is a sample's, and the node is its clade. */
        bool is_enough = found == rows || (!t->is_numbered && 2 * found >= inner->count);
        if (found > 0 && is_enough && names_leaf == 0)
            return true;
    }
    return false;
}

/* Returns whether the table has rows left. */
static bool move_rows(const inner_nodes *inner, gp_table *table, gp_node_table *t)
{
    gp_table *own = &t->table;
    int kept = 0, used = 0;
    *own = (gp_table){.where = table->where, .delimiter = table->delimiter, .has_header = true};
    for (int c = 0; c < table->column_count; c++)
        gp_table_add_column(own, table->names[c]);
    GP_EACH_ROW (table, row) {
        if (row->is_comment || node_of(inner, t, row) < 0) {
            used += !row->is_comment;
            table->rows[kept++] = *row;
            continue;
        }
        const char **cells = gp_table_add_row(own, row->count, row->line)->cells;
        for (int c = 0; c < row->count; c++) {
            const char *cell = gp_arena_copy(&own->arena, gp_cell(row, c));
            cells[c] = table->delimiter == ',' ? cell : gp_with_decimal_point(cell, &own->arena);
        }
    }
    table->row_count = kept;
    return used > 0;
}

void gp_drop_site_table(gp_site_files *files, int index)
{
    gp_table_free(&files->tables[index]);
    memmove(&files->tables[index], &files->tables[index + 1],
            (size_t)(--files->table_count - index) * sizeof(gp_table));
}

static bool split_tables(const inner_nodes *inner, gp_site_files *files, gp_diag *diag)
{
    for (int i = 0; i < files->table_count; i++) {
        gp_node_table *t = &files->node_tables[files->node_table_count];
        if (!find_key(inner, &files->tables[i], t))
            continue;
        files->node_table_count++;
        if (!move_rows(inner, &files->tables[i], t))
            gp_drop_site_table(files, i--);
        gp_explain(diag, t->table.where.file, "inner nodes: %d rows, by the column '%s'",
                   t->table.row_count, gp_column_title(&t->table, t->key));
        if (t->is_numbered &&
            !gp_guess(diag, t->table.where,
                      "the rows are taken for the inner nodes as R's ape numbers them in this tree "
                      "file; if the tree was rooted or reordered in R, write it with write.tree "
                      "after makeNodeLabel, and name the rows so"))
            return false;
    }
    return true;
}

/* Several rows for a node, as PastML writes for equally likely states, give "A+B", as BEAST does.
 */
static void add_cell(gp_doc *doc, gp_node *node, const char *key, const char *cell, bool repeats)
{
    const char *before = gp_keys_get(&node->keys, key);
    bool is_joined = repeats && before && !gp_text_is(before, cell);
    gp_keys_set(&node->keys, &doc->arena, key,
                is_joined ? gp_arena_format(&doc->arena, "%s+%s", before, cell)
                          : gp_arena_copy(&doc->arena, cell));
}

static bool annotate(gp_doc *doc, const inner_nodes *inner, const gp_node_table *t,
                     const gp_import_options *options, gp_diag *diag)
{
    const gp_table *table = &t->table;
    gp_columns columns = GP_NO_COLUMNS;
    /* The options may name the columns of another table. */
    bool has_spots = gp_columns_find(table, t->key, options, GP_CLUE_KNOWN, &columns, GP_SILENT) &&
                     gp_has_coordinates(&columns);
    bool ok = true;
    gp_spot_reader reader = gp_spot_reader_for(options, &doc->arena, diag);
    if (has_spots)
        gp_columns_prepare(table, &columns, &reader);
    bool *has_row = GP_NEW(bool, doc->node_count);
    for (const gp_row *row = table->rows; ok && row < table->rows + table->row_count; row++) {
        int v = node_of(inner, t, row);
        if (v < 0)
            continue;
        for (int c = 0; c < table->column_count; c++) {
            bool is_data = c != t->key && !(has_spots && gp_columns_role(&columns, c));
            if (!is_data || !*table->names[c] || gp_is_missing(gp_cell(row, c)))
                continue;
            const char *key = gp_key_name(&doc->arena, gp_arena_copy(&doc->arena, table->names[c]));
            bool is_reserved = gp_word_index(GP_BRANCH_AND_NAME_KEYS, key) >= 0;
            add_cell(doc, &doc->nodes[v], is_reserved ? gp_numbered_name(&doc->arena, key, 2) : key,
                     gp_cell(row, c), has_row[v]);
        }
        has_row[v] = true;
        gp_spot spot = {0};
        ok = !has_spots || gp_columns_read(table, &columns, row, &reader, &spot);
        if (ok && spot.text[GP_X]) {
            add_cell(doc, &doc->nodes[v], options->planar ? GP_KEY_PLANAR_Y : GP_KEY_LAT,
                     spot.text[GP_Y], false);
            add_cell(doc, &doc->nodes[v], options->planar ? GP_KEY_PLANAR_X : GP_KEY_LON,
                     spot.text[GP_X], false);
        }
    }
    free(has_row);
    return ok;
}

bool gp_annotate_ancestors(gp_doc *doc, gp_site_files *files, gp_diag *diag)
{
    if (files->node_table_count == 0 && (files->has_read_a_tree || files->table_count == 0))
        return true;
    inner_nodes inner = list_inner_nodes(doc);
    bool ok = files->has_read_a_tree || split_tables(&inner, files, diag);
    for (int i = 0; ok && i < files->node_table_count; i++)
        ok = annotate(doc, &inner, &files->node_tables[i], &files->options, diag);
    gp_names_free(&inner.named);
    gp_names_free(&inner.numbered);
    gp_names_free(&inner.leaves);
    gp_arena_free(&inner.arena);
    return ok;
}
