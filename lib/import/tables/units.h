/* How two columns of coordinates are written: their minutes, seconds, signs and decimal mark. */
#ifndef GP_IMPORT_TABLES_UNITS_H
#define GP_IMPORT_TABLES_UNITS_H

#include "import/tables/columns.h"

/* Fills in the rest of the columns from their axes. False only if a guess is refused. */
bool gp_units_find(const gp_table *table, const gp_import_options *options, gp_columns *columns,
                   gp_diag *diag);

#endif
