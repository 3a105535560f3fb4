#include "cli/exit.h"
#include "cli/options.h"
#include "generate/generate.h"

int main(int argc, char **argv)
{
    int model = GP_MODEL_UNIFORM;
    int64_t leaves = 20, count = 1, seed;
    const gp_option options[] = {
        {"model", "uniform|coastline|clustered", "how the sites lie (uniform)", .choice = &model},
        {"leaves", "N", "how many leaves each tree has (20)", .integer = &leaves, .least = 1,
         .most = GP_MOST_GENERATED_LEAVES},
        {"count", "N", "how many trees to write (1)", .integer = &count, .least = 1, .most = 1e9},
        gp_option_seed(&seed),
        {0}};
    const gp_program program = {
        .name = "gp-gen",
        .operands = "",
        .summary = "Write random geophylogenies.",
        .example = "gp-gen --model clustered --leaves 50 --count 10 | gp-solve | gp-count",
        .options = options,
        .is_source = true};
    gp_cli_parse(&program, argc, argv);
    gp_diag diag = {0};
    for (int64_t number = 1; number <= count && diag.status == GP_OK; number++) {
        gp_doc doc = gp_generate((gp_random_model)model, (int)leaves, seed, number);
        gp_cli_emit(&doc, &diag);
        gp_doc_free(&doc);
    }
    return gp_cli_finish(&diag);
}
