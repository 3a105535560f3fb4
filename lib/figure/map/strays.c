/* Sites that lie beyond the map stand at its edge. Each gets a pointer, and its distance. */
#include "figure/map/map.h"

#include <stdlib.h>

#include "geo/strays.h"

enum { MOST_DISTANCES = 12 };

static const double POINTER = 6, POINTER_GAP = 1; /* in the theme's units */

static void draw_pointer(const gp_canvas *canvas, gp_marker marker, gp_point way)
{
    double unit = canvas->theme.unit, start = marker.radius + POINTER_GAP * unit;
    double half = 0.45 * POINTER * unit;
    gp_point base = gp_moved(marker.at, way, start), side = {-way.y, way.x};
    gp_point corners[] = {gp_moved(marker.at, way, start + POINTER * unit),
                          gp_moved(base, side, half), gp_moved(base, side, -half)};
    gp_item pointer = {GP_ITEM_POLYGON, .name = "stray", .is_pinned = true, .pin = marker.at};
    gp_scene_shape(canvas->scene, pointer, corners, GP_LENGTH(corners));
}

static void write_distance(const gp_canvas *canvas, gp_marker marker, double km)
{
    gp_item text = {.size = canvas->theme.grid_text, .text = gp_canvas_km(canvas, km, round)};
    gp_room room = gp_room_of(canvas->scene, canvas->layout.sheet, text.size / 8, "", "leader");
    gp_write_beside(canvas, text, marker, &room, GP_ROOM_CROSSED);
    free(room.uses);
}

void gp_draw_strays(const gp_canvas *canvas)
{
    gp_stray stray;
    int tried = 0;
    if (!canvas->view.fits_region)
        return;
    gp_scene_begin(canvas->scene, "strays", (gp_paint){.fill = GP_INK}, canvas->theme.grid_text);
    GP_EACH (place, canvas->places.items, canvas->places.count)
        if (gp_stray_of(&canvas->view, place->sites[0], &stray))
            draw_pointer(canvas, gp_marker_of(canvas, place), stray.way);
    GP_EACH (place, canvas->places.items, canvas->places.count)
        if (gp_stray_of(&canvas->view, place->sites[0], &stray) && tried++ < MOST_DISTANCES)
            write_distance(canvas, gp_marker_of(canvas, place), stray.km);
    gp_scene_end_unless_empty(canvas->scene);
}
