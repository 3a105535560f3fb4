#include "geo/chart.h"

#include <math.h>

#include "geo/clip.h"

enum { MOST_POINTS = 42000 /* about 350 KB of SVG */, MOST_ROUNDS = 8 };

static const double COARSENING = 1.5; /* of the tolerance, in each round that leaves too many */

static const double BEND = 0.05; /* the most that a chord may miss its curve by, in sheet units */

/* Projects parts that lie within the window, and cuts them to the sheet. */
static void add_parts(const gp_view *view, const gp_path *parts, bool are_rings, gp_path *out)
{
    gp_path image = {0};
    for (int part = 0; part < parts->part_count; part++) {
        gp_path_clear(&image);
        gp_view_trace(view, gp_part_points(parts, part), gp_part_size(parts, part), are_rings, BEND,
                      &image);
        (are_rings ? gp_clip_ring : gp_clip_line)(image.points, image.point_count,
                                                  (gp_box){0, 0, view->width, view->height}, out);
    }
    gp_path_free(&image);
}

static void add_shape(const gp_view *view, gp_box window, const gp_point *points, int count,
                      bool is_ring, gp_path *out)
{
    gp_path parts = {0};
    if (gp_view_is_geographic(view))
        gp_clip_turns(points, count, is_ring, window, &parts);
    else
        (is_ring ? gp_clip_ring : gp_clip_line)(points, count, window, &parts);
    add_parts(view, &parts, is_ring, out);
    gp_path_free(&parts);
}

void gp_chart_line(const gp_view *view, const gp_survey *survey, gp_point from, gp_point to,
                   gp_path *out)
{
    gp_path parts = {0};
    gp_clip_line((gp_point[]){from, to}, 2, survey->window, &parts);
    add_parts(view, &parts, false, out);
    gp_path_free(&parts);
}

void gp_chart_ring(const gp_view *view, const gp_survey *survey, const gp_point *points, int count,
                   gp_path *out)
{
    add_shape(view, survey->window, points, count, true, out);
}

/* Whether an edge only closes an area that the sphere has no edge to: along a pole, along longitude
 * 180, or down the side of a ring that circles the globe. */
static bool is_seam(gp_point a, gp_point b, gp_box ring)
{
    bool circles_globe = ring.right - ring.left >= 360 - 1e-9;
    bool at_pole = fabs(a.y) >= 90 || fabs(b.y) >= 90;
    if (a.x != b.x)
        return at_pole && a.y == b.y;
    return fabs(a.x) == 180 ||
           (circles_globe && (at_pole || a.x == ring.left || a.x == ring.right));
}

/* Coasts are cut as lines, apart from the areas, so that no cut shows as a coast. */
static void add_coast(const gp_view *view, gp_box window, const gp_point *points, int count,
                      gp_path *out)
{
    gp_box ring = gp_box_of_points(points, count);
    for (int first = 0, end = 1; end <= count; end++) {
        if (end < count &&
            !(gp_view_is_geographic(view) && is_seam(points[end - 1], points[end], ring)))
            continue;
        add_shape(view, window, points + first, end - first, false, out);
        first = end;
    }
}

static void add_areas(const gp_view *view, gp_box window, const gp_atlas *atlas, gp_shape_kind kind,
                      gp_path *areas, gp_path *coasts)
{
    const gp_path *shapes = &atlas->shapes[kind];
    gp_path ring = {0};
    for (int part = 0; part < shapes->part_count; part++) {
        add_coast(view, window, gp_part_points(shapes, part), gp_part_size(shapes, part), coasts);
        gp_path_clear(&ring);
        gp_atlas_copy_ring(atlas, kind, part, &ring);
        add_shape(view, window, ring.points, ring.point_count, true, areas);
    }
    gp_path_free(&ring);
}

static void add_lines(const gp_view *view, gp_box window, const gp_path *lines, gp_path *out)
{
    for (int part = 0; part < lines->part_count; part++)
        add_shape(view, window, gp_part_points(lines, part), gp_part_size(lines, part), false, out);
}

/* The azimuthal projection spreads one point over its whole rim, so that is drawn as a circle. */
static void add_globe(const gp_view *view, gp_box w, gp_path *out)
{
    gp_point rim[360] = {
        {w.left, w.top}, {w.right, w.top}, {w.right, w.bottom}, {w.left, w.bottom}};
    if (view->projection.kind != GP_LAEA) {
        add_parts(view, &(gp_path){.points = rim, .starts = (int[]){0, 4}, .part_count = 1}, true,
                  out);
        return;
    }
    for (int i = 0; i < GP_LENGTH(rim); i++)
        rim[i] = (gp_point){(2 * cos(i * GP_RADIANS_PER_DEGREE) - view->corner.x) * view->scale,
                            (2 * sin(i * GP_RADIANS_PER_DEGREE) - view->corner.y) * view->scale};
    gp_clip_ring(rim, GP_LENGTH(rim), (gp_box){0, 0, view->width, view->height}, out);
}

enum { LAYERS = 7 };

static gp_path *layer_of(gp_chart *chart, int index)
{
    gp_path *layers[LAYERS] = {&chart->globe,   &chart->land,   &chart->lakes, &chart->coasts,
                               &chart->borders, &chart->states, &chart->rivers};
    return layers[index];
}

gp_chart gp_chart_of(const gp_view *view, const gp_survey *survey, const gp_atlas *atlas,
                     double tolerance)
{
    gp_chart exact = {0}, chart = {0};
    gp_box w = survey->window;
    add_globe(view, w, &exact.globe);
    add_areas(view, w, atlas, GP_SHAPE_LAND, &exact.land, &exact.coasts);
    add_areas(view, w, atlas, GP_SHAPE_POLAR_LAND, &exact.land, &exact.coasts);
    add_areas(view, w, atlas, GP_SHAPE_LAKE, &exact.lakes, &exact.coasts);
    add_lines(view, w, &atlas->shapes[GP_SHAPE_BORDER], &exact.borders);
    if (survey->shows_states)
        add_lines(view, w, &atlas->shapes[GP_SHAPE_STATE], &exact.states);
    for (int rank = 0; rank < survey->river_ranks; rank++)
        add_lines(view, w, &atlas->shapes[GP_SHAPE_RIVER + rank], &exact.rivers);
    for (int points = MOST_POINTS + 1, round = 0; points > MOST_POINTS && round < MOST_ROUNDS;
         round++) {
        points = 0;
        for (int i = 0; i < LAYERS; i++) {
            gp_path_clear(layer_of(&chart, i));
            gp_simplify(layer_of(&exact, i), tolerance, layer_of(&chart, i));
            points += layer_of(&chart, i)->point_count;
        }
        tolerance *= COARSENING;
    }
    gp_chart_free(&exact);
    return chart;
}

void gp_chart_free(gp_chart *chart)
{
    for (int i = 0; i < LAYERS; i++)
        gp_path_free(layer_of(chart, i));
}
