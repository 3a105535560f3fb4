/* Makes all that has been drawn paler unless it leads to a highlighted sample, and gives those
 * samples markers of their own. */
#include "figure/map/map.h"

#include <stdlib.h>

#include "base/words.h"

static const double PALE = 0.36;              /* the part of a colour that is left */
static const double THICKER = 1.35;           /* a line that leads to a highlighted sample */
static const double LARGER = 1.2, RIM = 0.25; /* such a marker that is no pie, and its rim */
#define PALE_TEXT "#767676"                   /* the palest with a contrast of 4.5 */

static bool is_stressed(const gp_canvas *canvas, const gp_site *site)
{
    return canvas->style.highlight.sites[site - canvas->doc->sites].rank == GP_STRESSED;
}

static void make_pale(gp_arena *arena, const char **color, float *opacity, float inherited)
{
    const char *tint = *color ? gp_tint(*color, PALE, arena) : NULL;
    if (tint)
        *color = tint;
    else if (*color && *opacity >= 0 && !gp_text_is(*color, GP_NONE))
        *opacity = (float)PALE * (*opacity > 0 ? *opacity : inherited > 0 ? inherited : 1);
}

static bool leader_is_stressed(const gp_canvas *canvas, const gp_item *leader)
{
    const gp_doc *doc = canvas->doc;
    const gp_node *leaf = gp_leaf_at(doc, leader->leaves.first);
    for (int s = leaf->first_site; s < leaf->first_site + leaf->leader_site_count; s++)
        if (canvas->place_of[s] + 1 == leader->place && is_stressed(canvas, &doc->sites[s]))
            return true;
    return false;
}

/* `count` of the item's leaves have a highlighted sample. Lines on the map let each other through,
 * and a ribbon counts as its majority does. */
static void stress_item(const gp_canvas *canvas, gp_item *item, int count, const gp_item *layer)
{
    gp_paint *paint = &item->paint;
    bool is_leader = gp_text_is(item->name, "leader"), is_ribbon = gp_text_is(item->name, "ribbon");
    bool is_map_line = is_leader || (gp_text_is(item->name, "route") && item->leaves.count > 0);
    bool is_line = is_map_line || gp_text_is(item->name, "branch");
    bool is_area = item->name && gp_word_index("wedge|wedge-share|node-bar", item->name) >= 0;
    bool width_shows_count = is_leader && paint->width > 0;
    bool stands_out = is_leader   ? leader_is_stressed(canvas, item)
                      : is_ribbon ? 2 * count > item->leaves.count
                                  : count > 0;
    if (gp_text_is(layer->name, "labels")) {
        paint->bold = stands_out;
        paint->fill = stands_out ? NULL : PALE_TEXT;
    } else if (stands_out && is_line && !width_shows_count) {
        paint->width = (float)THICKER * (paint->width > 0 ? paint->width : layer->paint.width);
        paint->stroke_opacity = is_map_line ? 1 : 0;
    } else if (!stands_out && (is_map_line || is_ribbon)) {
        paint->fill_opacity = (float)PALE * layer->paint.fill_opacity;
        paint->stroke_opacity = (float)PALE * layer->paint.stroke_opacity;
    } else if (!stands_out && (is_line || is_area || gp_text_is(layer->name, "sites"))) {
        make_pale(canvas->arena, &paint->fill, &paint->fill_opacity, layer->paint.fill_opacity);
        make_pale(canvas->arena, &paint->stroke, &paint->stroke_opacity,
                  layer->paint.stroke_opacity);
    }
}

static void stress_scene(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    gp_item *items = canvas->scene->items, *layer = items;
    int *before = GP_NEW(int, doc->leaf_count + 1), depth = 0; /* the stressed leaves before each */
    for (int i = 0; i < doc->leaf_count; i++)
        before[i + 1] = before[i] + gp_leaf_is_stressed(doc, &canvas->style.highlight, i);
    GP_EACH (item, items, canvas->scene->count) {
        gp_leaf_run run = item->leaves;
        layer = depth == 0 ? item : layer;
        depth += (item->kind == GP_ITEM_GROUP) - (item->kind == GP_ITEM_GROUP_END);
        if (item->part_count > 0)
            stress_item(canvas, item, before[run.first + run.count] - before[run.first], layer);
    }
    free(before);
}

/* It stands for the highlighted samples of a place alone. */
static void draw_marker(const gp_canvas *canvas, int index)
{
    const gp_locality *place = &canvas->places.items[index];
    gp_locality part = {GP_NEW(const gp_site *, place->count), 0, 0};
    for (int i = 0; i < place->count; i++)
        if (is_stressed(canvas, place->sites[i])) {
            part.sites[part.count++] = place->sites[i];
            part.samples += gp_sample_weight(canvas->doc, place->sites[i]);
        }
    gp_marker marker = gp_marker_of(canvas, place);
    marker.radius = gp_marker_radius(canvas, part.samples) * (canvas->has_pies ? 1 : LARGER);
    if (part.count > 0)
        gp_draw_marker(canvas, (gp_item){.name = "highlighted", .place = index + 1}, &part, marker);
    free((void *)part.sites);
}

void gp_draw_highlight(const gp_canvas *canvas)
{
    if (!canvas->style.highlight.sites)
        return;
    stress_scene(canvas);
    gp_paint rim = {
        .stroke = GP_BLACK, (float)(RIM * canvas->theme.marker_radius), .round_joins = true};
    gp_scene_begin(canvas->scene, "highlight", rim, 0);
    for (int p = 0; p < canvas->places.count; p++)
        draw_marker(canvas, p);
    gp_scene_end_unless_empty(canvas->scene);
}
