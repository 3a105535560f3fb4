#include "geo/projection.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

enum { NEWTON_STEPS = 6 };

/* In degrees. */
enum {
    MERCATOR_LIMIT = 85,
    HIGHEST_TRUE_PARALLEL = 80, /* the equirectangular map narrows to nothing towards the pole */
    REGIONAL_RADIUS = 42,       /* up to here, the azimuthal projection bends shapes by under 15% */
    POLAR_RADIUS = 62,
    POLAR_LATITUDE = 60,
    TROPICAL_LATITUDE = 45,
    WHOLE_WORLD = 270 /* of longitude; such a map has its edge in the Pacific if it can */
};

static gp_point azimuthal_equal_area(double lambda, double phi, double phi0)
{
    double closeness = 1 + sin(phi0) * sin(phi) + cos(phi0) * cos(phi) * cos(lambda);
    double x = cos(phi) * sin(lambda),
           y = cos(phi0) * sin(phi) - sin(phi0) * cos(phi) * cos(lambda);
    if (closeness < 1e-12) /* the antipode is the whole rim */
        return (gp_point){lambda < 0 ? -2 : 2, 0};
    double stretch = sqrt(2 / closeness);
    return (gp_point){stretch * x, stretch * y};
}

/* Equal Earth, by Šavrič, Patterson and Jenny (2019), doi:10.1080/13658816.2018.1504949: y is a
 * polynomial in the angle theta, where sin(theta) = M sin(latitude). */
static const double A1 = 1.340264, A2 = -0.081106, A3 = 0.000893, A4 = 0.003796;
static const double M = 0.8660254037844386; /* half the root of 3 */

static double equal_earth_y(double theta)
{
    double t2 = theta * theta, t6 = t2 * t2 * t2;
    return theta * (A1 + A2 * t2 + t6 * (A3 + A4 * t2));
}

static double equal_earth_slope(double theta)
{
    double t2 = theta * theta, t6 = t2 * t2 * t2;
    return A1 + 3 * A2 * t2 + t6 * (7 * A3 + 9 * A4 * t2);
}

static gp_point equal_earth(double lambda, double phi)
{
    double theta = asin(M * sin(phi));
    return (gp_point){lambda * cos(theta) / (M * equal_earth_slope(theta)), equal_earth_y(theta)};
}

gp_point gp_project(const gp_projection *projection, gp_point point)
{
    double lambda = (point.x - projection->lon0) * GP_RADIANS_PER_DEGREE;
    double phi = point.y * GP_RADIANS_PER_DEGREE, phi0 = projection->lat0 * GP_RADIANS_PER_DEGREE;
    double limit = MERCATOR_LIMIT * GP_RADIANS_PER_DEGREE;
    switch (projection->kind) {
    case GP_EQUIRECTANGULAR:
        return (gp_point){lambda * cos(phi0), phi};
    case GP_MERCATOR:
        return (gp_point){lambda, atanh(sin(fmax(-limit, fmin(limit, phi))))};
    case GP_LAEA:
        return azimuthal_equal_area(lambda, phi, phi0);
    case GP_EQUAL_EARTH:
        return equal_earth(lambda, phi);
    case GP_IMAGE:
        return (gp_point){point.x, -point.y};
    default:
        return point;
    }
}

static double within(double value, double limit)
{
    return fmax(-limit, fmin(limit, value));
}

/* The inverses give radians, with longitudes from the central meridian. */
static gp_point from_azimuthal(gp_point point, double phi0)
{
    double distance = 2 * asin(within(hypot(point.x, point.y) / 2, 1));
    double bearing = atan2(point.x, point.y);
    double north = sin(distance) * cos(bearing), east = sin(distance) * sin(bearing);
    return (gp_point){atan2(east, cos(phi0) * cos(distance) - sin(phi0) * north),
                      asin(within(sin(phi0) * cos(distance) + cos(phi0) * north, 1))};
}

static gp_point from_equal_earth(gp_point point)
{
    double y = within(point.y, equal_earth_y(asin(M))), theta = y / A1;
    for (int step = 0; step < NEWTON_STEPS; step++)
        theta -= (equal_earth_y(theta) - y) / equal_earth_slope(theta);
    return (gp_point){point.x * M * equal_earth_slope(theta) / cos(theta),
                      asin(within(sin(theta) / M, 1))};
}

