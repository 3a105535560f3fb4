#include <stdlib.h>

#include "model/undecided.h"
#include "solve/fpt.h"
#include "support/check.h"
#include "support/minimiser.h"

static void proves_the_optimum(void)
{
    check_proves_small(gp_fpt_solve, 1500, 9);
}

static void agrees_with_branch_and_bound(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(100); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 18));
        CHECK(check_answer_within(gp_fpt_solve, &doc, exact_optimum(&doc), GP_DEFAULT_WORK));
        gp_doc_free(&doc);
    }
}

static void stops_with_a_true_bound(void)
{
    check_stops_honestly(gp_fpt_solve, 80);
}

/* Moves the sites out of each other's areas: far off for s-leaders, to the sides for the others. */
static void make_geometry_free(gp_doc *doc, gp_random *random)
{
    for (gp_site *site = doc->sites; site < doc->sites + doc->leader_site_count; site++) {
        if (doc->leader == GP_LEADER_S)
            site->y += 100000 * GP_FIXED_ONE;
        else if (site > doc->sites)
            site->x += (gp_random_below(random, 2) ? 3 : -3) * doc->map.width;
    }
}

static void untangles_geometry_free_documents(void)
{
    gp_random random = gp_random_seeded(2, 0);
    int free_ones = 0, count = rounds(1000);
    for (int round = 0; round < count; round++) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 9));
        make_geometry_free(&doc, &random);
        free_ones += doc.leaf_count > 4 && gp_count_undecided(&doc) == 0;
        check_about(&doc);
        int64_t optimum = oracle_optimum(&doc);
        CHECK(check_answer_within(gp_fpt_solve, &doc, optimum, GP_DEFAULT_WORK));
        check_answer_within(gp_fpt_solve, &doc, optimum, 500);
        gp_doc_free(&doc);
    }
    CHECK(free_ones > count / 10);
}

static void a_geometry_free_binary_tree_needs_no_search(void)
{
    gp_random random = gp_random_seeded(3, 0);
    gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 150});
    doc.leader = GP_LEADER_S;
    for (int s = 0; s < doc.leader_site_count; s++)
        doc.sites[s].y = GP_FIXED_ONE;
    CHECK(check_answer_within(gp_fpt_solve, &doc, exact_optimum(&doc), 1));
    gp_doc_free(&doc);
}

int main(void)
{
    RUN(proves_the_optimum);
    RUN(agrees_with_branch_and_bound);
    RUN(stops_with_a_true_bound);
    RUN(untangles_geometry_free_documents);
    RUN(a_geometry_free_binary_tree_needs_no_search);
    return finish();
}
