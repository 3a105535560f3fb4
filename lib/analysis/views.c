#include "analysis/views.h"

#include <math.h>
#include <stdlib.h>

#include "model/geometry.h"
#include "solve/exact.h"

enum {
    SIDES = 4,
    FINE_STEP = 5,    /* degrees between the rotations tried */
    COARSE_STEP = 15, /* for more than this many sites: */
    MANY_SITES = 500,
    SMALLEST_SAMPLE = 500,
    NODE_WORK = 1000, /* these two for what a solver does whatever its budget */
    COUNTS = 4
};

/* A quarter turn is the same as the next side, so with any side 45 degrees each way cover all. */
static void list_views(const gp_doc *doc, const gp_frame_settings *settings, bool any_side,
                       bool any_rotation, gp_view_contest *contest)
{
    int step = doc->leader_site_count > MANY_SITES ? COARSE_STEP : FINE_STEP;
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

/* What views are scored on: the document's own points, or those of a sample. */
typedef struct {
    gp_doc *doc;
    const int *original; /* NULL for the document itself */
    double scale;        /* from its crossings to the document's */
} subject;

/* The number of sites that can be scored in half of this work. */
static int affordable_sites(const gp_doc *doc, double work)
{
    if (doc->leader_site_count <= SMALLEST_SAMPLE)
        return doc->leader_site_count;
    double needed = (double)NODE_WORK * doc->node_count + COUNTS * (double)gp_count_work(doc);
    double sites = doc->leader_site_count * fmin(work / 2 / needed, 1);
    return (int)fmax(sites, SMALLEST_SAMPLE);
}

static void turn_to(gp_framing *framing, const gp_view_score *score)
{
    framing->settings.side = score->side;
    framing->settings.rotation = score->rotation;
}

static bool score_view(const subject *s, gp_framing *framing, gp_view_score *score,
                       gp_budget *budget, gp_diag *diag)
{
    gp_view view;
    turn_to(framing, score);
    if (!gp_framing_view(framing, s->doc, &view, diag))
        return false;
    for (int i = 0; i < s->doc->leader_site_count; i++)
        gp_sources_place_point(&view, &framing->sources, s->original ? s->original[i] : i,
                               &s->doc->sites[i]);
    gp_solution solution;
    if (!gp_exact_solve(s->doc, &(gp_exact_options){.count_only = true}, budget, &solution, diag))
        return false;
    free(solution.position);
    score->crossings = llround((double)solution.crossings * s->scale);
    score->bound = s->original ? 0 : solution.bound;
    return true;
}

/* Ctrl-C leaves out the views that have had no turn. */
static bool score_views(const subject *s, gp_framing *framing, gp_budget *budget,
                        gp_view_contest *contest, gp_diag *diag)
{
    for (int i = 0; i < contest->count; i++) {
        gp_view_score *score = &contest->scores[i];
        gp_budget part = gp_budget_part(budget, gp_budget_left(budget) / (contest->count - i));
        if (!score_view(s, framing, score, &part, diag))
            return false;
        gp_budget_spend(budget, part.work);
        if (score->crossings < contest->scores[contest->best].crossings)
            contest->best = i;
        if (budget->interrupt && atomic_load(budget->interrupt) && i + 1 < contest->count) {
            gp_warn(diag, s->doc->where, "only %d of %d views were scored; let it run on for all",
                    i + 1, contest->count);
            contest->count = i + 1;
        }
    }
    return true;
}

static bool score_on_sample(const gp_doc *doc, int sites, gp_framing *framing, gp_budget *budget,
                            gp_view_contest *contest, gp_diag *diag)
{
    gp_subsample sample = gp_subsample_of(doc, sites);
    double ratio = (double)doc->leader_site_count / sample.doc.leader_site_count;
    bool ok = score_views(&(subject){&sample.doc, sample.original, ratio * ratio}, framing, budget,
                          contest, diag);
    if (ok)
        gp_warn(diag, doc->where,
                "the views were scored on a sample of %d of the %d sites; raise --time-limit or "
                "--effort for more",
                sample.doc.leader_site_count, doc->leader_site_count);
    contest->estimated = true;
    gp_subsample_free(&sample);
    return ok;
}

static bool score_in_full(gp_doc *doc, gp_framing *framing, gp_budget *budget,
                          gp_view_contest *contest, gp_diag *diag)
{
    if (!score_views(&(subject){doc, NULL, 1}, framing, budget, contest, diag))
        return false;
    int unproven = 0;
    for (int i = 0; i < contest->count; i++)
        unproven += contest->scores[i].bound < contest->scores[i].crossings;
    if (unproven > 0)
        gp_warn(diag, doc->where,
                "%d of %d views were scored by the best order found, without proof; a longer "
                "--time-limit may help",
                unproven, contest->count);
    return true;
}

/* Reading and projecting the sources is needed for any view, and is no part of the search. */
static bool begin_untimed(gp_framing *framing, gp_doc *doc, const gp_frame_settings *settings,
                          gp_budget *budget, gp_diag *diag)
{
    double began = gp_clock_seconds();
    gp_view view;
    bool ok = gp_framing_begin(framing, doc, settings, diag) &&
              gp_framing_view(framing, doc, &view, diag);
    if (budget->deadline > 0)
        budget->deadline += gp_clock_seconds() - began;
    return ok;
}

bool gp_choose_view(gp_doc *doc, const gp_frame_settings *settings, bool any_side,
                    bool any_rotation, gp_budget *budget, gp_view_contest *contest, gp_diag *diag)
{
    *contest = (gp_view_contest){0};
    list_views(doc, settings, any_side, any_rotation, contest);
    gp_framing framing;
    bool ok = begin_untimed(&framing, doc, settings, budget, diag);
    if (ok) {
        int sites = affordable_sites(doc, gp_budget_left(budget) / contest->count);
        ok = sites < doc->leader_site_count
                 ? score_on_sample(doc, sites, &framing, budget, contest, diag)
                 : score_in_full(doc, &framing, budget, contest, diag);
    }
    if (ok) {
        turn_to(&framing, &contest->scores[contest->best]);
        ok = gp_framing_apply(&framing, doc, diag);
    }
    gp_framing_free(&framing);
    return ok;
}
