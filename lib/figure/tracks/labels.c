/* The leaves' labels, and the markers and tags that internal labeling puts before them. */
#include "figure/tracks/tracks.h"

#include <math.h>
#include <string.h>

#include "figure/style/shapes.h"
#include "figure/style/trait.h"

/* In ems. */
static const double LABEL_GAP = 0.4, FLAT_SPACING = 0.8, TAG_START = 1.4, TAG_GAP = 0.1;

bool gp_choose_labels(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_figure_options *options = canvas->options;
    gp_arena *arena = &canvas->scene->arena;
    if (options->label_by && !gp_require_key(doc, options->label_by, "--label-by", canvas->diag))
        return false;
    canvas->subject.labels = GP_ARENA_NEW(arena, const char *, doc->leaf_count);
    canvas->scene->leaf_names = GP_ARENA_NEW(arena, const char *, doc->leaf_count);
    canvas->scene->leaf_count = doc->leaf_count;
    for (int i = 0; i < doc->leaf_count; i++) {
        int v = doc->leaves[i];
        const char *text = options->label_by ? gp_leaf_value(doc, v, options->label_by) : NULL;
        char *label = gp_arena_copy(arena, text ? text : gp_node_label(&doc->nodes[v]));
        for (char *c = label; options->spaces && (c = strchr(c, '_'));)
            *c = ' ';
        canvas->scene->leaf_names[i] = label;
        canvas->subject.labels[i] = options->no_labels ? "" : label;
    }
    return true;
}

static const char *widest_label(const gp_canvas *canvas)
{
    const char *widest = "";
    double most = 0;
    for (int i = 0; i < canvas->doc->leaf_count; i++) {
        double width = gp_scene_text_width(canvas->scene, canvas->subject.labels[i], 1);
        widest = width > most ? canvas->subject.labels[i] : widest;
        most = fmax(most, width);
    }
    return widest;
}

static gp_number_text widest_tag(const gp_canvas *canvas)
{
    int most = 0;
    for (int i = 0; canvas->subject.tags && i < canvas->doc->leaf_count; i++)
        most = GP_MAX(most, canvas->subject.tags[i]);
    return most > 0 && !canvas->options->full_names ? gp_format_real(most, 0)
                                                    : (gp_number_text){""};
}

bool gp_labels_need_turning(const gp_canvas *canvas)
{
    double em = canvas->theme.label_text;
    double widest = fmax(gp_scene_text_width(canvas->scene, widest_label(canvas), em),
                         gp_scene_text_width(canvas->scene, widest_tag(canvas).text, em));
    return !gp_canvas_is_upright(canvas) && widest + FLAT_SPACING * em > gp_canvas_pitch(canvas);
}

static gp_extent measure_labels(const gp_canvas *canvas)
{
    const char *widest = widest_label(canvas);
    double em = canvas->theme.label_text, half = em;
    if (!canvas->layout.upright_labels && !gp_canvas_is_upright(canvas))
        half = fmax(half, 0.63 * gp_scene_text_width(canvas->scene, widest, em));
    double size = gp_canvas_outward_size(canvas, widest);
    double gaps = size > 0 ? 2 : canvas->subject.tags ? 1 : 0;
    return (gp_extent){size + gaps * LABEL_GAP * em, half, half};
}

static void draw_labels(const gp_canvas *canvas, gp_band band)
{
    double em = canvas->theme.label_text;
    gp_scene_begin(canvas->scene, "labels",
                   (gp_paint){GP_TEXT_INK, .italic = canvas->options->italic}, em);
    for (int i = 0; i < canvas->doc->leaf_count; i++)
        if (*canvas->subject.labels[i])
            gp_canvas_add_outward(canvas, canvas->subject.labels[i], i, band.near - LABEL_GAP * em);
    gp_scene_end(canvas->scene);
}

const gp_track gp_label_track = {measure_labels, draw_labels};

static gp_extent measure_tags(const gp_canvas *canvas)
{
    double em = canvas->theme.label_text;
    double size = gp_canvas_outward_size(canvas, widest_tag(canvas).text);
    if (!canvas->subject.tags)
        return (gp_extent){0};
    return (gp_extent){size > 0 ? size + (TAG_START + TAG_GAP) * em : em, em, em};
}

static void draw_tags(const gp_canvas *canvas, gp_band band)
{
    const int *tags = canvas->subject.tags;
    double em = canvas->theme.label_text;
    if (!tags)
        return;
    gp_scene_begin(canvas->scene, "leaf-tags", (gp_paint){.fill = GP_FAINT_INK}, em);
    for (int i = 0; i < canvas->doc->leaf_count; i++) {
        if (tags[i] == 0)
            continue;
        gp_look look = canvas->subject.style.nodes[canvas->doc->leaves[i]];
        gp_point at = gp_canvas_at(canvas, gp_canvas_along(canvas, i), band.near - 0.7 * em);
        gp_add_marker(canvas->scene,
                      (gp_item){.paint.fill = look.color, .leaves = gp_canvas_leaves(canvas, i, 1)},
                      (gp_marker){look.shape, at, 0.36 * em});
        if (!canvas->options->full_names)
            gp_canvas_add_outward(canvas, gp_arena_format(&canvas->scene->arena, "%d", tags[i]), i,
                                  band.near - TAG_START * em);
    }
    gp_scene_end(canvas->scene);
}

const gp_track gp_tag_track = {measure_tags, draw_tags};
