/* Chooses the sheet to read. */
#include <strings.h>

#include "import/formats.h"
#include "import/workbook/private.h"

enum { GLANCED_ROWS = 12 };

/* What the first rows of a sheet look like. */
typedef enum { EMPTY, NOTES, TABLE, TABLE_OF_PLACES, TABLE_OF_COORDINATES } promise;

bool gp_is_xlsx(const gp_source *source)
{
    bool is_office_file =
        gp_zip_mentions(source, "_rels/.rels") || gp_zip_mentions(source, "xl/worksheets/");
    bool is_other_kind = gp_zip_mentions(source, "xl/workbook.bin") ||
                         gp_zip_mentions(source, "word/document.xml") ||
                         gp_zip_mentions(source, "ppt/presentation.xml");
    return gp_zip_mentions(source, "xl/workbook.xml") || (is_office_file && !is_other_kind);
}

static promise promise_of_row(const gp_row *row)
{
    if (gp_count_filled(row) < 2)
        return NOTES;
    if (gp_row_names_axes(row))
        return TABLE_OF_COORDINATES;
    for (int c = 0; c < row->count; c++)
        if (gp_place_role_of(row->cells[c]) <= GP_HOLDS_TOWNS)
            return TABLE_OF_PLACES;
    return TABLE;
}

static promise glance_at(const gp_book *book, const gp_sheet *sheet, gp_where where, gp_diag *diag)
{
    gp_table top = {.where = where};
    promise best = EMPTY;
    if (gp_sheet_read(book, sheet, GLANCED_ROWS, &top, diag))
        for (int r = 0; r < top.row_count; r++) {
            promise own = promise_of_row(&top.rows[r]);
            best = GP_MAX(best, own);
        }
    gp_table_free(&top);
    return best;
}

/* NULL on failure, as for the next. */
static const gp_sheet *likeliest_sheet(const gp_book *book, gp_where where, gp_diag *diag)
{
    const gp_sheet *best = NULL;
    promise most = EMPTY;
    gp_listing tables = {0};
    for (int i = 0; i < book->sheet_count && diag->status == GP_OK; i++) {
        const gp_sheet *sheet = &book->sheets[i];
        promise own = sheet->is_hidden ? EMPTY : glance_at(book, sheet, where, diag);
        if (own >= TABLE)
            gp_listing_add(&tables, sheet->name);
        best = own > most ? sheet : best;
        most = GP_MAX(most, own);
    }
    if (diag->status == GP_OK && most < TABLE)
        gp_fail(
            diag, where,
            "no visible sheet starts with a table; choose one with --sheet, and give each value "
            "a cell of its own");
    else if (diag->status == GP_OK && best && tables.count > 1)
        gp_guess(diag, where, "sheet '%s' is taken, of %s; choose with --sheet", best->name,
                 gp_buffer_text(&tables.text));
    gp_buffer_free(&tables.text);
    return diag->status == GP_OK ? best : NULL;
}

/* A name comes before a number, since sheets may be called "2019" or "1". */
static const gp_sheet *named_sheet(const gp_book *book, const char *name, gp_where where,
                                   gp_diag *diag)
{
    for (int i = 0; i < book->sheet_count; i++)
        if (strcasecmp(book->sheets[i].name, name) == 0)
            return &book->sheets[i];
    int index = gp_parse_ordinal(name, book->sheet_count);
    if (index >= 0)
        return &book->sheets[index];
    gp_listing names = {0};
    for (int i = 0; i < book->sheet_count; i++)
        gp_listing_add(&names, book->sheets[i].name);
    gp_fail(diag, where, "there is no sheet '%s'; give --sheet one of %s, or a number up to %d",
            name, gp_buffer_text(&names.text), book->sheet_count);
    gp_buffer_free(&names.text);
    return NULL;
}

static bool read_book(const gp_book *book, const char *name, gp_table *table, gp_diag *diag)
{
    gp_where where = {table->where.file, 0};
    const gp_sheet *sheet =
        name ? named_sheet(book, name, where, diag) : likeliest_sheet(book, where, diag);
    if (!sheet || !gp_sheet_read(book, sheet, 0, table, diag))
        return false;
    gp_explain(diag, where.file, "sheet: '%s'", sheet->name);
    if (table->row_count == 0)
        return gp_fail(diag, where, "sheet '%s' is empty; choose another with --sheet",
                       sheet->name);
    return gp_take_header(table, diag);
}

bool gp_read_xlsx(const gp_source *source, const char *sheet, gp_table *table, gp_diag *diag)
{
    *table = (gp_table){.where = {source->name, 1}, .delimiter = '\t'};
    gp_book book;
    bool ok =
        gp_book_open(&book, source, &table->arena, diag) && read_book(&book, sheet, table, diag);
    gp_book_free(&book);
    return ok;
}

bool gp_read_first_sheet(const gp_source *source, gp_table *table, gp_diag *diag)
{
    gp_book book;
    bool ok = gp_book_open(&book, source, &table->arena, diag);
    for (int i = 0; ok && table->row_count == 0 && i < book.sheet_count; i++) {
        ok = book.sheets[i].is_hidden || gp_sheet_read(&book, &book.sheets[i], 0, table, diag);
        if (ok && table->row_count > 0 && i + 1 < book.sheet_count)
            gp_note(diag, (gp_where){source->name, 0}, "only the sheet '%s' is read",
                    book.sheets[i].name);
    }
    gp_book_free(&book);
    return ok;
}
