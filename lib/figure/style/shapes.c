#include "figure/style/shapes.h"

#include <math.h>

enum { MOST_VERTICES = 48 };

static const double TURN = 6.283185307179586;

/* Microreact's shapes, as far as they are regular polygons or stars. */
const char *gp_shape_names(void)
{
    return "circle|square|triangle|diamond|triangle-inverted|star|plus|hexagon|pentagon|cross|wye|"
           "dot|triangle-right|triangle-left|heptagon|octagon|tetragram|pentagram|hexagram|"
           "heptagram|octagram";
}

static const struct outline {
    int corners;
    double size;  /* of the corners, for about the area of the circle */
    double inner; /* of the notches between them; 0 for none */
    double turn;  /* of the first corner, from the top */
} outlines[] = {{48, 1, 0, 0},         {4, 1.25, 0, 0.125}, {3, 1.45, 0, 0},
                {4, 1.3, 0, 0},        {3, 1.45, 0, 0.5},   {5, 1.5, 0.7, 0},
                {4, 1.5, 0.55, 0},     {6, 1.12, 0, 0},     {5, 1.17, 0, 0},
                {4, 1.5, 0.55, 0.125}, {3, 1.55, 0.5, 0.5}, {24, 0.65, 0, 0},
                {3, 1.45, 0, 0.25},    {3, 1.45, 0, 0.75},  {7, 1.1, 0, 0},
                {8, 1.08, 0, 0.0625},  {4, 1.5, 0.7, 0},    {5, 1.5, 0.58, 0},
                {6, 1.4, 0.8, 0},      {7, 1.4, 0.75, 0},   {8, 1.35, 0.8, 0}};

static int vertex_count(const struct outline *o)
{
    return o->inner > 0 ? 2 * o->corners : o->corners;
}

/* The point of the outline at this many vertices from the first. */
static gp_point vertex(const struct outline *o, gp_point at, double radius, double index)
{
    int whole = (int)index;
    for (int i = whole; i <= whole + 1; i++) {
        double angle = TURN * (o->turn + (double)i / vertex_count(o));
        double weight = i == whole ? 1 - (index - whole) : index - whole;
        double reach = weight * radius * (o->inner > 0 && i % 2 ? o->inner : o->size);
        at = (gp_point){at.x + reach * sin(angle), at.y - reach * cos(angle)};
    }
    return at;
}

void gp_add_marker(gp_scene *scene, gp_item item, gp_marker marker)
{
    item.is_pinned = true;
    item.pin = marker.at;
    if (marker.shape == GP_CIRCLE) {
        item.kind = GP_ITEM_CIRCLE;
        item.size = marker.radius;
        gp_scene_shape(scene, item, &marker.at, 1);
        return;
    }
    const struct outline *o = &outlines[marker.shape];
    gp_point points[MOST_VERTICES];
    for (int i = 0; i < vertex_count(o); i++)
        points[i] = vertex(o, marker.at, marker.radius, i);
    item.kind = GP_ITEM_POLYGON;
    gp_scene_shape(scene, item, points, vertex_count(o));
}

static void add_slice(gp_scene *scene, gp_marker marker, double from, double to, const char *color)
{
    const struct outline *o = &outlines[marker.shape];
    double first = from * vertex_count(o), last = to * vertex_count(o);
    gp_point points[MOST_VERTICES + 3] = {marker.at, vertex(o, marker.at, marker.radius, first)};
    int count = 2;
    for (int i = (int)first + 1; i < last; i++)
        points[count++] = vertex(o, marker.at, marker.radius, i);
    points[count++] = vertex(o, marker.at, marker.radius, last);
    gp_scene_shape(scene,
                   (gp_item){GP_ITEM_AREA, .paint = {color, .stroke = GP_NONE}, .is_pinned = true,
                             .pin = marker.at},
                   points, count);
}

void gp_add_slices(gp_scene *scene, gp_marker marker, const gp_share *shares, int count)
{
    double total = gp_sum_of_shares(shares, count), before = 0;
    for (int i = 0; i < count; before += shares[i++].count)
        add_slice(scene, marker, before / total, fmin(1, (before + shares[i].count) / total),
                  shares[i].look.color);
}
