/* Clade labels: a named bar along each run of leaves that has a name. */
#include "figure/tracks/tracks.h"

#include <stdlib.h>

/* A clade with more than this part of the leaves gives way to those in it. */
static const double LARGEST_PART = 0.75;
/* In ems. A bar stops short of its run's ends, and the boxes of names may overlap a little. */
static const double LONGEST_NAME = 14, BAR = 0.3, BAR_ROOM = 0.6, NAME_GAP = 0.35, BAR_END = 0.15,
                    OVERLAP = 0.1;

static const char *inner_name(const gp_node *node, const char *key, gp_arena *arena)
{
    if (gp_text_is(key, GP_KEY_LABEL))
        return node->is_leaf ? NULL : gp_clade_name(arena, node);
    return gp_is_ordinary_leaf(node) ? NULL : gp_value_in(&node->keys, key);
}

static void add_run(gp_canvas *canvas, const char *name, gp_leaf_run leaves)
{
    const gp_figure_options *options = canvas->options;
    canvas->run_names[canvas->run_count] =
        gp_styled_label(options->style_table, options->clade_labels, name, name);
    canvas->runs[canvas->run_count++] = leaves;
}

/* The outermost nodes that have a name. */
static void find_runs_of_nodes(gp_canvas *canvas, const char *key)
{
    const gp_doc *doc = canvas->doc;
    int covered = 0;
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        const char *name = inner_name(node, key, canvas->arena);
        if (!name || node->first_leaf < covered)
            continue;
        bool is_large = node->leaf_count > LARGEST_PART * doc->leaf_count, has_parts = false;
        for (int below = v + 1; is_large && below < node->end && !has_parts; below++)
            has_parts =
                !doc->nodes[below].is_leaf && inner_name(&doc->nodes[below], key, canvas->arena);
        if (has_parts)
            continue;
        add_run(canvas, name, gp_leaves_below(node));
        covered = node->first_leaf + node->leaf_count;
    }
}

static void find_runs_of_leaves(gp_canvas *canvas, const gp_trait *trait)
{
    for (int first = 0, end = 1; first < canvas->doc->leaf_count; first = end++) {
        int category = trait->of_leaf[first];
        while (end < canvas->doc->leaf_count && trait->of_leaf[end] == category)
            end++;
        if (category >= 0 && !gp_is_missing(trait->categories[category].text))
            add_run(canvas, trait->categories[category].text, (gp_leaf_run){first, end - first});
    }
}

bool gp_find_runs(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const char *key = canvas->options->clade_labels;
    if (!key)
        return true;
    canvas->runs = GP_ARENA_NEW(canvas->arena, gp_leaf_run, doc->leaf_count);
    canvas->run_names = GP_ARENA_NEW(canvas->arena, const char *, doc->leaf_count);
    bool are_labels = gp_text_is(key, GP_KEY_LABEL);
    gp_trait trait = are_labels ? (gp_trait){0} : gp_trait_of(doc, key, false, canvas->arena);
    if (trait.count > 0)
        find_runs_of_leaves(canvas, &trait);
    else
        find_runs_of_nodes(canvas, key);
    if (gp_canvas_is_printed(canvas))
        gp_fit_texts(canvas, canvas->run_names, canvas->run_count, LONGEST_NAME);
    if (canvas->run_count == 0 && trait.count > 0)
        gp_canvas_warn(canvas,
                       "no leaf has one value of '%s' for all its samples, so --clade-labels draws "
                       "no bar; --strips shows the shares",
                       key);
    else if (canvas->run_count == 0)
        return (are_labels || gp_require_key(doc, key, "--clade-labels", canvas->diag)) &&
               gp_canvas_fail(canvas,
                              "no clade has a name in the key '%s'; give --clade-labels a column "
                              "that groups the leaves",
                              key);
    return true;
}

static double name_width(const gp_canvas *canvas, int run)
{
    return gp_canvas_width(canvas, canvas->run_names[run], canvas->theme.legend_text);
}

