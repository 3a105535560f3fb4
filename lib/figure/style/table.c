/* Reading the style table, and looking values up in it. */
#include "figure/style/scale.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"

typedef struct {
    const gp_table *rows;
    int columns[GP_STYLE_COLUMNS]; /* or -1 */
    gp_style_table *table;
    gp_diag *diag;
} reader;

static const char *index_name(const char *key, const char *value, bool folds, gp_buffer *name)
{
    gp_buffer part = {0};
    gp_buffer_clear(name);
    gp_buffer_format(name, "%s\n", folds ? gp_fold(key, GP_AS_NAME, &part) : key);
    gp_buffer_add_text(name, folds ? gp_fold(value, GP_AS_NAME, &part) : value);
    gp_buffer_free(&part);
    return name->data;
}

const gp_style_row *gp_style_row_of(const gp_style_table *table, const char *key, const char *value)
{
    if (!table || !key)
        return NULL;
    gp_buffer name = {0};
    int row = gp_names_find(&table->exact, index_name(key, value, false, &name));
    row = row >= 0 ? row : gp_names_find(&table->folded, index_name(key, value, true, &name));
    gp_buffer_free(&name);
    return row >= 0 ? &table->rows[row] : NULL;
}

const char *gp_styled_label(const gp_style_table *table, const char *key, const char *value,
                            const char *otherwise)
{
    const gp_style_row *row = gp_style_row_of(table, key, value);
    return row && row->label ? row->label : otherwise;
}

static const char *copy_of(gp_style_table *table, const char *text)
{
    return text ? gp_arena_copy(&table->arena, text) : NULL;
}

gp_style_row *gp_style_table_add(gp_style_table *table, gp_style_row row)
{
    gp_buffer name = {0};
    int *exact =
        gp_names_enter(&table->exact, copy_of(table, index_name(row.key, row.value, false, &name)));
    if (*exact < 0) {
        int *folded = gp_names_enter(&table->folded,
                                     copy_of(table, index_name(row.key, row.value, true, &name)));
        GP_RESERVE(table->rows, table->capacity, table->count + 1);
        table->rows[ *exact = table->count++] = (gp_style_row){
            copy_of(table, row.key),   copy_of(table, row.value), copy_of(table, row.color),
            copy_of(table, row.shape), copy_of(table, row.label), row.line};
        *folded = *folded < 0 ? *exact : *folded;
    }
    gp_buffer_free(&name);
    return &table->rows[*exact];
}

void gp_style_table_free(gp_style_table *table)
{
    free(table->rows);
    gp_names_free(&table->exact);
    gp_names_free(&table->folded);
    gp_arena_free(&table->arena);
}

static int column_named(const char *heading)
{
    return gp_word_in(heading, "color") ? GP_STYLE_COLOR
                                        : gp_word_index_any_case(GP_STYLE_HEADINGS, heading);
}

static bool is_header(const gp_row *row)
{
    for (int c = 0; c < row->count; c++)
        if (column_named(gp_cell(row, c)) == GP_STYLE_KEY)
            return true;
    return false;
}

static bool read_header(reader *r, const gp_row *header)
{
    static const char *const headings[] = {"key", "value", "colour", "shape", "label"};
    gp_where where = gp_row_where(r->rows, header);
    for (int i = 0; i < GP_STYLE_COLUMNS; i++)
        r->columns[i] = -1;
    for (int c = 0; c < header->count; c++) {
        const char *heading = gp_cell(header, c);
        int column = column_named(heading);
        if (column >= 0 && r->columns[column] >= 0)
            return gp_fail(r->diag, where, "two columns are called '%s'; keep one", heading);
        if (column >= 0)
            r->columns[column] = c;
        else if (*heading)
            gp_warn(r->diag, where, "the column '%s' is not used; %s", heading,
                    gp_suggest(heading, headings, GP_LENGTH(headings), &r->table->arena));
    }
    return r->columns[GP_STYLE_VALUE] >= 0 ||
           gp_fail(r->diag, where, "the style table has no column 'value'; add it");
}

/* Without the apostrophe that keeps a spreadsheet from taking it for a formula. */
static const char *cell_in(const reader *r, const gp_row *row, int column)
{
    const char *cell = r->columns[column] >= 0 ? gp_cell(row, r->columns[column]) : "";
    return cell + (cell[0] == '\'' && cell[1] && strchr("=+-@", cell[1]));
}

/* R writes NA for an empty cell. */
static const char *given_in(const reader *r, const gp_row *row, int column)
{
    const char *cell = cell_in(r, row, column);
    return *cell && !gp_text_is(cell, "NA") ? cell : NULL;
}

static bool read_look(const reader *r, gp_style_row *row, gp_where where)
{
    if (row->color)
        row->color = gp_color_parse(row->color, "it", where, &r->table->arena, r->diag);
    if (row->shape)
        gp_shape_parse(row->shape, where, r->diag);
    if (r->diag->status != GP_OK)
        return false;
    return *row->value || !(row->color || row->shape) ||
           gp_fail(r->diag, where,
                   "a row with no value only titles its key; give the value, or leave out the "
                   "colour and the shape");
}

static bool agree(const char *a, const char *b)
{
    return a == b || gp_text_is(a, b);
}

static bool read_row(const reader *r, const gp_row *cells, int width)
{
    gp_where where = gp_row_where(r->rows, cells);
    gp_style_row row = {cell_in(r, cells, GP_STYLE_KEY),    cell_in(r, cells, GP_STYLE_VALUE),
                        given_in(r, cells, GP_STYLE_COLOR), given_in(r, cells, GP_STYLE_SHAPE),
                        given_in(r, cells, GP_STYLE_LABEL), cells->line};
    for (int c = width; c < cells->count; c++)
        if (*gp_cell(cells, c))
            return gp_fail(r->diag, where,
                           "the row has more cells than the header; put quotes round a cell that "
                           "holds the separator, as in \"rgb(0,114,178)\"");
    if (!*row.key)
        return gp_fail(r->diag, where, "the row has no key; repeat the key in each of its rows");
    bool is_from_r = gp_text_is(cell_in(r, cells, GP_STYLE_COLOR), "NA");
    if (is_from_r && !row.shape && gp_text_is(row.value, "NA"))
        row.value = "";
    if (!read_look(r, &row, where))
        return false;
    const gp_style_row *kept = gp_style_table_add(r->table, row);
    bool has_same_look = agree(kept->color, row.color) && agree(kept->shape, row.shape);
    return (has_same_look && agree(kept->label, row.label)) ||
           gp_fail(r->diag, where, "line %ld styles '%s' of '%s' differently; keep one of the rows",
                   kept->line, row.value, row.key);
}

bool gp_style_table_read(const gp_table *rows, gp_style_table *table, gp_diag *diag)
{
    reader r = {rows, .table = table, diag};
    const gp_row *header = rows->rows, *end = rows->rows + rows->row_count;
    table->file = rows->where.file;
    while (header < end && !is_header(header))
        header++;
    if (header == end)
        return gp_fail(
            diag, rows->where,
            "this is not a style table; give it the header key,value,colour,shape,label, "
            "or start from --write-style");
    bool ok = read_header(&r, header);
    for (const gp_row *row = header + 1; ok && row < end; row++) {
        bool starts_with_color = r.columns[GP_STYLE_COLOR] == 0 && *gp_cell(row, 1);
        bool is_repeated_header =
            is_header(row) && gp_word_in(cell_in(&r, row, GP_STYLE_VALUE), "value");
        ok = (row->is_comment && !starts_with_color) || is_repeated_header ||
             read_row(&r, row, header->count);
    }
    return ok;
}
