#include <stdlib.h>

#include "model/order.h"
#include "solve/greedy.h"
#include "solve/greedy/swaps.h"
#include "support/check.h"
#include "support/oracle.h"

static void a_swap_changes_the_count_as_predicted(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(500); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 16);
        shape.constrained = false;
        gp_doc doc = sample_doc(&random, shape);
        gp_budget budget = {.work_limit = GP_DEFAULT_WORK};
        gp_layout layout;
        gp_layout_init(&layout, &doc, &(gp_diag){0});
        gp_swaps swaps = gp_swaps_of(&doc, &budget);
        gp_landscape landscape = gp_swaps_landscape(&swaps);
        int64_t crossings = oracle_crossings(&doc, NULL);
        check_about(&doc);
        for (int step = 0; step < 30; step++) {
            int v = gp_random_below(&random, doc.node_count);
            if (doc.nodes[v].child_count < 2)
                continue;
            int i = gp_random_below(&random, doc.nodes[v].child_count - 1);
            const int *pair = gp_layout_children(&layout, v) + i;
            crossings += (int64_t)landscape.swap_cost(&swaps, &layout, pair[0], pair[1]);
            gp_layout_swap(&layout, v, i);
            CHECK_EQUAL(crossings, oracle_crossings(&doc, layout.position));
        }
        gp_swaps_free(&swaps);
        gp_layout_free(&layout);
        gp_doc_free(&doc);
    }
}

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

/* Tries each place for the child that is at `home`. */
static void check_no_better_place(gp_layout *layout, int v, int home, int64_t crossings)
{
    int last = layout->doc->nodes[v].child_count - 1;
    for (int at = home; at > 0; at--)
        gp_layout_swap(layout, v, at - 1);
    for (int at = 0; at <= last; at++) {
        CHECK(!gp_order_allowed(layout->doc, layout->position) ||
              oracle_crossings(layout->doc, layout->position) >= crossings);
        if (at < last)
            gp_layout_swap(layout, v, at);
    }
    for (int at = last; at > home; at--)
        gp_layout_swap(layout, v, at - 1);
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
    RUN(a_swap_changes_the_count_as_predicted);
    RUN(more_effort_never_does_worse);
    RUN(a_climb_ends_in_a_local_optimum);
    return finish();
}
