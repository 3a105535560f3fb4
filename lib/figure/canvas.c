#include "figure/canvas.h"

#include <math.h>

#include "figure/scene/metrics.h"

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

double gp_canvas_port(const gp_canvas *canvas, int leaf)
{
    return gp_position_x(&canvas->subject.line, leaf) * canvas->layout.zoom.value;
}

gp_item gp_text_outward(const gp_canvas *canvas, const char *text, double size)
{
    gp_side side = canvas->subject.view.side;
    bool starts = side == GP_SIDE_TOP || side == GP_SIDE_RIGHT;
    return (gp_item){GP_ITEM_TEXT, starts ? GP_ANCHOR_START : GP_ANCHOR_END, .size = size,
                     .upright = !gp_side_is_upright(side), .text = text};
}

gp_item gp_text_lengthwise(const gp_canvas *canvas, const char *text, double size)
{
    bool upright = gp_canvas_is_upright(canvas);
    return (gp_item){GP_ITEM_TEXT, upright ? GP_ANCHOR_START : GP_ANCHOR_END, .size = size,
                     .upright = upright, .text = text};
}

double gp_canvas_width(const gp_canvas *canvas, const char *text, double size)
{
    return gp_scene_text_width(canvas->scene, text, size);
}

double gp_canvas_ems(const gp_canvas *canvas, double width, double size)
{
    return width * gp_text_width("m") / gp_canvas_width(canvas, "m", size);
}

void gp_canvas_segment(const gp_canvas *canvas, gp_point from, gp_point to)
{
    gp_scene_segment(canvas->scene, gp_canvas_at(canvas, from.x, from.y),
                     gp_canvas_at(canvas, to.x, to.y));
}

const char *gp_canvas_count(const gp_canvas *canvas, int count)
{
    gp_arena *arena = &canvas->scene->arena;
    if (count < 1000)
        return gp_arena_format(arena, "%d", count);
    return gp_arena_format(arena, "%s,%03d", gp_canvas_count(canvas, count / 1000), count % 1000);
}

const char *gp_canvas_length(const gp_canvas *canvas, double length)
{
    const char *text = gp_arena_format(&canvas->scene->arena, "%.3g", length);
    if (length < 1e-7 || length > 1e7 || !gp_parse_real(text, &length))
        return text;
    return gp_arena_copy(&canvas->scene->arena, gp_format_real(length, 10).text);
}

const char *gp_canvas_km(const gp_canvas *canvas, double km, double (*rounding)(double))
{
    gp_arena *arena = &canvas->scene->arena;
    double step = pow(10, floor(log10(fmax(km, 1e-3))) - 1), rounded = rounding(km / step) * step;
    if (rounded < 10)
        return gp_arena_format(arena, "%s km", gp_format_real(rounded, 4).text);
    return gp_arena_format(arena, "%s km", gp_canvas_count(canvas, (int)lround(rounded)));
}

const char *gp_canvas_keep(const gp_canvas *canvas, gp_buffer *text)
{
    const char *kept = gp_arena_copy(&canvas->scene->arena, gp_buffer_text(text));
    gp_buffer_free(text);
    return kept;
}

double gp_round_step(double limit)
{
    double power = pow(10, floor(log10(limit)));
    return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}
