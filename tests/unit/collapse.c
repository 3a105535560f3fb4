#include <math.h>
#include <stdlib.h>

#include "edit/collapse.h"
#include "support/check.h"
#include "support/oracle.h"

enum { MOST_LEAVES = 12 };

/* The squared distances of a node's sites from their mean, by the definition. */
static double squares_below(const gp_doc *doc, const gp_node *node)
{
    int count = gp_node_marker_count(node);
    double x = 0, y = 0, sum = 0;
    for (int s = 0; s < count; s++) {
        x += gp_fixed_to_real(gp_node_marker(doc, node, s)->x) / count;
        y += gp_fixed_to_real(gp_node_marker(doc, node, s)->y) / count;
    }
    for (int s = 0; s < count; s++)
        sum += pow(gp_fixed_to_real(gp_node_marker(doc, node, s)->x) - x, 2) +
               pow(gp_fixed_to_real(gp_node_marker(doc, node, s)->y) - y, 2);
    return sum;
}

/* Tries every cover of the nodes from v on by at most `most` clades, none of them above `kept`. */
static double least_squares(const gp_doc *doc, int v, int most, int kept)
{
    if (v == doc->node_count)
        return 0;
    const gp_node *node = &doc->nodes[v];
    double opened = node->is_leaf ? INFINITY : least_squares(doc, v + 1, most, kept);
    if (most == 0 || (v < kept && kept < node->end))
        return opened;
    return fmin(opened, squares_below(doc, node) + least_squares(doc, node->end, most - 1, kept));
}

static double squares_within_leaves(const gp_doc *doc)
{
    double sum = 0;
    for (int i = 0; i < doc->leaf_count; i++)
        sum += squares_below(doc, &doc->nodes[doc->leaves[i]]);
    return sum;
}

static void to_equals_brute_force(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(3000); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, MOST_LEAVES));
        int kept = round % 3 ? -1 : doc.leaves[gp_random_below(&random, doc.leaf_count)];
        const char *id = kept < 0 ? NULL : doc.nodes[kept].id;
        gp_collapse_options o = {1 + gp_random_below(&random, doc.leaf_count),
                                 .keep = {&id, kept >= 0, 1}};
        double best = least_squares(&doc, 0, o.to, kept), all = squares_below(&doc, doc.nodes);
        gp_diag diag = {0};
        check_about(&doc);
        if (CHECK_EQUAL(gp_collapse(&doc, &o, &diag), isfinite(best)) && isfinite(best)) {
            CHECK(doc.leaf_count <= o.to);
            CHECK_NEAR(squares_within_leaves(&doc), best, 1e-6);
            double explained;
            if (all > 1e-9 && gp_keys_get_real(&doc.summary, "explained", &explained))
                CHECK_NEAR(explained, 1 - best / all, 1e-4);
            CHECK(!id || gp_doc_find(&doc, id) >= 0);
        }
        gp_diag_free(&diag);
        gp_doc_free(&doc);
    }
}

static void give_lengths(gp_doc *doc, gp_random *random)
{
    for (int v = 1; v < doc->node_count; v++)
        gp_keys_set(&doc->nodes[v].keys, &doc->arena, "length",
                    gp_format_real(gp_random_below(random, 5), 0).text);
}

static double depth_of(const gp_doc *doc, int v)
{
    double length = 0;
    gp_keys_get_real(&doc->nodes[v].keys, "length", &length);
    return v == 0 ? 0 : length + depth_of(doc, doc->nodes[v].parent);
}

/* Checks a leaf against the original tree, and counts each of its members in `seen`. */
static void check_leaf(const gp_doc *doc, int v, const gp_doc *old, int *seen)
{
    const gp_node *leaf = &doc->nodes[v];
    gp_member_list members = {0};
    gp_arena arena = {0};
    gp_summary_members(doc, leaf, &arena, &members);
    CHECK_EQUAL(members.count, gp_leaf_size(leaf));
    double nearest = INFINITY, farthest = -INFINITY, from = 0, to = 0;
    int sites = 0;
    for (int m = 0; m < members.count; m++) {
        int member = gp_doc_find(old, members.names[m]);
        seen[member]++;
        sites += old->nodes[member].leader_site_count;
        nearest = fmin(nearest, depth_of(old, member));
        farthest = fmax(farthest, depth_of(old, member));
    }
    gp_keys_get_real(&leaf->summary, "nearest", &from);
    gp_keys_get_real(&leaf->summary, "farthest", &to);
    CHECK_NEAR(depth_of(doc, v) + from, nearest, 1e-9);
    CHECK_NEAR(depth_of(doc, v) + to, farthest, 1e-9);
    CHECK_EQUAL(gp_node_marker_count(leaf), sites);
    CHECK(sites == 0 || leaf->leader_site_count > 0);
    if (leaf->members > 0 && !gp_keys_get(&leaf->summary, "kind") &&
        gp_doc_find(old, leaf->id) >= 0)
        CHECK(old->nodes[gp_doc_find(old, leaf->id)].leaf_count >= leaf->members);
    CHECK(leaf->members == 0 || *gp_keys_get(&leaf->keys, "label"));
    free(members.names);
    gp_arena_free(&arena);
}

static void nothing_is_lost_in_two_collapses(void)
{
    for (int round = rounds(1000); round > 0; round--) {
        gp_doc docs[2], *doc = &docs[0], *old = &docs[1];
        gp_random random;
        for (int i = 0; i < 2; i++) {
            random = gp_random_seeded(2, (uint64_t)round);
            docs[i] = sample_doc(&random, sample_any_shape(&random, 40));
            give_lengths(&docs[i], &random);
        }
        check_about(old);
        for (int pass = 0; pass < 2; pass++) {
            gp_collapse_options o = {1 + gp_random_below(&random, doc->leaf_count), round % 2,
                                     .share = GP_SHARE_AS_READ};
            gp_diag diag = {0};
            CHECK(gp_collapse(doc, &o, &diag) && doc->leaf_count <= o.to);
            CHECK_EQUAL(doc->marker_count, old->marker_count);
            int *seen = GP_NEW(int, old->node_count);
            for (int i = 0; i < doc->leaf_count; i++)
                check_leaf(doc, doc->leaves[i], old, seen);
            for (int i = 0; i < old->leaf_count; i++)
                CHECK_EQUAL(seen[old->leaves[i]], 1);
            free(seen);
            gp_diag_free(&diag);
        }
        gp_doc_free(doc);
        gp_doc_free(old);
    }
}

static void pins_that_could_hold_still_can(void)
{
    gp_random random = gp_random_seeded(3, 0);
    for (int round = rounds(1500); round > 0; round--) {
        sample_shape shape = sample_any_shape(&random, 6);
        shape.constrained = true;
        gp_doc doc = sample_doc(&random, shape);
        int v = gp_random_below(&random, doc.node_count);
        gp_diag diag = {0};
        gp_doc_add_pin(&doc, v, 0, doc.nodes[v].leaf_count - 1);
        gp_doc_index(&doc, &diag);
        check_about(&doc);
        gp_collapse_options o = {1 + gp_random_below(&random, doc.leaf_count), .group = round % 2};
        if (oracle_optimum(&doc) >= 0)
            CHECK(gp_collapse(&doc, &o, &diag) && oracle_optimum(&doc) >= 0);
        gp_diag_free(&diag);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(to_equals_brute_force);
    RUN(nothing_is_lost_in_two_collapses);
    RUN(pins_that_could_hold_still_can);
    return finish();
}
