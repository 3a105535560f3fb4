#include <stdlib.h>

#include "model/order.h"
#include "solve/greedy.h"
#include "support/check.h"
#include "support/oracle.h"

/* The position is NULL if the constraints contradict each other. */
static gp_solution run_greedy(const gp_doc *doc, gp_greedy_options options, int64_t work)
{
    gp_solution solution = {0};
    gp_diag diag = {0};
    check_about(doc);
    if (gp_greedy_solve(doc, &options, &(gp_budget){.work_limit = work}, &solution, &diag)) {
        CHECK(gp_order_allowed(doc, solution.position));
        CHECK_EQUAL(solution.crossings, oracle_crossings(doc, solution.position));
    }
    gp_diag_free(&diag);
    return solution;
}

static int64_t crossings_of(const gp_doc *doc, gp_greedy_options options, int64_t work)
{
    gp_solution solution = run_greedy(doc, options, work);
    free(solution.position);
    return solution.crossings;
}

static void more_effort_never_does_worse(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(600); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 20);
        shape.widest += round % 7 == 0 ? 12 : 0;
        gp_doc doc = sample_doc(&random, shape);
        gp_greedy_options options = {.start = round % 4, .seed = round};
        int64_t start = crossings_of(&doc, options, GP_WORK_PER_SECOND);
        options.rounds = 100;
        int64_t climbed = crossings_of(&doc, options, GP_WORK_PER_SECOND);
        options.restarts = 2;
        CHECK(climbed <= start && crossings_of(&doc, options, GP_WORK_PER_SECOND) <= climbed);
        int64_t cut_short = crossings_of(&doc, options, gp_random_below(&random, 50000));
        CHECK(options.start != GP_START_KEEP || cut_short <= start);
        gp_doc_free(&doc);
    }
}

static void exchange_neighbours(gp_layout *layout, int v, int first)
{
    int *pair = gp_layout_children(layout, v) + first, left = pair[0];
    pair[0] = pair[1];
    pair[1] = left;
    gp_layout_place(layout);
}

/* Tries each place for the child that is at `home`. */
static void check_no_better_place(gp_layout *layout, int v, int home, int64_t crossings)
{
    int last = layout->doc->nodes[v].child_count - 1;
    for (int at = home; at > 0; at--)
        exchange_neighbours(layout, v, at - 1);
    for (int at = 0; at <= last; at++) {
        CHECK(!gp_order_allowed(layout->doc, layout->position) ||
              oracle_crossings(layout->doc, layout->position) >= crossings);
        if (at < last)
            exchange_neighbours(layout, v, at);
    }
    for (int at = last; at > home; at--)
        exchange_neighbours(layout, v, at - 1);
}

static void a_climb_ends_in_a_local_optimum(void)
{
    gp_random random = gp_random_seeded(3, 0);
    for (int round = rounds(300); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 14));
        gp_solution solution =
            run_greedy(&doc, (gp_greedy_options){.rounds = 1000}, GP_DEFAULT_WORK);
        gp_layout layout = {0};
        if (solution.position && gp_layout_init(&layout, &doc, &(gp_diag){0})) {
            gp_layout_set(&layout, solution.position);
            for (int v = 0; v < doc.node_count; v++)
                for (int home = 0; home < doc.nodes[v].child_count; home++)
                    check_no_better_place(&layout, v, home, solution.crossings);
        }
        gp_layout_free(&layout);
        free(solution.position);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(more_effort_never_does_worse);
    RUN(a_climb_ends_in_a_local_optimum);
    return finish();
}
