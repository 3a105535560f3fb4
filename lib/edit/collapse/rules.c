/* Turns --by, --clade and --keep into a rule for each node. */
#include "edit/collapse/internal.h"

#include <stdlib.h>

#include "edit/lookup.h"

static void close_uniform_clades(gp_cover_problem *p, const char *key)
{
    const gp_doc *doc = p->doc;
    gp_agreement *below = GP_NEW(gp_agreement, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        if (node->is_leaf)
            below[v] = gp_leaf_agreement(doc, node, key);
        bool is_uniform = below[v].value && !below[v].is_mixed;
        if (is_uniform && p->rule[v] == GP_RULE_FREE && node->child_count > 1)
            p->rule[v] = GP_RULE_WHOLE;
        if (v > 0)
            gp_agreement_join(&below[node->parent], below[v]);
    }
    free(below);
}

static void set_alone(gp_cover_problem *p, int v)
{
    p->rule[v] = GP_RULE_ALONE;
    for (v = p->doc->nodes[v].parent; v >= 0 && p->rule[v] == GP_RULE_FREE;
         v = p->doc->nodes[v].parent)
        p->rule[v] = GP_RULE_OPEN;
}

static bool keep_leaves(gp_cover_problem *p, const gp_node_lists *lists, bool *kept, gp_diag *diag)
{
    const gp_doc *doc = p->doc;
    for (int i = 0; i < lists->count; i++)
        if (!gp_lookup_nodes(doc, lists->items[i], kept, diag))
            return false;
    for (int v = 0; v < doc->node_count; v++) {
        kept[v] |= v > 0 && kept[doc->nodes[v].parent];
        if (kept[v] && doc->nodes[v].is_leaf)
            set_alone(p, v);
    }
    return true;
}

/* The smallest clade with the named nodes. A list of clades may have been meant one by one. */
static int clade_of(const gp_doc *doc, const char *list, const bool *named, gp_diag *diag)
{
    int root = -1, clades = 0, leaves = 0;
    bool names_a_leaf = false;
    for (int v = 0; v < doc->node_count; v = named[v] ? doc->nodes[v].end : v + 1)
        if (named[v]) {
            root = root < 0 ? v : gp_common_ancestor(doc, root, v);
            clades++;
            leaves += doc->nodes[v].leaf_count;
            names_a_leaf |= doc->nodes[v].is_leaf;
        }
    if (clades > 1 && !names_a_leaf && leaves < doc->nodes[root].leaf_count)
        gp_warn(diag, doc->where,
                "'%s' means the one clade that holds them all, with %d leaves; repeat --clade to "
                "collapse each by itself",
                list, doc->nodes[root].leaf_count);
    return root;
}

static bool close_clade(gp_cover_problem *p, const char *list, const bool *kept, gp_diag *diag)
{
    const gp_doc *doc = p->doc;
    bool *named = GP_NEW(bool, doc->node_count);
    bool ok = gp_lookup_nodes(doc, list, named, diag);
    int root = ok ? clade_of(doc, list, named, diag) : 0;
    free(named);
    for (int v = root + 1; ok && v < doc->nodes[root].end; v++)
        if (kept[v])
            ok = gp_fail(diag, doc->where,
                         "'%s' is to be kept, and lies in the clade '%s'; drop --keep or --clade",
                         doc->nodes[v].id, list);
    if (ok)
        set_alone(p, root);
    return ok;
}

bool gp_cover_problem_of(const gp_doc *doc, const gp_collapse_options *options,
                         gp_cover_problem *problem, gp_diag *diag)
{
    *problem = (gp_cover_problem){doc, GP_NEW(gp_cover_rule, doc->node_count),
                                  gp_spread_by_node(doc), GP_NEW(int64_t, doc->node_count)};
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        if (node->is_leaf) {
            problem->rule[v] = GP_RULE_WHOLE;
            problem->size[v] = gp_leaf_size(node);
        }
        if (v > 0)
            problem->size[node->parent] += problem->size[v];
    }
    if (problem->size[0] > GP_MAX_LEAVES)
        return gp_fail(
            diag, doc->where,
            "the clades have more than %d members in all; correct their members=", GP_MAX_LEAVES);
    bool *kept = GP_NEW(bool, doc->node_count);
    bool ok = keep_leaves(problem, &options->keep, kept, diag);
    for (int i = 0; ok && i < options->clades.count; i++)
        ok = close_clade(problem, options->clades.items[i], kept, diag);
    free(kept);
    ok = ok && (!options->by || gp_lookup_key(doc, options->by, diag));
    if (ok && options->by)
        close_uniform_clades(problem, options->by);
    return ok;
}

void gp_cover_problem_free(gp_cover_problem *problem)
{
    free(problem->rule);
    free(problem->spread);
    free(problem->size);
}

int *gp_cover_below(const gp_doc *doc, const bool *open)
{
    int *cover = GP_NEW(int, doc->leaf_count);
    for (int v = 0; v < doc->node_count; v = open[v] ? v + 1 : doc->nodes[v].end)
        for (int i = 0; !open[v] && i < doc->nodes[v].leaf_count; i++)
            cover[doc->nodes[v].first_leaf + i] = v;
    return cover;
}
