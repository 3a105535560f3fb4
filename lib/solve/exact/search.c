/* Once a unit's start and the orders above it are decided, each move of its graph is a problem of
 * its own, and the best order is the shortest path. The search holds a lower bound for each move
 * and works only on the path that is shortest by those: it sharpens their bounds, then solves
 * them, until the shortest path is solved or no better than the limit. */
#include "solve/exact/search.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "solve/exact/bound.h"

enum {
    GRACE_WORK = 200000000, /* for completing orders after the time is up */
    FORK_TIPS = 64,         /* children this large get a thread and a share of the budget */
    HESITATIONS = 8,        /* paths to sharpen before solving one, while no order is known */
    WORK_PER_CALL = 250,
    WORK_PER_OPTION = 5
};

typedef struct {
    const gp_tables *tables;
    gp_scratch *scratch;
    gp_budget *budget;
    int64_t give_up_at; /* in work, once the budget has ended */
    gp_search_rules rules;
    bool may_fork;
} searcher;

/* A move, and what is known of it. */
typedef struct {
    const gp_move *move;
    int unit, cell;
    int context; /* its parent's */
    bool sharp;  /* its bound has the child's layers merged into the tips' rows */
    gp_outcome known;
} option;

typedef struct {
    searcher *s;
    const gp_unit *unit;
    option *options; /* those that can still be part of an order below the limit */
    int option_count;
    gp_score *to_end; /* by state */
    gp_score *from_start;
    option **path;
    gp_score limit;
    gp_score least_dropped; /* no path through a dropped option is shorter */
    gp_outcome best;
} choice;

static gp_outcome search_unit(searcher *s, int u, int context, int cell, gp_score limit);

static gp_score sum(gp_score a, gp_score b)
{
    return GP_MIN(a + b, GP_SCORE_NONE);
}

static void pay(searcher *s, int64_t work)
{
    if (!gp_budget_spend(s->budget, work + s->scratch->cells / GP_CELLS_PER_WORK) &&
        s->give_up_at == 0)
        s->give_up_at =
            s->budget->work +
            (s->budget->stop == GP_STOP_WORK ? GP_MAX(s->rules.grace, GRACE_WORK) : GRACE_WORK);
    s->scratch->cells = 0;
}

static bool diving(const searcher *s)
{
    return s->budget->stop != GP_RUNNING;
}

static gp_score score_of(const searcher *s, gp_cost cost, int u, int cell)
{
    const gp_tables *tables = s->tables;
    if (!gp_cost_possible(cost))
        return GP_SCORE_NONE;
    gp_cost length = s->rules.by_length ? gp_length_row(tables, &tables->plan->units[u])[cell] : 0;
    return gp_bound_crossings(tables, cost) * GP_SCORE_CROSSING + length;
}

/* The layers of a tip have no freedom, so any of its bounds is its value. */
static void set_bound(const searcher *s, option *o, gp_cost cost, bool sharp)
{
    gp_score score = score_of(s, cost, o->unit, o->cell);
    o->known.bound = GP_MAX(o->known.bound, score);
    o->sharp = sharp;
    if (s->tables->plan->units[o->unit].kind == GP_UNIT_TIP) {
        o->known.value = score;
        o->sharp = true;
    }
}

static void sharpen(searcher *s, option *o)
{
    const gp_tables *tables = s->tables;
    const gp_unit *unit = &tables->plan->units[o->unit];
    gp_cost cost = unit->kind == GP_UNIT_TIP
                       ? tables->charged[unit->tip_cells + (size_t)o->cell] +
                             gp_bound_placing(tables, o->unit, o->move->from, o->cell)
                       : gp_bound_unit(tables, s->scratch, o->unit, o->move->from,
                                       (gp_cells){o->cell, 1})[o->cell];
    set_bound(s, o, cost, true);
}

