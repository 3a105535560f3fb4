#include "solve/exact/tables.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "model/charges.h"
#include "solve/exact/bound.h"

enum { FINEST_SCALE = 1024, WORK_PER_THREAD = 4000000 };

bool gp_scratch_init(gp_scratch *scratch, const gp_plan *plan)
{
    size_t cells = plan->slot_cells + plan->term_cells + 2 * plan->state_cells;
    *scratch = (gp_scratch){
        .slots = gp_try_alloc(cells + (size_t)plan->doc->leaf_count + 1, sizeof(gp_cost)),
        .terms = gp_try_alloc((size_t)plan->most_terms, sizeof(gp_cost *))};
    if (!scratch->slots || !scratch->terms)
        return false;
    scratch->term_cells = scratch->slots + plan->slot_cells;
    scratch->forward = scratch->term_cells + plan->term_cells;
    scratch->backward = scratch->forward + plan->state_cells;
    scratch->rises = scratch->backward + plan->state_cells;
    return true;
}

void gp_scratch_free(gp_scratch *scratch)
{
    free(scratch->slots);
    free(scratch->terms);
}

const gp_cost *gp_layer_moved(const gp_tables *tables, int layer, const gp_unit *tip)
{
    const gp_plan *plan = tables->plan;
    const gp_cost *moved = tables->layers[layer].moved;
    return moved ? moved + (tip->tip_cells - plan->units[plan->layers[layer].unit].tip_cells)
                 : tables->zero;
}

void gp_layer_add(const gp_tables *tables, gp_scratch *scratch, int layer, const gp_unit *tip,
                  const int weight[GP_SIDES], gp_cells cells, const gp_cost *in, gp_cost *out)
{
    const gp_layer_costs *costs = &tables->layers[layer];
    int t = tip->first_tip - tables->plan->units[tables->plan->layers[layer].unit].first_tip;
    const gp_step *step = costs->steps + costs->first_step[t],
                  *end = costs->steps + costs->first_step[t + 1];
    const gp_cost *moved = gp_layer_moved(tables, layer, tip) + cells.first;
    gp_cost left = weight[GP_LEFT] * tables->scale, right = weight[GP_RIGHT] * tables->scale;
    gp_cost times = weight[GP_LEFT] + weight[GP_RIGHT];
    in += cells.first;
    out += cells.first;
    scratch->cells += GP_ROW_OVERHEAD + 2 * cells.count + GP_CELLS_PER_WORK * (end - step);

    gp_stairs stairs = {0};
    for (; step < end && step->cell <= cells.first; step++)
        stairs.base += left * step->rise[GP_LEFT] + right * step->rise[GP_RIGHT];
    int last = cells.first + cells.count - 1;
    bool few = end - step <= GP_STAIRS || step[GP_STAIRS].cell > last;
    for (int k = 0; step < end && step->cell <= last; step++, k++) {
        gp_cost rise = left * step->rise[GP_LEFT] + right * step->rise[GP_RIGHT];
        if (few) {
            stairs.at[k] = step->cell - cells.first;
            stairs.rise[k] = rise;
        } else {
            scratch->rises[step->cell - cells.first] = rise;
        }
    }
    if (few) {
        gp_row_add_stairs(out, in, -times, moved, &stairs, cells.count);
        return;
    }
    gp_cost level = stairs.base, *rises = scratch->rises;
    for (int i = 0; i < cells.count; i++)
        out[i] = in[i] + (level += rises[i]);
    memset(rises, 0, (size_t)cells.count * sizeof *rises);
    if (costs->moved)
        gp_row_add(out, out, -times, moved, cells.count);
    scratch->cells += 4 * cells.count;
}

/* The rows are independent jobs, which the threads take in turn. */
typedef struct {
    gp_tables *tables;
    gp_site_list sites;
    const gp_budget *budget;
    atomic_int next_job;
    atomic_bool failed;
    atomic_llong always, range;
} workshop;

typedef struct {
    workshop *shop;
    gp_scratch scratch;
    gp_budget clock; /* for the time limit and Ctrl-C only: the work is paid in advance */
    int *from, *until;
    gp_cost *rises[GP_SIDES]; /* by the tip's cell, and one more for all beyond; kept zero */
    gp_step *steps;
    int step_capacity;
} worker;

/* Notes in w->rises how the tip's charges for a run of sites change with its position. */
static void gather_rises(worker *w, const gp_unit *tip, int first_site, int end_site, bool left,
                         bool right)
{
    int count = end_site - first_site, lowest = tip->lowest, width = tip->width;
    gp_cost *if_left = w->rises[GP_LEFT], *if_right = w->rises[GP_RIGHT];
    for (int p = tip->first_site; p < tip->first_site + tip->site_count; p++) {
        gp_site_list_charges(&w->shop->sites, p, first_site, count, w->from, w->until);
        for (int i = 0; left && i < count; i++) {
            int cell = GP_MAX(w->from[i] - lowest, 0);
            if_left[GP_MIN(cell, width)]++;
        }
        for (int i = 0; right && i < count; i++) {
            int cell = GP_MAX(w->until[i] - lowest, 0);
            if_right[GP_MIN(cell, width)]--;
        }
        if_right[0] += right ? count : 0;
    }
    if_left[width] = if_right[width] = 0;
    gp_budget_spend(&w->clock, (int64_t)tip->site_count * count * GP_WORK_PER_PAIR + width);
}

