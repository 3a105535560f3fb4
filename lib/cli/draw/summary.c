/* The choice between a leader for each leaf, a summary in clades, and colour alone. */
#include "cli/draw/plan.h"

#include <math.h>

#include "analysis/kinship.h"
#include "edit/collapse.h"

enum {
    MOST_CLADES = 45,
    FEWEST_CLADES = 8,
    BARE_LEAVES_PER_LABEL = 2,
    MOST_PIES = 26,
    FEWEST_PIES = 10,
    MOST_PIES_WITHOUT_LEADERS = 40,
    MOST_PLAIN_PLACES = 200 /* more than a map can show, each with its leaders */
};

/* Below these parts of the sites' spread that the clades explain, and of the samples that have a
 * leader, the leaders would mislead. */
static const double LEAST_EXPLAINED = 0.35, LEAST_WITH_LEADER = 0.55;
/* Groups of siblings are formed by their places, and so explain even those of a star. The tree
 * itself must explain this much. */
static const double LEAST_KINSHIP = 0.15;
static const double CLADES_PER_LABEL = 0.55; /* a wedge needs more room than a line of text */
static const double UNMERGED_PER_PIE = 2.4;
static const double PIE_AREA = 1150; /* of the page, in square millimetres, for each */

static int pies_for_page(const gp_draw_plan *plan)
{
    gp_page page = plan->figure.page;
    int pies = (int)fmax(FEWEST_PIES, fmin(MOST_PIES, page.width * page.height / PIE_AREA));
    return plan->figure.labeling == GP_LABELING_COLOR ? pies * MOST_PIES_WITHOUT_LEADERS / MOST_PIES
                                                      : pies;
}

/* Merges in the user's way, or else to suit the page, if the places are more than `most`.
 */
static bool merge(gp_draw_plan *plan, int most)
{
    const gp_draw_request *request = plan->request;
    bool is_given =
        gp_given(request, GP_FOR_MERGE, "to") || gp_given(request, GP_FOR_MERGE, "within");
    if (request->options[GP_FOR_MERGE].count == 0 && plan->places <= most)
        return true;
    gp_command command = gp_step_command(plan, "gp-merge", GP_FOR_MERGE);
    if (!is_given)
        gp_words_add(&command.words, gp_number_option(plan, "to", pies_for_page(plan)), NULL);
    return gp_draw_run(plan, &command);
}

/* So few places, such as the countries of an outbreak, stay as they are. */
static int most_unmerged(const gp_draw_plan *plan)
{
    return (int)(UNMERGED_PER_PIE * pies_for_page(plan));
}

static gp_command collapse_command(const gp_draw_plan *plan)
{
    gp_command command = gp_step_command(plan, "gp-collapse", GP_FOR_COLLAPSE);
    if (plan->clades > 0)
        gp_words_add(&command.words, gp_number_option(plan, "to", plan->clades), NULL);
    if (plan->clades > 0 || gp_given(plan->request, GP_FOR_COLLAPSE, "to"))
        gp_words_add(&command.words, "--group", NULL);
    return command;
}

bool gp_draw_members(gp_draw_plan *plan)
{
    if (!plan->request->collapse.members)
        return true;
    gp_command command = collapse_command(plan);
    gp_pipeline unused;
    gp_words_add(&command.words, "--members", plan->request->collapse.members, NULL);
    bool ok = gp_pipeline_branch(&plan->uncollapsed, &command, &unused, plan->diag);
    gp_pipeline_free(&unused);
    return ok;
}

/* Collapses into a plan of its own, for the caller to adopt or free. */
static bool try_collapse(const gp_draw_plan *plan, int clades, gp_draw_plan *trial)
{
    *trial = *plan;
    trial->doc = (gp_doc){0};
    trial->clades = clades;
    gp_command collapse = collapse_command(trial);
    if (plan->request->collapse.members)
        gp_words_add(&collapse.shown_only, "--members", plan->request->collapse.members, NULL);
    return gp_pipeline_branch(&plan->pipeline, &collapse, &trial->pipeline, plan->diag);
}

