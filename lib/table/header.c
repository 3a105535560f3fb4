/* Finds where the data of a table starts. */
#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "table/headings.h"

enum { SEARCHED_ROWS = 100 };

typedef struct {
    int filled, numbers, missing;
    bool names_ids; /* it has a heading like "id" */
    bool names_axes;
} row_profile;

static row_profile profile_of(const gp_row *row)
{
    row_profile profile = {gp_count_filled(row), .names_axes = gp_row_names_axes(row)};
    for (int c = 0; c < row->count; c++) {
        const char *cell = row->cells[c];
        profile.numbers += gp_looks_like_coordinate(cell);
        profile.missing += *cell != '\0' && gp_is_missing(cell);
        profile.names_ids |= gp_id_name_rank(cell) > 0;
    }
    return profile;
}

/* The number of filled cells that most of the first rows have at least. */
static int usual_filled(const gp_table *table)
{
    int rows_with[GP_MAX_COLUMNS + 1] = {0}, rows = 0;
    for (int r = 0; r < table->row_count && rows < SEARCHED_ROWS; r++)
        if (!table->rows[r].is_comment) {
            rows_with[GP_MIN(gp_count_filled(&table->rows[r]), GP_MAX_COLUMNS)]++;
            rows++;
        }
    int filled = GP_MAX_COLUMNS;
    for (int seen = rows_with[filled]; 2 * seen < rows;)
        seen += rows_with[--filled];
    return filled;
}

/* Whether the next row has one of this row's words in the same column, as a heading would not. */
static bool repeats_below(const gp_table *table, int r)
{
    const gp_row *row = &table->rows[r];
    bool repeats = r + 1 == table->row_count;
    for (int c = 0; !repeats && c < row->count; c++)
        repeats = *row->cells[c] && gp_text_is(row->cells[c], gp_cell(row + 1, c));
    return repeats;
}

/* A comment like "#SampleID" above data that is as wide, as QIIME, PLINK and TreeTime write; or -1.
 */
static int commented_header(const gp_table *table, int first_full)
{
    const gp_row *data = &table->rows[first_full];
    for (int r = first_full - 1; r >= 0 && table->rows[r].is_comment; r--) {
        row_profile profile = profile_of(&table->rows[r]);
        if (profile.names_ids && table->rows[r].written == data->written &&
            !profile_of(data).names_ids)
            return r;
    }
    return -1;
}

/* The header is the last row before the data that names both coordinates; a comment too, if it is
 * as wide as the data. Without one, the table starts at its first full row, which is a header
 * unless it holds values. Returns that row, or -1. */
static int find_start(gp_table *table)
{
    int usual = usual_filled(table), first_full = -1, header = -1;
    for (int r = 0, seen = 0; r < table->row_count && seen < SEARCHED_ROWS; r++) {
        const gp_row *row = &table->rows[r];
        row_profile profile = profile_of(row);
        /* A title fills fewer than two in three of the usual cells. */
        bool full = profile.filled >= 2 && 3 * profile.filled >= 2 * usual;
        if (profile.names_axes && (!row->is_comment || profile.filled == usual))
            header = r;
        if (row->is_comment)
            continue;
        seen++;
        if (full && first_full < 0) {
            first_full = r;
            table->has_header = profile.numbers + profile.missing == 0 ||
                                (profile.names_ids && !repeats_below(table, r));
        }
        if (header >= 0 && (header == r || profile.numbers >= 2))
            break;
        if (full && profile.numbers >= 2 && r > first_full + 2)
            break;
    }
    if (header < 0 && first_full > 0)
        header = commented_header(table, first_full);
    table->has_header |= header >= 0;
    return header >= 0 ? header : first_full;
}

static bool same_cells(const gp_row *a, const gp_row *b)
{
    bool same = a->count == b->count;
    for (int c = 0; same && c < a->count; c++)
        same = gp_text_is(a->cells[c], b->cells[c]);
    return same;
}

/* R's write.table starts each row with its name, and has no heading for that column. */
static bool has_row_names(const gp_table *table, const gp_row *header)
{
    int64_t number;
    bool numbered = true, longer = true, values_follow = true;
    GP_EACH_DATA_ROW (table, row) {
        /* An empty last heading may stand over the last cell. */
        longer &= row->count == header->count + 1 &&
                  (header->written <= header->count || row->written > header->written);
        numbered &= gp_parse_integer(row->cells[0], &number);
        values_follow &= gp_looks_like_coordinate(gp_cell(row, 1));
    }
    /* Under a heading like "id", a name that is followed by a number is the id itself. */
    bool first_is_id = gp_id_name_rank(header->cells[0]) > 0 && !numbered &&
                       (values_follow || table->delimiter == ' ');
    return gp_next_data_row(table, NULL) && longer && !first_is_id;
}

