/* The markers of the sites. */
#include "figure/map/map.h"

#include <stdlib.h>

enum { NAMES_IN_TITLE = 30 };

static const double LARGEST_MARKER = 1.45, SMALLEST_PIE = 0.85; /* times the usual radius */
static const double RIM = 0.24;                                 /* likewise */
static const double RING_GAP = 2, RING_DASH = 1.5;              /* in the theme's units */
static const double GROWTH = 0.2; /* a marker that is no pie grows with this power of its samples */

double gp_marker_radius(const gp_canvas *canvas, int samples)
{
    double usual = canvas->theme.marker_radius;
    if (canvas->has_pies)
        return fmax(SMALLEST_PIE * usual, canvas->layout.pie_radius * sqrt(samples));
    return usual * fmin(LARGEST_MARKER, pow(samples, GROWTH));
}

gp_marker gp_marker_of(const gp_canvas *canvas, const gp_locality *place)
{
    return (gp_marker){GP_CIRCLE, gp_canvas_site(canvas, place->sites[0]),
                       gp_marker_radius(canvas, place->samples)};
}

const char *gp_sample_name(const gp_doc *doc, const gp_site *site)
{
    const gp_node *leaf = &doc->nodes[site->node];
    return leaf->members > 0 ? gp_site_origin(doc, site) : gp_node_label(leaf);
}

static const char *title_of(const gp_canvas *canvas, const gp_locality *place)
{
    gp_buffer title = {0};
    for (int i = 0; i < GP_MIN(place->count, NAMES_IN_TITLE); i++)
        gp_buffer_format(&title, "%s%s", i > 0 ? ", " : "",
                         gp_sample_name(canvas->doc, place->sites[i]));
    if (place->count > NAMES_IN_TITLE)
        gp_buffer_format(&title, " and %d more", place->count - NAMES_IN_TITLE);
    return gp_buffer_move(&title, canvas->arena);
}

/* The shape that all its sites have, or else -1. */
static int shape_of(const gp_canvas *canvas, const gp_locality *place)
{
    const gp_look *looks = canvas->style.colors.sites;
    int shape = looks[place->sites[0] - canvas->doc->sites].shape;
    for (int i = 1; i < place->count; i++)
        shape = looks[place->sites[i] - canvas->doc->sites].shape == shape ? shape : -1;
    return shape;
}

static void ring_approximate_places(const gp_canvas *canvas)
{
    gp_scene_begin(canvas->scene, "approximate", gp_approximate_paint(canvas), 0);
    GP_EACH (place, canvas->places.items, canvas->places.count) {
        bool has_one = false;
        for (int i = 0; i < place->count; i++)
            has_one |= gp_site_is_approximate(place->sites[i]);
        gp_marker ring = gp_marker_of(canvas, place);
        ring.radius += RING_GAP * canvas->theme.unit;
        if (has_one)
            gp_add_marker(canvas->scene, (gp_item){0}, ring);
    }
    gp_scene_end(canvas->scene);
}

gp_paint gp_approximate_paint(const gp_canvas *canvas)
{
    double dash = RING_DASH * canvas->theme.unit;
    return gp_dashed(gp_outline(GP_FAINT_INK, canvas->theme.frame_line), dash, dash);
}

void gp_draw_marker(const gp_canvas *canvas, gp_item item, const gp_locality *place,
                    gp_marker marker)
{
    int shape = shape_of(canvas, place);
    gp_shares shares =
        gp_site_shares(canvas->doc, &canvas->style.markers, place->sites, place->count);
    marker.shape = shape < 0 ? GP_CIRCLE : shape;
    item.title = title_of(canvas, place);
    gp_add_pie(canvas->scene, item, marker, shares);
    free(shares.items);
}

void gp_draw_sites(const gp_canvas *canvas)
{
    gp_paint rim = {
        .stroke = GP_PAPER, (float)(RIM * canvas->theme.marker_radius), .round_joins = true};
    if (canvas->mixes_approximate)
        ring_approximate_places(canvas);
    gp_scene_begin(canvas->scene, "sites", rim, 0);
    int mixed = 0;
    for (int p = 0; p < canvas->places.count; p++) {
        const gp_locality *place = &canvas->places.items[p];
        gp_draw_marker(canvas, (gp_item){.name = "site", .place = p + 1}, place,
                       gp_marker_of(canvas, place));
        mixed += shape_of(canvas, place) < 0;
    }
    gp_scene_end(canvas->scene);
    if (mixed > 0 && canvas->options->shape_by && canvas->has_pies)
        gp_canvas_warn(canvas,
                       "%d places hold several values of '%s' and are drawn as circles; show that "
                       "key with --color-by or --strips",
                       mixed, canvas->options->shape_by);
}
