/* Which columns of a table name places, and how each is to be read. */
#ifndef GP_IMPORT_PLACES_SURVEY_H
#define GP_IMPORT_PLACES_SURVEY_H

#include "import/places/address.h"
#include "import/sites/join.h"

/* From coarse to fine. */
typedef struct {
    gp_place_column items[GP_MOST_PLACE_COLUMNS];
    int count;
} gp_place_columns;

/* Takes the columns whose headings speak of places; or else one that is all countries or
 * divisions. If `given` is a column and not -1, takes that one, and the coarser ones around it. */
gp_place_columns gp_survey_columns(gp_place_finder *finder, const gp_join *join, int given);
/* How to read one column that is known to hold places in this role. */
gp_place_column gp_survey_column(gp_place_finder *finder, const gp_join *join, int column,
                                 gp_place_role role);

#endif
