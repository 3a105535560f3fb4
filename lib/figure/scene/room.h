/* Which parts of a page are taken, as a grid of cells: for placing texts clear of other things. */
#ifndef GP_FIGURE_SCENE_ROOM_H
#define GP_FIGURE_SCENE_ROOM_H

#include "figure/scene/scene.h"

typedef struct {
    gp_box bounds;
    double cell;
    int columns, rows;
    bool *taken;
} gp_room;

/* The room that a scene leaves: its texts, markers, lines and other insets are taken, but not the
 * base map, nor items and groups named in the word list `ignored`. Cells have about this size,
 * unless they would be too many. */
gp_room gp_room_of(const gp_scene *scene, gp_box bounds, double cell, const char *ignored);
void gp_room_free(gp_room *room);

void gp_room_take(gp_room *room, gp_box box);
/* Whether the box lies within the bounds, and touches nothing taken. */
bool gp_room_is_free(const gp_room *room, gp_box box);

static inline gp_box gp_box_around(gp_point centre, double half_width, double half_height)
{
    return (gp_box){centre.x - half_width, centre.y - half_height, centre.x + half_width,
                    centre.y + half_height};
}

static inline gp_box gp_box_grown(gp_box box, double rim)
{
    return (gp_box){box.left - rim, box.top - rim, box.right + rim, box.bottom + rim};
}

static inline gp_point gp_box_centre(gp_box box)
{
    return (gp_point){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

static inline bool gp_boxes_overlap(gp_box a, gp_box b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

#endif
