/* Fits prices by subgradient ascent: a price rises while the children together want more than there
 * is. Each price has a momentum and a step length of its own, as in the Adam method. The rates are
 * not stepped but solved, as fractional knapsacks. All of this is in floating point, summed in a
 * fixed order; proof.c then makes the bound in integers. */
#include "solve/exact/wide/prices.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "solve/exact/wide/knapsack.h"

enum {
    LEAST_STEPS = 6,
    MOST_STEPS_PER_CHILD = 40,
    FAVOURITES = 12,   /* seats of each child that are looked at in every step */
    STEPS_PER_LOOK = 8 /* at all seats */
};

/* The longest steps, in crossings: of a pair's price for each site of the two, in their geometric
 * mean; and of a position's for each site that a position has on average. */
static const float PAIR_STEP = 0.25f, POSITION_STEP = 0.4f;

/* The course of one price. */
typedef struct {
    float momentum, energy;
} course;

typedef struct {
    const gp_seating *seating;
    const gp_prices *prices;
    gp_knapsack sack;
    float *costs;       /* by seat, above the child's least, in units of slope */
    float *paid_before; /* by position */
    int *favourites;    /* seats of each child, the best first */
    float *lefts;       /* as the prices of pairs: how much of each sibling it has chosen */
    float *surplus;     /* by position: how much more than once it is chosen */
    float *pair_steps;
    course *pair_courses, *position_courses;
    float position_step;
    int64_t work;
} fitting;

size_t gp_prices_kept(const gp_unit *unit)
{
    int lanes = unit->kind == GP_UNIT_WIDE ? gp_whole_lanes(unit->child_count) : 0;
    return (size_t)unit->child_count * (size_t)lanes + (size_t)unit->size +
           (size_t)unit->block_length;
}

int gp_prices_steps(const gp_seating *seating, double work)
{
    double per_look = 24 + seating->lanes / 5.0, per_solution = 120 + 4.0 * seating->lanes;
    double per_step = seating->count * (FAVOURITES * per_look + 4 * per_solution) +
                      8.0 * seating->size + seating->seat_count * per_look / STEPS_PER_LOOK;
    return (int)GP_MAX(LEAST_STEPS,
                       GP_MIN(work / per_step, (double)MOST_STEPS_PER_CHILD * seating->count));
}

gp_prices gp_prices_new(const gp_seating *seating, float *kept)
{
    return (gp_prices){kept, kept + seating->count * seating->lanes,
                       GP_NEW(float, seating->seat_count), GP_NEW(float, seating->count)};
}

void gp_prices_free(gp_prices *prices)
{
    free(prices->rates);
    free(prices->centres);
}

static gp_knapsack_load load_of(const fitting *f, int c, int x)
{
    const gp_seating *seating = f->seating;
    const gp_guest *child = &seating->children[c];
    return (gp_knapsack_load){gp_sibling_slopes(child, x), f->prices->pairs + c * seating->lanes,
                              GP_MAX(x - seating->slack, 0), GP_MIN(x, child->unit->most_shift)};
}

/* What the child pays on a seat: at the seat's last rate, which may be too little, or else at the
 * best rate. */
static float payment(fitting *f, int c, int x, bool solve)
{
    const gp_seating *seating = f->seating;
    const gp_guest *child = &seating->children[c];
    int seat = child->first_seat + x;
    float paid = f->costs[seat] + f->paid_before[x + child->unit->size] - f->paid_before[x];
    f->work += 4;
    if (seating->lanes == 0)
        return paid;
    gp_knapsack_load load = load_of(f, c, x);
    float *rate = &f->prices->rates[seat];
    if (solve)
        *rate = gp_knapsack_solve(&f->sack, &load, *rate);
    return paid + gp_knapsack_bound(&f->sack, &load, *rate);
}

/* Solves the rate of every seat, each from that of its neighbour. */
static void solve_rates(fitting *f)
{
    for (int c = 0; f->seating->lanes > 0 && c < f->seating->count; c++) {
        const gp_guest *child = &f->seating->children[c];
        float *rates = f->prices->rates + child->first_seat, rate = 0;
        gp_knapsack_leave_out(&f->sack, c);
        for (int x = 0; x < child->seat_count; x++) {
            gp_knapsack_load load = load_of(f, c, x);
            rates[x] = rate = gp_knapsack_solve(&f->sack, &load, rate);
        }
    }
}

static void find_favourites(fitting *f, int c)
{
    const gp_guest *child = &f->seating->children[c];
    int *favourites = f->favourites + c * FAVOURITES, count = 0;
    int begin = favourites[0];
    float paid[FAVOURITES];
    for (int i = 0; i < child->seat_count; i++) {
        int x = begin + i < child->seat_count ? begin + i : begin + i - child->seat_count;
        if (count == FAVOURITES && payment(f, c, x, false) >= paid[count - 1])
            continue;
        float here = payment(f, c, x, true);
        if (count == FAVOURITES && here >= paid[count - 1])
            continue;
        int rank = count < FAVOURITES ? count++ : count - 1;
        for (; rank > 0 && paid[rank - 1] > here; rank--) {
            paid[rank] = paid[rank - 1];
            favourites[rank] = favourites[rank - 1];
        }
        paid[rank] = here;
        favourites[rank] = x;
    }
}

