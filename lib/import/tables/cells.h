/* Reads a site from the cells of a row, once the columns are known. */
#ifndef GP_IMPORT_TABLES_CELLS_H
#define GP_IMPORT_TABLES_CELLS_H

#include "import/tables/columns.h"

/* Adapts a reader to what the headings say. */
void gp_columns_prepare(const gp_table *table, const gp_columns *columns, gp_spot_reader *reader);
bool gp_columns_read(const gp_table *table, const gp_columns *columns, const gp_row *row,
                     const gp_spot_reader *reader, gp_spot *spot);
/* Whether the row has what people write for no site: a word like XXX, -999, or two zeros. */
bool gp_columns_hold_placeholder(const gp_columns *columns, const gp_row *row, bool planar);

/* The number in a cell like "12,5" with a point, or else the cell. */
const char *gp_with_decimal_point(const char *cell, gp_arena *arena);

#endif
