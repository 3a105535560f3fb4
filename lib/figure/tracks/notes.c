/* What is written and marked on branches: support, and the breaks of long ones. */
#include "figure/tracks/tracks.h"

#include <stdlib.h>

/* In ems: a note's greatest length; half the height of its digits; the blank above and below those;
 * and its gaps to a branch and to the next note. */
static const double LONGEST_PRINTED_NOTE = 8, HALF_DIGIT = 0.37, BLANK = 0.13, BRANCH_GAP = 0.16,
                    NOTE_GAP = 0.25;
static const double LENGTH_GAP = 6;     /* from a break to its length, in the theme's units */
static const double FITTING_DOT = 0.25; /* its radius, in distances between leaves */

/* A pointer grows in steps of so many ems, and may cross about two lines, which take two cells
 * each. These were set by eye, on trees of 52 to 101 leaves. */
static const double POINTER_STEP = 0.3;
enum { POINTER_STEPS = 7, MOST_CROSSED_CELLS = 5 };

static bool reaches(const gp_canvas *canvas, const gp_node *node, double threshold)
{
    double value;
    return node->parent >= 0 && gp_support_of(&canvas->support, node, &value) &&
           gp_support_reaches(value, threshold);
}

/* Whether any node reaches the threshold of an option, which gives those a mark. */
static bool is_reached(const gp_canvas *canvas, double threshold, const char *mark,
                       const char *option)
{
    for (int v = 0; v < canvas->doc->node_count; v++)
        if (reaches(canvas, &canvas->doc->nodes[v], threshold))
            return true;
    gp_canvas_warn(canvas, "no node has a support of %g, so none gets a %s; lower %s", threshold,
                   mark, option);
    return false;
}

/* The legend is silent on dots that no node gets. */
static bool choose_thresholds(gp_canvas *canvas)
{
    double dots = canvas->options->support_dots, numbers = canvas->options->least_support,
           scale = canvas->support.scale;
    if (scale == 0)
        return gp_canvas_fail(canvas,
                              "no node has the key 'support' of %s; use a tree "
                              "with bootstrap values or posteriors",
                              dots > 0 ? "--support-dots" : "--support X");
    if (dots > 0 && is_reached(canvas, gp_support_threshold(dots, scale), "dot", "--support-dots"))
        canvas->support_threshold = gp_support_threshold(dots, scale);
    if (numbers > 0) {
        canvas->least_support = gp_support_threshold(numbers, scale);
        is_reached(canvas, canvas->least_support, "number", "--support");
    }
    return true;
}

bool gp_choose_support(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_figure_options *options = canvas->options;
    if (!options->support && options->support_dots <= 0)
        return true;
    canvas->support = gp_support_format_of(doc);
    if (options->support_dots > 0 || options->least_support > 0)
        return gp_support_say_guess(doc, &canvas->support, 0, canvas->diag) &&
               choose_thresholds(canvas);
    bool has_notes = canvas->support.scale > 0;
    for (int v = 0; v < doc->node_count && !has_notes; v++)
        has_notes = !doc->nodes[v].is_leaf && (gp_keys_get(&doc->nodes[v].keys, GP_KEY_LABEL) ||
                                               gp_keys_get(&doc->nodes[v].keys, GP_KEY_SUPPORT));
    if (!has_notes)
        gp_canvas_warn(canvas, "no node has the key 'support' or 'label', so --support shows "
                               "nothing; use a tree with bootstrap values or posteriors");
    return true;
}

/* On a printed page to two figures, and else to three. Each part of "80.5/95" counts. */
static const char *rounded(const gp_canvas *canvas, const char *text)
{
    gp_arena *arena = canvas->arena;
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
    return text && gp_canvas_is_printed(canvas) ? gp_fitted(canvas, text, LONGEST_PRINTED_NOTE)
                                                : text;
}

/* That text, if it is to be written. */
static const char *note_of(const gp_canvas *canvas, const gp_node *node)
{
    bool is_wanted = canvas->least_support == 0 || reaches(canvas, node, canvas->least_support);
    return is_wanted ? support_text(canvas, node) : NULL;
}

