/* The map's scale bar and the north arrow. */
#include "figure/map/map.h"

#include <math.h>

#include "figure/style/palette.h"
#include "geo/clip.h"

/* What a box on the page would hide: sites count most, and then the leaders that cross it. */
static int clutter_in(const gp_canvas *canvas, gp_box box)
{
    const gp_doc *doc = canvas->doc;
    int clutter = 0;
    double reach = 4 * canvas->theme.marker_radius;
    gp_path inside = {0};
    for (const gp_site *site = doc->sites; site < doc->sites + doc->site_count; site++) {
        gp_point corners[GP_LEADER_POINTS];
        int count = canvas->subject.tags ? 0 : gp_leader_on_page(canvas, site, corners);
        gp_path_clear(&inside);
        gp_clip_line(corners, count, box, &inside);
        clutter +=
            (inside.point_count > 0) +
            10 * gp_boxes_overlap(box, gp_box_around(gp_canvas_site(canvas, site), reach, reach));
    }
    gp_path_free(&inside);
    return clutter;
}

/* The emptiest corner, or else middle of a side, that is still free; it is then taken. */
static gp_box find_room(const gp_canvas *canvas, gp_point size, double inset, gp_room *room)
{
    static const gp_point spots[] = {{0, 1},    {1, 1},    {1, 0},   {0, 0},  {0.5, 1},
                                     {0.25, 1}, {0.75, 1}, {0, 0.5}, {1, 0.5}};
    gp_box sheet = canvas->layout.sheet, best = {0};
    gp_point slack = {sheet.right - sheet.left - 2 * inset - size.x,
                      sheet.bottom - sheet.top - 2 * inset - size.y};
    int least = INT32_MAX;
    for (int i = 0; i < GP_LENGTH(spots) && least > 0; i++) {
        double left = sheet.left + inset + spots[i].x * slack.x;
        double top = sheet.top + inset + spots[i].y * slack.y;
        gp_box box = {left, top, left + size.x, top + size.y};
        int clutter = gp_room_is_free(room, box) ? clutter_in(canvas, box) : INT32_MAX - 1;
        best = clutter < least ? box : best;
        least = GP_MIN(least, clutter);
    }
    gp_room_take(room, best);
    return best;
}

static void add_text(const gp_canvas *canvas, const char *text, gp_point at)
{
    gp_item item = {.anchor = GP_ANCHOR_MIDDLE, .size = canvas->theme.guide_text, .text = text};
    gp_scene_text(canvas->scene, item, at);
}

static void draw_scale_bar(const gp_canvas *canvas, double inset, gp_room *room)
{
    gp_box sheet = canvas->layout.sheet;
    double u = canvas->theme.unit;
    double km_per_pixel = canvas->subject.basemap.survey.km_per_unit / canvas->layout.zoom.value;
    double km = gp_round_step(km_per_pixel * fmin(130 * u, 0.4 * (sheet.right - sheet.left)));
    gp_box box = find_room(canvas, (gp_point){km / km_per_pixel, 17 * u}, inset, room);
    double tick = box.bottom - 4 * u;
    gp_point bar[] = {
        {box.left, tick}, {box.left, box.bottom}, {box.right, box.bottom}, {box.right, tick}};
    gp_scene_shape(
        canvas->scene,
        (gp_item){GP_ITEM_LINES, .name = "map-scale", {.fill = GP_NONE, .stroke = GP_INK}}, bar,
        GP_LENGTH(bar));
    add_text(canvas,
             gp_arena_format(&canvas->scene->arena, "%g %s", km < 1 ? 1000 * km : km,
                             km < 1 ? "m" : "km"),
             (gp_point){gp_box_centre(box).x, box.top + 8 * u});
}

static void draw_north_arrow(const gp_canvas *canvas, double inset, gp_room *room)
{
    double u = canvas->theme.unit;
    gp_point middle = gp_box_centre(find_room(canvas, (gp_point){38 * u, 38 * u}, inset, room));
    gp_point north = canvas->subject.basemap.survey.north, east = {-north.y, north.x};
    gp_point dart[] = {{0, 5}, {5, -16}, {0, -11}, {-5, -16}}; /* east and north, tip first */
    for (int i = 0; i < GP_LENGTH(dart); i++)
        dart[i] = (gp_point){middle.x + u * (dart[i].x * east.x + dart[i].y * north.x),
                             middle.y + u * (dart[i].x * east.y + dart[i].y * north.y)};
    gp_scene_shape(canvas->scene, (gp_item){GP_ITEM_AREA, .name = "north"}, dart, GP_LENGTH(dart));
    add_text(canvas, "N", (gp_point){middle.x + 13 * u * north.x, middle.y + 13 * u * north.y});
}

void gp_draw_guides(const gp_canvas *canvas, bool has_graticule, gp_room *room)
{
    const gp_view *view = &canvas->subject.view;
    double inset = (has_graticule ? 17 : 10) * canvas->theme.unit; /* clear of its labels */
    if (!gp_view_is_geographic(view))
        return;
    gp_scene_begin(canvas->scene, "guides",
                   (gp_paint){GP_INK, .width = (float)canvas->theme.guide_line},
                   canvas->theme.guide_text);
    if (canvas->subject.basemap.survey.km_per_unit > 0)
        draw_scale_bar(canvas, inset, room);
    if (fabs(remainder(view->rotation, 360)) > 0.01 && fabs(view->projection.lat0) < 90)
        draw_north_arrow(canvas, inset, room);
    gp_scene_end(canvas->scene);
}
