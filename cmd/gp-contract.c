#include <math.h>
#include <string.h>

#include "cli/filter.h"
#include "edit/contract.h"

static bool take_support(void *context, const char *value, gp_diag *diag)
{
    gp_contract_limits *limits = context;
    const char *slash = strchr(value, '/');
    gp_buffer first = {0};
    gp_buffer_add(&first, value, strcspn(value, "/"));
    limits->first_support = NAN;
    bool ok = gp_parse_real(slash ? slash + 1 : value, &limits->support) && limits->support >= 0 &&
              (!slash || (gp_parse_real(gp_buffer_text(&first), &limits->first_support) &&
                          limits->first_support >= 0));
    gp_buffer_free(&first);
    return ok ||
           gp_fail_usage(diag, GP_NOWHERE,
                         "--support-below cannot be '%s'; write it like 0.7, 70 or 80/95", value);
}

static bool contract_document(gp_doc *doc, void *context, gp_diag *diag)
{
    return gp_contract(doc, context, diag);
}

int main(int argc, char **argv)
{
    gp_contract_limits limits = {NAN, NAN, NAN};
    const gp_option options[] = {
        {"support-below", "X", "dissolve branches with less support, given like 0.7, 70 or 80/95",
         .take = take_support, .context = &limits},
        {"length-below", "X", "dissolve shorter branches; 0 takes those of length 0",
         .real = &limits.length, .most = 1e15},
        {0}};
    const gp_program program = {
        .name = "gp-contract",
        .summary = "Dissolves weak inner branches into polytomies, whose children take any order.",
        .example =
            "gp-parse tree.nwk sites.csv | gp-contract --support-below 70 | gp-solve | gp-count",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (isnan(limits.support) && isnan(limits.length))
        return gp_cli_refuse("nothing says which branches are weak; give --support-below X or "
                             "--length-below X");
    return gp_filter_run(
        &(gp_filter){.input = input, .step = contract_document, .context = &limits});
}
