/* gp-draw: users' files to a printed page, by way of the other programs. */
#include <inttypes.h>

#include "cli/draw/draw.h"

static void print_pipeline(gp_driver *d)
{
    gp_buffer *text = &d->pipeline.text;
    if (d->request->output) {
        gp_buffer_add_text(text, " > ");
        gp_add_shell_word(text, d->request->output);
    }
    puts(gp_buffer_text(text));
}

/* No file is replaced until all are whole. */
static bool deliver(gp_driver *d, bool is_drawn)
{
    gp_draw_request *request = d->request;
    if (is_drawn && request->dry_run)
        print_pipeline(d);
    else if (is_drawn && !request->output)
        gp_copy_file(d->pipeline.output, stdout);
    else if (is_drawn)
        request->outputs[GP_FIGURE_OUTPUT].contents = gp_pipeline_open(&d->pipeline);
    for (int i = 0; request->dry_run && i < request->output_count; i++)
        request->outputs[i].path = NULL;
    gp_cli_flush(d->diag);
    return gp_outputs_finish(request->outputs, request->output_count, d->diag);
}

static void tell_choices(const gp_driver *d, gp_buffer *line)
{
    static const char *const sides[] = {"on top", "on the left", "on the right", "below"};
    const char *const ties[] = {[GP_LABELING_EXTERNAL] = d->places ? "leaders" : "a leader each",
                                [GP_LABELING_INTERNAL] = "tags",
                                [GP_LABELING_COLOR] = "colours alone",
                                [GP_LABELING_RIBBONS] = "ribbons",
                                [GP_LABELING_ROUTES] =
                                    d->reason ? "routes and no names" : "routes"};
    gp_buffer_format(line, "%d %s", d->leaves, d->leaves == 1 ? "leaf" : "leaves");
    if (d->rows < d->leaves)
        gp_buffer_format(line, " as %d %s", d->rows, d->rows == 1 ? "clade" : "clades");
    else
        gp_buffer_format(line, " with %s", ties[d->figure.labeling]);
    if (d->reason)
        gp_buffer_format(line, " (%s)", d->reason);
    if (d->zoned_by)
        gp_buffer_format(line, ", zones from the column '%s'", d->zoned_by);
    if (d->places)
        gp_buffer_format(line, ", sites merged to %s", d->places);
    gp_buffer_format(line, ", tree %s%s", sides[d->side], d->has_time_axis ? " against time" : "");
    if (d->crossings >= 0)
        gp_buffer_format(line, ", %" PRId64 " %s (%s)", d->crossings,
                         d->crossings == 1 ? "crossing" : "crossings",
                         d->is_proven ? "optimal" : "not proven");
}

static void tell_options(const gp_driver *d, gp_buffer *line)
{
    gp_finding_options wanted = d->figure.wanted;
    bool has_own_axis = d->figure.time_axis && !gp_wants_time(&d->request->svg.figure);
    bool routes = d->offer.routes && !wanted.routes, regions = d->offer.regions && !wanted.regions;
    const char *trait = wanted.node_pies ? NULL : d->offer.node_pies;
    gp_buffer_format(line, "; overrule with %s--labeling, --side%s",
                     d->figure.labeling == GP_LABELING_RIBBONS ? "--zones N --by COLUMN, " : "",
                     has_own_axis ? ", --no-time-axis" : "");
    if (d->looks_unrooted)
        gp_buffer_add_text(
            line, "; the tree looks unrooted, so root it with --midpoint or --outgroup NAME");
    if (routes || regions || trait)
        gp_buffer_format(line, "; to see where the ancestors lived, add%s%s%s",
                         routes ? " --routes" : "", regions ? " --hpd" : "",
                         trait ? " --node-pies " : "");
    if (trait)
        gp_add_shell_word(line, trait);
}

/* The steps' messages, and then one line on what was chosen and how to overrule it. */
static void report(gp_driver *d)
{
    gp_buffer line = {0};
    tell_choices(d, &line);
    tell_options(d, &line);
    fputs(gp_buffer_text(&d->pipeline.messages), stderr);
    gp_cli_report(d->diag);
    fprintf(stderr, "%s: %s\n", gp_cli_name(), line.data);
    gp_buffer_free(&line);
}

int main(int argc, char **argv)
{
    gp_draw_request request;
    gp_draw_request_parse(&request, argc, argv);
    gp_diag diag = {0};
    gp_driver driver = {.request = &request, .diag = &diag};
    bool can_deliver =
        gp_check_converters(&request, &diag) &&
        (request.dry_run || gp_outputs_check(request.outputs, request.output_count, &diag));
    /* A dry run draws too, so that it fails where the real one would. */
    if (deliver(&driver, can_deliver && gp_driver_draw(&driver) && gp_driver_convert(&driver)))
        report(&driver);
    gp_doc_free(&driver.doc);
    gp_pipeline_free(&driver.pipeline);
    gp_draw_request_free(&request);
    return gp_cli_finish(&diag);
}
