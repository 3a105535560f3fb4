/* Sites that stand for an area. */
#include "figure/map/map.h"

static const double TOLERANCE = 0.2; /* pixels */

static void draw_region(const gp_canvas *canvas, gp_path *rings, const char *color)
{
    gp_path shown = {0}, simple = {0};
    for (int i = 0; i < rings->point_count; i++)
        rings->points[i] = gp_frame_on_page(canvas, rings->points[i]);
    for (int r = 0; r < rings->part_count; r++)
        gp_clip_ring(gp_part_points(rings, r), gp_part_size(rings, r), canvas->layout.field,
                     &shown);
    gp_simplify(&shown, TOLERANCE, &simple);
    gp_scene_path(canvas->scene,
                  (gp_item){GP_ITEM_AREA, .name = "region", {.fill = color, .stroke = color}},
                  &simple, 1, (gp_point){0, 0});
    gp_path_free(&shown);
    gp_path_free(&simple);
}

/* Merging leaves a region to one site of a place, where it would pass for the range of them all. */
static bool is_merged(const gp_doc *doc, const gp_locality *place)
{
    for (int i = 0; i < place->count && gp_keys_get(&doc->summary, "places"); i++)
        if (!gp_keys_get(&place->sites[i]->keys, GP_KEY_OUTLINE))
            return true;
    return false;
}

static void draw_regions_at(const gp_canvas *canvas, const gp_locality *place)
{
    const char *previous = NULL; /* leaves that share a region draw it once */
    for (int i = 0; i < place->count; i++) {
        const gp_site *site = place->sites[i];
        const char *outline = gp_keys_get(&site->keys, GP_KEY_OUTLINE);
        gp_path rings = {0};
        if (outline && !gp_text_is(outline, previous) && gp_region_parse(outline, &rings)) {
            draw_region(canvas, &rings,
                        canvas->style.colors.sites[site - canvas->doc->sites].color);
            previous = outline;
        }
        gp_path_free(&rings);
    }
}

void gp_draw_regions(const gp_canvas *canvas)
{
    gp_scene *scene = canvas->scene;
    gp_paint shade = {.width = (float)canvas->theme.frame_line,
                      .fill_opacity = 0.25f,
                      .round_joins = true,
                      .even_odd = true};
    gp_scene_begin(scene, "regions", shade, 0);
    for (int p = 0; p < canvas->places.count; p++)
        if (!is_merged(canvas->doc, &canvas->places.items[p]))
            draw_regions_at(canvas, &canvas->places.items[p]);
    gp_scene_end_unless_empty(scene);
}
