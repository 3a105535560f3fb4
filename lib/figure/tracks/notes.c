/* What is written and marked on branches: support, and the breaks of long ones. */
#include "figure/tracks/tracks.h"

#include <math.h>
#include <stdlib.h>

#include "figure/scene/fitting.h"
#include "figure/scene/metrics.h"
#include "figure/scene/room.h"
#include "figure/style/shapes.h"

static const double LONGEST_PRINTED_NOTE = 8; /* ems */

static bool has_dot(const gp_canvas *canvas, const gp_node *node)
{
    double value;
    return node->parent >= 0 && gp_support_of(&canvas->subject.support, node, &value) &&
           gp_support_reaches(value, canvas->subject.support_threshold);
}

/* The threshold stays 0, and the legend silent, if no node reaches it. */
static bool choose_dots(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    gp_subject *subject = &canvas->subject;
    if (subject->support.scale == 0)
        return gp_fail(canvas->diag, doc->where,
                       "no node has the key 'support' of --support-dots; use a tree with bootstrap "
                       "values or posteriors");
    subject->support_threshold =
        gp_support_threshold(canvas->options->support_dots, subject->support.scale);
    for (int v = 0; v < doc->node_count; v++)
        if (has_dot(canvas, &doc->nodes[v]))
            return true;
    gp_warn(canvas->diag, doc->where,
            "no node has a support of %g, so none gets a dot; lower --support-dots",
            subject->support_threshold);
    subject->support_threshold = 0;
    return true;
}

bool gp_choose_support(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_figure_options *options = canvas->options;
    if (!options->support && options->support_dots <= 0)
        return true;
    canvas->subject.support = gp_support_format_of(doc);
    bool has_notes = canvas->subject.support.scale > 0;
    for (int v = 0; v < doc->node_count && !has_notes; v++)
        has_notes = !doc->nodes[v].is_leaf && (gp_keys_get(&doc->nodes[v].keys, GP_KEY_LABEL) ||
                                               gp_keys_get(&doc->nodes[v].keys, GP_KEY_SUPPORT));
    if (options->support && !has_notes)
        gp_warn(canvas->diag, doc->where,
                "no node has the key 'support' or 'label', so --support shows nothing; use a tree "
                "with bootstrap values or posteriors");
    return options->support_dots <= 0 ||
           (gp_support_say_guess(doc, &canvas->subject.support, 0, canvas->diag) &&
            choose_dots(canvas));
}

/* On a printed page to two figures, and else to three. Each part of "80.5/95" counts. */
static const char *rounded(const gp_canvas *canvas, const char *text)
{
    gp_arena *arena = &canvas->scene->arena;
    gp_support_parts parts;
    if (!gp_support_parse(text, &parts))
        return gp_arena_copy(arena, text);
    const char *result = "";
    for (int i = 0; i < parts.count; i++) {
        double value = parts.values[i];
        if (fabs(value) > 1e9)
            return gp_arena_copy(arena, text);
        int decimals = (fabs(value) <= 1 ? 2 : 0) + !gp_canvas_is_printed(canvas);
        result = gp_arena_format(arena, "%s%s%s", result, i > 0 ? "/" : "",
                                 isnan(value) ? "-" : gp_support_rounded(value, decimals).text);
    }
    return result;
}

/* NULL if the node has none. */
static const char *support_text(const gp_canvas *canvas, const gp_node *node)
{
    gp_number_text room;
    const char *text = gp_support_text(node, &room);
    if (text)
        return rounded(canvas, text);
    text = node->is_leaf ? NULL : gp_keys_get(&node->keys, GP_KEY_LABEL);
    return text && gp_canvas_is_printed(canvas)
               ? gp_shortened(text, LONGEST_PRINTED_NOTE, &canvas->scene->arena)
               : text;
}

/* Only notes at the rim of the tree need room beyond it: those on the paths to the outer leaves. */
double gp_support_width(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    double widest = 0, em = canvas->theme.support_text;
    for (int end = 0; canvas->options->support && end < 2; end++)
        for (int v = doc->leaves[end * (doc->leaf_count - 1)]; v >= 0; v = doc->nodes[v].parent) {
            const char *text = support_text(canvas, &doc->nodes[v]);
            widest = fmax(widest, text ? gp_canvas_width(canvas, text, em) + 0.5 * em : 0);
        }
    return widest;
}

/* Notes keep clear of each other, and where they can of the branches too. */
typedef struct {
    const gp_canvas *canvas;
    gp_room among_texts, among_lines;
} notebook;

