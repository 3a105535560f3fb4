/* The one writer of SVG. It keeps to what browsers, Inkscape and rsvg-convert agree on. */
#include "figure/scene/drawing.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#define PX(value) gp_format_real(value, 2).text

static const double BASELINE = 0.35; /* ems below the middle of the letters */

enum {
    LARGEST_SIZE = 8000, /* pixels; a larger page says that it is this large, for renderers' sake */
    DEEPEST_GROUP = 4
};

typedef struct {
    const gp_scene *scene;
    FILE *out;
    int depth;
    double text_sizes[DEEPEST_GROUP + 1]; /* that hold at each depth */
} writer;

static void put_escaped(const char *text, const char *end, FILE *out)
{
    static const char special[] = "<>&\"'";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    while (text < end) {
        uint32_t code = gp_next_shown(&text, end);
        const char *found = code < 0x80 ? strchr(special, (int)code) : NULL;
        utf8proc_uint8_t bytes[4];
        if (found)
            fputs(entities[found - special], out);
        else
            fwrite(bytes, 1, (size_t)utf8proc_encode_char((utf8proc_int32_t)code, bytes), out);
    }
}

void gp_write_escaped(const char *text, FILE *out)
{
    put_escaped(text, text + strlen(text), out);
}

/* SVG 1.1 has no #rrggbbaa. */
static void put_color(const char *role, const char *color, double opacity, FILE *out)
{
    enum { OPAQUE_LENGTH = 7 };
    bool has_alpha = color && *color == '#' && strlen(color) > OPAQUE_LENGTH;
    if (color)
        fprintf(out, " %s=\"%.*s\"", role, has_alpha ? OPAQUE_LENGTH : (int)strlen(color), color);
    if (has_alpha)
        opacity = (opacity != 0 ? opacity : 1) *
                  fmax((double)strtol(color + OPAQUE_LENGTH, NULL, 16), 0.1) / 255;
    if (opacity != 0)
        fprintf(out, " %s-opacity=\"%s\"", role, PX(fmax(opacity, 0)));
}

static void put_paint(const gp_paint *paint, FILE *out)
{
    static const char *const caps[] = {NULL, "butt", "square", "round"};
    put_color("fill", paint->fill, paint->fill_opacity, out);
    put_color("stroke", paint->stroke, paint->stroke_opacity, out);
    if (paint->width > 0)
        fprintf(out, " stroke-width=\"%s\"", PX(paint->width));
    if (paint->dash > 0)
        fprintf(out, " stroke-dasharray=\"%s %s\"", PX(paint->dash), PX(paint->dash_gap));
    if (paint->cap != GP_CAP_INHERIT)
        fprintf(out, " stroke-linecap=\"%s\"", caps[paint->cap]);
    fputs(paint->round_joins ? " stroke-linejoin=\"round\"" : "", out);
    fputs(paint->even_odd ? " fill-rule=\"evenodd\"" : "", out);
    fputs(paint->bold ? " font-weight=\"bold\"" : "", out);
    fputs(paint->italic ? " font-style=\"italic\"" : "", out);
}

static void put_attributes(const writer *w, const gp_item *item)
{
    bool is_layer = item->kind == GP_ITEM_GROUP && w->depth == 0;
    bool has_text = item->kind == GP_ITEM_GROUP || item->kind == GP_ITEM_TEXT;
    if (item->name)
        fprintf(w->out, " %s=\"%s\"", is_layer ? "id" : "class", item->name);
    if (has_text && item->size > 0 && item->size != w->text_sizes[w->depth])
        fprintf(w->out, " font-size=\"%s\"", PX(item->size));
    put_paint(&item->paint, w->out);
}

static void put_tenths(long tenths, bool after_number, FILE *out)
{
    long size = labs(tenths);
    if (tenths < 0 || after_number)
        putc(tenths < 0 ? '-' : ' ', out);
    if (size >= 10 || size == 0)
        fprintf(out, "%ld", size / 10);
    if (size % 10 != 0) {
        putc('.', out);
        putc((int)('0' + size % 10), out);
    }
}

/* In steps from point to point, which are short. */
static void put_coarse_part(const gp_point *points, int count, FILE *out)
{
    long x = 0, y = 0;
    for (int i = 0; i < count; i++) {
        long next_x = lround(10 * points[i].x), next_y = lround(10 * points[i].y);
        if (i < 2)
            putc(i == 0 ? 'M' : 'l', out);
        put_tenths(next_x - x, i > 1, out);
        put_tenths(next_y - y, true, out);
        x = next_x;
        y = next_y;
    }
}

