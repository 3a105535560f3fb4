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

extern const gp_track gp_fan_track, gp_tag_track, gp_label_track, gp_strip_track, gp_clade_track,
    gp_tree_track;

/* Gives each track its band, and returns what they take together. */
gp_extent gp_stack_tracks(gp_canvas *canvas);
void gp_draw_tracks(const gp_canvas *canvas);
/* The box of a band, from before the first leaf to after the last. */
gp_box gp_track_box(const gp_canvas *canvas, gp_extent extent, gp_band band);

#define GP_LABEL_GAP 0.4 /* ems, at either end of a label */

/* labels.c: sets the names and the labels. */
bool gp_choose_labels(gp_canvas *canvas);
/* Neither shortened nor dropped. */
const char *gp_whole_label(const gp_canvas *canvas, int leaf);
bool gp_has_labels(const gp_canvas *canvas);
void gp_drop_labels(gp_canvas *canvas);
/* Leaves out what all labels share, and the caption then says. A single word, such as a genus,
 * stays unless the labels lack room. */
void gp_settle_shared_parts(gp_canvas *canvas, bool lacks_room);
/* To this width on the page; returns how many were too long. */
int gp_shorten_labels(gp_canvas *canvas, double width);
/* Whether a label or tag is too wide to lie flat between its neighbours. */
bool gp_labels_need_turning(const gp_canvas *canvas);
/* The depth at which a leaf's label, with the gap after it, ends. */
double gp_label_end(const gp_canvas *canvas, int leaf);

/* runs.c: sets the runs and their names. */
bool gp_find_runs(gp_canvas *canvas);

/* The parts of the tree's track. `at` holds each node's along and depth. */

/* Where one of the tree's depths lies on the page, and a stretch of them. */
double gp_tree_depth(const gp_canvas *canvas, double depth);
gp_band gp_tree_band(const gp_canvas *canvas, gp_interval depths);

/* The room at either end of the time axis, for the text of a tick. */
double gp_tick_room(const gp_canvas *canvas);

/* How far the base of the widest wedge reaches to either side of its leaf; 0 without wedges. */
double gp_wedge_reach(const gp_canvas *canvas);

/* axis.c: the time axis with any epochs, or else the scale bar, which stand before the first leaf.
 */
double gp_axis_breadth(const gp_canvas *canvas);
void gp_draw_time_grid(const gp_canvas *canvas);
void gp_draw_axis(const gp_canvas *canvas);

/* nodes.c: the intervals of dates, and pies, whose radius is 0 if there are none. */
gp_paint gp_node_bar_paint(const gp_canvas *canvas);
void gp_draw_node_bars(const gp_canvas *canvas, const gp_point *at);
double gp_node_pie_radius(const gp_canvas *canvas);
void gp_draw_node_pies(const gp_canvas *canvas, const gp_point *at);

/* notes.c: support, and the marks and lengths of broken branches. */
bool gp_choose_support(gp_canvas *canvas);
double gp_support_width(const gp_canvas *canvas);
/* The sign of a break across a line that runs from the root, and reaches so far to either side. */
void gp_draw_break(const gp_canvas *canvas, gp_point middle, double reach);
void gp_draw_notes(const gp_canvas *canvas, const gp_point *at);

#endif
