#include "cli/filter.h"
#include "export/phyloxml.h"

static bool write_document(gp_doc *doc, void *writer, gp_diag *diag)
{
    return gp_phyloxml_add(writer, doc, diag);
}

int main(int argc, char **argv)
{
    const gp_program program = {
        .name = "gp-phyloxml",
        .summary =
            "Writes the trees, in their present order, as PhyloXML with their sites and keys.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-phyloxml > ordered.xml",
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    gp_phyloxml_writer writer = {.out = stdout};
    gp_diag diag = {0};
    gp_phyloxml_close(
        &writer,
        gp_filter_each(&(gp_filter){input, NULL, write_document, &writer, .prints = true}, &diag));
    return gp_cli_finish(&diag);
}
