/* Finds the columns of a table that hold coordinates, and reads sites from their cells. */
#ifndef GP_IMPORT_TABLES_TABLES_H
#define GP_IMPORT_TABLES_TABLES_H

#include "base/value.h"
#include "base/words.h"
#include "import/sites/spot.h"
#include "table/headings.h"

/* candidates.c: the columns that could hold coordinates, each pair with the evidence for it */

/* From the weakest evidence to the strongest. */
typedef enum {
    GP_CLUE_AGAINST, /* PC1 and PC2, shares of one, or every leaf at one point */
    GP_CLUE_UNFIT,   /* the headings say so, but the cells are empty or no degrees */

    /* Fair: */
    GP_CLUE_SECONDARY,  /* MaxLat, verbatimLatitude */
    GP_CLUE_TRAIT_PAIR, /* trait={a,b} */
    GP_CLUE_TRAIT,      /* trait1 and trait2; the first of many numbers with no header */
    GP_CLUE_XY,

    /* Known: */
    GP_CLUE_GIS,      /* POINT_X and POINT_Y */
    GP_CLUE_PAIR,     /* lat_lon, location={a,b} */
    GP_CLUE_LOCATION, /* location1 and location2 */
    GP_CLUE_WORD,     /* site_lat */
    GP_CLUE_FOREIGN,  /* Breite */
    GP_CLUE_NAME,     /* latitude; the only two numbers with no header */
    GP_CLUE_DARWIN_CORE,
    GP_CLUE_OPTION, /* also x and y under --planar */

    GP_CLUE_ANY = GP_CLUE_UNFIT,
    GP_CLUE_KNOWN = GP_CLUE_GIS
} gp_clue;

/* One column for both axes holds pairs. */
typedef struct {
    int axis[GP_AXES];
    gp_clue weaker, stronger; /* of the two columns */
} gp_candidate;

typedef struct {
    gp_candidate *items; /* the caller frees them */
    int count, capacity;
} gp_candidates;

/* Gathers every candidate; with no header, the column `id` is none. `given` has the columns that
 * options name, or -1; then only pairs with those count. */
gp_candidates gp_candidates_gather(const gp_table *table, int id, const int given[GP_AXES],
                                   bool planar);
/* The two numbers that a pair of columns gives for a row; false if it gives none. */
bool gp_candidate_values(const int columns[GP_AXES], const gp_row *row, double values[GP_AXES]);

/* columns.c: the choice among those */

enum { GP_SUBUNITS = 2 };

/* Columns are -1 where there are none. One column for both axes holds pairs. */
typedef struct {
    int axis[GP_AXES];
    int subunits[GP_AXES][GP_SUBUNITS]; /* minutes and seconds */
    int hemisphere[GP_AXES];            /* a column of N and S, or of E and W */
    int rings;
    int passed_over[GP_AXES]; /* a pair of numbers with signs against it, if nothing was taken */
    bool reversed[GP_AXES];   /* numbers count west or south, as under "Longitude (W)" */
    char letter_o;            /* the hemisphere that an O stands for, or '\0' */
    bool decimal_commas;
} gp_columns;

#define GP_NO_COLUMNS                                                                              \
    ((gp_columns){{-1, -1}, {{-1, -1}, {-1, -1}}, {-1, -1}, -1, .passed_over = {-1, -1}})

/* Weighs all candidates and takes the best, if it has at least this clue or an option names it.
 * Says so if that is a guess. With no header, the column `id` is none. Fails if the two best
 * disagree. Finding none is no failure. */
bool gp_columns_find(const gp_table *table, int id, const gp_import_options *options, gp_clue least,
                     gp_columns *columns, gp_diag *diag);
/* What a column is to the coordinates, as "latitude" or "minutes"; or NULL. */
const char *gp_columns_role(const gp_columns *columns, int column);

static inline bool gp_has_coordinates(const gp_columns *columns)
{
    return columns->axis[GP_X] >= 0;
}

/* units.c: their minutes, seconds, signs and decimal mark */

/* Fills in the rest of the columns from their axes. False only if a guess is refused. */
bool gp_units_find(const gp_table *table, const gp_import_options *options, gp_columns *columns,
                   gp_diag *diag);

/* cells.c */

/* Adapts a reader to what the headings say. */
void gp_columns_prepare(const gp_table *table, const gp_columns *columns, gp_spot_reader *reader);
/* Leaves the spot nowhere if the row has none, and fails if a cell is wrong. */
bool gp_columns_read(const gp_table *table, const gp_columns *columns, const gp_row *row,
                     const gp_spot_reader *reader, gp_spot *spot);
/* Whether the row has what people write for no site: a word like XXX, -999, or two zeros. */
bool gp_columns_hold_placeholder(const gp_columns *columns, const gp_row *row, bool planar);

/* The number in a cell like "12,5" with a point, or else the cell. */
const char *gp_with_decimal_point(const char *cell, gp_arena *arena);

#endif
