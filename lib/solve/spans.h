/* Sets of integers as a few intervals. A set that needs too many grows by closing its smallest
 * gaps, so every result contains the true one. */
#ifndef GP_SOLVE_SPANS_H
#define GP_SOLVE_SPANS_H

#include <stdbool.h>

enum { GP_MOST_SPANS = 8 };

typedef struct {
    int first, last; /* both included */
} gp_span;

/* Sorted and disjoint. A zeroed set is empty. */
typedef struct {
    int count;
    gp_span items[GP_MOST_SPANS];
} gp_spans;

gp_spans gp_spans_between(int first, int last);
gp_spans gp_spans_common(const gp_spans *a, const gp_spans *b);
/* Every x + y, for x in a and y in b. */
gp_spans gp_spans_sum(const gp_spans *a, const gp_spans *b);
bool gp_spans_contain(const gp_spans *spans, int value);

#endif
