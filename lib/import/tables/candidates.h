/* The columns that could hold coordinates, each pair with the evidence for it. */
#ifndef GP_IMPORT_TABLES_CANDIDATES_H
#define GP_IMPORT_TABLES_CANDIDATES_H

#include "import/options.h"
#include "table/headings.h"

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

    GP_CLUE_FAIR = GP_CLUE_SECONDARY,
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
/* The two numbers that a candidate gives for a row; false if it gives none. */
bool gp_candidate_values(const gp_candidate *candidate, const gp_row *row, double values[GP_AXES]);

#endif