/* Only notes at the rim of the tree need room beyond it: those on the paths to the outer leaves. */
double gp_support_width(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    double widest = 0, em = canvas->theme.support_text;
    for (int end = 0; canvas->options->support && end < 2; end++)
        for (int v = doc->leaves[end * (doc->leaf_count - 1)]; v >= 0; v = doc->nodes[v].parent) {
            const char *text = note_of(canvas, &doc->nodes[v]);
            widest = fmax(widest, text ? gp_canvas_width(canvas, text, em) + 2 * NOTE_GAP * em : 0);
        }
    return widest;
}

/* Notes keep clear of each other. One that may lie on branches gets paper under it. */
static gp_item *try_note(const gp_canvas *canvas, gp_room *room, gp_item note, gp_point at,
                         gp_room_use worst)
{
    gp_box box = gp_scene_text_box(canvas->scene, &note, at);
    gp_box ink = {box.left, box.top + BLANK * note.size, box.right, box.bottom - BLANK * note.size};
    if (gp_room_use_in(room, ink) > worst)
        return NULL;
    gp_item paper = {.paint = {GP_PAPER, .fill_opacity = 0.8f}, .name = "note-paper"};
    if (worst == GP_ROOM_CROSSED)
        gp_scene_rect(canvas->scene, paper, ink);
    gp_room_take(room, (gp_box){box.left - NOTE_GAP * note.size, box.top,
                                box.right + NOTE_GAP * note.size, box.bottom});
    return gp_scene_text(canvas->scene, note, at);
}

/* Tries beside the stem, first on the side `away`, and then between the node's children. Returns
 * the note, or NULL if it has no room. */
static gp_item *place_note(const gp_canvas *canvas, gp_room *room, const char *text, gp_point node,
                           double away, gp_room_use worst)
{
    double em = canvas->theme.support_text, gap = canvas->theme.branch_line / 2 + BRANCH_GAP * em;
    gp_point clear = {gap + gp_canvas_width(canvas, text, em) / 2, gap + HALF_DIGIT * em};
    clear = gp_canvas_is_upright(canvas) ? (gp_point){clear.y, clear.x} : clear;
    if (canvas->options->support_dots > 0)
        clear.y += canvas->theme.dot_radius / 2;
    const gp_point spots[] = {{away, -1}, {-away, -1}, {0, 1}};
    gp_item note = {.anchor = GP_ANCHOR_MIDDLE, .size = em, .text = text, .is_pinned = true};
    note.pin = gp_canvas_at(canvas, node.x, node.y);
    gp_item *placed = NULL;
    for (int i = 0; i < GP_LENGTH(spots) && !placed; i++) {
        gp_point at =
            gp_canvas_at(canvas, node.x + spots[i].x * clear.x, node.y + spots[i].y * clear.y);
        placed = try_note(canvas, room, note, at, worst);
    }
    return placed;
}

/* Whether a pointer between these would cross no note, and no line but at the node itself. */
static bool is_clear_way(const gp_room *room, gp_point node, gp_point end, double own)
{
    double length = gp_distance(node, end);
    int crossed = 0;
    for (int i = (int)(own / room->cell); i * room->cell < length; i++) {
        gp_room_use use = gp_room_use_in(
            room, gp_box_around(gp_between(node, end, i * room->cell / length), 0, 0));
        if (use == GP_ROOM_TAKEN)
            return false;
        crossed += use == GP_ROOM_CROSSED;
    }
    return crossed <= MOST_CROSSED_CELLS;
}

/* A number that lay on other branches would pass for theirs. It takes the nearest clear spot, with
 * a pointer that slants, so that it is no branch. */
