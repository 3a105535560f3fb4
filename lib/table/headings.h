/* What the heading of a column says, and the column that an option names. */
#ifndef GP_TABLE_HEADINGS_H
#define GP_TABLE_HEADINGS_H

#include "table/coordinate.h"
#include "table/table.h"

enum { GP_LONGEST_HEADING = 60 };
enum { GP_RANK_WORD = 1, GP_RANK_XY, GP_RANK_OTHER, GP_RANK_USUAL, GP_RANK_DARWIN_CORE };

#define GP_LONGITUDE_WORDS "longitude|long|lon|lng"
#define GP_LATITUDE_WORDS "latitude|lat"
#define GP_DEGREE_WORDS "deg|degs|degree|degrees"

/* Returned by value, so that gp_squeeze(name).text can be an argument. */
typedef struct {
    char text[GP_LONGEST_HEADING + 1];
} gp_squeezed;

/* The start of a heading in lower case, without spaces and punctuation. */
gp_squeezed gp_squeeze(const char *name);

/* How surely a column of this name holds the axis, or ids: 0 is not at all. */
int gp_axis_name_rank(const char *name, gp_axis axis);
int gp_id_name_rank(const char *name);
/* The one axis that a heading names; GP_AXES for none or both. */
gp_axis gp_axis_named(const char *name);
/* Whether it is a heading of coordinates as a whole, and not just has a word of one. */
bool gp_is_axis_heading(const char *name);
/* Whether the row has separate cells that name a latitude and a longitude. */
bool gp_row_names_axes(const gp_row *row);
/* Whether two headings differ only in a word for the axis, as "Centroid_X" and "Centroid_Y" do. */
bool gp_headings_pair_up(const char *x, const char *y);
/* Whether a heading like "lonlat", "long_lat" or R's "coords.x1" puts the longitude first. */
bool gp_names_longitude_first(const char *name);

/* Backwards is west or south: surely under a unit such as "(°W)", and likely under "Long_W". */
typedef enum { GP_COUNTS_FORWARDS, GP_MAY_COUNT_BACKWARDS, GP_COUNTS_BACKWARDS } gp_direction;
gp_direction gp_heading_direction(const char *heading, gp_axis axis);

/* The column that the value of an option names, by its heading or its number from 1; or -1. */
int gp_column_named(const gp_table *table, const char *value);
/* The same, but fails if there is none. */
bool gp_column_find(const gp_table *table, const char *option, const char *value, int *column,
                    gp_diag *diag);

#endif
