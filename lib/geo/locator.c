/* A point beyond the horizon is moved out to the rim, in its own direction from the centre. A ring
 * then encloses just its visible part, or all but that if it goes round the centre's antipode. */
#include "geo/locator.h"

#include <assert.h>
#include <math.h>

#include "geo/atlas.h"
#include "geo/clip.h"
#include "geo/rings.h"

enum { POINTS_PER_SIDE = 48, SIDES = 4 };

static const double TURN = 360 * GP_RADIANS_PER_DEGREE;
static const double RIM_STEP = 3 * GP_RADIANS_PER_DEGREE;
static const double TOLERANCE = 0.004; /* a tenth of a point on a globe of 18 mm */
/* No land hides all but this much of the disc, and no rounding error reaches it. */
static const double LEAST_SEA = 0.1;

typedef struct {
    gp_point at;
    bool is_hidden;
} image;

static image image_of(gp_point centre, gp_point place)
{
    double lambda = (place.x - centre.x) * GP_RADIANS_PER_DEGREE;
    double phi = place.y * GP_RADIANS_PER_DEGREE, phi0 = centre.y * GP_RADIANS_PER_DEGREE;
    double east = cos(phi) * sin(lambda);
    double north = cos(phi0) * sin(phi) - sin(phi0) * cos(phi) * cos(lambda);
    double height = sin(phi0) * sin(phi) + cos(phi0) * cos(phi) * cos(lambda);
    if (height >= 0)
        return (image){{east, -north}, false};
    double angle = atan2(-north, east);
    return (image){{cos(angle), sin(angle)}, true};
}

/* Adds the points of the rim that lie strictly between two angles. */
static void follow_rim(double from, double sweep, gp_path *out)
{
    int steps = (int)ceil(fabs(sweep) / RIM_STEP);
    for (int i = 1; i < steps; i++) {
        double angle = from + sweep * i / steps;
        gp_path_add(out, (gp_point){cos(angle), sin(angle)});
    }
}

/* Appends the image of a ring, and returns how many of its points are visible. */
static int add_image(gp_point centre, const gp_point *places, int count, gp_path *out)
{
    int visible = 0;
    image before = image_of(centre, places[count - 1]);
    gp_path_begin(out);
    for (int i = 0; i < count; i++) {
        image now = image_of(centre, places[i]);
        if (before.is_hidden && now.is_hidden) {
            double from = atan2(before.at.y, before.at.x), to = atan2(now.at.y, now.at.x);
            follow_rim(from, remainder(to - from, TURN), out);
        }
        gp_path_add(out, now.at);
        visible += !now.is_hidden;
        before = now;
    }
    return visible;
}

static void add_land(gp_point centre, const gp_point *ring, int count, gp_path *land)
{
    gp_path seen = {0};
    if (add_image(centre, ring, count, &seen) > 0) {
        /* With y downwards, an image runs against its ring, unless it is inside out. */
        double sense = copysign(1, gp_ring_area(ring, count));
        if (sense * gp_ring_area(seen.points, seen.point_count) > LEAST_SEA) {
            gp_path_begin(&seen);
            gp_path_add(&seen, (gp_point){1, 0});
            follow_rim(0, TURN, &seen);
        }
        gp_simplify(&seen, TOLERANCE, land);
    }
    gp_path_free(&seen);
}

static void add_frame(const gp_view *view, gp_point centre, gp_locator *locator)
{
    const gp_point corners[SIDES + 1] = {
        {0, 0}, {view->width, 0}, {view->width, view->height}, {0, view->height}, {0, 0}};
    gp_point edge[SIDES * POINTS_PER_SIDE];
    for (int i = 0; i < GP_LENGTH(edge); i++) {
        int side = i / POINTS_PER_SIDE;
        double along = (double)(i % POINTS_PER_SIDE) / POINTS_PER_SIDE;
        edge[i] = gp_sheet_to_source(view, gp_between(corners[side], corners[side + 1], along));
    }
    gp_path seen = {0};
    if (2 * add_image(centre, edge, GP_LENGTH(edge), &seen) >= GP_LENGTH(edge)) {
        gp_box box = gp_box_of_points(seen.points, seen.point_count);
        locator->frame_size = gp_box_longer_side(box);
        gp_simplify(&seen, TOLERANCE * locator->frame_size / 2, &locator->frame);
    }
    gp_path_free(&seen);
}

bool gp_locator_of(const gp_view *view, gp_locator *locator, gp_diag *diag)
{
    assert(gp_view_is_geographic(view));
    *locator = (gp_locator){0};
    gp_point centre = gp_sheet_to_source(view, (gp_point){view->width / 2, view->height / 2});
    gp_path rings = {0};
    bool ok = gp_land_load(&rings, GP_DETAIL_COARSE, GP_WHOLE_GLOBE, true, diag);
    for (int r = 0; r < rings.part_count; r++)
        add_land(centre, gp_part_points(&rings, r), gp_part_size(&rings, r), &locator->land);
    add_frame(view, centre, locator);
    gp_path_free(&rings);
    return ok;
}

void gp_locator_free(gp_locator *locator)
{
    gp_path_free(&locator->land);
    gp_path_free(&locator->frame);
}
