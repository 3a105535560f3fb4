/* The default colouring. The largest clades that hold at most about a third of the located leaves
 * get a colour each. A ladder has few such clades, so what is left is cut into stretches. */
#include "figure/style/clades.h"

#include <math.h>
#include <stdlib.h>

/* All are parts of the located leaves. */
typedef struct {
    double largest_clade, smallest_clade, smallest_stretch;
    double uncoloured;   /* so many may stay grey */
    bool parts_siblings; /* a stretch may be some of a wide node's children */
} recipe;

/* The first is for leaders to single leaves. Pies tell clades apart by colour alone, so for them
 * the best of the others is taken. */
static const recipe recipes[] = {{0.36, 1 / 14.0, 1 / 8.0, 0.25, false},
                                 {0.36, 1 / 14.0, 1 / 25.0, 0.04, true},
                                 {0.26, 1 / 14.0, 1 / 25.0, 0.04, true},
                                 {0.18, 1 / 12.0, 1 / 25.0, 0.04, true}};

/* A colouring being made. */
typedef struct {
    const gp_doc *doc;
    recipe recipe;
    const int *weight;
    int *mark; /* by node: the number, from 1, of the group that starts there, or 0 */
    int count;
} marking;

static int part_of(const marking *m, double part)
{
    return (int)(part * m->weight[0] + 1e-9);
}

static int largest_free_clade(const marking *m)
{
    const gp_doc *doc = m->doc;
    const int *weight = m->weight;
    int most = GP_MAX(weight[0] > 2 ? 2 : 1, part_of(m, m->recipe.largest_clade));
    int least = GP_MAX(weight[0] * m->recipe.smallest_clade > 1 ? 2 : 1,
                       part_of(m, m->recipe.smallest_clade));
    int largest = -1;
    for (int v = 0; v < doc->node_count;) {
        if (weight[v] > most && !doc->nodes[v].is_leaf) {
            v++;
            continue;
        }
        if (weight[v] >= least && !m->mark[v] && (largest < 0 || weight[v] > weight[largest]))
            largest = v;
        v = doc->nodes[v].end;
    }
    return largest;
}

/* Returns the weight that is left. */
static int mark_clades(marking *m)
{
    int rest = m->weight[0];
    for (int v; m->count < GP_SAFE_COLORS && (v = largest_free_clade(m)) >= 0; rest -= m->weight[v])
        m->mark[v] = ++m->count;
    return rest;
}

/* Returns the weight of v's children that are in no group. */
static int gather_children(marking *m, int v, const int *loose, int share)
{
    const gp_doc *doc = m->doc;
    int weight = 0, first = v + 1;
    GP_EACH_CHILD (doc, v, child) {
        weight += loose[child];
        int next = doc->nodes[child].end;
        if (!m->recipe.parts_siblings || weight < share || next == doc->nodes[v].end ||
            m->count + 1 >= GP_SAFE_COLORS)
            continue;
        m->count++;
        for (; first < next; first = doc->nodes[first].end)
            m->mark[first] = m->mark[first] ? m->mark[first] : m->count;
        weight = 0;
    }
    return weight;
}

/* Groups the leaves outside the marked clades, from the tips up, in even shares. */
static void mark_stretches(marking *m, int rest)
{
    const gp_doc *doc = m->doc;
    int colors = GP_SAFE_COLORS - m->count;
    if (colors == 0 || rest <= m->recipe.uncoloured * m->weight[0])
        return;
    int share = GP_MAX((rest + colors - 1) / colors, part_of(m, m->recipe.smallest_stretch));
    int *loose = GP_NEW(int, doc->node_count);
    bool *in_clade = GP_NEW(bool, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        in_clade[v] = m->mark[v] || (v > 0 && in_clade[doc->nodes[v].parent]);
    for (int v = doc->node_count - 1; v >= 0 && m->count < GP_SAFE_COLORS; v--) {
        if (in_clade[v])
            continue;
        int weight = doc->nodes[v].is_leaf ? m->weight[v] : gather_children(m, v, loose, share);
        if (weight >= (v == 0 ? 1 : share))
            m->mark[v] = ++m->count;
        else
            loose[v] = weight;
    }
    free(loose);
    free(in_clade);
}

/* Each node's located leaves, where a collapsed clade counts as its samples. */
static int *weigh_nodes(const gp_doc *doc)
{
    int *weight = GP_NEW(int, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        int samples = doc->marker_count > 0 ? gp_node_marker_count(node) : 1;
        if (node->is_leaf)
            weight[v] = GP_MIN(samples, GP_MAX(node->members, 1));
        if (v > 0)
            weight[node->parent] += weight[v];
    }
    return weight;
}

/* Numbers the groups from the left, and returns the entropy of their weights: what the colours
 * tell. Grey tells nothing. */
static double number_groups(const marking *m, int *group, gp_groups *groups)
{
    const gp_doc *doc = m->doc;
    int *head = GP_NEW(int, doc->node_count), number[GP_SAFE_COLORS + 1] = {0};
    int leaves[GP_SAFE_COLORS] = {0}, weights[GP_SAFE_COLORS] = {0};
    *groups = (gp_groups){0};
    for (int v = 0; v < doc->node_count; v++) {
        int h = head[v] = m->mark[v] ? v : v > 0 ? head[doc->nodes[v].parent] : -1;
        group[v] = -1;
        if (!doc->nodes[v].is_leaf || h < 0)
            continue;
        if (number[m->mark[h]] == 0) {
            groups->heads[groups->count++] = h;
            number[m->mark[h]] = groups->count;
        }
        int g = group[v] = number[m->mark[h]] - 1;
        bool is_whole = ++leaves[g] == doc->nodes[h].leaf_count;
        groups->kinds[g] = is_whole ? GP_WHOLE_CLADE : GP_REST_OF_CLADE;
        if (groups->heads[g] != h) {
            groups->heads[g] = doc->nodes[h].parent;
            groups->kinds[g] = GP_SOME_CHILDREN;
        }
        weights[g] += m->weight[v];
    }
    free(head);
    double entropy = 0;
    for (int g = 0; g < groups->count; g++)
        entropy += weights[g] > 0 ? weights[g] * log((double)m->weight[0] / weights[g]) : 0;
    return entropy;
}

static double follow(const gp_doc *doc, const int *weight, recipe r, int *group, gp_groups *groups)
{
    marking m = {doc, r, weight, .mark = GP_NEW(int, doc->node_count)};
    mark_stretches(&m, mark_clades(&m));
    double entropy = number_groups(&m, group, groups);
    free(m.mark);
    return entropy;
}

gp_groups gp_major_clades(const gp_doc *doc, bool for_pies, int *group)
{
    int *weight = weigh_nodes(doc), best = 0;
    gp_groups groups;
    double most = -1;
    for (int r = 1; for_pies && r < GP_LENGTH(recipes); r++) {
        double entropy = follow(doc, weight, recipes[r], group, &groups);
        best = entropy > most ? r : best;
        most = fmax(most, entropy);
    }
    follow(doc, weight, recipes[best], group, &groups);
    free(weight);
    return groups;
}
