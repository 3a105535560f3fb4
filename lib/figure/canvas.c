#include "figure/canvas.h"

#include <math.h>

gp_point gp_canvas_at(const gp_canvas *canvas, double along, double depth)
{
    gp_side side = canvas->subject.view.side;
    gp_point origin = canvas->layout.origin;
    depth *= side == GP_SIDE_RIGHT || side == GP_SIDE_BOTTOM ? -1 : 1;
    return gp_side_is_upright(side) ? (gp_point){origin.x + depth, origin.y + along}
                                    : (gp_point){origin.x + along, origin.y + depth};
}

gp_box gp_canvas_box(const gp_canvas *canvas, double from, double to, gp_band band)
{
    gp_box box = gp_box_empty();
    gp_box_include(&box, gp_canvas_at(canvas, from, band.near));
    gp_box_include(&box, gp_canvas_at(canvas, to, band.far));
    return box;
}

gp_point gp_canvas_site(const gp_canvas *canvas, const gp_site *site)
{
    double zoom = canvas->layout.zoom.value;
    return gp_canvas_at(canvas, gp_fixed_to_real(site->x) * zoom, gp_fixed_to_real(site->y) * zoom);
}

double gp_canvas_along(const gp_canvas *canvas, int leaf)
{
    return gp_position_x(&canvas->subject.line, leaf) * canvas->layout.zoom.value;
}

double gp_canvas_pitch(const gp_canvas *canvas)
{
    if (canvas->doc->leaf_count == 1)
        return gp_fixed_to_real(canvas->doc->map.width) * canvas->layout.zoom.value;
    return gp_canvas_along(canvas, 1) - gp_canvas_along(canvas, 0);
}

static bool runs_outward(const gp_canvas *canvas)
{
    return canvas->layout.upright_labels || gp_canvas_is_upright(canvas);
}

void gp_canvas_add_outward(const gp_canvas *canvas, const char *text, int leaf, double depth)
{
    gp_side side = canvas->subject.view.side;
    gp_item item = {.anchor = GP_ANCHOR_MIDDLE,
                    .size = canvas->theme.label_text,
                    .upright = canvas->layout.upright_labels,
                    .text = text,
                    .leaves = gp_canvas_leaves(canvas, leaf, 1)};
    if (runs_outward(canvas))
        item.anchor =
            side == GP_SIDE_TOP || side == GP_SIDE_RIGHT ? GP_ANCHOR_START : GP_ANCHOR_END;
    else
        depth -= item.size / 2;
    gp_scene_text(canvas->scene, item, gp_canvas_at(canvas, gp_canvas_along(canvas, leaf), depth));
}

double gp_canvas_outward_size(const gp_canvas *canvas, const char *text)
{
    double size = canvas->theme.label_text;
    if (*text == '\0')
        return 0;
    return runs_outward(canvas) ? gp_scene_text_width(canvas->scene, text, size) : size;
}

const char *gp_canvas_leaves(const gp_canvas *canvas, int first, int count)
{
    if (!canvas->options->html)
        return NULL;
    return gp_arena_format(&canvas->scene->arena, "%d-%d", first, first + count - 1);
}

double gp_round_step(double limit)
{
    double power = pow(10, floor(log10(limit)));
    return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}
