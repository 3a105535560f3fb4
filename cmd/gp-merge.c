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
        .summary = "Moves nearby sites to shared places, which the figure draws as pies.",
        .example = "gp-collapse --to 40 big.gp | gp-merge --to 20 | gp-solve | gp-svg > figure.svg",
        .options = table.rows};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (o.to == 0 && o.within < 0 && !o.by)
        return gp_cli_refuse("nothing says what to merge; give --to N, --within KM or --by KEY");
    return gp_filter_run(&(gp_filter){.input = input, .step = merge_document, .context = &o});
}