/* Fills a tip's row, in whole crossings, with its charges under fixed ancestors. */
static bool charge_tip(worker *w, int t)
{
    const gp_plan *plan = w->shop->tables->plan;
    const gp_unit *tip = &plan->units[plan->tips[t]];
    for (const gp_unit *unit = tip; tip->site_count > 0 && unit->parent >= 0;
         unit = &plan->units[unit->parent]) {
        const gp_unit *parent = &plan->units[unit->parent];
        if (parent->kind != GP_UNIT_FIXED)
            continue;
        gather_rises(w, tip, parent->first_site, unit->first_site, false, true);
        gather_rises(w, tip, unit->first_site + unit->site_count,
                     parent->first_site + parent->site_count, true, false);
    }
    gp_cost *row = w->shop->tables->charged + tip->tip_cells, level = 0, most = 0;
    for (int i = 0; i < tip->width; i++) {
        row[i] = level += w->rises[GP_LEFT][i] + w->rises[GP_RIGHT][i];
        w->rises[GP_LEFT][i] = w->rises[GP_RIGHT][i] = 0;
        most = GP_MAX(most, level);
    }
    gp_cost least = gp_row_least(row, tip->width);
    for (int i = 0; least > 0 && i < tip->width; i++)
        row[i] -= least;
    atomic_fetch_add(&w->shop->always, least);
    atomic_fetch_add(&w->shop->range, most - least);
    return true;
}

/* Moves w->rises to the end of w->steps, and returns their new number. */
static int collect_steps(worker *w, int width, int count)
{
    enum { SKIP = 8 };
    static const gp_cost none[SKIP];
    gp_cost *if_left = w->rises[GP_LEFT], *if_right = w->rises[GP_RIGHT];
    GP_RESERVE(w->steps, w->step_capacity, count + width + SKIP);
    for (int block = 0; block < width; block += SKIP) {
        if (memcmp(if_left + block, none, sizeof none) == 0 &&
            memcmp(if_right + block, none, sizeof none) == 0)
            continue;
        for (int i = block; i < block + SKIP; i++) {
            w->steps[count] = (gp_step){i, {if_left[i], if_right[i]}};
            count += (if_left[i] | if_right[i]) != 0;
            if_left[i] = if_right[i] = 0;
        }
    }
    return count;
}

static bool build_layer(worker *w, int l)
{
    gp_tables *tables = w->shop->tables;
    const gp_plan *plan = tables->plan;
    const gp_unit *unit = &plan->units[plan->layers[l].unit],
                  *sibling = &plan->units[plan->layers[l].sibling];
    gp_layer_costs *costs = &tables->layers[l];
    costs->first_step = gp_try_alloc((size_t)unit->tip_count + 1, sizeof(int));
    if (!costs->first_step)
        return false;
    int count = 0;
    for (int t = 0; t < unit->tip_count; t++) {
        const gp_unit *tip = &plan->units[plan->tips[unit->first_tip + t]];
        gather_rises(w, tip, sibling->first_site, sibling->first_site + sibling->site_count, true,
                     true);
        costs->first_step[t + 1] = count = collect_steps(w, tip->width, count);
    }
    costs->steps = gp_try_alloc((size_t)count, sizeof(gp_step));
    if (!costs->steps)
        return false;
    memcpy(costs->steps, w->steps, (size_t)count * sizeof(gp_step));
    gp_bound_layer(tables, &w->scratch, l);
    gp_budget_spend(&w->clock, w->scratch.cells / GP_CELLS_PER_WORK);
    w->scratch.cells = 0;
    return true;
}

typedef struct {
    workshop *shop;
    bool (*job)(worker *w, int index);
    int count;
} shift;

static void work_shift(void *context, int thread)
{
    const shift *s = context;
    workshop *shop = s->shop;
    const gp_plan *plan = shop->tables->plan;
    int cells = plan->doc->leaf_count + 16;
    worker w = {.shop = shop,
                .clock = *shop->budget,
                .from = GP_NEW(int, shop->sites.count),
                .until = GP_NEW(int, shop->sites.count),
                .rises = {GP_NEW(gp_cost, cells), GP_NEW(gp_cost, cells)}};
    w.clock.work_limit = INT64_MAX;
    /* The first thread must have its scratch area; any other may leave its share to the rest. */
    bool equipped = gp_scratch_init(&w.scratch, plan);
    if (!equipped && thread == 0)
        atomic_store(&shop->failed, true);
    for (int i; equipped && !atomic_load(&shop->failed) &&
                (i = atomic_fetch_add(&shop->next_job, 1)) < s->count;)
        if (!s->job(&w, i) || w.clock.stop != GP_RUNNING)
            atomic_store(&shop->failed, true);
    gp_scratch_free(&w.scratch);
    free(w.from);
    free(w.until);
    free(w.rises[GP_LEFT]);
    free(w.rises[GP_RIGHT]);
    free(w.steps);
}