static void put_path_data(const gp_scene *scene, const gp_item *item, FILE *out)
{
    fputs(" d=\"", out);
    for (int part = item->first_part; part < item->first_part + item->part_count; part++) {
        const gp_point *points = gp_part_points(&scene->shapes, part);
        int count = gp_part_size(&scene->shapes, part);
        if (item->coarse)
            put_coarse_part(points, count, out);
        for (int i = 0; i < count && !item->coarse; i++)
            fprintf(out, "%c%s %s", i == 0 ? 'M' : 'L', PX(points[i].x), PX(points[i].y));
        if (item->kind == GP_ITEM_AREA)
            putc('z', out);
    }
    putc('"', out);
}

static void put_corners(const gp_point *corners, FILE *out)
{
    fprintf(out, " x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"", PX(corners[0].x),
            PX(corners[0].y), PX(corners[1].x - corners[0].x), PX(corners[1].y - corners[0].y));
}

static void put_shape(const writer *w, const gp_item *item, const gp_point *points)
{
    static const char *const elements[] = {
        [GP_ITEM_LINES] = "path",      [GP_ITEM_AREA] = "path",     [GP_ITEM_POLYLINE] = "polyline",
        [GP_ITEM_POLYGON] = "polygon", [GP_ITEM_CIRCLE] = "circle", [GP_ITEM_RECT] = "rect"};
    FILE *out = w->out;
    fprintf(out, "<%s", elements[item->kind]);
    if (item->kind == GP_ITEM_CIRCLE) {
        fprintf(out, " cx=\"%s\" cy=\"%s\" r=\"%s\"", PX(points->x), PX(points->y), PX(item->size));
    } else if (item->kind == GP_ITEM_POLYGON) {
        for (int i = 0; i < gp_item_point_count(w->scene, item); i++)
            fprintf(out, "%s%s,%s", i > 0 ? " " : " points=\"", PX(points[i].x), PX(points[i].y));
        putc('"', out);
    }
    put_attributes(w, item);
    if (item->kind == GP_ITEM_RECT)
        put_corners(points, out);
    else if (item->kind == GP_ITEM_POLYLINE)
        fprintf(out, " points=\"%s\"", item->text);
    else if (item->kind == GP_ITEM_LINES || item->kind == GP_ITEM_AREA)
        put_path_data(w->scene, item, out);
    fputs(item->title ? "><title>" : "/>\n", out);
    if (item->title) {
        gp_write_escaped(item->title, out);
        fprintf(out, "</title></%s>\n", elements[item->kind]);
    }
}

static void put_slanted(const char *text, const char *slants, FILE *out)
{
    for (size_t length; *text; text += length, slants += length) {
        length = strspn(slants, *slants == 'u' ? "u" : "i");
        fputs(*slants == 'u' ? "<tspan font-style=\"normal\">" : "", out);
        put_escaped(text, text + length, out);
        fputs(*slants == 'u' ? "</tspan>" : "", out);
    }
}

static void put_text(const writer *w, const gp_item *item, gp_point at)
{
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    double drop = BASELINE * item->size; /* renderers disagree on dominant-baseline */
    at = item->upright ? (gp_point){at.x + drop, at.y} : (gp_point){at.x, at.y + drop};
    fprintf(w->out, "<text x=\"%s\" y=\"%s\"%s", PX(at.x), PX(at.y), anchors[item->anchor]);
    put_attributes(w, item);
    if (item->upright)
        fprintf(w->out, " transform=\"rotate(-90 %s %s)\"", PX(at.x), PX(at.y));
    putc('>', w->out);
    if (item->slants)
        put_slanted(item->text, item->slants, w->out);
    else
        gp_write_escaped(item->text, w->out);
    fputs("</text>\n", w->out);
}

