/* What a name may mean in the bundled gazetteer. */
#ifndef GP_IMPORT_PLACES_FINDER_H
#define GP_IMPORT_PLACES_FINDER_H

#include "base/memory.h"
#include "base/names.h"
#include "geo/gazetteer.h"
#include "import/places/vocabulary.h"

typedef struct {
    gp_place place;
    gp_name_kind how; /* what kind of name of the place it is */
} gp_meaning;

/* Countries first, then divisions, then towns, each by falling population. */
typedef struct {
    const gp_meaning *items;
    int count;
    bool is_no_place, is_common_word; /* see vocabulary.h; with the first there are no items */
    bool is_host;                     /* instead of a place, or besides */
    const gp_continent *continent;    /* that the name stands for, or NULL */
} gp_meanings;

/* The gazetteer, and the answers given so far. A zeroed finder has loaded nothing. */
typedef struct {
    gp_gazetteer gazetteer;
    gp_arena arena;
    gp_names index; /* of the answers */
    gp_meanings *answers;
    int answer_count, answer_capacity;
} gp_place_finder;

/* The gazetteer must be loaded. The items live as long as the finder. */
gp_meanings gp_finder_look_up(gp_place_finder *finder, const char *name);
/* The number of the country with this ISO code, or -1. */
int gp_finder_country(gp_place_finder *finder, const char *code);
void gp_finder_free(gp_place_finder *finder);

/* Whether `inner` is, or lies in, `outer`. */
bool gp_place_contains(const gp_place *outer, const gp_place *inner);
/* In degrees of a great circle. */
double gp_degrees_apart(double lat, double lon, double other_lat, double other_lon);

#endif
