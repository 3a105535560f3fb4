#include "solve/cost_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/lines.h"

static const double MOST_COST = 1e15;

typedef struct {
    int position;
    long line;
    double cost;
} entry;

struct gp_cost_row {
    const char *name;
    entry *entries; /* by position, once all are read */
    int count, capacity;
};

/* Cuts the last field off the line; NULL if there is only one. */
static char *cut_field(char *line, const char *separators)
{
    char *field = line + strlen(line);
    while (field > line && !strchr(separators, field[-1]))
        field--;
    char *end = field;
    while (end > line && strchr(separators, end[-1]))
        end--;
    if (end == line)
        return NULL;
    *end = '\0';
    return field + strspn(field, " ");
}

static void add_entry(gp_cost_table *table, const char *name, entry item)
{
    int index = gp_names_find(&table->names, name);
    if (index < 0) {
        index = table->row_count++;
        GP_RESERVE(table->rows, table->row_capacity, table->row_count);
        table->rows[index] = (struct gp_cost_row){.name = gp_arena_copy(&table->arena, name)};
        *gp_names_enter(&table->names, table->rows[index].name) = index;
    }
    struct gp_cost_row *row = &table->rows[index];
    GP_RESERVE(row->entries, row->capacity, row->count + 1);
    row->entries[row->count++] = item;
}

static bool take_line(void *context, char *line, gp_where where, gp_diag *diag)
{
    gp_cost_table *table = context;
    const char *separators = strchr(line, '\t') ? "\t" : ", ";
    char *cost_text = cut_field(line, separators), *position_text = cut_field(line, separators);
    int64_t position = 0;
    double cost = 0;
    bool has_position = position_text && gp_parse_integer(position_text, &position);
    bool has_cost = cost_text && gp_parse_real(cost_text, &cost);
    bool is_header = table->row_count == 0 && position_text && !has_position && !has_cost;
    if (is_header || (line[0] == '#' && !(has_position && has_cost)))
        return true;
    if (!position_text)
        return gp_fail(diag, where, "the line has too few fields; write leaf, position and cost");
    if (!has_position || position < 1 || position > GP_MAX_LEAVES)
        return gp_fail(diag, where, "'%s' is not a position; count them from 1", position_text);
    if (!has_cost || fabs(cost) > MOST_COST)
        return gp_fail(diag, where, "'%s' is not a cost; give a number within 1e15", cost_text);
    add_entry(table, line, (entry){(int)position - 1, where.line, cost});
    return true;
}

static int compare_entries(const void *a, const void *b)
{
    const entry *x = a, *y = b;
    return x->position != y->position ? x->position - y->position
                                      : (x->line > y->line) - (x->line < y->line);
}

static bool sort_row(const char *path, struct gp_cost_row *row, gp_diag *diag)
{
    qsort(row->entries, (size_t)row->count, sizeof(entry), compare_entries);
    for (const entry *e = row->entries + 1; e < row->entries + row->count; e++)
        if (e->position == e[-1].position && e->cost != e[-1].cost)
            return gp_fail(diag, (gp_where){path, e->line},
                           "'%s' has another cost for position %d on line %ld; keep one of them",
                           row->name, e->position + 1, e[-1].line);
    return true;
}

bool gp_cost_table_read(gp_cost_table *table, const char *path, gp_diag *diag)
{
    table->path = path;
    if (!gp_each_line(path, take_line, table, diag))
        return false;
    for (int i = 0; i < table->row_count; i++)
        if (!sort_row(path, &table->rows[i], diag))
            return false;
    return table->row_count > 0 ||
           gp_fail(diag, (gp_where){path, 0},
                   "the table has no costs; write lines of leaf, position and cost");
}

static void fill_costs(const void *context, int leaf, int first, int count, double *costs)
{
    const gp_cost_table *table = context;
    for (int i = 0; i < count; i++)
        costs[i] = 0;
    if (table->row_of_leaf[leaf] < 0)
        return;
    const struct gp_cost_row *row = &table->rows[table->row_of_leaf[leaf]];
    int low = 0;
    for (int high = row->count; low < high;) {
        int middle = (low + high) / 2;
        if (row->entries[middle].position < first)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < row->count && row->entries[low].position < first + count; low++)
        costs[row->entries[low].position - first] = row->entries[low].cost;
}

/* A table made from a stream has the ids as the stream escapes them. */
static int find_row(const gp_cost_table *table, const char *id)
{
    static const char special[] = "\t\n\r\\", letters[] = "tnr\\";
    gp_buffer escaped = {0};
    for (const char *c = id; *c; c++) {
        const char *found = strchr(special, *c);
        if (found)
            gp_buffer_format(&escaped, "\\%c", letters[found - special]);
        else
            gp_buffer_add_char(&escaped, *c);
    }
    int index = gp_names_find(&table->names, gp_buffer_text(&escaped));
    gp_buffer_free(&escaped);
    return index >= 0 ? index : gp_names_find(&table->names, id);
}

static bool check_row(const gp_cost_table *table, int index, bool used, const gp_doc *doc,
                      gp_diag *diag)
{
    const struct gp_cost_row *row = &table->rows[index];
    const entry *last = &row->entries[row->count - 1];
    if (!used)
        return gp_fail(diag, (gp_where){table->path, row->entries[0].line},
                       "the tree has no leaf '%s'; use the ids of the stream's leaf records",
                       row->name);
    return last->position < doc->leaf_count ||
           gp_fail(diag, (gp_where){table->path, last->line},
                   "position %d is beyond the tree's %d leaves; correct or remove the line",
                   last->position + 1, doc->leaf_count);
}

static void widen_limits(const struct gp_cost_row *row, gp_leaf_costs *costs)
{
    double least = 0, most = 0;
    for (int i = 0; i < row->count; i++) {
        least = fmin(least, row->entries[i].cost);
        most = fmax(most, row->entries[i].cost);
    }
    costs->least += least;
    costs->most += most;
}

bool gp_cost_table_bind(gp_cost_table *table, const gp_doc *doc, gp_leaf_costs *costs,
                        gp_diag *diag)
{
    bool *used = GP_NEW(bool, table->row_count), ok = true;
    *costs = (gp_leaf_costs){.fill = fill_costs, .context = table};
    table->row_of_leaf = gp_resize(table->row_of_leaf, (size_t)doc->leaf_count, sizeof(int));
    for (int leaf = 0; leaf < doc->leaf_count; leaf++) {
        int index = table->row_of_leaf[leaf] = find_row(table, doc->nodes[doc->leaves[leaf]].id);
        if (index >= 0) {
            used[index] = true;
            widen_limits(&table->rows[index], costs);
        }
    }
    for (int i = 0; ok && i < table->row_count; i++)
        ok = check_row(table, i, used[i], doc, diag);
    free(used);
    return ok;
}

void gp_cost_table_free(gp_cost_table *table)
{
    for (int i = 0; i < table->row_count; i++)
        free(table->rows[i].entries);
    free(table->rows);
    free(table->row_of_leaf);
    gp_names_free(&table->names);
    gp_arena_free(&table->arena);
}
