/* Finding room on the map. */
#include "figure/map/map.h"

#include <stdlib.h>

static const double CORNER_GAP = 10; /* from the sheet's edge, in the theme's units */

/* To come within so many usual radii of a marker, and to hide it, are as bad as to hide so many
 * leaders. */
enum { NEAR = 3, NEAR_SITE = 10, ON_SITE = 100 };

/* What a box on the page would hide. */
static double clutter_in(const gp_canvas *canvas, gp_box box)
{
    double clutter = 0;
    GP_EACH (place, canvas->places.items, canvas->places.count) {
        gp_marker m = gp_marker_of(canvas, place);
        double reach = m.radius + NEAR * canvas->theme.marker_radius;
        clutter += NEAR_SITE * gp_boxes_overlap(box, gp_box_around(m.at, reach, reach));
        clutter += ON_SITE * gp_boxes_overlap(box, gp_box_around(m.at, m.radius, m.radius));
    }
    gp_path inside = {0};
    GP_EACH (leader, canvas->leaders.items, canvas->leaders.count) {
        gp_point corners[GP_LEADER_POINTS];
        gp_path_clear(&inside);
        gp_clip_line(corners, gp_leader_on_page(canvas, leader->sites[0], corners), box, &inside);
        clutter += inside.point_count > 0;
    }
    gp_path_free(&inside);
    return clutter;
}

bool gp_find_corner(const gp_canvas *canvas, gp_point size, bool must, gp_box *found)
{
    enum { CORNERS = 4 }; /* the first of the spots */
    static const gp_point spots[] = {{0, 1},    {1, 1},    {1, 0},    {0, 0},   {0.5, 1},
                                     {0.25, 1}, {0.75, 1}, {0, 0.5},  {1, 0.5}, {0, 0.8},
                                     {1, 0.8},  {0, 0.25}, {1, 0.25}, {0.5, 0}};
    gp_box sheet = canvas->layout.sheet;
    gp_room room =
        gp_room_of(canvas->scene, sheet, 2 * canvas->theme.unit, "leader|sites|marks", "");
    double least = INFINITY;
    int count = must ? GP_LENGTH(spots) : CORNERS;
    /* The second inset is clear of a graticule's labels. */
    for (int attempt = 0; attempt < 2 && least > 0; attempt++) {
        double inset = CORNER_GAP * canvas->theme.unit + attempt * canvas->theme.grid_text;
        gp_point slack = {sheet.right - sheet.left - 2 * inset - size.x,
                          sheet.bottom - sheet.top - 2 * inset - size.y};
        for (int i = 0; i < count && least > 0 && fmin(slack.x, slack.y) >= 0; i++) {
            double left = sheet.left + inset + spots[i].x * slack.x,
                   top = sheet.top + inset + spots[i].y * slack.y;
            gp_box box = {left, top, left + size.x, top + size.y};
            double clutter =
                gp_room_use_in(&room, box) == GP_ROOM_FREE ? clutter_in(canvas, box) : INFINITY;
            *found = clutter < least ? box : *found;
            least = fmin(least, clutter);
        }
    }
    free(room.uses);
    return must ? !isinf(least) : least == 0;
}

gp_point gp_centre_beside(gp_point point, gp_point way, gp_point half)
{
    return (gp_point){point.x + half.x * gp_clamp(2 * way.x, -1, 1),
                      point.y + half.y * gp_clamp(2 * way.y, -1, 1)};
}

static bool write_at_distance(const gp_canvas *canvas, gp_item text, double distance, gp_room *room,
                              gp_room_use worst)
{
    static const gp_point ways[] = {{1, 0},  {-1, 0}, {0, 1},   {0, -1},
                                    {1, -1}, {1, 1},  {-1, -1}, {-1, 1}};
    gp_point half = {gp_canvas_width(canvas, text.text, text.size) / 2, text.size / 2};
    GP_EACH (way, ways, GP_LENGTH(ways)) {
        double reach = distance / hypot(way->x, way->y);
        gp_point centre = {text.pin.x + way->x * (reach + half.x),
                           text.pin.y + way->y * (reach + half.y)};
        gp_box box = gp_box_around(centre, half.x, half.y);
        if (gp_room_use_in(room, box) <= worst) {
            gp_room_take(room, gp_box_grown(box, GP_NAME_MARGIN * text.size));
            gp_scene_text(canvas->scene, text, centre);
            return true;
        }
    }
    return false;
}

double gp_write_beside(const gp_canvas *canvas, gp_item text, gp_marker marker, const double *gaps,
                       gp_room *room, gp_room_use worst)
{
    text.anchor = GP_ANCHOR_MIDDLE;
    text.is_pinned = true;
    text.pin = marker.at;
    for (gp_room_use use = GP_ROOM_FREE; use <= worst; use++)
        for (const double *gap = gaps; *gap > 0; gap++)
            if (write_at_distance(canvas, text, marker.radius + *gap * text.size, room, use))
                return *gap;
    return 0;
}
