/* Cuts cells into the names that they hold. */
#ifndef GP_IMPORT_PLACES_PARTS_H
#define GP_IMPORT_PLACES_PARTS_H

#include "import/places/namesakes.h"

enum { GP_MOST_PARTS = 24 };
enum { GP_NO_CODES = -1, GP_COUNTRY_CODES = -2 };
typedef enum { GP_NA_IS_MISSING, GP_NA_IS_DOUBTFUL, GP_NA_IS_NAMIBIA } gp_na_reading;

/* How to read the names in one column. */
typedef struct {
    int column;
    gp_place_role role;
    bool stands_alone;      /* its names count even where the row names nothing around them */
    bool takes_small_towns; /* even then */
    bool holds_hosts;       /* so that Turkey is a bird */
    int codes; /* the country whose divisions its codes stand for, or one of the above */
    gp_na_reading na;
    gp_leaning leaning;
} gp_place_column;

/* One name in a cell. */
typedef struct {
    const char *text;
    const gp_place_column *column;
    gp_place_role role; /* the column's, unless the form of the cell says more */
    gp_meanings meanings;
    bool shares_cell;
    bool is_spent; /* for the caller to set */
} gp_part;

typedef struct {
    gp_part items[GP_MOST_PARTS];
    int count;
} gp_parts;

/* Adds the names of a cell, as far as there is room. Their texts are the cell, or in the arena. */
void gp_add_parts(gp_parts *parts, gp_place_finder *finder, const gp_place_column *column,
                  const char *cell, gp_arena *arena);

bool gp_names_a_country(gp_meanings meanings);
/* Whether the text is two or three capitals. */
bool gp_looks_like_code(const char *text);
/* The same, but among divisions also as "tx" and "N.Y.". */
bool gp_is_code_in(const char *text, gp_place_role role);

#endif
