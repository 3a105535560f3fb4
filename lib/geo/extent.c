#include "geo/extent.h"

#include <math.h>
#include <stdlib.h>

#include "geo/atlas.h"

enum { EDGE_SAMPLES = 36 /* on the whole globe, one for each GP_LONGEST_STEP */ };

/* So many of the places, evenly spread, are tried, and an island must hold one in so many. */
enum { MOST_TRIED = 200, LEAST_PART = 7 };
static const double MOST_GROWTH = 1.9;  /* of the extent's longer side, for the sake of islands */
static const double WIDEST_ISLANDS = 1; /* radians; on a larger map, no island is worth more room */

static const double GLOBE_MARGIN = 0.01; /* of its width, for a marker at the very edge */
static const double COAST_MARGIN = 0.07; /* of the islands' longer side */
static const double REGION_MARGIN = 0.6; /* of the margin: a printed page has less room to spare */
/* The sheet's depth, as a part of its length along the leaves. */
static const double LEAST_DEPTH = 0.42, MOST_DEPTH = 0.95;
/* In radians: the extent around a single place, and that below which places count as one. */
static const double LONE_EXTENT = 0.15, LEAST_EXTENT = 1e-8;

gp_box gp_turned_box(const gp_view *view, gp_box source)
{
    gp_box box = gp_box_empty();
    for (int i = 0; i <= EDGE_SAMPLES; i++)
        for (int j = 0; j <= EDGE_SAMPLES; j++)
            gp_box_include(&box, gp_view_turn(view, gp_grid_point(source, EDGE_SAMPLES, i, j)));
    return box;
}

/* What no sheet reaches beyond. It takes over a thousand projections, so the framing keeps it. */
static gp_box limit_of(const gp_view *view, gp_framing *framing)
{
    if (!framing->sources.is_geographic)
        return (gp_box){-1e99, -1e99, 1e99, 1e99};
    if (framing->limit_rotation != view->rotation) {
        double lon0 = view->projection.lon0;
        gp_box globe = gp_turned_box(view, (gp_box){lon0 - 180, -90, lon0 + 180, 90});
        framing->limit = gp_box_grown(globe, GLOBE_MARGIN * (globe.right - globe.left));
        framing->limit_rotation = view->rotation;
    }
    return framing->limit;
}

/* Grows an interval evenly to this length, sliding and then shrinking it to stay within limits. */
static void widen(double *low, double *high, double length, double least, double most)
{
    double middle = (*low + *high) / 2;
    length = fmin(length, most - least);
    *low = fmax(least, fmin(middle - length / 2, most - length));
    *high = *low + length;
}

static gp_box turned_extent(const gp_view *view, const gp_sources *sources)
{
    gp_box box = gp_box_empty();
    for (int i = 0; i < sources->count; i++) {
        gp_point p = sources->points[i];
        p.x = sources->is_geographic ? gp_wrap_longitude(p.x, view->projection.lon0) : p.x;
        gp_box_include(&box, gp_view_turn(view, p));
    }
    return box;
}

/* Grows a size about the middle of a box, and moves that, until it shows the coasts too. */
static void show_coasts(gp_box coasts, gp_box *box, gp_point *size)
{
    gp_point middle = gp_box_centre(*box);
    *box = gp_box_grown(coasts, COAST_MARGIN * gp_box_longer_side(coasts));
    gp_box_include(box, (gp_point){middle.x - size->x / 2, middle.y - size->y / 2});
    gp_box_include(box, (gp_point){middle.x + size->x / 2, middle.y + size->y / 2});
    *size = (gp_point){box->right - box->left, box->bottom - box->top};
}

gp_box gp_fitted_box(const gp_view *view, gp_framing *framing, const gp_sources *sources)
{
    gp_box box = turned_extent(view, sources), limit = limit_of(view, framing);
    if (sources->count == 0)
        return limit;
    double width = box.right - box.left, height = box.bottom - box.top,
           extent = fmax(width, height);
    double size = sources->is_geographic ? 1 : fmax(fabs(box.left), fabs(box.top));
    if (extent <= LEAST_EXTENT * size)
        width = height = extent = LONE_EXTENT * (size > 0 ? size : 1);
    /* The margin is a part of the mean extent, so that a long map gets no deep empty rim. */
    double margin = framing->settings.margin * (view->fits_region ? REGION_MARGIN : 1);
    double rim = margin * (fmax(fmin(width, height), extent / 3) + extent);
    gp_point shown = {width + rim, height + rim};
    if (framing->coasts.count > 0)
        show_coasts(turned_extent(view, &framing->coasts), &box, &shown);
    bool upright = gp_side_is_upright(view->side);
    double along = upright ? shown.y : shown.x, depth = upright ? shown.x : shown.y;
    double aspect = framing->settings.aspect, most = upright ? 2 * MOST_DEPTH : MOST_DEPTH;
    if (aspect != GP_TIGHT_ASPECT) {
        along = fmax(along, depth / (aspect > 0 ? aspect : most));
        depth = fmax(depth, along * (aspect > 0 ? aspect : LEAST_DEPTH));
    }
    widen(&box.left, &box.right, upright ? depth : along, limit.left, limit.right);
    widen(&box.top, &box.bottom, upright ? along : depth, limit.top, limit.bottom);
    return box;
}