/* Lets a child choose among its favourites, and notes what it takes. */
static void choose_seat(fitting *f, int c)
{
    const gp_seating *seating = f->seating;
    const gp_guest *child = &seating->children[c];
    int *favourites = f->favourites + c * FAVOURITES;
    float least = payment(f, c, favourites[0], true);
    for (int i = 1; i < GP_MIN(FAVOURITES, child->seat_count); i++) {
        int x = favourites[i];
        float here = payment(f, c, x, false);
        here = here < least ? payment(f, c, x, true) : here;
        if (here < least) {
            least = here;
            favourites[i] = favourites[0];
            favourites[0] = x;
        }
    }
    int x = favourites[0];
    if (seating->lanes > 0) {
        payment(f, c, x, true);
        gp_knapsack_contents(&f->sack, f->lefts + c * seating->lanes);
    }
    f->surplus[x]++;
    f->surplus[x + child->unit->size]--;
    f->prices->centres[c] +=
        0.05f * ((float)x + (float)child->unit->size / 2 - f->prices->centres[c]);
}

static inline float advance(course *c, float gradient)
{
    c->momentum += 0.2f * (gradient - c->momentum);
    c->energy += 0.02f * (gradient * gradient - c->energy);
    return c->momentum / sqrtf(c->energy + 0.05f);
}

static void step_pairs(fitting *f, float length)
{
    int lanes = f->seating->lanes;
    for (int c = 0; lanes > 0 && c < f->seating->count; c++)
        for (int s = 0; s < c; s++) {
            int pair = c * lanes + s, mirror = s * lanes + c;
            float surplus = f->lefts[pair] + f->lefts[mirror] - 1;
            course *own = &f->pair_courses[pair];
            if (surplus == 0 && fabsf(own->momentum) < 0.01f)
                continue;
            f->prices->pairs[pair] += length * f->pair_steps[pair] * advance(own, surplus);
            f->prices->pairs[mirror] = f->prices->pairs[pair];
        }
    f->work += (int64_t)f->seating->count * lanes;
}

/* With slack, a position is there to be taken as often as the offsets cover it. */
static void step_positions(fitting *f, float length)
{
    const gp_seating *seating = f->seating;
    int count = seating->size + seating->slack;
    float chosen = 0;
    for (int j = 0; j < count; j++) {
        int offsets = GP_MIN(j, seating->slack) - GP_MAX(j - seating->size + 1, 0) + 1;
        chosen += f->surplus[j];
        float surplus = chosen - (float)offsets / (float)(seating->slack + 1);
        f->prices->positions[j] +=
            length * f->position_step * advance(&f->position_courses[j], surplus);
    }
    f->work += 8 * count;
}

static void take_step(fitting *f, bool look_at_all, float length)
{
    const gp_seating *seating = f->seating;
    int positions = seating->size + seating->slack;
    float *prices = f->prices->positions, level = prices[positions / 2];
    for (int j = 0; j < positions; j++) {
        prices[j] -= level;
        f->paid_before[j + 1] = f->paid_before[j] + prices[j];
    }
    memset(f->surplus, 0, (size_t)(positions + 1) * sizeof(float));
    for (int c = 0; c < seating->count; c++) {
        gp_knapsack_leave_out(&f->sack, c);
        if (look_at_all)
            find_favourites(f, c);
        choose_seat(f, c);
    }
    step_pairs(f, length);
    step_positions(f, length);
}

static fitting fitting_new(const gp_seating *seating, const gp_prices *prices)
{
    int pairs = seating->count * seating->lanes, positions = seating->size + seating->slack + 1;
    fitting f = {.seating = seating,
                 .prices = prices,
                 .sack = gp_knapsack_new(seating),
                 .costs = GP_NEW(float, seating->seat_count + 2 * positions + 2 * pairs),
                 .favourites = GP_NEW(int, seating->count *FAVOURITES),
                 .pair_courses = GP_NEW(course, pairs + positions)};
    f.paid_before = f.costs + seating->seat_count;
    f.surplus = f.paid_before + positions;
    f.lefts = f.surplus + positions;
    f.pair_steps = f.lefts + pairs;
    f.position_courses = f.pair_courses + pairs;
    float per_score = 1 / (float)gp_slope_score(seating->scale, 1);
    for (int c = 0; c < seating->count; c++) {
        const gp_guest *child = &seating->children[c];
        f.position_step += POSITION_STEP * (float)child->unit->site_count / (float)seating->size;
        for (int seat = child->first_seat; seat < child->first_seat + child->seat_count; seat++)
            f.costs[seat] = (float)(seating->costs[seat] - child->least) * per_score;
        for (int s = 0; seating->lanes > 0 && s < c; s++)
            f.pair_steps[c * seating->lanes + s] =
                PAIR_STEP * sqrtf((float)GP_MAX(child->unit->site_count, 1) *
                                  (float)GP_MAX(seating->children[s].unit->site_count, 1));
    }
    return f;
}

void gp_prices_fit(const gp_seating *seating, const gp_prices *prices, int steps, float stride,
                   gp_budget *budget)
{
    fitting f = fitting_new(seating, prices);
    float crossing = (float)seating->scale.crossing / (float)gp_slope_score(seating->scale, 1);
    solve_rates(&f);
    /* The last step has no length, and only brings the rates that matter up to date. */
    for (int step = 0, next_look = 0; step <= steps && budget->stop == GP_RUNNING; step++) {
        float left = 1 - (float)step / (float)steps;
        bool look_at_all = step == next_look || step == steps;
        next_look += look_at_all ? GP_MIN(2 + step, STEPS_PER_LOOK) : 0;
        take_step(&f, look_at_all, stride * crossing * left * left);
        gp_budget_spend(budget, (f.work + f.sack.work) * 3 / 2);
        f.work = f.sack.work = 0;
    }
    gp_knapsack_free(&f.sack);
    free(f.costs);
    free(f.favourites);
    free(f.pair_courses);
}
