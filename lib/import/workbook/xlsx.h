/* Excel workbooks (.xlsx), as tables. */
#ifndef GP_IMPORT_WORKBOOK_XLSX_H
#define GP_IMPORT_WORKBOOK_XLSX_H

#include "table/table.h"

/* Both take the source's raw bytes. */
bool gp_is_xlsx(const gp_source *source);
/* Reads the sheet of this name or number, or for NULL the visible one that looks most like a table
 * of sites. The caller frees the table, after a failure too. */
bool gp_read_xlsx(const gp_source *source, const char *sheet, gp_table *table, gp_diag *diag);

/* Adds the rows of the first visible sheet that has any, with no search for a header. */
bool gp_read_first_sheet(const gp_source *source, gp_table *table, gp_diag *diag);

#endif
