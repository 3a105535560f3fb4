/* The step of an outlook from a unit to one of its children. */
#ifndef GP_SOLVE_EXACT_OUTLOOK_DESCENT_H
#define GP_SOLVE_EXACT_OUTLOOK_DESCENT_H

#include "solve/exact/outlook.h"

#define GP_UNLIKELY (-1e30f)

typedef struct {
    const gp_choices *choices;
    const gp_unit *unit, *child;
    int index;
    const gp_outlook *above, *below;
} gp_descent;

static inline int gp_role_below(int role)
{
    return role == GP_OPEN ? GP_KEPT : role != GP_UNREACHED;
}

/* Each fills an outlook whose starts are all unreached and unlikely; false if memory runs out. */
bool gp_look_below_pair(const gp_descent *d, gp_pool *pool);
bool gp_look_below_polytomy(const gp_descent *d, gp_pool *pool);
/* The roles alone, below a polytomy. */
void gp_mark_roles(const gp_descent *d);

#endif
