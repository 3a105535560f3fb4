#include "solve/ilp/lpsolve.h"

#include <math.h>
#include <stdlib.h>

#if __has_include(<lpsolve/lp_lib.h>)
#include <lpsolve/lp_lib.h>
#else
#include <lp_lib.h>
#endif

enum { LINE_WORK = 24, TERM_WORK = 1, NODE_PIVOTS = 2, CALL_WORK = 200 };
static const double SLACK = 0.05; /* far above the solver's errors, far below a crossing */

typedef struct {
    gp_budget *budget;
    int64_t pivot_work, pivots;
    int64_t bound;
} watch;

static int __WINAPI should_stop(lprec *solver, void *context)
{
    watch *w = context;
    int64_t pivots = get_total_iter(solver) + NODE_PIVOTS * get_total_nodes(solver);
    int64_t more = GP_MAX(pivots - w->pivots, 0);
    w->pivots = pivots;
    return !gp_budget_spend(w->budget, CALL_WORK + more * w->pivot_work);
}

static void __WINAPI note_relaxation(lprec *solver, void *context, int event)
{
    (void)event;
    watch *w = context;
    if (get_total_nodes(solver) == 0 && w->budget->stop == GP_RUNNING)
        w->bound = llround(ceil(get_working_objective(solver) - SLACK));
    w->budget->bound = GP_MAX(w->budget->bound, w->bound);
}

/* By columns, since lp_solve takes time linear in the columns to add each row. */
static bool load_columns(lprec *solver, const gp_lp *lp)
{
    int *ends = GP_NEW(int, lp->column_count + 1), *rows = GP_NEW(int, lp->row_count + 1);
    double *factors = GP_NEW(double, lp->row_count + 1);
    gp_lp_entry *entries = gp_lp_by_columns(lp, ends);
    bool ok = resize_lp(solver, lp->row_count, lp->column_count);
    for (int c = 0, at = 0; ok && c < lp->column_count; c++) {
        const gp_lp_column *column = &lp->columns[c];
        int count = 1;
        factors[0] = column->cost; /* row 0 is the objective */
        for (; at < ends[c]; at++, count++) {
            rows[count] = entries[at].row + 1;
            factors[count] = entries[at].factor;
        }
        ok = add_columnex(solver, count, factors, rows) &&
             set_bounds(solver, c + 1, column->lower,
                        column->upper == GP_LP_UNBOUNDED ? get_infinite(solver) : column->upper) &&
             set_int(solver, c + 1, column->integer);
    }
    free(ends);
    free(rows);
    free(factors);
    free(entries);
    return ok;
}

static lprec *load(const gp_lp *lp)
{
    static char no_file[] = "";
    lprec *solver = make_lp(lp->row_count, 0);
    if (!solver)
        gp_out_of_memory();
    set_verbose(solver, NEUTRAL);
    set_outputfile(solver, no_file);
    for (int r = 0; r < lp->row_count; r++) {
        set_constr_type(solver, r + 1, lp->rows[r].sense == GP_LP_EQUAL ? EQ : GE);
        set_rh(solver, r + 1, lp->rows[r].right_side);
    }
    if (!load_columns(solver, lp))
        gp_out_of_memory();
    return solver;
}

/* A gap or a depth limit can make lp_solve call a wrong answer optimal, so there is neither. */
static void configure(lprec *solver, int64_t most)
{
    set_obj_bound(solver, (double)most + 0.5);
    set_mip_gap(solver, TRUE, 1e-11);
    set_mip_gap(solver, FALSE, 1e-11);
    set_bb_depthlimit(solver, 0);
    set_scaling(solver, SCALE_GEOMETRIC);
    set_bb_rule(solver, NODE_FIRSTSELECT);
    set_bb_floorfirst(solver, BRANCH_CEILING);
    /* Its first random number seeds rand() from the clock, so get that over with and seed again. */
    rand_uniform(solver, 1);
    srand(1);
}

gp_lp_answer gp_lp_solve(const gp_lp *lp, int64_t most, gp_budget *budget)
{
    lprec *solver = load(lp);
    watch w = {.budget = budget,
               .pivot_work = (int64_t)LINE_WORK * (lp->row_count + lp->column_count) +
                             (int64_t)TERM_WORK * lp->term_count};
    configure(solver, most);
    put_abortfunc(solver, should_stop, &w);
    put_msgfunc(solver, note_relaxation, &w, MSG_LPOPTIMAL);
    int status = solve(solver);
    gp_lp_answer answer = {.bound = w.bound,
                           .finished = budget->stop == GP_RUNNING &&
                                       (status == OPTIMAL || status == INFEASIBLE)};
    if (status == OPTIMAL || status == SUBOPTIMAL) {
        answer.values = GP_NEW(double, lp->column_count);
        answer.objective = get_objective(solver);
        get_variables(solver, answer.values);
    }
    delete_lp(solver);
    return answer;
}
