#include "cli/dp_steps.h"

#include <stdlib.h>

#include "model/order.h"
#include "solve/additive.h"
#include "solve/crossing_free.h"
#include "solve/pins.h"

static bool optimize(gp_doc *doc, const gp_dp_settings *settings, gp_leaf_costs costs,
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
    bool proven = solution.bound == solution.value;
    gp_number_text value = gp_format_real(solution.value, 6),
                   bound = gp_format_real(solution.bound, 6);
    gp_result *result = gp_search_add_result(doc, objective, value.text, bound.text, proven);
    if (settings->maximize)
        gp_keys_set(&result->keys, &doc->arena, "sense", "max");
    if (!proven)
        gp_diag_add(diag, settings->search.require_optimal ? GP_UNMET : GP_OK, doc->where,
                    "%s %s is not proven optimal (the bound is %s): %s", objective, value.text,
                    bound.text, gp_search_stop_reason(&budget, solution.limit));
    return diag->status == GP_OK;
}

bool gp_step_optimize_measure(gp_doc *doc, void *context, gp_diag *diag)
{
    const gp_dp_settings *settings = context;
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

bool gp_step_crossing_free(gp_doc *doc, void *context, gp_diag *diag)
{
    const gp_dp_settings *settings = context;
    gp_budget budget = gp_search_budget(&settings->search);
    gp_solution solution = {.position = gp_order_present(doc)};
    bool ok = find_crossing_free(doc, &budget, solution.position, diag) &&
              gp_search_record(doc, &solution, diag);
    free(solution.position);
    return ok;
}
