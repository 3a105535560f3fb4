#include "import/tables/tips.h"

#include "base/fields.h"
#include "base/names.h"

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
    *join = (gp_join){.doc = doc, .table = table, .id = -1, .columns = GP_NO_COLUMNS};
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        if (!node->is_leaf)
            continue;
        int width = 0;
        for (int k = 0; k < node->keys.count; k++) {
            int column = column_for(table, &columns, node->keys.items[k].name);
            width = GP_MAX(width, column + 1);
        }
        gp_row *row = gp_table_add_row(table, width, node->line);
        for (int k = 0; k < node->keys.count; k++) {
            int column = gp_names_find(&columns, node->keys.items[k].name);
            if (column >= 0)
                row->cells[column] = node->keys.items[k].value;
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
