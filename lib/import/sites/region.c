#include "import/sites/region.h"

#include <math.h>
#include <stdlib.h>

enum { REGION_DECIMALS = 6, SCAN_LINES = 15 };

static int compare_reals(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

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
    qsort(cuts, (size_t)count, sizeof *cuts, compare_reals);
    return count;
}

/* Scans each ring's span at some levels, and takes the middle of the widest stretch inside that is
 * farthest from the ends of that span. A centroid could lie in a bay or between two islands. */
static gp_point inner_point(const gp_path *rings)
{
    double low = 0, high = 0, largest = -1;
    for (int r = 0; r < rings->part_count; r++) {
        gp_point least = rings->points[rings->starts[r]], most = least;
        for (int i = rings->starts[r]; i < rings->starts[r + 1]; i++) {
            least =
                (gp_point){fmin(least.x, rings->points[i].x), fmin(least.y, rings->points[i].y)};
            most = (gp_point){fmax(most.x, rings->points[i].x), fmax(most.y, rings->points[i].y)};
        }
        if ((most.x - least.x) * (most.y - least.y) > largest) {
            largest = (most.x - least.x) * (most.y - least.y);
            low = least.y;
            high = most.y;
        }
    }
    gp_point best = rings->points[0];
    double best_room = 0, *cuts = GP_NEW(double, rings->point_count);
    for (int line = 1; line <= SCAN_LINES; line++) {
        double y = low + (high - low) * line / (SCAN_LINES + 1);
        for (int i = 0, count = cut_rings(rings, y, cuts); i + 1 < count; i += 2) {
            double room = (cuts[i + 1] - cuts[i]) * fmin(y - low, high - y);
            if (room > best_room) {
                best_room = room;
                best = (gp_point){(cuts[i] + cuts[i + 1]) / 2, y};
            }
        }
    }
    free(cuts);
    return best;
}

/* Lets a ring that steps over longitude 180 run on, so that it encloses the small side. */
static void unwrap_rings(gp_path *rings)
{
    for (int r = 0; r < rings->part_count; r++)
        for (int i = rings->starts[r] + 1; i < rings->starts[r + 1]; i++) {
            double step = rings->points[i].x - rings->points[i - 1].x;
            if (fabs(step) > 180 && fabs(step) != 360)
                rings->points[i].x -= 360 * round(step / 360);
        }
}

static bool orient_rings(const gp_spot_reader *reader, gp_path *rings, gp_where where)
{
    for (gp_point *point = rings->points; point < rings->points + rings->point_count; point++) {
        if (reader->options->swap)
            *point = (gp_point){point->y, point->x};
        if (reader->options->planar && fmax(fabs(point->x), fabs(point->y)) > 1e15)
            return gp_fail(reader->diag, where,
                           "the polygon is too large; scale it to within 1e15");
        if (!reader->options->planar && !gp_is_on_globe((gp_point){fabs(point->x), point->y}))
            return gp_spot_fail_out_of_range(reader, *point, where);
        if (reader->reversed[GP_X])
            point->x = -point->x;
    }
    return true;
}

static bool holds_spot(const gp_path *rings, const gp_spot *spot, bool planar)
{
    bool inside = false;
    for (int turn = -!planar; spot->text[GP_X] && turn <= !planar; turn++)
        inside |= gp_region_contains(rings, (gp_point){spot->point.x + 360 * turn, spot->point.y});
    return inside;
}

bool gp_spot_read_region(const gp_spot_reader *reader, gp_path *rings, gp_where where,
                         gp_spot *spot)
{
    bool planar = reader->options->planar;
    for (int r = 0; r < rings->part_count; r++)
        if (rings->starts[r + 1] - rings->starts[r] < 3)
            return gp_fail(reader->diag, where,
                           "a polygon has fewer than three corners; add some, or give a point");
    if (!orient_rings(reader, rings, where))
        return false;
    gp_buffer text = {0};
    gp_region_format(rings, &text);
    spot->polygon = gp_arena_copy(reader->arena, gp_buffer_text(&text));
    gp_buffer_free(&text);
    if (!planar)
        unwrap_rings(rings);
    if (holds_spot(rings, spot, planar))
        return true;
    spot->point = inner_point(rings);
    if (!planar)
        spot->point.x = gp_standard_longitude(spot->point.x);
    spot->text[GP_X] =
        gp_arena_copy(reader->arena, gp_format_real(spot->point.x, REGION_DECIMALS).text);
    spot->text[GP_Y] =
        gp_arena_copy(reader->arena, gp_format_real(spot->point.y, REGION_DECIMALS).text);
    return true;
}
