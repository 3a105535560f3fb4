#include "cli/search.h"
#include "solve/fpt.h"

static bool solve_document(gp_doc *doc, void *context, gp_diag *diag)
{
    gp_budget budget = gp_search_budget(context);
    gp_solution solution;
    return gp_fpt_solve(doc, &budget, &solution, diag) &&
           gp_search_conclude(doc, &solution, &budget, context, diag);
}

int main(int argc, char **argv)
{
    int leader;
    gp_search_options limits = {0};
    const gp_option options[] = {gp_option_leader(&leader),
                                 gp_option_time_limit(&limits),
                                 gp_option_effort(&limits),
                                 gp_option_require_optimal(&limits),
                                 {0}};
    const gp_program program = {
        .name = "gp-solve-fpt",
        .summary = "Find the fewest crossings by branching on the undecided pairs of sites.",
        .example = "gp-gen --model coastline --leaves 40 | gp-solve-fpt | gp-count",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    return gp_filter_run(&(gp_filter){
        .input = input, .leader = &leader, .step = solve_document, .context = &limits});
}
