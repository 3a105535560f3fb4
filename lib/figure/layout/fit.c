/* The size of a body on a printed page. The tree and the labels get their least share of the depth,
 * the map grows until it meets an edge, and what is left goes to the tree. */
#include "figure/layout/layout.h"

#include "figure/tracks/tracks.h"

enum { HALVINGS = 14 };

static const double TIGHTEST_SPACING = 1.06; /* of the labels, in ems */
static const double LEAST_MAP_MM = 15;
/* As parts of the body's depth: the tree's least and greatest share, with labels and without; and
 * that of the labels, which keeps them within a fifth of the figure. */
static const double LEAST_TREE = 0.225, MOST_TREE = 0.4;
static const double LEAST_BARE_TREE = 0.33, MOST_BARE_TREE = 0.52;
static const double MOST_LABELS = 0.21;
/* In the theme's units: a small tree needs no whole page. */
static const double BASE_LENGTH = 480, LENGTH_PER_LEAF = 28, BASE_TREE = 210, TREE_PER_LEAF = 5;
/* In ems of the largest labels: the distance between leaves that suits labels, and wedges. */
static const double ROOMY_SPACING = 1.2, WEDGE_SPACING = 1.35;
static const double BARE_PITCH = 5; /* in the theme's units, between leaves that need no labels */
static const double LONGEST_IN_SUMMARY = 19; /* ems */

/* The room for the body, or what it takes. */
typedef struct {
    double along, depth;
} span;

typedef struct {
    gp_canvas *canvas;
    span room;
    double least_pitch;
    int shortened;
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
    canvas->layout.zoom = gp_exact_zoom(&canvas->line, zoom, GP_ZOOM_DIGITS, floor);
    gp_space_leaves(canvas, f->least_pitch);
    gp_box body = gp_find_body(canvas);
    return span_of(canvas, body.right - body.left, body.bottom - body.top);
}

static double largest_map(const gp_canvas *canvas)
{
    return canvas->theme.unit * (BASE_LENGTH + LENGTH_PER_LEAF * canvas->doc->leaf_count);
}

/* Takes the largest zoom at which the body fits this depth, by halving, and returns the body. */
static span fill_room(const fitter *f, double depth)
{
    gp_canvas *canvas = f->canvas;
    span frame = frame_of(canvas);
    double high = fmin(f->room.along / frame.along, depth / frame.depth);
    high = fmin(high, largest_map(canvas) / fmax(frame.along, frame.depth));
    double low = high / 1000;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        span body = try_zoom(f, middle);
        *(body.along <= f->room.along && body.depth <= depth ? &low : &high) = middle;
    }
    return try_zoom(f, low);
}

static bool is_bare(const gp_canvas *canvas)
{
    return gp_suits_large_trees(canvas->options) && !gp_has_labels(canvas);
}

static double wanted_tree(const fitter *f)
{
    const gp_canvas *canvas = f->canvas;
    return fmin((is_bare(canvas) ? MOST_BARE_TREE : MOST_TREE) * f->room.depth,
                canvas->theme.unit * (BASE_TREE + TREE_PER_LEAF * canvas->doc->leaf_count));
}

