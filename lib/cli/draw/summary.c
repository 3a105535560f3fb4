/* Wedges and pies, for those who ask. */
#include "cli/draw/plan.h"

#include <math.h>

enum {
    MOST_CLADES = 45,
    FEWEST_CLADES = 8,
    MOST_PIES = 26,
    FEWEST_PIES = 10,
    MOST_PLAIN_PLACES = 200 /* more than a map can show, each with its leaders */
};

static const double CLADES_PER_LABEL = 0.55; /* a wedge needs more room than a line of text */
static const double PIE_AREA = 1150;         /* of the page, in square millimetres, for each */
/* So few places, such as the countries of an outbreak, stay as they are. */
static const double UNMERGED_PER_PIE = 2.4;

/* Starts again from the uncollapsed tree. With 0 clades, only the user's options count. */
static bool collapse_to(gp_draw_plan *plan, int clades)
{
    gp_command command = gp_step_command(plan, "gp-collapse", GP_FOR_COLLAPSE);
    if (clades > 0)
        gp_words_add(&command.words, gp_number_option(plan, "to", clades), NULL);
    if (clades > 0 || plan->request->collapse.collapse.to > 0)
        gp_words_add(&command.words, "--group", NULL);
    gp_doc_free(&plan->doc);
    gp_pipeline_free(&plan->pipeline);
    return gp_pipeline_branch(&plan->uncollapsed, &command, &plan->pipeline, plan->diag) &&
           gp_draw_look(plan);
}

/* What the user's options leave too large for the page is cut further. */
static bool collapse(gp_draw_plan *plan, int capacity)
{
    const gp_collapse_options *given = &plan->request->collapse.collapse;
    int fitting = (int)fmax(FEWEST_CLADES, fmin(MOST_CLADES, CLADES_PER_LABEL * capacity));
    bool may_cut = given->to == 0 && plan->request->svg.figure.labeling == GP_NOT_GIVEN;
    plan->uncollapsed = plan->pipeline;
    plan->pipeline = (gp_pipeline){0};
    if (given->to == 0 && !given->by && given->clades.count == 0)
        return collapse_to(plan, may_cut && plan->leaves > capacity ? fitting : plan->leaves);
    return collapse_to(plan, 0) &&
           (!may_cut || plan->doc.leaf_count <= capacity || collapse_to(plan, fitting));
}

/* Merges in the user's way, or else so that the leaders of wedges end at few places. */
static bool merge(gp_draw_plan *plan, bool has_wedges)
{
    const gp_draw_request *request = plan->request;
    gp_page page = plan->figure.page;
    int pies = (int)fmax(FEWEST_PIES, fmin(MOST_PIES, page.width * page.height / PIE_AREA));
    bool has_few_clades =
        plan->doc.leaf_count <= 2 * MOST_CLADES && 2 * plan->doc.leaf_count <= plan->leaves;
    bool is_given = request->merge.to > 0 || request->merge.within >= 0;
    bool is_crowded = has_wedges && !gp_wants_zones(request) &&
                      gp_count_places(&plan->doc) >
                          (has_few_clades ? UNMERGED_PER_PIE * pies : MOST_PLAIN_PLACES);
    if (!is_given && !is_crowded && !(has_wedges && request->options[GP_FOR_MERGE].count > 0))
        return true;
    gp_command command = gp_step_command(plan, "gp-merge", GP_FOR_MERGE);
    if (!is_given)
        gp_words_add(&command.words, is_crowded ? gp_number_option(plan, "to", pies) : "--within=0",
                     NULL);
    if (!gp_draw_run(plan, &command) || !gp_draw_look(plan))
        return false;
    const char *places = gp_keys_get(&plan->doc.summary, "places");
    if (places && gp_keys_get(&plan->doc.summary, "moved"))
        plan->places = gp_arena_copy(&plan->request->arena, places);
    return true;
}

bool gp_draw_summarise(gp_draw_plan *plan)
{
    const gp_draw_request *request = plan->request;
    bool has_wedges = request->options[GP_FOR_COLLAPSE].count > 0;
    if (!has_wedges && request->merge.to == 0 && request->merge.within < 0)
        return true;
    int capacity = has_wedges ? gp_draw_capacity(plan) : 0;
    gp_command frame = gp_frame_command(plan);
    return gp_draw_run(plan, &frame) && (!has_wedges || collapse(plan, capacity)) &&
           merge(plan, has_wedges);
}
