#include "cli/requests.h"
#include "edit/root.h"

static bool root_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const gp_buffer *outgroup = context;
    return outgroup->length > 0 ? gp_root_by_outgroup(doc, outgroup->data, diag)
                                : gp_root_at_midpoint(doc, diag);
}

int main(int argc, char **argv)
{
    gp_root_request r;
    gp_option_table table = {0};
    gp_root_options(&r, &table);
    const gp_program program = {
        .name = "gp-root",
        .summary = "Roots the tree anew. Distances stay, and each support stays with its split.",
        .example =
            "gp-parse tree.nwk sites.csv | gp-root --midpoint | gp-solve | gp-svg > figure.svg",
        .options = table.rows};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    int status =
        r.midpoint == (r.outgroup.length > 0)
            ? gp_cli_refuse("the root needs one rule; give either --outgroup NAME or --midpoint")
            : gp_filter_run(
                  &(gp_filter){.input = input, .step = root_document, .context = &r.outgroup});
    gp_buffer_free(&r.outgroup);
    return status;
}
