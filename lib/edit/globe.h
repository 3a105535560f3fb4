/* Sites as points in space, in km from the Earth's centre, where distances know no map. */
#ifndef GP_EDIT_GLOBE_H
#define GP_EDIT_GLOBE_H

#include <math.h>

#include "geo/projection.h"
#include "model/doc.h"

typedef struct {
    double x, y, z;
} gp_vector;

static inline gp_vector gp_globe_point(double lat, double lon)
{
    double phi = lat * GP_RADIANS_PER_DEGREE, lambda = lon * GP_RADIANS_PER_DEGREE;
    double ring = GP_EARTH_RADIUS_KM * cos(phi);
    return (gp_vector){ring * cos(lambda), ring * sin(lambda), GP_EARTH_RADIUS_KM * sin(phi)};
}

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

/* The straight distance between points that lie so far apart along the surface. */
static inline double gp_globe_chord(double km)
{
    return 2 * GP_EARTH_RADIUS_KM * sin(fmin(km / GP_EARTH_RADIUS_KM, M_PI) / 2);
}

static inline double gp_vector_distance_squared(gp_vector a, gp_vector b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

#endif