gp_point gp_unproject(const gp_projection *projection, gp_point point)
{
    double phi0 = projection->lat0 * GP_RADIANS_PER_DEGREE;
    gp_point angles = {point.x / cos(phi0), point.y};
    if (projection->kind == GP_MERCATOR)
        angles = (gp_point){point.x, atan(sinh(point.y))};
    else if (projection->kind == GP_LAEA)
        angles = from_azimuthal(point, phi0);
    else if (projection->kind == GP_EQUAL_EARTH)
        angles = from_equal_earth(point);
    return (gp_point){projection->lon0 + within(angles.x / GP_RADIANS_PER_DEGREE, 180),
                      within(angles.y / GP_RADIANS_PER_DEGREE, 90)};
}

double gp_wrap_longitude(double longitude, double near)
{
    return fabs(longitude - near) <= 180 ? longitude : near + remainder(longitude - near, 360);
}

gp_point gp_project_wrapped(const gp_projection *projection, gp_point point)
{
    if (gp_projection_is_geographic(projection->kind))
        point.x = gp_wrap_longitude(point.x, projection->lon0);
    return gp_project(projection, point);
}

gp_projection gp_projection_at(gp_projection_kind kind, gp_point centre)
{
    if (kind == GP_EQUIRECTANGULAR)
        return (gp_projection){kind, centre.x, within(centre.y, HIGHEST_TRUE_PARALLEL)};
    return (gp_projection){kind, centre.x, kind == GP_LAEA ? centre.y : 0};
}

/* The middle of the shortest arc of longitude that holds all places. */
static double central_meridian(const gp_point *places, int count, double *span)
{
    double *sorted = GP_NEW(double, count);
    for (int i = 0; i < count; i++)
        sorted[i] = gp_wrap_longitude(places[i].x, 0);
    gp_sort_reals(sorted, count);
    double across_180 = sorted[0] + 360 - sorted[count - 1], gap = across_180, west = sorted[0];
    for (int i = 1; i < count; i++)
        if (sorted[i] - sorted[i - 1] > gap) {
            gap = sorted[i] - sorted[i - 1];
            west = sorted[i];
        }
    bool circles_globe = across_180 == 0 && gap <= GP_LONGEST_STEP;
    bool can_part_at_180 = 360 - gap > WHOLE_WORLD && across_180 > gap / 3;
    if (circles_globe || can_part_at_180) {
        gap = across_180;
        west = sorted[0];
    }
    free(sorted);
    *span = 360 - gap;
    return gp_wrap_longitude(west + *span / 2, 0);
}

/* The angle from the centre to the farthest place. */
static double radius_around(gp_projection centre, const gp_point *places, int count)
{
    double chord = 0;
    centre.kind = GP_LAEA;
    for (int i = 0; i < count; i++) {
        gp_point p = gp_project(&centre, places[i]);
        chord = fmax(chord, hypot(p.x, p.y));
    }
    return 2 * asin(fmin(chord / 2, 1)) / GP_RADIANS_PER_DEGREE;
}

gp_projection gp_projection_for(gp_projection_kind kind, const gp_point *places, int count)
{
    if (!gp_projection_is_geographic(kind) || count == 0)
        return (gp_projection){.kind = kind == GP_PROJECTION_AUTO ? GP_EQUAL_EARTH : kind};
    double span, south = 90, north = -90, lon0 = central_meridian(places, count, &span);
    for (int i = 0; i < count; i++) {
        south = fmin(south, places[i].y);
        north = fmax(north, places[i].y);
    }
    gp_projection middle = {GP_LAEA, lon0, (south + north) / 2};
    gp_projection pole = {GP_LAEA, span > 180 ? 0 : lon0, middle.lat0 < 0 ? -90 : 90};
    double radius = radius_around(middle, places, count),
           polar = radius_around(pole, places, count);
    bool around_pole =
        polar < radius && polar <= POLAR_RADIUS && fmax(north, -south) >= POLAR_LATITUDE;
    if (kind == GP_PROJECTION_AUTO)
        kind = around_pole || radius <= REGIONAL_RADIUS   ? GP_LAEA
               : fmax(north, -south) <= TROPICAL_LATITUDE ? GP_EQUIRECTANGULAR
                                                          : GP_EQUAL_EARTH;
    return kind == GP_LAEA && around_pole ? pole
                                          : gp_projection_at(kind, (gp_point){lon0, middle.lat0});
}