static bool try_note(notebook *book, gp_item note, gp_point at, bool over_lines)
{
    gp_scene *scene = book->canvas->scene;
    gp_box box = gp_scene_text_box(scene, &note, at), ink = box;
    ink.top += 0.13 * note.size;
    ink.bottom -= 0.13 * note.size;
    if (!gp_room_is_free(&book->among_texts, ink) ||
        (!over_lines && !gp_room_is_free(&book->among_lines, ink)))
        return false;
    if (over_lines)
        gp_scene_rect(
            scene, (gp_item){.paint = {GP_PAPER, .fill_opacity = 0.8f}, .name = "note-paper"}, ink);
    gp_room_take(&book->among_texts, (gp_box){box.left - 0.25 * note.size, box.top,
                                              box.right + 0.25 * note.size, box.bottom});
    gp_scene_text(scene, note, at);
    return true;
}

/* Tries beside the stem, first on the side `away`, and then between the node's children. */
static bool place_note(notebook *book, const char *text, gp_point node, double away,
                       bool over_lines)
{
    const gp_canvas *canvas = book->canvas;
    double em = canvas->theme.support_text, gap = canvas->theme.branch_line / 2 + 0.16 * em;
    double half_width = gp_canvas_width(canvas, text, em) / 2, half_height = 0.37 * em;
    bool upright = gp_canvas_is_upright(canvas);
    gp_point clear = {gap + (upright ? half_height : half_width),
                      gap + (upright ? half_width : half_height)};
    if (canvas->options->support_dots > 0)
        clear.y += canvas->theme.dot_radius / 2;
    const gp_point spots[] = {{away, -1}, {-away, -1}, {0, 1}};
    gp_item note = {GP_ITEM_TEXT, GP_ANCHOR_MIDDLE,  .size = em,
                    .text = text, .is_pinned = true, .pin = gp_canvas_at(canvas, node.x, node.y)};
    for (int i = 0; i < GP_LENGTH(spots); i++)
        if (try_note(
                book, note,
                gp_canvas_at(canvas, node.x + spots[i].x * clear.x, node.y + spots[i].y * clear.y),
                over_lines))
            return true;
    return false;
}

static notebook open_notebook(const gp_canvas *canvas)
{
    gp_extent extent = gp_tree_track.measure(canvas);
    gp_box bounds =
        gp_canvas_box(canvas, gp_canvas_along(canvas, 0) - extent.before,
                      gp_canvas_along(canvas, canvas->doc->leaf_count - 1) + extent.after,
                      canvas->layout.bands[GP_TRACK_TREE]);
    double cell = canvas->theme.support_text / 14;
    return (notebook){
        canvas,
        gp_room_of(canvas->scene, bounds, cell, "time-grid|extension|branch|wedge|support-dot"),
        gp_room_of(canvas->scene, bounds, cell, "time-grid|extension")};
}

static gp_point break_point(const gp_canvas *canvas, const gp_point *at, const gp_break *broken)
{
    const gp_depths *depths = &canvas->subject.depths;
    int v = broken->node;
    double other = broken->is_wedge ? gp_tree_depth(canvas, depths->at[v] + depths->reach[v])
                                    : at[canvas->doc->nodes[v].parent].y;
    /* A long branch is broken near its end, where it has left its neighbours behind. */
    double along = broken->is_wedge ? 0.5 : canvas->doc->nodes[v].is_leaf ? 0.2 : 0.5;
    return (gp_point){at[v].x, at[v].y + along * (other - at[v].y)};
}

/* Two slanting strokes with the branch left out between them. */
void gp_draw_break(const gp_canvas *canvas, gp_point middle, double reach)
{
    double unit = canvas->theme.unit, half = fmax(4 * unit, reach), white = fmax(half / 2, reach),
           slant = 2 * unit, apart = 1.6 * unit;
    int first = canvas->scene->count;
    gp_scene_add(canvas->scene,
                 (gp_item){GP_ITEM_LINES,
                           .name = "break",
                           {.stroke = GP_PAPER, (float)(2 * apart), .cap = GP_CAP_BUTT}});
    gp_canvas_segment(canvas, (gp_point){middle.x - white, middle.y - slant * white / half},
                      (gp_point){middle.x + white, middle.y + slant * white / half});
    gp_scene_add(canvas->scene, (gp_item){GP_ITEM_LINES,
                                          .name = "break",
                                          {.stroke = GP_INK, (float)canvas->theme.guide_line}});
    for (int side = -1; side <= 1; side += 2)
        gp_canvas_segment(canvas, (gp_point){middle.x - half, middle.y + side * apart - slant},
                          (gp_point){middle.x + half, middle.y + side * apart + slant});
    gp_scene_pin(canvas->scene, first, gp_canvas_at(canvas, middle.x, middle.y));
}

