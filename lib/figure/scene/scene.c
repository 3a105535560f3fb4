#include "figure/scene/drawing.h"

#include <assert.h>
#include <stdlib.h>

static const double UNKNOWN_FONT_WIDTH = 1.25; /* times Helvetica's */

gp_paint gp_stroke(const char *color, double width)
{
    return (gp_paint){.stroke = color, .width = (float)width};
}

gp_paint gp_outline(const char *color, double width)
{
    return (gp_paint){GP_NONE, color, .width = (float)width};
}

gp_paint gp_dashed(gp_paint paint, double dash, double gap)
{
    paint.dash = (float)dash;
    paint.dash_gap = (float)gap;
    return paint;
}

gp_item *gp_scene_add(gp_scene *scene, gp_item item)
{
    GP_RESERVE(scene->items, scene->capacity, scene->count + 1);
    if (item.paint.width > 0)
        item.paint.width = GP_MAX(item.paint.width, scene->least_line);
    item.first_part = scene->shapes.part_count;
    item.part_count = 0;
    scene->items[scene->count] = item;
    return &scene->items[scene->count++];
}

gp_item *gp_scene_lines(gp_scene *scene, const char *name, gp_paint paint)
{
    return gp_scene_add(scene, (gp_item){GP_ITEM_LINES, .name = name, paint});
}

void gp_scene_extend(gp_scene *scene, const gp_point *points, int count)
{
    assert(scene->count > 0);
    gp_path_begin(&scene->shapes);
    for (int i = 0; i < count; i++)
        gp_path_add(&scene->shapes, points[i]);
    scene->items[scene->count - 1].part_count++;
}

void gp_scene_segment(gp_scene *scene, gp_point from, gp_point to)
{
    gp_scene_extend(scene, (gp_point[]){from, to}, 2);
}

void gp_scene_begin(gp_scene *scene, const char *name, gp_paint paint, double text_size)
{
    gp_scene_add(scene, (gp_item){GP_ITEM_GROUP, .name = name, paint, text_size});
}

void gp_scene_end(gp_scene *scene)
{
    gp_scene_add(scene, (gp_item){.kind = GP_ITEM_GROUP_END});
}

void gp_scene_end_unless_empty(gp_scene *scene)
{
    if (scene->items[scene->count - 1].kind == GP_ITEM_GROUP)
        scene->count--;
    else
        gp_scene_end(scene);
}

gp_item *gp_scene_shape(gp_scene *scene, gp_item item, const gp_point *points, int count)
{
    gp_item *added = gp_scene_add(scene, item);
    gp_scene_extend(scene, points, count);
    return added;
}

gp_item *gp_scene_rect(gp_scene *scene, gp_item item, gp_box box)
{
    item.kind = GP_ITEM_RECT;
    return gp_scene_shape(scene, item, (gp_point[]){{box.left, box.top}, {box.right, box.bottom}},
                          2);
}

gp_item *gp_scene_text(gp_scene *scene, gp_item item, gp_point at)
{
    assert(item.text && item.size > 0);
    item.kind = GP_ITEM_TEXT;
    return gp_scene_shape(scene, item, &at, 1);
}

void gp_scene_path(gp_scene *scene, gp_item item, const gp_path *path, double scale, gp_point shift)
{
    if (path->point_count == 0)
        return;
    item.coarse = true;
    gp_scene_add(scene, item);
    int first = scene->shapes.point_count;
    for (int part = 0; part < path->part_count; part++)
        gp_scene_extend(scene, gp_part_points(path, part), gp_part_size(path, part));
    for (int i = first; i < scene->shapes.point_count; i++)
        scene->shapes.points[i] = gp_moved(shift, scene->shapes.points[i], scale);
}

void gp_scene_pin(gp_scene *scene, int first, gp_point pin)
{
    for (gp_item *item = scene->items + first; item < scene->items + scene->count; item++) {
        item->is_pinned = true;
        item->pin = pin;
    }
}

const gp_point *gp_item_points(const gp_scene *scene, const gp_item *item)
{
    return item->part_count > 0 ? gp_part_points(&scene->shapes, item->first_part) : NULL;
}

int gp_item_point_count(const gp_scene *scene, const gp_item *item)
{
    if (item->part_count == 0)
        return 0;
    const int *starts = scene->shapes.starts + item->first_part;
    return starts[item->part_count] - starts[0];
}

double gp_scene_text_width(const gp_scene *scene, const char *text, double size)
{
    return size * gp_text_width(text) * (scene->font ? UNKNOWN_FONT_WIDTH : 1);
}

gp_box gp_scene_text_box(const gp_scene *scene, const gp_item *item, gp_point at)
{
    double length = gp_scene_text_width(scene, item->text, item->size);
    length *= item->paint.bold ? GP_BOLD_WIDTH : 1;
    double before = length * (int)item->anchor / 2, after = length - before;
    double half = item->size / 2;
    if (item->upright)
        return (gp_box){at.x - half, at.y - after, at.x + half, at.y + before};
    return (gp_box){at.x - before, at.y - half, at.x + after, at.y + half};
}

void gp_scene_free(gp_scene *scene)
{
    free(scene->items);
    gp_names_free(&scene->shortened);
    gp_buffer_free(&scene->screen);
    gp_path_free(&scene->shapes);
    gp_buffer_free(&scene->image);
    gp_arena_free(&scene->arena);
}
