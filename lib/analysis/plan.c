/* The numbers here were set by eye, on the 20 public studies that gp-design(7) lists. */
#include "analysis/plan.h"

#include <math.h>

#include "edit/summary.h"

enum {
    FEWEST_WEDGES = 8,
    MOST_WEDGES = 45,
    FEWEST_PIES = 10,
    MOST_PIES = 26,
    MOST_PLAIN_PLACES = 200, /* more than a map can show, each with its leaders */
    LARGE_TREE = 10000,
    FEW_LEAVES = 12, /* their leaders need no gap before the map */
    ROUNDS = 4       /* in which the gap and the map's size settle */
};

static const double WEDGES_PER_LABEL = 0.55; /* a wedge needs more room than a line of text */
static const double PIE_AREA = 1150;         /* of the page, in square millimetres, for each */
/* So few places, such as the countries of an outbreak, stay as they are. */
static const double UNMERGED_PER_PIE = 2.4;
/* In seconds' worth of work. Ribbons change little with the last few crossings. */
static const double USUAL_EFFORT = 0.2, LEAST_EFFORT = 0.04, RIBBON_EFFORT_PER_LEAF = 3e-5;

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

bool gp_looks_unrooted(const gp_doc *doc)
{
    return doc->nodes[0].child_count == 3 && doc->leaf_count > 3;
}

int gp_plan_wedges(int capacity)
{
    return (int)fmax(FEWEST_WEDGES, fmin(MOST_WEDGES, WEDGES_PER_LABEL * capacity));
}

int gp_plan_pies(const gp_doc *doc, int original_leaves, double area)
{
    int pies = (int)fmax(FEWEST_PIES, fmin(MOST_PIES, area / PIE_AREA));
    bool has_few_wedges =
        doc->leaf_count <= 2 * MOST_WEDGES && 2 * doc->leaf_count <= original_leaves;
    double most_places = has_few_wedges ? UNMERGED_PER_PIE * pies : MOST_PLAIN_PLACES;
    return gp_count_places(doc) > most_places ? pies : 0;
}

const char *gp_reason_for_ribbons(const gp_doc *doc, int capacity, bool has_pies)
{
    if (doc->leaf_count > capacity)
        return "too many for a leader each";
    if (doc->leader_site_count > GP_MOST_LEADERS && !has_pies)
        return "too many sites for a leader each";
    return NULL;
}

double gp_plan_effort(gp_ties ties, int leaves)
{
    if (leaves > LARGE_TREE)
        return GP_LARGE_EFFORT;
    return ties == GP_TIES_RIBBONS ? fmax(LEAST_EFFORT, RIBBON_EFFORT_PER_LEAF * leaves)
                                   : USUAL_EFFORT;
}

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
    bool is_wide = ok && gp_view_is_geographic(view) &&
                   fmax(view->width, view->height) > WIDE_MAP * view->scale;
    if (is_wide && margin == GP_USUAL_MARGIN) {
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
