#include "geo/strays.h"

#include <math.h>
#include <stdlib.h>

#include "geo/insets.h"

/* Strays are at most one sample in so many, and it takes so many samples and distinct places to
 * tell. */
enum { STRAY_PART = 20, FEWEST_SAMPLES = 12, FEWEST_PLACES = 8 };

/* The nearest stray is so many times as far from the centre as any of the bulk, and the farthest so
 * many. More is asked, the larger the part of the samples that would be strays. */
static const double LEAST_GAP = 1.25, GAP_PER_PART = 5, LEAST_GAIN = 1.5, GAIN_PER_PART = 14;
static const double LEAST_RADIUS = 1e-7; /* in radians, or under a metre: less is a single place */
static const double INSET = 0.04; /* of the sheet's mean side: room for a marker and its pointer */

typedef struct {
    double axis[3];
} direction;

static direction direction_of(gp_point place)
{
    double lon = place.x * GP_RADIANS_PER_DEGREE, lat = place.y * GP_RADIANS_PER_DEGREE;
    return (direction){{cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)}};
}

/* Either may be shorter than a unit vector. */
static double angle_between(direction from, direction to)
{
    const double *a = from.axis, *b = to.axis;
    double sine = hypot(hypot(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2]),
                        a[0] * b[1] - a[1] * b[0]);
    return atan2(sine, a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
}

/* The middle of the box that holds all but the outermost places, which strays do not move. */
static direction find_centre(const direction *places, int count, int rim, double *scratch)
{
    direction centre;
    for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < count; i++)
            scratch[i] = places[i].axis[axis];
        gp_sort_reals(scratch, count);
        centre.axis[axis] = (scratch[rim] + scratch[count - 1 - rim]) / 2;
    }
    return centre;
}

/* The bulk ends at the first wide gap among the outermost distances. */
static double bulk_radius(double *distances, int count, int rim)
{
    gp_sort_reals(distances, count);
    int places = 1;
    for (int i = 1; i < count - rim; i++)
        places += distances[i] != distances[i - 1];
    for (int last = count - 1 - rim; last < count - 1 && places >= FEWEST_PLACES; last++) {
        double radius = distances[last], part = (double)(count - 1 - last) / count;
        bool has_gap = distances[last + 1] > (LEAST_GAP + GAP_PER_PART * part) * radius;
        bool gains_room = distances[count - 1] > (LEAST_GAIN + GAIN_PER_PART * part) * radius;
        if (radius > LEAST_RADIUS && has_gap && gains_room)
            return (radius + distances[last + 1]) / 2;
    }
    return INFINITY;
}

static direction *first_directions(const gp_doc *doc, const gp_sources *sources)
{
    gp_arena arena = {0};
    gp_moved_keys moved = gp_moved_keys_of(doc, GP_KEY_LON, GP_KEY_LAT, &arena);
    direction *directions = GP_NEW(direction, sources->count);
    for (int i = 0; i < sources->count; i++) {
        gp_point first;
        bool has_moved = i < doc->marker_count && gp_moved_from(&doc->sites[i], moved, &first);
        directions[i] = direction_of(has_moved ? first : sources->points[i]);
    }
    gp_arena_free(&arena);
    return directions;
}

gp_sources gp_bulk_of(const gp_doc *doc, const gp_sources *sources)
{
    int samples = doc->marker_count, rim = GP_MAX(1, samples / STRAY_PART);
    gp_sources bulk = {sources->is_geographic, GP_NEW(gp_point, sources->count), 0, sources->count};
    direction *directions = first_directions(doc, sources), centre = {{1, 0, 0}};
    double *distances = GP_NEW(double, samples), radius = INFINITY;
    if (samples >= FEWEST_SAMPLES) {
        centre = find_centre(directions, samples, rim, distances);
        for (int i = 0; i < samples; i++)
            distances[i] = angle_between(centre, directions[i]);
        radius = bulk_radius(distances, samples, rim);
    }
    for (int i = 0; i < sources->count; i++)
        if (angle_between(centre, directions[i]) <= radius)
            bulk.points[bulk.count++] = sources->points[i];
    free(directions);
    free(distances);
    return bulk;
}

static bool is_beyond(const gp_view *view, gp_point point)
{
    gp_box sheet = gp_box_grown((gp_box){0, 0, view->width, view->height}, 1e-6 * view->width);
    return view->fits_region && !gp_box_holds(sheet, point, false);
}

gp_point gp_held_on_sheet(const gp_view *view, gp_point point)
{
    if (!is_beyond(view, point))
        return point;
    gp_point middle = {view->width / 2, view->height / 2},
             way = {point.x - middle.x, point.y - middle.y};
    double inset = fmin(INSET * (middle.x + middle.y), fmin(middle.x, middle.y) / 2);
    double excess = fmax(fabs(way.x) / (middle.x - inset), fabs(way.y) / (middle.y - inset));
    return (gp_point){middle.x + way.x / excess, middle.y + way.y / excess};
}

bool gp_stray_of(const gp_view *view, const gp_site *site, gp_stray *stray)
{
    gp_point source;
    bool may_stray = view->fits_region && gp_view_is_geographic(view);
    if (!may_stray || !gp_source_of(site, true, &source) ||
        gp_inset_of(&view->insets, source, true) >= 0)
        return false;
    source.x = gp_wrap_longitude(source.x, view->projection.lon0);
    gp_point lies = gp_view_to_sheet(view, source), shown = gp_held_on_sheet(view, lies);
    if (!is_beyond(view, lies))
        return false;
    double length = hypot(lies.x - shown.x, lies.y - shown.y);
    stray->way = (gp_point){(lies.x - shown.x) / length, (lies.y - shown.y) / length};
    stray->km = GP_EARTH_RADIUS_KM *
                angle_between(direction_of(source), direction_of(gp_sheet_to_source(view, shown)));
    return true;
}