static gp_item *point_at_node(const gp_canvas *canvas, gp_room *room, const char *text,
                              gp_point node)
{
    static const gp_point ways[] = {{-1, -1},     {1, -1},     {-1, 1},     {1, 1},
                                    {-0.4, -1.3}, {0.4, -1.3}, {-0.4, 1.3}, {0.4, 1.3}};
    double em = canvas->theme.support_text;
    gp_point half = {gp_canvas_width(canvas, text, em) / 2, HALF_DIGIT * em};
    gp_item note = {.anchor = GP_ANCHOR_MIDDLE, .size = em, .text = text, .is_pinned = true};
    note.pin = gp_canvas_at(canvas, node.x, node.y);
    for (int step = 2; step <= POINTER_STEPS; step++)
        GP_EACH (way, ways, GP_LENGTH(ways)) {
            double reach = step * POINTER_STEP * em;
            gp_point end = gp_canvas_at(canvas, node.x + way->x * reach, node.y + way->y * reach);
            gp_point centre = {end.x + copysign(half.x + BRANCH_GAP * em, end.x - note.pin.x),
                               end.y + copysign(half.y / 2, end.y - note.pin.y)};
            if (!is_clear_way(room, note.pin, end, POINTER_STEP * em) ||
                !try_note(canvas, room, note, centre, GP_ROOM_FREE))
                continue;
            int index = canvas->scene->count - 1;
            for (int i = 1; i <= 2 * step; i++)
                gp_room_take(room,
                             gp_box_around(gp_between(note.pin, end, i / (2.0 * step)), 0, 0));
            gp_draw_pointer(canvas, note.pin, end);
            gp_scene_pin(canvas->scene, index, note.pin);
            return &canvas->scene->items[index];
        }
    return NULL;
}

static gp_point break_point(const gp_canvas *canvas, const gp_point *at, const gp_break *broken)
{
    const gp_depths *depths = &canvas->depths;
    int v = broken->node;
    double other = broken->is_wedge ? gp_tree_depth(canvas, depths->at[v] + depths->reach[v])
                                    : at[canvas->doc->nodes[v].parent].y;
    /* A long branch is broken near its end, where it has left its neighbours behind. */
    double part = canvas->doc->nodes[v].is_leaf && !broken->is_wedge ? 0.2 : 0.5;
    return (gp_point){at[v].x, at[v].y + part * (other - at[v].y)};
}

/* Two slanting strokes with the branch left out between them. */
void gp_draw_break(const gp_canvas *canvas, gp_point middle, double reach)
{
    double unit = canvas->theme.unit, half = fmax(4 * unit, reach), white = fmax(half / 2, reach),
           slant = 2 * unit, apart = 1.6 * unit;
    int first = canvas->scene->count;
    gp_scene_lines(canvas->scene, "break", gp_stroke(GP_PAPER, 2 * apart))->paint.cap = GP_CAP_BUTT;
    gp_canvas_segment(canvas, middle.x - white, middle.y - slant * white / half, middle.x + white,
                      middle.y + slant * white / half);
    gp_scene_lines(canvas->scene, "break", gp_stroke(GP_INK, canvas->theme.guide_line));
    for (int side = -1; side <= 1; side += 2)
        gp_canvas_segment(canvas, middle.x - half, middle.y + side * apart - slant, middle.x + half,
                          middle.y + side * apart + slant);
    gp_scene_pin(canvas->scene, first, gp_canvas_at(canvas, middle.x, middle.y));
}

static void note_lengths(const gp_canvas *canvas, gp_room *room, const gp_point *at)
{
    double em = canvas->theme.support_text, gap = LENGTH_GAP * canvas->theme.unit;
    gp_scene_begin(canvas->scene, "lengths", (gp_paint){.fill = GP_INK, .italic = true}, em);
    GP_EACH (broken, canvas->depths.breaks, canvas->depths.break_count) {
        const char *text = gp_canvas_length(canvas, broken->length);
        gp_point spot = break_point(canvas, at, broken);
        double away = spot.x < gp_canvas_along(canvas, canvas->doc->leaf_count / 2.0) ? 1 : -1;
        gp_point on_wedge =
            gp_canvas_at(canvas, spot.x, spot.y + (gap + gp_canvas_width(canvas, text, em) / 2));
        if (broken->is_wedge &&
            try_note(canvas, room, gp_text_across(canvas, text, em), on_wedge, GP_ROOM_CROSSED))
            continue;
        spot.y -= gap;
        if (!place_note(canvas, room, text, spot, away, GP_ROOM_FREE) &&
            !place_note(canvas, room, text, spot, away, GP_ROOM_CROSSED))
            gp_canvas_warn(canvas,
                           "a branch of length %s is drawn broken, with no room for that number; "
                           "give it in the caption",
                           text);
    }
    gp_scene_end(canvas->scene);
}

