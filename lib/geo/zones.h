/* The zones of a document, as gp-stream(5) describes them. A site in a zone keeps its source
 * coordinates, while its x and y, where its leader ends, are those of the zone's centre. */
#ifndef GP_GEO_ZONES_H
#define GP_GEO_ZONES_H

#include "geo/view.h"

/* Of the `summary` record: the user's column that the zones were made from. */
#define GP_KEY_ZONED_BY "zoned_by"

typedef struct {
    const char *name;
    int samples;
    int centre; /* its site that is nearest to their median x and y */
} gp_zone;

typedef struct {
    gp_zone *items; /* the largest first */
    int count;
    int *of_site; /* or -1 */
} gp_zones;

/* The key under which sites name their zones, or NULL if the document has none. */
const char *gp_zone_key(const gp_doc *doc);
/* The centres are found from the sites' present x and y. */
gp_zones gp_zones_of(const gp_doc *doc, gp_arena *arena);

/* Moves the x and y of each site that is in a zone to its centre. */
void gp_zones_gather(gp_doc *doc);
/* Gives each site the x and y of its own source coordinates again. It writes only to the sites. */
bool gp_zones_scatter(gp_doc *doc, gp_diag *diag);

/* Of a list of sites, the one nearest to their median x and y. The list is not empty. */
int gp_central_site(const gp_doc *doc, const int *sites, int count);

#endif
