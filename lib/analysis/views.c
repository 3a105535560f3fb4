#include "analysis/views.h"

#include <stdlib.h>

#include "solve/exact.h"

enum {
    SIDES = 4,
    FINE_STEP = 5, /* degrees between the rotations tried */
    COARSE_STEP = 15,
    MANY_SITES = 500,
    PAIRS_PER_WORK = 4 /* for the counts that any solve makes, whatever its budget */
};

/* A quarter turn is the same as the next side, so with any side 45 degrees each way cover all. */
static void list_views(const gp_doc *doc, const gp_frame_settings *settings, bool any_side,
                       bool any_rotation, gp_view_contest *contest)
{
    int step = doc->site_count > MANY_SITES ? COARSE_STEP : FINE_STEP;
    int turns = any_rotation ? (any_side ? 90 : 360) / step : 1;
    contest->scores = GP_NEW(gp_view_score, turns * SIDES);
    for (int turn = 0; turn < turns; turn++)
        for (int side = 0; side < (any_side ? SIDES : 1); side++) {
            int degrees = (turn + 1) / 2 * (turn % 2 ? step : -step);
            contest->scores[contest->count++] =
                (gp_view_score){.side = any_side ? (gp_side)side : settings->side,
                                .rotation = any_rotation ? degrees : settings->rotation};
        }
}

static bool frame_for(gp_doc *doc, gp_frame_settings settings, const gp_view_score *view,
                      gp_diag *diag)
{
    settings.side = view->side;
    settings.rotation = view->rotation;
    return gp_frame_apply(doc, &settings, diag);
}

static bool score_view(const gp_doc *doc, gp_view_score *view, int views_left, gp_budget *budget,
                       gp_diag *diag)
{
    gp_budget part = gp_budget_part(budget, gp_budget_left(budget) / views_left);
    gp_solution solution;
    if (!gp_exact_solve(doc, &(gp_exact_options){.count_only = true}, &part, &solution, diag))
        return false;
    free(solution.position);
    view->crossings = solution.crossings;
    view->bound = solution.bound;
    gp_budget_spend(budget,
                    part.work + (int64_t)doc->site_count * doc->site_count / PAIRS_PER_WORK);
    return true;
}

bool gp_choose_view(gp_doc *doc, const gp_frame_settings *settings, bool any_side,
                    bool any_rotation, gp_budget *budget, gp_view_contest *contest, gp_diag *diag)
{
    *contest = (gp_view_contest){0};
    list_views(doc, settings, any_side, any_rotation, contest);
    int unproven = 0;
    for (int i = 0; i < contest->count; i++) {
        gp_view_score *view = &contest->scores[i];
        if (!frame_for(doc, *settings, view, diag) ||
            !score_view(doc, view, contest->count - i, budget, diag))
            return false;
        unproven += view->bound < view->crossings;
        contest->best =
            view->crossings < contest->scores[contest->best].crossings ? i : contest->best;
    }
    if (unproven > 0)
        gp_warn(diag, doc->where,
                "%d of %d views were scored by the best order found, without proof; a longer "
                "--time-limit may help",
                unproven, contest->count);
    return frame_for(doc, *settings, &contest->scores[contest->best], diag);
}
