/* A region: its rings, and a point inside them. */
#include <math.h>
#include <stdlib.h>

#include "geo/clip.h"
#include "geo/rings.h"
#include "import/sites/spot.h"

enum { REGION_DECIMALS = 6, SCAN_LINES = 15 };

static const double GRAZING = 0.2; /* of the best clearance */

/* Where the level line at y enters and leaves the rings, from left to right. */
static int cut_rings(const gp_path *rings, double y, double *cuts)
{
    int count = 0;
    for (int r = 0; r < rings->part_count; r++)
        for (int i = rings->starts[r], h = rings->starts[r + 1] - 1; i < rings->starts[r + 1];
             h = i++) {
            gp_point a = rings->points[h], b = rings->points[i];
            if ((a.y > y) != (b.y > y))
                cuts[count++] = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
        }
    gp_sort_reals(cuts, count);
    return count;
}

/* The largest of the rings' boxes. */
static gp_box main_box(const gp_path *rings)
{
    gp_box largest = {0};
    double most = -1;
    for (int r = 0; r < rings->part_count; r++) {
        gp_box box = gp_box_of_points(gp_part_points(rings, r), gp_part_size(rings, r));
        double area = (box.right - box.left) * (box.bottom - box.top);
        if (area > most) {
            most = area;
            largest = box;
        }
    }
    return largest;
}

typedef struct {
    gp_point at;
    double room;      /* its stretch's width, times its distance from the box's top or bottom */
    double clearance; /* its distance from the nearest edge */
} candidate;

/* The middle of the widest stretch inside the rings at one level. */
static candidate candidate_at(const gp_path *rings, gp_box box, double y)
{
    candidate best = {0};
    double *cuts = GP_NEW(double, rings->point_count);
    for (int i = 0, count = cut_rings(rings, y, cuts); i + 1 < count; i += 2) {
        double room = (cuts[i + 1] - cuts[i]) * fmin(y - box.top, box.bottom - y);
        if (room > best.room)
            best = (candidate){.at = {(cuts[i] + cuts[i + 1]) / 2, y}, .room = room};
    }
    free(cuts);
    best.clearance = best.room > 0 ? gp_distance_to_edges(rings, best.at) : 0;
    return best;
}

/* Scans a box at some levels, and takes the candidate with most room that grazes no edge. A
 * centroid could lie in a bay or between two islands. Rings with no area give `corner`. */
static gp_point inner_point(const gp_path *rings, gp_box box, gp_point corner)
{
    candidate candidates[SCAN_LINES], best = {.at = corner};
    double clearest = 0;
    for (int line = 0; line < SCAN_LINES; line++) {
        double y = box.top + (box.bottom - box.top) * (line + 1) / (SCAN_LINES + 1);
        candidates[line] = candidate_at(rings, box, y);
        clearest = fmax(clearest, candidates[line].clearance);
    }
    for (int line = 0; line < SCAN_LINES; line++)
        if (candidates[line].room > best.room && candidates[line].clearance >= GRAZING * clearest)
            best = candidates[line];
    return best.at;
}

/* Holes and islands may be written a turn away from the main ring. */
static gp_point inner_place(const gp_path *rings)
{
    gp_box box = main_box(rings);
    gp_path near = {0};
    gp_rings_around(rings, (box.left + box.right) / 2, &near);
    gp_point place = inner_point(&near, box, rings->points[0]);
    gp_path_free(&near);
    return (gp_point){gp_standard_longitude(place.x), place.y};
}

static bool orient_rings(const gp_spot_reader *reader, gp_path *rings, gp_where where)
{
    GP_EACH (point, rings->points, rings->point_count) {
        if (reader->options->swap)
            *point = (gp_point){point->y, point->x};
        if (reader->options->planar && fmax(fabs(point->x), fabs(point->y)) > GP_MOST_PLANAR)
            return gp_fail(reader->diag, where,
                           "the polygon is too large; scale it to within 1e15");
        if (!reader->options->planar && !gp_is_on_globe((gp_point){fabs(point->x), point->y}))
            return gp_spot_fail_out_of_range(reader, *point, where);
        if (reader->reversed[GP_X])
            point->x = -point->x;
    }
    return true;
}

bool gp_spot_read_region(const gp_spot_reader *reader, gp_path *rings, gp_where where,
                         gp_spot *spot)
{
    bool planar = reader->options->planar;
    for (int r = 0; r < rings->part_count; r++)
        if (gp_part_size(rings, r) < 3)
            return gp_fail(reader->diag, where,
                           "a polygon has fewer than three corners; add some, or give a point");
    if (!orient_rings(reader, rings, where))
        return false;
    gp_buffer text = {0};
    gp_region_format(rings, &text);
    spot->polygon = gp_buffer_move(&text, reader->arena);
    if (!planar)
        gp_rings_warn(gp_rings_unwrap(rings), where, reader->diag);
    if (spot->text[GP_X] && (planar ? gp_region_contains : gp_rings_hold)(rings, spot->point))
        return true;
    spot->point =
        planar ? inner_point(rings, main_box(rings), rings->points[0]) : inner_place(rings);
    spot->text[GP_X] =
        gp_arena_copy(reader->arena, gp_format_real(spot->point.x, REGION_DECIMALS).text);
    spot->text[GP_Y] =
        gp_arena_copy(reader->arena, gp_format_real(spot->point.y, REGION_DECIMALS).text);
    return true;
}
