#include "cli/search.h"
#include "solve/greedy.h"

typedef struct {
    gp_greedy_options greedy;
    gp_search_options search;
} settings;

static bool improve(gp_doc *doc, void *context, gp_diag *diag)
{
    const settings *s = context;
    gp_budget budget = gp_search_budget(&s->search);
    gp_solution solution;
    if (!gp_greedy_solve(doc, &s->greedy, &budget, &solution, diag))
        return false;
    if (budget.stop != GP_RUNNING)
        gp_warn(diag, doc->where, "the climb is unfinished: %s",
                budget.stop == GP_STOP_SIGNAL
                    ? "it was interrupted; run gp-greedy on the output to go on"
                    : gp_search_stop_reason(&budget, NULL));
    return gp_search_record(doc, &solution, diag);
}

int main(int argc, char **argv)
{
    int leader, start = GP_START_KEEP;
    settings s = {.greedy.rounds = INT64_MAX};
    const gp_option options[] = {
        gp_option_leader(&leader),
        {"start", "keep|random|top-down|bottom-up", "the order to climb from (keep)",
         .choice = &start},
        {"rounds", "N", "make at most so many passes, or with 0 none (until nothing is gained)",
         .integer = &s.greedy.rounds, .most = 1e9},
        {"restarts", "N", "climb again from so many random orders (0)",
         .integer = &s.greedy.restarts, .most = 1e9},
        gp_option_seed(&s.greedy.seed),
        gp_option_time_limit(&s.search),
        gp_option_effort(&s.search),
        {0}};
    const gp_program program = {
        .name = "gp-greedy",
        .summary = "Reduce the crossings by heuristics and hill climbing, without proof.",
        .example = "gp-parse tree.nwk sites.csv | gp-greedy --start bottom-up | gp-count",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    s.greedy.start = (gp_start)start;
    return gp_filter_run(
        &(gp_filter){.input = input, .leader = &leader, .step = improve, .context = &s});
}
