/* What the programs that minimise crossings share: limits, Ctrl-C, and the `result` record. */
#ifndef GP_CLI_SEARCH_H
#define GP_CLI_SEARCH_H

#include "cli/filter.h"
#include "solve/budget.h"

/* Zeroed, it is the defaults. */
typedef struct {
    double time_limit; /* seconds for each document, in place of the work limit; 0 for none */
    double effort;     /* the work limit, in seconds' worth; 0 for the default */
    bool require_optimal;
} gp_search_options;

gp_option gp_option_time_limit(gp_search_options *options);
gp_option gp_option_effort(gp_search_options *options);
gp_option gp_option_require_optimal(gp_search_options *options);

/* A fresh budget for one document, which shows progress. From the first call on, the first
 * Ctrl-C ends every budget, and the second ends the program. */
gp_budget gp_search_budget(const gp_search_options *options);

/* Why a search stopped short, as "cause; remedy"; `limit` is the solver's own reason, or NULL. */
const char *gp_search_stop_reason(const gp_budget *budget, const char *limit);
/* Adds this program's `result` record, for any objective. It is `optimal` if the bound is met. */
gp_result *gp_search_add_result(gp_doc *doc, const char *objective, double value, double bound);

/* Checks the solution with the exact predicates, puts the document in its order, adds the
 * `result` record and frees solution->position. */
bool gp_search_record(gp_doc *doc, gp_solution *solution, gp_diag *diag);
/* gp_search_record for an exact solver: an answer without proof also gets a warning that says
 * why, or fails with status 3 under --require-optimal. */
bool gp_search_conclude(gp_doc *doc, gp_solution *solution, const gp_budget *budget,
                        const gp_search_options *options, gp_diag *diag);

#endif
