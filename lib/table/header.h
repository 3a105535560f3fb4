/* Finds where the data of a table starts. */
#ifndef GP_TABLE_HEADER_H
#define GP_TABLE_HEADER_H

#include "table/table.h"

/* Takes the titles and the header out of freshly split rows, and names the columns. Fails on a row
 * with more cells than there are columns. */
bool gp_take_header(gp_table *table, gp_diag *diag);
/* Makes the table's doubtful header its first row, once that has proved to be data. */
void gp_header_to_row(gp_table *table);

#endif
