/* The paper's dynamic program over a node and the position of its first leaf:
 *
 *   F(leaf, i) = f(leaf, i)
 *   F(v, i)    = min over orders of v's children of the sum of F(c, start of c) + C(c, start of c)
 *
 * f is a leaf-additive measure. C is what a child pays for having each sibling on its left or on
 * its right; it turns the same recurrence into Bottom-Up, and into the restricted tanglegram. */
#ifndef GP_SOLVE_DP_H
#define GP_SOLVE_DP_H

#include "solve/layout.h"
#include "solve/lineup.h"
#include "solve/measure.h"
#include "solve/spans.h"

typedef struct gp_dp gp_dp;

/* Asks for C. Both rows have an entry for each of the child's starts, and are to be added to. */
typedef struct {
    int child;
    gp_span starts;
    const int *siblings;
    int sibling_count;
    double *if_left, *if_right; /* with the child left, or right, of all those siblings */
} gp_meeting;

typedef struct {
    const gp_layout *layout; /* its order decides ties */
    int widest;              /* a node with more children is held in the layout's order */
    bool relaxed;            /* or else lets them overlap and pay no C, for a lower bound */
    gp_leaf_costs leaves;    /* f; zeroed, it is 0 */
    const gp_span *windows;  /* NULL, or for each leaf the positions it may take, pins aside */
    void (*charge)(void *context, gp_dp *dp, const gp_meeting *meeting); /* C, or NULL */
    void *context;
    bool traces; /* `charge` calls gp_dp_trace */
} gp_dp_problem;

typedef struct {
    double cost;       /* infinite if no order is allowed, or if the budget ended */
    const char *limit; /* set if memory is what ended the budget: "cause; remedy" */
} gp_dp_result;

/* Writes the best order, if the cost is finite and the problem is not relaxed. */
gp_dp_result gp_dp_solve(const gp_dp_problem *problem, gp_budget *budget, int *position);
/* Writes the positions of the leaves below a finished node, in its best order for this start. */
void gp_dp_trace(gp_dp *dp, int top, int start, int *position);

/* The work for f and for the nodes with two children. */
int64_t gp_dp_plain_work(const gp_doc *doc);

#endif
