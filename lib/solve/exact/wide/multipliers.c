/* Fits multipliers by subgradient ascent: a multiplier rises while the children together want more
 * than there is. Each multiplier has a momentum and a step length of its own, as in the Adam
 * method. The rates are not stepped but solved, as fractional knapsacks: the cheapest siblings to
 * fill the positions left of a child are those whose cost for each position is below some rate. All
 * of this is in floating point, summed in a fixed order; dual.c then makes the bound in
 * integers. */
#include "solve/exact/wide.h"

#include <math.h>
#include <string.h>

#include "base/simd.h"

static const float BEYOND = 1e30f;

typedef struct {
    float momentum, energy;
} adam_moments;

typedef struct {
    const gp_order_problem *problem;
    float *pairs, *positions, **rates;
    float per_score;
    float *paid_before; /* by position */
    float *surplus;     /* by position: how much more often it is chosen than the one before */
    int *candidates;    /* slots of each child, the best first */
    float *lefts;       /* as `pairs`: how much of each sibling a child has chosen */
    adam_moments *pair_moments, *position_moments;
    float *sizes, *per_size; /* of the siblings; the child at hand has the size 0 */
    float *ratios;           /* in the last knapsack solved: each sibling's cost for one position */
    float part;              /* and how much is taken of those just at its rate */
    int64_t work;
} fitting;

int gp_multipliers_steps(const gp_order_problem *problem, double work)
{
    double per_look = 24 + problem->lanes / 5.0, per_solution = 120 + 4.0 * problem->lanes;
    double per_step = problem->count * (GP_CANDIDATES * per_look + 4 * per_solution) +
                      8.0 * problem->size + problem->slot_count * per_look / GP_STEPS_PER_LOOK;
    return (int)GP_MAX(GP_LEAST_STEPS,
                       GP_MIN(work / per_step, (double)GP_MOST_STEPS * problem->count));
}

/* The positions that the siblings below a rate fill, and those at or below it; and the nearest
 * rates at which that, or the side of zero, changes. */
typedef struct {
    int below, through;
    float lower, higher;
} filling;

GP_INLINE filling fill_at(const fitting *f, float rate, int lanes)
{
    const float *ratios = f->ratios, *sizes = f->sizes;
    int below = 0, through = 0;
    float lower = rate > 0 ? 0 : -BEYOND, higher = rate < 0 ? 0 : BEYOND;
#pragma omp simd reduction(+ : below, through) reduction(max : lower) reduction(min : higher)
    for (int s = 0; s < lanes; s++) {
        int size = (int)sizes[s];
        float less = ratios[s] < rate ? ratios[s] : -BEYOND;
        float more = ratios[s] > rate ? ratios[s] : BEYOND;
        below += ratios[s] < rate ? size : 0;
        through += ratios[s] <= rate ? size : 0;
        lower = less > lower ? less : lower;
        higher = more < higher ? more : higher;
    }
    return (filling){below, through, lower, higher};
}

/* Sets the best rate of a child's slot; the nearer the guess, the quicker. */
static GP_VECTORISED void solve_knapsack(fitting *f, int c, int x, float rate)
{
    int lanes = f->problem->lanes & -GP_LANES;
    float *ratios = f->ratios, *pairs = f->pairs + c * lanes, *per_size = f->per_size;
    const gp_slope *slopes = gp_sibling_slopes(&f->problem->children[c], x);
    gp_span load = gp_filled(f->problem, c, x);
#pragma omp simd
    for (int s = 0; s < lanes; s++)
        ratios[s] = ((float)slopes[s] + pairs[s]) * per_size[s];
    for (;;) {
        filling at = fill_at(f, rate, lanes);
        int least = rate >= 0 ? load.first : load.last, most = rate <= 0 ? load.last : load.first;
        int filled = GP_MAX(least, GP_MIN((at.below + at.through) / 2, most));
        f->work += 12 + lanes / 6;
        if (at.through < least && at.higher < BEYOND) {
            rate = at.higher;
        } else if (at.below > most && at.lower > -BEYOND) {
            rate = at.lower;
        } else {
            f->rates[c][x] = rate;
            f->part = at.through > at.below
                          ? (float)(filled - at.below) / (float)(at.through - at.below)
                          : 0;
            return;
        }
    }
}

