/* The figure measures the room on the page, and analysis/plan.h says what to do with it. Neither
 * may include the other, so they meet here. */
#include "cli/draw/draw.h"

#include <math.h>

/* Only the user puts the tree on the right or below, which readers do not expect. On a screen
 * its labels are level. Returns the number of sides. */
static int list_sides(const gp_draw_request *request, gp_side sides[2])
{
    int given = request->frame.side;
    if (given == GP_NOT_GIVEN && request->format == GP_FORMAT_HTML)
        given = GP_SIDE_LEFT;
    bool is_open = given == GP_NOT_GIVEN || given == GP_BEST_SIDE;
    sides[0] = is_open ? GP_SIDE_TOP : (gp_side)given;
    sides[1] = GP_SIDE_LEFT;
    return is_open ? 2 : 1;
}

/* What fails here is left out. The timeline and the findings live in the document. */
static gp_figure_options prepared_figure(gp_driver *d)
{
    if (!d->is_prepared) {
        d->prepared = d->figure;
        d->prepared.wanted.regions = false; /* they are many, and take no room */
        gp_date_for_figure(&d->doc, &d->prepared, GP_SILENT);
        d->has_time_axis = d->prepared.timeline != NULL;
        gp_find_for_figure(&d->doc, &d->prepared, GP_SILENT);
        d->is_prepared = true;
    }
    return d->prepared;
}

bool gp_driver_has_routes(gp_driver *d)
{
    return d->figure.wanted.routes && prepared_figure(d).labeling == GP_LABELING_ROUTES;
}

int gp_driver_capacity(gp_driver *d)
{
    gp_figure_options figure = prepared_figure(d);
    gp_side sides[2];
    int capacity = 0, leaves = d->doc.leaf_count;
    figure.labeling = GP_LABELING_EXTERNAL;
    for (int i = list_sides(d->request, sides) - 1; i >= 0; i--) {
        gp_page_room room;
        int most =
            gp_most_labels(gp_side_is_upright(sides[i]) ? figure.page.height : figure.page.width);
        /* Far from that, the tracks and the legend make no difference. */
        bool is_close = leaves <= 2 * most && 4 * leaves >= most;
        if (is_close && gp_measure_page(&d->doc, &figure, sides[i], &room))
            most = room.label_capacity;
        capacity = GP_MAX(capacity, most);
    }
    return capacity * (figure.no_labels ? GP_BARE_LEAVES_PER_LABEL : 1);
}

gp_page_plan gp_driver_plan_page(gp_driver *d)
{
    const gp_draw_request *request = d->request;
    gp_frame_settings settings = {0};
    gp_framing framing = {0};
    gp_side sides[2];
    int count = list_sides(request, sides);
    bool ok = gp_frame_settings_of(&d->doc, &settings, GP_SILENT);
    if (gp_seeks_best_view(&request->frame)) {
        sides[0] = settings.side;
        count = 1;
    }
    gp_page_plan best = {sides[0], .score = -INFINITY};
    gp_frame_override(&request->frame, &settings);
    if (gp_wants_ancestors(request))
        gp_frame_ancestors(&d->doc, &settings);
    settings.fits_region |= gp_fits_region_unasked(request);
    ok = ok && gp_framing_begin(&framing, &d->doc, &settings, GP_SILENT);
    d->is_prepared &= !settings.has_box; /* which numbers the samples anew */
    gp_figure_options figure = prepared_figure(d);
    figure.labeling = d->figure.labeling;
    figure.highlight.count = 0; /* so that the order is that of the same figure without it */
    for (int i = 0; ok && i < count; i++) {
        gp_page_room room;
        gp_page_plan page;
        framing.settings.side = sides[i];
        if (!gp_measure_page(&d->doc, &figure, sides[i], &room) ||
            !gp_plan_page(&framing, &d->doc, &room, gp_driver_ties(d), &page, GP_SILENT))
            continue;
        gp_driver_explain(
            d, "side %s: a map of %.0f x %.0f mm, a row of leaves of %.0f mm, and a score of %.2f",
            gp_word_at(GP_SIDE_NAMES, (int)page.side).text, page.map_length / GP_PIXELS_PER_MM,
            page.map_depth / GP_PIXELS_PER_MM, page.row / GP_PIXELS_PER_MM, page.score);
        best = page.score > best.score ? page : best;
    }
    gp_framing_free(&framing);
    return best;
}
