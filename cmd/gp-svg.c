#include "cli/figure_options.h"
#include "cli/filter.h"

#include "figure/scene/write.h"
#include "geo/frame.h"

static bool draw_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const gp_figure_options *options = context;
    gp_scene scene = {0};
    bool ok = (!gp_page_is_set(options->page) || gp_frame_shed_strays(doc, diag)) &&
              gp_draw_figure(doc, options, &scene, diag);
    if (ok && options->html)
        gp_write_html(&scene, stdout);
    else if (ok)
        gp_write_svg(&scene, stdout);
    gp_scene_free(&scene);
    return ok;
}

int main(int argc, char **argv)
{
    gp_figure_options o = {0};
    int leader;
    gp_option options[GP_FIGURE_OPTION_ROOM + 4] = {
        gp_option_page(&o.page, "fit a printed page, given in millimetres (grow with the tree)"),
        gp_option_leader(&leader),
        {"html", NULL, "write a page with highlighting, search and zoom", .flag = &o.html}};
    gp_figure_option_rows(&o, options + 3);
    const gp_program program = {
        .name = "gp-svg",
        .summary = "Draws one document: the tree beside the map.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-svg --color-by host > figure.svg",
        .options = options,
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    const char *fault = gp_figure_options_fault(&o);
    if (fault)
        return gp_cli_refuse(fault);
    return gp_filter_run(
        &(gp_filter){input, &leader, draw_document, &o, .prints = true, .single = true});
}
