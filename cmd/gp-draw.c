/* gp-draw: users' files to a printed page, by way of the other programs. */
#include "cli/draw/plan.h"
#include "cli/exit.h"

static void print_pipeline(gp_draw_plan *plan)
{
    gp_buffer *text = &plan->pipeline.text;
    if (plan->request->output) {
        gp_buffer_add_text(text, " > ");
        gp_add_shell_word(text, plan->request->output);
    }
    puts(gp_buffer_text(text));
}

/* No file is replaced until all are whole. */
static bool deliver(gp_draw_plan *plan, bool is_drawn)
{
    gp_draw_request *request = plan->request;
    if (is_drawn && request->dry_run)
        print_pipeline(plan);
    else if (is_drawn && !request->output)
        gp_copy_file(plan->pipeline.output, stdout);
    else if (is_drawn)
        request->outputs[GP_FIGURE_OUTPUT].contents = gp_pipeline_open(&plan->pipeline);
    for (int i = 0; request->dry_run && i < request->output_count; i++)
        request->outputs[i].path = NULL;
    gp_cli_flush(plan->diag);
    return gp_outputs_finish(request->outputs, request->output_count, plan->diag);
}

int main(int argc, char **argv)
{
    gp_draw_request request;
    gp_draw_request_parse(&request, argc, argv);
    gp_diag diag = {0};
    gp_draw_plan plan = {.request = &request, .diag = &diag};
    /* A dry run draws too, so that it fails where the real one would. */
    bool is_drawn =
        gp_check_converters(&request, &diag) &&
        (request.dry_run || gp_outputs_check(request.outputs, request.output_count, &diag)) &&
        gp_draw_read(&plan) && gp_draw_summarise(&plan) && gp_draw_arrange(&plan) &&
        gp_draw_svg(&plan) && gp_draw_convert(&plan);
    if (deliver(&plan, is_drawn)) {
        fputs(gp_buffer_text(&plan.pipeline.messages), stderr);
        gp_cli_report(&diag);
        fprintf(stderr, "%s: %s\n", gp_cli_name(), gp_draw_account(&plan));
    }
    gp_draw_plan_free(&plan);
    gp_draw_request_free(&request);
    return gp_cli_finish(&diag);
}
