/* The HTML page. Its style and script are the fixed files of page/. They find the screen as JSON in
 * the text of a hidden element, so nothing of the user's is ever code. */
#include "figure/scene/write.h"

#include <math.h>
#include <string.h>
#include <utf8proc.h>

#include "base/names.h"
#include "base/words.h"
#include "figure/scene/metrics.h"
#include "figure/scene/screen.h"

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

enum { LONGEST_CELL = 2000 }; /* bytes; a longer value is a shape or a list, and no table's cell */

static void put_string(const char *text, FILE *out)
{
    putc('"', out);
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = gp_next_shown(&text, end);
        utf8proc_uint8_t bytes[4];
        if (code < 0x80 && strchr("\"\\<>&", (int)code))
            fprintf(out, "\\u%04x", (unsigned)code);
        else
            fwrite(bytes, 1, (size_t)utf8proc_encode_char((utf8proc_int32_t)code, bytes), out);
    }
    putc('"', out);
}

static void put_numbers(const double *numbers, int count, int decimals, FILE *out)
{
    for (int i = 0; i < count; i++) {
        putc(i == 0 ? '[' : ',', out);
        fputs(isfinite(numbers[i]) ? gp_format_real(numbers[i], decimals).text : "0", out);
    }
    fputs(count > 0 ? "]" : "[]", out);
}

/* These leave out what is NULL or 0. They follow another member. */
static void put_text_member(const char *name, const char *text, FILE *out)
{
    if (!text)
        return;
    fprintf(out, ",\"%s\":", name);
    put_string(text, out);
}

static void put_number_member(const char *name, double value, FILE *out)
{
    if (value != 0 && isfinite(value))
        fprintf(out, ",\"%s\":%s", name, gp_format_real(value, 3).text);
}

static void put_list_member(const char *name, const double *numbers, int count, FILE *out)
{
    fprintf(out, ",\"%s\":", name);
    put_numbers(numbers, count, 9, out);
}

static void put_paint(const gp_paint *paint, FILE *out)
{
    put_text_member("fill", paint->fill, out);
    put_text_member("stroke", paint->stroke, out);
    put_number_member("width", paint->width, out);
    put_number_member("dash", paint->dash, out);
    put_number_member("dashGap", paint->dash_gap, out);
    put_number_member("fillOpacity", paint->fill_opacity, out);
    put_number_member("strokeOpacity", paint->stroke_opacity, out);
    put_number_member("cap", paint->cap, out);
    put_number_member("bold", paint->bold, out);
    put_number_member("italic", paint->italic, out);
}

static void put_parts(const gp_scene *scene, const gp_item *item, FILE *out)
{
    const gp_path *shapes = &scene->shapes;
    for (int part = item->first_part; part < item->first_part + item->part_count; part++) {
        fputs(part == item->first_part ? ",\"parts\":[[" : ",[", out);
        for (int i = shapes->starts[part]; i < shapes->starts[part + 1]; i++)
            fprintf(out, "%s%s,%s", i > shapes->starts[part] ? "," : "",
                    gp_format_real(shapes->points[i].x, 2).text,
                    gp_format_real(shapes->points[i].y, 2).text);
        putc(']', out);
    }
    fputs(item->part_count > 0 ? "]" : "", out);
}

static void put_item(const gp_scene *scene, const gp_item *item, FILE *out)
{
    static const char *const kinds[] = {
        [GP_ITEM_GROUP] = "group",   [GP_ITEM_GROUP_END] = "end",  [GP_ITEM_LINES] = "lines",
        [GP_ITEM_AREA] = "area",     [GP_ITEM_POLYLINE] = "lines", [GP_ITEM_POLYGON] = "area",
        [GP_ITEM_CIRCLE] = "circle", [GP_ITEM_RECT] = "rect",      [GP_ITEM_TEXT] = "text",
        [GP_ITEM_IMAGE] = "image"};
    fprintf(out, "{\"kind\":\"%s\"", kinds[item->kind]);
    put_text_member("name", item->name, out);
    put_paint(&item->paint, out);
    put_number_member("size", item->size, out);
    put_number_member("anchor", item->anchor, out);
    put_number_member("upright", item->upright, out);
    put_text_member("text", item->kind == GP_ITEM_TEXT ? item->text : NULL, out);
    put_text_member("title", item->place > 0 ? NULL : item->title, out);
    put_number_member("place", item->place, out);
    if (item->leaves.count > 0)
        fprintf(out, ",\"leaves\":[%d,%d]", item->leaves.first, item->leaves.count);
    if (item->is_pinned) {
        fputs(",\"pin\":", out);
        put_numbers((double[]){item->pin.x, item->pin.y}, 2, 2, out);
    }
    put_parts(scene, item, out);
    putc('}', out);
}

