/* The size of a body on a printed page. The tree and the labels get their least share of the depth,
 * the map grows until it meets an edge, and what is left goes to the tree. */
#include "figure/layout/layout.h"

#include <math.h>

#include "figure/tracks/tracks.h"

enum { HALVINGS = 14 };

static const double TIGHTEST_SPACING = 1.06; /* of the labels, in ems */
static const double LEAST_MAP_MM = 15;
/* As parts of the body's depth. */
static const double LEAST_TREE = 0.17, LEAST_DETAILED_TREE = 0.27, MOST_TREE = 0.36;
static const double USUAL_LABELS = 0.22, MOST_LABELS = 0.36;
/* In the theme's units: a small tree needs no whole page. */
static const double BASE_LENGTH = 480, LENGTH_PER_LEAF = 28, BASE_TREE = 80, TREE_PER_LEAF = 7;
static const double LONGEST_IN_SUMMARY = 19; /* ems */

/* The room for the body, or what it takes. */
typedef struct {
    double along, depth;
} span;

typedef struct {
    gp_canvas *canvas;
    span room;
    double least_pitch;
    gp_page_fit *fit;
} fitter;

static span span_of(const gp_canvas *canvas, double width, double height)
{
    return gp_canvas_is_upright(canvas) ? (span){height, width} : (span){width, height};
}

static span frame_of(const gp_canvas *canvas)
{
    return (span){gp_fixed_to_real(canvas->doc->map.width),
                  gp_fixed_to_real(canvas->doc->map.height)};
}

static span try_zoom(const fitter *f, double zoom)
{
    gp_canvas *canvas = f->canvas;
    canvas->layout.zoom = gp_exact_zoom(&canvas->subject.line, zoom, GP_ZOOM_DIGITS, floor);
    gp_space_leaves(canvas, f->least_pitch);
    gp_box body = gp_find_body(canvas);
    return span_of(canvas, body.right - body.left, body.bottom - body.top);
}

/* Takes the largest zoom at which the body fits this depth, by halving, and returns the body. */
static span fill_room(const fitter *f, double depth)
{
    gp_canvas *canvas = f->canvas;
    span frame = frame_of(canvas);
    double enough = canvas->theme.unit * (BASE_LENGTH + LENGTH_PER_LEAF * canvas->doc->leaf_count);
    double high = fmin(f->room.along / frame.along, depth / frame.depth);
    high = fmin(high, enough / fmax(frame.along, frame.depth));
    double low = high / 1000;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        span body = try_zoom(f, middle);
        *(body.along <= f->room.along && body.depth <= depth ? &low : &high) = middle;
    }
    return try_zoom(f, low);
}

static double wanted_tree(const fitter *f)
{
    const gp_canvas *canvas = f->canvas;
    double base =
        BASE_TREE * (canvas->subject.depths.axis_title || canvas->options->support ? 2 : 1);
    return fmin(MOST_TREE * f->room.depth,
                canvas->theme.unit * (base + TREE_PER_LEAF * canvas->doc->leaf_count));
}

static double least_tree(const fitter *f)
{
    const gp_canvas *canvas = f->canvas;
    bool is_detailed = canvas->subject.depths.axis_title || canvas->options->support ||
                       canvas->options->labeling == GP_LABELING_COLOR;
    return fmin(wanted_tree(f), (is_detailed ? LEAST_DETAILED_TREE : LEAST_TREE) * f->room.depth);
}

/* The longest row of leaves that the room has for the present tracks. */
static double longest_row(const fitter *f)
{
    gp_canvas *canvas = f->canvas;
    canvas->layout.pitch = GP_LINE_SPACING * GP_LEAST_TEXT;
    canvas->layout.upright_labels = !gp_canvas_is_upright(canvas);
    gp_extent tracks = gp_stack_tracks(canvas);
    return f->room.along - tracks.before - tracks.after - 2;
}

int gp_most_labels(double millimetres)
{
    return (int)(millimetres * GP_PIXELS_PER_MM / (TIGHTEST_SPACING * GP_LEAST_TEXT));
}

static void drop_crowded_labels(const fitter *f)
{
    gp_canvas *canvas = f->canvas;
    int leaves = canvas->doc->leaf_count,
        capacity = 1 + (int)fmax(0, longest_row(f) / (TIGHTEST_SPACING * GP_LEAST_TEXT));
    f->fit->label_capacity = capacity;
    if (leaves <= capacity || !(gp_has_labels(canvas) || canvas->subject.tags))
        return;
    gp_drop_labels(canvas);
    canvas->subject.tags = NULL;
    if (canvas->options->labeling != GP_LABELING_COLOR)
        gp_warn(canvas->diag, canvas->doc->where,
                "the labels are left out, since the page holds %d at 5 pt and the tree has %d "
                "leaves; summarise it with gp-collapse --to %d, or use gp-draw",
                capacity, leaves, GP_MAX(1, capacity / 2));
}

