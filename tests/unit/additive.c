#include <math.h>
#include <stdlib.h>

#include "model/order.h"
#include "solve/additive.h"
#include "solve/dp.h"
#include "support/check.h"
#include "support/oracle.h"

/* Arbitrary whole costs from -9 to 9. */
static void fill_noise(const void *seed, int leaf, int first, int count, double *costs)
{
    for (int i = 0; i < count; i++) {
        gp_random random = gp_random_seeded(*(const int *)seed, leaf * 100 + first + i);
        costs[i] = gp_random_below(&random, 19) - 9;
    }
}

typedef struct {
    const gp_doc *doc;
    gp_leaf_costs costs;
    double least, most;
} extremes;

static void note_order(const int *position, void *context)
{
    extremes *e = context;
    double total = gp_leaf_costs_total(e->costs, e->doc->leaf_count, position);
    e->least = fmin(e->least, total);
    e->most = fmax(e->most, total);
}

static void check_solution(const extremes *e, bool maximize, gp_budget budget)
{
    bool ample = budget.work_limit == GP_DEFAULT_WORK && !budget.interrupt;
    gp_additive_solution solution;
    gp_diag diag = {0};
    bool ok = gp_additive_solve(
        e->doc, e->costs, (gp_additive_options){maximize, .keep_to_budget = budget.work_limit % 2},
        &budget, &solution, &diag);
    gp_diag_free(&diag);
    if (!CHECK_EQUAL(ok, isfinite(e->least)) || !ok)
        return;
    double best = maximize ? e->most : e->least, sign = maximize ? -1 : 1;
    CHECK(gp_order_allowed(e->doc, solution.position));
    CHECK_NEAR(solution.value, gp_leaf_costs_total(e->costs, e->doc->leaf_count, solution.position),
               1e-6);
    CHECK(sign * solution.bound <= sign * best + 1e-6);
    CHECK(!ample || solution.bound == solution.value);
    free(solution.position);
}

static void finds_the_least_and_the_greatest(void)
{
    static const atomic_bool stop = true;
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(2000); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 8);
        shape.widest += round % 5 == 0 ? 3 : 0;
        gp_doc doc = sample_doc(&random, shape);
        gp_measure measure;
        gp_measure_init(&measure, &doc, round % 3, &(gp_diag){0});
        gp_leaf_costs noise = {fill_noise, &round, -9 * doc.leaf_count, 9 * doc.leaf_count};
        extremes e = {&doc, round % 4 ? gp_measure_costs(&measure) : noise, INFINITY, -INFINITY};
        oracle_each_order(&doc, note_order, &e);
        check_about(&doc);
        for (int maximize = 0; maximize < 2; maximize++) {
            check_solution(&e, maximize, (gp_budget){.work_limit = GP_DEFAULT_WORK});
            check_solution(&e, maximize,
                           (gp_budget){.work_limit = gp_random_below(&random, 20000)});
            check_solution(&e, maximize, (gp_budget){.work_limit = 1, .interrupt = &stop});
        }
        gp_measure_free(&measure);
        gp_doc_free(&doc);
    }
}

/* Large trees keep no choices for small clades, and solve those again. */
static void large_trees_get_the_order_of_their_optimum(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int widest = 2; widest <= 4; widest += 2) {
        gp_doc doc = sample_doc(
            &random, (sample_shape){.leaves = 2200, .widest = widest, .irregular = true});
        gp_diag diag = {0};
        gp_doc_add_pin(&doc, doc.leaves[700], 0, 400);
        gp_doc_index(&doc, &diag);
        gp_layout layout;
        gp_measure measure;
        CHECK(gp_layout_init(&layout, &doc, &diag) &&
              gp_measure_init(&measure, &doc, GP_XOFFSET, &diag));
        gp_dp_problem problem = {
            .layout = &layout, .widest = widest, .leaves = gp_measure_costs(&measure)};
        int *position = GP_NEW(int, doc.leaf_count);
        double cost =
            gp_dp_solve(&problem, &(gp_budget){.work_limit = GP_DEFAULT_WORK}, position).cost;
        CHECK(gp_order_allowed(&doc, position));
        CHECK_NEAR(gp_leaf_costs_total(problem.leaves, doc.leaf_count, position), cost, 1e-4);
        free(position);
        gp_measure_free(&measure);
        gp_layout_free(&layout);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(finds_the_least_and_the_greatest);
    RUN(large_trees_get_the_order_of_their_optimum);
    return finish();
}
