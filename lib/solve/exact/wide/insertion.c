/* A good order of the children of a wide unit. The hill climber of solve/climb.h moves clades as
 * they are; here a clade's cost is that of its best inner order for the slot, and takes one look at
 * an affine bound. */
#include "solve/exact/wide.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const gp_order_problem *problem;
    gp_budget *budget;
    int offset;
    int *order;       /* the children from left to right */
    int *shifts;      /* this and the next two by child */
    gp_score *costs;  /* as they stand */
    gp_answer *lefts; /* a row that says which siblings are on its left */
    gp_score total;
    int low, high; /* the places that have changed */
} arrangement;

static gp_answer *lefts_of(const arrangement *a, int c)
{
    return a->lefts + (size_t)c * (size_t)a->problem->lanes;
}

static int size_of(const arrangement *a, int c)
{
    return a->problem->children[c].unit->size;
}

/* With its siblings where they are. */
static gp_score cost_at(const arrangement *a, int c, int shift)
{
    const gp_order_problem *problem = a->problem;
    const gp_child_slots *child = &problem->children[c];
    int slot = a->offset + shift;
    int32_t slopes =
        gp_slopes_answered(gp_sibling_slopes(child, slot), lefts_of(a, c), problem->lanes);
    return gp_score_sum(problem->costs[child->first_slot + slot],
                        gp_slope_score(problem->scale, slopes));
}

/* Exchanges the children at this place and the next, but leaves their costs. */
static void exchange(arrangement *a, int place)
{
    int left = a->order[place], right = a->order[place + 1];
    a->order[place] = right;
    a->order[place + 1] = left;
    a->shifts[right] = a->shifts[left];
    a->shifts[left] += size_of(a, right);
    lefts_of(a, left)[right] = GP_YES;
    lefts_of(a, right)[left] = 0;
}

static void slide(arrangement *a, int from, int to)
{
    for (; from < to; from++)
        exchange(a, from);
    for (; from > to; from--)
        exchange(a, from - 1);
}

/* Counts the children at these places again; false, and to no effect, if one breaks a pin. */
static bool recount(arrangement *a, int low, int high)
{
    const gp_order_problem *problem = a->problem;
    for (int place = low; place <= high; place++) {
        int c = a->order[place];
        if (!gp_score_possible(
                problem->costs[problem->children[c].first_slot + a->offset + a->shifts[c]]))
            return false;
    }
    for (int place = low; place <= high; place++) {
        int c = a->order[place];
        gp_score cost = cost_at(a, c, a->shifts[c]);
        a->total += cost - a->costs[c];
        a->costs[c] = cost;
    }
    a->low = GP_MIN(a->low, low);
    a->high = GP_MAX(a->high, high);
    return true;
}

static void move_child(arrangement *a, int from, int to)
{
    slide(a, from, to);
    if (!recount(a, GP_MIN(from, to), GP_MAX(from, to)))
        slide(a, to, from);
}

typedef struct {
    int place;
    gp_score change;
} insertion;

/* Looks at the places from `from` on to `end`, for the child at `from`. */
static void find_insertion(arrangement *a, int from, int end, insertion *best)
{
    int c = a->order[from], step = end > from ? 1 : -1, place = from;
    gp_score change = -a->costs[c];
    while (place != end && gp_score_possible(change)) {
        int passed = a->order[place + step];
        slide(a, place, place + step);
        place += step;
        change = gp_score_sum(change - a->costs[passed], cost_at(a, passed, a->shifts[passed]));
        gp_score total = gp_score_sum(change, cost_at(a, c, a->shifts[c]));
        if (total < best->change)
            *best = (insertion){place, total};
    }
    slide(a, place, from);
    gp_budget_spend(a->budget, abs(place - from) * 8 * gp_value_work(a->problem->lanes));
}

/* Slides the children at and near the changed places until none gains. */
static void descend(arrangement *a)
{
    for (bool gained = true; gained && a->budget->stop == GP_RUNNING;) {
        int low = GP_MAX(a->low - GP_KICK_MARGIN, 0),
            high = GP_MIN(a->high + GP_KICK_MARGIN, a->problem->count - 1);
        gained = false;
        for (int place = low; place <= high; place++) {
            insertion best = {place, 0};
            find_insertion(a, place, low, &best);
            find_insertion(a, place, high, &best);
            if (best.change < 0)
                move_child(a, place, best.place);
            gained |= best.change < 0;
        }
    }
}

static void go_back(arrangement *a, const int *order)
{
    for (int place = a->low; place <= a->high; place++) {
        int from = place;
        while (a->order[from] != order[place])
            from++;
        slide(a, from, place);
    }
    recount(a, a->low, a->high);
}

static void kick(arrangement *a, gp_random *random, int *saved)
{
    int count = a->problem->count, reach = GP_MIN(count, GP_KICK_REACH);
    if (gp_random_below(random, GP_KICK_REACH) == 0)
        reach += gp_random_below(random, count - reach + 1);
    int first = gp_random_below(random, count - reach + 1);
    gp_score before = a->total;
    memcpy(saved, a->order, (size_t)count * sizeof *saved);
    a->low = a->high = first;
    for (int i = 0; i < GP_KICK_SLIDES; i++) {
        int from = first + gp_random_below(random, reach);
        move_child(a, from, first + gp_random_below(random, reach));
    }
    descend(a);
    if (a->total > before)
        go_back(a, saved);
}

static void sort_twins(const arrangement *a)
{
    int *placed = GP_NEW(int, a->problem->count); /* by the first twin */
    for (int place = 0, shift = 0; place < a->problem->count; place++) {
        int first = a->order[place] - a->problem->children[a->order[place]].unit->twin_rank;
        a->shifts[first + placed[first]++] = shift;
        shift += size_of(a, first);
    }
    free(placed);
}

void gp_order_improve(const gp_order_problem *problem, int offset, int kicks, int *shifts,
                      gp_budget *budget)
{
    int count = problem->count, *saved = GP_NEW(int, count);
    arrangement a = {.problem = problem,
                     .budget = budget,
                     .offset = offset,
                     .order = GP_NEW(int, count),
                     .shifts = shifts,
                     .costs = GP_NEW(gp_score, count),
                     .lefts = GP_NEW(gp_answer, count * problem->lanes)};
    for (int c = 0; c < count; c++) {
        int place = 0;
        for (int s = 0; s < count; s++) {
            lefts_of(&a, c)[s] = shifts[s] < shifts[c] ? GP_YES : 0;
            place += shifts[s] < shifts[c];
        }
        a.order[place] = c;
    }
    if (recount(&a, 0, count - 1)) {
        gp_random random = gp_random_seeded(GP_DEFAULT_SEED, (uint64_t)kicks);
        descend(&a);
        for (int i = 0; i < kicks && budget->stop == GP_RUNNING; i++)
            kick(&a, &random, saved);
        a.low = 0;
        a.high = count - 1;
        if (kicks > 0)
            descend(&a);
        sort_twins(&a);
    }
    free(saved);
    free(a.order);
    free(a.costs);
    free(a.lefts);
}
