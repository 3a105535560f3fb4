/* The coordinates that a document's sites had before framing. */
#ifndef GP_GEO_SOURCES_H
#define GP_GEO_SOURCES_H

#include "geo/view.h"

typedef struct {
    bool is_geographic;
    gp_point *points; /* one for each site, and then along the edges of all regions */
    int count, capacity;
} gp_sources;

void gp_sources_add(gp_sources *sources, gp_point point);

/* Whether no site has source coordinates, in a document that has a frame. */
bool gp_sources_missing(const gp_doc *doc);
/* Gives each site its place on the sheet as planar coordinates, and returns the sheet, grown to
 * hold them all, in those. */
gp_box gp_sources_adopt(gp_doc *doc, const gp_view *view);

bool gp_sources_are_geographic(const gp_doc *doc);
/* The opposite, in constant time, where all sites are of one kind. */
static inline bool gp_first_site_is_planar(const gp_doc *doc)
{
    return doc->marker_count > 0 && gp_keys_get(&doc->sites[0].keys, GP_KEY_PLANAR_X);
}
/* The keys in which a site that gp-merge has moved keeps two coordinates, such as `lon` and `lat`,
 * as they were. Both are NULL if the document has no moved site. */
typedef struct {
    const char *x, *y;
} gp_moved_keys;

gp_moved_keys gp_moved_keys_of(const gp_doc *doc, const char *x, const char *y, gp_arena *arena);
/* False if the sample was not moved. */
bool gp_moved_from(const gp_site *site, gp_moved_keys keys, gp_point *point);
/* Whether coordinates can be those of a sample; a longitude may be off by a turn or so. */
bool gp_source_is_in_range(bool is_geographic, gp_point point);
/* False if the sample has no such coordinates within range. */
bool gp_source_of(const gp_site *site, bool is_geographic, gp_point *point);

/* False if the site has no latitude and longitude. */
static inline bool gp_globe_point_of(const gp_site *site, gp_vector *point)
{
    double lat, lon;
    if (!gp_keys_get_real(&site->keys, GP_KEY_LAT, &lat) ||
        !gp_keys_get_real(&site->keys, GP_KEY_LON, &lon))
        return false;
    *point = gp_globe_point(lat, lon);
    return true;
}

/* Free `points` in either case. */
bool gp_sources_read(const gp_doc *doc, gp_sources *sources, gp_diag *diag);
/* Gives their sites back to the samples that an earlier box left outside, if this box or an inset
 * holds them or the box is NULL, and reads all again. */
bool gp_sources_recall(gp_doc *doc, const gp_box *box, const gp_insets *insets, gp_sources *sources,
                       gp_diag *diag);
/* Marks the sites outside the box and the insets with a warning, and reads the rest again. */
bool gp_sources_crop(gp_doc *doc, gp_box box, const gp_insets *insets, gp_sources *sources,
                     gp_diag *diag);
/* Sets a site's x and y to those of the document's site with this index. */
void gp_sources_place_point(const gp_view *view, const gp_sources *sources, int index,
                            gp_site *site);
/* Sets each site's x, y and outline. */
void gp_sources_place(gp_doc *doc, const gp_view *view, const gp_sources *sources);

#endif
