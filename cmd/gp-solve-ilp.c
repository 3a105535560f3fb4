#include "cli/search.h"
#include "solve/ilp.h"

enum { NO_FORMAT = -1 };

typedef struct {
    int model, format;
    const char *solution;
    gp_search_options limits;
} settings;

static bool run_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const settings *s = context;
    gp_budget budget = gp_search_budget(&s->limits);
    gp_ilp_model model = (gp_ilp_model)s->model;
    if (s->format != NO_FORMAT)
        return gp_ilp_write(doc, model, (gp_ilp_format)s->format, &budget, stdout, diag);
    gp_solution solution;
    bool solved = s->solution ? gp_ilp_read(doc, s->solution, &budget, &solution, diag)
                              : gp_ilp_solve(doc, model, &budget, &solution, diag);
    return solved && gp_search_conclude(doc, &solution, &budget, &s->limits, diag);
}

int main(int argc, char **argv)
{
    int leader;
    settings s = {.model = GP_ILP_TIGHT, .format = NO_FORMAT};
    const gp_option options[] = {
        gp_option_leader(&leader),
        gp_option_time_limit(&s.limits),
        gp_option_effort(&s.limits),
        gp_option_require_optimal(&s.limits),
        {"model", "paper|tight", "use the published model, or one that solves faster (tight)",
         .choice = &s.model},
        {"write", "lp|mps", "print the model for CBC, HiGHS or Gurobi; do not solve it",
         .choice = &s.format},
        {"solution", "FILE", "take the order from that solver's solution file",
         .text = &s.solution},
        {0}};
    const gp_program program = {
        .name = "gp-solve-ilp",
        .summary = "Find the fewest crossings with an integer linear program, on lp_solve.",
        .example = "gp-gen --leaves 30 | gp-solve-ilp | gp-count",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    bool writes = s.format != NO_FORMAT;
    if (writes && s.solution)
        return gp_cli_refuse("--write and --solution exclude each other; give one of them");
    return gp_filter_run(&(gp_filter){input, &leader, run_document, &s, .prints = writes,
                                      .single = writes || s.solution});
}
