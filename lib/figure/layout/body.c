/* The body of a figure: the map with the tracks beside it. */
#include "figure/layout/layout.h"

#include <math.h>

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
static const double HALF_TURN = 3.141592653589793;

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

gp_crowd gp_crowd_of(const gp_canvas *canvas)
{
    return (gp_crowd){canvas->subject.places.count, canvas->subject.leaders.count};
}

/* The largest pie_radius, in frame units, at which the larger pies overlap only a little. */
static double uncrowded_radius(const gp_localities *places)
{
    double radius = INFINITY;
    for (int i = 0; i < GP_MIN(places->count, CROWDING_PIES); i++)
        for (int j = 0; j < i; j++) {
            const gp_locality *a = &places->items[i], *b = &places->items[j];
            double apart = hypot(gp_fixed_to_real(a->sites[0]->x - b->sites[0]->x),
                                 gp_fixed_to_real(a->sites[0]->y - b->sites[0]->y));
            radius = fmin(radius, apart / (sqrt(b->samples) + sqrt(a->samples) / 2));
        }
    return radius;
}

static void size_symbols(gp_canvas *canvas)
{
    const gp_theme *theme = &canvas->theme;
    const gp_subject *subject = &canvas->subject;
    gp_page_layout *layout = &canvas->layout;
    double area =
        subject->view.width * subject->view.height * layout->zoom.value * layout->zoom.value;
    double cover = GP_PIE_COVER *
                   (subject->leaders.count > 0 || canvas->options->labeling == GP_LABELING_ROUTES
                        ? 1
                        : COVER_WITHOUT_LEADERS);
    double by_cover = sqrt(cover * area / HALF_TURN / GP_MAX(subject->places.samples, 1));
    double roomy = fmin(by_cover, theme->largest_pie / sqrt(subject->places.most));
    double radius = fmax(MOST_SHRINKING * roomy,
                         fmin(roomy, uncrowded_radius(&subject->places) * layout->zoom.value));
    double most = theme->marker_radius * (canvas->options->wanted.shares ? SHARE_PIE : 1);
    layout->pie_radius = canvas->options->site_size > 0 ? theme->marker_radius : fmin(most, radius);
    double in_largest = pow(theme->largest_pie / layout->pie_radius, 2);
    layout->most_samples =
        (int)fmin(subject->places.samples, fmax(subject->places.most, in_largest));
    double widest =
        fmax(2 * theme->leader_line, fmin(theme->widest_leader, LEADER_COVER * layout->pitch));
    double by_mean = MEAN_LEADER * theme->leader_line * subject->leaders.count /
                     GP_MAX(subject->leaders.samples, 1);
    layout->leader_width = fmin(fmin(theme->leader_line, by_mean), widest / subject->leaders.most);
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
    const gp_localities *places = &canvas->subject.places;
    gp_page_layout *layout = &canvas->layout;
    gp_extent tracks = gp_stack_tracks(canvas);
    double zoom = layout->zoom.value;
    double along = gp_fixed_to_real(doc->map.width) * zoom,
           depth = gp_fixed_to_real(doc->map.height) * zoom;
    layout->sheet =
        gp_canvas_box(canvas, 0, along, (gp_band){depth, canvas->subject.view.gap * zoom});
    layout->field = gp_canvas_box(canvas, 0, along, (gp_band){depth, 0});
    gp_box body = gp_canvas_box(canvas, gp_canvas_along(canvas, 0) - tracks.before,
                                gp_canvas_along(canvas, doc->leaf_count - 1) + tracks.after,
                                (gp_band){0, -tracks.depth});
    if (places->count > 0) {
        gp_box box = canvas->subject.site_box;
        box = gp_canvas_box(canvas, box.left * zoom, box.right * zoom,
                            (gp_band){box.top * zoom, box.bottom * zoom});
        include_box(&layout->field, box);
        include_box(&body, gp_box_grown(box, MARKER_REACH * canvas->theme.marker_radius));
    }
    for (const gp_locality *place = places->items;
         place < places->items + GP_MIN(places->count, LARGE_PIES); place++) {
        double reach = 1.1 * gp_marker_radius(canvas, place->samples);
        include_box(&body, gp_box_around(gp_canvas_site(canvas, place->sites[0]), reach, reach));
    }
    include_box(&body, layout->field);
    return body;
}
