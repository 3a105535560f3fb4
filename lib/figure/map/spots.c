/* Finding room on the map. */
#include "figure/map/map.h"

#include <stdlib.h>

static const double CORNER_GAP = 10; /* from the sheet's edge, in the theme's units */
/* In ems: a text farther from its marker gets a pointer, which ends so far short of it. Other
 * markers stay so much farther from a text than its own is, or would be beside it. */
static const double FARTHEST_BESIDE = 1, POINTER_GAP = 0.12, CLEARANCE = 0.6;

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

static gp_point nearest_in(gp_box box, gp_point point)
{
    return (gp_point){gp_clamp(point.x, box.left, box.right),
                      gp_clamp(point.y, box.top, box.bottom)};
}

double gp_distance_to_markers(const gp_canvas *canvas, gp_box box, gp_point own)
{
    double least = INFINITY;
    GP_EACH (place, canvas->places.items, canvas->places.count) {
        gp_marker m = gp_marker_of(canvas, place);
        if (gp_distance(m.at, own) > m.radius)
            least = fmin(least, gp_distance(m.at, nearest_in(box, m.at)) - m.radius);
    }
    return least;
}

/* A pointer may cross lines, but no text or other marker. The room has its own as a square. */
static bool add_pointer(const gp_canvas *canvas, gp_room *room, gp_marker marker, gp_point end)
{
    double length = gp_distance(marker.at, end), own = marker.radius + 2 * room->cell;
    int steps = 1 + (int)(length / room->cell);
    for (int i = 0; i <= steps; i++) {
        gp_point at = gp_between(marker.at, end, (double)i / steps);
        gp_box dot = gp_box_around(at, 0, 0);
        if (!gp_boxes_overlap(dot, gp_box_around(marker.at, own, own)) &&
            gp_room_use_in(room, dot) == GP_ROOM_TAKEN)
            return false;
    }
    for (int i = 0; i <= steps; i++)
        gp_room_take(room, gp_box_around(gp_between(marker.at, end, (double)i / steps), 0, 0));
    gp_draw_pointer(canvas, gp_between(marker.at, end, marker.radius / length), end);
    return true;
}

static bool write_at_gap(const gp_canvas *canvas, gp_item text, gp_marker marker, double gap,
                         gp_room *room, gp_room_use worst)
{
    static const int sixteenths[] = {0, 8, 4, 12, 14, 2, 10, 6, 15, 1, 9, 7, 13, 3, 11, 5};
    double em = text.size;
    gp_point half = {gp_canvas_width(canvas, text.text, em) / 2, em / 2};
    bool has_pointer = gap > FARTHEST_BESIDE;
    double clear = CLEARANCE + (has_pointer ? GP_NAME_MARGIN : gap);
    GP_EACH (turn, sixteenths, GP_LENGTH(sixteenths)) {
        gp_point way = {cos(GP_FULL_TURN * *turn / 16), sin(GP_FULL_TURN * *turn / 16)};
        gp_point centre =
            gp_centre_beside(gp_moved(marker.at, way, marker.radius + gap * em), way, half);
        gp_box box = gp_box_around(centre, half.x, half.y);
        gp_point end = nearest_in(gp_box_grown(box, POINTER_GAP * em), marker.at);
        int first = canvas->scene->count;
        if (gp_room_use_in(room, box) > worst ||
            gp_distance_to_markers(canvas, box, marker.at) < clear * em ||
            (has_pointer && !add_pointer(canvas, room, marker, end)))
            continue;
        gp_room_take(room, gp_box_grown(box, GP_NAME_MARGIN * em));
        text.anchor = GP_ANCHOR_MIDDLE;
        gp_scene_text(canvas->scene, text, centre);
        gp_scene_pin(canvas->scene, first, marker.at);
        return true;
    }
    return false;
}

bool gp_write_beside(const gp_canvas *canvas, gp_item text, gp_marker marker, gp_room *room,
                     gp_room_use worst)
{
    static const double gaps[] = {0.3, 0.6, 1.2, 1.9, 2.6}; /* ems */
    for (gp_room_use use = GP_ROOM_FREE; use <= worst; use++)
        GP_EACH (gap, gaps, GP_LENGTH(gaps))
            if (write_at_gap(canvas, text, marker, *gap, room, use))
                return true;
    return false;
}
