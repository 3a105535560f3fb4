/* What the map shows, whatever its size. A canvas holds these; map.h makes and draws them. */
#ifndef GP_FIGURE_MAP_SUBJECT_H
#define GP_FIGURE_MAP_SUBJECT_H

#include "figure/figure.h"
#include "geo/chart.h"
#include "geo/own_map.h"
#include "geo/zones.h"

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

/* Neighbouring leaves that get a ribbon. */
typedef struct {
    int first, count;
    int zone;
} gp_zone_run;

typedef struct {
    gp_zone_run *items; /* from the first leaf on; they do not overlap */
    int count;
    int64_t samples; /* that lie in a run of their own zone */
} gp_zone_runs;

/* What a leaf adds to a run's score: 1 if it is of the run's zone, the first of these if it is of
 * another, and the second if it has no site. A leaf with sites in several zones takes the mean. In
 * a run with a score above 0, most leaves that have a site are therefore of its zone. */
#define GP_OTHER_ZONE_SCORE (-1.5)
#define GP_NO_ZONE_SCORE (-0.125)

/* The runs with the greatest sum of scores, when each costs so much. They live in the arena. */
gp_zone_runs gp_find_zone_runs(const gp_doc *doc, const gp_zones *zones, double cost,
                               gp_arena *arena);
double gp_ribbon_cost(const gp_doc *doc);

#endif
