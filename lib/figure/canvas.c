#include "figure/canvas.h"

#include <string.h>

gp_point gp_canvas_at(const gp_canvas *canvas, double along, double depth)
{
    gp_side side = canvas->view.side;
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

gp_point gp_frame_on_page(const gp_canvas *canvas, gp_point in_frame)
{
    double zoom = canvas->layout.zoom.value;
    return gp_canvas_at(canvas, in_frame.x * zoom, in_frame.y * zoom);
}

gp_point gp_canvas_site(const gp_canvas *canvas, const gp_site *site)
{
    return gp_frame_on_page(canvas, gp_site_point(site));
}

double gp_canvas_port(const gp_canvas *canvas, int leaf)
{
    return gp_position_x(&canvas->line, leaf) * canvas->layout.zoom.value;
}

gp_item gp_text_outward(const gp_canvas *canvas, const char *text, double size)
{
    gp_side side = canvas->view.side;
    bool starts = side == GP_SIDE_TOP || side == GP_SIDE_RIGHT;
    return (gp_item){GP_ITEM_TEXT, starts ? GP_ANCHOR_START : GP_ANCHOR_END, .size = size,
                     .upright = !gp_side_is_upright(side), .text = text};
}

gp_item gp_text_across(const gp_canvas *canvas, const char *text, double size)
{
    return (gp_item){GP_ITEM_TEXT, GP_ANCHOR_MIDDLE, .size = size,
                     .upright = !gp_canvas_is_upright(canvas), .text = text};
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

void gp_fit_texts(const gp_canvas *canvas, const char **texts, int count, double ems)
{
    bool has_cuts = gp_shorten_texts(texts, count, ems, canvas->arena) > 0;
    for (int i = 0; has_cuts && i < count; i++)
        if (strstr(texts[i], "…"))
            *gp_names_enter(&canvas->scene->shortened, texts[i]) = 0;
}

const char *gp_fitted(const gp_canvas *canvas, const char *text, double ems)
{
    const char *shown = gp_shortened(text, ems, canvas->arena);
    if (shown != text)
        *gp_names_enter(&canvas->scene->shortened, shown) = 0;
    return shown;
}

void gp_draw_pointer(const gp_canvas *canvas, gp_point from, gp_point to)
{
    gp_scene_lines(canvas->scene, "pointer", gp_stroke(GP_FAINT_INK, canvas->theme.pointer_line));
    gp_scene_segment(canvas->scene, from, to);
}

void gp_canvas_segment(const gp_canvas *canvas, double along, double depth, double to_along,
                       double to_depth)
{
    gp_scene_segment(canvas->scene, gp_canvas_at(canvas, along, depth),
                     gp_canvas_at(canvas, to_along, to_depth));
}

const char *gp_canvas_count(const gp_canvas *canvas, int count)
{
    if (count < 1000)
        return gp_arena_format(canvas->arena, "%d", count);
    return gp_arena_format(canvas->arena, "%s,%03d", gp_canvas_count(canvas, count / 1000),
                           count % 1000);
}

const char *gp_canvas_length(const gp_canvas *canvas, double length)
{
    const char *text = gp_arena_format(canvas->arena, "%.3g", length);
    if (length < 1e-7 || length > 1e7 || !gp_parse_real(text, &length))
        return text;
    return gp_arena_copy(canvas->arena, gp_format_real(length, 10).text);
}

const char *gp_canvas_km(const gp_canvas *canvas, double km, double (*rounding)(double))
{
    double step = pow(10, floor(log10(fmax(km, 1e-3))) - 1), rounded = rounding(km / step) * step;
    if (rounded < 10)
        return gp_arena_format(canvas->arena, "%s km", gp_format_real(rounded, 4).text);
    return gp_arena_format(canvas->arena, "%s km", gp_canvas_count(canvas, (int)lround(rounded)));
}
