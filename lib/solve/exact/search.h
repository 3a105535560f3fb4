/* The branch and bound over a plan's units. It bounds each subproblem by the affine bounds in the
 * store, and on leaving one that is not wide, adds an affine bound that says what it has found
 * out. */
#ifndef GP_SOLVE_EXACT_SEARCH_H
#define GP_SOLVE_EXACT_SEARCH_H

#include "solve/exact/wide.h"

typedef struct {
    gp_score value; /* the best found below the limit, or GP_NEVER */
    gp_score bound; /* nothing is better; if finished, the value, or else at least the limit */
    int *starts; /* with a value, but not of a tip: the start of each tip; the caller frees them */
} gp_outcome;

/* The caller sets the first five. */
typedef struct {
    gp_tables
        *tables; /* of a plan without contracted clades, after a sweep that kept affine bounds */
    gp_budget *budget;
    gp_sweep_rules sweep;
    int most_sets; /* of one size, in the beam of a wide unit */
    double credit; /* work by which it may raise its budget, to tabulate wide units */

    bool is_full; /* it has ended for want of memory */
    const gp_plan *plan;
    gp_answer *context; /* of the unit that it is at */
    gp_chance *guess;   /* this and the next: room for making one affine bound */
    gp_slope *slopes;
} gp_searcher;

/* Only orders below the limit are wanted. */
gp_outcome gp_search(gp_searcher *s, gp_score limit);

/* The rest is for the search's own files. */

/* A child at one start, and what is known of it. */
typedef struct {
    int unit, start;
    uint64_t left;     /* the answers to its own sides, as in a gp_move */
    const int *shifts; /* if not NULL, the order from which to take them instead */
    gp_entry *entry;
    gp_affine affine; /* the best of the entry's when it was last looked at */
    gp_score height;  /* of that affine bound */
    gp_outcome known;
    bool is_stuck; /* a search of it could not finish */
} gp_subproblem;

/* Sets the entry of a child of `parent`, which is in the present context, and sweeps that if the
 * store lacks it. False if the search must end. */
bool gp_subproblem_find(gp_searcher *s, const gp_subproblem *parent, gp_subproblem *child);
/* Takes the best affine bound of its entry, and raises its bound. */
void gp_subproblem_look(gp_searcher *s, gp_subproblem *subproblem);
/* Solves a subproblem for each child while their sum can beat the limit. If it does, the order
 * replaces that in *best. */
void gp_search_path(gp_searcher *s, const gp_unit *unit, gp_subproblem *const *path, gp_score limit,
                    gp_outcome *best);
/* The space in which to make an affine bound that is highest in the present context, and good near
 * it. */
gp_space gp_learning_space(gp_searcher *s, const gp_subproblem *subproblem);
/* Gives the subproblem's entry the affine bound, if that is higher than its best. */
void gp_subproblem_learn(gp_searcher *s, gp_subproblem *subproblem, gp_affine affine);

/* For a narrow or searched wide unit. */
gp_outcome gp_search_polytomy(gp_searcher *s, gp_subproblem *subproblem, gp_score limit);

#endif
