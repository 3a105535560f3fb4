#include "figure/tracks/tracks.h"

static const gp_track *const tracks[GP_TRACKS] = {
    [GP_TRACK_FAN] = &gp_fan_track,      [GP_TRACK_TAGS] = &gp_tag_track,
    [GP_TRACK_LABELS] = &gp_label_track, [GP_TRACK_STRIPS] = &gp_strip_track,
    [GP_TRACK_CLADES] = &gp_clade_track, [GP_TRACK_TREE] = &gp_tree_track,
};

gp_extent gp_stack_tracks(gp_canvas *canvas)
{
    gp_extent all = {0};
    for (int id = 0; id < GP_TRACKS; id++) {
        gp_extent own = tracks[id]->measure(canvas);
        canvas->layout.bands[id] = (gp_band){-all.depth, -all.depth - own.depth};
        all = (gp_extent){all.depth + own.depth, fmax(all.before, own.before),
                          fmax(all.after, own.after)};
    }
    return all;
}

void gp_draw_tracks(const gp_canvas *canvas)
{
    for (int id = GP_TRACKS - 1; id >= 0; id--)
        tracks[id]->draw(canvas, canvas->layout.bands[id]);
}

gp_box gp_track_box(const gp_canvas *canvas, gp_extent extent, gp_band band)
{
    return gp_canvas_box(canvas, gp_canvas_along(canvas, 0) - extent.before,
                         gp_canvas_along(canvas, canvas->doc->leaf_count - 1) + extent.after, band);
}