static void put_strings(const char *name, const char *const *texts, int count, FILE *out)
{
    fprintf(out, ",\n\"%s\":[", name);
    for (int i = 0; texts && i < count; i++) {
        fputs(i > 0 ? "," : "", out);
        put_string(texts[i], out);
    }
    putc(']', out);
}

static void put_layout(const gp_screen *s, FILE *out)
{
    fprintf(out, "{\"side\":\"%s\",\"leader\":\"%s\"", gp_word_at(GP_SIDE_NAMES, (int)s->side).text,
            gp_word_at(GP_LEADER_NAMES, (int)s->leader).text);
    put_text_member("font", s->scene.font, out);
    put_list_member("origin", (double[]){s->origin.x, s->origin.y}, 2, out);
    put_list_member(
        "sheet", (double[]){s->sheet.left, s->sheet.top, s->sheet.right, s->sheet.bottom}, 4, out);
    put_list_member(
        "field", (double[]){s->field.left, s->field.top, s->field.right, s->field.bottom}, 4, out);
    put_list_member("row", (double[]){s->first_leaf, s->pitch}, 2, out);
    put_list_member("ports", (double[]){s->first_port, s->port_step}, 2, out);
    put_list_member("depths", (double[]){s->tracks, s->labels, s->tips, s->root}, 4, out);
    put_number_member("treePart", s->tree_part, out);
    put_number_member("hasLabels", s->has_labels, out);
    put_strings("labels", s->leaf_labels, s->leaf_count, out);
    put_strings("slants", s->slants, s->leaf_count, out);
    if (!s->is_stressed)
        return;
    for (int i = 0; i < s->leaf_count; i++)
        fprintf(out, "%s%d", i == 0 ? ",\n\"stressed\":[" : ",", s->is_stressed[i]);
    putc(']', out);
}

/* The columns are numbered as they first occur. */
typedef struct {
    gp_names numbers;
    gp_keys names;
    gp_arena arena;
} columns;

static void put_cells(const gp_keys *keys, columns *all, FILE *out)
{
    for (int k = 0; keys && k < keys->count; k++) {
        gp_key key = keys->items[k];
        if (!*key.value || strlen(key.value) > LONGEST_CELL ||
            gp_word_index(GP_KEY_POLYGON "|" GP_KEY_OUTLINE, key.name) >= 0)
            continue;
        int *number = gp_names_enter(&all->numbers, key.name);
        if (*number < 0) {
            *number = all->names.count;
            gp_keys_append(&all->names, &all->arena, key.name, "");
        }
        fprintf(out, ",%d,", *number);
        put_string(key.value, out);
    }
}

/* Each is its name, leaf, place, x, y and colour, and then a column's number and a value in turn.
 */
static void put_samples(const gp_screen *screen, FILE *out)
{
    columns all = {0};
    fputs(",\n\"samples\":[", out);
    for (const gp_screen_sample *s = screen->samples; s < screen->samples + screen->sample_count;
         s++) {
        fputs(s > screen->samples ? ",\n[" : "\n[", out);
        put_string(s->name, out);
        fprintf(out, ",%d,%d,%s,%s,", s->leaf, s->place, gp_format_real(s->site.x, 2).text,
                gp_format_real(s->site.y, 2).text);
        put_string(s->color ? s->color : "", out);
        put_cells(s->rows[0], &all, out);
        put_cells(s->rows[1], &all, out);
        putc(']', out);
    }
    fputs("],\n\"columns\":[", out);
    for (int i = 0; i < all.names.count; i++) {
        fputs(i > 0 ? "," : "", out);
        put_string(all.names.items[i].name, out);
    }
    putc(']', out);
    gp_names_free(&all.numbers);
    gp_arena_free(&all.arena);
}

static void put_screen(const gp_screen *screen, FILE *out)
{
    put_layout(screen, out);
    put_samples(screen, out);
    fputs(",\n\"items\":[", out);
    for (int i = 0; i < screen->scene.count; i++) {
        fputs(i > 0 ? ",\n" : "\n", out);
        put_item(&screen->scene, &screen->scene.items[i], out);
    }
    fputs("]}", out);
}

/* Where scripts do not run, and on paper, the page shows the printed figure. */
void gp_write_html(const gp_scene *scene, FILE *out)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          out);
    gp_write_escaped(scene->screen->name, out);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n%s<noscript id=\"figure\">\n",
            STYLE, BODY);
    gp_write_svg_element(scene, out);
    fputs("</noscript>\n<div id=\"screen\" hidden>", out);
    put_screen(scene->screen, out);
    fprintf(out, "</div>\n<script>\n'use strict';\n%s</script>\n</body>\n</html>\n", SCRIPT);
}
