#include "figure/common.h"

#include <stdlib.h>

static int by_weight(const void *left, const void *right)
{
    const gp_ranked *a = left, *b = right;
    return a->weight > b->weight ? -1 : a->weight < b->weight ? 1 : a->index - b->index;
}

void gp_sort_ranked(gp_ranked *items, int count)
{
    qsort(items, (size_t)count, sizeof *items, by_weight);
}

double gp_round_step(double limit)
{
    double power = pow(10, floor(log10(limit)));
    return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}
