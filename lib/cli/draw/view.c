/* The choice of the labeling and of the tree's side, and the steps that follow from them. */
#include "cli/draw/plan.h"

#include <math.h>

#include "analysis/plan.h"

enum {
    BARE_LEAVES_PER_LABEL = 2,
    MOST_LEADERS = 400, /* more are a haze, even from a tree that has room for its labels */
    LARGE_TREE = 10000
};

/* Seconds' worth of work for the solver. Ribbons change little with the last few crossings. */
static const double USUAL_EFFORT = 0.2, LARGE_EFFORT = 1.5, LEAST_EFFORT = 0.04,
                    RIBBON_EFFORT_PER_LEAF = 3e-5;

/* Only the user puts the tree on the right or below, which readers do not expect. On a screen
 * its labels are level. */
static int list_sides(const gp_draw_plan *plan, gp_side sides[2])
{
    int given = plan->request->frame.side;
    if (given == GP_NOT_GIVEN && plan->request->format == GP_FORMAT_HTML)
        given = GP_SIDE_LEFT;
    sides[0] = given == GP_NOT_GIVEN || given == GP_BEST_SIDE ? GP_SIDE_TOP : (gp_side)given;
    sides[1] = GP_SIDE_LEFT;
    return given == GP_NOT_GIVEN || given == GP_BEST_SIDE ? 2 : 1;
}

/* What fails here is left out, and gp-svg says why. The parts live as long as the plan's document.
 */
static gp_figure_options whole_figure(gp_draw_plan *plan)
{
    gp_figure_options figure = plan->figure;
    gp_diag unsaid = {0};
    if (!plan->timeline && gp_date_for_figure(&plan->doc, &figure, &unsaid))
        plan->timeline = figure.timeline;
    figure.timeline = plan->timeline;
    figure.wanted.regions = false; /* they are many, and take no room */
    gp_find_for_figure(&plan->doc, &figure, &unsaid);
    gp_diag_free(&unsaid);
    return figure;
}

int gp_draw_capacity(gp_draw_plan *plan)
{
    gp_figure_options figure = whole_figure(plan);
    gp_side sides[2];
    int capacity = 0;
    figure.labeling = GP_LABELING_EXTERNAL;
    for (int i = list_sides(plan, sides) - 1; i >= 0; i--) {
        gp_page_room room;
        int most =
            gp_most_labels(gp_side_is_upright(sides[i]) ? figure.page.height : figure.page.width);
        /* Far from that, the tracks and the legend make no difference. */
        bool is_close = plan->doc.leaf_count <= 2 * most && 4 * plan->doc.leaf_count >= most;
        capacity =
            GP_MAX(capacity, is_close && gp_measure_page(&plan->doc, &figure, sides[i], &room)
                                 ? room.label_capacity
                                 : most);
    }
    return capacity * (figure.no_labels ? BARE_LEAVES_PER_LABEL : 1);
}

static void choose_labeling(gp_draw_plan *plan)
{
    const gp_draw_request *request = plan->request;
    if (plan->figure.wanted.routes && whole_figure(plan).labeling == GP_LABELING_ROUTES)
        plan->figure.labeling = GP_LABELING_ROUTES;
    if (!plan->figure.no_labels && !gp_wants_labels(&plan->doc, &plan->figure))
        plan->reason = "--label-by label shows them";
    if (plan->figure.labeling != GP_NOT_GIVEN)
        return;
    bool is_open =
        !plan->uncollapsed.output && !plan->figure.mark_crossings && plan->doc.marker_count > 0;
    if (is_open && plan->rows > gp_draw_capacity(plan))
        plan->reason = "too many for a leader each";
    else if (is_open && plan->doc.leader_site_count > MOST_LEADERS && !plan->places)
        plan->reason = "too many sites for a leader each";
    plan->figure.labeling =
        plan->reason || request->merge.zones > 0 ? GP_LABELING_RIBBONS : GP_LABELING_EXTERNAL;
}

/* gp-frame with those of the user's options that it has not had yet. */
static gp_command view_command(gp_draw_plan *plan)
{
    gp_command command = gp_frame_command(plan);
    gp_words_append(&command.words, &plan->request->options[GP_FOR_VIEW]);
    plan->request->options[GP_FOR_VIEW].count = 0;
    return command;
}

/* Lets gp-frame seek the best side or rotation, which then stay as they are. */
static bool seek_best_view(gp_draw_plan *plan)
{
    const gp_frame_request *given = &plan->request->frame;
    if (given->side != GP_BEST_SIDE && !given->best_rotation)
        return true;
    gp_command frame = view_command(plan);
    gp_words_add(&frame.words, gp_number_option(plan, "effort", LARGE_EFFORT), NULL);
    return gp_draw_run(plan, &frame) && gp_draw_look(plan);
}

static void explain_page(gp_draw_plan *plan, const gp_page_plan *page)
{
    if (plan->request->parse.explains)
        gp_buffer_format(&plan->pipeline.messages,
                         "%s: side %s: a map of %.0f x %.0f mm, a row of leaves of %.0f mm, and a "
                         "score of %.2f\n",
                         gp_cli_name(), gp_word_at(GP_SIDE_NAMES, (int)page->side).text,
                         page->map_length / GP_PIXELS_PER_MM, page->map_depth / GP_PIXELS_PER_MM,
                         page->row / GP_PIXELS_PER_MM, page->score);
}

