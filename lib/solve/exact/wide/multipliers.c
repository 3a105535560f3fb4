/* Fits multipliers by subgradient ascent: a multiplier rises while the children together want more
 * than there is. Each multiplier has a momentum and a step length of its own, as in the Adam
 * method. The rates are not stepped but solved, as fractional knapsacks. All of this is in floating
 * point, summed in a fixed order; dual.c then makes the bound in integers. */
#include "solve/exact/wide.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The course of one multiplier. */
typedef struct {
    float momentum, energy;
} adam_moments;

typedef struct {
    const gp_order_problem *problem;
    const gp_multipliers *multipliers;
    gp_knapsack sack;
    float *costs;       /* by slot, above the child's least, in units of slope */
    float *paid_before; /* by position */
    int *candidates;    /* slots of each child, the best first */
    float *lefts;       /* as the multipliers of pairs: how much of each sibling it has chosen */
    float *surplus;     /* by position: how much more than once it is chosen */
    float *pair_steps;
    adam_moments *pair_moments, *position_moments;
    float position_step;
    int64_t work;
} fitting;

size_t gp_multipliers_kept(const gp_unit *unit)
{
    int lanes = unit->kind == GP_UNIT_WIDE ? gp_whole_lanes(unit->child_count) : 0;
    return (size_t)unit->child_count * (size_t)lanes + (size_t)unit->size +
           (size_t)unit->block_length;
}

int gp_multipliers_steps(const gp_order_problem *problem, double work)
{
    double per_look = 24 + problem->lanes / 5.0, per_solution = 120 + 4.0 * problem->lanes;
    double per_step = problem->count * (GP_CANDIDATES * per_look + 4 * per_solution) +
                      8.0 * problem->size + problem->slot_count * per_look / GP_STEPS_PER_LOOK;
    return (int)GP_MAX(GP_LEAST_STEPS,
                       GP_MIN(work / per_step, (double)GP_MOST_STEPS * problem->count));
}

gp_multipliers gp_multipliers_new(const gp_order_problem *problem, float *kept)
{
    return (gp_multipliers){kept, kept + problem->count * problem->lanes,
                            GP_NEW(float, problem->slot_count)};
}

void gp_multipliers_free(gp_multipliers *multipliers)
{
    free(multipliers->rates);
}

static gp_knapsack_load load_of(const fitting *f, int c, int x)
{
    const gp_order_problem *problem = f->problem;
    const gp_child_slots *child = &problem->children[c];
    return (gp_knapsack_load){gp_sibling_slopes(child, x),
                              f->multipliers->pairs + c * problem->lanes,
                              GP_MAX(x - problem->slack, 0), GP_MIN(x, child->unit->most_shift)};
}

/* What the child pays on a slot: at the slot's last rate, which may be too little, or else at the
 * best rate. */
static float payment(fitting *f, int c, int x, bool solve)
{
    const gp_order_problem *problem = f->problem;
    const gp_child_slots *child = &problem->children[c];
    int slot = child->first_slot + x;
    float paid = f->costs[slot] + f->paid_before[x + child->unit->size] - f->paid_before[x];
    f->work += 4;
    if (problem->lanes == 0)
        return paid;
    gp_knapsack_load load = load_of(f, c, x);
    float *rate = &f->multipliers->rates[slot];
    if (solve)
        *rate = gp_knapsack_solve(&f->sack, &load, *rate);
    return paid + gp_knapsack_bound(&f->sack, &load, *rate);
}

/* Solves the rate of every slot, each from that of its neighbour. */
static void solve_rates(fitting *f)
{
    for (int c = 0; f->problem->lanes > 0 && c < f->problem->count; c++) {
        const gp_child_slots *child = &f->problem->children[c];
        float *rates = f->multipliers->rates + child->first_slot, rate = 0;
        gp_knapsack_leave_out(&f->sack, c);
        for (int x = 0; x < child->slot_count; x++) {
            gp_knapsack_load load = load_of(f, c, x);
            rates[x] = rate = gp_knapsack_solve(&f->sack, &load, rate);
        }
    }
}

static void find_candidates(fitting *f, int c)
{
    const gp_child_slots *child = &f->problem->children[c];
    int *candidates = f->candidates + c * GP_CANDIDATES, count = 0;
    int begin = candidates[0];
    float paid[GP_CANDIDATES];
    for (int i = 0; i < child->slot_count; i++) {
        int x = begin + i < child->slot_count ? begin + i : begin + i - child->slot_count;
        if (count == GP_CANDIDATES && payment(f, c, x, false) >= paid[count - 1])
            continue;
        float here = payment(f, c, x, true);
        if (count == GP_CANDIDATES && here >= paid[count - 1])
            continue;
        int rank = count < GP_CANDIDATES ? count++ : count - 1;
        for (; rank > 0 && paid[rank - 1] > here; rank--) {
            paid[rank] = paid[rank - 1];
            candidates[rank] = candidates[rank - 1];
        }
        paid[rank] = here;
        candidates[rank] = x;
    }
}

/* Lets a child choose among its candidates, and notes what it takes. */
static void choose_slot(fitting *f, int c)
{
    const gp_order_problem *problem = f->problem;
    const gp_child_slots *child = &problem->children[c];
    int *candidates = f->candidates + c * GP_CANDIDATES;
    float least = payment(f, c, candidates[0], true);
    for (int i = 1; i < GP_MIN(GP_CANDIDATES, child->slot_count); i++) {
        int x = candidates[i];
        float here = payment(f, c, x, false);
        here = here < least ? payment(f, c, x, true) : here;
        if (here < least) {
            least = here;
            candidates[i] = candidates[0];
            candidates[0] = x;
        }
    }
    int x = candidates[0];
    if (problem->lanes > 0) {
        payment(f, c, x, true);
        gp_knapsack_contents(&f->sack, f->lefts + c * problem->lanes);
    }
    f->surplus[x]++;
    f->surplus[x + child->unit->size]--;
}

