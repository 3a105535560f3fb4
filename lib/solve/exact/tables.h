/* The costs of a plan: what each tip is charged at each position, and bounds for each layer. */
#ifndef GP_SOLVE_EXACT_TABLES_H
#define GP_SOLVE_EXACT_TABLES_H

#include "solve/budget.h"
#include "solve/exact/plan.h"
#include "solve/exact/rows.h"

/* The price of work, in the units of solve/budget.h. */
enum {
    GP_CELLS_PER_WORK = 8, /* cells that a vector loop computes */
    GP_ROW_OVERHEAD = 100, /* starting such a loop, in cells */
    GP_WORK_PER_PAIR = 2   /* finding the charge of two sites */
};

/* Where a layer's unit stands, seen from the layer's sibling. */
enum { GP_LEFT, GP_RIGHT, GP_SIDES };

/* From this cell on, a tip's charge changes by this many crossings. */
typedef struct {
    int cell;
    gp_cost rise[GP_SIDES];
} gp_step;

typedef struct {
    gp_step *steps;
    int *first_step; /* for each tip of the unit, and one more */
    /* Lagrange multipliers, or NULL: cost moved from this layer into `charged`. A row for each
     * tip of the unit, laid out as there. Any values give true bounds. */
    gp_cost *moved;
    /* The least that the layer alone can cost for one sibling, by the unit's cell. */
    gp_cost *least[GP_SIDES];
} gp_layer_costs;

typedef struct {
    const gp_plan *plan;
    gp_cost scale;  /* the cost of one crossing; finer than that, multipliers can be fractions */
    int64_t always; /* crossings that no row holds, since no order avoids them */
    /* A row for each tip: its charges for the orders decided so far, plus the multipliers of the
     * layers not yet decided. */
    gp_cost *charged;
    gp_layer_costs *layers;
    gp_cost *tip_length, *inner_length; /* each unit's shortest leaders, in an arbitrary measure */
    gp_cost *zero;                      /* a row as wide as any */
    gp_cost *least_cells, *moved_cells; /* hold the layers' rows */
} gp_tables;

/* What one thread needs to compute rows. */
typedef struct {
    gp_cost *slots, *term_cells, *forward, *backward;
    const gp_cost **terms;
    gp_cost *rises; /* zero between uses */
    int64_t cells;  /* computed since its owner last reset this */
} gp_scratch;

/* Each is false if memory runs out; free it either way. */
bool gp_scratch_init(gp_scratch *scratch, const gp_plan *plan);
void gp_scratch_free(gp_scratch *scratch);
/* Also false if the budget ends, or the costs would not fit a cell. The plan needs its graphs. */
bool gp_tables_build(gp_tables *tables, const gp_plan *plan, int threads, gp_budget *budget);
bool gp_tables_add_lengths(gp_tables *tables, gp_scratch *scratch);
void gp_tables_free(gp_tables *tables);

/* The multipliers of a layer for one of its tips; zeros if it has none. */
const gp_cost *gp_layer_moved(const gp_tables *tables, int layer, const gp_unit *tip);

static inline gp_cost *gp_length_row(const gp_tables *tables, const gp_unit *unit)
{
    return unit->kind == GP_UNIT_TIP ? tables->tip_length + unit->tip_cells
                                     : tables->inner_length + unit->inner_cells;
}

/* A run of cells in a row. */
typedef struct {
    int first, count;
} gp_cells;

/* The cells of `below` that it can take while `above` takes these. */
static inline gp_cells gp_cells_below(gp_cells cells, const gp_unit *above, const gp_unit *below)
{
    return (gp_cells){cells.first, cells.count + below->width - above->width};
}

/* out = in + the tip's charges in this layer, less its multipliers, each side taken weight[side]
 * times. Both rows are the tip's whole rows. */
void gp_layer_add(const gp_tables *tables, gp_scratch *scratch, int layer, const gp_unit *tip,
                  const int weight[GP_SIDES], gp_cells cells, const gp_cost *in, gp_cost *out);

/* The weights of a layer whose unit is placed from this state. */
static inline void gp_layer_weights(const gp_plan *plan, int layer, int state, int weight[GP_SIDES])
{
    weight[GP_RIGHT] = gp_layer_left(plan, &plan->layers[layer], state);
    weight[GP_LEFT] = plan->units[plan->layers[layer].sibling].twins - weight[GP_RIGHT];
}

#endif