static double least_tree(const fitter *f)
{
    const gp_canvas *canvas = f->canvas;
    if (canvas->options->tree_size > 0)
        return canvas->options->tree_size * f->room.depth;
    double share = is_bare(canvas) ? LEAST_BARE_TREE : LEAST_TREE;
    return fmin(wanted_tree(f), share * f->room.depth);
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

static void drop_crowded_labels(fitter *f)
{
    gp_canvas *canvas = f->canvas;
    int leaves = canvas->doc->leaf_count,
        capacity = 1 + (int)fmax(0, longest_row(f) / (TIGHTEST_SPACING * GP_LEAST_TEXT));
    canvas->layout.label_capacity = capacity;
    canvas->layout.lost_labels = leaves > capacity && (gp_has_labels(canvas) || canvas->tags);
    if (canvas->layout.lost_labels) {
        gp_drop_labels(canvas);
        canvas->tags = NULL;
    }
}

static void fit_text_to_pitch(gp_canvas *canvas)
{
    double fitting = floor(100 * canvas->layout.pitch / GP_LINE_SPACING) / 100;
    canvas->theme.label_text = fmax(GP_LEAST_TEXT, fmin(canvas->theme.label_text, fitting));
}

static double depth_of_labels(gp_canvas *canvas)
{
    canvas->layout.upright_labels = gp_labels_need_turning(canvas);
    return gp_label_track.measure(canvas).depth;
}

/* For the present pitch. Labels that are too long get smaller, and then shorter. */
static void fit_labels(fitter *f)
{
    gp_canvas *canvas = f->canvas;
    fit_text_to_pitch(canvas);
    gp_settle_shared_parts(canvas, depth_of_labels(canvas) > MOST_LABELS * f->room.depth);
    double taken = depth_of_labels(canvas), em = canvas->theme.label_text;
    /* In a summary a few single leaves have long names, which must not set the size of all. */
    double longest = canvas->has_wedges ? fmin(taken, LONGEST_IN_SUMMARY * em) : taken;
    double allowed = fmin(MOST_LABELS * f->room.depth, longest);
    if (taken <= allowed)
        return;
    em = fmax(GP_LEAST_TEXT, floor(100 * em * allowed / longest) / 100);
    canvas->theme.label_text = em;
    f->shortened = gp_shorten_labels(canvas, allowed - 2 * GP_LABEL_GAP * em);
    if (f->shortened > 0)
        gp_canvas_warn(canvas,
                       "%d of %d labels are shortened to fit the page; --label-by takes other "
                       "names from a column",
                       f->shortened, canvas->doc->leaf_count);
}

/* Leaves are fanned out where their labels need it, or where no leader ties them to the map. */
static double least_pitch(const fitter *f)
{
    const gp_canvas *canvas = f->canvas;
    bool has_texts = gp_has_labels(canvas) || canvas->tags;
    double pitch = canvas->layout.pitch, usual = GP_LINE_SPACING * GP_LEAST_TEXT;
    bool is_crowded = canvas->leaders.count == 0
                          ? pitch < usual
                          : has_texts && pitch < TIGHTEST_SPACING * GP_LEAST_TEXT;
    return is_crowded ? fmin(usual, longest_row(f) / GP_MAX(canvas->doc->leaf_count - 1, 1)) : 0;
}

/* Settles which labels there are, and the least size of the tree. */
static bool start_fit(fitter *f)
{
    gp_page_layout *layout = &f->canvas->layout;
    if (fmin(f->room.along, f->room.depth) < GP_LEAST_BODY_MM * GP_PIXELS_PER_MM)
        return false;
    layout->tree_size = least_tree(f);
    drop_crowded_labels(f);
    layout->tree_size = least_tree(f);
    return true;
}

bool gp_measure_body(gp_canvas *canvas, gp_point size, gp_page_room *room)
{
    fitter f = {canvas, .room = span_of(canvas, size.x, size.y)};
    gp_page_layout *layout = &canvas->layout;
    if (!start_fit(&f))
        return false;
    int leaves = canvas->doc->leaf_count;
    double row = longest_row(&f), spacing = canvas->has_wedges ? WEDGE_SPACING : ROOMY_SPACING;
    layout->is_fanned = false;
    layout->pitch = row / GP_MAX(leaves - 1, 1);
    fit_labels(&f);
    double wanted = fmin(row, (leaves - 1) * spacing * canvas->theme.label_text);
    if (canvas->options->labeling == GP_LABELING_ROUTES && !gp_has_labels(canvas)) {
        wanted = fmin(row, (leaves - 1) * BARE_PITCH * canvas->theme.unit);
        layout->label_capacity = 0; /* so that no side is preferred for its labels */
    }
    gp_stack_tracks(canvas);
    double tracks = layout->bands[GP_TRACK_FAN].far - layout->bands[GP_TRACK_TREE].far;
    *room = (gp_page_room){row,
                           wanted,
                           f.room.depth - tracks,
                           largest_map(canvas),
                           canvas->theme.label_text,
                           layout->label_capacity,
                           f.shortened};
    return row > 0 && room->depth > LEAST_MAP_MM * GP_PIXELS_PER_MM / 2;
}

/* What the map leaves goes to the tree. Beside long labels and a narrow map it takes more than it
 * wants, so that the labels keep to their share. */
static void grow_tree(const fitter *f, span body)
{
    gp_page_layout *layout = &f->canvas->layout;
    gp_band labels = layout->bands[GP_TRACK_LABELS];
    double zoom = layout->zoom.value * (1 + 1e-9), least = layout->tree_size;
    double wanted =
        fmax(wanted_tree(f), least + (labels.near - labels.far) / MOST_LABELS - body.depth);
    if (f->canvas->options->tree_size > 0)
        wanted = gp_asked_tree_size(f->canvas, body.depth - least);
    layout->tree_size = fmin(wanted, least + f->room.depth - body.depth);
    if (try_zoom(f, zoom).along > f->room.along) { /* a longer axis may have broader ticks */
        double longer = layout->tree_size;
        body = fill_room(f, f->room.depth);
        layout->tree_size = body.along <= f->room.along ? longer : least;
        try_zoom(f, body.along <= f->room.along ? layout->zoom.value * (1 + 1e-9) : zoom);
    }
}

bool gp_fit_body(gp_canvas *canvas, gp_point size)
{
    fitter f = {canvas, .room = span_of(canvas, size.x, size.y)};
    if (!start_fit(&f))
        return false;
    fill_room(&f, INFINITY);
    fit_labels(&f);
    fill_room(&f, f.room.depth);
    fit_text_to_pitch(canvas);
    fill_room(&f, f.room.depth);
    f.least_pitch = least_pitch(&f);
    span body = fill_room(&f, f.room.depth), frame = frame_of(canvas);
    double map = fmax(frame.along, frame.depth) * canvas->layout.zoom.value;
    bool overflows = body.along > f.room.along || body.depth > f.room.depth;
    if (overflows || map < LEAST_MAP_MM * GP_PIXELS_PER_MM)
        return false;
    grow_tree(&f, body);
    return true;
}
