#include "figure/scene/room.h"

#include <math.h>
#include <stdlib.h>

#include "geo/clip.h"

enum { MOST_CELLS = 4000 }; /* along a side */

static const double ROUNDING = 1e-6;

typedef struct {
    int left, top, right, bottom; /* all included */
} cells;

static gp_room new_room(gp_box bounds, double cell)
{
    double width = bounds.right - bounds.left, height = bounds.bottom - bounds.top;
    gp_room room = {.bounds = bounds, .cell = fmax(cell, fmax(width, height) / MOST_CELLS)};
    room.columns = (int)(width / room.cell) + 1;
    room.rows = (int)(height / room.cell) + 1;
    room.taken = GP_NEW(bool, room.columns *room.rows);
    return room;
}

void gp_room_free(gp_room *room)
{
    free(room->taken);
}

static int cell_at(const gp_room *room, double offset, int count)
{
    return (int)fmax(0, fmin(count - 1, offset / room->cell));
}

static cells cells_of(const gp_room *room, gp_box box)
{
    return (cells){cell_at(room, box.left - room->bounds.left, room->columns),
                   cell_at(room, box.top - room->bounds.top, room->rows),
                   cell_at(room, box.right - room->bounds.left, room->columns),
                   cell_at(room, box.bottom - room->bounds.top, room->rows)};
}

void gp_room_take(gp_room *room, gp_box box)
{
    if (!gp_boxes_overlap(box, room->bounds))
        return;
    cells c = cells_of(room, box);
    for (int row = c.top; row <= c.bottom; row++)
        for (int column = c.left; column <= c.right; column++)
            room->taken[row * room->columns + column] = true;
}

bool gp_room_is_free(const gp_room *room, gp_box box)
{
    gp_box bounds = room->bounds;
    if (box.left < bounds.left - ROUNDING || box.right > bounds.right + ROUNDING ||
        box.top < bounds.top - ROUNDING || box.bottom > bounds.bottom + ROUNDING)
        return false;
    cells c = cells_of(room, box);
    for (int row = c.top; row <= c.bottom; row++)
        for (int column = c.left; column <= c.right; column++)
            if (room->taken[row * room->columns + column])
                return false;
    return true;
}

static void take_line(gp_room *room, const gp_point *points, int count)
{
    gp_path inside = {0};
    gp_clip_line(points, count, room->bounds, &inside);
    for (int part = 0; part < inside.part_count; part++)
        for (int i = inside.starts[part] + 1; i < inside.starts[part + 1]; i++) {
            gp_point a = inside.points[i - 1], b = inside.points[i];
            int steps = 1 + (int)(hypot(b.x - a.x, b.y - a.y) / room->cell);
            for (int step = 0; step <= steps; step++) {
                gp_point at = {a.x + (b.x - a.x) * step / steps, a.y + (b.y - a.y) * step / steps};
                gp_room_take(room, gp_box_around(at, ROUNDING, ROUNDING));
            }
        }
    gp_path_free(&inside);
}

/* In each row of cells, all from its first point there to its last. */
static void take_polygon(gp_room *room, const gp_point *points, int count)
{
    cells c = cells_of(room, gp_box_of_points(points, count));
    for (int row = c.top; row <= c.bottom; row++) {
        double top = room->bounds.top + row * room->cell, bottom = top + room->cell;
        gp_box taken = {INFINITY, top + ROUNDING, -INFINITY, bottom - ROUNDING};
        for (int i = 0; i < count; i++) {
            gp_point a = points[i], b = points[(i + 1) % count];
            if (fmax(a.y, b.y) < top || fmin(a.y, b.y) > bottom)
                continue;
            for (int end = 0; end < 2; end++) {
                double y = fmax(top, fmin(bottom, end ? b.y : a.y));
                double x =
                    a.y == b.y ? (end ? b.x : a.x) : a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
                taken.left = fmin(taken.left, x);
                taken.right = fmax(taken.right, x);
            }
        }
        gp_room_take(room, taken);
    }
}

static void take_item(gp_room *room, const gp_scene *scene, const gp_item *item)
{
    const gp_point *points = gp_item_points(scene, item);
    if (item->kind == GP_ITEM_TEXT) {
        gp_room_take(room, gp_scene_text_box(scene, item, points[0]));
    } else if (gp_text_is(item->name, "inset-paper")) {
        gp_box inset = gp_box_of_points(points, 2);
        if (inset.left > room->bounds.left + ROUNDING ||
            inset.right < room->bounds.right - ROUNDING)
            gp_room_take(room, gp_box_grown(inset, room->cell));
    } else if (item->kind == GP_ITEM_CIRCLE) {
        gp_room_take(room, gp_box_around(points[0], item->size, item->size));
    } else if (item->kind == GP_ITEM_LINES || item->kind == GP_ITEM_POLYLINE) {
        for (int part = item->first_part; part < item->first_part + item->part_count; part++)
            take_line(room, gp_part_points(&scene->shapes, part),
                      gp_part_size(&scene->shapes, part));
    } else if (item->kind == GP_ITEM_POLYGON) {
        take_polygon(room, points, gp_item_point_count(scene, item));
    } else if (item->kind == GP_ITEM_AREA) {
        gp_room_take(room, gp_box_of_points(points, gp_item_point_count(scene, item)));
    }
}

gp_room gp_room_of(const gp_scene *scene, gp_box bounds, double cell, const char *ignored)
{
    gp_room room = new_room(bounds, cell);
    int hidden = 0; /* how many groups deep in one that is ignored */
    for (const gp_item *item = scene->items; item < scene->items + scene->count; item++) {
        bool is_ignored = hidden > 0 || (item->name && gp_word_index(ignored, item->name) >= 0);
        if (is_ignored)
            hidden += (item->kind == GP_ITEM_GROUP) - (item->kind == GP_ITEM_GROUP_END);
        else if (item->part_count > 0 && (!item->coarse || gp_text_is(item->name, "overlay-line")))
            take_item(&room, scene, item);
    }
    return room;
}
