/* The order, the bound and the shared slopes for documents with few points. */
#include <stdlib.h>

#include "model/order.h"
#include "solve/exact.h"
#include "solve/exact/sweep.h"
#include "support/check.h"
#include "support/oracle.h"

typedef struct {
    gp_doc doc;
    gp_layout layout;
    gp_bundles bundles;
    gp_few few;
} trial;

/* Draws until the constraints can be met. */
static void begin(trial *t, gp_random *random, int leaves, int widest)
{
    for (bool allowed = false; !allowed;) {
        sample_shape shape = sample_any_shape(random, 1);
        shape.leaves = leaves;
        shape.widest = widest;
        shape.points = 2 + gp_random_below(random, leaves < 10 ? 7 : GP_MOST_POINTS - 1);
        gp_diag diag = {0};
        t->doc = sample_doc(random, shape);
        allowed = gp_layout_init(&t->layout, &t->doc, &diag);
        gp_diag_free(&diag);
        if (!allowed) {
            gp_layout_free(&t->layout);
            gp_doc_free(&t->doc);
        }
    }
    t->bundles = gp_bundles_of(&t->doc);
    t->few = gp_few_new(&t->doc, &t->bundles);
    check_about(&t->doc);
}

static void end(trial *t)
{
    check_about(NULL);
    gp_arena_free(&t->few.arena);
    gp_bundles_free(&t->bundles);
    gp_layout_free(&t->layout);
    gp_doc_free(&t->doc);
}

/* The optimum, but for a rare ladder that is left unproven. */
static int64_t fewest_found(const gp_doc *doc)
{
    gp_budget budget = {.work_limit = GP_DEFAULT_WORK / 100};
    gp_solution solution;
    CHECK(gp_exact_solve(doc, &(gp_exact_options){.count_only = true}, &budget, &solution,
                         &(gp_diag){0}));

    free(solution.position);
    return solution.crossings;
}

static void check_near_optimum(int leaves, int widest, int count)
{
    gp_random random = gp_random_seeded(40, (uint64_t)leaves);
    int64_t bounds = 0, optima = 0, orders = 0;
    for (int round = count; round > 0; round--) {
        trial t;
        begin(&t, &random, leaves, 2 + round % (widest - 1));
        int64_t optimum = leaves < 10 ? oracle_optimum(&t.doc) : fewest_found(&t.doc);
        gp_budget order = {.work_limit = 3000000},
                  bound = {.work_limit = 40000 * leaves, .best = INT64_MAX};
        gp_few_improve(&t.few, &t.layout, &order);
        CHECK(gp_order_allowed(&t.doc, t.layout.position));
        CHECK_EQUAL(order.best, oracle_crossings(&t.doc, t.layout.position));
        gp_few_bound(&t.few, &bound);
        CHECK(bound.bound <= optimum);
        if (t.doc.constraint_count == 0) {
            bounds += bound.bound;
            optima += optimum;
            orders += order.best;
        }
        end(&t);
    }
    CHECK(3 * bounds > 2 * optima && 100 * orders < 103 * optima);
}

static void order_and_bound_enclose_brute_force(void)
{
    check_near_optimum(8, 5, rounds(200));
}

static void order_and_bound_enclose_the_whole_solver(void)
{
    check_near_optimum(70, 5, rounds(24));
}

static void any_budget_leaves_a_wide_tree_no_worse(void)
{
    gp_random random = gp_random_seeded(41, 0);
    int gains = 0;
    for (int round = rounds(30); round > 0; round--) {
        trial t;
        begin(&t, &random, 150, 90);
        int64_t before = gp_count_crossings(&t.doc, t.layout.position);
        gp_budget budget = {.work_limit = 1 + gp_random_below(&random, 1 << (14 + round % 10))};
        gp_few_improve(&t.few, &t.layout, &budget);
        CHECK(gp_order_allowed(&t.doc, t.layout.position));
        CHECK_EQUAL(budget.best, gp_count_crossings(&t.doc, t.layout.position));
        CHECK(budget.best <= before);
        gains += budget.best < before;
        end(&t);
    }
    CHECK(gains > 0);
}

static gp_score first_sweep(const trial *t, const gp_few *few, int contracted, int64_t *work)
{
    gp_plan plan = {&t->doc, &t->bundles, few, GP_MOST_STATES, .contracted_leaves = contracted};
    gp_plan_make(&plan, t->layout.position);
    gp_tables tables;
    gp_budget budget = {.work_limit = GP_DEFAULT_WORK};
    gp_score bound = 0;
    CHECK(gp_tables_init(&tables, &plan, true) &&
          gp_sweep(&tables, (gp_sweep_rules){.threads = 1}, &budget, &bound));
    *work += budget.work;
    gp_tables_free(&tables);
    gp_plan_free(&plan);
    return bound;
}

static void shared_slopes_save_work_and_change_no_bound(void)
{
    gp_random random = gp_random_seeded(42, 0);
    int64_t shared = 0, plain = 0;
    for (int round = rounds(40); round > 0; round--) {
        trial t;
        begin(&t, &random, 20 + 5 * (round % 40), 2 + round % 2);
        int contracted = round % 3 == 0 ? 3 : 0;
        CHECK_EQUAL(first_sweep(&t, &t.few, contracted, &shared),
                    first_sweep(&t, NULL, contracted, &plain));
        end(&t);
    }
    CHECK(shared < plain);
}

int main(void)
{
    RUN(order_and_bound_enclose_brute_force);
    RUN(order_and_bound_enclose_the_whole_solver);
    RUN(any_budget_leaves_a_wide_tree_no_worse);
    RUN(shared_slopes_save_work_and_change_no_bound);
    return finish();
}
