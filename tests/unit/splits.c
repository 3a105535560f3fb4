/* gp-root and gp-contract against splits as sets of bits, and distances summed over those. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "edit/contract.h"
#include "edit/root.h"
#include "support/check.h"
#include "support/oracle.h"

enum { MOST_LEAVES = 10, SETS = 1 << MOST_LEAVES };

/* A tree as sets of leaves. Leaf i is called "t" and i. */
typedef struct {
    int leaves, all;
    bool is_clade[SETS];
    double length[SETS], support[SETS]; /* of the branches above a clade; 0 for none */
} reckoning;

static int set_of(const gp_doc *doc, int v)
{
    int set = doc->nodes[v].is_leaf ? 1 << strtol(doc->nodes[v].id + 1, NULL, 10) : 0;
    for (int child = 0; child < doc->node_count; child++)
        set |= doc->nodes[child].parent == v ? set_of(doc, child) : 0;
    return set;
}

static double key_of(const gp_node *node, const char *name)
{
    const char *text = gp_keys_get(&node->keys, name);
    return text ? strtod(text, NULL) : 0;
}

static reckoning reckon(const gp_doc *doc)
{
    reckoning r = {doc->leaf_count, .all = set_of(doc, 0)};
    for (int v = 1; v < doc->node_count; v++) {
        int set = set_of(doc, v);
        r.is_clade[set] = true;
        r.length[set] += key_of(&doc->nodes[v], "length");
        r.support[set] = fmax(r.support[set], key_of(&doc->nodes[v], "support"));
    }
    return r;
}

/* Between two leaves; with j = -1, from the root. */
static double distance(const reckoning *r, int i, int j)
{
    double sum = 0;
    for (int set = 1; set <= r->all; set++)
        sum += (set >> i & 1) != (j >= 0 && set >> j & 1) ? r->length[set] : 0;
    return sum;
}

static bool is_split(const reckoning *r, int set)
{
    return set != r->all && (r->is_clade[set] || r->is_clade[r->all ^ set]);
}

/* Each split has a support of its own, the same on all branches that make it. */
static gp_doc sample_tree(gp_random *random)
{
    sample_shape shape = sample_any_shape(random, MOST_LEAVES);
    shape.constrained = false;
    gp_doc doc = sample_doc(random, shape);
    for (int i = 0; i < doc.leaf_count; i++)
        doc.nodes[doc.leaves[i]].id = gp_arena_format(&doc.arena, "t%d", i);
    int all = set_of(&doc, 0);
    for (int v = 1; v < doc.node_count; v++) {
        int set = set_of(&doc, v), side = set & 1 ? all ^ set : set;
        double length = shape.coarse ? gp_random_below(random, 3) : 3 * gp_random_real(random);
        gp_keys *keys = &doc.nodes[v].keys;
        gp_keys_set(keys, &doc.arena, "length", gp_format_real(length, 6).text);
        if (__builtin_popcount(set) > 1 && __builtin_popcount(all ^ set) > 1)
            gp_keys_set(keys, &doc.arena, "support",
                        gp_format_real(2 + side * 37 % 979 / 10.0, 1).text);
    }
    return doc;
}

static void check_same_unrooted(const reckoning *old, const reckoning *now)
{
    CHECK_EQUAL(now->all, old->all);
    for (int set = 1; set < old->all; set++) {
        CHECK_EQUAL(is_split(now, set), is_split(old, set));
        if (now->is_clade[set])
            CHECK_NEAR(now->support[set], fmax(old->support[set], old->support[old->all ^ set]), 0);
    }
    for (int i = 0; i < old->leaves; i++)
        for (int j = 0; j < i; j++)
            CHECK_NEAR(distance(now, i, j), distance(old, i, j), 1e-9);
}

static int fewest_intruders(const reckoning *r, int outgroup)
{
    int fewest = r->leaves;
    for (int set = 1; set < r->all; set++)
        if (is_split(r, set) && (set & outgroup) == outgroup)
            fewest = GP_MIN(fewest, __builtin_popcount(set ^ outgroup));
    return fewest;
}

