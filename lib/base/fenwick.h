/* Counts for the numbers 0 .. size - 1, with prefix sums in logarithmic time (a Fenwick tree). */
#ifndef GP_BASE_FENWICK_H
#define GP_BASE_FENWICK_H

#include "base/memory.h"

typedef struct {
    int *sums; /* the caller frees them */
    int size;
} gp_fenwick_tree;

static inline gp_fenwick_tree gp_fenwick_new(int size)
{
    return (gp_fenwick_tree){GP_NEW(int, size + 1), size};
}

static inline void gp_fenwick_add(gp_fenwick_tree *tree, int number, int amount)
{
    for (int i = number + 1; i <= tree->size; i += i & -i)
        tree->sums[i] += amount;
}

/* The total for this number and all below it. */
static inline int gp_fenwick_up_to(const gp_fenwick_tree *tree, int number)
{
    int sum = 0;
    for (int i = number + 1; i > 0; i -= i & -i)
        sum += tree->sums[i];
    return sum;
}

#endif
