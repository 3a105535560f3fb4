/* Strips of colour along the tips. A leaf with samples of several values shows their shares. */
#include "figure/tracks/tracks.h"

#include <stdlib.h>

static const double GAP = 0.2; /* around a strip, as a part of its breadth */
static const double SHORT_HEADING = 9, HEADING_GAP = 0.4; /* ems */
static const double HEADING_PART = 0.22; /* of the page, that a longer heading may take */
static const double FINEST_CELL = 0.5;   /* pixels; finer ones are joined */

static const double PARTED_BARS = 5; /* pixels; between broader bars is a white line */
static const double BAR = 4;         /* the breadth of the proportions' bars, in strips */
static const double HIGHLIGHT = 0.5; /* and of the black one of --highlight */

static double breadth_of(const gp_canvas *canvas, int strip)
{
    const gp_looks *looks = &canvas->style.strips[strip];
    bool is_highlight = looks->nodes == canvas->style.highlight.nodes;
    return canvas->theme.strip * (looks->mixtures.table ? BAR : is_highlight ? HIGHLIGHT : 1);
}

static const char *heading_of(const gp_canvas *canvas, int strip)
{
    gp_page page = canvas->options->page;
    double along = (gp_canvas_is_upright(canvas) ? page.height : page.width) * GP_PIXELS_PER_MM;
    double ems = gp_canvas_ems(canvas, HEADING_PART * along, canvas->theme.guide_text);
    return gp_fitted(canvas, canvas->style.strips[strip].heading,
                     along > 0 ? fmax(SHORT_HEADING, ems) : INFINITY);
}

/* From the first leaf to where the headings end. */
static double heading_gap(const gp_canvas *canvas)
{
    return canvas->layout.pitch / 2 + HEADING_GAP * canvas->theme.guide_text;
}

static gp_extent measure_strips(const gp_canvas *canvas)
{
    int count = canvas->style.strip_count;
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

static void add_cell(const gp_canvas *canvas, const char *color, gp_leaf_run leaves, gp_band band)
{
    if (leaves.count == 0 || gp_text_is(color, GP_NONE))
        return;
    gp_box box = gp_canvas_box(canvas, gp_canvas_along(canvas, leaves.first - 0.5),
                               gp_canvas_along(canvas, leaves.first + leaves.count - 0.5), band);
    gp_scene_rect(canvas->scene, (gp_item){.name = "cell", .paint.fill = color, .leaves = leaves},
                  box);
}

/* Those of proportions are a group. */
static void add_shares(const gp_canvas *canvas, const gp_looks *looks, gp_shares shares,
                       gp_leaf_run leaves, gp_band band)
{
    double step = (band.near - band.far) / shares.total, from = band.far;
    bool is_parted = canvas->layout.pitch >= PARTED_BARS;
    if (looks->mixtures.table)
        gp_scene_begin(canvas->scene, "share-bar",
                       is_parted ? gp_stroke(GP_PAPER, canvas->theme.grid_line) : (gp_paint){0}, 0);
    for (int i = 0; i < shares.count; from += step * shares.items[i++].count)
        add_cell(canvas, shares.items[i].look.color, leaves,
                 (gp_band){from + step * shares.items[i].count, from});
    if (looks->mixtures.table)
        gp_scene_end(canvas->scene);
}

/* A cell for each leaf, or for so many as can be seen. Neighbours of one colour share a rectangle,
 * so that no seam shows. */
static void draw_strip(const gp_canvas *canvas, const gp_looks *looks, gp_band band)
{
    const gp_doc *doc = canvas->doc;
    int step = (int)fmin(doc->leaf_count, ceil(FINEST_CELL / canvas->layout.pitch)), start = 0;
    const char *pending = GP_NONE;
    for (int first = 0; first < doc->leaf_count; first += step) {
        gp_leaf_run leaves = {first, GP_MIN(step, doc->leaf_count - first)};
        gp_shares shares = gp_leaf_shares(doc, looks, leaves);
        bool takes_median = looks->is_ramp && step > 1;
        bool shows_shares = looks->mixtures.table || (shares.count > 1 && !takes_median);
        const char *color = shows_shares ? GP_NONE : gp_common_look(looks, shares).color;
        if (shows_shares)
            add_shares(canvas, looks, shares, leaves, band);
        free(shares.items);
        if (gp_text_is(color, pending))
            continue;
        add_cell(canvas, pending, (gp_leaf_run){start, first - start}, band);
        pending = color;
        start = first;
    }
    add_cell(canvas, pending, (gp_leaf_run){start, doc->leaf_count - start}, band);
}

static void draw_strips(const gp_canvas *canvas, gp_band band)
{
    const gp_style *style = &canvas->style;
    double far = band.far, em = canvas->theme.guide_text;
    gp_scene_begin(canvas->scene, "strips", (gp_paint){.fill = GP_TEXT_INK}, em);
    for (int s = 0; s < style->strip_count; far += breadth_of(canvas, s++)) {
        double breadth = breadth_of(canvas, s);
        far += GAP * canvas->theme.strip;
        draw_strip(canvas, &style->strips[s], (gp_band){far + breadth, far});
        if (*style->strips[s].heading)
            gp_scene_text(canvas->scene, gp_text_lengthwise(canvas, heading_of(canvas, s), em),
                          gp_canvas_at(canvas, gp_canvas_along(canvas, 0) - heading_gap(canvas),
                                       far + breadth / 2));
    }
    gp_scene_end_unless_empty(canvas->scene);
}

const gp_track gp_strip_track = {measure_strips, draw_strips};
