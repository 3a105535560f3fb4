#include "cli/draw/plan.h"

#include <inttypes.h>

#include "analysis/dating.h"
#include "analysis/findings.h"

gp_command gp_step_command(const gp_draw_plan *plan, const char *program, gp_draw_step step)
{
    gp_command command = {0};
    gp_words_add(&command.words, program, NULL);
    gp_words_append(&command.words, &plan->request->options[step]);
    for (int i = 0; i < plan->request->output_count; i++)
        if (plan->request->output_steps[i] == step)
            command.files[command.file_count++] = &plan->request->outputs[i];
    return command;
}

bool gp_draw_run(gp_draw_plan *plan, gp_command *command)
{
    gp_doc_free(&plan->doc);
    return gp_pipeline_extend(&plan->pipeline, command, plan->diag);
}

bool gp_draw_look(gp_draw_plan *plan)
{
    if (plan->doc.node_count > 0)
        return true;
    plan->timeline = NULL;
    return gp_pipeline_read(&plan->pipeline, &plan->doc, plan->diag);
}

const char *gp_number_option(const gp_draw_plan *plan, const char *name, double value)
{
    return gp_arena_format(&plan->request->arena, "--%s=%s", name, gp_format_real(value, 3).text);
}

static bool parse(gp_draw_plan *plan)
{
    gp_operands files = plan->request->files;
    gp_command command = gp_step_command(plan, "gp-parse", GP_FOR_PARSE);
    bool looks_like_option = false;
    for (int i = 0; i < files.count; i++)
        looks_like_option |= files.items[i][0] == '-' && files.items[i][1];
    if (looks_like_option)
        gp_words_add(&command.words, "--", NULL);
    for (int i = 0; i < files.count; i++)
        gp_words_add(&command.words, files.items[i], NULL);
    return gp_draw_run(plan, &command);
}

static bool run_if_asked(gp_draw_plan *plan, const char *program, gp_draw_step step)
{
    if (plan->request->options[step].count == 0)
        return true;
    gp_command command = gp_step_command(plan, program, step);
    return gp_draw_run(plan, &command);
}

gp_command gp_frame_command(gp_draw_plan *plan)
{
    const gp_frame_request *given = &plan->request->frame;
    gp_command command = gp_step_command(plan, "gp-frame", GP_FOR_FRAME);
    if (gp_draw_has_ancestors(plan))
        gp_words_add(&command.words, "--ancestors", NULL);
    else if (!plan->is_framed && !given->box_given && given->fit == GP_NOT_GIVEN)
        gp_words_add(&command.words, "--fit=region", NULL);
    plan->request->options[GP_FOR_FRAME].count = 0;
    plan->is_framed = true;
    return command;
}

static const char *offer_findings(const gp_draw_plan *plan)
{
    gp_arena *arena = &plan->request->arena;
    gp_finding_options offer = gp_findings_on_offer(&plan->doc, arena),
                       wanted = plan->figure.wanted;
    gp_buffer text = {0};
    gp_buffer_format(&text, "%s%s", offer.routes && !wanted.routes ? " --routes" : "",
                     offer.regions && !wanted.regions ? " --hpd" : "");
    if (offer.node_pies && !wanted.node_pies) {
        gp_buffer_add_text(&text, " --node-pies ");
        gp_add_shell_word(&text, offer.node_pies);
    }
    const char *kept = text.length > 0 ? gp_arena_copy(arena, text.data) : NULL;
    gp_buffer_free(&text);
    return kept;
}

bool gp_draw_read(gp_draw_plan *plan)
{
    const gp_draw_request *request = plan->request;

    plan->figure = request->svg.figure;
    plan->crossings = -1;
    if (!parse(plan) || !run_if_asked(plan, "gp-root", GP_FOR_ROOT) ||
        !run_if_asked(plan, "gp-contract", GP_FOR_CONTRACT) || !gp_draw_look(plan))
        return false;
    /* Programs that infer no root write three branches at the base. */
    bool has_three_branches = plan->doc.nodes[0].child_count == 3 && plan->doc.leaf_count > 3;
    if (!run_if_asked(plan, "gp-select", GP_FOR_SELECT) || !gp_draw_look(plan))
        return false;
    plan->leaves = plan->doc.leaf_count;
    if (!request->no_time_axis && !request->svg.figure.cladogram && gp_tree_is_dated(&plan->doc))
        plan->figure.time_axis = true;
    plan->figure.spaces = true;
    plan->offer = offer_findings(plan);
    plan->looks_unrooted =
        has_three_branches && !gp_wants_time(&plan->figure) &&
        request->options[GP_FOR_ROOT].count + request->options[GP_FOR_CONTRACT].count == 0;
    return true;
}