static void adopt(gp_draw_plan *plan, gp_draw_plan *trial)
{
    trial->uncollapsed = plan->pipeline;
    plan->pipeline = (gp_pipeline){0};
    gp_draw_plan_free(plan);
    *plan = *trial;
}

/* What the user's options leave too large for the page is cut into `clades`, unless that is 0. */
static bool summarise_as_told(gp_draw_plan *plan, int capacity, int clades)
{
    const gp_draw_request *request = plan->request;
    bool is_told = gp_given(request, GP_FOR_COLLAPSE, "to") ||
                   gp_given(request, GP_FOR_COLLAPSE, "by") ||
                   gp_given(request, GP_FOR_COLLAPSE, "clade");
    gp_draw_plan trial;
    bool ok = try_collapse(plan,
                           is_told      ? 0
                           : clades > 0 ? clades
                                        : plan->leaves,
                           &trial) &&
              gp_draw_look(&trial);
    if (ok && trial.doc.leaf_count > capacity && clades > 0 && trial.clades == 0 &&
        !gp_given(request, GP_FOR_COLLAPSE, "to")) {
        gp_draw_plan_free(&trial);
        ok = try_collapse(plan, clades, &trial) && gp_draw_look(&trial);
    }
    adopt(plan, &trial);
    bool has_few_clades =
        ok && plan->doc.leaf_count <= 2 * MOST_CLADES && 2 * plan->doc.leaf_count <= plan->leaves;
    return ok && merge(plan, has_few_clades ? most_unmerged(plan) : MOST_PLAIN_PLACES);
}

static bool use_colors(gp_draw_plan *plan)
{
    plan->figure.labeling = GP_LABELING_COLOR;
    plan->reason = "clades say little about places";
    return merge(plan, most_unmerged(plan));
}

/* Tries a summary, and keeps it if its leaders tell the truth. */
static bool try_summary(gp_draw_plan *plan, int clades)
{
    gp_collapse_outcome outcome;
    if (gp_kinship_of_sites(&plan->doc) < LEAST_KINSHIP)
        return use_colors(plan);
    if (!gp_collapse_preview(&plan->doc, &(gp_collapse_options){.to = clades, .group = true},
                             &outcome, plan->diag))
        return false;
    if (outcome.explained < LEAST_EXPLAINED)
        return use_colors(plan);
    gp_draw_plan trial;
    bool ok = try_collapse(plan, clades, &trial) && merge(&trial, most_unmerged(plan)) &&
              gp_draw_look(&trial);
    if (!ok || trial.doc.site_count < LEAST_WITH_LEADER * trial.doc.marker_count) {
        gp_draw_plan_free(&trial);
        return ok && use_colors(plan);
    }
    adopt(plan, &trial);
    plan->reason = "too many for a leader each";
    return true;
}

bool gp_draw_summarise(gp_draw_plan *plan)
{
    const gp_draw_request *request = plan->request;
    int labeling = request->svg.figure.labeling;
    plan->figure.labeling = GP_MAX(labeling, GP_LABELING_EXTERNAL);
    plan->places = gp_count_places(&plan->doc);
    int capacity = gp_draw_capacity(plan);
    int clades = (int)fmax(FEWEST_CLADES, fmin(MOST_CLADES, CLADES_PER_LABEL * capacity));
    capacity *= request->svg.figure.no_labels ? BARE_LEAVES_PER_LABEL : 1;
    bool is_crowded = plan->leaves > capacity && labeling == GP_NOT_GIVEN;
    if (request->collapse.members || request->options[GP_FOR_COLLAPSE].count > 0)
        return summarise_as_told(plan, capacity, is_crowded ? clades : 0);
    if (is_crowded && plan->doc.marker_count > 0)
        return try_summary(plan, clades);
    return merge(plan, labeling == GP_LABELING_COLOR ? most_unmerged(plan)
                       : labeling == GP_NOT_GIVEN    ? MOST_PLAIN_PLACES
                                                     : INT32_MAX);
}
