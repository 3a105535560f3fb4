/* The size of a body that has no page, and grows with the tree. */
#include "figure/layout/layout.h"

#include "figure/tracks/tracks.h"

enum {
    LEAST_LENGTH = 600,
    LONGEST_BARE_TREE = 1500,
    MOST_LABELS_BY_COLOR = 150,
    LEAST_TIMED_TREE = 160,
    ZOOM_DIGITS = 30
};

static const double BARE_PITCH = 2.5; /* of leaves with no labels */
/* The tree takes this part of the map's length, but no more than its leaves call for. */
static const double TREE_PART = 0.24, BASE_TREE = 60, TREE_PER_LEAF = 7;

static double wanted_text(const gp_canvas *canvas)
{
    int leaves = canvas->doc->leaf_count;
    return canvas->options->font_size > 0 ? canvas->options->font_size
           : leaves <= 20                 ? 12
           : leaves <= 50                 ? 11
           : leaves <= 150                ? 10
                                          : 8;
}

static double wanted_pitch(gp_canvas *canvas)
{
    const gp_figure_options *options = canvas->options;
    int leaves = canvas->doc->leaf_count;
    bool by_color = gp_suits_large_trees(options);
    bool asks_for_labels = options->label_by || options->font_size != 0;
    if (by_color && leaves > MOST_LABELS_BY_COLOR && !asks_for_labels)
        gp_drop_labels(canvas);
    if (gp_has_labels(canvas) || canvas->tags)
        return GP_LINE_SPACING * wanted_text(canvas);
    return by_color ? fmin(BARE_PITCH, (double)LONGEST_BARE_TREE / leaves) : BARE_PITCH;
}

void gp_grow_body(gp_canvas *canvas)
{
    int leaves = canvas->doc->leaf_count;
    double along = gp_fixed_to_real(canvas->doc->map.width);
    double step = canvas->line.real_step / (double)GP_FIXED_ONE;
    double text = wanted_text(canvas), pitch = wanted_pitch(canvas);
    /* Leaves squeezed into a short stretch get smaller type, not an ever larger page. */
    double zoom = fmax(LEAST_LENGTH / along, fmin(pitch / step, 3 * pitch * (leaves + 1) / along));
    canvas->layout.zoom = gp_exact_zoom(&canvas->line, zoom, ZOOM_DIGITS, ceil);
    zoom = canvas->layout.zoom.value;
    if (leaves > 1)
        text = fmin(text, fmax(floor(100 * step * zoom / GP_LINE_SPACING) / 100, 0.01));
    canvas->theme = gp_theme_growing(canvas, along * zoom, text);
    canvas->layout.tree_size = fmin(TREE_PART * along * zoom, BASE_TREE + TREE_PER_LEAF * leaves);
    if (canvas->depths.axis_title)
        canvas->layout.tree_size = fmax(canvas->layout.tree_size, LEAST_TIMED_TREE);
    gp_space_leaves(canvas, 0);
    if (canvas->options->tree_size > 0)
        canvas->layout.tree_size =
            gp_asked_tree_size(canvas, gp_stack_tracks(canvas).depth - canvas->layout.tree_size +
                                           gp_fixed_to_real(canvas->doc->map.height) * zoom);
}
