/* Support values on the tree. */
#include "figure/tracks/tracks.h"

#include <math.h>

#include "figure/scene/metrics.h"

/* NULL if the node has none. A number with many digits is cut to three. */
static const char *support_text(const gp_node *node, gp_arena *arena)
{
    const char *text = gp_keys_get(&node->keys, "support");
    double value;
    if (node->is_leaf || !text)
        return node->is_leaf ? NULL : gp_keys_get(&node->keys, "label");
    if (gp_text_width(text) <= 3 || !gp_parse_real(text, &value))
        return text;
    return gp_arena_format(arena, "%.3g", value);
}

double gp_support_width(const gp_canvas *canvas)
{
    double widest = 0;
    for (int v = 0; canvas->options->support && v < canvas->doc->node_count; v++) {
        const char *text = support_text(&canvas->doc->nodes[v], &canvas->scene->arena);
        widest = fmax(widest, text ? gp_text_width(text) + 0.5 : 0);
    }
    return widest * canvas->theme.support_text;
}

/* Each goes beside the node's stem, on the side away from its parent, and ends at its bar. */
void gp_draw_support(const gp_canvas *canvas, const gp_point *at)
{
    const gp_doc *doc = canvas->doc;
    double em = canvas->theme.support_text;
    gp_scene_begin(canvas->scene, "support", (gp_paint){.fill = "#444444"}, em);
    for (int v = 0; v < doc->node_count; v++) {
        gp_item item = {.size = em, .text = support_text(&doc->nodes[v], &canvas->scene->arena)};
        if (!item.text)
            continue;
        double away = v > 0 && at[v].x < at[doc->nodes[v].parent].x ? -1 : 1;
        bool upright = gp_canvas_is_upright(canvas);
        bool ends = upright ? canvas->subject.view.side == GP_SIDE_LEFT : away < 0;
        item.anchor = ends ? GP_ANCHOR_END : GP_ANCHOR_START;
        gp_scene_text(canvas->scene, item,
                      upright ? gp_canvas_at(canvas, at[v].x + 0.7 * em * away, at[v].y - 2)
                              : gp_canvas_at(canvas, at[v].x + 2 * away, at[v].y - 0.7 * em));
    }
    gp_scene_end(canvas->scene);
}
