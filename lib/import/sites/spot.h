/* A point or region from a user's file: checked, and written in one standard way. */
#ifndef GP_IMPORT_SITES_SPOT_H
#define GP_IMPORT_SITES_SPOT_H

#include "import/options.h"
#include "model/doc.h"
#include "model/region.h"
#include "table/coordinate.h"

/* Up to this, a double holds every whole coordinate exactly. */
#define GP_MOST_PLANAR 1e15

/* A zeroed spot is nowhere. */
typedef struct {
    const char *text[GP_AXES];
    gp_point point;
    const char *polygon; /* of a region, or NULL */
} gp_spot;

/* How one file writes its coordinates. */
typedef struct {
    const gp_import_options *options;
    bool reversed[GP_AXES]; /* numbers count west or south, as under "Longitude (W)" */
    char letter_o;          /* the hemisphere that an O stands for, or '\0' */
    const char *swap_advice;
    gp_arena *arena; /* for the spots' text */
    gp_diag *diag;
} gp_spot_reader;

gp_spot_reader gp_spot_reader_for(const gp_import_options *options, gp_arena *arena, gp_diag *diag);

/* Leaves the spot nowhere if a value is missing, and fails if one is wrong. */
bool gp_spot_read(const gp_spot_reader *reader, const char *x, const char *y, gp_where where,
                  gp_spot *spot);
/* Adds the spot as a site with its source coordinates, and room for `more_keys`. */
gp_site *gp_spot_add(const gp_spot *spot, bool planar, int more_keys, gp_doc *doc, int node);

/* Whether a point is in degrees, with a longitude from -180 to 360. */
bool gp_is_on_globe(gp_point point);
/* Says which coordinate of the point is out of range, and returns false. */
bool gp_spot_fail_out_of_range(const gp_spot_reader *reader, gp_point point, gp_where where);
/* The same meridian, from -180 to 180. */
double gp_standard_longitude(double longitude);

/* Makes the spot a region with these rings, which it changes as the options say. A spot that is not
 * inside them moves to a point well inside. */
bool gp_spot_read_region(const gp_spot_reader *reader, gp_path *rings, gp_where where,
                         gp_spot *spot);

#endif
