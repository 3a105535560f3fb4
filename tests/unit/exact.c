#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/geometry.h"
#include "model/order.h"
#include "solve/exact.h"
#include "solve/exact/task.h"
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
    for (int round = rounds(1500); round > 0; round--)
        check_against_brute_force(sample_doc(&random, sample_any_shape(&random, 9)));
}

static void solves_polytomies(void)
{
    gp_random random = gp_random_seeded(11, 0);
    for (int round = rounds(30); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 1);
        shape.leaves = 8;
        shape.widest = 7;
        check_against_brute_force(sample_doc(&random, shape));
    }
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

static void reindex(gp_doc *doc)
{
    gp_diag diag = {0};
    if (!gp_doc_index(doc, &diag))
        abort();
}

/* The last rounds have so many sites that a slope cannot hold a single crossing. */
static void repeated_sites_multiply_the_optimum(void)
{
    gp_random random = gp_random_seeded(18, 0);
    for (int round = rounds(60); round > 0; round--) {
        gp_doc doc = sample_doc(
            &random, (sample_shape){.leaves = 7, .widest = 2 + round % 4, .coarse = round % 2});
        int64_t optimum = oracle_optimum(&doc), copies = round % 60 < 4 ? 12001 : round % 60;
        sample_repeat_sites(&doc, (int)copies);
        gp_budget budget = {.work_limit = GP_DEFAULT_WORK};
        gp_solution solution;
        gp_diag diag = {0};
        check_about(NULL);
        CHECK(gp_exact_solve(&doc, &(gp_exact_options){0}, &budget, &solution, &diag));
        CHECK_EQUAL(solution.crossings, optimum * copies * copies);
        CHECK_EQUAL(solution.bound, solution.crossings);
        CHECK_EQUAL(gp_count_crossings(&doc, solution.position), solution.crossings);
        free(solution.position);
        gp_doc_free(&doc);
    }
}

/* Halfway down, a clade's slopes are for all the leaves above it, and would overflow a scale that
 * was chosen for its own siblings. */
static void a_heavy_ladder_is_counted_exactly(void)
{
    enum { COPIES = 300 };
    gp_random random = gp_random_seeded(26, 0);
    for (int round = rounds(2); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 60, .ladder = true});
        gp_solution light = solve_within(&doc, GP_DEFAULT_WORK, 1), heavy;
        sample_repeat_sites(&doc, COPIES);
        gp_budget budget = {.work_limit = GP_DEFAULT_WORK};
        check_about(NULL);
        CHECK(gp_exact_solve(&doc, &(gp_exact_options){0}, &budget, &heavy, &(gp_diag){0}));
        CHECK_EQUAL(light.bound, light.crossings);
        CHECK_EQUAL(heavy.crossings, light.crossings * COPIES * COPIES);
        CHECK_EQUAL(heavy.bound, heavy.crossings);
        free(light.position);
        free(heavy.position);
        gp_doc_free(&doc);
    }
}

/* Gives the root more leaves: at one point, or else scattered. */
static void widen_root(gp_doc *doc, gp_random *random, int leaves, bool at_one_point)
{
    gp_fixed x = doc->sites[0].x, y = doc->sites[0].y;
    for (int i = 0; i < leaves; i++) {
        int leaf = gp_doc_add_node(doc, gp_arena_format(&doc->arena, "more%d", i), 0, true);
        if (!at_one_point) {
            x = (gp_fixed)(gp_random_real(random) * (double)doc->map.width);
            y = 1 + (gp_fixed)(gp_random_real(random) * (double)(doc->map.height - 1));
        }
        gp_doc_add_site(doc, leaf, x, y);
    }
    reindex(doc);
}

static void twins_count_almost_as_one(void)
{
    gp_random random = gp_random_seeded(19, 0);
    for (int round = rounds(40); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 3, .coarse = round % 2});
        widen_root(&doc, &random, 2 + round % 4, true);
        check_against_brute_force(doc);
    }
    gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 12, .widest = 5});
    widen_root(&doc, &random, 300, true);
    gp_solution solution = solve_within(&doc, GP_DEFAULT_WORK, 1);
    CHECK_EQUAL(solution.bound, solution.crossings);
    free(solution.position);
    gp_doc_free(&doc);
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
    for (int round = rounds(2); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 800,
                                                        .widest = 3,
                                                        .irregular = true,
                                                        .points = round % 4 == 1 ? 6 : 0});
        int64_t work = round % 2 ? GP_DEFAULT_WORK : 60000000;
        gp_solution one = solve_within(&doc, work, 1), several = solve_within(&doc, work, 4);
        CHECK_EQUAL(several.bound, one.bound);
        CHECK(memcmp(one.position, several.position, 800 * sizeof(int)) == 0);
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
    RUN(solves_polytomies);
    RUN(repeated_sites_multiply_the_optimum);
    RUN(a_heavy_ladder_is_counted_exactly);
    RUN(twins_count_almost_as_one);
    RUN(any_budget_gives_an_order_and_a_true_bound);

    RUN(a_wide_star_has_no_crossing);
    RUN(threads_change_nothing);
    RUN(the_order_that_comes_in_changes_nothing);
    return finish();
}
