#include "figure/scene/drawing.h"

#include <stdlib.h>

enum { MOST_CELLS = 4000 }; /* along a side */

static const double ROUNDING = 1e-6;

typedef struct {
    int left, top, right, bottom; /* all included */
} cells;

static int cell_at(const gp_room *room, double offset, int count)
{
    return (int)gp_clamp(offset / room->cell, 0, count - 1);
}

static cells cells_of(const gp_room *room, gp_box box)
{
    return (cells){cell_at(room, box.left - room->bounds.left, room->columns),
                   cell_at(room, box.top - room->bounds.top, room->rows),
                   cell_at(room, box.right - room->bounds.left, room->columns),
                   cell_at(room, box.bottom - room->bounds.top, room->rows)};
}

static void mark(gp_room *room, gp_box box, gp_room_use use)
{
    if (!gp_boxes_overlap(box, room->bounds))
        return;
    cells c = cells_of(room, box);
    for (int row = c.top; row <= c.bottom; row++)
        for (int i = row * room->columns + c.left; i <= row * room->columns + c.right; i++)
            room->uses[i] = (unsigned char)GP_MAX(room->uses[i], use);
}

void gp_room_take(gp_room *room, gp_box box)
{
    mark(room, box, GP_ROOM_TAKEN);
}

gp_room_use gp_room_use_in(const gp_room *room, gp_box box)
{
    gp_box bounds = gp_box_grown(room->bounds, ROUNDING);
    bool sticks_out = box.left < bounds.left || box.right > bounds.right || box.top < bounds.top ||
                      box.bottom > bounds.bottom;
    gp_room_use worst = sticks_out ? GP_ROOM_TAKEN : GP_ROOM_FREE;
    cells c = cells_of(room, box);
    for (int row = c.top; row <= c.bottom && worst != GP_ROOM_TAKEN; row++)
        for (int i = row * room->columns + c.left; i <= row * room->columns + c.right; i++)
            worst = GP_MAX(worst, room->uses[i]);
    return worst;
}

static void mark_line(gp_room *room, const gp_point *points, int count, gp_room_use use)
{
    gp_path inside = {0};
    gp_clip_line(points, count, room->bounds, &inside);
    for (int part = 0; part < inside.part_count; part++)
        for (int i = inside.starts[part] + 1; i < inside.starts[part + 1]; i++) {
            gp_point a = inside.points[i - 1], b = inside.points[i];
            int steps = 1 + (int)(gp_distance(a, b) / room->cell);
            for (int step = 0; step <= steps; step++) {
                gp_point at = {a.x + (b.x - a.x) * step / steps, a.y + (b.y - a.y) * step / steps};
                mark(room, gp_box_around(at, ROUNDING, ROUNDING), use);
            }
        }
    gp_path_free(&inside);
}

/* In each row of cells, all from its first point there to its last. */
static void mark_polygon(gp_room *room, const gp_point *points, int count, gp_room_use use)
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
                double y = gp_clamp(end ? b.y : a.y, top, bottom);
                double x =
                    a.y == b.y ? (end ? b.x : a.x) : a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
                taken.left = fmin(taken.left, x);
                taken.right = fmax(taken.right, x);
            }
        }
        mark(room, taken, use);
    }
}

static void mark_item(gp_room *room, const gp_scene *scene, const gp_item *item, gp_room_use use)
{
    const gp_point *points = gp_item_points(scene, item);
    int count = gp_item_point_count(scene, item);
    if (item->kind == GP_ITEM_TEXT) {
        mark(room, gp_scene_text_box(scene, item, points[0]), use);
    } else if (gp_text_is(item->name, "inset-paper")) {
        gp_box inset = gp_box_of_points(points, count),
               inner = gp_box_grown(room->bounds, -ROUNDING);
        bool is_under_room = inset.left <= inner.left && inset.right >= inner.right;
        if (!is_under_room)
            mark(room, gp_box_grown(inset, room->cell), use);
    } else if (item->kind == GP_ITEM_CIRCLE) {
        mark(room, gp_box_around(points[0], item->size, item->size), use);
    } else if (item->kind == GP_ITEM_LINES || item->kind == GP_ITEM_POLYLINE) {
        for (int part = item->first_part; part < item->first_part + item->part_count; part++)
            mark_line(room, gp_part_points(&scene->shapes, part),
                      gp_part_size(&scene->shapes, part), use);
    } else if (item->kind == GP_ITEM_POLYGON) {
        mark_polygon(room, points, count, use);
    } else if (item->kind == GP_ITEM_AREA) {
        mark(room, gp_box_of_points(points, count), use);
    }
}

gp_room gp_room_of(const gp_scene *scene, gp_box bounds, double cell, const char *ignored,
                   const char *crossable)
{
    gp_point size = gp_box_size(bounds);
    gp_room room = {.bounds = bounds, .cell = fmax(cell, fmax(size.x, size.y) / MOST_CELLS)};
    room.columns = (int)(size.x / room.cell) + 1;
    room.rows = (int)(size.y / room.cell) + 1;
    room.uses = GP_NEW(unsigned char, room.columns *room.rows);
    gp_room_use use = GP_ROOM_TAKEN;
    int depth = 0; /* how many groups deep in one that a list names */
    GP_EACH (item, scene->items, scene->count) {
        const char *name = item->name ? item->name : "unnamed";
        if (depth == 0)
            use = gp_word_index(ignored, name) >= 0     ? GP_ROOM_FREE
                  : gp_word_index(crossable, name) >= 0 ? GP_ROOM_CROSSED
                                                        : GP_ROOM_TAKEN;
        if (use != GP_ROOM_TAKEN)
            depth += (item->kind == GP_ITEM_GROUP) - (item->kind == GP_ITEM_GROUP_END);
        bool is_ground = item->coarse && !gp_text_is(name, "overlay-line");
        if (use != GP_ROOM_FREE && item->part_count > 0 && !is_ground)
            mark_item(&room, scene, item, use);
    }
    return room;
}
