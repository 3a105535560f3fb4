#include "solve/exact/task.h"

#include <math.h>

#include "solve/climb/crossings.h"

enum {
    NARROW_WINDOW = 6,
    WIDE_WINDOW = 10,
    PATIENCE = 200 /* passes of kicks without a gain */
};

/* A smaller gain only shortens leaders. */
static const double ONE_CROSSING = 0.5;
/* Climbing goes on while a pass removes this part of the crossings. */
static const double WORTHWHILE = 1e-4;

/* Tells the budget the present count, and whether there is still work to do. */
static bool may_gain(const gp_climber *climber, gp_budget *budget)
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
        double enough = fmax(ONE_CROSSING, WORTHWHILE * (double)budget->best);
        double gain = gp_climb_windows(climber, NARROW_WINDOW);
        gain += gp_climb_kicks(climber, 2, &random);
        gain += gp_climb_slides(climber, enough);
        hopeful = gain > enough || gp_climb_windows(climber, WIDE_WINDOW) > enough;
    }
    gp_climb_slides(climber, ONE_CROSSING);
    may_gain(climber, budget);
    gp_climber_free(climber);
    gp_crossing_landscape_free(&landscape);
}

void gp_improve_by_shaking(gp_layout *layout, int least_children, gp_budget *budget)
{
    gp_landscape landscape = gp_crossing_landscape(layout->doc, true);
    gp_climber *climber = gp_climber_new(layout, landscape, budget);
    gp_random random = gp_random_seeded(GP_DEFAULT_SEED, 1);
    for (int misses = 0; misses < PATIENCE && may_gain(climber, budget);) {
        double gain = gp_climb_kicks(climber, least_children, &random);
        gain += gp_climb_slides(climber, ONE_CROSSING);
        misses = gain > ONE_CROSSING ? 0 : misses + 1;
    }
    gp_climber_free(climber);
    gp_crossing_landscape_free(&landscape);
}
