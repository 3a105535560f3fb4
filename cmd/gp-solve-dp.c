#include "cli/dp_steps.h"

enum { NOT_GIVEN = -1 };

int main(int argc, char **argv)
{
    int leader, measure = NOT_GIVEN;
    const char *costs = NULL;
    bool crossing_free = false;
    gp_dp_settings settings = {0};
    const gp_option options[] = {
        {"measure", "distance|xoffset|indexoffset", "what to minimise (distance)",
         .choice = &measure},
        {"costs", "FILE", "use your own measure, from lines of leaf, position and cost",
         .text = &costs},
        {"maximize", NULL, "find the greatest value, not the least", .flag = &settings.maximize},
        {"crossing-free", NULL, "find an order with no crossing, or exit 3",
         .flag = &crossing_free},
        gp_option_leader(&leader),
        gp_option_time_limit(&settings.search),
        gp_option_effort(&settings.search),
        gp_option_require_optimal(&settings.search),
        {0}};
    const gp_program program = {
        .name = "gp-solve-dp",
        .summary =
            "Order the leaves so that they are near their sites, or so that no leaders cross.",
        .example =
            "gp-parse tree.nwk sites.csv | gp-solve-dp | gp-svg --labeling internal > figure.svg",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if ((measure != NOT_GIVEN) + (costs != NULL) + crossing_free > 1)
        return gp_cli_refuse("--measure, --costs and --crossing-free exclude each other; give one");
    if (crossing_free && settings.maximize)
        return gp_cli_refuse("--crossing-free has nothing to maximise; leave out --maximize");

    gp_diag diag = {0};
    gp_cost_table table = {0};
    settings.measure = measure == NOT_GIVEN ? GP_DISTANCE : (gp_measure_kind)measure;
    settings.table = costs ? &table : NULL;
    gp_step *step = crossing_free ? gp_step_crossing_free : gp_step_optimize_measure;
    if (!costs || gp_cost_table_read(&table, costs, &diag))
        gp_filter_each(
            &(gp_filter){.input = input, .leader = &leader, .step = step, .context = &settings},
            &diag);
    gp_cost_table_free(&table);
    return gp_cli_finish(&diag);
}
