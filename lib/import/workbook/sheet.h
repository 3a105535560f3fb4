/* The cells of one sheet. */
#ifndef GP_IMPORT_WORKBOOK_SHEET_H
#define GP_IMPORT_WORKBOOK_SHEET_H

#include "import/workbook/book.h"
#include "table/table.h"

/* Adds the rows that are not empty to a table that has none, all as wide as the widest, with their
 * numbers as lines. A cell that is merged over several rows stands in each. Texts go to the book's
 * arena. With `most_rows` above 0 it is a glance, which ends there and warns of nothing. */
bool gp_sheet_read(const gp_book *book, const gp_sheet *sheet, int most_rows, gp_table *table,
                   gp_diag *diag);

#endif
