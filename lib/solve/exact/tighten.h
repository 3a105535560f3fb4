/* Tightens the bounds by moving cost between the layers and the tips' rows. */
#ifndef GP_SOLVE_EXACT_TIGHTEN_H
#define GP_SOLVE_EXACT_TIGHTEN_H

#include "solve/exact/tables.h"

typedef struct {
    gp_tables *tables;
    int most_tips;     /* layers of larger units take no part */
    double sweep_work; /* an estimate; zero if no layer takes part */
    size_t below_cells, above_cells, moved_cells, temporary_cells;
    gp_cost most_moved;

    gp_cost *cells;
    gp_cost **below; /* by layer and side, then for the tips' rows: a row for each inner unit */
    int sweeps;
} gp_tightener;

/* Chooses the layers that fit in this much memory, but takes none of it yet. */
gp_tightener gp_tightener_new(gp_tables *tables, double bytes);
/* Sweeps the tree this often, or until the budget ends. False if memory runs out. */
bool gp_tighten(gp_tightener *tightener, gp_scratch *scratch, int sweeps, gp_budget *budget);
/* One sweep of gp_tighten. The first moves no cost, and only fills the rows `below`. */
void gp_sweep(gp_tightener *t, gp_scratch *scratch, bool moves_cost, gp_budget *budget);
/* Puts every multiplier back to zero. */
void gp_tightener_undo(gp_tightener *tightener, gp_scratch *scratch);
void gp_tightener_free(gp_tightener *tightener);

#endif
