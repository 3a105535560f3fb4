#include "solve/spans.h"

#include <string.h>

#include "base/memory.h"

/* Intervals in order of their first number, which may overlap. */
typedef struct {
    int count;
    gp_span items[GP_MOST_SPANS * GP_MOST_SPANS];
} span_list;

static void insert(span_list *list, int first, int last)
{
    if (first > last)
        return;
    int at = list->count++;
    for (; at > 0 && list->items[at - 1].first > first; at--)
        list->items[at] = list->items[at - 1];
    list->items[at] = (gp_span){first, last};
}

static void close_smallest_gap(gp_span *items, int count)
{
    int best = 1;
    for (int i = 2; i < count; i++)
        if (items[i].first - items[i - 1].last < items[best].first - items[best - 1].last)
            best = i;
    items[best].first = items[best - 1].first;
    memmove(&items[best - 1], &items[best], (size_t)(count - best) * sizeof *items);
}

static gp_spans tidy(span_list *list)
{
    gp_span *items = list->items;
    gp_spans set = {0};
    for (int i = 0; i < list->count; i++) {
        if (set.count > 0 && items[i].first <= items[set.count - 1].last + 1)
            items[set.count - 1].last = GP_MAX(items[set.count - 1].last, items[i].last);
        else
            items[set.count++] = items[i];
    }
    for (; set.count > GP_MOST_SPANS; set.count--)
        close_smallest_gap(items, set.count);
    memcpy(set.items, items, (size_t)set.count * sizeof *items);
    return set;
}

gp_spans gp_spans_between(int first, int last)
{
    return (gp_spans){first <= last, {{first, last}}};
}

gp_spans gp_spans_common(const gp_spans *a, const gp_spans *b)
{
    span_list list = {0};
    for (const gp_span *x = a->items; x < a->items + a->count; x++)
        for (const gp_span *y = b->items; y < b->items + b->count; y++)
            insert(&list, GP_MAX(x->first, y->first), GP_MIN(x->last, y->last));
    return tidy(&list);
}

gp_spans gp_spans_sum(const gp_spans *a, const gp_spans *b)
{
    span_list list = {0};
    for (const gp_span *x = a->items; x < a->items + a->count; x++)
        for (const gp_span *y = b->items; y < b->items + b->count; y++)
            insert(&list, x->first + y->first, x->last + y->last);
    return tidy(&list);
}

bool gp_spans_contain(const gp_spans *spans, int value)
{
    for (int i = 0; i < spans->count; i++)
        if (value <= spans->items[i].last)
            return value >= spans->items[i].first;
    return false;
}