/* What a child pays on a slot at its present rate, which is too little unless that is the best.
 * Each lane keeps its own sum, so that the width of the processor's vectors changes nothing. */
static GP_VECTORISED float payment_at_rate(fitting *f, int c, int x)
{
    const gp_child_slots *child = &f->problem->children[c];
    const gp_slope *slopes = gp_sibling_slopes(child, x);
    int lanes = f->problem->lanes;
    float sums[GP_LANES] = {0}, rate = f->rates[c][x], *pairs = f->pairs + c * lanes;
    for (int first = 0; first < lanes; first += GP_LANES)
        for (int i = 0; i < GP_LANES; i++) {
            float term = (float)slopes[first + i] + pairs[first + i] - rate * f->sizes[first + i];
            sums[i] += term < 0 ? term : 0;
        }
    float quarter[GP_LANES / 4];
    for (int i = 0; i < GP_LANES / 4; i++)
        quarter[i] = (sums[i] + sums[i + 8]) + (sums[i + 4] + sums[i + 12]);
    gp_span load = gp_filled(f->problem, c, x);
    f->work += 12 + lanes / 8;
    float paid = (float)(child->costs[x] - child->least) * f->per_score +
                 f->paid_before[x + child->unit->size] - f->paid_before[x];
    return paid + ((quarter[0] + quarter[2]) + (quarter[1] + quarter[3]) +
                   rate * (float)(rate > 0 ? load.first : load.last));
}

/* At the best rate, unless the present one shows that it is no less than `enough`. */
static float payment(fitting *f, int c, int x, float enough)
{
    if (enough < INFINITY && payment_at_rate(f, c, x) >= enough)
        return enough;
    solve_knapsack(f, c, x, f->rates[c][x]);
    return payment_at_rate(f, c, x);
}

