#include "geo/islands.h"

#include <math.h>

#include "geo/atlas.h"
#include "geo/clip.h"

/* So many of the places, evenly spread, are tried, and an island must hold one in so many. */
enum { MOST_TRIED = 200, LEAST_PART = 7 };

static const double MOST_GROWTH = 1.9; /* of the extent's longer side */

static gp_point projected(const gp_projection *projection, gp_point place)
{
    return gp_project(projection,
                      (gp_point){gp_wrap_longitude(place.x, projection->lon0), place.y});
}

static double longer_side(gp_box box)
{
    return fmax(box.right - box.left, box.bottom - box.top);
}

/* It gives up once the box is longer than `most`, as it soon is for a continent. */
static gp_box with_points(gp_box box, const gp_projection *projection, const gp_point *points,
                          int count, double most)
{
    for (int i = 0; i < count && !(longer_side(box) > most); i++)
        gp_box_include(&box, projected(projection, points[i]));
    return box;
}

static bool holds_enough(const gp_path *ring, const gp_sources *places)
{
    gp_box box = gp_box_of_points(ring->points, ring->point_count);
    int tried = 0, held = 0;
    for (int i = 0; i < places->count; i += 1 + places->count / MOST_TRIED, tried++) {
        gp_point place = {gp_wrap_longitude(places->points[i].x, (box.left + box.right) / 2),
                          places->points[i].y};
        held += place.x >= box.left && place.x <= box.right && place.y >= box.top &&
                place.y <= box.bottom && gp_region_contains(ring, place);
    }
    return held * LEAST_PART >= tried;
}

gp_sources gp_islands_under(const gp_sources *places, const gp_projection *projection)
{
    gp_sources coasts = {.is_geographic = true};
    gp_box window = gp_box_empty(), extent = with_points(gp_box_empty(), projection, places->points,
                                                         places->count, INFINITY);
    for (int i = 0; i < places->count; i++)
        gp_box_include(&window, (gp_point){gp_wrap_longitude(places->points[i].x, projection->lon0),
                                           places->points[i].y});
    double most = MOST_GROWTH * longer_side(extent);
    gp_atlas atlas = {0};
    gp_diag ignored = {0};
    /* On a map of half the world, no island is worth more room. */
    bool is_loaded = places->count > 0 && longer_side(extent) < 1 &&
                     gp_atlas_load(&atlas, GP_DETAIL_MEDIUM, window, &ignored);
    for (int r = 0; is_loaded && r < atlas.shapes[GP_SHAPE_LAND].part_count; r++) {
        gp_path ring = {0};
        gp_atlas_copy_ring(&atlas, GP_SHAPE_LAND, r, &ring);
        gp_box wider = with_points(extent, projection, ring.points, ring.point_count, most);
        if (longer_side(wider) <= most && holds_enough(&ring, places)) {
            extent = wider;
            GP_RESERVE(coasts.points, coasts.capacity, coasts.count + ring.point_count);
            for (int i = 0; i < ring.point_count; i++)
                coasts.points[coasts.count++] = ring.points[i];
        }
        gp_path_free(&ring);
    }
    gp_atlas_free(&atlas);
    gp_diag_free(&ignored);
    return coasts;
}
