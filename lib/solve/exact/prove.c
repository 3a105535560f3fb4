#include "solve/exact/prove.h"

#include <stdlib.h>

#include "solve/exact/bound.h"
#include "solve/exact/search.h"
#include "solve/exact/tighten.h"

enum {
    FIRST_SWEEPS = 2,
    LEAST_TIE_WORK = 200000000, /* for shorter leaders; or, if more, a multiple of the proof's */
    TIE_WORK_PER_PROOF = 4
};

typedef struct {
    gp_tables tables;
    gp_scratch scratch;
    const gp_exact_options *options;
    gp_budget *budget;
    gp_outcome best; /* without tables.always */
} prover;

static int64_t crossings_of(const prover *p, gp_score score)
{
    return p->tables.always + score / GP_SCORE_CROSSING;
}

static gp_cost root_bound(prover *p)
{
    return gp_bound_unit(&p->tables, &p->scratch, 0, GP_UNPLACED, (gp_cells){0, 1})[0];
}

static bool is_proven(const prover *p)
{
    return p->best.bound >= p->best.value;
}

/* Searches for at most this much work, keeps what it learns, and returns the work done. */
static int64_t search(prover *p, bool dive, double work)
{
    gp_budget part = gp_budget_part(p->budget, work);
    gp_outcome found =
        gp_search(&p->tables, &p->scratch,
                  (gp_search_rules){p->best.value, dive, p->options->threads}, &part);
    p->best.bound = GP_MAX(p->best.bound, found.bound);
    if (found.cells) {
        free(p->best.cells);
        p->best.cells = found.cells;
        p->best.value = found.value;
        int64_t crossings = crossings_of(p, found.value);
        p->budget->best = p->budget->best < 0 ? crossings : GP_MIN(p->budget->best, crossings);
    }
    if (!p->tables.plan->has_frozen)
        p->budget->bound = crossings_of(p, p->best.bound);
    p->budget->work += part.work;
    gp_budget_check(p->budget);
    return part.work;
}

/* False once more sweeps would not pay. */
static bool tighten(prover *p, gp_tightener *tightener, int sweeps, gp_cost plain)
{
    gp_cost before = root_bound(p);
    gp_budget part = gp_budget_part(p->budget, gp_budget_left(p->budget) / 2);
    bool done = gp_tighten(tightener, &p->scratch, sweeps, &part);
    gp_budget_spend(p->budget, part.work);
    gp_cost after = root_bound(p);
    if (!done || after < plain) {
        gp_tightener_undo(tightener, &p->scratch);
        return false;
    }
    int64_t gap = p->best.value / GP_SCORE_CROSSING * p->tables.scale - after;
    return part.stop == GP_RUNNING && (int64_t)(after - before) * 16 > gap;
}

/* Most plans fall to the plain bounds at once. Where they do not, search and sweeps take turns
 * of doubling length, so that neither costs much more than the other. Returns the work of the
 * last search. */
static int64_t minimise_crossings(prover *p)
{
    const gp_plan *plan = p->tables.plan;
    int64_t work = search(p, true, (double)INT64_MAX);
    if (!p->best.cells)
        return work;
    gp_tightener tightener = gp_tightener_new(&p->tables, GP_EXACT_BYTES - plan->bytes);
    bool tightening = tightener.sweep_work > 0;
    gp_cost plain = -1;
    for (int sweeps = FIRST_SWEEPS; !is_proven(p) && p->budget->stop == GP_RUNNING; sweeps *= 2) {
        tightening &= 4 * FIRST_SWEEPS * tightener.sweep_work < gp_budget_left(p->budget);
        work = search(p, false,
                      tightening ? 0.7 * sweeps * tightener.sweep_work + 4 * plan->dive_work
                                 : (double)INT64_MAX);
        if (is_proven(p) || !tightening)
            break;
        plain = plain < 0 ? root_bound(p) : plain;
        tightening = tighten(p, &tightener, 2 * sweeps, plain);
    }
    gp_tightener_free(&tightener);
    return work;
}

/* Searches again among the orders with no more crossings, this time by length. */
static void shorten_leaders(prover *p, int64_t proof_work)
{
    if (!gp_tables_add_lengths(&p->tables, &p->scratch))
        return;
    for (int t = 0; t < p->tables.plan->tip_count; t++)
        p->best.value += gp_length_row(
            &p->tables, &p->tables.plan->units[p->tables.plan->tips[t]])[p->best.cells[t]];
    search(p, false, (double)GP_MAX(LEAST_TIE_WORK, TIE_WORK_PER_PROOF * proof_work));
}

bool gp_prove(gp_plan *plan, const gp_exact_options *options, gp_budget *budget,
              gp_solution *solution, int64_t *bound)
{
    prover p = {.options = options, .budget = budget, .best.value = GP_SCORE_NONE};
    bool built = gp_plan_add_graphs(plan) && gp_scratch_init(&p.scratch, plan) &&
                 gp_tables_build(&p.tables, plan, GP_MAX(options->threads, 1), budget);
    if (built && plan->has_wide) {
        p.best.bound = gp_bound_crossings(&p.tables, root_bound(&p)) * GP_SCORE_CROSSING;
        gp_budget_spend(budget, p.scratch.cells / GP_CELLS_PER_WORK);
    } else if (built) {
        int64_t work = minimise_crossings(&p);
        if (p.best.cells && is_proven(&p) && !options->count_only)
            shorten_leaders(&p, work);
    }
    if (p.best.cells && crossings_of(&p, p.best.value) <= solution->crossings) {
        gp_plan_positions(plan, p.best.cells, solution->position);
        solution->crossings = crossings_of(&p, p.best.value);
    }
    *bound = crossings_of(&p, p.best.bound);
    free(p.best.cells);
    gp_tables_free(&p.tables);
    gp_scratch_free(&p.scratch);
    return built;
}