static inline float advance(adam_moments *c, float gradient)
{
    c->momentum += (float)GP_ADAM_MOMENTUM * (gradient - c->momentum);
    c->energy += (float)GP_ADAM_ENERGY * (gradient * gradient - c->energy);
    return c->momentum / sqrtf(c->energy + 0.05f);
}

static void step_pairs(fitting *f, float length)
{
    int lanes = f->problem->lanes;
    for (int c = 0; lanes > 0 && c < f->problem->count; c++)
        for (int s = 0; s < c; s++) {
            int pair = c * lanes + s, mirror = s * lanes + c;
            float surplus = f->lefts[pair] + f->lefts[mirror] - 1;
            adam_moments *own = &f->pair_moments[pair];
            if (surplus == 0 && fabsf(own->momentum) < 0.01f)
                continue;
            f->multipliers->pairs[pair] += length * f->pair_steps[pair] * advance(own, surplus);
            f->multipliers->pairs[mirror] = f->multipliers->pairs[pair];
        }
    f->work += (int64_t)f->problem->count * lanes;
}

/* With slack, a position is there to be taken as often as the offsets cover it. */
static void step_positions(fitting *f, float length)
{
    const gp_order_problem *problem = f->problem;
    int count = problem->size + problem->slack;
    float chosen = 0;
    for (int j = 0; j < count; j++) {
        int offsets = GP_MIN(j, problem->slack) - GP_MAX(j - problem->size + 1, 0) + 1;
        chosen += f->surplus[j];
        float surplus = chosen - (float)offsets / (float)(problem->slack + 1);
        f->multipliers->positions[j] +=
            length * f->position_step * advance(&f->position_moments[j], surplus);
    }
    f->work += 8 * count;
}

static void take_step(fitting *f, bool look_at_all, float length)
{
    const gp_order_problem *problem = f->problem;
    int positions = problem->size + problem->slack;
    float *multipliers = f->multipliers->positions, level = multipliers[positions / 2];
    for (int j = 0; j < positions; j++) {
        multipliers[j] -= level;
        f->paid_before[j + 1] = f->paid_before[j] + multipliers[j];
    }
    memset(f->surplus, 0, (size_t)(positions + 1) * sizeof(float));
    for (int c = 0; c < problem->count; c++) {
        gp_knapsack_leave_out(&f->sack, c);
        if (look_at_all)
            find_candidates(f, c);
        choose_slot(f, c);
    }
    step_pairs(f, length);
    step_positions(f, length);
}

static fitting fitting_new(const gp_order_problem *problem, const gp_multipliers *multipliers)
{
    int pairs = problem->count * problem->lanes, positions = problem->size + problem->slack + 1;
    fitting f = {.problem = problem,
                 .multipliers = multipliers,
                 .sack = gp_knapsack_new(problem),
                 .costs = GP_NEW(float, problem->slot_count + 2 * positions + 2 * pairs),
                 .candidates = GP_NEW(int, problem->count *GP_CANDIDATES),
                 .pair_moments = GP_NEW(adam_moments, pairs + positions)};
    f.paid_before = f.costs + problem->slot_count;
    f.surplus = f.paid_before + positions;
    f.lefts = f.surplus + positions;
    f.pair_steps = f.lefts + pairs;
    f.position_moments = f.pair_moments + pairs;
    float per_score = 1 / (float)gp_slope_score(problem->scale, 1);
    for (int c = 0; c < problem->count; c++) {
        const gp_child_slots *child = &problem->children[c];
        f.position_step +=
            (float)GP_POSITION_STEP * (float)child->unit->leader_site_count / (float)problem->size;
        for (int slot = child->first_slot; slot < child->first_slot + child->slot_count; slot++)
            f.costs[slot] = (float)(problem->costs[slot] - child->least) * per_score;
        for (int s = 0; problem->lanes > 0 && s < c; s++)
            f.pair_steps[c * problem->lanes + s] =
                (float)GP_PAIR_STEP *
                sqrtf((float)GP_MAX(child->unit->leader_site_count, 1) *
                      (float)GP_MAX(problem->children[s].unit->leader_site_count, 1));
    }
    return f;
}

void gp_multipliers_fit(const gp_order_problem *problem, const gp_multipliers *multipliers,
                        int steps, float stride, gp_budget *budget)
{
    fitting f = fitting_new(problem, multipliers);
    float crossing = (float)problem->scale.crossing / (float)gp_slope_score(problem->scale, 1);
    solve_rates(&f);
    /* The last step has no length, and only brings the rates that matter up to date. */
    for (int step = 0, next_look = 0; step <= steps && budget->stop == GP_RUNNING; step++) {
        float left = 1 - (float)step / (float)steps;
        bool look_at_all = step == next_look || step == steps;
        next_look += look_at_all ? GP_MIN(2 + step, GP_STEPS_PER_LOOK) : 0;
        take_step(&f, look_at_all, stride * crossing * left * left);
        gp_budget_spend(budget, (f.work + f.sack.work) * 3 / 2);
        f.work = f.sack.work = 0;
    }
    gp_knapsack_free(&f.sack);
    free(f.costs);
    free(f.candidates);
    free(f.pair_moments);
}
