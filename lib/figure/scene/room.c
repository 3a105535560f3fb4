#include "figure/scene/room.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_CELLS = 4000 }; /* along a side */

static const double ROUNDING = 1e-6;

typedef struct {
    int left, top, right, bottom; /* all included */
} cells;

gp_room gp_room_new(gp_box bounds, double cell)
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
