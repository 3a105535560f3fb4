#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/geometry.h"
#include "model/order.h"
#include "solve/exact.h"
#include "solve/exact/bound.h"
#include "solve/exact/forced.h"
#include "solve/exact/prove.h"
#include "solve/exact/search.h"
#include "solve/exact/tighten.h"
#include "solve/pins.h"
#include "support/check.h"
#include "support/oracle.h"

/* The position is NULL if the constraints contradict each other. */
static gp_solution solve_within(const gp_doc *doc, int64_t work, int threads)
{
    gp_budget budget = {.work_limit = work, .best = -1};
    gp_solution solution;
    gp_diag diag = {0};
    check_about(doc);
    if (gp_exact_solve(doc, &(gp_exact_options){.threads = threads}, &budget, &solution, &diag)) {
        CHECK(gp_order_allowed(doc, solution.position));
        CHECK_EQUAL(solution.crossings, oracle_crossings(doc, solution.position));
    } else {
        CHECK_EQUAL(diag.status, GP_UNMET);
    }
    gp_diag_free(&diag);
    return solution;
}

typedef struct {
    const gp_doc *doc;
    int64_t crossings;
    double length;
} champion;

static void keep_best(const int *position, void *context)
{
    champion *best = context;
    int64_t crossings = oracle_crossings(best->doc, position);
    if (best->crossings >= 0 && crossings > best->crossings)
        return;
    double length = oracle_length(best->doc, position);
    if (crossings != best->crossings || length < best->length)
        *best = (champion){best->doc, crossings, length};
}

static void check_against_brute_force(gp_doc doc)
{
    champion best = {&doc, -1, 0};
    oracle_each_order(&doc, keep_best, &best);
    gp_solution solution = solve_within(&doc, GP_DEFAULT_WORK, 1);
    if (CHECK_EQUAL(solution.position != NULL, best.crossings >= 0) && solution.position) {
        CHECK_EQUAL(solution.crossings, best.crossings);
        CHECK_EQUAL(solution.bound, best.crossings);
        CHECK_NEAR(oracle_length(&doc, solution.position), best.length, 1e-5 * best.length);
    }
    free(solution.position);
    gp_doc_free(&doc);
}

static void finds_fewest_crossings_and_then_shortest_leaders(void)
{
    gp_random random = gp_random_seeded(10, 0);
    for (int round = rounds(2500); round > 0; round--)
        check_against_brute_force(sample_doc(&random, sample_any_shape(&random, 9)));
}

static void solves_polytomies_that_layers_see_loosely(void)
{
    gp_random random = gp_random_seeded(11, 0);
    for (int round = rounds(60); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 1);
        shape.leaves = 8;
        shape.widest = 7;
        check_against_brute_force(sample_doc(&random, shape));
    }
}

static gp_doc allowed_doc(gp_random *random, sample_shape shape, int **position)
{
    for (;;) {
        gp_doc doc = sample_doc(random, shape);
        gp_diag diag = {0};
        *position = GP_NEW(int, doc.leaf_count);
        if (gp_pins_satisfy(&doc, *position, &diag))
            return doc;
        gp_diag_free(&diag);
        free(*position);
        gp_doc_free(&doc);
    }
}

static int64_t searched_optimum(const gp_tables *tables, gp_scratch *scratch)
{
    gp_budget budget = {.work_limit = INT64_MAX};
    gp_memo memo = {0};
    gp_outcome found = gp_search(tables, scratch,
                                 (gp_search_rules){.limit = GP_SCORE_NONE, .memo = &memo}, &budget);
    gp_memo_free(&memo);
    CHECK_EQUAL(found.bound, found.value);
    free(found.cells);
    return tables->always + found.value / GP_SCORE_CROSSING;
}

static void tightening_raises_bounds_and_keeps_the_optimum(void)
{
    gp_random random = gp_random_seeded(12, 0);
    double plain_gap = 0, tight_gap = 0;
    for (int round = rounds(150); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 40);
        shape.ladder = round % 3 > 0;
        shape.widest += round % 5 == 0 ? 3 : 0;
        int *position;
        gp_doc doc = allowed_doc(&random, shape, &position);
        check_about(&doc);
        gp_plan plan = gp_plan_new(&doc, &(gp_plan_rules){position, GP_MAX_LEAVES, false});
        gp_budget budget = {.work_limit = INT64_MAX};
        gp_scratch scratch;
        gp_tables tables;
        if (!gp_plan_add_graphs(&plan) || !gp_scratch_init(&scratch, &plan) ||
            !gp_tables_build(&tables, &plan, 1, &budget))
            abort();
        int64_t optimum = searched_optimum(&tables, &scratch),
                scaled = (optimum - tables.always) * tables.scale;
        gp_cost plain = gp_bound_unit(&tables, &scratch, 0, GP_UNPLACED, (gp_cells){0, 1})[0];
        gp_tightener tightener = gp_tightener_new(&tables, round % 4 ? GP_EXACT_BYTES : 40000);
        budget.work_limit = round % 7 ? INT64_MAX : budget.work + 20000;
        CHECK(gp_tighten(&tightener, &scratch, 5, &budget));
        gp_cost tight = gp_bound_unit(&tables, &scratch, 0, GP_UNPLACED, (gp_cells){0, 1})[0];
        CHECK(plain <= scaled && tight <= scaled);
        CHECK_EQUAL(searched_optimum(&tables, &scratch), optimum);
        plain_gap += (double)(scaled - plain) / tables.scale;
        tight_gap += (double)(scaled - tight) / tables.scale;
        gp_tightener_undo(&tightener, &scratch);
        CHECK_EQUAL(gp_bound_unit(&tables, &scratch, 0, GP_UNPLACED, (gp_cells){0, 1})[0], plain);
        gp_tightener_free(&tightener);
        gp_tables_free(&tables);
        gp_scratch_free(&scratch);
        gp_plan_free(&plan);
        free(position);
        gp_doc_free(&doc);
    }
    CHECK(tight_gap < plain_gap / 2);
}

