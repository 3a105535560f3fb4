/* Guesses at the context in which each start is met. They decide how good the planes are, and never
 * whether they are true. */
#ifndef GP_SOLVE_EXACT_OUTLOOK_H
#define GP_SOLVE_EXACT_OUTLOOK_H

#include "solve/exact/choices.h"
#include "solve/exact/rows.h"

/* The outlook of a child of a unit that is not fixed, in room from the pool. The starts that open
 * ones of the parent can give it are kept, and the likeliest `most_open` of those are open; but
 * before any choices are made, all or none. */
gp_outlook gp_outlook_below(const gp_choices *choices, const gp_unit *unit, const gp_outlook *above,
                            int index, int most_open, gp_pool *pool);

#endif
