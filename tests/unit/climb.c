#include <math.h>
#include <stdlib.h>

#include "model/order.h"
#include "solve/climb/crossings.h"
#include "support/check.h"
#include "support/oracle.h"

typedef struct {
    gp_layout layout;
    gp_budget budget;
    gp_landscape landscape;
    gp_climber *climber; /* NULL if the constraints contradict each other */
} climb;

static void begin(climb *c, const gp_doc *doc, int64_t work)
{
    gp_diag diag = {0};
    *c = (climb){.budget.work_limit = work, .landscape = gp_crossing_landscape(doc, false)};
    check_about(doc);
    if (gp_layout_init(&c->layout, doc, &diag))
        c->climber = gp_climber_new(&c->layout, c->landscape, &c->budget);
    gp_diag_free(&diag);
}

static void end(climb *c)
{
    if (c->climber)
        gp_climber_free(c->climber);
    gp_crossing_landscape_free(&c->landscape);
    gp_layout_free(&c->layout);
}

enum { SLIDES, KICKS, MOVES };

static double make_moves(climb *c, int kind, gp_random *random)
{
    if (kind == SLIDES)
        return gp_climb_round(c->climber, 1 + gp_random_below(random, 6));
    return gp_climb_kicks(c->climber, random);
}

static void every_move_gains_what_it_says_within_any_budget(void)
{
    gp_random random = gp_random_seeded(1, 0);
    int gains[MOVES] = {0}, cut_short = 0;
    for (int round = rounds(600); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 24);
        shape.widest += round % 3 == 0 ? 14 : 0;
        gp_doc doc = sample_doc(&random, shape);
        climb c;
        begin(&c, &doc, round % 2 ? GP_DEFAULT_WORK : gp_random_below(&random, 100000));
        for (int step = 0; c.climber && step < 4; step++) {
            int kind = gp_random_below(&random, MOVES);
            int64_t before = oracle_crossings(&doc, c.layout.position);
            int64_t gain = llround(make_moves(&c, kind, &random));
            CHECK(gain >= 0 && gp_order_allowed(&doc, c.layout.position));
            CHECK_EQUAL(oracle_crossings(&doc, c.layout.position), before - gain);
            CHECK_EQUAL(llround(gp_climber_cost(c.climber)), before - gain);
            gains[kind] += gain > 0;
        }
        cut_short += c.budget.stop != GP_RUNNING;
        end(&c);
        gp_doc_free(&doc);
    }
    CHECK(gains[SLIDES] > 50 && gains[KICKS] > 50 && cut_short > 50);
}

static void kicks_leave_local_optima(void)
{
    gp_random random = gp_random_seeded(3, 0);
    int stuck = 0, freed = 0;
    for (int round = rounds(30); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 40, .widest = 2 + round % 8});
        climb c;
        begin(&c, &doc, GP_DEFAULT_WORK);
        gp_climb_slides(c.climber, 0);
        stuck += gp_climb_round(c.climber, GP_ANY_REACH) == 0;
        freed += gp_climb_kicks(c.climber, &random) > 0;
        end(&c);
        gp_doc_free(&doc);
    }
    CHECK_EQUAL(stuck, rounds(30));
    CHECK(freed > stuck / 3);
}

int main(void)
{
    RUN(every_move_gains_what_it_says_within_any_budget);

    RUN(kicks_leave_local_optima);
    return finish();
}
