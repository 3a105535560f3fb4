/* The tree's branches, and its scale bar. */
#include "figure/tracks/tracks.h"

#include <math.h>
#include <stdlib.h>

#include "figure/style/palette.h"

void gp_measure_paths(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    double *total = GP_ARENA_NEW(&canvas->scene->arena, double, doc->node_count), longest = 0;
    for (int v = 1; v < doc->node_count && !canvas->options->cladogram; v++) {
        double length;
        bool has_length = gp_keys_get_real(&doc->nodes[v].keys, "length", &length) && length > 0;
        total[v] = total[doc->nodes[v].parent] + (has_length ? fmin(length, 1e290) : 0);
        longest = fmax(longest, total[v]);
    }
    canvas->subject.from_root = total;
    canvas->subject.longest_path = longest > 1e-290 ? longest : 0;
}

/* Each node's point, with x along and y in depth. */
static gp_point *place_nodes(const gp_canvas *canvas, gp_band band)
{
    const gp_doc *doc = canvas->doc;
    const gp_subject *subject = &canvas->subject;
    gp_point *at = GP_NEW(gp_point, doc->node_count);
    double *levels = GP_NEW(double, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        at[v].x = gp_canvas_along(canvas, doc->nodes[v].first_leaf);
        GP_EACH_CHILD (doc, v, child) {
            at[v].x = (at[v + 1].x + at[child].x) / 2;
            levels[v] = fmax(levels[v], levels[child] + (doc->nodes[v].child_count > 1));
        }
    }
    for (int v = 0; v < doc->node_count; v++) {
        double above_tips = subject->longest_path > 0
                                ? 1 - subject->from_root[v] / subject->longest_path
                                : levels[v] / fmax(levels[0], 1);
        at[v].y = band.near - above_tips * canvas->layout.tree_size;
    }
    free(levels);
    return at;
}

static void add_segment(const gp_canvas *canvas, gp_point from, gp_point to)
{
    gp_scene_segment(canvas->scene, gp_canvas_at(canvas, from.x, from.y),
                     gp_canvas_at(canvas, to.x, to.y));
}

/* Close leaves need thin lines, but a branch above many of them must show in the whole figure. */
static float branch_width(const gp_canvas *canvas, int leaves)
{
    double fitting = gp_canvas_pitch(canvas) / 3 * sqrt(leaves);
    return (float)fmax(canvas->theme.least_branch_line, fmin(canvas->theme.branch_line, fitting));
}

/* Children come first, so that each bar covers the ends of their stems. */
static void draw_branches(const gp_canvas *canvas, const gp_point *at)
{
    const gp_doc *doc = canvas->doc;
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        gp_paint paint = {.stroke = canvas->options->black_and_white
                                        ? "#000000"
                                        : canvas->subject.style.nodes[v].color};
        if (branch_width(canvas, node->leaf_count) > branch_width(canvas, 1))
            paint.width = branch_width(canvas, node->leaf_count);
        gp_scene_add(canvas->scene, (gp_item){GP_ITEM_LINES, .name = "branch", paint,
                                              .leaves = gp_canvas_leaves(canvas, node->first_leaf,
                                                                         node->leaf_count)});
        double start = v > 0 ? at[node->parent].y : at[v].y - 6 * canvas->theme.unit;
        add_segment(canvas, (gp_point){at[v].x, start}, at[v]);
        int last = v;
        GP_EACH_CHILD (doc, v, child)
            last = child;
        if (node->child_count > 1)
            add_segment(canvas, (gp_point){at[v + 1].x, at[v].y}, (gp_point){at[last].x, at[v].y});
    }
}

/* Dotted lines from the tips to their labels. */
static void draw_extensions(const gp_canvas *canvas, const gp_point *at)
{
    const gp_doc *doc = canvas->doc;
    gp_band labels = canvas->layout.bands[GP_TRACK_LABELS];
    gp_paint dotted = {
        .stroke = GP_NO_COLOR, (float)canvas->theme.extension_line, 1, 2, .cap = GP_CAP_BUTT};
    gp_scene_add(canvas->scene, (gp_item){GP_ITEM_LINES, .name = "extension", dotted});
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_point tip = at[doc->leaves[i]];
        double size = gp_canvas_outward_size(canvas, canvas->subject.labels[i]);
        double gaps = size > 0 ? 0.8 : canvas->subject.tags ? 0.4 : 0;
        double end = labels.near - size - gaps * canvas->theme.label_text;
        if (end - tip.y > 2)
            add_segment(canvas, (gp_point){tip.x, tip.y + 1.5}, (gp_point){tip.x, end});
    }
}

static void draw_scale_bar(const gp_canvas *canvas, gp_band band)
{
    const gp_theme *theme = &canvas->theme;
    double length = gp_round_step(canvas->subject.longest_path * 0.45);
    double pixels = length / canvas->subject.longest_path * canvas->layout.tree_size;
    gp_item text = {.anchor = GP_ANCHOR_MIDDLE,
                    .paint.fill = GP_INK,
                    .size = theme->guide_text,
                    .upright = !gp_canvas_is_upright(canvas),
                    .text = gp_arena_format(&canvas->scene->arena, "%g", length)};
    double along = gp_canvas_along(canvas, 0) - 11 * theme->unit, tick = 2 * theme->unit;
    double root = band.near - canvas->layout.tree_size;
    double middle =
        root + fmax(pixels, gp_scene_text_width(canvas->scene, text.text, text.size)) / 2;
    gp_scene_add(canvas->scene, (gp_item){GP_ITEM_LINES,
                                          .name = "tree-scale",
                                          {.stroke = GP_INK, (float)theme->guide_line}});
    add_segment(canvas, (gp_point){along, middle - pixels / 2},
                (gp_point){along, middle + pixels / 2});
    for (int end = -1; end <= 1; end += 2)
        add_segment(canvas, (gp_point){along - tick, middle + end * pixels / 2},
                    (gp_point){along + tick, middle + end * pixels / 2});
    gp_scene_text(canvas->scene, text, gp_canvas_at(canvas, along - 0.9 * text.size, middle));
}

static gp_extent measure_tree(const gp_canvas *canvas)
{
    double unit = canvas->theme.unit, support = gp_support_width(canvas);
    double scale_bar = canvas->subject.longest_path > 0 ? 30 * unit : 0;
    bool upright = gp_canvas_is_upright(canvas);
    double above_root = fmax(8 * unit, upright ? support : fmin(support, canvas->theme.label_text));
    double beside = upright ? 0 : support;
    return (gp_extent){canvas->layout.tree_size + above_root, fmax(beside, scale_bar), beside};
}

static void draw_tree(const gp_canvas *canvas, gp_band band)
{
    gp_point *at = place_nodes(canvas, band);
    gp_scene_begin(canvas->scene, "tree",
                   (gp_paint){GP_NONE, .width = branch_width(canvas, 1), .cap = GP_CAP_SQUARE}, 0);
    draw_extensions(canvas, at);
    draw_branches(canvas, at);
    if (canvas->subject.longest_path > 0)
        draw_scale_bar(canvas, band);
    if (canvas->options->support)
        gp_draw_support(canvas, at);
    gp_scene_end(canvas->scene);
    free(at);
}

const gp_track gp_tree_track = {measure_tree, draw_tree};
