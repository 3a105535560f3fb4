/* Where the ancestors lived: the root, and the discrete places. */
#include "figure/map/map.h"

#include <math.h>
#include <stdlib.h>

#include "figure/scene/fitting.h"
#include "figure/style/shapes.h"
#include "figure/style/table.h"

enum { MOST_NAMED = 60 };

static const double ROOT_RADIUS = 4.6; /* in the theme's units */
static const double LONGEST_NAME = 12; /* ems */

const char *gp_place_color(const gp_canvas *canvas, int node)
{
    const char *key = canvas->options->findings->locations.key;
    bool colors_show_places = gp_text_is(canvas->options->color_by, key);
    return colors_show_places ? gp_branch_color(&canvas->subject.style.colors, node) : GP_FAINT_INK;
}

typedef struct {
    double time;
    int node;
} timed_node;

static int latest_first(const void *left, const void *right)
{
    const timed_node *a = left, *b = right;
    return a->time != b->time ? (a->time < b->time) - (a->time > b->time) : b->node - a->node;
}

int *gp_nodes_by_time(const gp_canvas *canvas)
{
    int count = canvas->doc->node_count, *order = GP_NEW(int, count);
    timed_node *nodes = GP_NEW(timed_node, count);
    for (int v = 0; v < count; v++)
        nodes[v] = (timed_node){canvas->subject.depths.at[v], v};
    qsort(nodes, (size_t)count, sizeof *nodes, latest_first);
    for (int i = 0; i < count; i++)
        order[i] = nodes[i].node;
    free(nodes);
    return order;
}

double gp_radius_at(const gp_canvas *canvas, gp_point at)
{
    const gp_localities *places = &canvas->subject.places;
    for (const gp_locality *place = places->items; place < places->items + places->count; place++) {
        gp_point centre = gp_canvas_site(canvas, place->sites[0]);
        if (fabs(centre.x - at.x) + fabs(centre.y - at.y) < 0.5)
            return gp_marker_radius(canvas, place->samples);
    }
    return gp_marker_radius(canvas, 1);
}

void gp_add_root_mark(const gp_canvas *canvas, const char *name, gp_point at, double radius)
{
    gp_item star = {.name = name,
                    .paint = {GP_PAPER, GP_TEXT_INK, (float)(0.22 * radius), .round_joins = true}};
    gp_add_marker(canvas->scene, star,
                  (gp_marker){gp_word_index(gp_shape_names(), "star"), at, radius});
}

gp_paint gp_unsampled_paint(const gp_canvas *canvas, const char *color)
{
    return (gp_paint){GP_PAPER, color, .width = (float)(1.2 * canvas->theme.unit)};
}

/* The root's star stands on the rim of a discrete place's small marker, so as not to hide it. */
void gp_draw_ancestors_places(const gp_canvas *canvas)
{
    const gp_findings *findings = canvas->options->findings;
    if (!findings || !findings->has_routes)
        return;
    const gp_locations *l = &findings->locations;
    double radius = ROOT_RADIUS * canvas->theme.unit;
    gp_point at;
    gp_scene_begin(canvas->scene, "ancestors", (gp_paint){0}, 0);
    for (int p = 0; p < l->place_count; p++) {
        const char *color = gp_place_color(canvas, l->places[p]);
        if (!l->is_sampled[p] && gp_source_on_page(canvas, l->at[l->places[p]], &at))
            gp_add_marker(canvas->scene,
                          (gp_item){.name = "unsampled-place",
                                    gp_unsampled_paint(canvas, color),
                                    .title = l->names[l->places[p]]},
                          (gp_marker){GP_CIRCLE, at, gp_marker_radius(canvas, 1)});
    }
    bool shows_root = gp_source_on_page(canvas, l->at[0], &at);
    if (shows_root) {
        double marker = gp_radius_at(canvas, at);
        if (l->key && marker < 2 * radius)
            at.y -= marker + 0.4 * radius;
        gp_add_root_mark(canvas, "root", at, radius);
    }
    gp_scene_end(canvas->scene);
    int outside = 0;
    for (int v = 0; v < canvas->doc->node_count; v++)
        outside += !canvas->doc->nodes[v].is_leaf && !isnan(l->at[v].x) &&
                   !gp_source_on_page(canvas, l->at[v], &at);
    if (outside > 0)
        gp_warn(canvas->diag, canvas->doc->where,
                "%d of the ancestors%s lie outside the map, where their routes are cut off; widen "
                "it with gp-frame --ancestors",
                outside, !isnan(l->at[0].x) && !shows_root ? ", with the root," : "");
}

/* Clear of the arrows where that can be. The legend has the names that find no room. */
void gp_name_ancestors_places(const gp_canvas *canvas)
{
    if (!gp_has_discrete_routes(canvas->options->findings))
        return;
    const gp_locations *l = &canvas->options->findings->locations;
    double em = canvas->theme.legend_text;
    gp_box bounds = gp_box_grown(canvas->layout.sheet, -canvas->theme.unit);
    gp_room rooms[] = {gp_room_of(canvas->scene, bounds, em / 10, ""),
                       gp_room_of(canvas->scene, bounds, em / 10, "route")};
    gp_scene_begin(canvas->scene, "route-places", (gp_paint){.fill = GP_TEXT_INK}, em);
    for (int p = 0; p < GP_MIN(l->place_count, MOST_NAMED); p++) {
        const char *name = l->names[l->places[p]];
        gp_item text = {
            GP_ITEM_TEXT, .name = "route-place", .size = em,
            .text = gp_shortened(gp_styled_label(canvas->options->style_table, l->key, name, name),
                                 LONGEST_NAME, &canvas->scene->arena)};
        gp_point at;
        bool is_done = !gp_source_on_page(canvas, l->at[l->places[p]], &at);
        for (int attempt = 0; attempt < 4 && !is_done; attempt++) {
            is_done = gp_write_beside(canvas, text, at,
                                      gp_radius_at(canvas, at) + (0.3 + 0.45 * (attempt % 2)) * em,
                                      &rooms[attempt / 2]);
            const gp_item *written = &canvas->scene->items[canvas->scene->count - 1];
            if (is_done)
                gp_room_take(
                    &rooms[attempt < 2],
                    gp_box_grown(gp_scene_text_box(canvas->scene, written,
                                                   gp_item_points(canvas->scene, written)[0]),
                                 0.3 * em));
        }
    }
    gp_scene_end_unless_empty(canvas->scene);
    gp_room_free(&rooms[0]);
    gp_room_free(&rooms[1]);
}
