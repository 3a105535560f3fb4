#include "geo/extent.h"

#include <math.h>

enum { EDGE_SAMPLES = 36 };

static const double COAST_MARGIN = 0.07;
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
            gp_box_include(
                &box, gp_view_turn(
                          view, (gp_point){
                                    source.left + (source.right - source.left) * i / EDGE_SAMPLES,
                                    source.top + (source.bottom - source.top) * j / EDGE_SAMPLES}));
    return box;
}

static gp_box turned_globe(const gp_view *view)
{
    return gp_turned_box(
        view, (gp_box){view->projection.lon0 - 180, -90, view->projection.lon0 + 180, 90});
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
    double rim = COAST_MARGIN * fmax(coasts.right - coasts.left, coasts.bottom - coasts.top);
    gp_point middle = {(box->left + box->right) / 2, (box->top + box->bottom) / 2};
    *box = (gp_box){coasts.left - rim, coasts.top - rim, coasts.right + rim, coasts.bottom + rim};
    gp_box_include(box, (gp_point){middle.x - size->x / 2, middle.y - size->y / 2});
    gp_box_include(box, (gp_point){middle.x + size->x / 2, middle.y + size->y / 2});
    *size = (gp_point){box->right - box->left, box->bottom - box->top};
}

gp_box gp_fitted_box(const gp_view *view, const gp_framing *framing, const gp_sources *sources)
{
    gp_box box = turned_extent(view, sources), limit = {-1e99, -1e99, 1e99, 1e99};
    if (sources->is_geographic) {
        gp_box globe = turned_globe(view);
        double rim = 0.01 * (globe.right - globe.left); /* for a marker at the very edge */
        limit = (gp_box){globe.left - rim, globe.top - rim, globe.right + rim, globe.bottom + rim};
    }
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
