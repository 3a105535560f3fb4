/* A user's GeoJSON, as a base map or as features to lay over one. */
#ifndef GP_GEO_OWN_MAP_H
#define GP_GEO_OWN_MAP_H

#include "geo/atlas.h"

typedef struct {
    gp_path areas, lines, points;
    gp_keys properties; /* those that are text or numbers */
    const char *file;
    int number; /* in its file, from 1 */
} gp_feature;

/* Zeroed, there are none. */
typedef struct {
    gp_feature *items;
    int count, capacity;
    gp_arena arena;
} gp_features;

/* Appends those of a file, in any encoding. Free them after a failure too. */
bool gp_features_load(gp_features *features, const char *path, bool is_geographic, gp_diag *diag);
void gp_features_free(gp_features *features);

/* Takes the polygons of GeoJSON text as land and its lines as borders, and warns of its points. */
bool gp_atlas_from_geojson(gp_atlas *atlas, const gp_buffer *text, const char *file,
                           bool is_geographic, gp_diag *diag);

#endif
