/* The branch and bound over a plan's units. It bounds each subproblem by the affine bounds in the
 * store, and whenever it leaves one, adds an affine bound that says what it has found out. */
#ifndef GP_SOLVE_EXACT_SEARCH_H
#define GP_SOLVE_EXACT_SEARCH_H

#include "solve/exact/wide.h"

typedef struct {
    gp_score value; /* the best found below the limit, or GP_NEVER */
    gp_score
        bound;   /* nothing is better; if finished, the value, or without one at least the limit */
    int *starts; /* with a value, but not of a tip: the start of each tip; the caller frees them */
} gp_outcome;

typedef struct {
    gp_score limit;    /* only better orders are wanted */
    double most_bytes; /* of the store; the search ends if it needs more */
    int most_sets;     /* of one size, in the beam of a wide unit */
    double
        credit; /* work by which it may raise its limit, to go through all orders of wide units */
    gp_sweep_rules sweep;
} gp_search_rules;

/* For a plan without loose units whose root is no tip, after a sweep that kept affine bounds. Sets
 * *full if it ended for want of memory. */
gp_outcome gp_search(gp_tables *tables, gp_search_rules rules, gp_budget *budget, bool *full);

/* The rest is for the search's own files. */

typedef struct {
    gp_tables *tables;
    const gp_plan *plan;
    gp_search_rules rules;
    gp_budget *budget;
    bool is_full;
    gp_answer *context; /* of the unit that it is at */
    gp_chance *guess;   /* this and the rest: room for making one affine bound */
    gp_slope *slopes, *room;
} gp_searcher;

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

/* Makes sure that the store has the children's entries, for a unit in the present context. */
bool gp_search_enter(gp_searcher *s, const gp_subproblem *subproblem);
/* Finds the subproblem's best affine bound and raises its bound; false if the store lacks its
 * entry. */
bool gp_subproblem_look(gp_searcher *s, gp_subproblem *subproblem);
/* Solves a subproblem for each child while their sum can beat the limit. If it does, the order
 * replaces that in *best. */
void gp_search_path(gp_searcher *s, const gp_unit *unit, gp_subproblem *const *path, gp_score limit,
                    gp_outcome *best);
/* The space in which to make an affine bound that is highest in the present context, and good near
 * it. */
gp_space gp_learning_space(gp_searcher *s, const gp_unit *unit, const gp_entry *entry);
/* Gives the subproblem's entry the affine bound, if that is higher than its best. */
void gp_subproblem_learn(gp_searcher *s, gp_subproblem *subproblem, gp_affine affine);

/* For a narrow or searched wide unit. */
gp_outcome gp_search_polytomy(gp_searcher *s, gp_subproblem *subproblem, gp_score limit);

/* A move, and what is known of it. */
typedef struct {
    gp_score bound;
    gp_subproblem *subproblem; /* once the store was asked about this very move */
} gp_arc;

/* The search at one polytomy, in one context. Its orders are paths through a graph, and each move
 * is a subproblem. */
typedef struct {
    gp_searcher *searcher;
    const gp_unit *unit;
    int start;
    /* For each child, a copy of one affine bound of each slot, as if the slots were starts from
     * `start` on; and their values without the child's own sides. */
    gp_rows *rows;
    gp_order_problem problem;
    const gp_dual *dual; /* of a wide unit; else NULL */

    gp_graph graph;
    gp_score
        outside;  /* by the copied affine bounds, orders that the graph lacks cost at least this */
    gp_arc *arcs; /* by move */
    gp_score *before, *after; /* by state: the shortest paths to it and from it */
} gp_polytomy;

/* The value of a move's copied affine bound. */
gp_score gp_polytomy_height(const gp_polytomy *node, const gp_move *move);
/* Sets `before` and `after` from the bounds of these moves, which are listed in order. */
void gp_polytomy_measure(const gp_polytomy *node, const int *moves, int count);
/* Improves *best, and returns a bound on the graph's orders. It leaves the arcs behind. */
gp_score gp_polytomy_search(gp_polytomy *node, gp_score limit, gp_outcome *best);
/* Frees the arcs. */
void gp_polytomy_forget(gp_polytomy *node);
/* Gives the unit an affine bound from all that is known of the moves. It overwrites their
 * bounds. */
void gp_polytomy_learn(const gp_polytomy *node, gp_subproblem *subproblem);

#endif
