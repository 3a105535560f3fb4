/* Reads the cells of one sheet. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "import/workbook/private.h"

enum { LAST_SHEET_COLUMN = 16384 };

/* In the order of the words in `open_cell`. */
typedef enum { NUMBER = -1, SHARED, BOOLEAN, ERROR, FORMULA_TEXT, INLINE, ISO_DATE } cell_type;

typedef struct {
    const gp_book *book;
    const gp_sheet *sheet;
    gp_table *table;
    gp_diag *diag;
    int most_rows;
    const char *cells[GP_MAX_COLUMNS]; /* of the present row */
    int width, widest;
    long line;
    int column, style; /* of the present cell */
    cell_type type;
    bool has_formula;
    long uncomputed, first_uncomputed; /* formulas with no stored value, and the line of one */
} reading;

/* Reads a reference such as "AB12", and returns what follows. Columns count from 0; -1 is none. */
static const char *read_reference(const char *text, int *column, long *line)
{
    int number = 0;
    for (; isalpha((unsigned char)*text) && number <= LAST_SHEET_COLUMN; text++)
        number = 26 * number + toupper((unsigned char)*text) - 'A' + 1;
    char *end;
    *column = number - 1;
    *line = strtol(text, &end, 10);
    return end;
}

static void open_cell(reading *r, gp_xml_part *part)
{
    int column;
    long line;
    read_reference(gp_xml_attribute(part, "r"), &column, &line);
    r->column = column >= 0 ? column : GP_MIN(r->column + 1, LAST_SHEET_COLUMN);
    r->type = (cell_type)gp_word_index("s|b|e|str|inlineStr|d", gp_xml_attribute(part, "t"));
    r->style = gp_xml_number(part, "s");
    r->has_formula = false;
}

/* NULL for a string that the book lacks. */
static const char *cell_text(const reading *r, const char *stored)
{
    const gp_book *book = r->book;
    int64_t index;
    double number;
    if (r->type == SHARED)
        return gp_parse_integer(stored, &index) && index >= 0 && index < book->string_count
                   ? book->strings[index]
                   : NULL;
    if (r->type == BOOLEAN)
        return gp_text_is(stored, "0") || gp_text_is(stored, "false") ? "FALSE" : "TRUE";
    if (r->type == ISO_DATE && strstr(stored, "T00:00:00"))
        return gp_arena_slice(book->arena, stored, strcspn(stored, "T"));
    if (r->type != NUMBER || !gp_parse_real(stored, &number))
        return gp_book_text(book, stored);
    bool has_style = r->style >= 0 && r->style < book->style_count;
    return gp_serial_text(number, has_style ? book->styles[r->style] : (gp_cell_format){0},
                          book->from_1904, book->arena);
}

static bool close_cell(reading *r, const char *stored)
{
    if (!*stored && r->has_formula && r->type == NUMBER && r->uncomputed++ == 0)
        r->first_uncomputed = r->line;
    const char *text = *stored ? cell_text(r, stored) : "";
    if (!text)
        return gp_archive_fail(r->book->archive, r->sheet->part, "uses a string that is missing");
    if (!*text || r->column < 0 || (r->column >= GP_MAX_COLUMNS && r->most_rows > 0))
        return true;
    if (r->column >= GP_MAX_COLUMNS)
        return gp_fail(r->diag, (gp_where){r->table->where.file, r->line},
                       "the row passes the limit of %d columns; keep only those that you need",
                       GP_MAX_COLUMNS);
    while (r->width <= r->column)
        r->cells[r->width++] = "";
    r->cells[r->column] = text;
    /* A shared string counts each time that it is used, as it would in a file of text. */
    return r->type != SHARED || gp_archive_spend(r->book->archive, strlen(text));
}

static bool close_row(reading *r)
{
    if (r->width == 0)
        return true;
    gp_row row = {r->cells, r->width, .is_comment = *r->cells[0] == '#', .line = r->line};
    r->widest = GP_MAX(r->widest, r->width);
    r->width = 0;
    return gp_archive_spend(r->book->archive, (size_t)row.count * sizeof *r->cells) &&
           gp_table_keep_row(r->table, &row, r->diag) && r->table->row_count != r->most_rows;
}

static bool make_rows_even(reading *r)
{
    gp_table *table = r->table;
    GP_EACH_ROW (table, row) {
        size_t bytes = row->count < r->widest ? (size_t)r->widest * sizeof *row->cells : 0;
        if (!gp_archive_spend(r->book->archive, bytes))
            return false;
        gp_row_widen(table, row, r->widest);
        row->written = row->count;
    }
    return true;
}

/* The first row whose line is at least this one. */
static int row_from(const gp_table *table, long line)
{
    int low = 0;
    for (int high = table->row_count; low < high;) {
        int middle = low + (high - low) / 2;
        if (table->rows[middle].line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Only the top cell of a range such as "C2:C9" has the value, which is meant for all its rows. */
static bool fill_merged(reading *r, const char *range)
{
    const gp_table *table = r->table;
    int column, last_column;
    long top, bottom;
    range = read_reference(range, &column, &top);
    read_reference(range + (*range == ':'), &last_column, &bottom);
    int first = row_from(table, top);
    bool has_top = first < table->row_count && table->rows[first].line == top;
    if (!has_top || column < 0 || column >= table->rows[first].count)
        return true;
    const char *text = table->rows[first].cells[column];
    for (int i = first + 1; i < table->row_count && table->rows[i].line <= bottom; i++) {
        if (!gp_archive_spend(r->book->archive, strlen(text) + sizeof text))
            return false;
        if (column < table->rows[i].count)
            table->rows[i].cells[column] = text;
    }
    return true;
}

static bool open_element(void *context, const char *name, gp_xml_part *part)
{
    reading *r = context;
    if (gp_text_is(name, "c")) {
        open_cell(r, part);
    } else if (gp_text_is(name, "f")) {
        r->has_formula = true;
    } else if (gp_text_is(name, "is")) {
        gp_xml_take_text(part); /* a <v> before it repeats the text */
        r->type = INLINE;
    } else if (gp_text_is(name, "row")) {
        int line = gp_xml_number(part, "r");
        r->line = line > r->line ? line : r->line + 1;
        r->column = -1;
    } else if (gp_text_is(name, "mergeCell")) {
        return fill_merged(r, gp_xml_attribute(part, "ref"));
    }
    return true;
}

static bool close_element(void *context, const char *name, gp_xml_part *part)
{
    reading *r = context;
    if (gp_text_is(name, "c"))
        return close_cell(r, gp_xml_take_text(part));
    if (gp_text_is(name, "row"))
        return close_row(r);
    return !gp_text_is(name, "sheetData") || make_rows_even(r);
}

bool gp_sheet_read(const gp_book *book, const gp_sheet *sheet, int most_rows, gp_table *table,
                   gp_diag *diag)
{
    reading r = {
        .book = book, .sheet = sheet, .table = table, .diag = diag, .most_rows = most_rows};
    if (sheet->part)
        gp_xml_part_read(book->archive, sheet->part, (gp_xml_steps){open_element, close_element},
                         &r);
    if (r.uncomputed > 0 && most_rows == 0)
        gp_warn(diag, (gp_where){table->where.file, r.first_uncomputed},
                "a formula has no stored value (cells like this: %ld), and counts as empty; open "
                "the workbook in a spreadsheet and save it",
                r.uncomputed);
    return diag->status == GP_OK;
}
