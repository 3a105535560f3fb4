#include "solve/exact/prove.h"

#include <stdlib.h>

#include "solve/exact/bound.h"
#include "solve/exact/search.h"
#include "solve/exact/tighten.h"

enum {
    FIRST_DIVES = 6, /* the search before any sweep, in estimated descents from root to tips */
    DIVES_OF_GRACE = 4,
    FIRST_SWEEPS = 8,
    LEAST_TIE_WORK = 200000000, /* for shorter leaders; or, if more, a multiple of the proof's */
    TIE_WORK_PER_PROOF = 2
};

typedef struct {
    gp_tables tables;
    gp_scratch scratch;
    gp_memo memo;
    const gp_exact_options *options;
    gp_budget *budget;
    bool has_lengths;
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
    return p->best.bound >= gp_score_without_length(p->best.value);
}

static gp_score length_of(const prover *p, const int *cells)
{
    const gp_plan *plan = p->tables.plan;
    gp_score length = 0;
    for (int t = 0; p->has_lengths && t < plan->tip_count; t++)
        length += gp_length_row(&p->tables, &plan->units[plan->tips[t]])[cells[t]];
    return length;
}

/* Searches for about this much work at most, keeps what it learns, and returns the work done. */
static int64_t search(prover *p, bool by_length, double work)
{
    gp_budget part = gp_budget_part(p->budget, work);
    gp_search_rules rules = {
        by_length ? p->best.value : gp_score_without_length(p->best.value), by_length,
        p->best.cells ? 0 : (int64_t)(DIVES_OF_GRACE * p->tables.plan->dive_work),
        p->options->threads, &p->memo};
    gp_outcome found = gp_search(&p->tables, &p->scratch, rules, &part);
    p->best.bound = GP_MAX(p->best.bound, found.bound);
    if (found.cells) {
        free(p->best.cells);
        p->best.cells = found.cells;
        p->best.value = gp_score_without_length(found.value) + length_of(p, found.cells);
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

/* Most plans fall to the plain bounds at once, ties and all. Where they do not, sweeps and search
 * take turns of growing length, so that neither costs much more than the other. Ties then wait
 * until the crossings are proven, since there can be very many. */
static void minimise(prover *p)
{
    const gp_plan *plan = p->tables.plan;
    gp_tightener tightener = gp_tightener_new(&p->tables, GP_EXACT_BYTES - plan->bytes);
    double dives = FIRST_DIVES * plan->dive_work;
    int64_t work = search(p, p->has_lengths, dives + tightener.sweep_work);
    bool tightening = tightener.sweep_work > 0 &&
                      2 * FIRST_SWEEPS * tightener.sweep_work < gp_budget_left(p->budget);
    gp_cost plain = tightening && !is_proven(p) ? root_bound(p) : 0;
    for (int sweeps = FIRST_SWEEPS; !is_proven(p) && p->budget->stop == GP_RUNNING;
         sweeps += sweeps / 2) {
        tightening = tightening && tighten(p, &tightener, sweeps, plain);
        work = search(p, false,
                      tightening ? dives + 0.6 * sweeps * tightener.sweep_work : (double)INT64_MAX);
    }
    gp_tightener_free(&tightener);
    if (p->has_lengths && p->best.bound < p->best.value && p->budget->stop == GP_RUNNING)
        search(p, true, (double)GP_MAX(LEAST_TIE_WORK, TIE_WORK_PER_PROOF * work));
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
        p.has_lengths = !options->count_only && gp_tables_add_lengths(&p.tables, &p.scratch);
        minimise(&p);
    }
    if (p.best.cells && crossings_of(&p, p.best.value) <= solution->crossings) {
        gp_plan_positions(plan, p.best.cells, solution->position);
        solution->crossings = crossings_of(&p, p.best.value);
    }
    *bound = crossings_of(&p, p.best.bound);
    free(p.best.cells);
    gp_memo_free(&p.memo);
    gp_tables_free(&p.tables);
    gp_scratch_free(&p.scratch);
    return built;
}