bool gp_draw_svg(gp_draw_plan *plan)
{
    const gp_draw_request *request = plan->request;
    gp_command command = gp_step_command(plan, "gp-svg", GP_FOR_SVG);
    if (!gp_given(request, GP_FOR_SVG, "page"))
        gp_words_add(&command.words,
                     gp_arena_format(&plan->request->arena, "--page=%s", request->usual_page),
                     NULL);
    if (request->svg.figure.labeling == GP_NOT_GIVEN &&
        plan->figure.labeling == GP_LABELING_RIBBONS)
        gp_words_add(&command.words, "--labeling=ribbons", NULL);
    if (!request->svg.figure.spaces)
        gp_words_add(&command.words, "--spaces", NULL);
    if (plan->figure.time_axis && !gp_wants_time(&request->svg.figure))
        gp_words_add(&command.words, "--time-axis", NULL);
    if (request->parse.explains && gp_wants_time(&plan->figure))
        gp_words_add(&command.words, "--explain", NULL);
    if (request->format == GP_FORMAT_HTML)
        gp_words_add(&command.words, "--html", NULL);
    return gp_draw_run(plan, &command);
}

static const char *counted(const gp_draw_plan *plan, int64_t count, const char *one,
                           const char *many)
{
    return gp_arena_format(&plan->request->arena, "%" PRId64 " %s", count, count == 1 ? one : many);
}

static const char *describe_labeling(const gp_draw_plan *plan)
{
    static const char *const ties[] = {"with a leader each", "with tags", "with colours alone",
                                       "with ribbons", "with routes"};
    gp_arena *arena = &plan->request->arena;
    const char *how = ties[plan->figure.labeling];
    if (plan->rows < plan->leaves)
        how = gp_arena_format(arena, "as %s", counted(plan, plan->rows, "clade", "clades"));
    else if (plan->figure.labeling == GP_LABELING_ROUTES && plan->reason)
        how = "with routes and no names";
    else if (plan->places && plan->figure.labeling == GP_LABELING_EXTERNAL)
        how = "with leaders";
    const char *text =
        gp_arena_format(arena, "%s %s", counted(plan, plan->leaves, "leaf", "leaves"), how);
    text = plan->reason ? gp_arena_format(arena, "%s (%s)", text, plan->reason) : text;
    return plan->places ? gp_arena_format(arena, "%s, sites merged to %s", text, plan->places)
                        : text;
}

const char *gp_draw_account(const gp_draw_plan *plan)
{
    static const char *const sides[] = {"on top", "on the left", "on the right", "below"};
    gp_arena *arena = &plan->request->arena;
    bool has_own_axis = plan->figure.time_axis && !gp_wants_time(&plan->request->svg.figure);
    const char *crossings = "";
    if (plan->crossings >= 0)
        crossings = gp_arena_format(arena, ", %s (%s)",
                                    counted(plan, plan->crossings, "crossing", "crossings"),
                                    plan->is_proven ? "optimal" : "not proven");
    return gp_arena_format(
        arena, "%s, tree %s%s%s; overrule with %s--labeling, --side%s%s%s", describe_labeling(plan),
        sides[plan->side], gp_wants_time(&plan->figure) ? " against time" : "", crossings,
        plan->figure.labeling == GP_LABELING_RIBBONS ? "--zones N, " : "",
        has_own_axis ? ", --no-time-axis" : "",
        plan->looks_unrooted
            ? "; the tree looks unrooted, so root it with --midpoint or --outgroup ID"
            : "",
        plan->offer
            ? gp_arena_format(arena, "; to see where the ancestors lived, add%s", plan->offer)
            : "");
}

void gp_draw_plan_free(gp_draw_plan *plan)
{
    gp_doc_free(&plan->doc);
    gp_pipeline_free(&plan->pipeline);
    gp_pipeline_free(&plan->uncollapsed);
}
