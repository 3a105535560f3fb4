#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/order.h"
#include "solve/pins.h"
#include "support/check.h"
#include "support/oracle.h"

static void count_order(const int *position, void *count)
{
    (void)position;
    ++*(int *)count;
}

static void check_answer(gp_doc *doc, bool exists)
{
    gp_diag diag = {0};
    gp_doc_index(doc, &diag);
    int *position = GP_NEW(int, doc->leaf_count), *present = gp_order_present(doc);
    CHECK_EQUAL(gp_pins_satisfy(doc, position, &diag), exists);
    if (exists)
        CHECK(gp_order_allowed(doc, position));
    else
        CHECK(diag.status == GP_UNMET && strstr(gp_diag_text(&diag), " of '"));
    if (gp_order_allowed(doc, present))
        CHECK(memcmp(position, present, doc->leaf_count * sizeof *position) == 0);
    free(position);
    free(present);
    gp_diag_free(&diag);
}

static void agrees_with_brute_force(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(4000); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 11);
        gp_doc doc = sample_doc(&random, shape);
        for (int pins = gp_random_below(&random, 4); pins > 0; pins--) {
            int from = gp_random_below(&random, doc.leaf_count);
            gp_doc_add_pin(&doc, doc.leaves[gp_random_below(&random, doc.leaf_count)], from,
                           from + gp_random_below(&random, 3));
        }
        int orders = 0;
        oracle_each_order(&doc, count_order, &orders);
        check_about(&doc);
        check_answer(&doc, orders > 0);
        gp_doc_free(&doc);
    }
}

/* Pins a few leaves to where a random order has them. */
static void pin_to_random_order(gp_doc *doc, gp_random *random, int pins)
{
    int *start = GP_NEW(int, doc->node_count), *children = GP_NEW(int, doc->node_count);
    for (int v = 0; v < doc->node_count; v++) {
        int count = 0, at = start[v];
        GP_EACH_CHILD (doc, v, child)
            children[count++] = child;
        gp_random_shuffle(random, children, count);
        for (int i = 0; i < count; at += doc->nodes[children[i++]].leaf_count)
            start[children[i]] = at;
    }
    for (; pins > 0; pins--) {
        int v = doc->leaves[gp_random_below(random, doc->leaf_count)];
        gp_doc_add_pin(doc, v, start[v], start[v] + gp_random_below(random, 2));
    }
    free(start);
    free(children);
}

static void finds_a_hidden_order_in_wide_polytomies(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(48); round > 0; round--) {
        sample_shape shape = {.leaves = 1500, .widest = 2 + gp_random_below(&random, 300)};
        gp_doc doc = sample_doc(&random, shape);
        pin_to_random_order(&doc, &random, 1 + round % 8);
        check_answer(&doc, true);
        for (int i = 0; i < 3; i++)
            gp_doc_add_pin(&doc, doc.leaves[100 * i], 700, 701);
        check_answer(&doc, false);
        gp_doc_free(&doc);
    }
}

static void copes_with_a_deep_ladder(void)
{
    gp_random random = gp_random_seeded(3, 0);
    gp_doc doc = {0};
    gp_diag diag = {0};
    for (int i = 0, spine = -1; i < 100000; i++) {
        char id[16];
        snprintf(id, sizeof id, "t%d", i);
        spine = gp_doc_add_node(&doc, id + 1, spine, false);
        gp_doc_add_node(&doc, id, spine, true);
    }
    gp_doc_index(&doc, &diag);
    pin_to_random_order(&doc, &random, 5);
    check_answer(&doc, true);
    gp_doc_add_pin(&doc, doc.leaves[99999], 50000, 50000);
    gp_doc_add_pin(&doc, doc.leaves[99998], 50002, 50002);
    check_answer(&doc, false);
    gp_doc_free(&doc);
}

int main(void)
{
    RUN(agrees_with_brute_force);
    RUN(finds_a_hidden_order_in_wide_polytomies);
    RUN(copes_with_a_deep_ladder);
    return finish();
}
