/* The order of children that the last whole sweep preferred, for each unit and start. The next
 * sweep takes its guesses from them, and following them from the root gives an order. */
#ifndef GP_SOLVE_EXACT_CHOICES_H
#define GP_SOLVE_EXACT_CHOICES_H

#include "solve/exact/plan.h"

/* A margin is the logarithm of the odds that a pair's first child stands left, in so many steps to
 * a unit. It is smoothed over the sweeps; its lowest bit says that the last one preferred the
 * right. */
enum { GP_MARGIN_STEPS = 4 };

typedef struct {
    const gp_plan *plan;
    bool are_made;   /* by a sweep that came to its end */
    int8_t *margins; /* of pairs; 0 until made */
    int *shifts;     /* of narrow and wide units: one for each child */
    float **prices;  /* by unit: where the next fitting of prices begins, or NULL */
} gp_choices;

/* False if memory runs out; free it either way. */
bool gp_choices_init(gp_choices *choices, const gp_plan *plan);
void gp_choices_free(gp_choices *choices);

/* Makes the plan's given order the choice at every start. */
void gp_choices_seed(gp_choices *choices);

static inline int8_t *gp_margin_at(const gp_choices *choices, const gp_unit *pair, int start)
{
    return choices->margins + pair->first_choice + (start - pair->lowest);
}

static inline int *gp_shifts_at(const gp_choices *choices, const gp_unit *unit, int start)
{
    return choices->shifts + unit->first_choice +
           (size_t)(start - unit->lowest) * (size_t)unit->child_count;
}

/* The start of a unit's child. Fixed and loose units keep the plan's given order. */
int gp_chosen_start(const gp_choices *choices, const gp_unit *unit, int start, int child);
/* Sets the start of each tip. */
void gp_choices_follow(const gp_choices *choices, int *tip_starts);

#endif
