/* What stands in the map's corners: the locator, a small globe that shows where the map lies; the
 * scale bar; and the north arrow. */
#include "figure/map/map.h"

#include "geo/locator.h"

/* The scale bar's greatest length, in the theme's units and as a part of the sheet's width. */
static const double LONGEST_BAR = 130, LONGEST_BAR_PART = 0.4;
static const double LARGEST_GLOBE = 0.13; /* its radius, of the sheet's shorter side */
static const double SMALLEST_FRAME = 0.1; /* in radii; a smaller map is a dot */

static void draw_globe(const gp_canvas *canvas, const gp_locator *locator, gp_marker globe)
{
    gp_scene *scene = canvas->scene;
    bool grey = canvas->options->black_and_white;
    const char *mark = grey ? GP_BLACK : "#c1121f";
    int first = scene->count;
    gp_scene_begin(scene, "locator", (gp_paint){.round_joins = true, .even_odd = true}, 0);
    gp_add_marker(scene, (gp_item){.name = "globe", .paint.fill = GP_PAPER}, globe);
    gp_scene_path(scene, (gp_item){GP_ITEM_AREA, .paint.fill = grey ? "#bdbdbd" : "#c4bfb2"},
                  &locator->land, globe.radius, globe.at);
    gp_paint frame = {mark, mark, (float)canvas->theme.guide_line, .fill_opacity = 0.15f};
    if (locator->frame_size >= SMALLEST_FRAME)
        gp_scene_path(scene, (gp_item){GP_ITEM_AREA, .name = "view", frame}, &locator->frame,
                      globe.radius, globe.at);
    else
        gp_add_marker(scene, (gp_item){.name = "view", .paint.fill = mark},
                      (gp_marker){GP_CIRCLE, globe.at, SMALLEST_FRAME * globe.radius / 2});
    gp_add_marker(scene, (gp_item){.paint = gp_outline(GP_FAINT_INK, canvas->theme.frame_line)},
                  globe);
    gp_scene_end(scene);
    gp_scene_pin(scene, first, globe.at);
}

/* A globe among the sites looks like one more pie. It shrinks to get a free corner, and without one
 * it is drawn only on request. */
static bool place_globe(const gp_canvas *canvas, gp_marker *globe)
{
    static const double sizes[] = {1, 0.8, 0.64};
    gp_point sheet = gp_box_size(canvas->layout.sheet);
    double whole = fmin(canvas->theme.locator_radius, LARGEST_GLOBE * fmin(sheet.x, sheet.y));
    for (int attempt = 0; attempt < GP_LENGTH(sizes) + canvas->options->locator; attempt++) {
        bool must = attempt == GP_LENGTH(sizes);
        double radius = must ? whole : sizes[attempt] * whole;
        gp_box box;
        if (gp_find_corner(canvas, (gp_point){2 * radius, 2 * radius}, must, &box)) {
            *globe = (gp_marker){GP_CIRCLE, gp_box_centre(box), radius};
            return true;
        }
    }
    return false;
}

void gp_draw_locator(const gp_canvas *canvas)
{
    bool is_asked = canvas->options->locator;
    if (!is_asked && !canvas->basemap.is_obscure)
        return;
    gp_marker globe;
    gp_locator locator = {0};
    bool ok = gp_locator_of(&canvas->view, &locator, canvas->diag);
    bool is_shown = ok && locator.frame.part_count > 0;
    if (is_shown && place_globe(canvas, &globe))
        draw_globe(canvas, &locator, globe);
    else if (is_shown && is_asked)
        gp_canvas_warn(canvas, "the map has no room for the locator; give a larger --page");
    else if (ok && is_asked)
        gp_canvas_warn(
            canvas,
            "the map is larger than a hemisphere, so the locator is left out; leave out --locator");
    gp_locator_free(&locator);
}

static void add_text(const gp_canvas *canvas, const char *text, gp_point at)
{
    gp_item item = {.anchor = GP_ANCHOR_MIDDLE, .size = canvas->theme.guide_text, .text = text};
    gp_scene_text(canvas->scene, item, at);
}

static void draw_scale_bar(const gp_canvas *canvas)
{
    gp_box sheet = canvas->layout.sheet, box;
    double u = canvas->theme.unit, em = canvas->theme.guide_text;
    double km_per_pixel = canvas->basemap.survey.km_per_unit / canvas->layout.zoom.value;
    double km = gp_round_step(km_per_pixel *
                              fmin(LONGEST_BAR * u, LONGEST_BAR_PART * (sheet.right - sheet.left)));
    const char *text =
        gp_arena_format(canvas->arena, "%g %s", km < 1 ? 1000 * km : km, km < 1 ? "m" : "km");
    double length = km / km_per_pixel, width = fmax(length, gp_canvas_width(canvas, text, em));
    if (!gp_find_corner(canvas, (gp_point){width, em + 5 * u}, true, &box))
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
    double u = canvas->theme.guide_text / 10; /* the arrow is laid out in tenths of an em */
    gp_box box;
    if (!gp_find_corner(canvas, (gp_point){38 * u, 38 * u}, true, &box))
        return;
    gp_point middle = gp_box_centre(box);
    gp_point north = canvas->basemap.survey.north, east = {-north.y, north.x};
    gp_point dart[] = {{0, 5}, {5, -16}, {0, -11}, {-5, -16}}; /* east and north, tip first */
    for (int i = 0; i < GP_LENGTH(dart); i++)
        dart[i] = (gp_point){middle.x + u * (dart[i].x * east.x + dart[i].y * north.x),
                             middle.y + u * (dart[i].x * east.y + dart[i].y * north.y)};
    gp_scene_shape(canvas->scene, (gp_item){GP_ITEM_AREA, .name = "north"}, dart, GP_LENGTH(dart));
    add_text(canvas, "N", gp_moved(middle, north, 13 * u));
}

void gp_draw_guides(const gp_canvas *canvas)
{
    const gp_view *view = &canvas->view;
    if (!gp_view_is_geographic(view))
        return;
    gp_scene_begin(canvas->scene, "guides",
                   (gp_paint){GP_INK, .width = (float)canvas->theme.guide_line},
                   canvas->theme.guide_text);
    if (canvas->basemap.survey.km_per_unit > 0)
        draw_scale_bar(canvas);
    bool is_rotated = fabs(remainder(view->rotation, 360)) > 0.01;
    if (is_rotated && fabs(view->projection.lat0) < 90)
        draw_north_arrow(canvas);
    gp_scene_end(canvas->scene);
}
