#include "solve/greedy.h"

#include <math.h>

#include "solve/climb/crossings.h"
#include "solve/greedy/starts.h"

enum { INCUMBENT_SHARE = 3 };

/* Climbs from several starts, and the best order that they reach. */
typedef struct {
    gp_layout *layout;
    gp_budget *budget;
    gp_landscape landscape;
    gp_climber *climber;
    gp_solution best;
} climbs;

/* Takes the layout's order as the first best. */
static climbs begin_climbs(gp_layout *layout, gp_budget *budget)
{
    climbs c = {.layout = layout, .budget = budget};
    c.landscape = gp_crossing_landscape(layout->doc, false);
    c.climber = gp_climber_new(layout, c.landscape, budget);
    c.best.position = GP_NEW(int, layout->doc->leaf_count);
    gp_layout_get(layout, c.best.position);
    budget->best = c.best.crossings = llround(gp_climber_cost(c.climber));
    return c;
}

static gp_solution end_climbs(climbs *c)
{
    gp_climber_free(c->climber);
    gp_crossing_landscape_free(&c->landscape);
    gp_layout_set(c->layout, c->best.position);
    return c->best;
}

static void climb(climbs *c, int64_t rounds)
{
    int64_t crossings = llround(gp_climber_cost(c->climber));
    for (int64_t gain = 1; gain > 0 && rounds > 0 && crossings > 0; rounds--) {
        gain = llround(gp_climb_round(c->climber, GP_ANY_REACH));
        crossings -= gain;
        c->budget->best = GP_MIN(crossings, c->best.crossings);
    }
    if (crossings < c->best.crossings) {
        c->best.crossings = crossings;
        gp_layout_get(c->layout, c->best.position);
    }
}

/* Falls back on Top-Down, and is then false. */
static bool try_bottom_up(gp_layout *layout, gp_budget *budget, int64_t most_work)
{
    bool affordable = gp_bottom_up_work(layout->doc) <= most_work;
    (affordable ? gp_bottom_up : gp_top_down)(layout, budget);
    return affordable;
}

static void make_start(gp_layout *layout, const gp_greedy_options *options, gp_budget *budget,
                       gp_diag *diag)
{
    gp_random random = gp_random_seeded((uint64_t)options->seed, 0);
    if (options->start == GP_START_RANDOM)
        gp_layout_shuffle(layout, &random, budget);
    else if (options->start == GP_START_TOP_DOWN)
        gp_top_down(layout, budget);
    else if (options->start == GP_START_BOTTOM_UP &&
             !try_bottom_up(layout, budget, gp_budget_size(budget) / 5 * 4))
        gp_warn(diag, layout->doc->where,
                "Bottom-Up cannot finish on this tree within the limit, so Top-Down is the start; "
                "raise --time-limit, or choose another --start");
}

bool gp_greedy_solve(const gp_doc *doc, const gp_greedy_options *options, gp_budget *budget,
                     gp_solution *solution, gp_diag *diag)
{
    gp_layout layout;
    bool ok = gp_layout_init(&layout, doc, diag);
    if (ok) {
        make_start(&layout, options, budget, diag);
        climbs c = begin_climbs(&layout, budget);
        climb(&c, options->rounds);
        for (int64_t i = 1;
             i <= options->restarts && c.best.crossings > 0 && budget->stop == GP_RUNNING; i++) {
            gp_random random = gp_random_seeded((uint64_t)options->seed, (uint64_t)i);
            gp_layout_shuffle(&layout, &random, budget);
            gp_climber_restart(c.climber);
            climb(&c, options->rounds);
        }
        *solution = end_climbs(&c);
    }
    gp_layout_free(&layout);
    return ok;
}

gp_solution gp_greedy_incumbent(gp_layout *layout, gp_budget *budget)
{
    int64_t share = gp_budget_size(budget) / INCUMBENT_SHARE;
    gp_budget part = *budget;
    part.work_limit = GP_MIN(budget->work_limit, budget->work + share);
    part.next_check = 0;
    climbs c = begin_climbs(layout, &part);
    if (gp_budget_check(&part)) {
        try_bottom_up(layout, &part, share / 2);
        gp_climber_restart(c.climber);
        climb(&c, INT64_MAX);
    }
    budget->work = part.work;
    budget->best = c.best.crossings;
    gp_budget_check(budget);
    return end_climbs(&c);
}
