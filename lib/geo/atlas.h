/* The shapes of a base map, in source coordinates: the bundled ones, or a user's. */
#ifndef GP_GEO_ATLAS_H
#define GP_GEO_ATLAS_H

#include "geo/view.h"

#define GP_WHOLE_GLOBE ((gp_box){-180, -90, 180, 90})

enum { GP_RIVER_RANKS = 10 };

/* The values are those of the bundled files; see share/basemaps/convert.py. */
typedef enum {
    GP_SHAPE_LAND,
    GP_SHAPE_POLAR_LAND, /* a coast round the globe, with the land to its south */
    GP_SHAPE_LAKE,
    GP_SHAPE_BORDER,
    GP_SHAPE_STATE,
    GP_SHAPE_RIVER, /* the greatest; a river of rank r is of the kind GP_SHAPE_RIVER + r */
    GP_SHAPE_KINDS = GP_SHAPE_RIVER + GP_RIVER_RANKS
} gp_shape_kind;

typedef enum { GP_DETAIL_COARSE, GP_DETAIL_MEDIUM, GP_DETAIL_FINE } gp_detail;

/* Zeroed, it is empty. Rings repeat their first point or leave it implied. Longitudes do not jump.
 */
typedef struct {
    gp_path shapes[GP_SHAPE_KINDS];
} gp_atlas;

/* Loads the bundled shapes that reach into a box of longitude and latitude. They are looked for in
 * $GP_BASEMAPS, or else in ../share/gp/basemaps from the running program. Free it either way. */
bool gp_atlas_load(gp_atlas *atlas, gp_detail detail, gp_box window, gp_diag *diag);
void gp_atlas_free(gp_atlas *atlas);

/* Appends part `index` of a path to `out`. Polar land is closed over the pole. */
void gp_atlas_copy_ring(const gp_atlas *atlas, gp_shape_kind kind, int index, gp_path *out);

/* Appends the rings of land alone, with or without polar land. It appends none if it fails. */
bool gp_land_load(gp_path *rings, gp_detail detail, gp_box window, bool with_pole, gp_diag *diag);

/* The land of the whole globe, for asking about many places. */
typedef struct {
    gp_path rings;
    gp_box *boxes;
} gp_land;

/* False, with nothing to free, if the base map cannot be read. */
bool gp_land_open(gp_land *land);
void gp_land_free(gp_land *land);
/* Whether the place is on land, or within about this many degrees of it. Lakes and inland seas
 * count as land. */
bool gp_land_is_near(const gp_land *land, double longitude, double latitude, double degrees);

/* A bundled file of lines and rings, each of a kind; see share/basemaps/convert.py. */
typedef struct {
    gp_buffer path, bytes;
    int kinds;    /* of its shapes, for the caller to set */
    size_t start; /* of the shapes; at first, just after the first line */
} gp_shape_file;

/* Close the file after a failure too. */
bool gp_shape_file_open(gp_shape_file *file, const char *name, const char *first_line,
                        gp_diag *diag);
/* Appends each shape that reaches into the window, and is of the first so many kinds, to the path
 * of its kind. */
bool gp_shape_file_read(const gp_shape_file *file, gp_box window, gp_path *shapes, int kinds,
                        gp_diag *diag);
/* Fails, saying that the file is damaged. */
bool gp_shape_file_refuse(const gp_shape_file *file, gp_diag *diag);
void gp_shape_file_close(gp_shape_file *file);

/* Reads a whole file of up to 256 MB. */
bool gp_read_file(const char *path, gp_buffer *contents, const char *remedy, gp_diag *diag);

#endif
