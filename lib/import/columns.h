/* Which columns of a table hold the coordinates, and what ids are usually called. */
#ifndef GP_IMPORT_COLUMNS_H
#define GP_IMPORT_COLUMNS_H

#include "import/spot.h"
#include "import/table.h"

/* Columns are -1 where there are none. One column for both axes holds pairs. */
typedef struct {
    int axis[GP_AXES];
    int subunits[GP_AXES];   /* how many columns of minutes and seconds follow: 0 to 2 */
    int hemisphere[GP_AXES]; /* a column of N and S, or of E and W */
    int rings;
    bool decimal_commas;
} gp_columns;

#define GP_NO_COLUMNS ((gp_columns){.axis = {-1, -1}, .hemisphere = {-1, -1}, .rings = -1})

/* How surely a column of this name holds the axis, or ids: 0 is not at all. */
int gp_axis_name_rank(const char *name, gp_axis axis);
int gp_id_name_rank(const char *name);
/* Whether a heading like "lonlat" or "long_lat" puts the longitude first. */
bool gp_names_longitude_first(const char *name);

/* The column that the value of an option names, by its heading or its number from 1. */
bool gp_column_find(const gp_table *table, const char *option, const char *value, int *column,
                    gp_diag *diag);
/* The heading, or else the number from 1, as an option would give it. */
const char *gp_column_title(const gp_table *table, int column, gp_arena *arena);

/* Finds the coordinates by the options, the headings, or, with no header, the numbers outside the
 * column `id`. Finding none is no failure. */
bool gp_columns_find(const gp_table *table, int id, const gp_import_options *options,
                     gp_columns *columns, gp_diag *diag);
bool gp_columns_include(const gp_columns *columns, int column);

#endif
