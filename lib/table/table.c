#include "table/table.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"

enum { SAMPLED_CELLS = 200 };

int gp_table_add_column(gp_table *table, const char *name)
{
    int column = table->column_count++, capacity = table->column_capacity;
    GP_RESERVE(table->names, table->column_capacity, table->column_count);
    GP_RESERVE(table->numbers, capacity, table->column_count);
    table->names[column] = gp_arena_copy(&table->arena, name);
    table->numbers[column] = gp_arena_format(&table->arena, "%d", column + 1);
    return column;
}

const char *gp_column_title(const gp_table *table, int column)
{
    return *table->names[column] ? table->names[column] : table->numbers[column];
}

gp_row *gp_table_add_row(gp_table *table, int count, long line)
{
    GP_RESERVE(table->rows, table->row_capacity, table->row_count + 1);
    table->rows[table->row_count] =
        (gp_row){.cells = gp_arena_alloc(&table->arena, (size_t)count, sizeof(const char *)),
                 .count = count,
                 .line = line};
    return &table->rows[table->row_count++];
}

gp_row *gp_next_data_row(const gp_table *table, const gp_row *row)
{
    for (ptrdiff_t r = row ? row - table->rows + 1 : 0; r < table->row_count; r++)
        if (!table->rows[r].is_comment)
            return &table->rows[r];
    return NULL;
}

const char *gp_cell(const gp_row *row, int column)
{
    bool exists = row && column >= 0 && column < row->count;
    return exists && row->cells[column] ? row->cells[column] : "";
}

int gp_count_filled(const gp_row *row)
{
    int filled = 0;
    for (int c = 0; c < row->count; c++)
        filled += *gp_cell(row, c) != '\0';
    return filled;
}

void gp_row_widen(gp_table *table, gp_row *row, int count)
{
    if (count <= row->count)
        return;
    const char **cells = GP_ARENA_NEW(&table->arena, const char *, count);
    for (int c = 0; c < count; c++)
        cells[c] = gp_cell(row, c);
    row->cells = cells;
    row->count = count;
    row->written = GP_MAX(row->written, count);
}

void gp_row_set_cell(gp_table *table, gp_row *row, int column, const char *text)
{
    gp_row_widen(table, row, column + 1);
    row->cells[column] = text;
}

gp_where gp_row_where(const gp_table *table, const gp_row *row)
{
    return (gp_where){table->where.file, row->line};
}

bool gp_column_is_mostly(const gp_table *table, int column, bool (*test)(const char *cell))
{
    int passed = 0, seen = 0;
    for (int r = 0; r < table->row_count && seen < SAMPLED_CELLS; r++) {
        const char *cell = gp_cell(&table->rows[r], column);
        if (!table->rows[r].is_comment && !gp_is_missing(cell)) {
            passed += !test || test(cell);
            seen++;
        }
    }
    return seen > 0 && 2 * passed >= seen;
}

bool gp_column_counts_rows(const gp_table *table, int column)
{
    int64_t number, first = 0, rows = 0;
    GP_EACH_DATA_ROW (table, row) {
        if (!gp_parse_integer(gp_cell(row, column), &number))
            return false;
        if (rows == 0)
            first = number != 0;
        if (number != first + rows++)
            return false;
    }
    return rows >= 3;
}

bool gp_column_holds_row_numbers(const gp_table *table, int column)
{
    int64_t number;
    bool numbered = table->has_header && column == 0 && !*table->names[0];
    for (int r = 0; numbered && r < table->row_count; r++)
        numbered =
            table->rows[r].is_comment || gp_parse_integer(gp_cell(&table->rows[r], 0), &number);
    return numbered;
}

bool gp_table_check_size(const gp_table *table, gp_where where, gp_diag *diag)
{
    if (table->column_count > GP_MAX_COLUMNS)
        return gp_fail(diag, where, "the table passes the limit of %d columns; cut some out",
                       GP_MAX_COLUMNS);
    return table->row_count <= GP_MAX_ROWS ||
           gp_fail(diag, where, "the table passes the limit of %d rows; keep those of the tree",
                   GP_MAX_ROWS);
}

void gp_table_free(gp_table *table)
{
    gp_arena_free(&table->arena);
    free(table->names);
    free(table->numbers);
    free(table->rows);
    *table = (gp_table){0};
}

bool gp_table_keep_row(void *context, const gp_row *row, gp_diag *diag)
{
    gp_table *table = context;
    gp_row *kept = gp_table_add_row(table, row->count, row->line);
    const char **cells = memcpy(kept->cells, row->cells, (size_t)row->count * sizeof *row->cells);
    *kept = *row;
    kept->cells = cells;
    return gp_table_check_size(table, gp_row_where(table, row), diag);
}
