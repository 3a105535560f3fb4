/* The title, and the caption that says what was summarised. */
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

static const char *counted(const gp_canvas *canvas, int count, const char *one, const char *many)
{
    return gp_arena_format(&canvas->scene->arena, "%s %s", gp_canvas_count(canvas, count),
                           count == 1 ? one : many);
}

static const char *caption_of(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    gp_arena *arena = &canvas->scene->arena;
    int64_t members = 0;
    bool has_clades = canvas->subject.has_wedges, has_groups = false;
    for (int i = 0; i < doc->leaf_count; i++) {
        members += GP_MAX(doc->nodes[doc->leaves[i]].members, 1);

        has_groups |= gp_is_group(&doc->nodes[doc->leaves[i]]);
    }
    if (!doc->summarised && !has_clades)
        return "";
    const char *text = counted(canvas, (int)GP_MIN(members, INT32_MAX), "leaf", "leaves");
    if (has_clades)
        text = gp_arena_format(arena, "%s in %s", text,
                               counted(canvas, doc->leaf_count, "clade",
                                       has_groups ? "clades and groups (pale)" : "clades"));
    if (canvas->subject.unlocated > 0)
        text = gp_arena_format(arena, "%s, %s with no site", text,
                               gp_canvas_count(canvas, canvas->subject.unlocated));
    text = gp_arena_format(arena, "%s; %s %s %s.", text,
                           counted(canvas, doc->marker_count, "sample", "samples"),
                           gp_keys_get(&doc->summary, "places") ? "merged into" : "at",
                           counted(canvas, canvas->subject.places.count, "place", "places"));
    if (canvas->subject.leaders.count == 0)
        return text;
    int percent = (int)(100 * (int64_t)doc->site_count / doc->marker_count);
    return gp_arena_format(arena, "%s %d%% of the samples have a leader%s.", text, percent,
                           percent < 100 ? "; the rest are in the pies only" : "");
}

double gp_set_caption(const gp_canvas *canvas, double width, const gp_box *box)
{
    gp_item caption = {
        .name = "caption", .size = canvas->theme.legend_text, .text = caption_of(canvas)};
    return set_paragraph(canvas, caption, width, box);
}
