/* Where a page leaves the map shorter than the row of labels, lines that cross nothing join each
 * leaf to the start of its leaders. Ribbons narrow in this track, if the frame has too small a gap.
 */
#include "figure/tracks/tracks.h"

#include "figure/map/map.h"

static const double STEEPNESS = 0.3; /* of the outermost line */
static const double LEAST_DEPTH = 8; /* in the theme's units */
/* The room before the map in which ribbons narrow, as a part of the row of leaves. */
static const double NARROWING = 0.06;

static gp_extent measure_fan(const gp_canvas *canvas)
{
    if (canvas->ribbons.count > 0) {
        double gap = canvas->view.gap * canvas->layout.zoom.value;
        return (gp_extent){
            .depth = fmax(0, NARROWING * canvas->layout.pitch * canvas->doc->leaf_count - gap)};
    }
    if (!canvas->layout.is_fanned || canvas->leaders.count == 0)
        return (gp_extent){0};
    double overhang = fabs(gp_canvas_port(canvas, 0) - gp_canvas_along(canvas, 0));
    return (gp_extent){.depth = LEAST_DEPTH * canvas->theme.unit + STEEPNESS * overhang};
}

static void draw_fan(const gp_canvas *canvas, gp_band band)
{
    const gp_doc *doc = canvas->doc;
    if (band.far == band.near || canvas->leaders.count == 0)
        return;
    gp_scene_begin(canvas->scene, "fan", gp_leader_paint(canvas), 0);
    for (int i = 0; i < doc->leaf_count; i++) {
        if (gp_leaf_at(doc, i)->leader_site_count == 0)
            continue;
        gp_paint own = {.stroke = canvas->style.colors.nodes[doc->leaves[i]].color};
        gp_scene_lines(canvas->scene, NULL, own)->leaves = (gp_leaf_run){i, 1};
        gp_canvas_segment(canvas, gp_canvas_along(canvas, i), band.far, gp_canvas_port(canvas, i),
                          band.near);
    }
    gp_scene_end(canvas->scene);
}

const gp_track gp_fan_track = {measure_fan, draw_fan};
