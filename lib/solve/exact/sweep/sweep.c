#include "solve/exact/sweep.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "base/simd.h"

static gp_rows sweep_unit(gp_sweeper *s, int u, const gp_prediction *prediction);

static gp_rows sweep_child(gp_sweeper *s, const gp_unit *unit, const gp_prediction *prediction,
                           int index)
{
    if (unit->kind == GP_UNIT_FIXED) {
        gp_prediction shifted = *prediction;
        shifted.starts.first += gp_child(s->tables->plan, unit, index)->least_shift;
        return sweep_unit(s, unit->children[index], &shifted);
    }
    gp_prediction below =
        gp_prediction_below(s->tables, unit, prediction, index, s->rules.most_open);
    gp_rows rows = below.guesses ? sweep_unit(s, unit->children[index], &below) : (gp_rows){0};
    free(below.guesses);
    return rows;
}

typedef struct {
    gp_sweeper *sweepers;
    const gp_unit *pair;
    const gp_prediction *prediction;
    gp_rows *children;
} fork_task;

static void run_fork(void *context, int index)
{
    const fork_task *task = context;
    task->children[index] =
        sweep_child(&task->sweepers[index], task->pair, task->prediction, index);
}

/* The two children share no data that is written, so the result is that of one thread. */
static bool sweep_side_by_side(gp_sweeper *s, const gp_unit *pair, const gp_prediction *prediction,
                               gp_rows *children)
{
    gp_sweeper parts[2] = {*s, *s};
    int share = s->rules.threads * gp_child(s->tables->plan, pair, 0)->tip_count / pair->tip_count;
    parts[0].rules.threads = share + 1;
    parts[1].rules.threads -= share;
    gp_parallel_for(2, 2, run_fork, &(fork_task){parts, pair, prediction, children});
    s->clock.work += parts[0].clock.work + parts[1].clock.work - 2 * s->clock.work;
    gp_budget_check(&s->clock);
    return children[0].slopes && children[1].slopes;
}

/* The largest child goes first, so that few rows are held while the sweep is deep in the tree. */
static bool sweep_children(gp_sweeper *s, const gp_unit *unit, const gp_prediction *prediction,
                           gp_rows *children)
{
    const gp_unit *smallest = gp_child(s->tables->plan, unit, 0);
    if (unit->kind == GP_UNIT_PAIR && s->rules.threads > 1 &&
        (int64_t)smallest->tip_count * smallest->width >= GP_FORK_CELLS)
        return sweep_side_by_side(s, unit, prediction, children);
    for (int i = unit->child_count - 1; i >= 0; i--) {
        children[i] = sweep_child(s, unit, prediction, i);
        if (!children[i].slopes)
            return false;
    }
    return true;
}

/* Guesses that follow the last sweep alone swing to and fro, so the old margin keeps a share. */
static int8_t margin_of(float odds, int8_t old, float memory)
{
    float steps = GP_MAX(GP_MIN(odds * GP_MARGIN_STEPS, INT8_MAX - 1), 1 - INT8_MAX);
    int smoothed = (int)(steps + memory * ((float)old - steps));
    return (int8_t)((smoothed & ~1) | (odds < 0));
}

/* Within a stretch both orders of a pair have the same slopes, so the lesser constant decides. Does
 * so for `count` starts after that with this index, whose terms these are. */
static GP_VECTORISED void choose_constants(const gp_visit *v, int index, int count,
                                           const gp_affine term[4], float memory)
{
    const gp_unit *a = gp_child(v->plan, v->unit, 0), *b = gp_child(v->plan, v->unit, 1);
    const gp_score *a_left = v->children[0].constants + index, *a_right = a_left + b->size;
    const gp_score *b_left = v->children[1].constants + index, *b_right = b_left + a->size;
    assert(a->shares_slopes && b->shares_slopes);
    gp_score after_a = term[1].constant - *b_right, after_b = term[3].constant - *a_right;
    gp_score *constants = v->rows->constants + index;
    bool is_whole = v->sweeper->is_whole;
    int8_t *margins = gp_margin_at(v->sweeper->tables, v->unit, v->rows->starts.first + index);
#pragma omp simd
    for (int i = 1; i <= count; i++) {
        gp_score a_first = a_left[i] + b_right[i] + after_a,
                 b_first = b_left[i] + a_right[i] + after_b;
        constants[i] = GP_MIN(GP_MIN(a_first, b_first), GP_NEVER);
        if (is_whole)
            margins[i] = margin_of(b_first < a_first ? -1 : 1, margins[i], memory);
    }
}

/* Lets the starts from this index on share the row of slopes with this number, as far as they can,
 * and returns how many do. */
static inline int share_row(const gp_plan *plan, const gp_unit *unit, const gp_rows *rows,
                            int index, int row)
{
    if (!rows->slope_rows)
        return 1;
    int run = gp_shared_run(plan, unit, rows->starts, rows->starts.first + index);
    for (int i = 0; i < GP_MAX(run, 1); i++)
        rows->slope_rows[index + i] = row;
    return GP_MAX(run, 1);
}

