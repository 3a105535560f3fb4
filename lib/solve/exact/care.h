/* How a sweep spends extra work on polytomies, where it can buy better planes. */
#ifndef GP_SOLVE_EXACT_CARE_H
#define GP_SOLVE_EXACT_CARE_H

#include "solve/exact/plan.h"

/* Both are work for each pair of sites that meet at the unit. Zeroed, it is the least care. */
typedef struct {
    double tracing; /* a narrow unit is traced if that takes no more */
    double fitting; /* of the prices of a wide or loose unit */
} gp_care;

/* The care that adds at most about this much work to the plan's estimate. Sets *work to what it
 * adds. */
gp_care gp_care_for(const gp_plan *plan, double *work);

static inline bool gp_is_traced(const gp_unit *unit, gp_care care)
{
    return unit->kind == GP_UNIT_NARROW && unit->trace_work / (unit->pairs + 1) <= care.tracing;
}

#endif
