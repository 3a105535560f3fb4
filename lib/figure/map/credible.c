/* The credible regions of the ancestors' locations. The more they overlap, the paler is each. */
#include "figure/map/map.h"

#include <stdlib.h>

enum { CELLS = 48 }; /* along a side of the grid on which the overlap is measured */

/* The opacity that regions add up to at a typical point, and the most and least of one. Set by eye
 * on three of BEAST's tutorials, of 47 to 466 leaves. */
static const double USUAL_SHADE = 0.6, MOST_OPACITY = 0.22, LEAST_OPACITY = 0.012;

static const double TOLERANCE = 0.2; /* pixels */

static int cell_of(double at, double length)
{
    return (int)gp_clamp(CELLS * at / length, 0, CELLS - 1);
}

/* The cover says how many regions lie on each cell of the sheet, going by their boxes. */
static void add_cover(double *cover, const gp_view *view, gp_box box)
{
    int left = cell_of(box.left, view->width), right = cell_of(box.right, view->width);
    int top = cell_of(box.top, view->height), bottom = cell_of(box.bottom, view->height);
    double part = (box.right - box.left) / view->width * (box.bottom - box.top) / view->height;
    for (int row = top; row <= bottom; row++)
        for (int column = left; column <= right; column++)
            cover[row * CELLS + column] +=
                part * CELLS * CELLS / (right - left + 1) / (bottom - top + 1);
}

static float opacity_for(const double *cover)
{
    double sum = 0, squares = 0;
    for (int i = 0; i < CELLS * CELLS; i++) {
        sum += cover[i];
        squares += cover[i] * cover[i];
    }
    return (float)gp_clamp(USUAL_SHADE * sum / fmax(squares, 1e-99), LEAST_OPACITY, MOST_OPACITY);
}

/* Returns whether it lies on the sheet. */
static bool draw_region(const gp_canvas *canvas, const gp_credible_region *region, double *cover)
{
    gp_path exact = {0}, simple = {0};
    gp_chart_ring(&canvas->view, &canvas->basemap.survey, region->ring, region->size, &exact);
    gp_simplify(&exact, TOLERANCE / canvas->layout.zoom.value, &simple);
    for (int part = 0; part < simple.part_count; part++)
        add_cover(cover, &canvas->view,
                  gp_box_of_points(gp_part_points(&simple, part), gp_part_size(&simple, part)));
    gp_item area = {GP_ITEM_AREA, .name = "hpd",
                    .paint.fill = gp_branch_color(&canvas->style.colors, region->node),
                    .leaves = gp_leaves_below(&canvas->doc->nodes[region->node])};
    gp_add_on_sheet(canvas, area, &simple);
    bool is_shown = exact.part_count > 0 || region->size < 3;
    gp_path_free(&exact);
    gp_path_free(&simple);
    return is_shown;
}

void gp_draw_credible_regions(const gp_canvas *canvas)
{
    const gp_findings *findings = canvas->findings;
    if (findings->region_count == 0)
        return;
    const gp_credible_region *regions = findings->regions;
    int nodes = canvas->doc->node_count, *first = GP_NEW(int, nodes);
    gp_ranked *order = gp_nodes_by_time(canvas);
    for (int r = findings->region_count - 1; r >= 0; r--)
        first[regions[r].node] = r;
    int group = canvas->scene->count, outside = 0, of_root = 0;
    double cover[CELLS * CELLS] = {0};
    gp_scene_begin(canvas->scene, "credible-regions", (gp_paint){0}, 0);
    for (int i = nodes - 1; i >= 0; i--)
        for (int v = order[i].index, r = first[v];
             r < findings->region_count && regions[r].node == v; r++) {
            bool is_outside = !draw_region(canvas, &regions[r], cover);
            outside += is_outside;
            of_root += is_outside && v == 0;
        }
    canvas->scene->items[group].paint.fill_opacity = opacity_for(cover);
    gp_scene_end_unless_empty(canvas->scene);
    if (outside > 0)
        gp_canvas_warn(
            canvas,
            "%d of the %d credible regions lie outside the map%s; widen it with --margin or --bbox",
            outside, findings->region_count, of_root > 0 ? ", the root's among them" : "");
    free(first);
    free(order);
}