static void name_columns(gp_table *table, const gp_row *header)
{
    if (has_row_names(table, header))
        gp_table_add_column(table, "");
    int width = header->count;
    for (int r = 0; width < header->written && r < table->row_count; r++)
        width = GP_MAX(width, GP_MIN(table->rows[r].count, header->written));
    for (int c = 0; c < width; c++) {
        const char *name = gp_cell(header, c);
        if (c == 0 && header->is_comment)
            name += strspn(name, "# ");
        /* "# id lat lon", split at spaces, has the mark as a cell of its own. */
        if (c > 0 || *name || !header->is_comment || table->delimiter != ' ')
            gp_table_add_column(table, name);
    }
}

/* Split at spaces, rows differ in length by the words in their names. */
static void count_columns(gp_table *table)
{
    int widest = 0, narrowest = 0;
    GP_EACH_DATA_ROW (table, row) {
        widest = GP_MAX(widest, row->count);
        if (row->count >= 3 && (narrowest == 0 || row->count < narrowest))
            narrowest = row->count;
    }
    int count = table->delimiter == ' ' && narrowest > 0 ? narrowest : widest;
    while (table->column_count < GP_MIN(count, GP_MAX_COLUMNS + 1))
        gp_table_add_column(table, "");
}

/* Makes one cell of a name that was split at its spaces, unless a later word is a number. */
static void rejoin_name(gp_table *table, gp_row *row)
{
    int extra = row->count - table->column_count;
    for (int c = 1; c <= extra; c++)
        if (gp_is_number(row->cells[c]))
            return;
    gp_buffer name = {0};
    for (int c = 0; c <= extra; c++)
        gp_buffer_format(&name, "%s%s", c > 0 ? " " : "", row->cells[c]);
    row->cells += extra;
    row->count -= extra;
    row->cells[0] = gp_buffer_move(&name, &table->arena);
}

static bool check_widths(gp_table *table, gp_diag *diag)
{
    GP_EACH_DATA_ROW (table, row) {
        if (row->count > table->column_count && table->delimiter == ' ')
            rejoin_name(table, row);
        if (row->count > table->column_count)
            return gp_fail(diag, gp_row_where(table, row),
                           "the row has %d cells but the table has %d columns; name every column, "
                           "and put double quotes around a cell that holds the delimiter",
                           row->count, table->column_count);
    }
    return true;
}

/* Whether each heading but the first is also a value in its column, as a population's name is. */
static bool header_recurs(const gp_table *table)
{
    const gp_row *header = &table->doubtful_header;
    bool all = true;
    for (int c = 1; all && c < header->count; c++) {
        bool found = false;
        for (int r = 0; !found && r < GP_MIN(table->row_count, SEARCHED_ROWS); r++)
            found = gp_text_is(header->cells[c], gp_cell(&table->rows[r], c));
        all = found;
    }
    return all && header->count > 1;
}

void gp_header_to_row(gp_table *table)
{
    gp_table_add_row(table, 0, 0);
    memmove(table->rows + 1, table->rows, (size_t)(table->row_count - 1) * sizeof *table->rows);
    table->rows[0] = table->doubtful_header;
    table->doubtful_header = (gp_row){0};
    table->has_header = false;
    for (int c = 0; c < table->column_count; c++)
        table->names[c] = "";
}

bool gp_take_header(gp_table *table, gp_diag *diag)
{
    int start = find_start(table), kept = 0;
    if (start < 0)
        return gp_fail(diag, table->where,
                       "this is not a table: no row has two cells; separate the columns with "
                       "commas, semicolons, tabs or spaces");
    gp_row header = table->rows[start];
    table->where.line = header.line;
    if (table->has_header && start > 0)
        table->above_header = table->rows[start - 1];
    row_profile profile = profile_of(&header);
    if (table->has_header && !profile.names_axes && (!profile.names_ids || profile.numbers > 0))
        table->doubtful_header = header;
    for (int r = start; r < table->row_count; r++)
        if (!table->has_header || !same_cells(&table->rows[r], &header))
            table->rows[kept++] = table->rows[r];
        else if (r + 1 < table->row_count)
            table->rows[r + 1].follows_header = true;
    table->row_count = kept;
    if (table->doubtful_header.count > 0 && (kept == 0 || header_recurs(table)))
        gp_header_to_row(table);
    if (table->row_count == 0)
        return gp_fail(diag, table->where, "the table has a header but no rows; add the sites");
    if (table->has_header)
        name_columns(table, &header);
    else
        count_columns(table);
    return gp_table_check_size(table, table->where, diag) && check_widths(table, diag);
}
