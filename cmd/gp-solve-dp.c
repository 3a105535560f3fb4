#include <stdlib.h>

#include "cli/search.h"
#include "model/order.h"
#include "solve/additive.h"
#include "solve/cost_table.h"
#include "solve/crossing_free.h"
#include "solve/pins.h"

enum { NOT_GIVEN = -1 };

typedef struct {
    gp_measure_kind measure;
    gp_cost_table *table; /* in place of the measure, unless NULL */
    bool maximize;
    gp_search_options search;
} request;

static bool optimize(gp_doc *doc, const request *settings, gp_leaf_costs costs,
                     const char *objective, gp_diag *diag)
{
    gp_budget budget = gp_search_budget(&settings->search);
    gp_additive_solution solution;
    gp_additive_options options = {settings->maximize,
                                   .keep_to_budget = settings->search.effort > 0};
    if (!gp_additive_solve(doc, costs, options, &budget, &solution, diag))
        return false;
    gp_doc_reorder(doc, solution.position);
    free(solution.position);
    gp_result *result = gp_search_add_result(doc, objective, solution.value, solution.bound);
    if (settings->maximize)
        gp_keys_set(&result->keys, &doc->arena, "sense", "max");
    if (solution.bound != solution.value)
        gp_diag_add(diag, settings->search.require_optimal ? GP_UNMET : GP_OK, doc->where,
                    "%s %s is not proven optimal (the bound is %s): %s", objective,
                    gp_format_real(solution.value, 6).text, gp_format_real(solution.bound, 6).text,
                    gp_search_stop_reason(&budget, solution.limit));
    return diag->status == GP_OK;
}

static bool optimize_measure(gp_doc *doc, void *context, gp_diag *diag)
{
    const request *settings = context;
    if (settings->table) {
        gp_leaf_costs costs;
        return gp_cost_table_bind(settings->table, doc, &costs, diag) &&
               optimize(doc, settings, costs, "costs", diag);
    }
    gp_measure measure;
    bool ok =
        gp_measure_init(&measure, doc, settings->measure, diag) &&
        optimize(doc, settings, gp_measure_costs(&measure), gp_measure_name(measure.kind), diag);
    gp_measure_free(&measure);
    return ok;
}

static bool find_crossing_free(const gp_doc *doc, gp_budget *budget, int *position, gp_diag *diag)
{
    if (!gp_pins_satisfy(doc, position, diag))
        return false;
    if (gp_count_crossings(doc, position) == 0 || gp_find_crossing_free(doc, budget, position))
        return true;
    if (budget->stop != GP_RUNNING)
        return gp_fail_unmet(diag, doc->where,
                             "it is still open whether an order is crossing-free: %s",
                             gp_search_stop_reason(budget, NULL));
    return gp_fail_unmet(
        diag, doc->where,
        "no %sorder is crossing-free with %s-leaders; gp-solve finds the fewest crossings",
        doc->constraint_count ? "allowed " : "", gp_leader_name(doc->leader));
}

static bool order_without_crossings(gp_doc *doc, void *context, gp_diag *diag)
{
    const request *settings = context;
    gp_budget budget = gp_search_budget(&settings->search);
    gp_solution solution = {.position = gp_order_present(doc)};
    bool ok = find_crossing_free(doc, &budget, solution.position, diag) &&
              gp_search_record(doc, &solution, diag);
    free(solution.position);
    return ok;
}

int main(int argc, char **argv)
{
    int leader, measure = NOT_GIVEN;
    const char *costs = NULL;
    bool crossing_free = false;
    request settings = {0};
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
    gp_step *step = crossing_free ? order_without_crossings : optimize_measure;
    if (!costs || gp_cost_table_read(&table, costs, &diag))
        gp_filter_each(
            &(gp_filter){.input = input, .leader = &leader, .step = step, .context = &settings},
            &diag);
    gp_cost_table_free(&table);
    return gp_cli_finish(&diag);
}
