/* Makes all that has been drawn paler unless it leads to a highlighted sample, and gives those
 * samples markers of their own. */
#include "figure/map/map.h"

#include <math.h>
#include <stdlib.h>

#include "model/samples.h"

static const double PALE = 0.36;              /* the part of a colour that is left */
static const double THICKER = 1.35;           /* a line that leads to a highlighted sample */
static const double LARGER = 1.2, RIM = 0.25; /* such a marker that is no pie, and its rim */
#define PALE_TEXT "#767676"                   /* the palest with a contrast of 4.5 */

typedef struct {
    const gp_canvas *canvas;
    int *before; /* for each leaf, how many before it have a highlighted sample */
} stresser;

static bool is_stressed(const gp_canvas *canvas, const gp_site *site)
{
    return canvas->subject.style.highlight.sites[site - canvas->doc->sites].rank == GP_STRESSED;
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
    const gp_node *leaf = &doc->nodes[doc->leaves[leader->leaves.first]];
    for (int s = leaf->first_site; s < leaf->first_site + leaf->leader_site_count; s++)
        if (canvas->subject.place_of[s] + 1 == leader->place && is_stressed(canvas, &doc->sites[s]))
            return true;
    return false;
}

/* Lines on the map let each other through, and a ribbon counts as its majority does. */
static void stress_item(const stresser *s, gp_item *item, const gp_item *layer)
{
    gp_arena *arena = &s->canvas->scene->arena;
    gp_paint *paint = &item->paint;
    int count = s->before[item->leaves.first + item->leaves.count] - s->before[item->leaves.first];
    bool is_leader = gp_text_is(item->name, "leader"), is_ribbon = gp_text_is(item->name, "ribbon"),
         is_route = gp_text_is(item->name, "route") && item->leaves.count > 0;
    bool is_line = is_leader || is_route || gp_text_is(item->name, "branch");
    bool stands_out = is_leader   ? leader_is_stressed(s->canvas, item)
                      : is_ribbon ? 2 * count > item->leaves.count
                                  : count > 0;
    if (gp_text_is(layer->name, "labels")) {
        paint->bold = stands_out;
        paint->fill = stands_out ? NULL : PALE_TEXT;
    } else if (stands_out && is_line && !(is_leader && paint->width > 0)) { /* that shows a count */
        paint->width = (float)THICKER * (paint->width > 0 ? paint->width : layer->paint.width);
        paint->stroke_opacity = is_leader || is_route ? 1 : 0;
    } else if (!stands_out && (is_leader || is_route || is_ribbon)) {
        paint->fill_opacity = (float)PALE * layer->paint.fill_opacity;
        paint->stroke_opacity = (float)PALE * layer->paint.stroke_opacity;
    } else if (!stands_out &&
               (is_line || gp_text_is(layer->name, "sites") ||
                (item->name && gp_word_index("wedge|wedge-share", item->name) >= 0))) {
        make_pale(arena, &paint->fill, &paint->fill_opacity, layer->paint.fill_opacity);
        make_pale(arena, &paint->stroke, &paint->stroke_opacity, layer->paint.stroke_opacity);
    }
}

static void stress_scene(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    stresser s = {canvas, GP_NEW(int, doc->leaf_count + 1)};
    for (int i = 0; i < doc->leaf_count; i++)
        s.before[i + 1] =
            s.before[i] + gp_leaf_is_stressed(doc, &canvas->subject.style.highlight, i);
    const gp_item *layer = canvas->scene->items;
    int depth = 0;
    for (gp_item *item = canvas->scene->items; item < canvas->scene->items + canvas->scene->count;
         item++) {
        layer = depth == 0 ? item : layer;
        depth += (item->kind == GP_ITEM_GROUP) - (item->kind == GP_ITEM_GROUP_END);
        if (item->part_count > 0)
            stress_item(&s, item, layer);
    }
    free(s.before);
}

/* It stands for the highlighted samples of a place alone. */
static void draw_marker(const gp_canvas *canvas, int index)
{
    const gp_locality *place = &canvas->subject.places.items[index];
    gp_locality part = {GP_NEW(const gp_site *, place->count), 0, 0};
    for (int i = 0; i < place->count; i++)
        if (is_stressed(canvas, place->sites[i])) {
            part.sites[part.count++] = place->sites[i];
            part.samples += gp_sample_weight(canvas->doc, place->sites[i]);
        }
    if (part.count > 0)
        gp_draw_marker(canvas, (gp_item){.name = "highlighted", .place = index + 1}, &part,
                       gp_canvas_site(canvas, place->sites[0]),
                       gp_marker_radius(canvas, part.samples) *
                           (canvas->subject.has_pies ? 1 : LARGER));
    free((void *)part.sites);
}

void gp_draw_highlight(const gp_canvas *canvas)
{
    if (!canvas->subject.style.highlight.sites)
        return;
    stress_scene(canvas);
    gp_paint rim = {
        .stroke = "#000000", (float)(RIM * canvas->theme.marker_radius), .round_joins = true};
    gp_scene_begin(canvas->scene, "highlight", rim, 0);
    for (int p = 0; p < canvas->subject.places.count; p++)
        draw_marker(canvas, p);
    gp_scene_end_unless_empty(canvas->scene);
}