/* Larger clades come first, and every number with a clear spot beside its node before any that
 * needs a pointer. */
static void note_support(const gp_canvas *canvas, gp_room *room, const gp_point *at)
{
    const gp_doc *doc = canvas->doc;
    gp_ranked *waiting = GP_NEW(gp_ranked, doc->node_count);
    int total = 0;
    for (int v = 0; v < doc->node_count; v++)
        if (note_of(canvas, &doc->nodes[v]))
            waiting[total++] = (gp_ranked){v, doc->nodes[v].leaf_count};
    gp_sort_ranked(waiting, total);
    int count = total;
    gp_scene_begin(canvas->scene, "support", (gp_paint){.fill = "#444444"},
                   canvas->theme.support_text);
    for (int pass = 0; pass < 2; pass++) {
        int left = 0;
        GP_EACH (next, waiting, count) {
            const gp_node *node = &doc->nodes[next->index];
            double away = node->parent >= 0 && at[next->index].x < at[node->parent].x ? -1 : 1;
            const char *text = support_text(canvas, node);
            gp_item *note =
                pass == 0 ? place_note(canvas, room, text, at[next->index], away, GP_ROOM_FREE)
                          : point_at_node(canvas, room, text, at[next->index]);
            if (note)
                note->leaves = gp_leaves_below(node);
            else
                waiting[left++] = *next;
        }
        count = left;
    }
    gp_scene_end(canvas->scene);
    free(waiting);
    if (count > 0)
        gp_canvas_warn(
            canvas,
            "%d of %d support values have no room and are left out; --support X writes only "
            "those of at least X, and --support-dots X marks all of those",
            count, total);
}

static void draw_dots(const gp_canvas *canvas, const gp_point *at)
{
    const gp_doc *doc = canvas->doc;
    for (int v = 1; v < doc->node_count && canvas->support_threshold > 0; v++) {
        const gp_node *node = &doc->nodes[v];
        double fitting = FITTING_DOT * canvas->layout.pitch * sqrt(node->leaf_count + 1);
        gp_marker marker = {GP_CIRCLE, gp_canvas_at(canvas, at[v].x, at[v].y),
                            fmin(canvas->theme.dot_radius, fitting)};
        if (marker.radius < GP_LEAST_LINE || !reaches(canvas, node, canvas->support_threshold))
            continue;
        gp_item dot = {
            .name = "support-dot", .paint.fill = GP_TEXT_INK, .leaves = gp_leaves_below(node)};
        dot.title = support_text(canvas, node);
        gp_add_marker(canvas->scene, dot, marker);
    }
}

void gp_draw_notes(const gp_canvas *canvas, const gp_point *at)
{
    bool is_broken = canvas->depths.break_count > 0;
    draw_dots(canvas, at);
    GP_EACH (broken, canvas->depths.breaks, canvas->depths.break_count)
        gp_draw_break(canvas, break_point(canvas, at, broken),
                      broken->is_wedge ? gp_wedge_reach(canvas) : 0);
    if (!is_broken && !canvas->options->support)
        return;
    gp_box bounds =
        gp_track_box(canvas, gp_tree_track.measure(canvas), canvas->layout.bands[GP_TRACK_TREE]);
    gp_room room = gp_room_of(canvas->scene, bounds, canvas->theme.support_text / 14,
                              "time-grid|extension", "branch|wedge|support-dot");
    if (is_broken)
        note_lengths(canvas, &room, at);
    if (canvas->options->support)
        note_support(canvas, &room, at);
    free(room.uses);
}
