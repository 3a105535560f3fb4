#include "solve/exact/task.h"

#include <math.h>

#include "solve/climb/crossings.h"

/* A smaller gain only shortens leaders. */
static const double ONE_CROSSING = 0.5;

/* Tells the budget the present count, and whether there is still work to do. */
static bool may_gain(gp_climber *climber, gp_budget *budget)
{
    budget->best = llround(gp_climber_cost(climber));
    return budget->stop == GP_RUNNING && budget->best > budget->bound;
}

void gp_improve_by_climbing(gp_layout *layout, gp_budget *budget)
{
    gp_landscape landscape = gp_crossing_landscape(layout->doc, true);
    gp_climber *climber = gp_climber_new(layout, landscape, budget);
    gp_random random = gp_random_seeded(GP_DEFAULT_SEED, 0);
    gp_climb_slides(climber, ONE_CROSSING);
    for (bool hopeful = true; hopeful && may_gain(climber, budget);) {
        double enough = fmax(ONE_CROSSING, GP_CLIMB_GAIN * (double)budget->best);
        double gain = gp_climb_kicks(climber, &random);
        hopeful = gain + gp_climb_slides(climber, enough) > enough;
    }
    gp_climb_slides(climber, ONE_CROSSING);
    may_gain(climber, budget);
    gp_climber_free(climber);
    gp_crossing_landscape_free(&landscape);
}
