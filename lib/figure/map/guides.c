/* The map's scale bar and the north arrow. */
#include "figure/map/map.h"

#include <math.h>

static void add_text(const gp_canvas *canvas, const char *text, gp_point at)
{
    gp_item item = {.anchor = GP_ANCHOR_MIDDLE, .size = canvas->theme.guide_text, .text = text};
    gp_scene_text(canvas->scene, item, at);
}

static void draw_scale_bar(const gp_canvas *canvas)
{
    gp_box sheet = canvas->layout.sheet, box;
    double u = canvas->theme.unit, em = canvas->theme.guide_text;
    double km_per_pixel = canvas->subject.basemap.survey.km_per_unit / canvas->layout.zoom.value;
    double km = gp_round_step(km_per_pixel * fmin(130 * u, 0.4 * (sheet.right - sheet.left)));
    const char *text = gp_arena_format(&canvas->scene->arena, "%g %s", km < 1 ? 1000 * km : km,
                                       km < 1 ? "m" : "km");
    double length = km / km_per_pixel, width = fmax(length, gp_canvas_width(canvas, text, em));
    if (!gp_find_corner(canvas, (gp_point){width, em + 5 * u}, &box))
        return;
    box = gp_box_around(gp_box_centre(box), length / 2, (box.bottom - box.top) / 2);
    double tick = box.bottom - 4 * u;
    gp_point bar[] = {
        {box.left, tick}, {box.left, box.bottom}, {box.right, box.bottom}, {box.right, tick}};
    gp_scene_shape(
        canvas->scene,
        (gp_item){GP_ITEM_LINES, .name = "map-scale", {.fill = GP_NONE, .stroke = GP_INK}}, bar,
        GP_LENGTH(bar));
    add_text(canvas, text, (gp_point){gp_box_centre(box).x, box.top + em / 2 + u});
    gp_scene_pin(canvas->scene, canvas->scene->count - 1,
                 (gp_point){gp_box_centre(box).x, box.bottom});
}

static void draw_north_arrow(const gp_canvas *canvas)
{
    double u = canvas->theme.guide_text / 10;
    gp_box box;
    if (!gp_find_corner(canvas, (gp_point){38 * u, 38 * u}, &box))
        return;
    gp_point middle = gp_box_centre(box);
    gp_point north = canvas->subject.basemap.survey.north, east = {-north.y, north.x};
    gp_point dart[] = {{0, 5}, {5, -16}, {0, -11}, {-5, -16}}; /* east and north, tip first */
    for (int i = 0; i < GP_LENGTH(dart); i++)
        dart[i] = (gp_point){middle.x + u * (dart[i].x * east.x + dart[i].y * north.x),
                             middle.y + u * (dart[i].x * east.y + dart[i].y * north.y)};
    gp_scene_shape(canvas->scene, (gp_item){GP_ITEM_AREA, .name = "north"}, dart, GP_LENGTH(dart));
    add_text(canvas, "N", (gp_point){middle.x + 13 * u * north.x, middle.y + 13 * u * north.y});
}

void gp_draw_guides(const gp_canvas *canvas)
{
    const gp_view *view = &canvas->subject.view;

    if (!gp_view_is_geographic(view))
        return;
    gp_scene_begin(canvas->scene, "guides",
                   (gp_paint){GP_INK, .width = (float)canvas->theme.guide_line},
                   canvas->theme.guide_text);
    if (canvas->subject.basemap.survey.km_per_unit > 0)
        draw_scale_bar(canvas);
    if (fabs(remainder(view->rotation, 360)) > 0.01 && fabs(view->projection.lat0) < 90)
        draw_north_arrow(canvas);
    gp_scene_end(canvas->scene);
}
