/* Finding room on the map. */
#include "figure/map/map.h"

#include <math.h>

#include "geo/clip.h"

enum { SITE_WEIGHT = 10 }; /* a hidden site is as bad as so many crossed leaders */

/* What a box on the page would hide. */
static double clutter_in(const gp_canvas *canvas, gp_box box)
{
    const gp_localities *places = &canvas->subject.places, *leaders = &canvas->subject.leaders;
    double clutter = 0;
    for (const gp_locality *place = places->items; place < places->items + places->count; place++) {
        double radius = gp_marker_radius(canvas, place->samples),
               reach = radius + 3 * canvas->theme.marker_radius;
        gp_point at = gp_canvas_site(canvas, place->sites[0]);
        clutter += SITE_WEIGHT * gp_boxes_overlap(box, gp_box_around(at, reach, reach));
        clutter +=
            SITE_WEIGHT * SITE_WEIGHT * gp_boxes_overlap(box, gp_box_around(at, radius, radius));
    }
    gp_path inside = {0};
    for (const gp_locality *leader = leaders->items; leader < leaders->items + leaders->count;
         leader++) {
        gp_point corners[GP_LEADER_POINTS];
        int count = gp_leader_on_page(canvas, leader->sites[0], corners);
        gp_path_clear(&inside);
        gp_clip_line(corners, count, box, &inside);
        clutter += inside.point_count > 0;
    }
    gp_path_free(&inside);
    return clutter;
}

bool gp_find_corner(const gp_canvas *canvas, gp_point size, gp_box *found)
{
    static const gp_point spots[] = {{0, 1},    {1, 1},    {1, 0},    {0, 0},   {0.5, 1},
                                     {0.25, 1}, {0.75, 1}, {0, 0.5},  {1, 0.5}, {0, 0.8},
                                     {1, 0.8},  {0, 0.25}, {1, 0.25}, {0.5, 0}};
    gp_box sheet = canvas->layout.sheet;
    gp_room room = gp_room_of(canvas->scene, sheet, 2 * canvas->theme.unit, "leader|sites|marks");
    double least = INFINITY;
    /* The second inset is clear of a graticule's labels. */
    for (int attempt = 0; attempt < 2 && least > 0; attempt++) {
        double inset = 10 * canvas->theme.unit + attempt * canvas->theme.grid_text;
        gp_point slack = {sheet.right - sheet.left - 2 * inset - size.x,
                          sheet.bottom - sheet.top - 2 * inset - size.y};
        for (int i = 0; i < GP_LENGTH(spots) && least > 0 && fmin(slack.x, slack.y) >= 0; i++) {
            double left = sheet.left + inset + spots[i].x * slack.x,
                   top = sheet.top + inset + spots[i].y * slack.y;
            gp_box box = {left, top, left + size.x, top + size.y};
            double clutter = gp_room_is_free(&room, box) ? clutter_in(canvas, box) : INFINITY;
            *found = clutter < least ? box : *found;
            least = fmin(least, clutter);
        }
    }
    gp_room_free(&room);
    return !isinf(least);
}

bool gp_write_beside(const gp_canvas *canvas, gp_item text, gp_point at, double distance,
                     gp_room *room)
{
    static const gp_point ways[] = {{1, 0},  {-1, 0}, {0, 1},   {0, -1},
                                    {1, -1}, {1, 1},  {-1, -1}, {-1, 1}};
    gp_point half = {gp_canvas_width(canvas, text.text, text.size) / 2, text.size / 2};
    text.anchor = GP_ANCHOR_MIDDLE;
    text.is_pinned = true;
    text.pin = at;
    for (int i = 0; i < GP_LENGTH(ways); i++) {
        double reach = distance / hypot(ways[i].x, ways[i].y);
        gp_point centre = {at.x + ways[i].x * (reach + half.x),
                           at.y + ways[i].y * (reach + half.y)};
        gp_box box = gp_box_around(centre, half.x, half.y);
        if (gp_room_is_free(room, box)) {
            gp_room_take(room, gp_box_grown(box, 0.3 * text.size));
            gp_scene_text(canvas->scene, text, centre);
            return true;
        }
    }
    return false;
}