/* With children a and b, the affine bound at start t lies below both
 *
 *     a(t) + b(t + size of a), with a left of b, and
 *     b(t) + a(t + size of b), with b left of a. */
GP_INLINE bool visit_pair(const gp_visit *v, bool may_share)
{
    const gp_unit *a = gp_child(v->plan, v->unit, 0), *b = gp_child(v->plan, v->unit, 1);
    gp_rows a_rows = v->children[0], b_rows = v->children[1], rows = *v->rows;
    if (!may_share) /* which lets the compiler drop the look-ups */
        a_rows.slope_rows = b_rows.slope_rows = rows.slope_rows = NULL;
    int8_t *margins = gp_margin_at(v->sweeper->tables, v->unit, rows.starts.first);
    gp_space space = gp_space_at(v, 0);
    float memory = v->sweeper->tables->has_choices ? (float)GP_MARGIN_MEMORY : 0;
    int64_t work = 0;
    for (int i = 0, used = 0; i < rows.starts.count; i++) {
        if (v->prediction->roles[i] == GP_UNREACHED)
            continue;
        int start = rows.starts.first + i, run = share_row(v->plan, v->unit, &rows, i, used++);
        const gp_affine term[4] = {
            gp_row_at(&a_rows, start),
            gp_answered(space.scale, b, 1, gp_row_at(&b_rows, start + a->size)),
            gp_row_at(&b_rows, start),
            gp_answered(space.scale, a, 1, gp_row_at(&a_rows, start + b->size))};
        gp_affine affine = gp_row_at(&rows, start);
        space.guess = gp_guess_at(v->prediction, i);
        float odds = gp_affine_choose(&space, term, &affine);
        rows.constants[i] = affine.constant;
        if (v->sweeper->is_whole)
            margins[i] = margin_of(odds, margins[i], memory);
        if (run > 1)
            choose_constants(v, i, run - 1, term, memory);
        work += gp_pair_work(space.lanes) + (run - 1) * GP_WORK_PER_SHARED;
        i += run - 1;
    }
    return gp_budget_spend(&v->sweeper->clock, work);
}

static gp_rows drop_rows(gp_rows rows)
{
    free(rows.slopes);
    return (gp_rows){0};
}

/* The affine bounds of a unit that chooses an order, from those of its children. */
static gp_rows visit(gp_sweeper *s, const gp_unit *unit, const gp_prediction *prediction,
                     const gp_rows *children)
{
    gp_rows rows = gp_rows_new(prediction->starts, unit->lanes, unit->shares_slopes);
    gp_visit v = {s, s->tables->plan, unit, prediction, children, &rows};
    bool is_traced = gp_is_traced(unit, s->rules.extra.tracing);
    bool done = rows.slopes != NULL;
    if (done && unit->kind == GP_UNIT_PAIR)
        done = v.plan->few ? visit_pair(&v, true) : visit_pair(&v, false);
    else if (done && unit->kind == GP_UNIT_WIDE)
        done = gp_visit_wide(&v);
    else if (done)
        done = is_traced ? gp_visit_traced(&v) : gp_visit_blocks(&v);
    return done ? rows : drop_rows(rows);
}

static gp_rows sweep_choice(gp_sweeper *s, int u, const gp_prediction *prediction)
{
    const gp_unit *unit = &s->tables->plan->units[u];
    bool is_top = s->is_whole && u == s->tables->plan->top;
    if (is_top && s->rules.top_only)
        return visit(s, unit, prediction, s->tables->top_rows);
    gp_rows *children = GP_NEW(gp_rows, unit->child_count), rows = {0};
    if (sweep_children(s, unit, prediction, children))
        rows = visit(s, unit, prediction, children);
    if (is_top && rows.slopes && s->rules.most_open == 0 && !s->rules.picks) {
        s->tables->top_rows = children;
        return rows;
    }
    for (int i = 0; i < unit->child_count; i++)
        free(children[i].slopes);
    free(children);
    return rows;
}

/* Takes over both rows. The sum replaces the first, unless starts share their slopes. */
static gp_rows add_rows(gp_sweeper *s, const gp_unit *unit, const gp_prediction *prediction,
                        gp_rows one, gp_rows other)
{
    const gp_plan *plan = s->tables->plan;
    gp_space space = gp_unit_space(plan, unit, NULL);
    gp_starts starts = one.starts = other.starts = prediction->starts;
    gp_rows sum = plan->few ? gp_rows_new(starts, unit->lanes, unit->shares_slopes) : one;
    int used = 0;
    for (int i = 0; sum.slopes && other.slopes && i < starts.count; i++) {
        if (prediction->roles[i] == GP_UNREACHED)
            continue;
        int start = starts.first + i, run = share_row(plan, unit, &sum, i, used++);
        gp_row_set(&space, &sum, i, gp_row_at(&one, start), gp_row_at(&other, start));
        for (int k = i + 1; k < i + run; k++)
            sum.constants[k] = gp_score_sum(one.constants[k], other.constants[k]);
        i += run - 1;
    }
    gp_budget_spend(&s->clock, starts.count + used * gp_tip_work(unit->lanes));
    if (plan->few)
        free(one.slopes);
    sum = other.slopes ? sum : drop_rows(sum);
    free(other.slopes);
    return sum;
}

