/* What the sheets of a workbook share: their list, their strings and their formats. */
#ifndef GP_IMPORT_WORKBOOK_BOOK_H
#define GP_IMPORT_WORKBOOK_BOOK_H

#include "import/workbook/archive.h"
#include "import/workbook/serial.h"

typedef struct {
    const char *name;
    const char *part; /* NULL for a chart, or whatever else has no cells */
    bool is_hidden;
} gp_sheet;

typedef struct {
    gp_archive *archive;
    gp_arena *arena; /* for all texts; borrowed */
    gp_sheet *sheets;
    int sheet_count, sheet_capacity;
    const char **strings;
    int string_count, string_capacity;
    gp_cell_format *styles;
    int style_count, style_capacity;
    bool from_1904;
} gp_book;

/* The caller frees the book, after a failure too. */
bool gp_book_open(gp_book *book, const gp_source *source, gp_arena *arena, gp_diag *diag);
void gp_book_free(gp_book *book);

/* A copy of a cell's text as a table has it: trimmed, and on one line. */
const char *gp_book_text(const gp_book *book, const char *text);

#endif
