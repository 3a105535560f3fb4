/* gp-draw: users' files to a printed page, by way of the other programs. */
#include <stdlib.h>

#include "base/home.h"
#include "cli/draw/plan.h"
#include "cli/draw/target.h"
#include "cli/exit.h"

static bool needs_converter(const gp_draw_request *request)
{
    return request->format == GP_FORMAT_PDF || request->format == GP_FORMAT_PNG;
}

static bool find_converter(const gp_draw_request *request, gp_buffer *path, gp_diag *diag)
{
    return !needs_converter(request) || request->dry_run || gp_find_on_path("rsvg-convert", path) ||
           gp_fail(diag, GP_NOWHERE,
                   "rsvg-convert, which makes PDF and PNG, is not on the PATH; install the package "
                   "librsvg2-bin (librsvg in Homebrew and conda), or write an .svg file");
}

/* A PDF holds the time of its making, unless it is told one. */
static gp_command converter(const gp_draw_request *request, const char *path)
{
    gp_command command = {.path = path};
    gp_words_add(&command.words, "rsvg-convert", NULL);
    if (request->format == GP_FORMAT_PDF) {
        command.variable = "SOURCE_DATE_EPOCH=0";
        gp_words_add(&command.words, "--format=pdf", NULL);
    } else {
        gp_words_add(&command.words, "--format=png", "--dpi-x=300", "--dpi-y=300",
                     "--background-color=white", NULL);
    }
    if (request->svg.figure.basemap)
        gp_words_add(&command.words, "--unlimited", NULL);
    return command;
}

static void print_pipeline(gp_draw_plan *plan)
{
    gp_buffer *text = &plan->pipeline.text;
    if (needs_converter(plan->request)) {
        gp_command convert = converter(plan->request, NULL);
        gp_pipeline_note(&plan->pipeline, &convert);
    }
    if (plan->request->output) {
        gp_buffer_add_text(text, " > ");
        gp_add_shell_word(text, plan->request->output);
    }
    puts(gp_buffer_text(text));
}

static bool write_figure(gp_draw_plan *plan, const char *converter_path)
{
    if (needs_converter(plan->request)) {
        gp_command convert = converter(plan->request, converter_path);
        if (!gp_draw_run(plan, &convert))
            return false;
    }
    if (!gp_draw_members(plan))
        return false;
    FILE *figure = gp_pipeline_open(&plan->pipeline);
    bool ok = gp_write_target(figure, plan->request->output, plan->diag);
    fclose(figure);
    return ok;
}

/* A dry run draws too, so that it fails where the real one would. */
static bool draw(gp_draw_plan *plan, const char *converter_path)
{
    if (!gp_draw_read(plan) || !gp_draw_summarise(plan) || !gp_draw_arrange(plan))
        return false;
    const char *account = gp_draw_account(plan);
    gp_command figure = gp_svg_command(plan);
    if (!gp_draw_run(plan, &figure))
        return false;
    if (plan->request->dry_run)
        print_pipeline(plan);
    else if (!write_figure(plan, converter_path))
        return false;
    fprintf(stderr, "%s%s: %s\n", gp_buffer_text(&plan->pipeline.messages), gp_cli_name(), account);
    return true;
}

int main(int argc, char **argv)
{
    gp_draw_request request;
    gp_draw_request_parse(&request, argc, argv);
    gp_diag diag = {0};
    gp_buffer converter_path = {0};
    gp_draw_plan plan = {.request = &request, .diag = &diag};
    if (find_converter(&request, &converter_path, &diag) &&
        (!request.output || request.dry_run || gp_check_target(request.output, &diag)))
        draw(&plan, converter_path.data);
    gp_draw_plan_free(&plan);
    gp_buffer_free(&converter_path);
    gp_draw_request_free(&request);
    return gp_cli_finish(&diag);
}
