#include "geo/rings.h"

#include <math.h>

#include "geo/clip.h"

/* A jump is a step of over 180 degrees, and its gap is the way across longitude 180 instead. */
enum {
    NARROW_GAP = 45,    /* up to here, a jump crosses longitude 180 */
    WIDE_GAP = 150,     /* from here on, it is an edge the long way round */
    TALL_RING = 90,     /* a taller ring may be a box round most of the world, whatever its gap */
    DETAILED = 12,      /* a ring of more points has no edge most of the way round the world */
    HIGH_LATITUDE = 40, /* a ring of fewer points circles a pole only beyond it */
    POLAR = 85,         /* beyond this latitude, every gap is narrow on the ground */
    SLIVER = 50         /* no region is this many times as tall as it is wide */
};

typedef struct {
    int count;
    double widest_gap;
    double longest_step;    /* that is no jump */
    bool between_meridians; /* whether the edges before and after each jump run north or south */
} jumps;

static bool is_jump(gp_point from, gp_point to)
{
    return fabs(to.x - from.x) > 180;
}

/* Repeated points, such as a ring's last, do not count as edges. */
static bool goes_on_along_meridian(const gp_point *points, int count, int from, int direction)
{
    for (int i = 1; i < count; i++) {
        gp_point next = points[(from + direction * i + count) % count];
        if (next.x != points[from].x || next.y != points[from].y)
            return next.x == points[from].x;
    }
    return false;
}

static jumps jumps_of(const gp_point *points, int count)
{
    jumps found = {.between_meridians = true};
    for (int i = 0, h = count - 1; i < count; h = i++) {
        double step = points[i].x - points[h].x;
        if (!is_jump(points[h], points[i])) {
            found.longest_step = fmax(found.longest_step, fabs(step));
            continue;
        }
        found.count++;
        if (fmin(fabs(points[h].y), fabs(points[i].y)) < POLAR)
            found.widest_gap = fmax(found.widest_gap, fabs(remainder(step, 360)));
        found.between_meridians &= goes_on_along_meridian(points, count, h, -1) &&
                                   goes_on_along_meridian(points, count, i, 1);
    }
    return found;
}

double gp_ring_area(const gp_point *points, int count)
{
    double twice = 0;
    for (int i = 0, h = count - 1; i < count; h = i++)
        twice += (points[h].x - points[i].x) * (points[h].y + points[i].y);
    return twice / 2;
}

static gp_point moved_near(gp_point point, gp_point other)
{
    if (is_jump(other, point))
        point.x -= 360 * round((point.x - other.x) / 360);
    return point;
}

/* Appends a ring with each jump taken across longitude 180, from point `first` round to the same
 * point again. The two differ by 360 degrees if the ring circles the globe. */
static void add_crossing(const gp_point *points, int count, int first, gp_path *out)
{
    gp_path_begin(out);
    gp_path_add(out, points[first]);
    for (int i = 1; i <= count; i++)
        gp_path_add(out,
                    moved_near(points[(first + i) % count], out->points[out->point_count - 1]));
}

/* The cut to the pole starts at the ring's nearest point to it, and so meets no other. */
static void add_cap(const gp_point *points, int count, gp_path *out)
{
    double balance = 0, turn = 0;
    for (int i = 0, h = count - 1; i < count; h = i++) {
        double step = moved_near(points[i], points[h]).x - points[h].x;
        balance += step * sin((points[h].y + points[i].y) / 2 * GP_RADIANS_PER_DEGREE);
        turn += step;
    }
    double pole = balance * turn < 0 ? -90 : 90;
    int nearest = 0;
    for (int i = 1; i < count; i++)
        if (points[i].y * pole > points[nearest].y * pole)
            nearest = i;
    add_crossing(points, count, nearest, out);
    gp_path_add(out, (gp_point){out->points[out->point_count - 1].x, pole});
    gp_path_add(out, (gp_point){points[nearest].x, pole});
}

/* Whether a ring that jumps only one way circles a pole, or else has one long edge. A box turns at
 * its jump, and a detailed ring takes it in its stride. A few corners must all lie near the pole.
 */
static bool circles_pole(jumps found, const gp_path *crossing, bool *is_guess)
{
    gp_box box = gp_box_of_points(crossing->points, crossing->point_count);
    if (found.between_meridians || found.widest_gap >= WIDE_GAP)
        return false;
    bool circles = crossing->point_count > DETAILED
                       ? found.widest_gap <= fmax(NARROW_GAP, found.longest_step)
                       : box.top >= HIGH_LATITUDE || box.bottom <= -HIGH_LATITUDE;
    *is_guess = !circles;
    return circles;
}

