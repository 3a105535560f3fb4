/* The branch and bound over a plan's units. It bounds each subproblem by the planes in the store,
 * and whenever it leaves one, adds a plane that says what it has found out. */
#ifndef GP_SOLVE_EXACT_SEARCH_H
#define GP_SOLVE_EXACT_SEARCH_H

#include "solve/exact/sweep.h"

typedef struct {
    gp_score value; /* the best found below the limit, or GP_NEVER */
    gp_score
        bound;   /* nothing is better; if finished, the value, or without one at least the limit */
    int *starts; /* with a value, but not of a tip: the start of each tip; the caller frees them */
} gp_outcome;

typedef struct {
    gp_score limit;    /* only better orders are wanted */
    double most_bytes; /* of the store; the search ends if it needs more */
    int most_sets;     /* of one size, in the shortlist of a wide unit */
    double
        credit; /* work by which it may raise its limit, to go through all orders of wide units */
    gp_sweep_rules sweep;
} gp_search_rules;

/* For a plan without loose units whose root is no tip, after a sweep that kept planes. Sets *full
 * if it ended for want of memory. */
gp_outcome gp_search(gp_tables *tables, gp_search_rules rules, gp_budget *budget, bool *full);

/* The rest is for the search's own files. */

typedef struct {
    gp_tables *tables;
    const gp_plan *plan;
    gp_search_rules rules;
    gp_budget *budget;
    bool is_full;
    gp_answer *context; /* of the unit that it is at */
    gp_chance *guess;   /* this and the rest: room for making one plane */
    gp_slope *slopes, *room;
} gp_searcher;

/* A child at one start, and what is known of it. */
typedef struct {
    int unit, start;
    uint64_t left;     /* the answers to its own sides, as in a gp_move */
    const int *shifts; /* if not NULL, the order from which to take them instead */
    gp_entry *entry;
    gp_plane plane;  /* the best of the entry's when it was last looked at */
    gp_score height; /* of that plane */
    gp_outcome known;
    bool is_stuck; /* a search of it could not finish */
} gp_placing;

/* Makes sure that the store has the children's entries, for a unit in the present context. */
bool gp_search_enter(gp_searcher *s, const gp_placing *placing);
/* Finds the placing's best plane and raises its bound; false if the store lacks its entry. */
bool gp_placing_look(gp_searcher *s, gp_placing *placing);
/* Solves a placing for each child while their sum can beat the limit. If it does, the order
 * replaces that in *best. */
void gp_search_path(gp_searcher *s, const gp_unit *unit, gp_placing *const *path, gp_score limit,
                    gp_outcome *best);
/* The space in which to make a plane that is highest in the present context, and good near it. */
gp_space gp_learning_space(gp_searcher *s, const gp_unit *unit, const gp_entry *entry);
/* Gives the placing's entry the plane, if that is higher than its best. */
void gp_placing_learn(gp_searcher *s, gp_placing *placing, gp_plane plane);

/* For a narrow or searched wide unit. */
gp_outcome gp_search_polytomy(gp_searcher *s, gp_placing *placing, gp_score limit);

#endif
