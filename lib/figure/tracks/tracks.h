/* Tracks: the parts of a figure that have something at each leaf. They lie side by side, each in
 * its band, between the map and the root of the tree. */
#ifndef GP_FIGURE_TRACKS_TRACKS_H
#define GP_FIGURE_TRACKS_TRACKS_H

#include "figure/canvas.h"

/* What a track takes: its band's depth, and room beyond the first and the last leaf. */
typedef struct {
    double depth, before, after;
} gp_extent;

typedef struct {
    gp_extent (*measure)(const gp_canvas *canvas); /* all zero if the figure lacks the track */
    void (*draw)(const gp_canvas *canvas, gp_band band);
} gp_track;

extern const gp_track gp_tag_track, gp_label_track, gp_tree_track;
const gp_track *gp_track_of(gp_track_id id);

/* labels.c: sets the subject's labels. */
bool gp_choose_labels(gp_canvas *canvas);
/* Whether a label or tag is too wide to lie flat between its neighbours. */
bool gp_labels_need_turning(const gp_canvas *canvas);

/* tree.c: sets the subject's from_root and longest_path. */
void gp_measure_paths(gp_canvas *canvas);

/* support.c: `at` holds each node's along and depth. */
double gp_support_width(const gp_canvas *canvas);
void gp_draw_support(const gp_canvas *canvas, const gp_point *at);

#endif
