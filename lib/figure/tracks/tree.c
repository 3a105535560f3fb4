/* The tree's branches, and the wedges of collapsed clades. */
#include "figure/tracks/tracks.h"

#include <stdlib.h>

/* In pixels: a clade thinner than the first is one line, and leaves closer than the second get no
 * dotted lines, which would be a haze. */
static const double THINNEST_CLADE = 0.3, CLOSEST_EXTENSIONS = 2.4;
/* A wedge's base, as a part of the widest; and that, of the distance between leaves. */
static const double LEAST_BASE = 0.27, MOST_BASE = 0.94;
/* In the theme's units: a wedge's depth and base; and the root's stem, and the room for that. */
static const double LEAST_WEDGE = 5, WIDEST_WEDGE = 50, STEM = 6, STEM_ROOM = 8;
/* In ems: the room for half a tick's text, and for a note beside the outermost branch. */
static const double TICK_ROOM = 1.3, NOTE_ROOM = 1.3;
static const double SHORTEST_EXTENSION = 2, EXTENSION_GAP = 1.5; /* pixels */

static const float GROUP_OPACITY = 0.5f;

double gp_tick_room(const gp_canvas *canvas)
{
    bool is_level = canvas->depths.axis_title && gp_canvas_is_upright(canvas);
    return is_level ? TICK_ROOM * canvas->theme.guide_text : 0;
}

/* For the text of a tick, or for a wedge of no depth. */
static double tip_room(const gp_canvas *canvas)
{
    return fmax(gp_tick_room(canvas), canvas->has_wedges ? LEAST_WEDGE * canvas->theme.unit : 0);
}

double gp_tree_depth(const gp_canvas *canvas, double depth)
{
    double tips = canvas->layout.bands[GP_TRACK_TREE].near - tip_room(canvas);
    return tips - (1 - gp_depth_part(&canvas->depths, depth)) * canvas->layout.tree_size;
}

gp_band gp_tree_band(const gp_canvas *canvas, gp_interval depths)
{
    return (gp_band){gp_tree_depth(canvas, depths.to), gp_tree_depth(canvas, depths.from)};
}

/* Each node's point, with x along and y in depth. */
static gp_point *place_nodes(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    gp_point *at = GP_NEW(gp_point, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        at[v] = (gp_point){gp_canvas_along(canvas, doc->nodes[v].first_leaf),
                           gp_tree_depth(canvas, canvas->depths.at[v])};
        GP_EACH_CHILD (doc, v, child)
            at[v].x = (at[v + 1].x + at[child].x) / 2;
    }
    return at;
}

static double tip_of(const gp_canvas *canvas, const gp_point *at, int v)
{
    const gp_depths *depths = &canvas->depths;
    if (canvas->doc->nodes[v].members == 0)
        return at[v].y;
    return fmax(gp_tree_depth(canvas, depths->at[v] + depths->reach[v]),
                at[v].y + LEAST_WEDGE * canvas->theme.unit);
}

/* Close leaves need thin lines, but a branch above many of them must show in the whole figure. */
static float branch_width(const gp_canvas *canvas, int leaves)
{
    double fitting = canvas->layout.pitch / 3 * sqrt(leaves);
    return (float)gp_clamp(fitting, canvas->theme.least_branch_line, canvas->theme.branch_line);
}

static bool is_thin(const gp_canvas *canvas, int v)
{
    return canvas->doc->nodes[v].leaf_count * canvas->layout.pitch < THINNEST_CLADE;
}

static void draw_branch(const gp_canvas *canvas, const gp_point *at, int v)
{
    const gp_doc *doc = canvas->doc;
    const gp_node *node = &doc->nodes[v];
    const char *color =
        canvas->options->black_and_white ? GP_BLACK : gp_branch_color(&canvas->style.colors, v);
    double width = branch_width(canvas, node->leaf_count);
    gp_paint paint = gp_stroke(color, width > branch_width(canvas, 1) ? width : 0);
    gp_scene_lines(canvas->scene, "branch", paint)->leaves = gp_leaves_below(node);
    gp_point start = {at[v].x, v > 0 ? at[node->parent].y : at[v].y - STEM * canvas->theme.unit},
             end = at[v];
    for (int below = v + 1; is_thin(canvas, v) && below < node->end; below++)
        end.y = fmax(end.y, at[below].y);
    gp_canvas_segment(canvas, start.x, start.y, end.x, end.y);
    int last = v;
    GP_EACH_CHILD (doc, v, child)
        last = child;
    if (node->child_count > 1 && !is_thin(canvas, v))
        gp_canvas_segment(canvas, at[v + 1].x, at[v].y, at[last].x, at[v].y);
}

double gp_wedge_reach(const gp_canvas *canvas)
{
    return canvas->has_wedges
               ? MOST_BASE * fmin(canvas->layout.pitch, WIDEST_WEDGE * canvas->theme.unit) / 2
               : 0;
}

/* Fills a wedge with a slice for each share of its samples, unless it has one colour. The corners
 * are those of its neck and then of its base. */
static bool draw_slices(const gp_canvas *canvas, int leaf, const gp_point corners[4], float opacity)
{
    const gp_looks *looks = &canvas->style.colors;
    gp_shares shares = gp_leaf_shares(canvas->doc, looks, (gp_leaf_run){leaf, 1});
    bool is_sliced = shares.count > 1 && !looks->is_ramp;
    double before = 0;
    for (int i = 0; is_sliced && i < shares.count; before += shares.items[i++].count) {
        double from = before / shares.total, to = (before + shares.items[i].count) / shares.total;
        gp_point slice[] = {
            gp_between(corners[1], corners[0], to), gp_between(corners[1], corners[0], from),
            gp_between(corners[2], corners[3], from), gp_between(corners[2], corners[3], to)};
        gp_item item = {GP_ITEM_POLYGON, .name = "wedge-share",
                        .paint = {shares.items[i].look.color, GP_NONE, .fill_opacity = opacity},
                        .leaves = {leaf, 1}};
        gp_scene_shape(canvas->scene, item, slice, GP_LENGTH(slice));
    }
    free(shares.items);
    return is_sliced;
}

