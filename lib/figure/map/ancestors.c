/* Where the ancestors lived: the root, and the discrete places. */
#include "figure/map/map.h"

#include <stdlib.h>

enum { MOST_NAMED = 60 };

static const double ROOT_RADIUS = 4.6, UNSAMPLED_RIM = 1.2; /* in the theme's units */
static const double LONGEST_NAME = 12;                      /* ems */
static const double STAR_RIM = 0.22, STAR_LIFT = 0.4;       /* in its radii */

const char *gp_place_color(const gp_canvas *canvas, int node)
{
    const char *key = canvas->findings->locations.key;
    bool colors_show_places = gp_text_is(canvas->options->color_by, key);
    return colors_show_places ? gp_branch_color(&canvas->style.colors, node) : GP_FAINT_INK;
}

gp_ranked *gp_nodes_by_time(const gp_canvas *canvas)
{
    gp_ranked *nodes = GP_NEW(gp_ranked, canvas->doc->node_count);
    for (int v = 0; v < canvas->doc->node_count; v++)
        nodes[v] = (gp_ranked){v, -canvas->depths.at[v]};
    gp_sort_ranked(nodes, canvas->doc->node_count);
    return nodes;
}

double gp_radius_at(const gp_canvas *canvas, gp_point at)
{
    const gp_localities *places = &canvas->places;
    GP_EACH (place, places->items, places->count) {
        gp_point centre = gp_canvas_site(canvas, place->sites[0]);
        if (fabs(centre.x - at.x) + fabs(centre.y - at.y) < 0.5)
            return gp_marker_radius(canvas, place->samples);
    }
    return gp_marker_radius(canvas, 1);
}

void gp_add_root_mark(const gp_canvas *canvas, const char *name, gp_point at, double radius)
{
    gp_item star = {
        .name = name,
        .paint = {GP_PAPER, GP_TEXT_INK, (float)(STAR_RIM * radius), .round_joins = true}};
    gp_add_marker(canvas->scene, star, (gp_marker){GP_STAR, at, radius});
}

gp_paint gp_unsampled_paint(const gp_canvas *canvas, const char *color)
{
    return (gp_paint){GP_PAPER, color, .width = (float)(UNSAMPLED_RIM * canvas->theme.unit)};
}

/* The root's star stands on the rim of a discrete place's small marker, so as not to hide it. */
void gp_draw_ancestors_places(const gp_canvas *canvas)
{
    if (!canvas->findings->has_routes)
        return;
    const gp_locations *l = &canvas->findings->locations;
    double radius = ROOT_RADIUS * canvas->theme.unit;
    gp_point at;
    gp_scene_begin(canvas->scene, "ancestors", (gp_paint){0}, 0);
    for (int p = 0; p < l->place_count; p++) {
        int v = l->places[p];
        gp_item item = {.name = "unsampled-place",
                        gp_unsampled_paint(canvas, gp_place_color(canvas, v)),
                        .title = l->names[v]};
        if (!l->is_sampled[p] && gp_source_on_page(canvas, l->at[v], &at))
            gp_add_marker(canvas->scene, item,
                          (gp_marker){GP_CIRCLE, at, gp_marker_radius(canvas, 1)});
    }
    bool shows_root = gp_source_on_page(canvas, l->at[0], &at);
    if (shows_root) {
        double marker = gp_radius_at(canvas, at);
        if (l->key && marker < 2 * radius)
            at.y -= marker + STAR_LIFT * radius;
        gp_add_root_mark(canvas, "root", at, radius);
    }
    gp_scene_end(canvas->scene);
    int outside = 0;
    for (int v = 0; v < canvas->doc->node_count; v++)
        outside += !canvas->doc->nodes[v].is_leaf && !isnan(l->at[v].x) &&
                   !gp_source_on_page(canvas, l->at[v], &at);
    if (outside > 0)
        gp_canvas_warn(canvas,
                       "%d of the ancestors%s lie outside the map, where their routes are cut off; "
                       "widen it with gp-frame --ancestors",
                       outside, !isnan(l->at[0].x) && !shows_root ? ", with the root," : "");
}

/* Clear of the arrows where that can be. The legend has the names that find no room. */
void gp_name_ancestors_places(const gp_canvas *canvas)
{
    if (!gp_has_discrete_routes(canvas->findings))
        return;
    const gp_locations *l = &canvas->findings->locations;
    double em = canvas->theme.legend_text;
    gp_box bounds = gp_box_grown(canvas->layout.sheet, -canvas->theme.unit);
    gp_room room = gp_room_of(canvas->scene, bounds, em / 10, "", "route");
    gp_scene_begin(canvas->scene, "route-places", (gp_paint){.fill = GP_TEXT_INK}, em);
    GP_EACH (v, l->places, GP_MIN(l->place_count, MOST_NAMED)) {
        const char *name =
            gp_styled_label(canvas->options->style_table, l->key, l->names[*v], l->names[*v]);
        gp_item text = {
            .name = "route-place", .size = em, .text = gp_fitted(canvas, name, LONGEST_NAME)};
        gp_point at;
        if (gp_source_on_page(canvas, l->at[*v], &at))
            gp_write_beside(canvas, text, (gp_marker){GP_CIRCLE, at, gp_radius_at(canvas, at)},
                            &room, GP_ROOM_CROSSED);
    }
    gp_scene_end_unless_empty(canvas->scene);
    free(room.uses);
}