static choice open_choice(searcher *s, int u, int context, int cell, gp_score limit)
{
    const gp_plan *plan = s->tables->plan;
    const gp_unit *unit = &plan->units[u];
    size_t moves = (size_t)unit->exact.move_count, states = (size_t)unit->state_count,
           children = (size_t)unit->child_count;
    choice c = {.s = s,
                .unit = unit,
                .option_count = (int)moves,
                .limit = limit,
                .least_dropped = GP_SCORE_NONE,
                .best.value = GP_SCORE_NONE};
    c.options = gp_resize(NULL,
                          moves * sizeof(option) + 2 * states * sizeof(gp_score) +
                              children * sizeof(option *) + (children + moves) * sizeof(int),
                          1);
    c.to_end = (gp_score *)(c.options + moves);
    c.from_start = c.to_end + states;
    c.path = (option **)(c.from_start + states);
    int *child_units = (int *)(c.path + children), i = 0;
    gp_cost *costs = child_units + children;
    GP_EACH_UNIT(plan, u, child)
    child_units[i++] = child;

    bool many = unit->kind == GP_UNIT_FREE && !gp_unit_is_binary(unit);
    if (many)
        gp_bound_moves(s->tables, s->scratch, u, cell, costs);
    for (int m = 0; m < c.option_count; m++) {
        const gp_move *move = &unit->exact.moves[m];
        c.options[m] = (option){move,  child_units[move->child], cell + move->shift, context,
                                false, {.value = GP_SCORE_NONE}};
        if (many)
            set_bound(s, &c.options[m], costs[m], false);
        else
            sharpen(s, &c.options[m]);
    }
    pay(s, WORK_PER_CALL + (int64_t)moves * 2 * WORK_PER_OPTION);
    return c;
}

static gp_outcome close_choice(choice *c, gp_score shortest)
{
    for (int i = 0; i < c->option_count; i++)
        free(c->options[i].known.cells);
    free(c->options);
    c->best.bound = GP_MIN(shortest, c->least_dropped);
    return c->best;
}

static void measure_paths(choice *c)
{
    int last = c->unit->state_count - 1;
    for (int i = 0; i < c->option_count; i++) {
        const gp_move *move = c->options[i].move;
        c->from_start[move->from] = c->from_start[move->to] = c->to_end[move->from] =
            c->to_end[move->to] = GP_SCORE_NONE;
    }
    c->to_end[0] = GP_SCORE_NONE;
    c->from_start[0] = c->to_end[last] = 0;
    for (int i = 0, k = c->option_count - 1; k >= 0; i++, k--) {
        const option *early = &c->options[i], *late = &c->options[k];
        gp_score *to = &c->from_start[early->move->to], *from = &c->to_end[late->move->from];
        *to = GP_MIN(*to, c->from_start[early->move->from] + early->known.bound);
        *from = GP_MIN(*from, c->to_end[late->move->to] + late->known.bound);
    }
}

/* Drops the options that are on no path below the limit, puts the shortest path in c->path if it
 * is below the limit, and returns its length. */
static gp_score find_path(choice *c)
{
    measure_paths(c);
    pay(c->s, (int64_t)c->option_count * WORK_PER_OPTION);
    int kept = 0, steps = 0, state = 0;
    for (int i = 0; i < c->option_count; i++) {
        const option *o = &c->options[i];
        gp_score onward = o->known.bound + c->to_end[o->move->to];
        gp_score through = c->from_start[o->move->from] + onward;
        if (through >= c->limit) {
            c->least_dropped = GP_MIN(c->least_dropped, through);
            free(o->known.cells);
            continue;
        }
        if (o->move->from == state && onward == c->to_end[state]) {
            c->path[steps++] = &c->options[kept];
            state = o->move->to;
        }
        c->options[kept++] = *o;
    }
    c->option_count = kept;
    return c->to_end[0];
}

