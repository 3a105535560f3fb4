/* Sites that lie beyond the map stand at its edge. Each gets a pointer, and its distance. */
#include "figure/map/map.h"

#include <math.h>

#include "geo/strays.h"

enum { MOST_DISTANCES = 12, RINGS = 3 };

static const double POINTER = 6, POINTER_GAP = 1; /* in the theme's units */

static void draw_pointer(const gp_canvas *canvas, const gp_locality *place, gp_point way)
{
    gp_point at = gp_canvas_site(canvas, place->sites[0]);
    double unit = canvas->theme.unit,
           base = gp_marker_radius(canvas, place->samples) + POINTER_GAP * unit;
    double tip = base + POINTER * unit, half = 0.45 * POINTER * unit;
    gp_point corners[] = {{at.x + tip * way.x, at.y + tip * way.y},
                          {at.x + base * way.x - half * way.y, at.y + base * way.y + half * way.x},
                          {at.x + base * way.x + half * way.y, at.y + base * way.y - half * way.x}};
    gp_scene_shape(canvas->scene,
                   (gp_item){GP_ITEM_POLYGON, .name = "stray", .is_pinned = true, .pin = at},
                   corners, GP_LENGTH(corners));
}

static bool write_distance(const gp_canvas *canvas, const gp_locality *place, double km,
                           const char *ignored)
{
    double em = canvas->theme.grid_text, radius = gp_marker_radius(canvas, place->samples);
    gp_item text = {GP_ITEM_TEXT, GP_ANCHOR_MIDDLE, .size = em,
                    .text = gp_canvas_km(canvas, km, round)};
    gp_room room = gp_room_of(canvas->scene, canvas->layout.sheet, em / 8, ignored);
    bool written = false;
    for (int ring = 0; ring < RINGS && !written; ring++)
        written = gp_write_beside(canvas, text, gp_canvas_site(canvas, place->sites[0]),
                                  radius + (0.3 + 0.5 * ring) * em, &room);
    gp_room_free(&room);
    return written;
}

void gp_draw_strays(const gp_canvas *canvas)
{
    const gp_localities *places = &canvas->subject.places;
    const gp_locality *end = places->items + places->count;
    const gp_view *view = &canvas->subject.view;
    gp_stray stray;
    if (!view->fits_region)
        return;
    gp_scene_begin(canvas->scene, "strays", (gp_paint){.fill = GP_INK}, canvas->theme.grid_text);
    for (const gp_locality *place = places->items; place < end; place++)
        if (gp_stray_of(view, place->sites[0], &stray))
            draw_pointer(canvas, place, stray.way);
    int tried = 0;
    for (const gp_locality *place = places->items; place < end && tried < MOST_DISTANCES; place++) {
        if (!gp_stray_of(view, place->sites[0], &stray))
            continue;
        tried++;
        if (!write_distance(canvas, place, stray.km, ""))
            write_distance(canvas, place, stray.km, "leader");
    }
    gp_scene_end_unless_empty(canvas->scene);
}
