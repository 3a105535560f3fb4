/* A small globe in a corner, which shows where the map lies. */
#include "figure/map/map.h"

#include <math.h>

#include "figure/style/shapes.h"
#include "geo/locator.h"

static const double LARGEST_PART = 0.13;  /* its radius, of the sheet's shorter side */
static const double SMALLEST_FRAME = 0.1; /* in radii; a smaller map is a dot */

static void draw_globe(const gp_canvas *canvas, const gp_locator *locator, gp_marker globe)
{
    gp_scene *scene = canvas->scene;
    bool grey = canvas->options->black_and_white;
    const char *mark = grey ? "#000000" : "#c1121f";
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
    gp_add_marker(
        scene,
        (gp_item){.paint = {GP_NONE, GP_FAINT_INK, .width = (float)canvas->theme.frame_line}},
        globe);
    gp_scene_end(scene);
    gp_scene_pin(scene, first, globe.at);
}

void gp_draw_locator(const gp_canvas *canvas)
{
    bool is_asked = canvas->options->locator;
    if (!is_asked && !canvas->subject.basemap.is_obscure)
        return;
    gp_box sheet = canvas->layout.sheet, box;
    double radius = fmin(canvas->theme.locator_radius,
                         LARGEST_PART * fmin(sheet.right - sheet.left, sheet.bottom - sheet.top));
    gp_locator locator = {0};
    bool ok = gp_locator_of(&canvas->subject.view, &locator, canvas->diag);
    bool is_shown = ok && locator.frame.part_count > 0;
    if (is_shown && gp_find_corner(canvas, (gp_point){2 * radius, 2 * radius}, &box))
        draw_globe(canvas, &locator, (gp_marker){GP_CIRCLE, gp_box_centre(box), radius});
    else if (is_shown && is_asked)
        gp_warn(canvas->diag, canvas->doc->where,
                "the map has no room for the locator; give a larger --page");
    else if (ok && is_asked)
        gp_warn(
            canvas->diag, canvas->doc->where,
            "the map is larger than a hemisphere, so the locator is left out; leave out --locator");
    gp_locator_free(&locator);
}