/* Whether a ring that closes in both readings is the one that crosses longitude 180. Size decides
 * where it can, and else the rule that an area lies to the left of its ring (RFC 7946, 3.1.6). */
static bool crosses(jumps found, const gp_path *crossing, bool is_hole, bool *is_guess)
{
    gp_box box = gp_box_of_points(crossing->points, crossing->point_count);
    double width = box.right - box.left, height = box.bottom - box.top;
    bool by_winding = (gp_ring_area(crossing->points, crossing->point_count) > 0) != is_hole;
    bool is_detailed = crossing->point_count > DETAILED;
    if (width * SLIVER <= height)
        return false;
    if (found.widest_gap <= NARROW_GAP && (is_detailed || height <= TALL_RING)) {
        *is_guess = !by_winding && !is_detailed;
        return true;
    }
    *is_guess = by_winding || found.widest_gap < WIDE_GAP;
    return by_winding && found.widest_gap < WIDE_GAP;
}

/* `flat` has the rings before this one, and gains it. */
static gp_rings_guess add_ring(const gp_point *points, int count, gp_path *flat)
{
    jumps found = jumps_of(points, count);
    if (found.count == 0) {
        gp_path_add_part(flat, points, count);
        return GP_RINGS_CLEAR;
    }
    gp_path crossing = {0};
    add_crossing(points, count, 0, &crossing);
    bool closes = !is_jump(crossing.points[0], crossing.points[count]), is_guess = false;
    bool across = closes && crosses(found, &crossing, gp_rings_hold(flat, points[0]), &is_guess);
    if (!closes && circles_pole(found, &crossing, &is_guess))
        add_cap(points, count, flat);
    else
        gp_path_add_part(flat, across ? crossing.points : points, count);
    gp_path_free(&crossing);
    return !is_guess ? GP_RINGS_CLEAR : across ? GP_RINGS_GUESSED_ACROSS : GP_RINGS_GUESSED_WIDE;
}

gp_rings_guess gp_rings_unwrap(gp_path *rings)
{
    gp_path flat = {0};
    gp_rings_guess first = GP_RINGS_CLEAR;
    for (int r = 0; r < rings->part_count; r++) {
        gp_rings_guess guess = add_ring(gp_part_points(rings, r), gp_part_size(rings, r), &flat);
        first = first == GP_RINGS_CLEAR ? guess : first;
    }
    gp_path_free(rings);
    *rings = flat;
    return first;
}

void gp_lines_unwrap(gp_path *lines)
{
    for (int part = 0; part < lines->part_count; part++) {
        gp_point *points = lines->points + lines->starts[part];
        int count = gp_part_size(lines, part);
        gp_box box = gp_box_of_points(points, count);
        jumps found = jumps_of(points, count);
        /* A parallel, or the frame of a world map, goes from one side of it to the other. */
        if (box.right - box.left == 360 && found.longest_step == 0)
            continue;
        double shift = 0, written = points[0].x;
        for (int i = 1; i < count; i++) {
            double step = points[i].x - written;
            written = points[i].x;
            if (fabs(step) > 360 - WIDE_GAP)
                shift -= 360 * round(step / 360);
            points[i].x += shift;
        }
    }
}

void gp_rings_warn(gp_rings_guess guess, gp_where where, gp_diag *diag)
{
    if (guess == GP_RINGS_GUESSED_ACROSS)
        gp_warn(diag, where,
                "a polygon's edge of over 180 degrees was taken to cross longitude 180; if it "
                "goes the long way round, add a corner at its middle");
    else if (guess == GP_RINGS_GUESSED_WIDE)
        gp_warn(diag, where,
                "a polygon's edge of over 180 degrees was taken to go the long way round; if it "
                "crosses longitude 180, add a corner there");
}

void gp_rings_around(const gp_path *rings, double meridian, gp_path *out)
{
    gp_box window = {meridian - 180, -90, meridian + 180, 90};
    for (int r = 0; r < rings->part_count; r++)
        gp_clip_turns(gp_part_points(rings, r), gp_part_size(rings, r), true, window, out);
}

bool gp_rings_hold(const gp_path *rings, gp_point place)
{
    if (rings->point_count == 0)
        return false;
    gp_box box = gp_box_of_points(rings->points, rings->point_count);
    bool inside = false;
    for (int turn = (int)ceil((box.left - place.x) / 360); place.x + 360 * turn < box.right; turn++)
        inside ^= gp_region_contains(rings, (gp_point){place.x + 360 * turn, place.y});
    return inside;
}
