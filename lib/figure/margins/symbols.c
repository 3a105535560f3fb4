/* The symbols in legends. */
#include "figure/margins/margins.h"

#include "figure/map/map.h"
#include "figure/style/shapes.h"

static void add_box(const gp_canvas *canvas, gp_item item, gp_point at, double half,
                    double half_height)
{
    gp_scene_rect(canvas->scene, item, gp_box_around(at, half, half_height));
}

static void add_arrow(const gp_canvas *canvas, gp_look look, gp_point at, double half)
{
    double width = gp_arrow_width(canvas, look.rank),
           head = 0.9 * gp_arrowhead_length(canvas, width);
    add_box(canvas, (gp_item){.name = "route-key", .paint.fill = look.color},
            (gp_point){at.x - head / 2, at.y}, half - head / 2, width / 2);
    gp_add_arrowhead(canvas, (gp_item){.paint.fill = look.color}, at, (gp_point){at.x + half, at.y},
                     width);
}

void gp_draw_symbol(const gp_canvas *canvas, gp_symbol symbol, gp_look look, gp_point at,
                    double half)
{
    const gp_theme *theme = &canvas->theme;
    gp_item item = {.paint.fill = look.color};
    gp_marker marker = {look.shape, at, 0.38 * theme->legend_text};
    switch (symbol) {
    case GP_SYMBOL_MARKER:
        break;
    case GP_SYMBOL_PIE:
        item = (gp_item){.name = "pie-key",
                         .paint = {GP_NONE, look.color, .width = (float)theme->frame_line}};
        marker.radius = half;
        break;
    case GP_SYMBOL_RING:
        item.paint = gp_approximate_paint(canvas);
        break;
    case GP_SYMBOL_UNSAMPLED:
        item.paint = gp_unsampled_paint(canvas, look.color);
        break;
    case GP_SYMBOL_DOT:
        marker.radius = theme->dot_radius;
        break;
    case GP_SYMBOL_ROOT:
        gp_add_root_mark(canvas, NULL, at, marker.radius);
        return;
    case GP_SYMBOL_NODE_PIE:
        marker.radius = half;
        gp_add_slices(canvas->scene, marker, (gp_share[]){{look, 7}, {{.color = GP_NO_COLOR}, 3}},
                      2);
        return;
    case GP_SYMBOL_ARROW:
        add_arrow(canvas, look, at, half);
        return;
    case GP_SYMBOL_BAR:
        item.paint.fill_opacity = GP_BAR_OPACITY;
        add_box(canvas, item, at, half, theme->node_bar / 2);
        return;
    case GP_SYMBOL_LEADER:
        item.name = "leader-key";
        add_box(canvas, item, at, half, gp_leader_width(canvas, look.rank) / 2);
        return;
    case GP_SYMBOL_SWATCH:
    case GP_SYMBOL_RAMP:
        add_box(canvas, item, at, half, half);
        return;
    }
    gp_add_marker(canvas->scene, item, marker);
}
