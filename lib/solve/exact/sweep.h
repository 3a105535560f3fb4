/* The dynamic program: a plane for every unit and start, below what is charged there in any context
 * and any order. Guesses go down the tree and planes come back up, and only the rows of the units
 * on the way are held at a time. */
#ifndef GP_SOLVE_EXACT_SWEEP_H
#define GP_SOLVE_EXACT_SWEEP_H

#include <string.h>

#include "solve/exact/care.h"
#include "solve/exact/tables.h"

typedef struct {
    int most_open; /* starts of each unit that the search can enter afterwards; 0 keeps nothing */
    gp_care care;
    int threads;
    bool crown_only; /* below the crown, the planes of the last whole sweep serve again */
    /* Each plane is not a bound but the cost of one order: that which is best at the guess. */
    bool picks;
} gp_sweep_rules;

/* Both functions are false if the sweep ended early, or memory ran out. */

/* Sweeps the whole plan, makes the choices anew, and bounds the score of every order. It ends early
 * for the clock or Ctrl-C. The work limit would depend on the threads, so the caller must check the
 * plan's estimate against that. */
bool gp_sweep(gp_tables *tables, gp_sweep_rules rules, gp_budget *budget, gp_score *bound);
/* Adds to the store what the search needs in order to enter a unit at this start, on one thread. */
bool gp_sweep_below(gp_tables *tables, int u, int start, const gp_chance *guess,
                    gp_sweep_rules rules, gp_budget *budget);

/* One thread's sweep. */
typedef struct {
    gp_tables *tables;
    gp_sweep_rules rules;
    bool is_whole; /* it makes choices, and replaces the planes of earlier sweeps */
    gp_budget clock;
    gp_pool pool;
    gp_slope *room; /* for a gp_space */
} gp_sweeper;

/* A unit whose planes are being made from those of its children. */
typedef struct {
    gp_sweeper *sweeper;
    const gp_plan *plan;
    const gp_unit *unit;
    const gp_outlook *outlook;
    const gp_rows *children;
    const gp_rows *rows;
} gp_visit;

static inline gp_space gp_space_at(const gp_visit *visit, int index)
{
    return (gp_space){visit->plan->scale,   visit->unit->side_count,
                      visit->unit->lanes,   gp_guess_at(visit->outlook, index),
                      visit->sweeper->room, visit->sweeper->rules.picks};
}

/* Sets the plane of a start to a constant plus another plane. */
static inline void gp_set_row(const gp_visit *visit, int index, gp_score constant, gp_plane other)
{
    visit->rows->constants[index] = gp_score_sum(constant, other.constant);
    memcpy(gp_row(visit->rows, visit->rows->starts.first + index).slopes, other.slopes,
           (size_t)visit->unit->lanes * sizeof(gp_slope));
}

/* Each is false if memory or time runs out. A narrow unit is traced, which gives the better planes,
 * or else visited in blocks. */
bool gp_visit_traced(const gp_visit *visit);
bool gp_visit_narrow(const gp_visit *visit);
bool gp_visit_wide(const gp_visit *visit);

#endif
