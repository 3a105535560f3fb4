/* What the files of this folder share. A row's cells are cut into parts, the finder gives each part
 * its meanings, and one score chooses among all of those. */
#ifndef GP_IMPORT_PLACES_PRIVATE_H
#define GP_IMPORT_PLACES_PRIVATE_H

#include "base/fields.h"
#include "base/hash.h"
#include "import/places/places.h"

/* vocabulary.c */

/* Generous bounds, in degrees. The east may lie past 180. */
typedef struct gp_continent {
    const char *name;
    double west, east, south, north;
} gp_continent;

bool gp_continent_holds(const gp_continent *continent, double lat, double lon);
/* Whether the heading is empty, or one like "group" or "deme", which may stand over anything. */
bool gp_is_neutral_heading(const char *heading);

typedef struct {
    gp_place place;
    gp_name_kind how; /* what kind of name of the place it is */
} gp_meaning;

/* In the gazetteer's order. */
typedef struct gp_meanings {
    const gp_meaning *items;
    int count;
    bool is_no_place;              /* as "asia" and "swine" are; then there are no items */
    bool is_common_word;           /* "forest": a division only in a known country, and no town */
    bool is_bearing;               /* a point of the compass, or "central" */
    bool is_host;                  /* instead of a place, or besides as "turkey" is */
    const gp_continent *continent; /* that the name stands for, or NULL */
} gp_meanings;

#define GP_EACH_MEANING(meanings, m) GP_EACH (m, (meanings).items, (meanings).count)

/* What a name that is folded by GP_AS_PLACE is as a word, without any items. */
gp_meanings gp_meanings_of_word(const char *folded);

/* finder.c */

/* The gazetteer must be loaded. The items live as long as the finder. */
gp_meanings gp_finder_look_up(gp_place_finder *finder, const char *name);
/* The number of the country with this ISO code, or -1. */
int gp_finder_country(gp_place_finder *finder, const char *code);
/* Whether the first meaning is a country, and the name is not its code. */
bool gp_names_a_country(gp_meanings meanings);
/* Whether `inner` is, or lies in, `outer`. */
bool gp_place_contains(const gp_place *outer, const gp_place *inner);
/* In degrees of a great circle. */
double gp_degrees_apart(double lat, double lon, double other_lat, double other_lon);
bool gp_places_are_within(const gp_place *a, const gp_place *b, double degrees);

/* parts.c */

enum { GP_MOST_PARTS = 24, GP_MOST_PLACE_COLUMNS = 8 };
enum { GP_NO_CODES = -1, GP_COUNTRY_CODES = -2 };
typedef enum { GP_NA_IS_MISSING, GP_NA_IS_DOUBTFUL, GP_NA_IS_NAMIBIA } gp_na_reading;

/* How to read the names in one column. */
typedef struct {
    int column;
    gp_place_role role;
    bool stands_alone;  /* its names count even where the row names nothing around them */
    bool names_places;  /* it has a known name, and so is not one of sampling sites' codes */
    bool holds_hosts;   /* so that Turkey is a bird */
    bool has_divisions; /* its addresses have a division after the country */
    int codes;          /* the country whose divisions its codes stand for, or one of the above */
    gp_na_reading na;
} gp_place_column;

/* One name in a cell. */
typedef struct {
    const char *text;
    const gp_place_column *column;
    gp_place_role role; /* the column's, unless the form of the cell says more */
    gp_meanings meanings;
    bool shares_cell;
} gp_name_part;

typedef struct {
    gp_name_part items[GP_MOST_PARTS];
    int count;
} gp_name_parts;

#define GP_EACH_PART(parts, p) GP_EACH (p, (parts)->items, (parts)->count)

/* Adds the names of a cell, as far as there is room. Their texts are the cell, or in the arena. */
void gp_add_parts(gp_name_parts *parts, gp_place_finder *finder, const gp_place_column *column,
                  const char *cell, gp_arena *arena);
/* Whether the text is two or three capitals. */
bool gp_looks_like_code(const char *text);
/* The same, but among divisions also as "tx" and "N.Y.". */
bool gp_is_code_in(const char *text, gp_place_role role);

/* score.c, votes.c and choice.c */

/* Places this near are no rivals, and no one wants to hear of the villages that are called after a
 * town of this size. */
#define GP_NEIGHBOURING_DEGREES 0.5
enum { GP_FAMOUS_TOWN = 500000 };

/* A place that a row may mean. */
typedef struct {
    const gp_place *place;
    const gp_name_part *part;   /* that names it */
    double size, by_row, score; /* the second is the score without the other rows */
    double unlisted;            /* the odds that a namesake is meant which is not listed */
    int enclosure;              /* the finest kind of place that the row names around it, or -1 */
    bool is_alias, is_at_home, is_stray;
    bool may_be_taken; /* otherwise it is only a rival */
} gp_place_candidate;