static void put_base64(const gp_buffer *bytes, FILE *out)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->length; at += 3) {
        size_t count = GP_MIN(bytes->length - at, 3);
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (i < count ? (unsigned char)bytes->data[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            putc(i <= count ? digits[group >> (18 - 6 * i) & 63] : '=', out);
    }
}

static void put_image(const writer *w, const gp_item *item, const gp_point *points)
{
    enum { SIZE = 1000 }; /* the image's own box, before it is transformed */
    gp_point origin = points[0], across = points[1], down = points[2];
    ptrdiff_t number = item - w->scene->items;
    fprintf(w->out, "<clipPath id=\"sheet%td\"><rect", number);
    put_corners(points + 3, w->out);
    fprintf(w->out,
            "/></clipPath>\n<g clip-path=\"url(#sheet%td)\"><image width=\"%d\" height=\"%d\" "
            "preserveAspectRatio=\"none\" transform=\"matrix(%.8g %.8g %.8g %.8g %s %s)\" "
            "xlink:href=\"data:%s;base64,",
            number, SIZE, SIZE, (across.x - origin.x) / SIZE, (across.y - origin.y) / SIZE,
            (down.x - origin.x) / SIZE, (down.y - origin.y) / SIZE, PX(origin.x), PX(origin.y),
            item->text);
    put_base64(&w->scene->image, w->out);
    fputs("\"/></g>\n", w->out);
}

static void open_group(writer *w, const gp_item *item)
{
    assert(w->depth < DEEPEST_GROUP);
    fputs("<g", w->out);
    put_attributes(w, item);
    fputs(">\n", w->out);
    w->text_sizes[w->depth + 1] = item->size > 0 ? item->size : w->text_sizes[w->depth];
    w->depth++;
}

static void put_item(writer *w, const gp_item *item)
{
    const gp_point *points = gp_item_points(w->scene, item);
    if (item->kind == GP_ITEM_GROUP) {
        open_group(w, item);
    } else if (item->kind == GP_ITEM_GROUP_END) {
        assert(w->depth > 0);
        w->depth--;
        fputs("</g>\n", w->out);
    } else if (item->kind == GP_ITEM_TEXT) {
        put_text(w, item, points[0]);
    } else if (item->kind == GP_ITEM_IMAGE) {
        put_image(w, item, points);
    } else if (item->part_count > 0) {
        put_shape(w, item, points);
    }
}

/* A family's name is quoted, since CSS drops the whole list for a bare one like Source Sans 3. */
static void put_family(const char *name, size_t length, FILE *out)
{
    gp_buffer bare = {0};
    while (length > 0 && name[length - 1] == ' ')
        length--;
    for (size_t i = 0; i < length; i++)
        if (!strchr("'\"\\", name[i]))
            gp_buffer_add_char(&bare, name[i]);
    bool is_generic =
        gp_word_index("serif|sans-serif|monospace|cursive|fantasy", gp_buffer_text(&bare)) >= 0;
    if (bare.length > 0) {
        fputs(is_generic ? "" : "'", out);
        gp_write_escaped(bare.data, out);
        fputs(is_generic ? ", " : "', ", out);
    }
    gp_buffer_free(&bare);
}

static void put_font(const char *families, FILE *out)
{
    fputs(" font-family=\"", out);
    if (!families)
        fputs("Helvetica, Arial, 'Liberation Sans', ", out);
    while (families && *families) {
        families += strspn(families, ", ");
        size_t length = strcspn(families, ",");
        put_family(families, length, out);
        families += length;
    }
    fputs("sans-serif\"", out);
}

static void put_size(const gp_scene *scene, FILE *out)
{
    double shrink = fmin(1, LARGEST_SIZE / fmax(scene->width, scene->height));
    if (scene->is_printed)
        fprintf(out, " width=\"%smm\" height=\"%smm\"",
                gp_format_real(scene->width / GP_PIXELS_PER_MM, 3).text,
                gp_format_real(scene->height / GP_PIXELS_PER_MM, 3).text);
    else
        fprintf(out, " width=\"%.0f\" height=\"%.0f\"", ceil(scene->width * shrink),
                ceil(scene->height * shrink));
    fprintf(out, " viewBox=\"0 0 %.0f %.0f\"", scene->width, scene->height);
}

static void begin_svg(const gp_scene *scene, FILE *out)
{
    fputs("<svg xmlns=\"http://www.w3.org/2000/svg\"", out);
    if (scene->image.length > 0)
        fputs(" xmlns:xlink=\"http://www.w3.org/1999/xlink\"", out);
    put_size(scene, out);
    fputs(" xml:space=\"preserve\"", out);
    put_font(scene->font, out);
    fputs(">\n", out);
    if (scene->uses_natural_earth)
        fprintf(out, "<desc>Made with Natural Earth%s.</desc>\n",
                scene->uses_geonames ? " and GeoNames" : "");
    else if (scene->uses_geonames)
        fputs("<desc>Made with GeoNames.</desc>\n", out);
    if (scene->record) {
        fputs("<metadata>", out);
        gp_write_escaped(scene->record, out);
        fputs("</metadata>\n", out);
    }
    fprintf(out, "<rect width=\"%.0f\" height=\"%.0f\" fill=\"#ffffff\"/>\n", scene->width,
            scene->height);
}

void gp_write_svg_element(const gp_scene *scene, FILE *out)
{
    writer w = {.scene = scene, .out = out};
    begin_svg(scene, out);
    for (int i = 0; i < scene->count; i++)
        put_item(&w, &scene->items[i]);
    fputs("</svg>\n", out);
}

void gp_write_svg(const gp_scene *scene, FILE *out)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", out);
    gp_write_svg_element(scene, out);
}
