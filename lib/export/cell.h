/* Cells of the tab-separated tables that programs print. */
#ifndef GP_EXPORT_CELL_H
#define GP_EXPORT_CELL_H

#include <stdio.h>

/* Writes text so that spreadsheets and CSV readers take it as one cell, and never as a formula:
 * with the stream's escapes, after an apostrophe if it starts as a formula does, and in CSV's
 * quotes if it holds a double quote. Any other text, numbers and "-" are written as they are. */
void gp_write_cell(const char *text, FILE *out);
/* A row that a spreadsheet, and gp's reader of tables, read back. A cell may be NULL. */
void gp_write_sheet_row(const char *const *cells, int count, char separator, FILE *out);

#endif
