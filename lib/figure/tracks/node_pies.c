/* The probabilities of the ancestors' states, as pies on their nodes. */
#include "figure/tracks/tracks.h"

#include <math.h>
#include <stdlib.h>

#include "figure/style/shapes.h"
#include "model/samples.h"

static const double LEAST_RADIUS = 5.2, MOST_RADIUS = 7; /* in the theme's units */
static const double SPACING = 1.12;                      /* a pie's room, in radii */
static const double LEAST_NAMED = 0.005;                 /* in a tooltip */

double gp_node_pie_radius(const gp_canvas *canvas)
{
    double unit = canvas->theme.unit;
    return canvas->subject.style.node_pies.table
               ? fmax(LEAST_RADIUS * unit, fmin(MOST_RADIUS * unit, 0.42 * canvas->layout.pitch))
               : 0;
}

typedef struct {
    int node, leaves;
} candidate;

static int largest_first(const void *left, const void *right)
{
    const candidate *a = left, *b = right;
    return a->leaves != b->leaves ? b->leaves - a->leaves : a->node - b->node;
}

/* The nodes with probabilities, by their numbers of original leaves. The caller frees the list. */
static candidate *list_candidates(const gp_doc *doc, const gp_proportions *table, int *count)
{
    candidate *list = GP_NEW(candidate, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        list[v] =
            (candidate){v, doc->nodes[v].is_leaf ? gp_leaf_size(&doc->nodes[v]) : list[v].leaves};
        if (v > 0)
            list[doc->nodes[v].parent].leaves += list[v].leaves;
    }
    *count = 0;
    for (int v = 0; v < doc->node_count; v++)
        if (table->rows[v])
            list[(*count)++] = list[v];
    qsort(list, (size_t)*count, sizeof *list, largest_first);
    return list;
}

static const char *title_of(const gp_canvas *canvas, const gp_proportions *table, int v)
{
    gp_buffer title = {0};
    for (int i = 0; i < table->count; i++)
        if (table->rows[v][i] >= LEAST_NAMED)
            gp_buffer_format(&title, "%s%s %.0f%%", title.length ? ", " : "", table->names[i],
                             100.0 * table->rows[v][i]);
    return gp_canvas_keep(canvas, &title);
}

static void draw_pie(const gp_canvas *canvas, int v, gp_marker marker)
{
    const gp_mixtures *pies = &canvas->subject.style.node_pies;
    const gp_node *node = &canvas->doc->nodes[v];
    gp_share *shares = GP_NEW(gp_share, pies->table->count + 1);
    int count = gp_join_shares(shares, gp_row_shares(pies, v, 1, shares));
    gp_scene_begin(canvas->scene, "node-pie", (gp_paint){0}, 0);
    if (count > 1)
        gp_add_slices(canvas->scene, marker, shares, count);
    gp_item rim = {.paint = {shares[0].look.color, GP_PAPER, (float)(0.12 * marker.radius),
                             .fill_opacity = count > 1 ? GP_CLEAR : 0},
                   .title = title_of(canvas, pies->table, v),
                   .leaves = {node->first_leaf, node->leaf_count}};
    gp_add_marker(canvas->scene, rim, marker);
    gp_scene_end(canvas->scene);
    free(shares);
}

void gp_draw_node_pies(const gp_canvas *canvas, const gp_point *at)
{
    double radius = gp_node_pie_radius(canvas), reach = SPACING * radius;
    if (radius == 0)
        return;
    int count, drawn = 0;
    candidate *list = list_candidates(canvas->doc, canvas->subject.style.node_pies.table, &count);
    gp_point *centres = GP_NEW(gp_point, count);
    for (int i = 0; i < count; i++) {
        gp_point p = at[list[i].node];
        bool is_free = true;
        for (int j = drawn - 1; j >= 0 && is_free; j--)
            is_free = fabs(centres[j].x - p.x) >= 2 * reach ||
                      hypot(centres[j].x - p.x, centres[j].y - p.y) >= 2 * reach;
        if (!is_free)
            continue;
        centres[drawn++] = p;
        draw_pie(canvas, list[i].node,
                 (gp_marker){GP_CIRCLE, gp_canvas_at(canvas, p.x, p.y), radius});
    }
    free(centres);
    free(list);
}
