/* Where a page leaves the map shorter than the row of labels, lines that cross nothing join each
 * leaf to the start of its leaders. Ribbons narrow in this track, if the frame has too small a gap.
 */
#include "figure/tracks/tracks.h"

#include <math.h>

static const double STEEPNESS = 0.3; /* of the outermost line */
/* The room before the map in which ribbons narrow, as a part of the row of leaves. */
static const double NARROWING = 0.06;

static gp_extent measure_fan(const gp_canvas *canvas)
{
    if (canvas->subject.ribbons.count > 0) {
        double gap = canvas->subject.view.gap * canvas->layout.zoom.value;
        return (gp_extent){
            .depth = fmax(0, NARROWING * canvas->layout.pitch * canvas->doc->leaf_count - gap)};
    }
    if (!canvas->layout.is_fanned || canvas->subject.leaders.count == 0)
        return (gp_extent){0};
    double overhang = fabs(gp_canvas_port(canvas, 0) - gp_canvas_along(canvas, 0));
    return (gp_extent){.depth = 8 * canvas->theme.unit + STEEPNESS * overhang};
}

static void draw_fan(const gp_canvas *canvas, gp_band band)
{
    const gp_doc *doc = canvas->doc;
    if (band.far == band.near || canvas->subject.leaders.count == 0)
        return;
    gp_paint paint = {GP_NONE, .width = (float)canvas->theme.leader_line,
                      .stroke_opacity = (float)canvas->theme.leader_opacity};
    gp_scene_begin(canvas->scene, "fan", paint, 0);
    for (int i = 0; i < doc->leaf_count; i++) {
        if (doc->nodes[doc->leaves[i]].leader_site_count == 0)
            continue;
        gp_scene_add(
            canvas->scene,
            (gp_item){GP_ITEM_LINES,
                      .paint.stroke = canvas->subject.style.colors.nodes[doc->leaves[i]].color,
                      .leaves = {i, 1}});
        gp_canvas_segment(canvas, (gp_point){gp_canvas_along(canvas, i), band.far},
                          (gp_point){gp_canvas_port(canvas, i), band.near});
    }
    gp_scene_end(canvas->scene);
}

const gp_track gp_fan_track = {measure_fan, draw_fan};
