/* Finds the one place that the cells of a row name together. */
#ifndef GP_IMPORT_PLACES_ADDRESS_H
#define GP_IMPORT_PLACES_ADDRESS_H

#include "import/places/parts.h"

enum { GP_MOST_PLACE_COLUMNS = 8 };

/* A name that the reading turned on. The text is NULL if there is none. */
typedef struct {
    const char *text;
    int column; /* among those given */
    bool is_no_place;
    gp_shortlist candidates; /* empty if the row allows none */
    const gp_place *perhaps; /* its first meaning all the same, or NULL */
} gp_noted_name;

typedef struct {
    const gp_place *place; /* NULL if there is none; it lives as long as the finder */
    unsigned columns_used; /* a bit for each of the given columns that names it or one around it */
    gp_noted_name guessed; /* it has namesakes, and the first candidate was taken */
    gp_noted_name unused;  /* it would have given a place, or a finer one */
    gp_noted_name contradicted; /* a second column's country, which is another */
} gp_address;

/* The columns run from coarse to fine, and each has a cell. A cell may hold several names, as in
 * "Brazil: Bahia, Salvador". The texts of the result are the cells, or live in the arena. */
gp_address gp_address_read(gp_place_finder *finder, const gp_place_column *columns,
                           const char *const *cells, int count, gp_arena *arena);

#endif
