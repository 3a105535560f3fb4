#include "solve/exact/memo.h"

#include <stdlib.h>

/* A field of a key holds any cell, child, row of partial sums or context. */
enum { FIELD_BITS = 21, MOST_ENTRIES = 1 << 19 };

static uint64_t key_of(int context, int first, int second)
{
    return ((uint64_t)context << FIELD_BITS | (uint64_t)first) << FIELD_BITS | (uint64_t)second;
}

int gp_memo_enter(gp_memo *memo, int context, const gp_move *move)
{
    if (context == GP_CONTEXT_UNKNOWN)
        return context;
    /* Under a free unit, the two rows name the child and its left siblings with sites. */
    uint64_t key = key_of(context, move->low, move->high > 0 ? move->high : move->child);
    int inner = gp_hash_get(&memo->contexts, key);
    if (inner == GP_CONTEXT_UNKNOWN && memo->contexts.count < MOST_ENTRIES) {
        inner = GP_CONTEXT_FIRST + 1 + (int)memo->contexts.count;
        gp_hash_set(&memo->contexts, key, inner);
    }
    return inner;
}

int64_t gp_memo_bound(const gp_memo *memo, int context, int cell)
{
    int entry = gp_hash_get(&memo->entries, key_of(context, 0, cell));
    return entry > 0 ? memo->bounds[entry - 1] : 0;
}

void gp_memo_learn(gp_memo *memo, int context, int cell, int64_t bound)
{
    uint64_t key = key_of(context, 0, cell);
    int entry = gp_hash_get(&memo->entries, key);
    if (entry > 0) {
        memo->bounds[entry - 1] = GP_MAX(memo->bounds[entry - 1], bound);
    } else if (context != GP_CONTEXT_UNKNOWN && memo->entries.count < MOST_ENTRIES) {
        entry = (int)memo->entries.count + 1;
        GP_RESERVE(memo->bounds, memo->capacity, entry);
        memo->bounds[entry - 1] = bound;
        gp_hash_set(&memo->entries, key, entry);
    }
}

void gp_memo_free(gp_memo *memo)
{
    gp_hash_free(&memo->contexts);
    gp_hash_free(&memo->entries);
    free(memo->bounds);
}
