/* Places inside the leaves' labels, as in "A/Texas/5/2012", "id|Brazil|2017-07-04" or "Mun_01". */
#ifndef GP_IMPORT_PLACES_LABELS_H
#define GP_IMPORT_PLACES_LABELS_H

#include "import/places/fields.h"
#include "import/sites/join.h"

/* Finds the field that --place-field means, or else the one that names places, if any does, and
 * says so. `tips` has a placement for each leaf. Fails on a bad option, on two fields that serve
 * equally well, and if a guess is refused. */
bool gp_find_label_field(const gp_join *tips, const gp_place_test *test, gp_spot_reader *reader,
                         gp_label_field *field);
/* The field at one position that names a place in the most labels, if that is two in three. */
gp_label_field gp_find_fixed_field(const gp_join *tips, const gp_place_test *test);

#endif