/* Adds an option's layers to the rows of its tips, or with sign -1 takes them out again. */
static void merge_layers(searcher *s, const option *o, int sign)
{
    const gp_plan *plan = s->tables->plan;
    const gp_unit *unit = &plan->units[o->unit];
    for (int l = unit->first_layer; l < unit->first_layer + unit->layer_count; l++) {
        int weight[GP_SIDES];
        gp_layer_weights(plan, l, o->move->from, weight);
        weight[GP_LEFT] *= sign;
        weight[GP_RIGHT] *= sign;
        for (int t = unit->first_tip; t < unit->first_tip + unit->tip_count; t++) {
            const gp_unit *tip = &plan->units[plan->tips[t]];
            gp_cost *row = s->tables->charged + tip->tip_cells;
            gp_layer_add(s->tables, s->scratch, l, tip, weight,
                         gp_cells_below((gp_cells){o->cell, 1}, unit, tip), row, row);
        }
    }
}

static bool is_solved(const option *o)
{
    return o->known.value == o->known.bound;
}

/* Looks for an order of the option's child that is less than `slack` above its bound. */
static void solve_option(searcher *s, option *o, gp_score slack)
{
    gp_score limit = GP_MIN(sum(o->known.bound, slack), o->known.value);
    int context = gp_memo_enter(s->rules.memo, o->context, o->move);
    gp_score remembered = gp_memo_bound(s->rules.memo, context, o->cell);
    remembered = s->rules.by_length ? remembered : gp_score_without_length(remembered);
    o->known.bound = GP_MAX(o->known.bound, remembered);
    if (remembered >= limit)
        return;
    merge_layers(s, o, 1);
    gp_outcome found = search_unit(s, o->unit, context, o->cell, limit);
    merge_layers(s, o, -1);
    gp_memo_learn(s->rules.memo, context, o->cell, found.bound);
    o->known.bound = GP_MAX(o->known.bound, found.bound);
    if (found.cells) {
        free(o->known.cells);
        o->known.cells = found.cells;
        o->known.value = found.value;
    }
}

static int tips_of(const choice *c, const option *o)
{
    return c->s->tables->plan->units[o->unit].tip_count;
}

typedef struct {
    searcher s;
    gp_budget budget;
    option *o;
    gp_score slack;
} fork_task;

static void run_fork(void *context, int i)
{
    fork_task *task = (fork_task *)context + i;
    gp_scratch scratch;
    if (!gp_scratch_init(&scratch, task->s.tables->plan))
        gp_out_of_memory();
    task->s.scratch = &scratch;
    task->s.budget = &task->budget;
    gp_memo memo = {0};
    task->s.rules.memo = &memo;
    int outer = task->o->context;
    task->o->context = GP_CONTEXT_FIRST; /* as its own memo numbers them */
    solve_option(&task->s, task->o, task->slack);
    task->o->context = outer;
    gp_memo_free(&memo);
    gp_scratch_free(&scratch);
}

/* Solves the path's large children side by side, if there are several. Each gets its share of
 * the work and knows nothing of the others, so the number of threads changes no result. */
static void fork_path(choice *c, gp_score slack)
{
    searcher *s = c->s;
    int count = 0;
    double tips = 0;
    for (int i = 0; i < c->unit->child_count; i++)
        if (!is_solved(c->path[i]) && tips_of(c, c->path[i]) >= FORK_TIPS) {
            count++;
            tips += tips_of(c, c->path[i]);
        }
    if (count < 2)
        return;
    fork_task *tasks = GP_NEW(fork_task, count), *task = tasks;
    for (int i = 0; i < c->unit->child_count; i++) {
        option *o = c->path[i];
        if (is_solved(o) || tips_of(c, o) < FORK_TIPS)
            continue;
        double share = tips_of(c, o) / tips;
        *task = (fork_task){
            *s,
            gp_budget_part(s->budget, (double)(s->budget->work_limit - s->budget->work) * share), o,
            slack};
        task->s.rules.threads = GP_MAX(1, (int)(s->rules.threads * share + 0.5));
        task->s.may_fork = share > 0.25;
        task++;
    }
    gp_parallel_for(s->rules.threads, count, run_fork, tasks);
    for (int i = 0; i < count; i++)
        pay(s, tasks[i].budget.work);
    free(tasks);
}

