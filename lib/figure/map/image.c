/* A PNG or JPEG image under the sites, embedded as it is. */
#include "figure/map/map.h"

#include <string.h>

static double big_endian(const unsigned char *bytes, int count)
{
    double value = 0;
    for (int i = 0; i < count; i++)
        value = 256 * value + bytes[i];
    return value;
}

const char *gp_image_type(const gp_buffer *image, gp_point *pixels)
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
    /* A JPEG's size is in its start-of-frame segment: C0 to CF, but for three tables among those.
     */
    for (size_t at = 2; is_jpeg && pixels->x == 0 && at + 9 < length && bytes[at] == 0xFF;
         at += 2 + (size_t)big_endian(bytes + at + 2, 2))
        if (bytes[at + 1] >> 4 == 0xC && !strchr("\xC4\xC8\xCC", bytes[at + 1]))
            *pixels = (gp_point){big_endian(bytes + at + 7, 2), big_endian(bytes + at + 5, 2)};
    if (pixels->x == 0 || pixels->y == 0)
        return NULL;
    return is_png ? "image/png" : "image/jpeg";
}

/* Where on the sheet a point of the image lies, given as parts of its width and height. */
static gp_point on_sheet(const gp_canvas *canvas, double across, double down)
{
    const gp_view *view = &canvas->subject.view;
    gp_box box = canvas->subject.basemap.image_box;
    if (!view->is_placed || canvas->subject.basemap.is_bundled)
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
    gp_point points[] = {on_sheet(canvas, 0, 0),
                         on_sheet(canvas, 1, 0),
                         on_sheet(canvas, 0, 1),
                         {sheet.left, sheet.top},
                         {sheet.right, sheet.bottom}};
    for (int i = 0; i < 3; i++)
        points[i] = gp_sheet_on_page(canvas, points[i]);
    gp_scene_shape(canvas->scene,
                   (gp_item){GP_ITEM_IMAGE, .text = canvas->subject.basemap.image_type}, points,
                   GP_LENGTH(points));
}
