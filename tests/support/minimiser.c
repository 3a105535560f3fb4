#include "support/minimiser.h"

#include <stdlib.h>

#include "model/order.h"
#include "solve/exact.h"
#include "support/check.h"

int64_t exact_optimum(const gp_doc *doc)
{
    gp_budget budget = {.work_limit = GP_DEFAULT_WORK};
    gp_solution solution = {0};
    gp_diag diag = {0};
    bool ok =
        gp_exact_solve(doc, &(gp_exact_options){.count_only = true}, &budget, &solution, &diag);
    CHECK(!ok || solution.bound == solution.crossings);
    free(solution.position);
    gp_diag_free(&diag);
    return ok ? solution.crossings : -1;
}

bool check_answer_within(minimiser *solve, const gp_doc *doc, int64_t optimum, int64_t work)
{
    gp_budget budget = {.work_limit = work};
    gp_solution solution = {0};
    gp_diag diag = {0};
    check_about(doc);
    bool ok = solve(doc, &budget, &solution, &diag);
    CHECK_EQUAL(diag.status, optimum < 0 ? GP_UNMET : GP_OK);
    if (ok) {
        CHECK(gp_order_allowed(doc, solution.position));
        CHECK_EQUAL(solution.crossings, oracle_crossings(doc, solution.position));
        CHECK(solution.bound <= optimum && optimum <= solution.crossings);
    }
    free(solution.position);
    gp_diag_free(&diag);
    return solution.bound == solution.crossings;
}

void check_proves_small(minimiser *solve, int count, int most_leaves)
{
    gp_random random = gp_random_seeded(20, 0);
    for (int round = rounds(count); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, most_leaves);
        shape.widest += round % 8 == 0 ? 2 : 0;
        if (round % 10 == 1) { /* repeated sites */
            shape.leaves = GP_MIN(shape.leaves, 5);
            shape.coarse = true;
            shape.sites = 5;
        }
        gp_doc doc = sample_doc(&random, shape);
        CHECK(check_answer_within(solve, &doc, oracle_optimum(&doc), GP_DEFAULT_WORK));
        gp_doc_free(&doc);
    }
}

void check_stops_honestly(minimiser *solve, int count)
{
    gp_random random = gp_random_seeded(21, 0);
    int unproven = 0;
    for (int round = rounds(count); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 24);
        shape.widest += round % 3 == 0 ? 4 : 0;
        gp_doc doc = sample_doc(&random, shape);
        int64_t optimum = exact_optimum(&doc);
        for (int64_t work = 1 + gp_random_below(&random, 3000); work < 3000000; work *= 4)
            unproven += !check_answer_within(solve, &doc, optimum, work);
        gp_doc_free(&doc);
    }
    CHECK(unproven > 0);
}
