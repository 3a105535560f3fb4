/* The title, and the lines of the caption. */
#include "figure/margins/margins.h"

#include <math.h>

#include "figure/scene/fitting.h"

static const double LEADING = 1.3, BOLD_WIDTH = 1.12, TITLE_GAP = 0.4; /* ems */

/* Breaks the item's text into lines, draws them if there is a box, and returns their height. */
static double set_paragraph(const gp_canvas *canvas, gp_item item, double width, const gp_box *box)
{
    double ems = gp_canvas_ems(canvas, width, item.size) / (item.paint.bold ? BOLD_WIDTH : 1),
           height = 0;
    for (const char *rest = item.text; *rest; height += LEADING * item.size) {
        item.text = gp_next_line(&rest, ems, &canvas->scene->arena);
        if (box)
            gp_scene_text(canvas->scene, item,
                          (gp_point){box->left, box->top + height + LEADING * item.size / 2});
    }
    return height;
}

static double set_title(const gp_canvas *canvas, double width, const gp_box *box)
{
    gp_item title = {
        .paint.bold = true, .size = canvas->theme.title_text, .text = canvas->options->title};
    return title.text && *title.text
               ? set_paragraph(canvas, title, width, box) + TITLE_GAP * title.size
               : 0;
}

double gp_title_height(const gp_canvas *canvas, double width)
{
    return set_title(canvas, width, NULL);
}

void gp_draw_title(const gp_canvas *canvas)
{
    const gp_box *box = &canvas->layout.title;
    gp_scene_begin(canvas->scene, "title", (gp_paint){.fill = GP_TEXT_INK},
                   canvas->theme.title_text);
    set_title(canvas, box->right - box->left + 1e-6, box);
    gp_scene_end_unless_empty(canvas->scene);
}

double gp_set_caption(const gp_canvas *canvas, double width, const gp_box *box)
{
    gp_item caption = {
        .name = "caption", .size = canvas->theme.legend_text, .text = gp_caption_of(canvas)};
    return set_paragraph(canvas, caption, width, box);
}
