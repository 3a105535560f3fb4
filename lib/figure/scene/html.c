/* The HTML page. Its style and script are the fixed files of page/. They find the screen as JSON in
 * the text of a hidden element, so nothing of the user's is ever code. */
#include "figure/scene/drawing.h"

#include <string.h>
#include <utf8proc.h>

/* make writes the bytes of these files as numbers. A script may use those before it at once. */
static const unsigned char STYLE[] = {
#include "figure/scene/page/style.css.inc"
    0};
static const unsigned char BODY[] = {
#include "figure/scene/page/body.html.inc"
    0};
static const unsigned char SCRIPT[] = {
#include "figure/scene/page/scene.js.inc"

#include "figure/scene/page/view.js.inc"

#include "figure/scene/page/shapes.js.inc"

#include "figure/scene/page/tree.js.inc"

#include "figure/scene/page/map.js.inc"

#include "figure/scene/page/links.js.inc"

#include "figure/scene/page/panel.js.inc"

#include "figure/scene/page/input.js.inc"

#include "figure/scene/page/main.js.inc"

    0};

void gp_put_string(gp_buffer *json, const char *text)
{
    gp_buffer_add_char(json, '"');
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = gp_next_shown(&text, end);
        utf8proc_uint8_t bytes[4];
        if (code < 0x80 && strchr("\"\\<>&", (int)code))
            gp_buffer_format(json, "\\u%04x", (unsigned)code);
        else
            gp_buffer_add(json, (const char *)bytes,
                          (size_t)utf8proc_encode_char((utf8proc_int32_t)code, bytes));
    }
    gp_buffer_add_char(json, '"');
}

void gp_put_text_member(gp_buffer *json, const char *name, const char *text)
{
    if (!text)
        return;
    gp_buffer_format(json, ",\"%s\":", name);
    gp_put_string(json, text);
}

void gp_put_number_member(gp_buffer *json, const char *name, double value)
{
    if (value != 0 && isfinite(value))
        gp_buffer_format(json, ",\"%s\":%s", name, gp_format_real(value, 3).text);
}

void gp_put_numbers_member(gp_buffer *json, const char *name, const double *numbers, int count,
                           int decimals)
{
    gp_buffer_format(json, ",\"%s\":[", name);
    for (int i = 0; i < count; i++)
        gp_buffer_format(json, "%s%c",
                         gp_format_real(isfinite(numbers[i]) ? numbers[i] : 0, decimals).text,
                         i + 1 < count ? ',' : ']');
}

static void put_paint(gp_buffer *json, const gp_paint *paint)
{
    gp_put_text_member(json, "fill", paint->fill);
    gp_put_text_member(json, "stroke", paint->stroke);
    gp_put_number_member(json, "width", paint->width);
    gp_put_number_member(json, "dash", paint->dash);
    gp_put_number_member(json, "dashGap", paint->dash_gap);
    gp_put_number_member(json, "fillOpacity", paint->fill_opacity);
    gp_put_number_member(json, "strokeOpacity", paint->stroke_opacity);
    gp_put_number_member(json, "cap", paint->cap);
    gp_put_number_member(json, "bold", paint->bold);
    gp_put_number_member(json, "italic", paint->italic);
}

static void put_parts(gp_buffer *json, const gp_path *shapes, const gp_item *item)
{
    for (int part = item->first_part; part < item->first_part + item->part_count; part++) {
        gp_buffer_add_text(json, part == item->first_part ? ",\"parts\":[[" : ",[");
        for (int i = shapes->starts[part]; i < shapes->starts[part + 1]; i++)
            gp_buffer_format(json, "%s%s,%s", i > shapes->starts[part] ? "," : "",
                             gp_format_real(shapes->points[i].x, 2).text,
                             gp_format_real(shapes->points[i].y, 2).text);
        gp_buffer_add_char(json, ']');
    }
    gp_buffer_add_text(json, item->part_count > 0 ? "]" : "");
}

static void put_item(gp_buffer *json, const gp_scene *scene, const gp_item *item)
{
    static const char *const kinds[] = {
        [GP_ITEM_GROUP] = "group",   [GP_ITEM_GROUP_END] = "end",  [GP_ITEM_LINES] = "lines",
        [GP_ITEM_AREA] = "area",     [GP_ITEM_POLYLINE] = "lines", [GP_ITEM_POLYGON] = "area",
        [GP_ITEM_CIRCLE] = "circle", [GP_ITEM_RECT] = "rect",      [GP_ITEM_TEXT] = "text",
        [GP_ITEM_IMAGE] = "image"};
    gp_buffer_format(json, "{\"kind\":\"%s\"", kinds[item->kind]);
    gp_put_text_member(json, "name", item->name);
    put_paint(json, &item->paint);
    gp_put_number_member(json, "size", item->size);
    gp_put_number_member(json, "anchor", item->anchor);
    gp_put_number_member(json, "upright", item->upright);
    gp_put_text_member(json, "text", item->kind == GP_ITEM_TEXT ? item->text : NULL);
    gp_put_text_member(json, "title", item->place > 0 ? NULL : item->title);
    gp_put_number_member(json, "place", item->place);
    if (item->leaves.count > 0)
        gp_buffer_format(json, ",\"leaves\":[%d,%d]", item->leaves.first, item->leaves.count);
    if (item->is_pinned)
        gp_put_numbers_member(json, "pin", (double[]){item->pin.x, item->pin.y}, 2, 2);
    put_parts(json, &scene->shapes, item);
    gp_buffer_add_char(json, '}');
}

void gp_put_items_member(gp_buffer *json, const gp_scene *scene)
{
    gp_buffer_add_text(json, ",\n\"items\":[");
    for (int i = 0; i < scene->count; i++) {
        gp_buffer_add_text(json, i > 0 ? ",\n" : "\n");
        put_item(json, scene, &scene->items[i]);
    }
    gp_buffer_add_char(json, ']');
}

/* Where scripts do not run, and on paper, the page shows the printed figure. */
void gp_write_html(const gp_scene *scene, FILE *out)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          out);
    gp_write_escaped(scene->name, out);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n%s<noscript id=\"figure\">\n",
            STYLE, BODY);
    gp_write_svg_element(scene, out);
    fputs("</noscript>\n<div id=\"screen\" hidden>", out);
    fputs(gp_buffer_text(&scene->screen), out);
    fprintf(out, "</div>\n<script>\n'use strict';\n%s</script>\n</body>\n</html>\n", SCRIPT);
}
