#include "solve/cost_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "table/headings.h"
#include "table/split.h"

enum { ROWS_KEPT = 1024 };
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

typedef struct {
    gp_cost_table *table;
    gp_arena cells; /* emptied now and then, since a table may have a row for every pair */
    gp_buffer name;
    char delimiter;
    bool has_header;
    int leaf, position, cost; /* the columns, if the header names them; or else -1 */
} reader;

static void take_header(reader *r, const gp_row *row)
{
    int leaf = -1, position = -1, cost = -1;
    for (int c = 0; c < row->count; c++) {
        const char *heading = row->cells[c];
        if (gp_word_in(heading, "position|pos"))
            position = c;
        else if (gp_word_in(heading, "cost|costs"))
            cost = c;
        else if (*heading &&
                 (leaf < 0 || gp_id_name_rank(heading) > gp_id_name_rank(row->cells[leaf])))
            leaf = c;
    }
    r->has_header = true;
    if (leaf >= 0 && position >= 0 && cost >= 0 &&
        (row->count > 3 || leaf > 0 || cost < position)) {
        r->leaf = leaf;
        r->position = position;
        r->cost = cost;
    }
}

/* Unless the header says otherwise, the last two cells are the position and the cost, and all
 * before them is the name, which may hold the delimiter. */
static bool pick_cells(reader *r, const gp_row *row, const char **position, const char **cost)
{
    gp_buffer_clear(&r->name);
    if (r->leaf >= 0) {
        gp_buffer_add_text(&r->name, gp_cell(row, r->leaf));
        *position = gp_cell(row, r->position);
        *cost = gp_cell(row, r->cost);
        return true;
    }
    *position = *cost = NULL;
    for (int c = 0; c < row->count; c++) {
        if (!*row->cells[c])
            continue;
        if (*position && r->name.length > 0)
            gp_buffer_add_char(&r->name, (char)(gp_is_spacing(r->delimiter) ? ' ' : r->delimiter));
        if (*position)
            gp_buffer_add_text(&r->name, *position);
        *position = *cost;
        *cost = row->cells[c];
    }
    return r->name.length > 0;
}

/* A comma that could be either mark is a decimal one between semicolons, and else an error. */
static bool read_number(const reader *r, const char *text, double *number)
{
    if (gp_has_ambiguous_comma(text))
        return r->delimiter == ';' && gp_value_number(text, ',', number);
    return gp_value_number(text, '.', number) || gp_value_number(text, ',', number);
}

static bool ends_in_number(const char *text)
{
    return strchr("0123456789", text[strlen(text) - 1]);
}

static bool take_cells(reader *r, const gp_row *row, gp_diag *diag)
{
    gp_where where = {r->table->path, row->line};
    const char *position_text, *cost_text;
    double position = 0, cost = 0;
    bool is_whole = pick_cells(r, row, &position_text, &cost_text);
    bool has_position = is_whole && gp_parse_real(position_text, &position);
    bool has_cost = is_whole && read_number(r, cost_text, &cost);
    bool at_top = r->table->row_count == 0 && !r->has_header;
    bool is_title = at_top && row->count == 1 && !ends_in_number(row->cells[0]);
    if (is_title || (row->is_comment && !(has_position && has_cost)))
        return true;
    if (!is_whole)
        return gp_fail(diag, where, "the line has too few fields; write leaf, position and cost");
    if (at_top && !has_position && !has_cost) {
        take_header(r, row);
        return true;
    }
    if (!has_position || position < 1 || position > GP_MAX_LEAVES || position != floor(position))
        return gp_fail(diag, where, "'%s' is not a position; count them from 1", position_text);
    if (!has_cost || fabs(cost) > MOST_COST)
        return gp_fail(diag, where, "'%s' is not a cost; give a number like -1200.5, within 1e15",
                       cost_text);
    add_entry(r->table, gp_buffer_text(&r->name), (entry){(int)position - 1, where.line, cost});
    return true;
}

static bool take_row(void *context, const gp_row *row, gp_diag *diag)
{
    reader *r = context;
    bool ok = take_cells(r, row, diag);
    if (row->line % ROWS_KEPT == 0)
        gp_arena_free(&r->cells);
    return ok;
}

static bool read_rows(gp_cost_table *table, gp_diag *diag)
{
    gp_source source;
    bool ok = gp_source_load(&source, table->path, diag);
    if (ok && source.text.length > 0 && (ok = gp_source_decode(&source, NULL, diag))) {
        gp_scanner in = gp_scan_start(&source, diag);
        gp_dialect dialect = gp_find_dialect(&in);
        reader r = {.table = table, .delimiter = dialect.delimiter, .leaf = -1};
        ok = gp_split_rows(in, dialect, &r.cells, take_row, &r);
        gp_arena_free(&r.cells);
        gp_buffer_free(&r.name);
    }
    gp_source_free(&source);
    return ok;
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
    if (!read_rows(table, diag))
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

/* An id with a comma and no quotes loses the spaces after it when its row is split. */
static const char *without_padding(gp_buffer *id)
{
    size_t kept = 0;
    for (size_t i = 0; i < id->length; i++)
        if (id->data[i] != ' ' || (kept > 0 && id->data[kept - 1] != ','))
            id->data[kept++] = id->data[i];
    if (id->data)
        id->data[id->length = kept] = '\0';
    return gp_buffer_text(id);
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
    if (index < 0)
        index = gp_names_find(&table->names, id);
    if (index < 0)
        index = gp_names_find(&table->names, without_padding(&escaped));
    gp_buffer_free(&escaped);
    return index;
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