typedef struct {
    gp_point at, source;
} corner;

static int from_left(const void *left, const void *right)
{
    const gp_point *a = &((const corner *)left)->at, *b = &((const corner *)right)->at;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static bool turns_left(gp_point a, gp_point b, gp_point c)
{
    return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}

/* Andrew's monotone chain: the points from left to right and back, without those that the path
 * does not turn left at. */
gp_sources gp_hull_of(const gp_sources *sources, const gp_projection *projection)
{
    int count = sources->count;
    corner *sorted = GP_NEW(corner, count), *chain = GP_NEW(corner, count);
    for (int i = 0; i < count; i++)
        sorted[i] =
            (corner){gp_project_wrapped(projection, sources->points[i]), sources->points[i]};
    qsort(sorted, (size_t)count, sizeof *sorted, from_left);
    gp_sources hull = {.is_geographic = sources->is_geographic};
    for (int is_back = 0; is_back < 2; is_back++) {
        int length = 0;
        for (int i = 0; i < count; i++) {
            corner next = sorted[is_back ? count - 1 - i : i];
            while (length >= 2 && !turns_left(chain[length - 2].at, chain[length - 1].at, next.at))
                length--;
            chain[length++] = next;
        }
        for (int i = 0; i < length; i++)
            gp_sources_add(&hull, chain[i].source);
    }
    free(sorted);
    free(chain);
    return hull;
}

/* It gives up once the box is longer than `most`. For a continent that is soon, since each round
 * takes points from all along the coast. */
static gp_box with_points(gp_box box, const gp_projection *projection, const gp_point *points,
                          int count, double most)
{
    enum { ROUNDS = 64 };
    for (int round = 0; round < ROUNDS && !(gp_box_longer_side(box) > most); round++)
        for (int i = round; i < count; i += ROUNDS)
            gp_box_include(&box, gp_project_wrapped(projection, points[i]));
    return box;
}

/* Whether enough places lie in an island's box, and in its ring too unless that is NULL. */
static bool holds_enough(gp_box box, const gp_path *ring, const gp_sources *places)
{
    int tried = 0, held = 0;
    for (int i = 0; i < places->count; i += 1 + places->count / MOST_TRIED, tried++) {
        gp_point place = {gp_wrap_longitude(places->points[i].x, (box.left + box.right) / 2),
                          places->points[i].y};
        held += gp_box_holds(box, place, false) && (!ring || gp_region_contains(ring, place));
    }
    return held * LEAST_PART >= tried;
}

gp_sources gp_islands_under(const gp_sources *places, const gp_projection *projection)
{
    gp_sources coasts = {.is_geographic = true};
    gp_box window = gp_box_empty();
    gp_box extent =
        with_points(gp_box_empty(), projection, places->points, places->count, INFINITY);
    GP_EACH (place, places->points, places->count)
        gp_box_include(&window,
                       (gp_point){gp_wrap_longitude(place->x, projection->lon0), place->y});
    double most = MOST_GROWTH * gp_box_longer_side(extent);
    gp_path land = {0};
    if (places->count > 0 && gp_box_longer_side(extent) < WIDEST_ISLANDS)
        gp_land_load(&land, GP_DETAIL_MEDIUM, window, false, GP_SILENT);
    for (int r = 0; r < land.part_count; r++) {
        const gp_point *points = gp_part_points(&land, r);
        int count = gp_part_size(&land, r);
        gp_box box = gp_box_of_points(points, count);
        if (!holds_enough(box, NULL, places))
            continue;
        gp_box wider = with_points(extent, projection, points, count, most);
        gp_path ring = gp_part_alone(&land, r);
        if (gp_box_longer_side(wider) <= most && holds_enough(box, &ring, places)) {
            extent = wider;
            GP_EACH (point, points, count)
                gp_sources_add(&coasts, *point);
        }
    }
    gp_path_free(&land);
    return coasts;
}