static void find_candidates(fitting *f, int c)
{
    int *candidates = f->candidates + c * GP_CANDIDATES, count = 0;
    int slots = f->problem->children[c].rows.starts.count;
    float paid[GP_CANDIDATES];
    for (int i = 0, x = candidates[0]; i < slots; i++, x = x + 1 < slots ? x + 1 : 0) {
        float enough = count == GP_CANDIDATES ? paid[count - 1] : INFINITY;
        float here = payment(f, c, x, enough);
        if (here >= enough)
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
static GP_VECTORISED void choose_slot(fitting *f, int c)
{
    const gp_child_slots *child = &f->problem->children[c];
    int *candidates = f->candidates + c * GP_CANDIDATES, lanes = f->problem->lanes;
    float least = INFINITY;
    for (int i = 0; i < GP_MIN(GP_CANDIDATES, child->rows.starts.count); i++) {
        int x = candidates[i];
        float here = payment(f, c, x, least);
        if (here < least) {
            least = here;
            candidates[i] = candidates[0];
            candidates[0] = x;
        }
    }
    int x = candidates[0];
    solve_knapsack(f, c, x, f->rates[c][x]);
    float *lefts = f->lefts + c * lanes, *ratios = f->ratios, rate = f->rates[c][x], part = f->part;
#pragma omp simd
    for (int s = 0; s < lanes; s++)
        lefts[s] = ratios[s] < rate ? 1 : ratios[s] > rate ? 0 : part;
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
    const gp_child_slots *children = f->problem->children;
    int lanes = f->problem->lanes;
    for (int c = 0; c < f->problem->count; c++)
        for (int s = 0; s < c; s++) {
            int pair = c * lanes + s, mirror = s * lanes + c;
            float surplus = f->lefts[pair] + f->lefts[mirror] - 1;
            if (surplus == 0 && fabsf(f->pair_moments[pair].momentum) < 0.01f)
                continue;
            float sites = sqrtf((float)GP_MAX(children[c].unit->leader_site_count, 1) *
                                (float)GP_MAX(children[s].unit->leader_site_count, 1));
            f->pairs[pair] += length * sites * advance(&f->pair_moments[pair], surplus);
            f->pairs[mirror] = f->pairs[pair];
        }
    f->work += (int64_t)f->problem->count * lanes;
}

/* With slack, a position is there to be taken as often as the offsets cover it. */
static void step_positions(fitting *f, float length)
{
    int size = f->problem->size, slack = f->problem->slack;
    float chosen = 0;
    for (int j = 0; j < size + slack; j++) {
        int offsets = GP_MIN(j, slack) - GP_MAX(j - size + 1, 0) + 1;
        chosen += f->surplus[j];
        f->positions[j] +=
            length * advance(&f->position_moments[j], chosen - (float)offsets / (float)(slack + 1));
    }
    f->work += 8 * (size + slack);
}

static void take_step(fitting *f, bool is_first, bool look_at_all, float length)
{
    const gp_order_problem *problem = f->problem;
    int positions = problem->size + problem->slack, sites = 0;
    float level = f->positions[positions / 2];
    for (int j = 0; j < positions; j++) {
        f->positions[j] -= level;
        f->paid_before[j + 1] = f->paid_before[j] + f->positions[j];
    }
    memset(f->surplus, 0, (size_t)(positions + 1) * sizeof(float));
    for (int c = 0; c < problem->count; c++) {
        const gp_child_slots *child = &problem->children[c];
        f->sizes[c] = 0;
        for (int x = 0; is_first && x < child->rows.starts.count; x++)
            solve_knapsack(f, c, x, f->rates[c][GP_MAX(x - 1, 0)]);
        if (look_at_all)
            find_candidates(f, c);
        choose_slot(f, c);
        f->sizes[c] = (float)child->unit->size;
        sites += child->unit->leader_site_count;
    }
    step_pairs(f, length * (float)GP_PAIR_STEP);
    step_positions(f, length * (float)(GP_POSITION_STEP * sites / problem->size));
}

float **gp_multipliers_fit(gp_order_problem *problem, float *multipliers, int steps, double stride,
                           gp_budget *budget)
{
    int pairs = problem->count * problem->lanes, positions = problem->size + problem->slack + 1;
    gp_arena *arena = &problem->arena;
    fitting f = {problem, .pairs = multipliers, .positions = multipliers + pairs};
    f.rates = GP_ARENA_NEW(arena, float *, problem->count);
    f.per_score = 1 / (float)gp_slope_score(problem->scale, 1);
    f.paid_before = GP_ARENA_NEW(arena, float, positions);
    f.surplus = GP_ARENA_NEW(arena, float, positions);
    f.candidates = GP_ARENA_NEW(arena, int, GP_CANDIDATES * problem->count);
    f.lefts = GP_ARENA_NEW(arena, float, pairs);
    f.pair_moments = GP_ARENA_NEW(arena, adam_moments, pairs);
    f.position_moments = GP_ARENA_NEW(arena, adam_moments, positions);
    f.sizes = GP_ARENA_NEW(arena, float, problem->lanes);
    f.per_size = GP_ARENA_NEW(arena, float, problem->lanes);
    f.ratios = GP_ARENA_NEW(arena, float, problem->lanes);
    for (int c = 0; c < problem->count; c++) {
        f.rates[c] = GP_ARENA_NEW(arena, float, problem->children[c].rows.starts.count);
        f.sizes[c] = (float)problem->children[c].unit->size;
        f.per_size[c] = 1 / f.sizes[c];
    }
    float longest = (float)stride * (float)problem->scale.crossing * f.per_score;
    /* The last step has no length, and only brings the rates that matter up to date. */
    for (int step = 0, next_look = 0; step <= steps && budget->stop == GP_RUNNING; step++) {
        float left = 1 - (float)step / (float)steps;
        bool look_at_all = step == next_look || step == steps;
        next_look += look_at_all ? GP_MIN(2 + step, GP_STEPS_PER_LOOK) : 0;
        take_step(&f, step == 0, look_at_all, longest * left * left);
        gp_budget_spend(budget, f.work * 3 / 2);
        f.work = 0;
    }
    return f.rates;
}
