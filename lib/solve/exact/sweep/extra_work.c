#include "solve/exact/sweep.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double per_pair, work;
} offer;

static int cheapest_first(const void *left, const void *right)
{
    const offer *a = left, *b = right;
    int order = (a->per_pair > b->per_pair) - (a->per_pair < b->per_pair);
    return order != 0 ? order : (a->work > b->work) - (a->work < b->work);
}

/* Traces the units that are cheapest for their pairs while the work lasts, and returns it. */
static double choose_traced(const gp_plan *plan, double work, gp_extra_work *extra)
{
    offer *offers = GP_NEW(offer, plan->unit_count);
    size_t count = 0;
    for (const gp_unit *unit = plan->units; unit < plan->units + plan->unit_count; unit++)
        if (unit->kind == GP_UNIT_NARROW && unit->pairs > 0 && isfinite(unit->trace_work))
            offers[count++] = (offer){unit->trace_work / (unit->pairs + 1), unit->trace_work};
    qsort(offers, count, sizeof *offers, cheapest_first);
    double total = 0, spent = 0;
    for (size_t i = 0; i < count && (total += offers[i].work) <= work; i++)
        if (i + 1 == count || offers[i + 1].per_pair > offers[i].per_pair) {
            extra->tracing = offers[i].per_pair;
            spent = total;
        }
    free(offers);
    return spent;
}

gp_extra_work gp_extra_work_for(const gp_plan *plan, double *work)
{
    double wide = 0, narrow = 0;
    for (const gp_unit *unit = plan->units; unit < plan->units + plan->unit_count; unit++) {
        narrow += unit->kind == GP_UNIT_NARROW ? unit->pairs : 0;
        wide += unit->kind == GP_UNIT_WIDE || unit->kind == GP_UNIT_LOOSE ? unit->pairs + 1 : 0;
    }
    gp_extra_work extra = {0};
    double share = wide > 0 ? GP_WIDE_SHARE : 0;
    double tracing = narrow > 0 ? choose_traced(plan, *work * (1 - share), &extra) : 0;
    extra.fitting = wide > 0 ? (*work - tracing) / wide : 0;
    *work = wide > 0 ? *work : tracing;
    return extra;
}
