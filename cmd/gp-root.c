#include "cli/filter.h"
#include "edit/root.h"

static bool take_outgroup(void *context, const char *value, gp_diag *diag)
{
    gp_buffer *list = context;
    gp_buffer_format(list, "%s%s", list->length > 0 ? "," : "", value);
    return *value || gp_fail_usage(diag, GP_NOWHERE, "--outgroup is empty; name a leaf or node");
}

static bool root_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const gp_buffer *outgroup = context;
    return outgroup->length > 0 ? gp_root_by_outgroup(doc, outgroup->data, diag)
                                : gp_root_at_midpoint(doc, diag);
}

int main(int argc, char **argv)
{
    gp_buffer outgroup = {0};
    bool midpoint = false;
    const gp_option options[] = {
        {"outgroup", "ID,ID...", "root on the branch that parts these from the rest",
         .take = take_outgroup, .context = &outgroup},
        {"midpoint", NULL, "root halfway along the longest path between leaves", .flag = &midpoint},
        {0}};
    const gp_program program = {
        .name = "gp-root",
        .summary = "Roots the tree anew. Distances stay, and each support stays with its split.",
        .example =
            "gp-parse tree.nwk sites.csv | gp-root --midpoint | gp-solve | gp-svg > figure.svg",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    int status =
        midpoint == (outgroup.length > 0)
            ? gp_cli_refuse("the root needs one rule; give either --outgroup ID or --midpoint")
            : gp_filter_run(
                  &(gp_filter){.input = input, .step = root_document, .context = &outgroup});
    gp_buffer_free(&outgroup);
    return status;
}
