#include "geo/clip.h"

#include <math.h>
#include <stdlib.h>

enum { SIDES = 4 };

static const double SMALLEST_PART = 1.5; /* in tolerances; less would be thinned to a speck */

/* How far a point lies inside one side of the box. */
static double depth(gp_point p, gp_box box, int side)
{
    return side == 0   ? p.x - box.left
           : side == 1 ? box.right - p.x
           : side == 2 ? p.y - box.top
                       : box.bottom - p.y;
}

/* Sutherland and Hodgman's method: one side at a time. */
void gp_clip_ring(const gp_point *points, int count, gp_box box, gp_path *out)
{
    gp_path stages[2] = {{0}, {0}};
    for (int side = 0; side < SIDES && count > 0; side++) {
        gp_path *kept = &stages[side % 2];
        gp_path_clear(kept);
        gp_path_begin(kept);
        for (int i = 0, h = count - 1; i < count; h = i++) {
            double before = depth(points[h], box, side), now = depth(points[i], box, side);
            if ((before < 0) != (now < 0))
                gp_path_add(kept, gp_between(points[h], points[i], before / (before - now)));
            if (now >= 0)
                gp_path_add(kept, points[i]);
        }
        points = kept->points;
        count = kept->point_count;
    }
    if (count > 2)
        gp_path_add_part(out, points, count);
    gp_path_free(&stages[0]);
    gp_path_free(&stages[1]);
}

void gp_clip_line(const gp_point *points, int count, gp_box box, gp_path *out)
{
    bool drawing = false;
    for (int i = 1; i < count; i++) {
        gp_point a = points[i - 1], b = points[i];
        double enter = 0, leave = 1;
        for (int side = 0; side < SIDES && enter < leave; side++) {
            double at_a = depth(a, box, side), at_b = depth(b, box, side);
            if (at_a < 0 && at_b < 0)
                leave = 0;
            else if (at_a < 0)
                enter = fmax(enter, at_a / (at_a - at_b));
            else if (at_b < 0)
                leave = fmin(leave, at_a / (at_a - at_b));
        }
        if (enter < leave && (!drawing || enter > 0)) {
            gp_path_begin(out);
            gp_path_add(out, gp_between(a, b, enter));
        }
        if (enter < leave)
            gp_path_add(out, gp_between(a, b, leave));
        drawing = enter < leave && leave == 1;
    }
}

void gp_clip_turns(const gp_point *points, int count, bool is_ring, gp_box window, gp_path *out)
{
    gp_box box = gp_box_of_points(points, count);
    /* A turn at which the shape only touches the window adds nothing. */
    int first = (int)floor((window.left - box.right) / 360) + 1;
    int last = (int)ceil((window.right - box.left) / 360) - 1;
    for (int turn = first; turn <= last; turn++) {
        int done = out->point_count;
        gp_box shifted = {window.left - 360 * turn, window.top, window.right - 360 * turn,
                          window.bottom};
        (is_ring ? gp_clip_ring : gp_clip_line)(points, count, shifted, out);
        for (int i = done; i < out->point_count; i++)
            out->points[i].x += 360 * turn;
    }
}

/* Douglas and Peucker's method. next[i] is the kept point after i; each stretch is split at its
 * farthest point until it is straight enough. */
static void simplify_part(const gp_point *points, int count, double tolerance, int *next,
                          gp_path *out)
{
    next[0] = count - 1;
    gp_path_begin(out);
    for (int from = 0; from < count - 1;) {
        int to = next[from], farthest = 0;
        double most = tolerance * tolerance;
        for (int i = from + 1; i < to; i++) {
            double away = gp_squared_distance_to_edge(points[i], points[from], points[to]);
            if (away > most) {
                most = away;
                farthest = i;
            }
        }
        if (farthest > 0) {
            next[farthest] = to;
            next[from] = farthest;
        } else {
            gp_path_add(out, points[from]);
            from = to;
        }
    }
    gp_path_add(out, points[count - 1]);
}

void gp_simplify(const gp_path *path, double tolerance, gp_path *out)
{
    int *next = GP_NEW(int, path->point_count);
    for (int part = 0; part < path->part_count; part++) {
        gp_box box = gp_box_of_points(gp_part_points(path, part), gp_part_size(path, part));
        if (gp_box_longer_side(box) > SMALLEST_PART * tolerance)
            simplify_part(gp_part_points(path, part), gp_part_size(path, part), tolerance, next,
                          out);
    }
    free(next);
}
