/* The whole exact solver against brute force, in a build of its own with GP_LOWERED. Trees of ten
 * leaves then take every branch that large ones would. */
#include <stdlib.h>
#include <string.h>

#include "model/order.h"
#include "solve/exact.h"
#include "solve/exact/few.h"
#include "support/check.h"
#include "support/oracle.h"

/* Each must occur in the statistics or the limit of some run. */
static const char *const SIGNS[] = {"first order",
                                    "order for few points",
                                    "bound for few points",
                                    "sweep:",
                                    "branch and bound",
                                    "ties",
                                    "forced crossings",

                                    "hill climbing",
                                    "narrow=1",
                                    "wide=1",
                                    "wide=2",

                                    "contracted=yes",
                                    "too many children"};

typedef struct {
    int signs[GP_LENGTH(SIGNS)], proven, unproven;
    int swept_around_wide; /* runs that contracted a node for its width, and swept the rest */
} tally;

static bool says(const gp_diag *diag, const char *text)
{
    for (int line = 0; line < diag->count; line++)
        if (strstr(diag->messages[line].text, text))
            return true;
    return false;
}

static gp_solution solve(const gp_doc *doc, gp_exact_options options, int64_t work, tally *seen)
{
    gp_budget budget = {.work_limit = work};
    gp_solution solution;
    gp_diag diag = {.explains = true};
    options.stats = true;
    if (!CHECK(gp_exact_solve(doc, &options, &budget, &solution, &diag)))
        abort();
    const char *limit = solution.limit ? solution.limit : "";
    for (int i = 0; i < GP_LENGTH(SIGNS); i++)
        seen->signs[i] += says(&diag, SIGNS[i]) || strstr(limit, SIGNS[i]);
    seen->swept_around_wide += says(&diag, "wide=0 contracted=yes") && !says(&diag, "binary=0") &&
                               says(&diag, "sweep:") && strstr(limit, "too many children");
    seen->proven += solution.bound == solution.crossings;
    seen->unproven += solution.bound < solution.crossings;
    gp_diag_free(&diag);
    return solution;
}

/* The budgets end the solver at many different points. */
static void check_budgets(const gp_doc *doc, int64_t optimum, gp_random *random, tally *seen)
{
    for (int64_t work = 2000; work < 30000000;
         work += 1 + gp_random_below(random, (int)work * (work < 1000000 ? 1 : 30))) {
        gp_exact_options options = {.count_only = gp_random_below(random, 4) == 0,
                                    .persist = gp_random_below(random, 2)};
        gp_solution solution = solve(doc, options, work, seen);
        CHECK(gp_order_allowed(doc, solution.position));
        CHECK_EQUAL(solution.crossings, gp_count_crossings(doc, solution.position));
        CHECK(solution.bound <= optimum && optimum <= solution.crossings);
        free(solution.position);
    }
}

/* Few enough orders for brute force. */
static gp_doc small_doc(gp_random *random, int round)
{
    for (;;) {
        sample_shape shape = sample_any_shape(random, 1);
        shape.leaves = 7 + gp_random_below(random, 5);
        shape.widest = 2 + round % 6;
        shape.points = round % 5 < 2 ? 2 + gp_random_below(random, 4) : 0;
        shape.sites = gp_random_below(random, 3);
        gp_doc doc = sample_doc(random, shape);
        int64_t orders = 1;
        for (const gp_node *node = doc.nodes; node < doc.nodes + doc.node_count; node++)
            for (int count = 2; count <= node->child_count; count++)
                orders *= count;
        if (orders <= 3000)
            return doc;
        gp_doc_free(&doc);
    }
}