static void fit_text_to_pitch(gp_canvas *canvas)
{
    double fitting = floor(100 * canvas->layout.pitch / GP_LINE_SPACING) / 100;
    canvas->theme.label_text = fmax(GP_LEAST_TEXT, fmin(canvas->theme.label_text, fitting));
}

/* Long labels take the depth that the map leaves. Beyond that they get smaller, and then shorter.
 */
static void fit_labels(const fitter *f)
{
    gp_canvas *canvas = f->canvas;
    fill_room(f, INFINITY);
    fit_text_to_pitch(canvas);
    span body = fill_room(f, INFINITY);
    gp_band band = canvas->layout.bands[GP_TRACK_LABELS];
    double taken = band.near - band.far,
           spare = f->room.depth - body.depth - (wanted_tree(f) - canvas->layout.tree_size);
    double allowed =
        fmax(USUAL_LABELS * f->room.depth, fmin(MOST_LABELS * f->room.depth, taken + spare));
    double em = canvas->theme.label_text;
    /* In a summary a few single leaves have long names, which must not set the size of all. */
    double longest = canvas->subject.has_wedges ? fmin(taken, LONGEST_IN_SUMMARY * em) : taken;
    if (taken <= fmin(allowed, longest))
        return;
    allowed = fmin(allowed, longest);
    em = fmax(GP_LEAST_TEXT, floor(100 * em * allowed / longest) / 100);
    canvas->theme.label_text = em;
    f->fit->shortened = gp_shorten_labels(canvas, allowed - 0.8 * em);
    if (f->fit->shortened > 0)
        gp_warn(canvas->diag, canvas->doc->where,
                "%d of %d labels are shortened to fit the page; --label-by takes other names from "
                "a column",
                f->fit->shortened, canvas->doc->leaf_count);
}

/* Leaves are fanned out where their labels need it, or where no leader ties them to the map. */
static double least_pitch(const fitter *f)
{
    const gp_canvas *canvas = f->canvas;
    bool has_texts = gp_has_labels(canvas) || canvas->subject.tags;
    double pitch = canvas->layout.pitch, usual = GP_LINE_SPACING * GP_LEAST_TEXT;
    bool is_crowded = canvas->subject.leaders.count == 0
                          ? pitch < usual
                          : has_texts && pitch < TIGHTEST_SPACING * GP_LEAST_TEXT;
    return is_crowded ? fmin(usual, longest_row(f) / GP_MAX(canvas->doc->leaf_count - 1, 1)) : 0;
}

bool gp_fit_body(gp_canvas *canvas, gp_point room, gp_page_fit *fit)
{
    fitter whole = {canvas, span_of(canvas, room.x, room.y), .fit = fit}, *f = &whole;
    gp_layout *layout = &canvas->layout;
    if (fmin(f->room.along, f->room.depth) < GP_LEAST_BODY_MM * GP_PIXELS_PER_MM)
        return false;
    layout->tree_size = least_tree(f);
    drop_crowded_labels(f);
    fit_labels(f);
    span body = fill_room(f, INFINITY), frame = frame_of(canvas);
    f->fit->length = frame.along * layout->zoom.value;
    f->fit->depth = f->room.depth - (body.depth - frame.depth * layout->zoom.value);
    fill_room(f, f->room.depth);
    fit_text_to_pitch(canvas);
    fill_room(f, f->room.depth);
    f->least_pitch = least_pitch(f);
    body = fill_room(f, f->room.depth);
    if (body.along > f->room.along || body.depth > f->room.depth ||
        fmax(frame.along, frame.depth) * layout->zoom.value < LEAST_MAP_MM * GP_PIXELS_PER_MM)
        return false;

    double zoom = layout->zoom.value * (1 + 1e-9), least = layout->tree_size;
    layout->tree_size = fmin(wanted_tree(f), least + f->room.depth - body.depth);
    if (try_zoom(f, zoom).along > f->room.along) { /* a longer axis may have broader ticks */
        double longer = layout->tree_size;
        body = fill_room(f, f->room.depth);
        layout->tree_size = body.along <= f->room.along ? longer : least;
        try_zoom(f, body.along <= f->room.along ? layout->zoom.value * (1 + 1e-9) : zoom);
    }
    f->fit->zoom = layout->zoom.value;
    f->fit->text = canvas->theme.label_text;
    return true;
}
