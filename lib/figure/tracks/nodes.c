/* What stands on the nodes: bars for the intervals of their dates, and pies for their states. */
#include "figure/tracks/tracks.h"

#include <stdlib.h>

static const double LEAST_RADIUS = 5.2, MOST_RADIUS = 7; /* in the theme's units */
static const double SPACING = 1.12, RIM = 0.12;          /* a pie's room and its rim, in radii */
static const double LEAST_NAMED = 0.005;                 /* in a tooltip */
/* In distances between leaves: a pie's radius, and the breadth of one leaf's bar. */
static const double FITTING_RADIUS = 0.42, FITTING_BAR = 0.55;
static const double SHORTEST_BAR = 0.2; /* pixels */

gp_paint gp_node_bar_paint(const gp_canvas *canvas)
{
    return (gp_paint){canvas->options->black_and_white ? GP_FAINT_INK : "#5b7fa6",
                      .fill_opacity = 0.5f};
}

void gp_draw_node_bars(const gp_canvas *canvas, const gp_point *at)
{
    const gp_interval *bars = canvas->depths.bars;
    for (int v = 0; bars && v < canvas->doc->node_count; v++) {
        const gp_node *node = &canvas->doc->nodes[v];
        double fitting = FITTING_BAR * canvas->layout.pitch * sqrt(node->leaf_count);
        double half = fmin(canvas->theme.node_bar, fitting) / 2;
        gp_band band = gp_tree_band(canvas, bars[v]);
        if (!(band.near - band.far > SHORTEST_BAR) || 2 * half < GP_LEAST_LINE)
            continue;
        gp_item bar = {
            .name = "node-bar", gp_node_bar_paint(canvas), .leaves = gp_leaves_below(node)};
        gp_scene_rect(canvas->scene, bar,
                      gp_canvas_box(canvas, at[v].x - half, at[v].x + half, band));
    }
}

double gp_node_pie_radius(const gp_canvas *canvas)
{
    double unit = canvas->theme.unit, fitting = FITTING_RADIUS * canvas->layout.pitch;
    return canvas->style.node_pies.table
               ? gp_clamp(fitting, LEAST_RADIUS * unit, MOST_RADIUS * unit)
               : 0;
}

/* By their numbers of original leaves. The caller frees the list. */
static gp_ranked *nodes_by_size(const gp_doc *doc)
{
    gp_ranked *nodes = GP_NEW(gp_ranked, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        nodes[v] =
            (gp_ranked){v, doc->nodes[v].is_leaf ? gp_leaf_size(&doc->nodes[v]) : nodes[v].weight};
        if (v > 0)
            nodes[doc->nodes[v].parent].weight += nodes[v].weight;
    }
    gp_sort_ranked(nodes, doc->node_count);
    return nodes;
}

static const char *title_of(const gp_canvas *canvas, const gp_proportions *table, int v)
{
    gp_buffer title = {0};
    for (int i = 0; i < table->count; i++)
        if (table->rows[v][i] >= LEAST_NAMED)
            gp_buffer_format(&title, "%s%s %.0f%%", title.length ? ", " : "", table->names[i],
                             100.0 * table->rows[v][i]);
    return gp_buffer_move(&title, canvas->arena);
}

static void draw_pie(const gp_canvas *canvas, int v, gp_marker marker)
{
    gp_shares shares = gp_row_shares(&canvas->style.node_pies, v);
    gp_item pie = {.paint = gp_stroke(GP_PAPER, RIM * marker.radius),
                   .title = title_of(canvas, canvas->style.node_pies.table, v),
                   .leaves = gp_leaves_below(&canvas->doc->nodes[v])};
    gp_scene_begin(canvas->scene, "node-pie", (gp_paint){0}, 0);
    gp_add_pie(canvas->scene, pie, marker, shares);
    gp_scene_end(canvas->scene);
    free(shares.items);
}

/* Larger clades come first, and a pie that would overlap an earlier one is left out. */
void gp_draw_node_pies(const gp_canvas *canvas, const gp_point *at)
{
    double radius = gp_node_pie_radius(canvas), apart = 2 * SPACING * radius;
    if (radius == 0)
        return;
    gp_ranked *nodes = nodes_by_size(canvas->doc);
    gp_point *centres = GP_NEW(gp_point, canvas->doc->node_count);
    int drawn = 0;
    GP_EACH (node, nodes, canvas->doc->node_count) {
        gp_point p = at[node->index];
        bool is_shown = canvas->style.node_pies.table->rows[node->index];
        for (int j = drawn - 1; j >= 0 && is_shown; j--)
            is_shown = fabs(centres[j].x - p.x) >= apart || gp_distance(centres[j], p) >= apart;
        if (!is_shown)
            continue;
        centres[drawn++] = p;
        draw_pie(canvas, node->index,
                 (gp_marker){GP_CIRCLE, gp_canvas_at(canvas, p.x, p.y), radius});
    }
    free(centres);
    free(nodes);
}
