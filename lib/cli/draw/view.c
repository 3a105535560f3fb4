/* The choice of the tree's side and the map's shape, and the order of the leaves that follows. */
#include "cli/draw/plan.h"

#include <math.h>

#include "geo/frame.h"

enum { FEW_LEAVES = 20, LARGE_TREE = 10000, MOST_SOLVED_TWICE = 20000 /* sites */ };

/* Seconds' worth of work for the solver. */
static const double USUAL_EFFORT = 0.2, LARGE_EFFORT = 1.5;
/* The distance between leaves, in pixels, for which a map is widened. */
static const double LABEL_PITCH = 9, WEDGE_PITCH = 12.5;
/* The gap, in the 600 units of a map's length, and the depth of a shallow site, as a part of that.
 */
static const double GAP = 45, SHALLOW = 0.13;
/* A view's score is the logarithm of its map's scale, with these added: */
static const double LEVEL_LABELS = 0.12, LOST_LABELS = -10, SHORTENED_LABELS = -0.25;
static const double PER_LOG_TEXT = 0.6, PER_LOG_CROSSINGS = -0.25, PER_LOG_WIDENING = -0.15,
                    PER_LOG_DEPTH = -0.2;

typedef struct {
    gp_side side;
    double aspect; /* 0 for the map's own */
    double gap;
    double score;
    gp_pipeline pipeline;
    int64_t crossings;
    bool is_proven;
} view;

/* Only the user puts the tree on the right or below, which readers do not expect. */
static int list_views(const gp_draw_plan *plan, view views[2])
{
    const char *given = gp_given(plan->request, GP_FOR_VIEW, "side");
    int side = given ? gp_word_index(GP_SIDE_NAMES, given) : GP_SIDE_TOP;
    views[0] = (view){.side = (gp_side)GP_MAX(side, GP_SIDE_TOP), .crossings = -1};
    views[1] = (view){.side = GP_SIDE_LEFT, .crossings = -1};
    return given ? 1 : 2;
}

/* Frames the plan's document, which changes no step of the pipeline, and fits it to the page. What
 * fails here is left for the step itself to report. */
static bool try_view(gp_draw_plan *plan, const view *v, gp_page_fit *fit)
{
    const char *rotation = gp_given(plan->request, GP_FOR_VIEW, "rotate");
    gp_frame_settings settings;
    gp_diag ignored = {0};
    bool ok = gp_frame_settings_of(&plan->doc, &settings, &ignored);
    settings.side = v->side;
    settings.aspect = v->aspect;
    if (!rotation || !gp_parse_real(rotation, &settings.rotation) || fabs(settings.rotation) > 360)
        settings.rotation = 0;
    ok = ok && gp_frame_apply(&plan->doc, &settings, &ignored) &&
         gp_date_for_figure(&plan->doc, &plan->figure, &ignored) &&
         gp_fit_figure(&plan->doc, &plan->figure, fit, &ignored);
    gp_diag_free(&ignored);
    return ok;
}

int gp_draw_capacity(gp_draw_plan *plan)
{
    gp_page page = plan->figure.page;
    view views[2];
    int capacity = 0, count = list_views(plan, views);
    for (int i = 0; i < count; i++) {
        gp_page_fit fit;
        int most = gp_most_labels(gp_side_is_upright(views[i].side) ? page.height : page.width);
        /* Far beyond that, the tracks and the legend make no difference. */
        bool is_close = plan->leaves <= 2 * most && try_view(plan, &views[i], &fit);
        capacity = GP_MAX(capacity, is_close ? fit.label_capacity : most);
    }
    return capacity;
}

/* Leaders to sites close under the leaves run almost level, so a page with depth to spare gets a
 * gap. */
static bool wants_gap(const gp_draw_plan *plan, const gp_page_fit *fit)
{
    const gp_doc *doc = &plan->doc;
    int shallow = 0;
    for (int s = 0; s < doc->site_count; s++)
        shallow += (double)doc->sites[s].y < SHALLOW * (double)doc->map.width;
    double spare = fit->depth / fit->zoom - gp_fixed_to_real(doc->map.height);
    return plan->figure.labeling == GP_LABELING_EXTERNAL && 6 * shallow > doc->site_count &&
           doc->leaf_count > FEW_LEAVES && spare > 2 * GAP;
}

/* The mean depth of the sites, as a part of the map's diagonal: how long the leaders must be. */
static double relative_depth(const gp_doc *doc)
{
    double sum = 0, diagonal = hypot((double)doc->map.width, (double)doc->map.height);
    for (int s = 0; s < doc->site_count; s++)
        sum += (double)doc->sites[s].y;
    return doc->site_count > 0 ? sum / doc->site_count / diagonal : 1;
}

