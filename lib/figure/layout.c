#include "figure/layout.h"

#include <math.h>

#include "figure/legend.h"
#include "figure/scene/room.h"
#include "figure/tracks/tracks.h"

enum { LEAST_LENGTH = 600 };

static const double LINE_SPACING = 1.14; /* of the labels, in ems */

/* The least exact zoom that is at least this. */
static gp_zoom exact_zoom(const gp_geometry *line, double wanted)
{
    gp_zoom zoom = {0};
    double digits = wanted / (double)line->scale;
    for (; digits < 30; zoom.decimals++)
        digits *= 10;
    zoom.digits = (int64_t)ceil(digits);
    zoom.value = (double)line->scale * (double)zoom.digits / pow(10, zoom.decimals);
    return zoom;
}

static void choose_sizes(gp_canvas *canvas)
{
    const gp_figure_options *options = canvas->options;
    int leaves = canvas->doc->leaf_count;
    double along = gp_fixed_to_real(canvas->doc->map.width);
    double step = canvas->subject.line.real_step / (double)GP_FIXED_ONE;
    double text = options->font_size > 0 ? options->font_size
                  : leaves <= 20         ? 12
                  : leaves <= 50         ? 11
                  : leaves <= 150        ? 10
                                         : 8;
    double pitch = options->no_labels && !canvas->subject.tags ? 2.5 : LINE_SPACING * text;
    /* Leaves squeezed into a short stretch get smaller type, not an ever larger page. */
    double zoom = fmax(LEAST_LENGTH / along, fmin(pitch / step, 3 * pitch * (leaves + 1) / along));
    canvas->layout.zoom = exact_zoom(&canvas->subject.line, zoom);
    zoom = canvas->layout.zoom.value;
    if (leaves > 1)
        text = fmin(text, fmax(floor(100 * step * zoom / LINE_SPACING) / 100, 0.01));
    canvas->theme =
        gp_theme_growing(options, (gp_theme_needs){along * zoom, text, canvas->subject.places.count,
                                                   canvas->doc->site_count});
    canvas->layout.upright_labels = gp_labels_need_turning(canvas);
    canvas->layout.tree_size = fmin(0.24 * along * zoom, 60 + 7.0 * leaves);
}

/* Gives each track its band, and returns what they take together. */
static gp_extent stack_tracks(gp_canvas *canvas)
{
    gp_extent all = {0};
    for (gp_track_id id = 0; id < GP_TRACKS; id++) {
        gp_extent own = gp_track_of(id)->measure(canvas);
        canvas->layout.bands[id] = (gp_band){-all.depth, -all.depth - own.depth};
        all = (gp_extent){all.depth + own.depth, fmax(all.before, own.before),
                          fmax(all.after, own.after)};
    }
    return all;
}

static void include_box(gp_box *box, gp_box other)
{
    gp_box_include(box, (gp_point){other.left, other.top});
    gp_box_include(box, (gp_point){other.right, other.bottom});
}

/* Sets the sheet and the field for the present origin, and returns them with the tracks. */
static gp_box find_body(gp_canvas *canvas, gp_extent tracks)
{
    const gp_doc *doc = canvas->doc;
    gp_layout *layout = &canvas->layout;
    double zoom = layout->zoom.value, reach = 2.2 * canvas->theme.marker_radius;
    double along = gp_fixed_to_real(doc->map.width) * zoom;
    double depth = gp_fixed_to_real(doc->map.height) * zoom;
    layout->sheet =
        gp_canvas_box(canvas, 0, along, (gp_band){depth, canvas->subject.view.gap * zoom});
    layout->field = gp_canvas_box(canvas, 0, along, (gp_band){depth, 0});
    gp_box body = gp_canvas_box(canvas, gp_canvas_along(canvas, 0) - tracks.before,
                                gp_canvas_along(canvas, doc->leaf_count - 1) + tracks.after,
                                (gp_band){0, -tracks.depth});
    for (int p = 0; p < canvas->subject.places.count; p++) {
        gp_point at = gp_canvas_site(canvas, canvas->subject.places.items[p].sites[0]);
        gp_box_include(&layout->field, at);
        include_box(&body, gp_box_around(at, reach, reach));
    }
    include_box(&body, layout->field);
    return body;
}

void gp_lay_out_growing(gp_canvas *canvas)
{
    gp_layout *layout = &canvas->layout;
    choose_sizes(canvas);
    gp_extent tracks = stack_tracks(canvas);
    double border = canvas->theme.border, least = gp_legend_least_width(canvas);
    gp_box body = find_body(canvas, tracks);
    layout->origin = (gp_point){ceil(border - body.left), ceil(border - body.top)};
    body = find_body(canvas, tracks);

    bool beside_tree = canvas->subject.view.side == GP_SIDE_LEFT &&
                       least > layout->sheet.right - layout->sheet.left;
    double left = beside_tree ? body.left : layout->sheet.left, top = body.bottom + 0.8 * border;
    double width = fmax(body.right - left, least), height = gp_legend_height(canvas, width);
    layout->legend = (gp_box){left, top, left + width, top + height};
    canvas->scene->width = ceil(layout->legend.right + border);
    canvas->scene->height = ceil((height > 0 ? layout->legend.bottom : body.bottom) + border);
}
