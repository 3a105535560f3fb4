#include "cli/filter.h"
#include "figure/figure.h"
#include "figure/scene/write.h"

static bool draw_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const gp_figure_options *options = context;
    gp_scene scene = {0};
    bool ok = gp_draw_figure(doc, options, &scene, diag);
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
    const gp_option options[] = {
        {"labeling", GP_LABELING_NAMES, "leaders, or matching colours and tags (external)",
         .choice = &o.labeling},
        {"full-names", NULL, "internal labeling: names on the map in place of tags",
         .flag = &o.full_names},
        gp_option_leader(&leader),
        {"html", NULL, "write a page with highlighting, search and zoom", .flag = &o.html},
        {"color-by", "KEY", "colour by this key, with a legend (by major clade)",
         .text = &o.color_by},
        {"color-scale", GP_COLOR_SCALE_NAMES, "separate colours or a ramp for that key (auto)",
         .choice = &o.color_scale},
        {"color", "COLOR", "one colour for all", .text = &o.color},
        {"black-and-white", NULL, "shapes and shades in place of colours",
         .flag = &o.black_and_white},
        {"shape-by", "KEY", "marker shapes by this key, with a legend", .text = &o.shape_by},
        {"shape", "NAME", "one marker shape for all (circle)", .text = &o.shape},
        {"site-size", "PX", "diameter of a marker", .real = &o.site_size, .least = 0.1,
         .most = 1000},
        {"basemap", "FILE|none", "GeoJSON, PNG or JPEG (Natural Earth)", .text = &o.basemap},
        {"image-box", "W,S,E,N", "the coordinates that an image covers (its pixels)",
         .text = &o.image_box},
        {"graticule", NULL, "draw a labelled grid", .flag = &o.graticule},
        {"cladogram", NULL, "ignore branch lengths", .flag = &o.cladogram},
        {"support", NULL, "show support values and inner labels", .flag = &o.support},
        {"label-by", "KEY", "label the leaves with this key (their names)", .text = &o.label_by},
        {"no-labels", NULL, "leave the labels out", .flag = &o.no_labels},
        {"italic", NULL, "set the labels in italics", .flag = &o.italic},
        {"spaces", NULL, "show underscores in labels as spaces", .flag = &o.spaces},
        {"font", "FAMILY", "typeface (Helvetica)", .text = &o.font},
        {"font-size", "PX", "size of the labels (8 to 12)", .real = &o.font_size, .least = 1,
         .most = 200},
        {"mark-crossings", NULL, "ring each crossing", .flag = &o.mark_crossings},
        {"mark-undecided", NULL, "join each undecided pair of sites", .flag = &o.mark_undecided},
        {0}};
    const gp_program program = {
        .name = "gp-svg",
        .summary = "Draws one document: the tree beside the map.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-svg --color-by host > figure.svg",
        .options = options,
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (o.color && o.color_by)
        return gp_cli_refuse("--color and --color-by exclude each other; give one");
    if (o.full_names && o.labeling != GP_LABELING_INTERNAL)
        return gp_cli_refuse("--full-names is for tags; add --labeling internal");
    if (o.mark_crossings && o.labeling == GP_LABELING_INTERNAL)
        return gp_cli_refuse(
            "internal labeling has no leaders to cross; leave out --mark-crossings");
    return gp_filter_run(
        &(gp_filter){input, &leader, draw_document, &o, .prints = true, .single = true});
}
