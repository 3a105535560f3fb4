/* Insets. Each is drawn by the map's own layers, on a canvas whose sheet is the inset. Its sites
 * and leaders need nothing here, since the frame has them in it. */
#include "figure/map/map.h"

#include "geo/insets.h"

/* In the theme's units. A smaller box would not show. */
static const double SMALLEST_BOX = 5, DASH = 2.5;

static gp_box box_on_page(const gp_canvas *canvas, gp_box box)
{
    gp_point first = gp_sheet_on_page(canvas, (gp_point){box.left, box.top}),
             last = gp_sheet_on_page(canvas, (gp_point){box.right, box.bottom});
    return (gp_box){first.x, first.y, last.x, last.y};
}

bool gp_sheet_shows(const gp_canvas *canvas, const gp_site *site)
{
    const gp_insets *insets = &canvas->view.insets;
    gp_point at = gp_canvas_site(canvas, site);
    for (int i = 0; i < insets->count; i++)
        if (gp_box_holds(box_on_page(canvas, insets->items[i].at), at, false))
            return false;
    return gp_box_holds(gp_box_grown(canvas->layout.sheet, canvas->theme.unit), at, false);
}

static gp_canvas canvas_of(const gp_canvas *canvas, int inset)
{
    gp_canvas own = *canvas;
    gp_basemap *basemap = &own.basemap;
    gp_box origin;
    own.view = gp_inset_view(&canvas->view, inset);
    own.layout.sheet = box_on_page(canvas, canvas->view.insets.items[inset].at);
    basemap->survey = gp_survey_of(&own.view);
    basemap->image_type = basemap->is_bundled ? NULL : basemap->image_type;
    basemap->is_obscure = basemap->is_bundled &&
                          (basemap->is_obscure || !gp_inset_origin(&canvas->view, inset, &origin));
    return own;
}

static gp_point corner_of(gp_box box, int corner)
{
    return (gp_point){corner == 1 || corner == 2 ? box.right : box.left,
                      corner < 2 ? box.top : box.bottom};
}

/* Whether the line through two points has both boxes on one side. */
static bool is_tangent(gp_point from, gp_point to, gp_box one, gp_box other)
{
    double least = 0, most = 0;
    for (int i = 0; i < 8; i++) {
        gp_point p = corner_of(i < 4 ? one : other, i % 4);
        double side = (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
        least = fmin(least, side);
        most = fmax(most, side);
    }
    return least > -1e-6 || most < 1e-6;
}

/* The box where it lies on the main map, and two dashed lines from there to the inset. */
static void draw_origin(const gp_canvas *canvas, const gp_canvas *own, int inset, gp_box extent)
{
    const gp_view *view = &canvas->view;
    gp_box box = gp_box_near(view->insets.items[inset].box, view->projection.lon0,
                             gp_view_is_geographic(view));
    const gp_survey *survey = &canvas->basemap.survey;
    double least = SMALLEST_BOX * canvas->theme.unit / 2;
    gp_item outline = {GP_ITEM_LINES, .name = "inset-box",
                       gp_outline(GP_INK, canvas->theme.frame_line)};
    extent = box_on_page(canvas, extent);
    if (fmax(extent.right - extent.left, extent.bottom - extent.top) < 2 * least) {
        extent = gp_box_around(gp_box_centre(extent), least, least);
        gp_scene_rect(canvas->scene, outline, extent);
    } else {
        gp_path sides = {0};
        for (int i = 0; i < 4; i++)
            gp_chart_line(view, survey, corner_of(box, i), corner_of(box, (i + 1) % 4), &sides);
        gp_add_on_sheet(canvas, outline, &sides);
        gp_path_free(&sides);
    }
    double dash = DASH * canvas->theme.unit;
    gp_paint dashed = gp_dashed(gp_outline(GP_FAINT_INK, canvas->theme.pointer_line), dash, dash);
    gp_scene_lines(canvas->scene, "inset-line", dashed);
    for (int i = 0; i < 4; i++)
        if (is_tangent(corner_of(extent, i), corner_of(own->layout.sheet, i), extent,
                       own->layout.sheet))
            gp_scene_segment(canvas->scene, corner_of(extent, i), corner_of(own->layout.sheet, i));
}

static void draw_inset(const gp_canvas *canvas, gp_canvas *own)
{
    gp_basemap *basemap = &own->basemap;
    if (basemap->is_bundled) {
        basemap->atlas = (gp_atlas){0};
        basemap->has_atlas = gp_atlas_load(&basemap->atlas, basemap->survey.detail,
                                           basemap->survey.window, canvas->diag);
    }
    gp_scene_rect(canvas->scene, (gp_item){.name = "inset-paper", .paint.fill = GP_PAPER},
                  own->layout.sheet);
    gp_draw_ground(own, GP_INK);
    gp_draw_overlays(own);
    if (basemap->is_bundled)
        gp_atlas_free(&basemap->atlas);
}

void gp_draw_insets(const gp_canvas *canvas)
{
    const gp_view *view = &canvas->view;
    gp_scene_begin(canvas->scene, "insets", (gp_paint){.round_joins = true, .even_odd = true}, 0);
    for (int i = 0; i < view->insets.count; i++) {
        gp_canvas own = canvas_of(canvas, i);
        gp_box extent;
        if (gp_inset_origin(view, i, &extent))
            draw_origin(canvas, &own, i, extent);
    }
    for (int i = 0; i < view->insets.count; i++) {
        gp_canvas own = canvas_of(canvas, i);
        draw_inset(canvas, &own);
    }
    gp_scene_end_unless_empty(canvas->scene);
    if (view->insets.count > 0 && canvas->findings->locations.at)
        gp_canvas_warn(canvas, "routes and credible regions stay on the main map, and do not enter "
                               "an inset; draw its box as a figure of its own, with --bbox");
}

void gp_letter_insets(const gp_canvas *canvas)
{
    static gp_layer *const layers[] = {gp_draw_zone_names, gp_draw_guides, gp_name_overlays,
                                       gp_draw_place_names};
    gp_scene_begin(canvas->scene, "inset-names", (gp_paint){0}, 0);
    for (int i = 0; i < canvas->view.insets.count; i++) {
        gp_canvas own = canvas_of(canvas, i);
        for (int layer = 0; layer < GP_LENGTH(layers); layer++)
            layers[layer](&own);
    }
    gp_scene_end_unless_empty(canvas->scene);
}
