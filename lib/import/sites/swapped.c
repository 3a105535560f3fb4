/* Notices latitudes and longitudes that have changed places, though both are in range. */
#include <math.h>

#include "geo/atlas.h"
#include "import/sites/private.h"

enum { MOST_SAMPLED = 60, LEAST_PLACES = 3, ANTARCTIC = -62 };
/* Swapped, so many of the places must be on land; a coarse coast may lack an island. */
enum { ON_LAND_PERCENT = 95 };

/* In degrees: what a coarse coast may be off by, and where the open sea begins. */
static const double SHORE = 0.25, OPEN_SEA = 2;

/* Distinct places, spread over the sites. None if a longitude could not be a latitude. */
static int sample_places(const gp_doc *doc, gp_point *places)
{
    int count = 0;
    for (int s = 0; s < doc->leader_site_count; s++) {
        gp_point p;
        if (!gp_keys_get_real(&doc->sites[s].keys, GP_KEY_LON, &p.x) ||
            !gp_keys_get_real(&doc->sites[s].keys, GP_KEY_LAT, &p.y) || fabs(p.x) > 90)
            return 0;
        bool wanted = count < MOST_SAMPLED &&
                      (int64_t)count * doc->leader_site_count <= (int64_t)s * MOST_SAMPLED;
        for (int i = 0; wanted && i < count; i++)
            wanted = fabs(places[i].x - p.x) + fabs(places[i].y - p.y) > SHORE;
        if (wanted)
            places[count++] = p;
    }
    return count;
}

static bool has_marine_column(const gp_doc *doc)
{
    GP_EACH (key, doc->sites[0].keys.items, doc->sites[0].keys.count)
        if (gp_has_word(key->name, "depth|salinity|ocean|sea|marine|cruise|sst|waterbody"))
            return true;
    return false;
}

/* A survey at sea has no site inland, and one along a coast or in a small sea stays near land. So
 * the sites must be a mix of land and sea, or on the Antarctic ice, or far out. */
static bool looks_swapped(const gp_land *land, const gp_point *places, int count)
{
    int fit_swapped = 0, inland = 0, off_land = 0, far_out = 0;
    GP_EACH (p, places, count) {
        bool is_inland = gp_land_is_near(land, p->x, p->y, 0),
             on_ice = is_inland && p->y < ANTARCTIC;
        fit_swapped += p->x > ANTARCTIC && gp_land_is_near(land, p->y, p->x, SHORE);
        inland += is_inland;
        off_land += on_ice || !gp_land_is_near(land, p->x, p->y, SHORE);
        far_out += !gp_land_is_near(land, p->x, p->y, OPEN_SEA);
    }
    bool is_mixed = 4 * off_land >= count, is_far_out = 3 * far_out >= 2 * count;
    return 100 * fit_swapped >= ON_LAND_PERCENT * count && (inland > 0 ? is_mixed : is_far_out);
}

/* The base map takes longer to read than a small study, so the gazetteer's squares come first. */
static bool may_fit_swapped(gp_gazetteer *gazetteer, const gp_point *places, int count)
{
    int at_sea = 0;
    if (gp_gazetteer_load(gazetteer, GP_SILENT))
        GP_EACH (p, places, count)
            at_sea += !gp_gazetteer_has_land(gazetteer, -1, p->x, p->y, 1);
    return 100 * (count - at_sea) >= ON_LAND_PERCENT * count;
}

void gp_warn_if_swapped(const gp_doc *doc, gp_gazetteer *gazetteer, gp_where where,
                        const char *advice, gp_diag *diag)
{
    gp_point places[MOST_SAMPLED];
    int count = sample_places(doc, places);
    gp_land land;
    if (count < LEAST_PLACES || has_marine_column(doc) ||
        !may_fit_swapped(gazetteer, places, count) || !gp_land_open(&land))
        return;
    if (looks_swapped(&land, places, count))
        gp_warn(diag, where,
                "latitude and longitude look swapped: the sites lie at sea or in Antarctica, and "
                "would all be on land the other way round; if so, %s",
                advice);
    gp_land_free(&land);
}
