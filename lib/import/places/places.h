/* Locates leaves by the names of their places, in a list or the gazetteer; see gp-places(7). */
#ifndef GP_IMPORT_PLACES_PLACES_H
#define GP_IMPORT_PLACES_PLACES_H

#include "import/sites/join.h"

/* A list of named places that the user or the tree file gives. A zeroed list is empty. */
typedef struct {
    gp_table *table; /* borrowed */
    gp_arena arena;
    int kind, name; /* columns; a kind, such as "country", is -1 where places have none */
    gp_columns columns;
    gp_names index, kinds; /* folded; the index leads to rows */
    bool *overrides;       /* by row: an earlier row of its kind and name has another position */
    bool has_other_names;  /* `name` is not the column that its headings suggest */
} gp_places;

/* Makes a list of a table, which must outlive it: names and coordinates, or the four columns of
 * augur's lat_longs.tsv, in which the last of two lines for one place counts. */
bool gp_places_index(gp_places *places, gp_table *table, const gp_import_options *options,
                     gp_diag *diag);
/* Indexes the list anew, once its rows or its column of names have changed. */
void gp_places_reindex(gp_places *places);
void gp_places_free(gp_places *places);

/* The gazetteer, and the answers that it has given. A zeroed finder has loaded nothing. */
typedef struct {
    gp_gazetteer gazetteer;
    gp_arena arena;
    gp_names index; /* of the answers */
    struct gp_meanings *answers;
    int answer_count, answer_capacity;
} gp_place_finder;

void gp_finder_free(gp_place_finder *finder);

typedef struct {
    const gp_places *list; /* or NULL for the gazetteer, which the finder then loads */
    gp_place_finder *finder;
    gp_import_options options;
    gp_arena *arena; /* for the spots' text */
    gp_diag *diag;
} gp_place_search;

/* Gives spots to placements that have none: to the rows of the user's tables, of which there may
 * be none, or else to the tips, which have one placement for each leaf, by their annotations or
 * labels. What is doubtful about a name in the gazetteer is left with its placement. Finding no
 * place is no failure. */
bool gp_locate_by_name(const gp_place_search *s, gp_join *rows, gp_join *tips);
/* Whether there are rows, unless only the tips have this column, which may be NULL. */
bool gp_places_are_in_rows(const gp_join *rows, const gp_join *tips, const char *column);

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

/* The countries or the continent that a cell says its row is in. Zeroed, it says nothing. */
enum { GP_MOST_COUNTRIES = 8 };
typedef struct {
    int countries[GP_MOST_COUNTRIES], count; /* several, for a name such as Congo or Georgia */
    const struct gp_continent *continent;
} gp_whereabouts;

/* The gazetteer must be loaded. */
gp_whereabouts gp_whereabouts_in(gp_place_finder *finder, const char *cell, gp_place_role role);
/* Whether the point may lie there, give or take `margin` whole degrees. */
bool gp_whereabouts_hold(const gp_place_finder *finder, const gp_whereabouts *area, gp_point point,
                         int margin);

#endif
