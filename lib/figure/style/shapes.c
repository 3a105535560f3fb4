/* The shapes of markers. */
#include "figure/style/scale.h"

#include "base/words.h"

enum { MOST_VERTICES = 48 };

/* In the order of GP_SHAPE_NAMES. */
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

int gp_shape_parse(const char *text, gp_where where, gp_diag *diag)
{
    int shape = gp_word_index_any_case(GP_SHAPE_NAMES, text);
    if (shape < 0)
        gp_diag_add(diag, where.line > 0 ? GP_BAD_INPUT : GP_BAD_USAGE, where,
                    "'%s' is not a shape; use one of %s", text, GP_SHAPE_NAMES);
    return shape;
}

static int vertex_count(const struct outline *o)
{
    return o->inner > 0 ? 2 * o->corners : o->corners;
}

/* The point of the outline at this many vertices from the first. */
static gp_point vertex(const struct outline *o, gp_point at, double radius, double index)
{
    int whole = (int)index;
    for (int i = whole; i <= whole + 1; i++) {
        double angle = GP_FULL_TURN * (o->turn + (double)i / vertex_count(o));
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
    gp_item slice = {GP_ITEM_AREA, .paint = {color, GP_NONE}, .is_pinned = true, .pin = marker.at};
    gp_scene_shape(scene, slice, points, count);
}

void gp_add_slices(gp_scene *scene, gp_marker marker, gp_shares shares)
{
    double before = 0;
    GP_EACH (share, shares.items, shares.count) {
        add_slice(scene, marker, before / shares.total,
                  fmin(1, (before + share->count) / shares.total), share->look.color);
        before += share->count;
    }
}

void gp_add_pie(gp_scene *scene, gp_item item, gp_marker marker, gp_shares shares)
{
    if (shares.count > 1)
        gp_add_slices(scene, marker, shares);
    item.paint.fill = shares.items[0].look.color;
    item.paint.fill_opacity = shares.count > 1 ? GP_CLEAR : 0;
    gp_add_marker(scene, item, marker);
}
