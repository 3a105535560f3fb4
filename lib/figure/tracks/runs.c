/* Clade labels: a named bar along each run of leaves that has a name. */
#include "figure/tracks/tracks.h"

#include <stdlib.h>

/* A clade with more than this part of the leaves gives way to those in it. */
static const double LARGEST_PART = 0.75;
/* In ems. */
static const double LONGEST_NAME = 14, BAR = 0.3, BAR_ROOM = 0.6, NAME_GAP = 0.35;

static const char *inner_name(const gp_node *node, const char *key, gp_arena *arena)
{
    if (gp_text_is(key, GP_KEY_LABEL))
        return node->is_leaf ? NULL : gp_clade_name(arena, node);
    return node->is_leaf && node->members == 0 ? NULL : gp_value_in(&node->keys, key);
}

/* The outermost nodes that have a name. */
static int runs_of_nodes(const gp_doc *doc, const char *key, gp_arena *arena, gp_named_run *runs)
{
    int count = 0, covered = 0;
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        const char *name = inner_name(node, key, arena);
        if (!name || node->first_leaf < covered)
            continue;
        bool is_large = node->leaf_count > LARGEST_PART * doc->leaf_count, has_parts = false;
        for (int below = v + 1; is_large && below < node->end && !has_parts; below++)
            has_parts = !doc->nodes[below].is_leaf && inner_name(&doc->nodes[below], key, arena);
        if (has_parts)
            continue;
        runs[count++] = (gp_named_run){name, node->first_leaf, node->leaf_count};
        covered = node->first_leaf + node->leaf_count;
    }
    return count;
}

/* -1 if no leaf or sample has the key. */
static int runs_of_leaves(const gp_doc *doc, const char *key, gp_arena *arena, gp_named_run *runs)
{
    gp_trait trait = gp_trait_of(doc, key, false, arena);
    if (trait.count == 0)
        return -1;
    int count = 0;
    for (int i = 0, previous = -1; i < doc->leaf_count; i++) {
        int category = trait.of_leaf[i];
        if (category >= 0 && category == previous)
            runs[count - 1].count++;
        else if (category >= 0 && !gp_is_missing(trait.categories[category].text))
            runs[count++] = (gp_named_run){trait.categories[category].text, i, 1};
        else
            category = -1;
        previous = category;
    }
    return count;
}

bool gp_find_runs(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const char *key = canvas->options->clade_labels;
    gp_arena *arena = canvas->arena;
    if (!key)
        return true;
    gp_named_run *runs = canvas->runs = GP_ARENA_NEW(arena, gp_named_run, doc->leaf_count);
    bool are_labels = gp_text_is(key, GP_KEY_LABEL);
    int count = are_labels ? -1 : runs_of_leaves(doc, key, arena, runs);
    if (count == 0) {
        gp_warn(
            canvas->diag, doc->where,
            "no leaf has one value of '%s' for all its samples, so --clade-labels draws no bar; "
            "--strips shows the shares",
            key);
        return true;
    }
    count = count > 0 ? count : runs_of_nodes(doc, key, arena, runs);
    if (count == 0 && (are_labels || gp_require_key(doc, key, "--clade-labels", canvas->diag)))
        return gp_fail(canvas->diag, doc->where,
                       "no clade has a name in the key '%s'; give --clade-labels a column that "
                       "groups the leaves",
                       key);
    const char **names = GP_NEW(const char *, count);
    for (int i = 0; i < count; i++)
        names[i] = gp_styled_label(canvas->options->style_table, key, runs[i].name, runs[i].name);
    if (gp_canvas_is_printed(canvas))
        gp_shorten_texts(names, count, LONGEST_NAME, arena);
    for (int i = 0; i < count; i++)
        runs[i].name = names[i];
    free(names);
    canvas->run_count = count;
    return count > 0;
}

static double name_width(const gp_canvas *canvas, const gp_named_run *run)
{
    return gp_canvas_width(canvas, run->name, canvas->theme.legend_text);
}

/* Names run along their bars if every one fits there, and otherwise all run outwards. */
static bool names_fit_bars(const gp_canvas *canvas)
{
    GP_EACH (run, canvas->runs, canvas->run_count)
        if (name_width(canvas, run) + NAME_GAP * canvas->theme.legend_text >
            run->count * canvas->layout.pitch)
            return false;
    return true;
}