static void note_lengths(notebook *book, const gp_point *at)
{
    const gp_canvas *canvas = book->canvas;
    gp_scene_begin(canvas->scene, "lengths", (gp_paint){.fill = GP_INK, .italic = true},
                   canvas->theme.support_text);
    for (int i = 0; i < canvas->subject.depths.break_count; i++) {
        const gp_break *broken = &canvas->subject.depths.breaks[i];
        const char *text = gp_canvas_length(canvas, broken->length);
        gp_point spot = break_point(canvas, at, broken);
        double away = spot.x < gp_canvas_along(canvas, canvas->doc->leaf_count / 2.0) ? 1 : -1;
        gp_item on_wedge = gp_text_outward(canvas, text, canvas->theme.support_text);
        on_wedge.anchor = GP_ANCHOR_MIDDLE;
        double beyond = 6 * canvas->theme.unit + gp_canvas_width(canvas, text, on_wedge.size) / 2;
        if (broken->is_wedge &&
            try_note(book, on_wedge, gp_canvas_at(canvas, spot.x, spot.y + beyond), true))
            continue;
        spot.y -= 6 * canvas->theme.unit;
        if (!place_note(book, text, spot, away, false) && !place_note(book, text, spot, away, true))
            gp_warn(canvas->diag, canvas->doc->where,
                    "a branch of length %s is drawn broken, with no room for that number; give it "
                    "in the caption",
                    text);
    }
    gp_scene_end(canvas->scene);
}

static int by_size(const void *left, const void *right)
{
    const gp_node *a = *(const gp_node *const *)left, *b = *(const gp_node *const *)right;
    return a->leaf_count != b->leaf_count ? b->leaf_count - a->leaf_count : (a > b) - (a < b);
}

/* Larger clades come first, and every number that has a clear spot before any that lies on a line.
 */
static void note_support(notebook *book, const gp_point *at)
{
    const gp_canvas *canvas = book->canvas;
    const gp_doc *doc = canvas->doc;
    const gp_node **waiting = GP_NEW(const gp_node *, doc->node_count);
    int total = 0;
    for (const gp_node *node = doc->nodes; node < doc->nodes + doc->node_count; node++)
        if (support_text(canvas, node))
            waiting[total++] = node;
    qsort(waiting, (size_t)total, sizeof(const gp_node *), by_size);
    int count = total;
    gp_scene_begin(canvas->scene, "support", (gp_paint){.fill = "#444444"},
                   canvas->theme.support_text);
    for (int over_lines = 0, left = 0; over_lines <= 1; over_lines++, count = left, left = 0)
        for (int i = 0; i < count; i++) {
            const gp_node *node = waiting[i];
            gp_point spot = at[node - doc->nodes];
            double away = node->parent >= 0 && spot.x < at[node->parent].x ? -1 : 1;
            if (!place_note(book, support_text(canvas, node), spot, away, over_lines))
                waiting[left++] = node;
            else
                canvas->scene->items[canvas->scene->count - 1].leaves =
                    (gp_leaf_run){node->first_leaf, node->leaf_count};
        }
    gp_scene_end(canvas->scene);
    free(waiting);
    if (count > 0)
        gp_warn(canvas->diag, doc->where,
                "%d of %d support values have no room and are left out; --support-dots marks every "
                "node",
                count, total);
}

static void draw_dots(const gp_canvas *canvas, const gp_point *at)
{
    const gp_doc *doc = canvas->doc;
    for (int v = 1; v < doc->node_count && canvas->subject.support_threshold > 0; v++) {
        const gp_node *node = &doc->nodes[v];
        double radius = fmin(canvas->theme.dot_radius,
                             0.25 * canvas->layout.pitch * sqrt(node->leaf_count + 1));
        if (radius >= GP_LEAST_LINE && has_dot(canvas, node))
            gp_add_marker(canvas->scene,
                          (gp_item){.name = "support-dot",
                                    .paint.fill = GP_TEXT_INK,
                                    .title = support_text(canvas, node),
                                    .leaves = {node->first_leaf, node->leaf_count}},
                          (gp_marker){GP_CIRCLE, gp_canvas_at(canvas, at[v].x, at[v].y), radius});
    }
}

void gp_draw_notes(const gp_canvas *canvas, const gp_point *at)
{
    const gp_depths *depths = &canvas->subject.depths;
    bool is_broken = depths->break_count > 0;
    draw_dots(canvas, at);
    for (const gp_break *broken = depths->breaks;
         is_broken && broken < depths->breaks + depths->break_count; broken++)
        gp_draw_break(canvas, break_point(canvas, at, broken),
                      broken->is_wedge ? gp_wedge_reach(canvas) : 0);
    if (!is_broken && !canvas->options->support)
        return;
    notebook book = open_notebook(canvas);
    if (is_broken)
        note_lengths(&book, at);
    if (canvas->options->support)
        note_support(&book, at);
    gp_room_free(&book.among_texts);
    gp_room_free(&book.among_lines);
}
