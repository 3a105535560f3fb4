/* Bounds of subproblems that were searched before.
 *
 * What is charged below a unit depends on its cell and on which siblings with sites stand left of
 * each of its ancestors. Those decisions are its context. A later search thus skips
 * what an earlier one finished. Siblings without sites also let many orders above lead to the
 * same context and cell. */
#ifndef GP_SOLVE_EXACT_MEMO_H
#define GP_SOLVE_EXACT_MEMO_H

#include "base/hash.h"
#include "solve/exact/plan.h"

/* A zeroed memo is empty. When it is full, it learns no new entries. */
typedef struct {
    gp_hash contexts, entries;
    int64_t *bounds;
    int capacity;
} gp_memo;

enum { GP_CONTEXT_UNKNOWN = 0, GP_CONTEXT_FIRST = 1 };

/* The context of the child that this move places. */
int gp_memo_enter(gp_memo *memo, int context, const gp_move *move);
/* Zero if nothing is known. */
int64_t gp_memo_bound(const gp_memo *memo, int context, int cell);
void gp_memo_learn(gp_memo *memo, int context, int cell, int64_t bound);
void gp_memo_free(gp_memo *memo);

#endif
