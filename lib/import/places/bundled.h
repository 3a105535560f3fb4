/* Locates rows by the bundled gazetteer, and says what was and was not found. */
#ifndef GP_IMPORT_PLACES_BUNDLED_H
#define GP_IMPORT_PLACES_BUNDLED_H

#include "import/places/survey.h"

/* Gives each placement the spot of the place that its cells in these columns name, if any.
 * `is_given` says that the last column is chosen already, so that taking it is no guess; if that
 * one names no place, no spot is given. False only if a guess is refused. */
bool gp_locate_by_gazetteer(gp_place_finder *finder, gp_join *join, const gp_place_columns *columns,
                            bool is_given, gp_spot_reader *reader);

#endif
