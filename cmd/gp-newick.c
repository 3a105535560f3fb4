#include "cli/filter.h"
#include "export/newick.h"

static bool write_document(gp_doc *doc, void *annotated, gp_diag *diag)
{
    gp_write_newick(doc, *(bool *)annotated, stdout, diag);
    return true;
}

int main(int argc, char **argv)
{
    bool annotated = false;
    const gp_program program = {
        .name = "gp-newick",
        .summary = "Writes each tree, in its present order, as a line of Newick.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-newick > ordered.nwk",
        .options =
            (gp_option[]){{"annotate", NULL, "add coordinates and other keys as [&key=value]",
                           .flag = &annotated},
                          {0}},
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    return gp_filter_run(&(gp_filter){input, NULL, write_document, &annotated, .prints = true});
}
