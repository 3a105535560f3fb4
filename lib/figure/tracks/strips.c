/* Strips of colour along the tips. A leaf with samples of several values shows their shares. */
#include "figure/tracks/tracks.h"

#include <math.h>
#include <stdlib.h>

#include "figure/scene/fitting.h"

static const double GAP = 0.2;           /* around a strip, as a part of its breadth */
static const double LONGEST_HEADING = 9; /* ems */
static const double FINEST_CELL = 0.5;   /* pixels; finer ones are joined */

static const double PARTED_BARS = 5; /* pixels; between broader bars is a white line */
static const double BAR = 4;         /* the breadth of the proportions' bars, in strips */

static double breadth_of(const gp_canvas *canvas, int strip)
{
    return canvas->theme.strip * (canvas->subject.style.strips[strip].mixtures.table ? BAR : 1);
}

static const char *heading_of(const gp_canvas *canvas, int strip)
{
    return gp_shortened(canvas->subject.style.strips[strip].heading, LONGEST_HEADING,
                        &canvas->scene->arena);
}

/* From the first leaf to where the headings end. */
static double heading_gap(const gp_canvas *canvas)
{
    return canvas->layout.pitch / 2 + 0.4 * canvas->theme.guide_text;
}

static gp_extent measure_strips(const gp_canvas *canvas)
{
    int count = canvas->subject.style.strip_count;
    double half = canvas->layout.pitch / 2;
    if (count == 0)
        return (gp_extent){0};
    gp_extent extent = {canvas->theme.strip * GAP * (count + 1), half, half};
    for (int s = 0; s < count; s++) {
        double width = gp_canvas_width(canvas, heading_of(canvas, s), canvas->theme.guide_text);
        extent.depth += breadth_of(canvas, s);
        extent.before = fmax(extent.before, width > 0 ? heading_gap(canvas) + width : 0);
    }
    return extent;
}

static void add_cell(const gp_canvas *canvas, const char *color, int first, int count, gp_band band)
{
    if (count == 0 || gp_text_is(color, GP_NONE))
        return;
    gp_box box = gp_canvas_box(canvas, gp_canvas_along(canvas, first - 0.5),
                               gp_canvas_along(canvas, first + count - 0.5), band);
    gp_scene_rect(canvas->scene,
                  (gp_item){.name = "cell", .paint.fill = color, .leaves = {first, count}}, box);
}

static void add_shares(const gp_canvas *canvas, const gp_share *shares, int count, int first,
                       int leaves, gp_band band)
{
    double step = (band.near - band.far) / gp_sum_of_shares(shares, count), from = band.far;
    for (int i = 0; i < count; from += step * shares[i++].count)
        add_cell(canvas, shares[i].look.color, first, leaves,
                 (gp_band){from + step * shares[i].count, from});
}

/* Neighbours of one colour share a rectangle, so that no seam shows. */
static void draw_cells(const gp_canvas *canvas, const gp_looks *looks, gp_band band)
{
    const gp_doc *doc = canvas->doc;
    int step = (int)fmin(doc->leaf_count, ceil(FINEST_CELL / canvas->layout.pitch)), start = 0;
    const char *pending = GP_NONE;
    for (int first = 0; first < doc->leaf_count; first += step) {
        int count, leaves = GP_MIN(step, doc->leaf_count - first);
        gp_share *shares = gp_leaf_shares(doc, looks, first, leaves, &count);
        bool shows_shares = count > 1 && (step == 1 || !looks->is_ramp);
        const char *color = shows_shares ? GP_NONE : gp_common_look(looks, shares, count).color;
        if (shows_shares)
            add_shares(canvas, shares, count, first, leaves, band);
        free(shares);
        if (gp_text_is(color, pending))
            continue;
        add_cell(canvas, pending, start, first - start, band);
        pending = color;
        start = first;
    }
    add_cell(canvas, pending, start, doc->leaf_count - start, band);
}

/* A bar for each leaf, or for so many as can be seen. */
static void draw_bars(const gp_canvas *canvas, const gp_looks *looks, gp_band band)
{
    const gp_doc *doc = canvas->doc;
    int step = (int)fmin(doc->leaf_count, ceil(FINEST_CELL / canvas->layout.pitch));
    for (int first = 0; first < doc->leaf_count; first += step) {
        int count, leaves = GP_MIN(step, doc->leaf_count - first);
        gp_share *shares = gp_leaf_shares(doc, looks, first, leaves, &count);
        bool is_parted = canvas->layout.pitch >= PARTED_BARS;
        gp_scene_begin(canvas->scene, "share-bar",
                       (gp_paint){.stroke = is_parted ? GP_PAPER : NULL,
                                  .width = is_parted ? (float)canvas->theme.grid_line : 0},
                       0);
        add_shares(canvas, shares, count, first, leaves, band);
        gp_scene_end(canvas->scene);
        free(shares);
    }
}

static void draw_strips(const gp_canvas *canvas, gp_band band)
{
    const gp_style *style = &canvas->subject.style;
    double far = band.far, em = canvas->theme.guide_text;
    gp_scene_begin(canvas->scene, "strips", (gp_paint){.fill = GP_TEXT_INK}, em);
    for (int s = 0; s < style->strip_count; far += breadth_of(canvas, s++)) {
        double breadth = breadth_of(canvas, s);
        far += GAP * canvas->theme.strip;
        (style->strips[s].mixtures.table ? draw_bars : draw_cells)(canvas, &style->strips[s],
                                                                   (gp_band){far + breadth, far});
        if (*style->strips[s].heading)
            gp_scene_text(canvas->scene, gp_text_lengthwise(canvas, heading_of(canvas, s), em),
                          gp_canvas_at(canvas, gp_canvas_along(canvas, 0) - heading_gap(canvas),
                                       far + breadth / 2));
    }
    gp_scene_end_unless_empty(canvas->scene);
}

const gp_track gp_strip_track = {measure_strips, draw_strips};
