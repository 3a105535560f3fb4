/* The plane of a polytomy, from a bound that lets each child choose by itself.
 *
 * Suppose that in the guessed context every order costs at least `least` plus the sum, over the
 * children, of the regret of the start that the child takes. In another context a child's cost
 * differs by its slopes. The unit's plane is therefore `least` plus, for each child, a plane below
 * all of its options: regret + slopes - what the slopes add at the guess. */
#ifndef GP_SOLVE_EXACT_REGRET_H
#define GP_SOLVE_EXACT_REGRET_H

#include "solve/exact/plane.h"

typedef struct {
    gp_score regret;  /* or GP_NEVER */
    gp_score guessed; /* what its slopes were taken to add */
    gp_slope *slopes;
} gp_alternative;

/* Adds to `sum` a plane below those of one child's alternatives. `room` holds one row of slopes. */
static inline void gp_add_alternatives(const gp_space *space, const gp_alternative *list, int count,
                                       gp_slope *room, gp_plane *sum)
{
    int best = 0;
    for (int i = 1; i < count; i++)
        best = list[i].regret < list[best].regret ? i : best;
    gp_plane below = {.slopes = room};
    gp_plane_clear(space, 0, &below);
    gp_plane_add(space, (gp_plane){list[best].regret - list[best].guessed, list[best].slopes},
                 &below);
    for (int i = 0; space->sides > 0 && i < count; i++)
        if (i != best && gp_score_possible(list[i].regret))
            gp_plane_lower(space, (gp_plane){list[i].regret - list[i].guessed, list[i].slopes},
                           &below);
    gp_plane_add(space, below, sum);
}

#endif
