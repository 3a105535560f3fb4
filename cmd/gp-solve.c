#include "cli/requests.h"
#include "solve/exact.h"

static bool solve_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const gp_solve_request *r = context;
    const gp_search_options *limits = &r->limits;
    gp_exact_options options = {.threads = gp_filter_spare_threads(),
                                .persist = limits->time_limit > 0 || limits->effort > 0 ||
                                           limits->require_optimal,
                                .stats = r->stats};
    diag->explains = r->stats;
    gp_budget budget = gp_search_budget(limits);
    gp_solution solution;
    return gp_exact_solve(doc, &options, &budget, &solution, diag) &&
           gp_search_conclude(doc, &solution, &budget, limits, diag);
}

int main(int argc, char **argv)
{
    gp_solve_request r;
    gp_option_table table = {0};
    gp_solve_options(&r, &table);
    const gp_program program = {
        .name = "gp-solve",
        .summary = "Orders the leaves so that the fewest leaders cross, and proves it.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-svg > figure.svg",
        .options = table.rows,
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    return gp_filter_run(&(gp_filter){input, &r.leader, solve_document, &r, .threads = r.threads});
}
