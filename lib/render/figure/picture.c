/* A PNG or JPEG image under the sites, embedded as it is. */
#include "render/figure/figure.h"

#include <string.h>

static double big_endian(const unsigned char *bytes, int count)
{
    double value = 0;
    for (int i = 0; i < count; i++)
        value = 256 * value + bytes[i];
    return value;
}

bool gp_picture_size(gp_picture *picture, gp_point *pixels)
{
    const unsigned char *bytes = (const unsigned char *)picture->bytes.data;
    size_t length = picture->bytes.length;
    *pixels = (gp_point){0, 0};
    if (length < 24)
        return false;
    bool is_png = memcmp(bytes, "\x89PNG\r\n\x1A\n", 8) == 0,
         is_jpeg = bytes[0] == 0xFF && bytes[1] == 0xD8;
    if (is_png)
        *pixels = (gp_point){big_endian(bytes + 16, 4), big_endian(bytes + 20, 4)};
    /* A JPEG's size is in its start-of-frame segment: C0 to CF, but for three tables among those.
     */
    for (size_t at = 2; is_jpeg && pixels->x == 0 && at + 9 < length && bytes[at] == 0xFF;
         at += 2 + (size_t)big_endian(bytes + at + 2, 2))
        if (bytes[at + 1] >> 4 == 0xC && !strchr("\xC4\xC8\xCC", bytes[at + 1]))
            *pixels = (gp_point){big_endian(bytes + at + 7, 2), big_endian(bytes + at + 5, 2)};
    if (pixels->x > 0 && pixels->y > 0)
        picture->type = is_png ? "image/png" : "image/jpeg";
    return picture->type != NULL;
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

/* Where on the sheet a point of the image lies, given as parts of its width and height. */
static gp_point on_sheet(const gp_figure_page *page, double across, double down)
{
    const gp_view *view = &page->view;
    gp_box box = page->picture.box;
    if (!view->is_placed)
        return (gp_point){across * view->width, down * view->height};
    if (gp_view_is_geographic(view)) {
        double span = box.right - box.left + (box.right < box.left ? 360 : 0);
        box.left = gp_wrap_longitude(box.left + span / 2, view->projection.lon0) - span / 2;
        box.right = box.left + span;
    }
    double up = view->projection.kind == GP_IMAGE ? down : 1 - down;
    return gp_view_to_sheet(view, (gp_point){box.left + across * (box.right - box.left),
                                             box.top + up * (box.bottom - box.top)});
}

void gp_draw_picture(const gp_figure_page *page)
{
    enum { SIZE = 1000 }; /* the image's own box, before it is transformed */
    gp_box sheet = page->sheet;
    gp_point origin = on_sheet(page, 0, 0), across = on_sheet(page, 1, 0),
             down = on_sheet(page, 0, 1);
    double k = page->zoom / SIZE;
    fprintf(
        page->out,
        "<clipPath id=\"sheet\"><rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/></clipPath>\n",
        GP_PX(sheet.left), GP_PX(sheet.top), GP_PX(sheet.right - sheet.left),
        GP_PX(sheet.bottom - sheet.top));
    fprintf(page->out,
            "<g clip-path=\"url(#sheet)\"><image width=\"%d\" height=\"%d\" "
            "preserveAspectRatio=\"none\" transform=\"matrix(%.8g %.8g %.8g %.8g %s %s)\" "
            "xlink:href=\"data:%s;base64,",
            SIZE, SIZE, k * (across.x - origin.x), k * (across.y - origin.y),
            k * (down.x - origin.x), k * (down.y - origin.y),
            GP_PX(sheet.left + origin.x * page->zoom), GP_PX(sheet.top + origin.y * page->zoom),
            page->picture.type);
    put_base64(&page->picture.bytes, page->out);
    fputs("\"/></g>\n", page->out);
}
