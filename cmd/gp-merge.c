#include "cli/requests.h"

static bool merge_document(gp_doc *doc, void *context, gp_diag *diag)
{
    return gp_merge(doc, context, diag);
}

int main(int argc, char **argv)
{
    gp_merge_options o;
    gp_option_table table = {0};
    gp_merge_request_options(&o, &table);
    const gp_program program = {
        .name = "gp-merge",
        .summary =
            "Groups the sites into zones for ribbons, or moves nearby ones to shared places.",
        .example = "gp-merge --zones 8 big.gp | gp-solve | gp-svg --labeling ribbons > figure.svg",
        .options = table.rows};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (o.zones == 0 && o.to == 0 && o.within < 0 && !o.by)
        return gp_cli_refuse(
            "nothing says what to merge; give --to N, --within KM, --by KEY or --zones N");
    return gp_filter_run(&(gp_filter){.input = input, .step = merge_document, .context = &o});
}
