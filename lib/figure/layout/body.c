/* The body of a figure: the map with the tracks beside it. */
#include "figure/layout/layout.h"

#include "edit/merge.h"
#include "figure/map/map.h"
#include "figure/tracks/tracks.h"

enum {
    CROWDING_PIES = 12,
    LARGE_PIES = 200 /* the rest are too small to reach beyond an ordinary marker */
};

static const double COVER_WITHOUT_LEADERS = 2.2; /* times the usual part of the map */
static const double MOST_SHRINKING = 0.55;       /* of pies that overlap */
static const double LEADER_COVER = 0.6;          /* of the distance between leaves */
static const double MEAN_LEADER = 2.2;  /* at most, in plain leaders, so that the map shows */
static const double MARKER_REACH = 2.2; /* in radii, for a large marker with points */
static const double SHARE_PIE = 2.2;    /* in radii: one sample's proportions must be read */
static const double RIM_REACH = 1.1;    /* in radii, of a pie with its rim */

gp_zoom gp_exact_zoom(const gp_geometry *line, double wanted, int least_digits,
                      double (*rounding)(double))
{
    gp_zoom zoom = {0};
    double digits = wanted / (double)line->scale;
    for (; digits < least_digits; zoom.decimals++)
        digits *= 10;
    zoom.digits = (int64_t)rounding(digits);
    zoom.value = (double)line->scale * (double)zoom.digits / pow(10, zoom.decimals);
    return zoom;
}

/* The largest pie_radius, in frame units, at which the larger pies overlap only a little. */
static double uncrowded_radius(const gp_localities *places)
{
    double radius = INFINITY;
    for (int i = 0; i < GP_MIN(places->count, CROWDING_PIES); i++)
        for (int j = 0; j < i; j++) {
            const gp_locality *a = &places->items[i], *b = &places->items[j];
            double apart = gp_sites_apart(a->sites[0], b->sites[0]);
            radius = fmin(radius, apart / (sqrt(b->samples) + sqrt(a->samples) / 2));
        }
    return radius;
}

static void size_symbols(gp_canvas *canvas)
{
    const gp_theme *theme = &canvas->theme;
    gp_page_layout *layout = &canvas->layout;
    double area =
        canvas->view.width * canvas->view.height * layout->zoom.value * layout->zoom.value;
    bool has_lines = canvas->leaders.count > 0 || canvas->options->labeling == GP_LABELING_ROUTES;
    double cover = GP_PIE_COVER * (has_lines ? 1 : COVER_WITHOUT_LEADERS);
    double by_cover = sqrt(cover * area / (GP_FULL_TURN / 2) / GP_MAX(canvas->places.samples, 1));
    double roomy = fmin(by_cover, theme->largest_pie / sqrt(canvas->places.most));
    double radius = fmax(MOST_SHRINKING * roomy,
                         fmin(roomy, uncrowded_radius(&canvas->places) * layout->zoom.value));
    double most = theme->marker_radius * (canvas->options->wanted.shares ? SHARE_PIE : 1);
    layout->pie_radius = canvas->options->site_size > 0 ? theme->marker_radius : fmin(most, radius);
    double in_largest = pow(theme->largest_pie / layout->pie_radius, 2);
    layout->most_samples = (int)fmin(canvas->places.samples, fmax(canvas->places.most, in_largest));
    double widest =
        fmax(2 * theme->leader_line, fmin(theme->widest_leader, LEADER_COVER * layout->pitch));
    double by_mean = MEAN_LEADER * theme->leader_line * canvas->leaders.count /
                     GP_MAX(canvas->leaders.samples, 1);
    layout->leader_width = fmin(fmin(theme->leader_line, by_mean), widest / canvas->leaders.most);
}

void gp_space_leaves(gp_canvas *canvas, double least_pitch)
{
    gp_page_layout *layout = &canvas->layout;
    int gaps = canvas->doc->leaf_count - 1;
    double first = gp_canvas_port(canvas, 0), last = gp_canvas_port(canvas, gaps);
    double pitch = gaps > 0 ? (last - first) / gaps
                            : gp_fixed_to_real(canvas->doc->map.width) * layout->zoom.value / 2;
    layout->is_fanned = gaps > 0 && pitch < least_pitch;
    layout->pitch = layout->is_fanned ? least_pitch : pitch;
    layout->first_leaf = layout->is_fanned ? (first + last - gaps * least_pitch) / 2 : first;
    layout->upright_labels = gp_labels_need_turning(canvas);
    size_symbols(canvas);
}

static void include_box(gp_box *box, gp_box other)
{
    gp_box_include(box, (gp_point){other.left, other.top});
    gp_box_include(box, (gp_point){other.right, other.bottom});
}

gp_box gp_find_body(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_localities *places = &canvas->places;
    gp_page_layout *layout = &canvas->layout;
    gp_extent tracks = gp_stack_tracks(canvas);
    double zoom = layout->zoom.value;
    double along = gp_fixed_to_real(doc->map.width) * zoom,
           depth = gp_fixed_to_real(doc->map.height) * zoom;
    layout->sheet = gp_canvas_box(canvas, 0, along, (gp_band){depth, canvas->view.gap * zoom});
    layout->field = gp_canvas_box(canvas, 0, along, (gp_band){depth, 0});
    gp_box body = gp_track_box(canvas, tracks, (gp_band){0, -tracks.depth});
    if (places->count > 0) {
        gp_box box = canvas->site_box;
        box = gp_canvas_box(canvas, box.left * zoom, box.right * zoom,
                            (gp_band){box.top * zoom, box.bottom * zoom});
        include_box(&layout->field, box);
        include_box(&body, gp_box_grown(box, MARKER_REACH * canvas->theme.marker_radius));
    }
    GP_EACH (place, places->items, GP_MIN(places->count, LARGE_PIES)) {
        double reach = RIM_REACH * gp_marker_radius(canvas, place->samples);
        include_box(&body, gp_box_around(gp_canvas_site(canvas, place->sites[0]), reach, reach));
    }
    include_box(&body, layout->field);
    return body;
}
