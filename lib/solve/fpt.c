/* Deciding an undecided pair, whether the leader passes left or right of the site, narrows the
 * window of one leaf. The search solves the restricted tanglegram for the decisions so far, drops
 * the branch if that is no better than the best order known, and otherwise decides a pair whose
 * crossing the tanglegram missed. Crossings are counted by pairs of sites, so the paper's
 * conflicting triples need no special care. */
#include "solve/fpt.h"

#include <math.h>
#include <stdlib.h>

#include "model/order.h"
#include "model/undecided.h"
#include "solve/fpt/restricted.h"
#include "solve/fpt/tanglegram.h"
#include "solve/greedy.h"

typedef struct {
    int leaf;
    gp_span before, other; /* the leaf's window before the decision, and on its other side */
    bool other_open;
    int64_t bound; /* for both sides */
} decision;

typedef struct {
    gp_restricted restricted;
    gp_solution *best;
    gp_budget *budget;
    int *position;
    decision *decisions;
    int depth, capacity;
} search;

static void decide(search *s, gp_split split, int64_t bound)
{
    gp_span *window = &s->restricted.windows[split.leaf];
    gp_span left = {window->first, split.position - 1}, right = {split.position, window->last};
    bool is_left = s->position[split.leaf] < split.position;
    GP_RESERVE(s->decisions, s->capacity, s->depth + 1);
    s->decisions[s->depth++] = (decision){split.leaf, *window, is_left ? right : left, true, bound};
    *window = is_left ? left : right;
}

/* Moves to the next open branch; false if there is none. */
static bool backtrack(search *s)
{
    for (; s->depth > 0; s->depth--) {
        decision *d = &s->decisions[s->depth - 1];
        bool open = d->other_open && d->bound < s->best->crossings;
        s->restricted.windows[d->leaf] = open ? d->other : d->before;
        d->other_open = false;
        if (open)
            return true;
    }
    return false;
}

static void adopt(search *s, int64_t crossings)
{
    int *old = s->best->position;
    s->best->position = s->position;
    s->position = old;
    s->budget->best = s->best->crossings = crossings;
}

/* Solves the present tanglegram. True if it has to be split, and then it is. */
static bool expand(search *s)
{
    gp_dp_result result = gp_dp_solve(&s->restricted.problem, s->budget, s->position);
    s->best->limit = result.limit;
    if (result.cost >= (double)s->best->crossings)
        return false;
    gp_split split;
    int64_t counted = llround(result.cost);
    int64_t missed = gp_restricted_missed(&s->restricted, s->position, &split);
    if (s->budget->stop != GP_RUNNING)
        return false;
    if (missed > 0)
        decide(s, split, counted);
    if (counted + missed < s->best->crossings)
        adopt(s, counted + missed);
    return missed > 0;
}

/* The least bound of the present branch and those still open. */
static int64_t open_bound(const search *s)
{
    int i = 0;
    while (i + 1 < s->depth && !s->decisions[i].other_open)
        i++;
    return s->depth > 0 ? GP_MIN(s->decisions[i].bound, s->best->crossings) : 0;
}

static void raise_bound(search *s, int64_t bound)
{
    s->budget->bound = s->best->bound = GP_MAX(s->best->bound, bound);
}

/* If wide polytomies are held in one order, the search is not exhaustive and proves nothing. */
static void explore(search *s, bool exhaustive)
{
    while (s->best->bound < s->best->crossings) {
        bool was_split = expand(s);
        if (s->budget->stop != GP_RUNNING)
            return;
        bool open = was_split || backtrack(s);
        if (exhaustive)
            raise_bound(s, open ? open_bound(s) : s->best->crossings);
        if (!open)
            return;
    }
}

static void branch(gp_layout *layout, gp_budget *budget, gp_solution *best)
{
    search s = {.best = best, .budget = budget, .position = GP_NEW(int, layout->doc->leaf_count)};
    gp_restricted_init(&s.restricted, layout, budget);
    if (gp_has_too_wide(layout->doc, s.restricted.problem.widest)) {
        raise_bound(&s, gp_restricted_bound(&s.restricted));
        explore(&s, false);
        best->limit = GP_TOO_WIDE;
    } else {
        explore(&s, true);
    }
    gp_restricted_free(&s.restricted);
    free(s.position);
    free(s.decisions);
}

/* For a geometry-free document. If pins or wide polytomies stand in the way of a solution, it
 * still gives a bound, and leaves the layout in an allowed order. */
static bool untangle(gp_layout *layout, gp_budget *budget, gp_solution *solution, int64_t *bound)
{
    int *position = GP_NEW(int, layout->doc->leaf_count);
    gp_layout_get(layout, position);
    int64_t doubt = gp_untangle(layout, budget);
    *bound = gp_count_crossings(layout->doc, layout->position) - doubt;
    if (!gp_order_allowed(layout->doc, layout->position)) {
        gp_layout_set(layout, position);
    } else if (doubt == 0) {
        gp_layout_get(layout, position);
        *solution = (gp_solution){.position = position, .crossings = *bound, .bound = *bound};
        return true;
    }
    free(position);
    return false;
}

bool gp_fpt_solve(const gp_doc *doc, gp_budget *budget, gp_solution *solution, gp_diag *diag)
{
    gp_layout layout;
    bool ok = gp_layout_init(&layout, doc, diag);
    int64_t bound = 0;
    if (ok && (gp_count_undecided(doc) > 0 || !untangle(&layout, budget, solution, &bound))) {
        *solution = gp_greedy_incumbent(&layout, budget);
        solution->bound = bound;
        branch(&layout, budget, solution);
    }
    gp_layout_free(&layout);
    return ok;
}
