/* Coordinates as people write them. */
#ifndef GP_TABLE_COORDINATE_H
#define GP_TABLE_COORDINATE_H

#include "base/memory.h"
#include "base/number.h"

/* Longitude and latitude, or planar x and y. */
typedef enum { GP_X, GP_Y, GP_AXES } gp_axis;

enum { GP_LONGEST_COORDINATE = 80 };

typedef struct {
    double value;
    char hemisphere;                         /* 'N', 'S', 'E', 'W', the ambiguous 'O', or '\0' */
    bool sexagesimal;                        /* it has minutes */
    char decimal[GP_LONGEST_COORDINATE + 1]; /* otherwise its digits, with no sign and a point */
} gp_coordinate;

/* Takes decimal points and commas, degrees with minutes and seconds, and hemisphere letters. */
bool gp_coordinate_parse(const char *text, gp_coordinate *coordinate);
bool gp_looks_like_coordinate(const char *text);

/* Splits "40.1 N 4.2 W", "40.1, -4.2" or "{40.1,-4.2}", which have the latitude first, or the
 * well-known text "POINT (-4.2 40.1)". False if the text is no such pair. */
bool gp_coordinate_split(const char *text, gp_arena *arena, const char *parts[GP_AXES]);
/* Whether the text is such a point, or one of R's sf, "c(-4.2, 40.1)": those always have x first.
 */
bool gp_is_written_as_point(const char *text);
bool gp_looks_like_pair(const char *text);
/* True of "40" and of "40.0". */
bool gp_has_no_fraction(const char *cell);
/* Whether the comma could also part thousands, as in "1,234". */
bool gp_has_ambiguous_comma(const char *cell);

#endif
