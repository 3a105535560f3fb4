#include "cli/filter.h"
#include "export/newick.h"
#include "export/nexus.h"

static bool write_line(gp_doc *doc, void *annotated, gp_diag *diag)
{
    gp_newick_style style = *(bool *)annotated ? GP_NEWICK_ANNOTATED : GP_NEWICK_PLAIN;
    gp_write_newick(doc, style, NULL, stdout, diag);
    return true;
}

static bool add_tree(gp_doc *doc, void *writer, gp_diag *diag)
{
    gp_nexus_add(writer, doc, diag);
    return true;
}

static int write_nexus(const char *input)
{
    gp_nexus_writer writer = {0};
    gp_diag diag = {0};
    if (gp_filter_each(&(gp_filter){input, NULL, add_tree, &writer, .prints = true}, &diag))
        gp_nexus_write(&writer, stdout);
    gp_nexus_free(&writer);
    return gp_cli_finish(&diag);
}

int main(int argc, char **argv)
{
    bool annotated = false, nexus = false;
    const gp_program program = {
        .name = "gp-newick",
        .summary = "Writes each tree, in its present order, as a line of Newick.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-newick > ordered.nwk",
        .options =
            (gp_option[]){{"annotate", NULL, "add coordinates and other keys as [&key=value]",
                           .flag = &annotated},
                          {"nexus", NULL, "write one NEXUS file of annotated trees, for FigTree",
                           .flag = &nexus},
                          {0}},
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (nexus)
        return write_nexus(input);
    return gp_filter_run(&(gp_filter){input, NULL, write_line, &annotated, .prints = true});
}