static gp_rows sweep_fixed(gp_sweeper *s, const gp_unit *unit, const gp_prediction *prediction)
{
    gp_rows rows = sweep_child(s, unit, prediction, unit->child_count - 1);
    for (int i = 0; rows.slopes && i < unit->child_count - 1; i++)
        rows = add_rows(s, unit, prediction, rows, sweep_child(s, unit, prediction, i));
    return rows;
}

static gp_rows sweep_tip(gp_sweeper *s, const gp_unit *tip, const gp_prediction *prediction)
{
    gp_rows rows = gp_rows_new(prediction->starts, tip->lanes, false);
    return rows.slopes && gp_tip_fill(s->tables, tip, &rows, &s->clock) ? rows : drop_rows(rows);
}

static bool keep_affines(gp_sweeper *s, int u, const gp_prediction *prediction, const gp_rows *rows)
{
    const gp_plan *plan = s->tables->plan;
    for (int i = 0, start = rows->starts.first; i < rows->starts.count; i++, start++) {
        if (prediction->roles[i] < GP_KEPT || (!s->is_whole && gp_store_find(s->tables, u, start)))
            continue;
        gp_budget_spend(&s->clock, GP_WORK_PER_KEPT + rows->lanes);
        bool has_guess = plan->units[u].kind != GP_UNIT_TIP &&
                         gp_shared_run(plan, &plan->units[u], rows->starts, start) == 0;
        if (!gp_store_keep(s->tables, u, start, gp_row_at(rows, start),
                           has_guess ? gp_guess_at(prediction, i) : NULL))
            return false;
    }
    return true;
}

/* The scale must keep the sum of all slopes within 32 bits, but for what tips round away. This
 * looks at the middle start only. */
static inline bool slopes_fit(const gp_unit *unit, const gp_prediction *prediction,
                              const gp_rows *rows)
{
    int middle = rows->starts.count / 2;
    if (prediction->roles[middle] == GP_UNREACHED)
        return true;
    gp_affine affine = gp_row_at(rows, rows->starts.first + middle);
    int64_t sum = 0;
    for (int side = 0; side < unit->side_count; side++)
        sum += llabs(affine.slopes[side]) - unit->tip_count;
    return sum < INT64_C(1) << GP_SLOPE_SUM_BITS;
}

static gp_rows sweep_unit(gp_sweeper *s, int u, const gp_prediction *prediction)
{
    const gp_unit *unit = &s->tables->plan->units[u];
    if (!gp_budget_spend(&s->clock, GP_WORK_PER_UNIT + prediction->starts.count))
        return (gp_rows){0};
    gp_rows rows = unit->kind == GP_UNIT_TIP     ? sweep_tip(s, unit, prediction)
                   : unit->kind == GP_UNIT_FIXED ? sweep_fixed(s, unit, prediction)
                                                 : sweep_choice(s, u, prediction);
    assert(!rows.slopes || s->clock.stop != GP_RUNNING || slopes_fit(unit, prediction, &rows));
    if (rows.slopes && s->rules.most_open > 0 && !keep_affines(s, u, prediction, &rows))
        return drop_rows(rows);
    return rows;
}

bool gp_sweep(gp_tables *tables, gp_sweep_rules rules, gp_budget *budget, gp_score *bound)
{
    assert(!rules.picks || rules.most_open == 0);
    if (!rules.top_only)
        gp_tables_drop_top_rows(tables);
    gp_sweeper s = {tables, rules, true, gp_budget_part(budget, INFINITY)};
    s.clock.work_limit = INT64_MAX;
    uint8_t role = rules.most_open > 0 ? GP_OPEN : GP_REACHED;
    gp_prediction root = {{0, 1}, 0, &(gp_chance){0}, &(float){0}, &role};
    gp_rows rows = sweep_unit(&s, 0, &root);
    bool done = rows.slopes != NULL;
    *bound = done && !rules.picks ? gp_score_round_up(tables->plan->scale, rows.constants[0]) : 0;
    tables->has_choices |= done;
    free(rows.slopes);
    budget->work += s.clock.work;
    gp_budget_check(budget);
    return done;
}

bool gp_sweep_below(gp_tables *tables, int u, int start, gp_chance *guess, gp_sweep_rules rules,
                    gp_budget *budget)
{
    const gp_unit *unit = &tables->plan->units[u];
    assert(rules.threads == 1);
    gp_sweeper s = {tables, rules, false, *budget};
    gp_prediction top = {{start, 1}, unit->lanes, guess, &(float){0}, &(uint8_t){GP_OPEN}};
    bool done = true;
    for (int i = 0; done && i < unit->child_count; i++) {
        gp_rows rows = sweep_child(&s, unit, &top, i);
        done = rows.slopes != NULL;
        free(rows.slopes);
    }
    *budget = s.clock;
    return done;
}
