/* What headings say about places, and the words that are none. */
#ifndef GP_IMPORT_PLACES_VOCABULARY_H
#define GP_IMPORT_PLACES_VOCABULARY_H

#include "base/text.h"

/* What a column holds, by its heading. Those up to GP_HOLDS_TOWNS run from coarse to fine. */
typedef enum {
    GP_HOLDS_COUNTRIES,
    GP_HOLDS_REGIONS, /* continents, or parts of a country */
    GP_HOLDS_ISLANDS,
    GP_HOLDS_DIVISIONS,
    GP_HOLDS_COUNTIES, /* first-level divisions in some countries, smaller ones in others */
    GP_HOLDS_PLACES,   /* of any size */
    GP_HOLDS_TOWNS,
    GP_HOLDS_UNSTATED,
    GP_HOLDS_NO_SITES /* hosts, serovars, authors, or where a patient has travelled */
} gp_place_role;

gp_place_role gp_place_role_of(const char *heading);
/* Whether the heading is empty, or one like "group" or "deme", which may stand over anything. */
bool gp_is_neutral_heading(const char *heading);

/* Generous bounds, in degrees. The east may lie past 180. */
typedef struct {
    const char *name;
    double west, east, south, north;
} gp_continent;

bool gp_continent_holds(const gp_continent *continent, double lat, double lon);

/* These take a name as gp_gazetteer_fold leaves it. */
/* Whether it is never a place, as "reference", "asia" and "swine" are not. */
bool gp_is_no_place(const char *folded);
bool gp_is_host(const char *folded);
/* Whether it is a place and an animal, as "turkey" is. */
bool gp_is_also_host(const char *folded);
/* The continent that it is or is a part of, as "westafrica" is; or NULL. */
const gp_continent *gp_continent_named(const char *folded);
/* Whether it names a division only in a known country, and never a town: "central", "forest". */
bool gp_is_common_word(const char *folded);

/* Whether it is a point of the compass, or "central". */
bool gp_is_bearing(const char *folded);

/* Tables list some territories, which have codes of their own, as divisions of a country. Gives
 * the codes of the index-th such pair, or false after the last. */
bool gp_territory_at(int index, gp_word *country, gp_word *territory);

#endif