static gp_score path_bound(const choice *c)
{
    gp_score total = 0;
    for (int i = 0; i < c->unit->child_count; i++)
        total = sum(total, c->path[i]->known.bound);
    return total;
}

/* Solves the path's moves while it can still beat the limit. Small children go first, since what
 * they cost beyond their bounds lowers the limit of the largest. */
static void solve_path(choice *c)
{
    int largest = 0, count = c->unit->child_count;
    for (int i = 1; i < count; i++)
        largest = tips_of(c, c->path[i]) > tips_of(c, c->path[largest]) ? i : largest;
    if (c->s->may_fork && c->s->budget->stop == GP_RUNNING)
        fork_path(c, c->limit - path_bound(c));
    gp_score bound = path_bound(c);
    for (int i = 1; i <= count && bound < c->limit; i++) {
        option *o = c->path[(largest + i) % count];
        if (is_solved(o) || (diving(c->s) && o->known.cells))
            continue;
        gp_score others = bound - o->known.bound;
        solve_option(c->s, o, c->limit - bound);
        bound = sum(others, o->known.bound);
        if (o->known.value == GP_SCORE_NONE)
            break;
    }
}

static void keep_path_if_better(choice *c)
{
    const gp_plan *plan = c->s->tables->plan;
    gp_score value = 0;
    for (int i = 0; i < c->unit->child_count; i++)
        value = sum(value, c->path[i]->known.value);
    if (value >= c->limit)
        return;
    c->limit = c->best.value = value;
    if (!c->best.cells)
        c->best.cells = gp_resize(NULL, (size_t)c->unit->tip_count, sizeof(int));
    for (int i = 0; i < c->unit->child_count; i++) {
        const option *o = c->path[i];
        const gp_unit *child = &plan->units[o->unit];
        memcpy(c->best.cells + (child->first_tip - c->unit->first_tip),
               o->known.cells ? o->known.cells : &o->cell, (size_t)child->tip_count * sizeof(int));
    }
}

/* False if every bound on the path was sharp already. */
static bool sharpen_path(choice *c)
{
    bool changed = false;
    for (int i = 0; i < c->unit->child_count; i++)
        if (!c->path[i]->sharp) {
            sharpen(c->s, c->path[i]);
            changed = true;
        }
    return changed;
}

static gp_outcome search_unit(searcher *s, int u, int context, int cell, gp_score limit)
{
    if (s->give_up_at > 0 && s->budget->work > s->give_up_at)
        return (gp_outcome){.value = GP_SCORE_NONE};
    choice c = open_choice(s, u, context, cell, limit);
    gp_score shortest;
    int hesitations = 0;
    for (bool more = true; (shortest = find_path(&c)) < c.limit && more;) {
        if (sharpen_path(&c) && (++hesitations <= HESITATIONS || (c.best.cells && !diving(s))))
            continue;
        solve_path(&c);
        keep_path_if_better(&c);
        more = !diving(s);
    }
    return close_choice(&c, shortest);
}

gp_outcome gp_search(const gp_tables *tables, gp_scratch *scratch, gp_search_rules rules,
                     gp_budget *budget)
{
    searcher s = {tables, scratch, budget, .rules = rules, .may_fork = true};
    if (tables->plan->units[0].kind != GP_UNIT_TIP)
        return search_unit(&s, 0, GP_CONTEXT_FIRST, 0, rules.limit);
    gp_score score = score_of(&s, tables->charged[0], 0, 0);
    if (score >= rules.limit)
        return (gp_outcome){GP_SCORE_NONE, score, NULL};
    return (gp_outcome){score, score, GP_NEW(int, 1)};
}
