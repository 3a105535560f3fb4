/* Decides which columns of a table hold the coordinates. */
#ifndef GP_IMPORT_TABLES_COLUMNS_H
#define GP_IMPORT_TABLES_COLUMNS_H

#include "import/sites/spot.h"
#include "table/headings.h"

enum { GP_SUBUNITS = 2 };

/* Columns are -1 where there are none. One column for both axes holds pairs. */
typedef struct {
    int axis[GP_AXES];
    int subunits[GP_AXES][GP_SUBUNITS]; /* minutes and seconds */
    int hemisphere[GP_AXES];            /* a column of N and S, or of E and W */
    int rings;
    int passed_over[GP_AXES]; /* a pair of numbers with signs against it, if nothing was taken */
    bool reversed[GP_AXES];   /* numbers count west or south, as under "Longitude (W)" */
    char letter_o;            /* the hemisphere that an O stands for, or '\0' */
    bool decimal_commas;
} gp_columns;

#define GP_NO_COLUMNS                                                                              \
    ((gp_columns){{-1, -1}, {{-1, -1}, {-1, -1}}, {-1, -1}, -1, .passed_over = {-1, -1}})

/* Weighs all candidates and takes the best, saying so if that is a guess. With no header, the
 * column `id` is none. Fails if the two best disagree. Finding none is no failure. */
bool gp_columns_find(const gp_table *table, int id, const gp_import_options *options,
                     gp_columns *columns, gp_diag *diag);
/* The same, but takes only what options or known headings name. */
bool gp_columns_find_known(const gp_table *table, int id, const gp_import_options *options,
                           gp_columns *columns, gp_diag *diag);
bool gp_columns_include(const gp_columns *columns, int column);
/* What a column is to the coordinates, as "latitude" or "minutes"; or NULL. */
const char *gp_columns_role(const gp_columns *columns, int column);

#endif
