/* Counts for the numbers 0 .. size - 1, with prefix sums in logarithmic time (a Fenwick tree). */
#ifndef GP_BASE_TALLY_H
#define GP_BASE_TALLY_H

#include "base/memory.h"

typedef struct {
    int *sums; /* the caller frees them */
    int size;
} gp_tally;

static inline gp_tally gp_tally_new(int size)
{
    return (gp_tally){GP_NEW(int, size + 1), size};
}

static inline void gp_tally_add(gp_tally *tally, int number, int amount)
{
    for (int i = number + 1; i <= tally->size; i += i & -i)
        tally->sums[i] += amount;
}

/* The total for this number and all below it. */
static inline int gp_tally_up_to(const gp_tally *tally, int number)
{
    int sum = 0;
    for (int i = number + 1; i > 0; i -= i & -i)
        sum += tally->sums[i];
    return sum;
}

#endif
