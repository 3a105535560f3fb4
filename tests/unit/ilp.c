#include <stdlib.h>

#include "solve/ilp.h"
#include "solve/ilp/answer.h"
#include "solve/ilp/lpsolve.h"
#include "solve/ilp/models.h"
#include "support/check.h"
#include "support/minimiser.h"

static bool solve_tight(const gp_doc *doc, gp_budget *budget, gp_solution *solution, gp_diag *diag)
{
    return gp_ilp_solve(doc, GP_ILP_TIGHT, budget, solution, diag);
}

static bool solve_paper(const gp_doc *doc, gp_budget *budget, gp_solution *solution, gp_diag *diag)
{
    return gp_ilp_solve(doc, GP_ILP_PAPER, budget, solution, diag);
}

static void the_tight_model_proves_the_optimum(void)
{
    check_proves_small(solve_tight, 600, 9);
}

static void the_paper_model_proves_the_optimum(void)
{
    check_proves_small(solve_paper, 300, 6);
}

static void the_tight_model_agrees_with_branch_and_bound(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(60); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 30);
        shape.widest = GP_MIN(shape.widest, 4);
        gp_doc doc = sample_doc(&random, shape);
        CHECK(check_answer_within(solve_tight, &doc, exact_optimum(&doc), GP_DEFAULT_WORK));
        gp_doc_free(&doc);
    }
}

/* A good incumbent leaves little to solve, so here the model gets none, or a poor one. */
static void the_tight_model_is_right_with_any_pruning(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(400); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 8));
        int64_t optimum = oracle_optimum(&doc), most = optimum + (round % 2 ? 1000 : round % 5);
        check_about(&doc);
        if (optimum >= 0) {
            gp_budget budget = {.work_limit = GP_DEFAULT_WORK};
            gp_rotation_columns rotations = gp_rotation_columns_of(&doc);
            gp_flows flows = gp_flows_of(&doc);
            gp_lp lp = {0};
            CHECK(gp_flows_prune(&flows, most, &budget) <= optimum);
            gp_rotations_declare(&rotations, &lp);
            gp_build_tight_model(&rotations, &flows, &(gp_budget){.work_limit = GP_DEFAULT_WORK},
                                 &lp);
            gp_add_seal(&doc, &lp);
            gp_lp_answer answer = gp_lp_solve(&lp, most, &budget);
            CHECK(answer.finished && answer.bound <= optimum);
            CHECK_NEAR(answer.objective, (double)optimum, 1e-4);
            free(answer.values);
            gp_lp_free(&lp);
            gp_flows_free(&flows);
            gp_rotation_columns_free(&rotations);
        }
        gp_doc_free(&doc);
    }
}

static void both_stop_with_a_true_bound(void)
{
    check_stops_honestly(solve_tight, 30);
    check_stops_honestly(solve_paper, 15);
}

int main(void)
{
    RUN(the_tight_model_proves_the_optimum);
    RUN(the_paper_model_proves_the_optimum);
    RUN(the_tight_model_agrees_with_branch_and_bound);
    RUN(the_tight_model_is_right_with_any_pruning);
    RUN(both_stop_with_a_true_bound);
    return finish();
}
