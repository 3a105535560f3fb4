/* Which columns of a table hold the coordinates. */
#ifndef GP_IMPORT_TABLES_COLUMNS_H
#define GP_IMPORT_TABLES_COLUMNS_H

#include "import/sites/spot.h"
#include "table/headings.h"

/* Columns are -1 where there are none. One column for both axes holds pairs. */
typedef struct {
    int axis[GP_AXES];
    int subunits[GP_AXES];   /* how many columns of minutes and seconds follow: 0 to 2 */
    int hemisphere[GP_AXES]; /* a column of N and S, or of E and W */
    int rings;
    bool decimal_commas;
} gp_columns;

#define GP_NO_COLUMNS ((gp_columns){.axis = {-1, -1}, .hemisphere = {-1, -1}, .rings = -1})

/* Finds the coordinates by the options, the headings, or, with no header, the numbers outside the
 * column `id`. Finding none is no failure. */
bool gp_columns_find(const gp_table *table, int id, const gp_import_options *options,
                     gp_columns *columns, gp_diag *diag);
bool gp_columns_include(const gp_columns *columns, int column);

#endif
