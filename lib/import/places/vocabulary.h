/* What headings say about places, and the words that are none. */
#ifndef GP_IMPORT_PLACES_VOCABULARY_H
#define GP_IMPORT_PLACES_VOCABULARY_H

#include "base/text.h"

/* What a column holds, by its heading. Those up to GP_HOLDS_TOWNS run from coarse to fine. */
typedef enum {
    GP_HOLDS_COUNTRIES,
    GP_HOLDS_REGIONS, /* continents, or parts of a country */
    GP_HOLDS_DIVISIONS,
    GP_HOLDS_COUNTIES, /* first-level divisions in some countries, smaller ones in others */
    GP_HOLDS_PLACES,   /* of any size */
    GP_HOLDS_TOWNS,
    GP_HOLDS_UNSTATED,
    GP_HOLDS_NO_SITES /* hosts, authors, or where a patient has travelled */
} gp_place_role;

gp_place_role gp_place_role_of(const char *heading);

/* These take a name as gp_gazetteer_fold leaves it. */
/* Whether it is never a place, as "reference", "asia" and "swine" are not. */
bool gp_is_no_place(const char *folded);
/* Whether it names a division only in a known country, and never a town: "central", "forest". */
bool gp_is_common_word(const char *folded);

/* Whether it is a point of the compass, or "central". */
bool gp_is_bearing(const char *folded);

/* Tables list some territories, which have codes of their own, as divisions of a country. Gives
 * the codes of the index-th such pair, or false after the last. */
bool gp_territory_at(int index, gp_word *country, gp_word *territory);

#endif
