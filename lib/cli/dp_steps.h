/* The two jobs of gp-solve-dp, each with its `result` record and its messages. */
#ifndef GP_CLI_DP_STEPS_H
#define GP_CLI_DP_STEPS_H

#include "cli/search.h"
#include "solve/cost_table.h"

typedef struct {
    gp_measure_kind measure;
    gp_cost_table *table; /* in place of the measure, unless NULL */
    bool maximize;
    gp_search_options search;
} gp_dp_settings;

/* Steps whose context is a gp_dp_settings. */
gp_step gp_step_optimize_measure, gp_step_crossing_free;

#endif