static void any_budget_gives_an_order_and_a_true_bound(void)
{
    gp_random random = gp_random_seeded(13, 0);
    int unproven = 0;
    for (int round = rounds(100); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 50));
        gp_solution best = solve_within(&doc, GP_DEFAULT_WORK, 1);
        CHECK_EQUAL(best.bound, best.crossings);
        for (int64_t work = 1; best.position && work < 3000000; work = 3 * work + 5000) {
            gp_solution early = solve_within(&doc, work, 1);
            CHECK(early.bound <= best.crossings && best.crossings <= early.crossings);
            CHECK(doc.constraint_count > 0 || early.crossings <= oracle_crossings(&doc, NULL));
            unproven += early.bound < early.crossings;
            free(early.position);
        }
        free(best.position);
        gp_doc_free(&doc);
    }
    CHECK(unproven > 0);
}

static void wide_nodes_get_a_true_bound(void)
{
    gp_random random = gp_random_seeded(14, 0);
    for (int round = rounds(300); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 40);
        shape.widest = 9;
        int *position;
        gp_doc doc = allowed_doc(&random, shape, &position);
        gp_solution best = solve_within(&doc, GP_DEFAULT_WORK, 1);
        /* These rules make nodes of more than about seven children wide. */
        gp_plan plan = gp_plan_new(&doc, &(gp_plan_rules){position, 20, false});
        gp_budget budget = {.work_limit = INT64_MAX};
        int64_t bound;
        if (plan.has_wide && !plan.has_frozen &&
            CHECK(gp_prove(&plan, &(gp_exact_options){0}, &budget, &best, &bound)))
            CHECK(bound <= best.crossings);
        CHECK(gp_forced_crossings(&doc, NULL, &budget) <= best.crossings);
        gp_plan_free(&plan);
        free(best.position);
        free(position);
        gp_doc_free(&doc);
    }
}

static void a_wide_star_has_no_crossing(void)
{
    gp_random random = gp_random_seeded(15, 0);
    for (int round = rounds(10); round > 0; round--) {
        gp_doc doc =
            sample_doc(&random, (sample_shape){.leaves = 20 * (1 + round % 10), .widest = 1000000});
        gp_solution solution = solve_within(&doc, GP_DEFAULT_WORK, 1);
        CHECK_EQUAL(solution.crossings, 0);
        free(solution.position);
        gp_doc_free(&doc);
    }
}

static void threads_change_nothing(void)
{
    gp_random random = gp_random_seeded(16, 0);
    for (int round = rounds(6); round > 0; round--) {
        gp_doc doc =
            sample_doc(&random, (sample_shape){.leaves = 400, .widest = 3, .irregular = true});
        int64_t work = round % 2 ? GP_DEFAULT_WORK : 12000000;
        gp_solution one = solve_within(&doc, work, 1), several = solve_within(&doc, work, 4);
        CHECK_EQUAL(several.bound, one.bound);
        CHECK(memcmp(one.position, several.position, 400 * sizeof(int)) == 0);
        free(one.position);
        free(several.position);
        gp_doc_free(&doc);
    }
}

static void the_order_that_comes_in_changes_nothing(void)
{
    gp_random random = gp_random_seeded(17, 0);
    for (int round = rounds(200); round > 0; round--) {
        gp_doc doc =
            sample_doc(&random, (sample_shape){.leaves = 25, .widest = 4, .coarse = round % 2});
        const char *ids[25];
        for (int pass = 0; pass < 2; pass++) {
            gp_solution solution = solve_within(&doc, GP_DEFAULT_WORK, 1);
            gp_doc_reorder(&doc, solution.position);
            for (int i = 0; i < 25; i++) {
                if (pass == 1)
                    CHECK_TEXT(doc.nodes[doc.leaves[i]].id, ids[i]);
                ids[i] = doc.nodes[doc.leaves[i]].id;
                solution.position[i] = 24 - i;
            }
            gp_doc_reorder(&doc, solution.position);
            free(solution.position);
        }
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(finds_fewest_crossings_and_then_shortest_leaders);
    RUN(solves_polytomies_that_layers_see_loosely);
    RUN(tightening_raises_bounds_and_keeps_the_optimum);
    RUN(any_budget_gives_an_order_and_a_true_bound);
    RUN(wide_nodes_get_a_true_bound);
    RUN(a_wide_star_has_no_crossing);
    RUN(threads_change_nothing);
    RUN(the_order_that_comes_in_changes_nothing);
    return finish();
}