static bool run_jobs(workshop *shop, int threads, bool (*job)(worker *w, int index), int count)
{
    atomic_store(&shop->next_job, 0);
    gp_parallel_for(threads, threads, work_shift, &(shift){shop, job, count});
    return !atomic_load(&shop->failed);
}

/* Picks the finest scale that fits, then scales the tips' rows and marks the pins in them. */
static bool scale_rows(gp_tables *tables, int64_t range)
{
    const gp_plan *plan = tables->plan;
    for (int l = 0; l < plan->layer_count; l++) {
        const gp_unit *sibling = &plan->units[plan->layers[l].sibling];
        /* A pair of sites is in two layers, and is charged in one of them at a time. */
        range += ((int64_t)plan->units[plan->layers[l].unit].site_count * sibling->site_count *
                      sibling->twins +
                  1) /
                 2;
    }
    if (range > GP_COST_RANGE)
        return false;
    for (tables->scale = FINEST_SCALE; tables->scale * range > GP_COST_RANGE;)
        tables->scale /= 2;
    for (int t = 0; t < plan->tip_count; t++) {
        const gp_unit *tip = &plan->units[plan->tips[t]];
        const gp_node *node = &plan->doc->nodes[tip->node];
        gp_cost *row = tables->charged + tip->tip_cells;
        int first = GP_MAX(node->lowest - tip->lowest, 0),
            end = GP_MAX(node->highest - tip->size + 2 - tip->lowest, 0);
        gp_row_add(row, tables->zero, tables->scale, row, tip->width);
        gp_row_fill(row, GP_COST_NEVER, GP_MIN(first, tip->width));
        if (end < tip->width)
            gp_row_fill(row + end, GP_COST_NEVER, tip->width - end);
    }
    return true;
}

static bool allocate(gp_tables *tables, const gp_plan *plan)
{
    size_t cells = 0;
    for (int l = 0; l < plan->layer_count; l++)
        cells += GP_SIDES * (size_t)plan->units[plan->layers[l].unit].width;
    *tables = (gp_tables){
        .plan = plan,
        .charged = gp_try_alloc(plan->units[plan->unit_count].tip_cells, sizeof(gp_cost)),
        .layers = GP_NEW(gp_layer_costs, plan->layer_count),
        .zero = GP_NEW(gp_cost, plan->doc->leaf_count),
        .least_cells = gp_try_alloc(cells, sizeof(gp_cost))};
    if (!tables->charged || !tables->least_cells)
        return false;
    gp_cost *row = tables->least_cells;
    for (int l = 0; l < plan->layer_count; l++)
        for (int side = 0; side < GP_SIDES; side++) {
            tables->layers[l].least[side] = row;
            row += plan->units[plan->layers[l].unit].width;
        }
    return true;
}

bool gp_tables_build(gp_tables *tables, const gp_plan *plan, int threads, gp_budget *budget)
{
    if (!allocate(tables, plan) || !gp_budget_spend(budget, (int64_t)plan->table_work))
        return false;
    workshop shop = {.tables = tables, .sites = gp_site_list_new(plan->doc), .budget = budget};
    for (int t = 0; t < plan->tip_count; t++) {
        const gp_node *node = &plan->doc->nodes[plan->units[plan->tips[t]].node];
        for (int s = 0; s < node->site_count; s++)
            gp_site_list_add(&shop.sites, &plan->doc->sites[node->first_site + s]);
    }
    threads = (int)GP_MIN(threads, 1 + plan->table_work / WORK_PER_THREAD);
    bool ok = run_jobs(&shop, threads, charge_tip, plan->tip_count) &&
              scale_rows(tables, atomic_load(&shop.range)) &&
              run_jobs(&shop, threads, build_layer, plan->layer_count);
    tables->always = atomic_load(&shop.always);
    gp_site_list_free(&shop.sites);
    if (!ok)
        gp_budget_check(budget);
    return ok;
}

void gp_tables_free(gp_tables *tables)
{
    for (int l = 0; tables->layers && l < tables->plan->layer_count; l++) {
        free(tables->layers[l].steps);
        free(tables->layers[l].first_step);
    }
    free(tables->layers);
    free(tables->charged);
    free(tables->tip_length);
    free(tables->inner_length);
    free(tables->zero);
    free(tables->least_cells);
    free(tables->moved_cells);
}