/* Names run along their bars if every one fits there, and otherwise all run outwards. */
static bool names_fit_bars(const gp_canvas *canvas)
{
    double gap = NAME_GAP * canvas->theme.legend_text;
    for (int i = 0; i < canvas->run_count; i++)
        if (name_width(canvas, i) + gap > canvas->runs[i].count * canvas->layout.pitch)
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
        names = fmax(names, name_width(canvas, i));
    double beyond = fmax(canvas->layout.pitch, em) / 2;
    return (gp_extent){(BAR_ROOM + 2 * NAME_GAP) * em + names, beyond, beyond};
}

static void draw_bar(const gp_canvas *canvas, gp_leaf_run run, const char *name, gp_band band)
{
    const gp_look *looks = canvas->style.colors.nodes;
    const int *leaves = canvas->doc->leaves + run.first;
    const char *color = canvas->options->black_and_white ? GP_INK : looks[leaves[0]].color;
    for (int i = 1; i < run.count; i++)
        color = gp_text_is(color, looks[leaves[i]].color) ? color : GP_INK;
    double em = canvas->theme.legend_text, far = band.near - BAR_ROOM * em;
    double rim = 0.5 - fmin(0.25 * run.count, BAR_END * em / canvas->layout.pitch); /* in leaves */
    gp_box box = gp_canvas_box(canvas, gp_canvas_along(canvas, run.first - rim),
                               gp_canvas_along(canvas, run.first + run.count - 1 + rim),
                               (gp_band){far + BAR * em, far});
    gp_item bar = {.name = "clade", .paint.fill = color, .title = name, .leaves = run};
    gp_scene_rect(canvas->scene, bar, box);
}

/* False if a longer run's name is in the way. */
static bool draw_run(const gp_canvas *canvas, int index, gp_band band, bool lengthwise,
                     gp_room *room)
{
    double em = canvas->theme.legend_text, depth = band.near - (BAR_ROOM + NAME_GAP) * em;
    gp_item name =
        (lengthwise ? gp_text_lengthwise : gp_text_outward)(canvas, canvas->run_names[index], em);
    gp_leaf_run run = name.leaves = canvas->runs[index];
    name.anchor = lengthwise ? GP_ANCHOR_MIDDLE : name.anchor;
    gp_point at = gp_canvas_at(canvas, gp_canvas_along(canvas, run.first + (run.count - 1) / 2.0),
                               lengthwise ? depth - em / 2 : depth);
    gp_box box = gp_scene_text_box(canvas->scene, &name, at);
    if (gp_room_use_in(room, gp_box_grown(box, -OVERLAP * em)) != GP_ROOM_FREE)
        return false;
    gp_room_take(room, gp_box_grown(box, -OVERLAP / 2 * em));
    gp_scene_text(canvas->scene, name, at);
    draw_bar(canvas, run, name.text, band);
    return true;
}

static void draw_runs(const gp_canvas *canvas, gp_band band)
{
    double em = canvas->theme.legend_text;
    if (canvas->run_count == 0)
        return;
    gp_box bounds = gp_track_box(canvas, measure_runs(canvas), band);
    gp_room room = gp_room_of(&(gp_scene){0}, bounds, em / 20, "", "");
    gp_ranked *order = GP_ARENA_NEW(canvas->arena, gp_ranked, canvas->run_count);
    for (int i = 0; i < canvas->run_count; i++)
        order[i] = (gp_ranked){i, canvas->runs[i].count};
    gp_sort_ranked(order, canvas->run_count);
    bool lengthwise = names_fit_bars(canvas);
    int left_out = 0;
    gp_scene_begin(canvas->scene, "clades", (gp_paint){.fill = GP_TEXT_INK}, em);
    GP_EACH (next, order, canvas->run_count)
        left_out += !draw_run(canvas, next->index, band, lengthwise, &room);
    gp_scene_end(canvas->scene);
    free(room.uses);
    if (left_out > 0)
        gp_canvas_warn(canvas,
                       "%d of %d clades are too small for their names and are not marked; --strips "
                       "shows every value",
                       left_out, canvas->run_count);
}

const gp_track gp_clade_track = {measure_runs, draw_runs};