typedef struct {
    gp_name_parts parts;
    gp_place_candidate *items; /* the caller frees them */
    int count, capacity;
    const gp_name_part *country;      /* the part that all candidates lie in, or NULL */
    const gp_name_part *odd_division; /* one that stands for a division and is unknown, or NULL */
    bool has_continent;
    const gp_place_candidate *taken; /* or NULL */
    gp_doubt_kind doubt;             /* that its rivals raise */
} gp_address;

#define GP_EACH_CANDIDATE(a, c) GP_EACH (c, (a)->items, (a)->count)

/* Where the rows of a table lie. Each different address has one vote, which its meanings share. */
typedef struct {
    gp_hash by_area; /* from a country's or division's number to thousandths of votes */
    double by_kind[GP_PLACE_KINDS], total;
    int home, addresses; /* the country with most votes, and how many have voted */
    int clear;           /* those with one main meaning, */
    double x, y, z;      /* and the sum of their points in space */
} gp_votes;

/* The steps for an address that has its parts. Votes are added after the first. */
void gp_address_score(gp_address *a, gp_place_finder *finder);
void gp_votes_add(gp_votes *votes, const gp_address *address);
void gp_votes_count(const gp_votes *votes, gp_address *address);
void gp_address_choose(gp_address *a);
/* Whether the part names the candidate, a place around it, or its city or seat. */
bool gp_part_fits(const gp_name_part *part, const gp_place_candidate *candidate);

/* survey.c */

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

/* bundled.c and doubts.c */

/* Gives each placement with no spot that of the place that its cells in these columns name, if any.
 * `is_given` says that the last column is chosen already, so that taking it is no guess; if that
 * one names no place, no spot is given. False only if a guess is refused. */
bool gp_locate_by_gazetteer(const gp_place_search *search, gp_join *join,
                            const gp_place_columns *columns, bool is_given);
/* What the user should know of how an address was read, or NULL. It lives in the arena. */
const gp_doubt *gp_address_doubts(const gp_address *address, gp_place_finder *finder,
                                  const gp_table *table, gp_arena *arena);

/* list.c and listed.c */

enum { GP_NO_SUCH_PLACE = -1, GP_SEVERAL_PLACES = GP_MAX_ROWS + 1 };

/* The row of the place, or one of the two values above. `kind` is folded, or "" for any. */
int gp_places_find(const gp_places *places, const char *kind, const char *name);
/* Gives a spot to the placements that have none. It looks up the column `given`; or, if that is -1,
 * the finest of the columns named after kinds that knows the row; or else the column with the most
 * known places. Finding none is no failure. */
bool gp_places_locate(const gp_place_search *search, gp_join *join, int given);

/* fields.c and labels.c: places inside labels, as in "A/Texas/5/2012" or "id|Brazil|2017-07-04" */

/* What counts as a place. */
typedef struct {
    /* Above 0 for a place: of two fields that match as many labels, the weightier is taken. Below 0
     * for a name that is known to be none, as "Guinea pig" is. */
    int (*weigh)(const gp_place_search *search, const char *name);
    const gp_place_search *search;
} gp_place_test;

typedef enum {
    GP_NO_FIELD,
    GP_FIELD_BY_POSITION,
    GP_FIELD_OF_STRAIN, /* where the name of a strain like A/Texas/5/2012 has its place */
    GP_FIELD_ANYWHERE
} gp_field_kind;

typedef struct {
    gp_field_kind kind;
    char separator;
    int position; /* from 1, or from -1 for the last */
} gp_label_field;

/* The label's field, or "". It lives in the arena. */
const char *gp_label_field_text(const char *label, gp_label_field field, const gp_place_test *test,
                                gp_arena *arena);
/* Whether the label has the form of a species' name, as "Argentina_silus" and "Canada_lynx" do. */
bool gp_is_binomial(const char *label);
/* Any byte outside ASCII counts as a letter. */
bool gp_is_letter(char c);
/* Finds the field that --place-field means, or else the one that names places, if any does, and
 * says so. `tips` has a placement for each leaf. Fails on a bad option, on two fields that serve
 * equally well, and if a guess is refused. */
bool gp_find_label_field(const gp_join *tips, const gp_place_test *test, gp_label_field *field);
/* Warns if a field of the labels of these placements, which stand at their countries, passes. */
void gp_offer_label_field(const gp_join *coarse, const gp_place_test *test);
/* The field at one position that names a place in the most labels, if that is two in three. */
gp_label_field gp_find_fixed_field(const gp_join *tips, const gp_place_test *test);

#endif
