/* What the map shows, whatever its size. */
#ifndef GP_FIGURE_MAP_SUBJECT_H
#define GP_FIGURE_MAP_SUBJECT_H

#include "figure/figure.h"
#include "geo/chart.h"
#include "geo/own_map.h"

/* Sites that are drawn at one point, which is that of the first. */
typedef struct {
    const gp_site **sites;
    int count;
    int samples; /* that they stand for */
} gp_locality;

typedef struct {
    gp_locality *items;
    int count;
    int most;    /* the samples in the largest, or 1 */
    int samples; /* in all */
} gp_localities;

/* A locality for each marker, the largest first, so that it hides no small one. */
gp_localities gp_places_of(const gp_doc *doc, gp_arena *arena);
/* A locality for each leader that is drawn, by leaf. */
gp_localities gp_leaders_of(const gp_doc *doc, gp_arena *arena);
/* Adds each place to its host, which is itself or an earlier place that is its own host. */
void gp_join_localities(gp_localities *places, const int *hosts, gp_arena *arena);
/* Sets each site's place. */
void gp_number_places(const gp_localities *places, const gp_doc *doc, int *place_of);
/* The label of the leaf that a site has, or had before its clade was collapsed. */
const char *gp_sample_name(const gp_doc *doc, const gp_site *site);

static inline bool gp_site_is_approximate(const gp_site *site)
{
    return gp_keys_get(&site->keys, GP_KEY_PLACE_ENTRY) != NULL;
}

typedef enum { GP_FEATURE_OUTSIDE, GP_FEATURE_DRAWN, GP_FEATURE_NAMED } gp_feature_fate;

/* What lies under the sites. Zeroed, it is nothing. */
typedef struct {
    gp_survey survey;
    gp_atlas atlas;
    bool has_atlas;
    bool is_bundled; /* the atlas is; an image is then fitted to the sheet, under its lines */
    bool is_obscure; /* it is on a page, and no coast tells a reader where it lies */
    const char *image_type; /* the media type of the scene's image, or NULL if there is none */
    gp_box image_box;       /* in source coordinates */
    gp_features overlays;
    gp_feature_fate *overlay_fates; /* set as they are drawn */
} gp_basemap;

/* A user's image goes into the scene. Free it either way. */
bool gp_basemap_load(gp_basemap *basemap, const gp_doc *doc, const gp_view *view,
                     const gp_figure_options *options, gp_scene *scene, gp_diag *diag);
void gp_basemap_free(gp_basemap *basemap);

/* The media type of a PNG or JPEG image, and its size; NULL for other bytes. */
const char *gp_image_type(const gp_buffer *image, gp_point *pixels);

#endif
