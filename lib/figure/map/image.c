/* A PNG or JPEG image under the sites, embedded as it is. */
#include "figure/map/map.h"

#include <string.h>

enum { LARGEST_PLAIN_IMAGE = 7400000 }; /* bytes; libxml2 refuses an attribute of 10 MB */

static double big_endian(const unsigned char *bytes, int count)
{
    double value = 0;
    for (int i = 0; i < count; i++)
        value = 256 * value + bytes[i];
    return value;
}

/* The media type of a PNG or JPEG image, and its size; NULL for other bytes. */
static const char *image_type(const gp_buffer *image, gp_point *pixels)
{
    const unsigned char *bytes = (const unsigned char *)image->data;
    size_t length = image->length;
    *pixels = (gp_point){0, 0};
    if (length < 24)
        return NULL;
    bool is_png = memcmp(bytes, "\x89PNG\r\n\x1A\n", 8) == 0,
         is_jpeg = bytes[0] == 0xFF && bytes[1] == 0xD8;
    if (is_png)
        *pixels = (gp_point){big_endian(bytes + 16, 4), big_endian(bytes + 20, 4)};
    /* A JPEG's size is in its start-of-frame segment: C0 to CF, but for three tables there. */
    for (size_t at = 2; is_jpeg && pixels->x == 0 && at + 9 < length && bytes[at] == 0xFF;
         at += 2 + (size_t)big_endian(bytes + at + 2, 2))
        if (bytes[at + 1] >> 4 == 0xC && !strchr("\xC4\xC8\xCC", bytes[at + 1]))
            *pixels = (gp_point){big_endian(bytes + at + 7, 2), big_endian(bytes + at + 5, 2)};
    if (pixels->x == 0 || pixels->y == 0)
        return NULL;
    return is_png ? "image/png" : "image/jpeg";
}

/* An image that was warped to the sheet has its shape, but for the rounding to pixels. */
static bool check_warped(const gp_view *view, const char *file, gp_point pixels, gp_diag *diag)
{
    double error = fabs(pixels.x * view->height / view->width - pixels.y);
    return (gp_view_is_geographic(view) && error <= 1 + view->height / view->width) ||
           gp_fail(diag, (gp_where){file, 0},
                   "the image has not the shape of this map; warp it with the options that "
                   "gp-frame --gdal prints, as gp-frame(1) shows");
}

bool gp_place_image(gp_canvas *canvas)
{
    const gp_view *view = &canvas->view;
    const char *box = canvas->options->image_box;
    gp_where where = {canvas->options->basemap, 0};
    gp_point pixels;
    canvas->basemap.image_type = image_type(&canvas->scene->image, &pixels);
    canvas->basemap.image_box = (gp_box){0, 0, pixels.x, pixels.y};
    if (!canvas->basemap.image_type)
        return true;
    if (gp_text_is(box, "map"))
        return check_warped(view, where.file, pixels, canvas->diag);
    if (box && !gp_box_parse(box, &canvas->basemap.image_box))
        return gp_fail_usage(canvas->diag, GP_NOWHERE,
                             "--image-box cannot be '%s'; give west,south,east,north, or map", box);
    if (canvas->scene->image.length > LARGEST_PLAIN_IMAGE)
        gp_warn(canvas->diag, where,
                "the image is too large for rsvg-convert's usual limit; run that with --unlimited, "
                "as gp-draw does");
    if (gp_view_is_geographic(view) && (!box || view->projection.kind != GP_EQUIRECTANGULAR))
        return gp_fail(
            canvas->diag, where,
            "an image cannot be projected; use gp-parse --planar, or gp-frame "
            "--projection equirectangular and --image-box, or warp it as gp-frame(1) shows");
    return true;
}

/* Where on the sheet a point of the image lies, given as parts of its width and height. */
static gp_point on_sheet(const gp_canvas *canvas, double across, double down)
{
    const gp_view *view = &canvas->view;
    gp_box box = canvas->basemap.image_box;
    if (!view->is_placed || canvas->basemap.is_bundled)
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

void gp_draw_image(const gp_canvas *canvas)
{
    gp_box sheet = canvas->layout.sheet;
    gp_point points[] = {gp_sheet_on_page(canvas, on_sheet(canvas, 0, 0)),
                         gp_sheet_on_page(canvas, on_sheet(canvas, 1, 0)),
                         gp_sheet_on_page(canvas, on_sheet(canvas, 0, 1)),
                         {sheet.left, sheet.top},
                         {sheet.right, sheet.bottom}};
    gp_scene_shape(canvas->scene, (gp_item){GP_ITEM_IMAGE, .text = canvas->basemap.image_type},
                   points, GP_LENGTH(points));
}
