/* Locates leaves by the names of their places; see gp-places(7). */
#ifndef GP_IMPORT_PLACES_BY_NAME_H
#define GP_IMPORT_PLACES_BY_NAME_H

#include "import/places/finder.h"
#include "import/places/list.h"

/* Gives spots to placements that have none: to the rows of the user's tables, of which there may
 * be none, or else to the tips, which have one placement for each leaf, by their annotations or
 * labels. The list is the user's or the tree file's. If it is NULL, the finder loads the bundled
 * gazetteer; the caller frees it after the last tree. Finding no place is no failure. */
bool gp_locate_by_name(const gp_places *list, gp_place_finder *finder, gp_join *rows, gp_join *tips,
                       gp_spot_reader *reader);
/* Says that no leaf has a place that the list knows, and returns false. */
bool gp_fail_without_places(const gp_places *list, gp_where where, gp_diag *diag);

#endif
