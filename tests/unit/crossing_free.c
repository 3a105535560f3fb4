#include <stdlib.h>

#include "model/geometry.h"
#include "model/order.h"
#include "solve/crossing_free.h"
#include "solve/layout.h"
#include "support/check.h"
#include "support/minimiser.h"

static void move_site(gp_doc *doc, gp_site *site, bool coarse, gp_random *random)
{
    int grain = coarse ? (int)GP_FIXED_ONE : 1;
    site->x = (gp_fixed)gp_random_below(random, (int)(doc->map.width / grain) + 1) * grain;
    site->y = (gp_fixed)(gp_random_below(random, (int)(doc->map.height / grain)) + 1) * grain;
}

static bool crosses_earlier(const gp_doc *doc, const gp_site *site, const int *position)
{
    gp_geometry line = gp_geometry_of(doc);
    for (const gp_site *other = doc->sites; other < site; other++)
        if (gp_leaders_cross(&line, site, position[site->leaf], other, position[other->leaf]))
            return true;
    return false;
}

/* Moves the sites so that some random allowed order is very likely crossing-free. */
static void hide_an_answer(gp_doc *doc, bool coarse, gp_random *random)
{
    gp_layout layout;
    gp_diag diag = {0};
    if (gp_layout_init(&layout, doc, &diag)) {
        gp_layout_shuffle(&layout, random, &(gp_budget){.work_limit = GP_DEFAULT_WORK});
        for (gp_site *site = doc->sites; site < doc->sites + doc->leader_site_count; site++)
            for (int tries = 0; tries < 300 && crosses_earlier(doc, site, layout.position); tries++)
                move_site(doc, site, coarse, random);
    }
    gp_layout_free(&layout);
    gp_diag_free(&diag);
}

static void check_decisions(int count, int most_leaves, int64_t (*optimum_of)(const gp_doc *))
{
    gp_random random = gp_random_seeded(1, (uint64_t)most_leaves);
    int found_count = 0;
    for (int round = 0; round < count; round++) {
        sample_shape shape = sample_any_shape(&random, most_leaves);
        gp_doc doc = sample_doc(&random, shape);
        if (round % 8 > 0)
            hide_an_answer(&doc, shape.coarse, &random);
        if (round % 2 == 0 && doc.leader_site_count > 0)
            move_site(&doc, &doc.sites[gp_random_below(&random, doc.leader_site_count)],
                      shape.coarse, &random);
        int *position = GP_NEW(int, doc.leaf_count);
        bool found =
            gp_find_crossing_free(&doc, &(gp_budget){.work_limit = GP_DEFAULT_WORK}, position);
        check_about(&doc);
        CHECK_EQUAL(found, optimum_of(&doc) == 0);
        CHECK(!found ||
              (gp_order_allowed(&doc, position) && oracle_crossings(&doc, position) == 0));
        found_count += found;
        free(position);
        gp_doc_free(&doc);
    }
    CHECK(found_count > count / 4 && found_count < count * 7 / 8);
}

static void agrees_with_brute_force(void)
{
    check_decisions(rounds(3000), 8, oracle_optimum);
}

static void agrees_with_branch_and_bound(void)
{
    check_decisions(rounds(3000), 24, exact_optimum);
}

static void decides_wide_and_deep_trees(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = 0; round < rounds(20); round++) {
        sample_shape shape = {
            .leaves = 200, .widest = round % 2 ? 150 : 2, .ladder = round % 4 == 0};
        gp_doc doc = sample_doc(&random, shape);
        hide_an_answer(&doc, false, &random);
        gp_budget budget = {.work_limit = GP_WORK_PER_SECOND};
        int *position = GP_NEW(int, doc.leaf_count);
        if (gp_find_crossing_free(&doc, &budget, position))
            CHECK_EQUAL(oracle_crossings(&doc, position), 0);
        CHECK_EQUAL(budget.stop, GP_RUNNING);
        free(position);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(agrees_with_brute_force);
    RUN(agrees_with_branch_and_bound);
    RUN(decides_wide_and_deep_trees);
    return finish();
}
