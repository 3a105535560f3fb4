/* The numbers here were set by eye, on the 20 public studies that gp-design(7) lists. */
#include "analysis/plan.h"

#include <math.h>

enum { FEW_LEAVES = 12, ROUNDS = 4 };

/* A map is made no thinner than this, in either direction. */
static const double THINNEST_MAP = 0.3;
/* A map that is longer than so many radii of the Earth gets a narrower margin, lest that show the
 * poles. */
static const double WIDE_MAP = 2, NARROW_MARGIN = 0.085;
/* The gap before the map, as parts of the row of leaves, and of what that overhangs the map by. */
static const double PLAIN_GAP = 0.012, LEADER_GAP = 0.03, RIBBON_GAP = 0.075, OVERHANG_GAP = 0.025;
/* A plan's score is the logarithm of its map's scale, with these added: */
static const double UPRIGHT = 0.15, LEVEL_LABELS = 0.15, LOST_LABELS = -10,
                    SHORTENED_LABELS = -0.25;
static const double PER_LOG_TEXT = 0.6, PER_LOG_OVERHANG = -0.2;
static const double PER_LOG_ASPECT = -0.22; /* leaders are long, and cross, on a deep map */

static gp_point sheet_size(const gp_view *view)
{
    return gp_side_is_upright(view->side) ? (gp_point){view->height, view->width}
                                          : (gp_point){view->width, view->height};
}

static double rounded(double value)
{
    return round(1000 * value) / 1000;
}

static bool choose_aspect(gp_framing *framing, const gp_doc *doc, gp_view *view, gp_page_plan *plan,
                          gp_diag *diag)
{
    gp_frame_settings *settings = &framing->settings;
    if (settings->aspect > 0 || settings->has_box)
        return gp_framing_view(framing, doc, view, diag);
    settings->aspect = GP_TIGHT_ASPECT;
    bool ok = gp_framing_view(framing, doc, view, diag);
    double margin = settings->margin;
    if (ok && gp_view_is_geographic(view) && margin == GP_USUAL_MARGIN &&
        fmax(view->width, view->height) > WIDE_MAP * view->scale) {
        plan->margin = settings->margin = NARROW_MARGIN;
        ok = gp_framing_view(framing, doc, view, diag);
    }
    if (ok) {
        gp_point size = sheet_size(view);
        plan->aspect = rounded(fmax(THINNEST_MAP, fmin(1 / THINNEST_MAP, size.y / size.x)));
        settings->aspect = plan->aspect;
        ok = gp_framing_view(framing, doc, view, diag);
    }
    settings->aspect = 0;
    settings->margin = margin;
    return ok;
}

static double gap_for(gp_ties ties, int leaves, const gp_page_plan *plan)
{
    double of_row = ties == GP_TIES_RIBBONS ? RIBBON_GAP : leaves > FEW_LEAVES ? LEADER_GAP : 0;
    return ties == GP_TIES_NONE
               ? PLAIN_GAP * plan->row
               : of_row * plan->row + OVERHANG_GAP * (plan->row - plan->map_length);
}

bool gp_plan_page(gp_framing *framing, const gp_doc *doc, const gp_page_room *room, gp_ties ties,
                  gp_page_plan *plan, gp_diag *diag)
{
    gp_view view;
    *plan = (gp_page_plan){.side = framing->settings.side};
    if (!choose_aspect(framing, doc, &view, plan, diag))
        return false;
    gp_point size = sheet_size(&view);
    int leaves = doc->leaf_count;
    double gap = 0, zoom = 0;
    /* The gap takes depth from the map, and a shorter map wants a wider gap. */
    for (int i = 0; i < ROUNDS; i++) {
        zoom = fmin(room->row / size.x, fmax(room->depth - gap, room->depth / 2) / size.y);
        zoom = fmin(zoom, room->largest_map / fmax(size.x, size.y));
        plan->map_length = zoom * size.x;
        plan->map_depth = zoom * size.y;
        plan->row = fmax(plan->map_length, room->wanted_row);
        gap = gap_for(ties, leaves, plan);
    }
    plan->gap = round(gap / zoom);
    if (room->wanted_row > plan->map_length * (leaves - 1) / (leaves + 1)) {
        plan->first = round(
            (size.x - fmax(room->wanted_row / zoom, ties == GP_TIES_RIBBONS ? size.x : 0)) / 2);
        plan->last = rounded(size.x - plan->first);
    }
    plan->score = log(view.scale * zoom) +
                  (ties == GP_TIES_NONE ? 0 : PER_LOG_ASPECT * log(size.y / size.x)) +
                  PER_LOG_OVERHANG * log(plan->row / plan->map_length) +
                  (gp_side_is_upright(plan->side) ? UPRIGHT : 0);
    if (leaves <= room->label_capacity)
        plan->score += (gp_side_is_upright(plan->side) ? LEVEL_LABELS : 0) +
                       PER_LOG_TEXT * log(room->text) + SHORTENED_LABELS * room->shortened / leaves;
    else
        plan->score += LOST_LABELS;
    return true;
}
