#include <math.h>

#include "cli/requests.h"

static bool contract_document(gp_doc *doc, void *context, gp_diag *diag)
{
    return gp_contract(doc, context, diag);
}

int main(int argc, char **argv)
{
    gp_contract_limits limits;
    gp_option_table table = {0};
    gp_contract_options(&limits, &table);
    const gp_program program = {
        .name = "gp-contract",
        .summary = "Dissolves weak inner branches into polytomies, whose children take any order.",
        .example =
            "gp-parse tree.nwk sites.csv | gp-contract --support-below 70 | gp-solve | gp-count",
        .options = table.rows};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (isnan(limits.support) && isnan(limits.length))
        return gp_cli_refuse("nothing says which branches are weak; give --support-below X or "
                             "--length-below X");
    return gp_filter_run(
        &(gp_filter){.input = input, .step = contract_document, .context = &limits});
}
