/* A list of named places that the user or the tree file gives. */
#ifndef GP_IMPORT_PLACES_LIST_H
#define GP_IMPORT_PLACES_LIST_H

#include "base/names.h"
#include "import/sites/join.h"

/* A zeroed list is empty. */
typedef struct {
    gp_table table;
    int kind, name; /* columns; a kind, such as "country", is -1 where places have none */
    gp_columns columns;
    gp_names index, kinds; /* folded; the index leads to rows */
    bool *overrides;       /* by row: an earlier row of its kind and name has another position */
} gp_places;

enum { GP_NO_SUCH_PLACE = -1, GP_SEVERAL_PLACES = GP_MAX_ROWS + 1 };

/* Makes a list of the table in places->table: names and coordinates, or the four columns of augur's
 * lat_longs.tsv, in which the last of two lines for one place counts. */
bool gp_places_index(gp_places *places, const gp_import_options *options, gp_diag *diag);
/* The row of the place, or one of the two values above. `kind` is folded, or "" for any. */
int gp_places_find(const gp_places *places, const char *kind, const char *name);
void gp_places_free(gp_places *places);

/* Gives a spot to the placements that have none. It looks up the column `given`; or, if that is -1,
 * the finest of the columns named after kinds that knows the row; or else the column with the most
 * known places. Finding none is no failure. */
bool gp_places_locate(const gp_places *places, gp_join *join, int given, gp_spot_reader *reader);

#endif
