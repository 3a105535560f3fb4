#include "geo/chart.h"

#include <math.h>

#include "geo/clip.h"

enum {
    MOST_POINTS = 42000, /* about 350 KB of SVG */
    MOST_HALVINGS = 12,
    LONGEST_STEP = 10 /* degrees between points whose middle may hide a bend */
};

static const double BEND = 0.05; /* the most that a chord may miss its curve by, in sheet units */

/* Adds the image of the edge from a to b, without a's, halving the edge while it bends. */
static void add_edge(const gp_view *view, gp_point a, gp_point b, gp_point a_image,
                     gp_point b_image, int halvings, gp_path *out)
{
    double degrees = fabs(a.x - b.x) + fabs(a.y - b.y),
           units = fabs(a_image.x - b_image.x) + fabs(a_image.y - b_image.y);
    if (gp_view_is_geographic(view) && halvings < MOST_HALVINGS &&
        (units > 4 || degrees > LONGEST_STEP)) {
        gp_point middle = {(a.x + b.x) / 2, (a.y + b.y) / 2},
                 image = gp_view_to_sheet(view, middle);
        if (degrees > LONGEST_STEP ||
            gp_squared_distance_to_edge(image, a_image, b_image) > BEND * BEND) {
            add_edge(view, a, middle, a_image, image, halvings + 1, out);
            add_edge(view, middle, b, image, b_image, halvings + 1, out);
            return;
        }
    }
    gp_path_add(out, b_image);
}

/* Projects parts that lie within the window, and cuts them to the sheet. */
static void add_parts(const gp_view *view, const gp_path *parts, bool are_rings, gp_path *out)
{
    gp_path image = {0};
    for (int part = 0; part < parts->part_count; part++) {
        const gp_point *points = gp_part_points(parts, part);
        int count = gp_part_size(parts, part);
        gp_path_clear(&image);
        gp_path_begin(&image);
        gp_path_add(&image, gp_view_to_sheet(view, points[0]));
        for (int i = 1; i < count + are_rings; i++)
            add_edge(view, points[i - 1], points[i % count], image.points[image.point_count - 1],
                     gp_view_to_sheet(view, points[i % count]), 0, &image);
        (are_rings ? gp_clip_ring : gp_clip_line)(image.points, image.point_count,
                                                  (gp_box){0, 0, view->width, view->height}, out);
    }
    gp_path_free(&image);
}

/* Adds a shape once for each turn of the globe at which it reaches into the window. */
static void add_shape(const gp_view *view, gp_box window, const gp_point *points, int count,
                      bool is_ring, gp_path *out)
{
    gp_box box = gp_box_empty();
    for (int i = 0; i < count; i++)
        gp_box_include(&box, points[i]);
    int first = 0, last = 0;
    if (gp_view_is_geographic(view)) {
        first = (int)ceil((window.left - box.right) / 360);
        last = (int)floor((window.right - box.left) / 360);
    }
    gp_path parts = {0};
    for (int turn = first; turn <= last; turn++) {
        int done = parts.point_count;
        gp_box shifted = {window.left - 360 * turn, window.top, window.right - 360 * turn,
                          window.bottom};
        (is_ring ? gp_clip_ring : gp_clip_line)(points, count, shifted, &parts);
        for (int i = done; i < parts.point_count; i++)
            parts.points[i].x += 360 * turn;
    }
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

/* Outlines are cut as lines, apart from the areas, so that no cut shows as a coast. */
static void add_kind(const gp_view *view, gp_box window, const gp_atlas *atlas, gp_shape_kind kind,
                     gp_path *areas, gp_path *lines)
{
    const gp_path *shapes = &atlas->shapes[kind];
    gp_path ring = {0};
    for (int part = 0; part < shapes->part_count; part++) {
        add_shape(view, window, gp_part_points(shapes, part), gp_part_size(shapes, part), false,
                  lines);
        if (!areas)
            continue;
        gp_path_clear(&ring);
        gp_atlas_copy_ring(atlas, kind, part, &ring);
        add_shape(view, window, ring.points, ring.point_count, true, areas);
    }
    gp_path_free(&ring);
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

enum { LAYERS = 6 };

static gp_path *layer_of(gp_chart *chart, int index)
{
    gp_path *layers[LAYERS] = {&chart->globe,  &chart->land,    &chart->lakes,
                               &chart->coasts, &chart->borders, &chart->states};
    return layers[index];
}

gp_chart gp_chart_of(const gp_view *view, const gp_survey *survey, const gp_atlas *atlas,
                     double tolerance)
{
    gp_chart exact = {0}, chart = {0};
    gp_box w = survey->window;
    add_globe(view, w, &exact.globe);
    add_kind(view, w, atlas, GP_SHAPE_LAND, &exact.land, &exact.coasts);
    add_kind(view, w, atlas, GP_SHAPE_POLAR_LAND, &exact.land, &exact.coasts);
    add_kind(view, w, atlas, GP_SHAPE_LAKE, &exact.lakes, &exact.coasts);
    add_kind(view, w, atlas, GP_SHAPE_BORDER, NULL, &exact.borders);
    if (survey->shows_states)
        add_kind(view, w, atlas, GP_SHAPE_STATE, NULL, &exact.states);
    for (int points = MOST_POINTS + 1, round = 0; points > MOST_POINTS && round < 8; round++) {
        points = 0;
        for (int i = 0; i < LAYERS; i++) {
            gp_path_clear(layer_of(&chart, i));
            gp_simplify(layer_of(&exact, i), tolerance, layer_of(&chart, i));
            points += layer_of(&chart, i)->point_count;
        }
        tolerance *= 1.5;
    }
    gp_chart_free(&exact);
    return chart;
}

void gp_chart_free(gp_chart *chart)
{
    for (int i = 0; i < LAYERS; i++)
        gp_path_free(layer_of(chart, i));
}