/* What fails here is left for the step itself to report. */
static gp_page_plan plan_page(gp_draw_plan *plan)
{
    const gp_frame_request *given = &plan->request->frame;
    gp_ties ties = plan->figure.labeling == GP_LABELING_EXTERNAL  ? GP_TIES_LEADERS
                   : plan->figure.labeling == GP_LABELING_RIBBONS ? GP_TIES_RIBBONS
                                                                  : GP_TIES_NONE;
    gp_diag unsaid = {0};
    gp_frame_settings settings = {0};
    gp_framing framing = {0};
    gp_side sides[2];
    int count = list_sides(plan, sides);
    bool ok = gp_frame_settings_of(&plan->doc, &settings, &unsaid);
    if (given->side == GP_BEST_SIDE || given->best_rotation) {
        sides[0] = settings.side;
        count = 1;
    }
    gp_page_plan best = {sides[0], .score = -INFINITY};
    gp_frame_override(given, &settings);
    if (gp_draw_has_ancestors(plan))
        gp_frame_ancestors(&plan->doc, &settings);
    else
        settings.fits_region |= !given->box_given && given->fit == GP_NOT_GIVEN;
    ok = ok && gp_framing_begin(&framing, &plan->doc, &settings, &unsaid);
    gp_figure_options figure = whole_figure(plan);
    figure.highlight.count = 0; /* so that the order is that of the same figure without it */
    for (int i = 0; ok && i < count; i++) {
        gp_page_room room;
        gp_page_plan page;
        framing.settings.side = sides[i];
        if (!gp_measure_page(&plan->doc, &figure, sides[i], &room) ||
            !gp_plan_page(&framing, &plan->doc, &room, ties, &page, &unsaid))
            continue;
        explain_page(plan, &page);
        best = page.score > best.score ? page : best;
    }
    gp_framing_free(&framing);
    gp_diag_free(&unsaid);
    return best;
}

static bool frame(gp_draw_plan *plan)
{
    gp_page_plan page = plan_page(plan);
    gp_command command = view_command(plan);
    if (plan->request->frame.side == GP_NOT_GIVEN)
        gp_words_add(&command.words, page.side == GP_SIDE_TOP ? "--side=top" : "--side=left", NULL);
    if (page.margin > 0 && isnan(plan->request->frame.margin))
        gp_words_add(&command.words, gp_number_option(plan, "margin", page.margin), NULL);
    if (page.aspect > 0)
        gp_words_add(&command.words, gp_number_option(plan, "aspect", page.aspect), NULL);
    if (page.gap > 0)
        gp_words_add(&command.words, gp_number_option(plan, "gap", page.gap), NULL);
    if (page.last > 0)
        gp_words_add(&command.words, gp_number_option(plan, "first", page.first),
                     gp_number_option(plan, "last", page.last), NULL);
    plan->side = page.side;
    return gp_draw_run(plan, &command);
}

static bool make_zones(gp_draw_plan *plan)
{
    const gp_draw_request *request = plan->request;
    if (plan->figure.labeling != GP_LABELING_RIBBONS && request->merge.zones == 0)
        return true;
    gp_command command = gp_step_command(plan, "gp-merge", GP_FOR_ZONES);
    if (request->merge.zones == 0)
        gp_words_add(&command.words, gp_number_option(plan, "zones", GP_USUAL_ZONES), NULL);
    return gp_draw_run(plan, &command);
}

/* Crossings are told only where each is one that the reader sees. */
static bool read_result(gp_draw_plan *plan)
{
    if (!gp_draw_look(plan))
        return false;
    const gp_doc *doc = &plan->doc;
    for (const gp_result *result = doc->results;
         !doc->summarised && result < doc->results + doc->result_count; result++)
        if (gp_text_is(result->objective, "crossings") &&
            gp_parse_integer(result->value, &plan->crossings))
            plan->is_proven = gp_text_is(gp_keys_get(&result->keys, "status"), "optimal");
    return true;
}

static bool solve(gp_draw_plan *plan)
{
    bool has_leaders = plan->figure.labeling == GP_LABELING_EXTERNAL,
         has_ribbons = plan->figure.labeling == GP_LABELING_RIBBONS;
    double effort =
        has_ribbons ? fmax(LEAST_EFFORT, RIBBON_EFFORT_PER_LEAF * plan->rows) : USUAL_EFFORT;
    gp_command command = gp_step_command(
        plan, has_leaders || has_ribbons ? "gp-solve" : "gp-solve-dp", GP_FOR_SOLVE);
    command.is_quiet = true; /* the account says whether the order is proven */
    if (plan->request->options[GP_FOR_SOLVE].count == 0)
        gp_words_add(
            &command.words,
            gp_number_option(plan, "effort", plan->rows > LARGE_TREE ? LARGE_EFFORT : effort),
            NULL);
    return gp_draw_run(plan, &command) && (!has_leaders || read_result(plan));
}

bool gp_draw_arrange(gp_draw_plan *plan)
{
    if (!gp_draw_look(plan))
        return false;
    plan->rows = plan->doc.leaf_count;
    choose_labeling(plan);
    return seek_best_view(plan) && frame(plan) && make_zones(plan) && solve(plan);
}
