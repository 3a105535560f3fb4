#include "render/figure/markup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT = 0xFFFD, CONTROL_PICTURES = 0x2400, DELETE_PICTURE = 0x2421 };

/* Takes the next character, or what stands in for one that XML cannot hold or a page not show. */
static uint32_t next_character(const char **text, const char *end)
{
    uint32_t code = 0;
    size_t size = gp_utf8_decode(*text, (size_t)(end - *text), &code);
    *text += size ? size : 1;
    if (size == 0 || (code >= 0x80 && code < 0xA0) || code == 0xFFFE || code == 0xFFFF)
        return REPLACEMENT;
    return code < 0x20 ? CONTROL_PICTURES + code : code == 0x7F ? DELETE_PICTURE : code;
}

void gp_put_text(const char *text, FILE *out)
{
    static const char special[] = "<>&\"'", *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;",
                                                                 "&#39;"};
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = next_character(&text, end);
        const char *found = code < 0x80 ? strchr(special, (int)code) : NULL;
        utf8proc_uint8_t bytes[4];
        if (found)
            fputs(entities[found - special], out);
        else
            fwrite(bytes, 1, (size_t)utf8proc_encode_char((utf8proc_int32_t)code, bytes), out);
    }
}

void gp_put_title(const char *text, FILE *out)
{
    fputs("<title>", out);
    gp_put_text(text, out);
    fputs("</title>", out);
}

void gp_put_lettering(const char *text, gp_lettering how, FILE *out)
{
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    double drop = 0.35 * how.size; /* renderers disagree on dominant-baseline */
    gp_point at = {how.at.x + (how.upright ? drop : 0), how.at.y + (how.upright ? 0 : drop)};
    fprintf(out, "<text x=\"%s\" y=\"%s\"%s%s", GP_PX(at.x), GP_PX(at.y), anchors[how.anchor],
            how.more ? how.more : "");
    if (how.upright)
        fprintf(out, " transform=\"rotate(-90 %s %s)\"", GP_PX(at.x), GP_PX(at.y));
    putc('>', out);
    gp_put_text(text, out);
    fputs("</text>\n", out);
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

void gp_put_path(const gp_path *path, double scale, gp_point shift, bool closed,
                 const char *attributes, FILE *out)
{
    if (path->point_count == 0)
        return;
    fprintf(out, "<path %s d=\"", attributes);
    for (int part = 0; part < path->part_count; part++) {
        long x = 0, y = 0;
        for (int i = path->starts[part], step = 0; i < path->starts[part + 1]; i++, step++) {
            long next_x = lround(10 * (path->points[i].x * scale + shift.x));
            long next_y = lround(10 * (path->points[i].y * scale + shift.y));
            if (step < 2)
                putc(step == 0 ? 'M' : 'l', out);
            put_tenths(next_x - x, step > 1, out);
            put_tenths(next_y - y, true, out);
            x = next_x;
            y = next_y;
        }
        if (closed)
            putc('z', out);
    }
    fputs("\"/>\n", out);
}

double gp_text_width(const char *text)
{
    /* Helvetica's, in hundredths of an em, from the space to the tilde. */
    static const unsigned char ascii[95] = {
        28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33,  28, 28, 56, 56, 56,
        56, 56, 56, 56, 56, 56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67,
        61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67,  61, 72, 67, 94, 67,
        67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28,  56, 56, 22, 22, 50,
        22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50,  50, 33, 26, 33, 58};
    double hundredths = 0;
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = next_character(&text, end);
        int columns = utf8proc_charwidth((utf8proc_int32_t)code);
        bool is_small = code < CONTROL_PICTURES &&
                        utf8proc_category((utf8proc_int32_t)code) != UTF8PROC_CATEGORY_LU;
        hundredths += code < 0x7F    ? ascii[code - ' ']
                      : columns == 0 ? 0
                      : columns > 1  ? 104
                      : is_small     ? 66
                                     : 88;
    }
    return hundredths * 0.0102;
}

double gp_round_step(double limit)
{
    double power = pow(10, floor(log10(limit)));
    return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}