static void outgroup_parts_the_root(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(2000); round > 0; round--) {
        gp_doc doc = sample_tree(&random);
        reckoning old = reckon(&doc);
        int outgroup = set_of(&doc, gp_random_below(&random, doc.node_count));
        outgroup = round % 3 == 0 ? 1 + gp_random_below(&random, old.all) : outgroup;
        outgroup = round % 3 == 1 && outgroup < old.all ? old.all ^ outgroup : outgroup;
        gp_buffer list = {0};
        for (int i = 0; i < old.leaves; i++)
            if (outgroup >> i & 1)
                gp_buffer_format(&list, "%st%d", list.length ? "," : "", i);
        gp_diag diag = {0};
        check_about(&doc);
        bool ok = gp_root_by_outgroup(&doc, list.data, &diag);
        reckoning now = reckon(&doc);
        CHECK_EQUAL(ok, is_split(&old, outgroup));
        CHECK(!ok || (now.is_clade[outgroup] && now.is_clade[old.all ^ outgroup]));
        check_same_unrooted(&old, &now);
        if (!ok && outgroup < old.all)
            CHECK(strstr(gp_diag_text(&diag), gp_arena_format(&doc.arena, "has %d other",
                                                              fewest_intruders(&old, outgroup))));
        gp_buffer_free(&list);
        gp_diag_free(&diag);
        gp_doc_free(&doc);
    }
}

static void midpoint_halves_the_longest_path(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(2000); round > 0; round--) {
        gp_doc doc = sample_tree(&random);
        reckoning old = reckon(&doc);
        gp_diag diag = {0};
        check_about(&doc);
        bool ok = gp_root_at_midpoint(&doc, &diag);
        reckoning now = reckon(&doc);
        double longest = 0, deepest = 0;
        for (int i = 0; i < old.leaves; i++) {
            deepest = fmax(deepest, distance(&now, i, -1) - now.length[now.all]);
            for (int j = 0; j < i; j++)
                longest = fmax(longest, distance(&old, i, j));
        }
        CHECK_EQUAL(ok, longest > 0 || old.leaves == 1);
        CHECK_NEAR(deepest, longest / 2, 1e-6 * longest + 1e-9);
        check_same_unrooted(&old, &now);
        gp_diag_free(&diag);
        gp_doc_free(&doc);
    }
}

static void contracting_drops_just_the_weak_clades(void)
{
    gp_random random = gp_random_seeded(3, 0);
    for (int round = rounds(2000); round > 0; round--) {
        gp_doc doc = sample_tree(&random);
        reckoning old = reckon(&doc);
        double percent = 2 + gp_random_below(&random, 98), length = gp_random_below(&random, 3);
        gp_contract_limits limits = {round % 2 ? percent : percent / 100, NAN, length};
        limits.support = round % 3 == 0 ? NAN : limits.support;
        limits.length = round % 3 == 1 ? NAN : limits.length;
        bool stays[SETS] = {0};
        for (int v = 1; v < doc.node_count; v++) {
            double support = key_of(&doc.nodes[v], "support"),
                   own = key_of(&doc.nodes[v], "length");
            bool is_weak = !isnan(limits.support) && support > 0 && support < percent;
            bool is_short = !isnan(limits.length) && (own < length || own == 0);
            stays[set_of(&doc, v)] |= doc.nodes[v].is_leaf || !(is_weak || is_short);
        }
        gp_diag diag = {0};
        check_about(&doc);
        bool ok = gp_contract(&doc, &limits, &diag);
        reckoning now = reckon(&doc);
        CHECK(ok || strstr(gp_diag_text(&diag), "no inner branch has a support"));
        for (int set = 1; ok && set <= old.all; set++) {
            CHECK_EQUAL(now.is_clade[set], stays[set]);
            CHECK_NEAR(now.support[set], stays[set] ? old.support[set] : 0, 0);
        }
        for (int i = 0; i < old.leaves; i++) {
            CHECK_NEAR(distance(&now, i, -1), distance(&old, i, -1), 1e-9);
            CHECK_EQUAL(set_of(&doc, doc.leaves[i]), 1 << i);
        }
        gp_diag_free(&diag);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(outgroup_parts_the_root);
    RUN(midpoint_halves_the_longest_path);
    RUN(contracting_drops_just_the_weak_clades);
    return finish();
}
