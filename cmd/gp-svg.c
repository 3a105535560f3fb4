#include "cli/requests.h"
#include "figure/scene/write.h"
#include "geo/zones.h"

static bool find_zones(gp_doc *doc, gp_diag *diag)
{
    if (gp_zone_key(doc))
        return true;
    gp_warn(diag, doc->where,
            "the stream has no zones, so they are made here, and the order of the leaves may not "
            "suit them; "
            "run gp-merge --zones %d before the solver",
            GP_USUAL_ZONES);
    return gp_merge(doc, &(gp_merge_options){.share = GP_SHARE_AS_READ, .zones = GP_USUAL_ZONES},
                    diag);
}

static bool draw_document(gp_doc *doc, void *context, gp_diag *diag)
{
    gp_svg_request *request = context;
    gp_figure_options *options = &request->figure;
    diag->explains = request->explains;
    gp_scene scene = {0};
    if (gp_page_is_set(options->page) && gp_frame_is_stretched(doc))
        gp_warn(diag, doc->where,
                "a few far sites stretch the map; run gp-frame --fit region before the solver to "
                "show them at its edge");
    bool ok = (options->labeling != GP_LABELING_RIBBONS || find_zones(doc, diag)) &&
              gp_date_for_figure(doc, options, diag) && gp_draw_figure(doc, options, &scene, diag);
    if (ok && options->html)
        gp_write_html(&scene, stdout);
    else if (ok)
        gp_write_svg(&scene, stdout);
    gp_scene_free(&scene);
    return ok;
}

int main(int argc, char **argv)
{
    gp_svg_request r;
    gp_option_table table = {0};
    gp_svg_options(&r, &table);
    const gp_program program = {
        .name = "gp-svg",
        .summary = "Draws one document: the tree beside the map.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-svg --color-by host > figure.svg",
        .options = table.rows,
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    const char *fault = gp_figure_options_fault(&r.figure);
    if (fault)
        return gp_cli_refuse(fault);
    return gp_filter_run(
        &(gp_filter){input, &r.leader, draw_document, &r, .prints = true, .single = true});
}
