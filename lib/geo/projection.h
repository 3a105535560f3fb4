/* Map projections of the unit sphere, in closed form. */
#ifndef GP_GEO_PROJECTION_H
#define GP_GEO_PROJECTION_H

#include <math.h>

#include "model/region.h"

#define GP_EARTH_RADIUS_KM 6371.0088
#define GP_RADIANS_PER_DEGREE 0.017453292519943295

/* The most degrees between two points of an edge that leave no bend of its image unseen. */
enum { GP_LONGEST_STEP = 10 };

/* In the order of gp_projection_kind. */
#define GP_PROJECTION_NAMES "auto|equirectangular|mercator|laea|equal-earth|planar|image"

typedef enum {
    GP_PROJECTION_AUTO, /* not chosen yet */
    GP_EQUIRECTANGULAR,
    GP_MERCATOR,
    GP_LAEA,
    GP_EQUAL_EARTH,
    GP_PLANAR, /* x and y as they are */
    GP_IMAGE   /* the same with y growing downwards */
} gp_projection_kind;

typedef struct {
    gp_projection_kind kind;
    double lon0; /* the central meridian */
    double lat0; /* the centre of GP_LAEA, and the true parallel of GP_EQUIRECTANGULAR */
} gp_projection;

static inline bool gp_projection_is_geographic(gp_projection_kind kind)
{
    return kind < GP_PLANAR;
}

/* Takes longitude and latitude in degrees as x and y, and gives east and north. The longitude
 * must be within 180 of lon0; see gp_wrap_longitude. */
gp_point gp_project(const gp_projection *projection, gp_point point);
/* The same for any longitude. */
gp_point gp_project_wrapped(const gp_projection *projection, gp_point point);
/* The inverse, for a geographic projection. A point beside the globe gives a place on its edge. */
gp_point gp_unproject(const gp_projection *projection, gp_point point);
/* The same meridian, within 180 degrees of `near`. */
double gp_wrap_longitude(double longitude, double near);

/* A geographic projection about this longitude and latitude, as far as its kind has a centre. */
gp_projection gp_projection_at(gp_projection_kind kind, gp_point centre);
/* Centres a projection on these places, the short way round the globe. GP_PROJECTION_AUTO becomes
 * the one that keeps their shapes best. */
gp_projection gp_projection_for(gp_projection_kind kind, const gp_point *places, int count);

/* A point in space, in km from the Earth's centre, where distances know no map. */
typedef struct {
    double x, y, z;
} gp_vector;

static inline gp_vector gp_globe_point(double lat, double lon)
{
    double phi = lat * GP_RADIANS_PER_DEGREE, lambda = lon * GP_RADIANS_PER_DEGREE;
    double ring = GP_EARTH_RADIUS_KM * cos(phi);
    return (gp_vector){ring * cos(lambda), ring * sin(lambda), GP_EARTH_RADIUS_KM * sin(phi)};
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