/* A wedge reaches to its clade's farthest leaf, and its base grows with the root of its members. */
static void draw_wedges(const gp_canvas *canvas, const gp_point *at)
{
    const gp_doc *doc = canvas->doc;
    int most = 1;
    for (int i = 0; i < doc->leaf_count; i++)
        most = GP_MAX(most, gp_leaf_at(doc, i)->members);
    for (int i = 0; i < doc->leaf_count; i++) {
        int v = doc->leaves[i], members = doc->nodes[v].members;
        if (members == 0)
            continue;
        double half =
            gp_wedge_reach(canvas) * (LEAST_BASE + (1 - LEAST_BASE) * sqrt((double)members / most));
        double tip = tip_of(canvas, at, v);
        double neck = fmin(half, (branch_width(canvas, 1) - canvas->theme.pointer_line) / 2);
        gp_point corners[] = {gp_canvas_at(canvas, at[v].x + neck, at[v].y),
                              gp_canvas_at(canvas, at[v].x - neck, at[v].y),
                              gp_canvas_at(canvas, at[v].x - half, tip),
                              gp_canvas_at(canvas, at[v].x + half, tip)};
        const char *color = canvas->style.colors.nodes[v].color;
        float opacity = gp_is_group(&doc->nodes[v]) ? GROUP_OPACITY : 0;
        opacity = draw_slices(canvas, i, corners, opacity) ? GP_CLEAR : opacity;
        gp_item wedge = {GP_ITEM_POLYGON, .name = "wedge",
                         .paint = {color, canvas->options->black_and_white ? GP_BLACK : color,
                                   (float)canvas->theme.pointer_line, .fill_opacity = opacity,
                                   .round_joins = true},
                         .title = canvas->whole_names[i], .leaves = {i, 1}};
        gp_scene_shape(canvas->scene, wedge, corners, GP_LENGTH(corners));
    }
}

static void add_extension(const gp_canvas *canvas, double along, double from, double to)
{
    if (to - from > SHORTEST_EXTENSION)
        gp_canvas_segment(canvas, along, from + EXTENSION_GAP, along, to);
}

/* Dotted lines from the tips to their labels, which leave out the bands in between. */
static void draw_extensions(const gp_canvas *canvas, const gp_point *at)
{
    const gp_doc *doc = canvas->doc;
    double tips = canvas->layout.bands[GP_TRACK_TREE].near,
           labels = canvas->layout.bands[GP_TRACK_LABELS].far;
    bool is_only_track = tips == canvas->layout.bands[GP_TRACK_FAN].far;
    if (is_only_track && canvas->options->labeling == GP_LABELING_ROUTES)
        return;
    double dot = fmin(1, canvas->theme.unit);
    gp_paint dotted = gp_dashed(gp_stroke(GP_NO_COLOR, canvas->theme.extension_line), dot, 2 * dot);
    gp_scene_lines(canvas->scene, "extension", dotted)->paint.cap = GP_CAP_BUTT;
    for (int i = 0; i < doc->leaf_count && canvas->layout.pitch >= CLOSEST_EXTENSIONS; i++) {
        int v = doc->leaves[i];
        if (tips < labels)
            add_extension(canvas, at[v].x, tip_of(canvas, at, v), tips);
        add_extension(canvas, at[v].x, tips < labels ? labels : tip_of(canvas, at, v),
                      gp_label_end(canvas, i));
    }
}

static gp_extent measure_tree(const gp_canvas *canvas)
{
    double support = gp_support_width(canvas);
    bool upright = gp_canvas_is_upright(canvas);
    double above_root = fmax(fmax(STEM_ROOM * canvas->theme.unit, gp_tick_room(canvas)),
                             upright ? support : fmin(support, canvas->theme.label_text));
    double beside = upright ? fmin(support, NOTE_ROOM * canvas->theme.support_text) : support;
    beside = fmax(beside, fmax(gp_wedge_reach(canvas), gp_node_pie_radius(canvas)));
    return (gp_extent){tip_room(canvas) + canvas->layout.tree_size + above_root,
                       fmax(beside, gp_axis_breadth(canvas)), beside};
}

static void draw_tree(const gp_canvas *canvas, gp_band band)
{
    (void)band;
    gp_point *at = place_nodes(canvas);
    gp_scene_begin(canvas->scene, "tree",
                   (gp_paint){GP_NONE, .width = branch_width(canvas, 1), .cap = GP_CAP_SQUARE}, 0);
    gp_draw_time_grid(canvas);
    draw_extensions(canvas, at);
    gp_draw_node_bars(canvas, at);
    /* Children come first, so that each bar covers the ends of their stems. */
    for (int v = canvas->doc->node_count - 1; v >= 0; v--)
        if (v == 0 || !is_thin(canvas, canvas->doc->nodes[v].parent))
            draw_branch(canvas, at, v);
    draw_wedges(canvas, at);
    gp_draw_node_pies(canvas, at);
    gp_draw_axis(canvas);
    gp_draw_notes(canvas, at);
    gp_scene_end(canvas->scene);
    free(at);
}

const gp_track gp_tree_track = {measure_tree, draw_tree};