static void score_view(gp_draw_plan *plan, view *v)
{
    const gp_doc *doc = &plan->doc;
    gp_page_fit fit;
    gp_view framed;
    v->score = -INFINITY;
    if (!try_view(plan, v, &fit))
        return;
    double width = gp_fixed_to_real(doc->map.width),
           pitch = doc->leaf_count < plan->leaves ? WEDGE_PITCH : LABEL_PITCH;
    double own_aspect = gp_fixed_to_real(doc->map.height) / width;
    double needed = fmin(fit.length, pitch * (doc->leaf_count + 1));
    if (fit.zoom * width < 0.99 * needed && fit.depth > 0 &&
        !gp_given(plan->request, GP_FOR_VIEW, "aspect")) {
        v->aspect = fmax(0.1, floor(1000 * fit.depth / needed) / 1000);
        if (!try_view(plan, v, &fit))
            return;
    }
    v->gap = wants_gap(plan, &fit) ? GAP : 0;
    gp_view_read(doc, &framed, plan->diag);
    v->score = log(framed.scale * fit.zoom);
    v->score += v->aspect > 0 ? PER_LOG_WIDENING * log(own_aspect / v->aspect) : 0;
    if (plan->figure.labeling == GP_LABELING_COLOR && doc->leaf_count > fit.label_capacity)
        return;
    if (plan->figure.labeling == GP_LABELING_EXTERNAL)
        v->score += PER_LOG_DEPTH * log(0.1 + relative_depth(doc));
    v->score += PER_LOG_TEXT * log(fit.text) + SHORTENED_LABELS * fit.shortened / doc->leaf_count;
    v->score += (gp_side_is_upright(v->side) ? LEVEL_LABELS : 0) +
                (doc->leaf_count > fit.label_capacity ? LOST_LABELS : 0);
}

static void read_result(view *v, gp_diag *diag)
{
    gp_doc doc;
    gp_view framed;
    if (gp_pipeline_read(&v->pipeline, &doc, diag) && gp_view_read(&doc, &framed, diag))
        v->side = framed.side;
    for (const gp_result *result = doc.results; result < doc.results + doc.result_count; result++)
        if (gp_text_is(result->objective, "crossings") &&
            gp_parse_integer(result->value, &v->crossings))
            v->is_proven = gp_text_is(gp_keys_get(&result->keys, "status"), "optimal");
    if (v->crossings >= 0 && doc.site_count > 0) {
        /* In units of leaders of the mean width, a leader each. */
        double width = (double)doc.site_count / doc.leaf_count;
        v->score +=
            PER_LOG_CROSSINGS * log(1 + 2 * (double)v->crossings / (width * doc.site_count));
    }
    gp_doc_free(&doc);
}

static bool solve_view(gp_draw_plan *plan, view *v)
{
    const gp_draw_request *request = plan->request;
    const char *effort = gp_number_option(
        plan, "effort", plan->doc.leaf_count > LARGE_TREE ? LARGE_EFFORT : USUAL_EFFORT);
    bool seeks_best = gp_text_is(gp_given(request, GP_FOR_VIEW, "side"), "best") ||
                      gp_text_is(gp_given(request, GP_FOR_VIEW, "rotate"), "best");
    bool has_leaders = plan->figure.labeling == GP_LABELING_EXTERNAL;
    gp_command frame = gp_step_command(plan, "gp-frame", GP_FOR_VIEW);
    if (!gp_given(request, GP_FOR_VIEW, "side"))
        gp_words_add(&frame.words, v->side == GP_SIDE_TOP ? "--side=top" : "--side=left", NULL);
    if (v->aspect > 0 && !seeks_best)
        gp_words_add(&frame.words, gp_number_option(plan, "aspect", v->aspect), NULL);
    if (v->gap > 0 && !seeks_best)
        gp_words_add(&frame.words, gp_number_option(plan, "gap", v->gap), NULL);
    if (seeks_best)
        gp_words_add(&frame.words, gp_number_option(plan, "effort", LARGE_EFFORT), NULL);
    if (!gp_pipeline_branch(&plan->pipeline, &frame, &v->pipeline, plan->diag))
        return false;
    gp_command solve =
        gp_step_command(plan, has_leaders ? "gp-solve" : "gp-solve-dp", GP_FOR_SOLVE);
    solve.is_quiet = true; /* the account says whether the order is proven */
    if (request->options[GP_FOR_SOLVE].count == 0)
        gp_words_add(&solve.words, effort, NULL);
    if (!gp_pipeline_extend(&v->pipeline, &solve, plan->diag))
        return false;
    if (seeks_best || (has_leaders && plan->doc.marker_count <= MOST_SOLVED_TWICE))
        read_result(v, plan->diag);
    return plan->diag->status == GP_OK;
}

bool gp_draw_arrange(gp_draw_plan *plan)
{
    view views[2];
    int count = list_views(plan, views);
    if (!gp_draw_look(plan))
        return false;
    for (int i = 0; i < count; i++)
        score_view(plan, &views[i]);
    bool left_leads = count > 1 && views[1].score > views[0].score;
    view *best = &views[left_leads], *other = &views[!left_leads];
    /* Crossings only lower a score, so the other view is solved only if it might still win. */
    bool ok = solve_view(plan, best);
    if (ok && count > 1 && other->score > best->score) {
        ok = solve_view(plan, other);
        best = other->score > best->score ? other : best;
    }
    gp_pipeline_free(&plan->pipeline);
    plan->pipeline = best->pipeline;
    plan->side = best->side;
    plan->crossings = best->crossings;
    plan->is_proven = best->is_proven;
    gp_pipeline_free(&views[best == &views[0]].pipeline);
    return ok;
}