static void no_budget_gives_a_false_bound(void)
{
    gp_random random = gp_random_seeded(30, 0);
    tally seen = {0};
    for (int round = rounds(840); round > 0; round--) {
        gp_doc doc = small_doc(&random, round);
        int64_t optimum = oracle_optimum(&doc),
                copies = round % 7 == 0 ? 1 + gp_random_below(&random, 40) : 1;
        sample_repeat_sites(&doc, (int)copies);
        check_about(&doc);
        if (optimum >= 0)
            check_budgets(&doc, optimum * copies * copies, &random, &seen);
        gp_doc_free(&doc);
    }
    check_about(NULL);
    for (int i = 0; i < GP_LENGTH(SIGNS); i++)
        CHECK_TEXT(seen.signs[i] > 0 ? SIGNS[i] : "never", SIGNS[i]);
    CHECK(seen.swept_around_wide > 0);
    CHECK(seen.proven > rounds(1000) && seen.unproven > rounds(1000));
}

/* These are beyond brute force, but fill the store and keep wide gaps over many turns. */
static void no_budget_contradicts_another_on_ladders(void)
{
    gp_random random = gp_random_seeded(33, 0);
    tally seen = {0};
    for (int round = rounds(24); round > 0; round--) {
        gp_doc doc = sample_doc(
            &random,
            (sample_shape){.leaves = 20 + round % 24, .widest = 2 + round % 2, .ladder = true});
        int64_t bound = 0, fewest = INT64_MAX;
        check_about(&doc);
        for (int64_t work = 100000; work <= 12800000; work *= 2) {
            gp_solution solution = solve(&doc, (gp_exact_options){.persist = true}, work, &seen);
            bound = GP_MAX(bound, solution.bound);
            fewest = GP_MIN(fewest, solution.crossings);
            free(solution.position);
        }
        CHECK(bound <= fewest);
        gp_doc_free(&doc);
    }
    check_about(NULL);
    CHECK(seen.proven > 0 && seen.unproven > 0);
}

/* With so few cells, most have thresholds inside, and on a small tree the bound is often met. */
static void merged_cells_give_a_true_bound(void)
{
    gp_random random = gp_random_seeded(32, 0);
    int met = 0;
    for (int round = rounds(1000); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 6,
                                                        .widest = 2 + round % 3,
                                                        .coarse = round % 2,
                                                        .sites = 1 + round % 5 / 3,
                                                        .points = 3 + round % 7});
        gp_bundles bundles = gp_bundles_of(&doc);
        gp_few few = gp_few_new(&doc, &bundles);
        gp_budget budget = {.work_limit = GP_DEFAULT_WORK, .best = INT64_MAX};
        gp_few_bound(&few, &budget);
        int64_t optimum = oracle_optimum(&doc);
        check_about(&doc);
        CHECK(budget.bound <= optimum);
        met += optimum > 0 && budget.bound == optimum;
        gp_arena_free(&few.arena);
        gp_bundles_free(&bundles);
        gp_doc_free(&doc);
    }
    check_about(NULL);
    CHECK(met > 0);
}

static void threads_change_nothing(void)
{
    gp_random random = gp_random_seeded(31, 0);
    tally seen = {0};
    for (int round = rounds(30); round > 0; round--) {
        gp_doc doc = sample_doc(
            &random,
            (sample_shape){.leaves = 24, .widest = 2 + round % 3, .points = round % 2 * 5});
        check_about(&doc);
        gp_solution one = solve(&doc, (gp_exact_options){.threads = 1}, 1000000, &seen);
        gp_solution several = solve(&doc, (gp_exact_options){.threads = 3}, 1000000, &seen);
        CHECK_EQUAL(several.bound, one.bound);
        CHECK(memcmp(one.position, several.position, 24 * sizeof(int)) == 0);
        free(one.position);
        free(several.position);
        gp_doc_free(&doc);
    }
    check_about(NULL);
}

static void parameters_are_within_their_ranges(void)
{
#define CHECK_ROW(name, usual, lowered, least, most, meaning)                                      \
    CHECK((name) == (lowered) && (least) <= GP_MIN(usual, name) && GP_MAX(usual, name) <= (most));
    GP_PARAMETERS(CHECK_ROW, CHECK_ROW)
}

int main(void)
{
    RUN(no_budget_gives_a_false_bound);
    RUN(no_budget_contradicts_another_on_ladders);
    RUN(merged_cells_give_a_true_bound);
    RUN(threads_change_nothing);
    RUN(parameters_are_within_their_ranges);
    return finish();
}