static gp_extent measure_runs(const gp_canvas *canvas)
{
    double em = canvas->theme.legend_text, names = em;
    if (canvas->run_count == 0)
        return (gp_extent){0};
    bool lengthwise = names_fit_bars(canvas);
    for (int i = 0; i < canvas->run_count && !lengthwise; i++)
        names = fmax(names, name_width(canvas, &canvas->runs[i]));
    double beyond = fmax(canvas->layout.pitch, em) / 2;
    return (gp_extent){(BAR_ROOM + 2 * NAME_GAP) * em + names, beyond, beyond};
}

static void draw_bar(const gp_canvas *canvas, const gp_named_run *run, gp_band band)
{
    const gp_look *looks = canvas->style.colors.nodes;
    const int *leaves = canvas->doc->leaves + run->first;
    const char *color = canvas->options->black_and_white ? GP_INK : looks[leaves[0]].color;
    for (int i = 1; i < run->count; i++)
        color = gp_text_is(color, looks[leaves[i]].color) ? color : GP_INK;
    double em = canvas->theme.legend_text, far = band.near - BAR_ROOM * em;
    double rim = 0.5 - fmin(0.25 * run->count, 0.15 * em / canvas->layout.pitch); /* in leaves */
    gp_box box = gp_canvas_box(canvas, gp_canvas_along(canvas, run->first - rim),
                               gp_canvas_along(canvas, run->first + run->count - 1 + rim),
                               (gp_band){far + BAR * em, far});
    gp_item bar = {.name = "clade",
                   .paint.fill = color,
                   .title = run->name,
                   .leaves = {run->first, run->count}};
    gp_scene_rect(canvas->scene, bar, box);
}

static int by_length(const void *left, const void *right)
{
    const gp_named_run *a = left, *b = right;
    return a->count != b->count ? b->count - a->count : a->first - b->first;
}

/* False if a longer run's name is in the way. */
static bool draw_name(const gp_canvas *canvas, const gp_named_run *run, gp_band band,
                      bool lengthwise, gp_room *room)
{
    double em = canvas->theme.legend_text, depth = band.near - (BAR_ROOM + NAME_GAP) * em;
    gp_item name = lengthwise ? gp_text_lengthwise(canvas, run->name, em)
                              : gp_text_outward(canvas, run->name, em);
    name.anchor = lengthwise ? GP_ANCHOR_MIDDLE : name.anchor;
    name.leaves = (gp_leaf_run){run->first, run->count};
    gp_point at = gp_canvas_at(canvas, gp_canvas_along(canvas, run->first + (run->count - 1) / 2.0),
                               lengthwise ? depth - em / 2 : depth);
    gp_box box = gp_scene_text_box(canvas->scene, &name, at);
    if (gp_room_use_in(room, gp_box_grown(box, -0.1 * em)) != GP_ROOM_FREE)
        return false;
    gp_room_take(room, gp_box_grown(box, -0.05 * em));
    gp_scene_text(canvas->scene, name, at);
    return true;
}

static void draw_runs(const gp_canvas *canvas, gp_band band)
{
    double em = canvas->theme.legend_text;
    if (canvas->run_count == 0)
        return;
    gp_room room = gp_room_of(&(gp_scene){0}, gp_track_box(canvas, measure_runs(canvas), band),
                              em / 20, "", "");
    qsort(canvas->runs, (size_t)canvas->run_count, sizeof *canvas->runs, by_length);
    bool lengthwise = names_fit_bars(canvas);
    int left_out = 0;
    gp_scene_begin(canvas->scene, "clades", (gp_paint){.fill = GP_TEXT_INK}, em);
    GP_EACH (run, canvas->runs, canvas->run_count) {
        if (draw_name(canvas, run, band, lengthwise, &room))
            draw_bar(canvas, run, band);
        else
            left_out++;
    }
    gp_scene_end(canvas->scene);
    free(room.uses);
    if (left_out > 0)
        gp_canvas_warn(
            canvas,
            "%d of %d clades are too small for their names and are not marked; --strips shows "
            "every value",
            left_out, canvas->run_count);
}

const gp_track gp_clade_track = {measure_runs, draw_runs};
