/* Named places: a gazetteer, and looking a column up in it. */
#ifndef GP_IMPORT_PLACES_LIST_H
#define GP_IMPORT_PLACES_LIST_H

#include "base/names.h"
#include "import/sites/join.h"

/* A zeroed gazetteer is empty. */
typedef struct {
    gp_table table;
    int kind, name; /* columns; a kind, such as "country", is -1 where places have none */
    gp_columns columns;
    gp_names index, kinds; /* folded; the index leads to rows */
} gp_places;

/* Makes a gazetteer of the table in places->table: names and coordinates, or the four columns of
 * augur's lat_longs.tsv. */
bool gp_places_index(gp_places *places, const gp_import_options *options, gp_diag *diag);
/* Gives a spot to the placements that have none. It looks up the column that the options name; or
 * the finest of the columns named after kinds that knows the row; or else the column with the most
 * known places. Finding none is no failure. */
bool gp_places_locate(const gp_places *places, gp_join *join, gp_spot_reader *reader);
void gp_places_free(gp_places *places);

#endif
