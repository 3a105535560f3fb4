/* The default colouring. A group starts at a marked node, and has the leaves below that no other
 * group has. No colour depends on the order of the leaves, which was chosen from the map. */
#include "figure/style/clades.h"

#include <math.h>
#include <stdlib.h>

#include "edit/lookup.h"

/* As parts of the located leaves. */
static const double LARGEST_CLADE = 0.36, SMALLEST_CLADE = 1 / 14.0, SMALLEST_STRETCH = 1 / 8.0;
static const double UNCOLOURED = 0.25, SMALLEST_SLICE = 0.015;

/* What is left at a root with more children than this has nothing in common. */
enum { WIDE_ROOT = 8 };

/* A colouring being made. */
typedef struct {
    const gp_doc *doc;
    const int *weight;
    bool *is_marked;
    int count;
} marking;

static int part_of(const marking *m, double part)
{
    return (int)(part * m->weight[0] + 1e-9);
}

static void mark(marking *m, int v)
{
    m->is_marked[v] = true;
    m->count++;
}

static int largest_free_clade(const marking *m)
{
    const gp_doc *doc = m->doc;
    const int *weight = m->weight;
    int most = GP_MAX(weight[0] > 2 ? 2 : 1, part_of(m, LARGEST_CLADE));
    int least = GP_MAX(weight[0] * SMALLEST_CLADE > 1 ? 2 : 1, part_of(m, SMALLEST_CLADE));
    int largest = -1;
    for (int v = 0; v < doc->node_count;) {
        if (weight[v] > most && !doc->nodes[v].is_leaf) {
            v++;
            continue;
        }
        if (weight[v] >= least && !m->is_marked[v] && (largest < 0 || weight[v] > weight[largest]))
            largest = v;
        v = doc->nodes[v].end;
    }
    return largest;
}

/* For leaders to single leaves, the largest clades that hold at most about a third of them get a
 * colour each. A ladder has few such clades, so what is left is cut into even stretches, from the
 * tips up. */
static void mark_clades_and_stretches(marking *m)
{
    const gp_doc *doc = m->doc;
    int rest = m->weight[0];
    for (int v; m->count < GP_SAFE_COLORS && (v = largest_free_clade(m)) >= 0; rest -= m->weight[v])
        mark(m, v);
    int colors = GP_SAFE_COLORS - m->count;
    if (colors == 0 || rest <= UNCOLOURED * m->weight[0])
        return;
    int share = GP_MAX((rest + colors - 1) / colors, part_of(m, SMALLEST_STRETCH));
    int *loose = GP_NEW(int, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0 && m->count < GP_SAFE_COLORS; v--) {
        loose[v] += doc->nodes[v].is_leaf ? m->weight[v] : 0;
        if (!m->is_marked[v] && loose[v] >= (v == 0 ? 1 : share))
            mark(m, v);
        if (v > 0 && !m->is_marked[v])
            loose[doc->nodes[v].parent] += loose[v];
    }
    free(loose);
}

/* Sets each node's nearest marked node, itself included, or -1. */
static void find_heads(const marking *m, int *head)
{
    for (int v = 0; v < m->doc->node_count; v++)
        head[v] = m->is_marked[v] ? v : v > 0 ? head[m->doc->nodes[v].parent] : -1;
}

/* What a colour of this weight tells a reader: its term of the entropy. */
static double information(const marking *m, int weight)
{
    return weight > 0 ? weight * log((double)m->weight[0] / weight) : 0;
}

/* The node whose marking would tell the most, or -1. `loose` and `head` are scratch. */
static int most_telling_node(const marking *m, int *loose, int *head)
{
    const gp_doc *doc = m->doc;
    int best = -1, least = GP_MAX(1, part_of(m, SMALLEST_SLICE));
    double most = 0;
    find_heads(m, head);
    for (int v = 0; v < doc->node_count; v++)
        loose[v] = doc->nodes[v].is_leaf ? m->weight[v] : 0;
    for (int v = doc->node_count - 1; v > 0; v--)
        loose[doc->nodes[v].parent] += m->is_marked[v] ? 0 : loose[v];
    for (int v = 1; v < doc->node_count; v++) {
        int whole = head[v] < 0 ? 0 : loose[head[v]];
        if (gp_is_group(&doc->nodes[v]) || loose[v] < least ||
            (head[v] >= 0 && whole - loose[v] < least))
            continue;
        double gain =
            information(m, loose[v]) + information(m, whole - loose[v]) - information(m, whole);
        best = gain > most ? v : best;
        most = fmax(most, gain);
    }
    return best;
}

/* Pies tell clades apart by colour alone, so the groups are split, one at a time, to be as even as
 * they can. Grey tells nothing. */
static void mark_even_groups(marking *m)
{
    int *loose = GP_NEW(int, m->doc->node_count), *head = GP_NEW(int, m->doc->node_count);
    if (m->doc->nodes[0].child_count <= WIDE_ROOT)
        mark(m, 0);
    for (int v; m->count < GP_SAFE_COLORS && (v = most_telling_node(m, loose, head)) >= 0;)
        mark(m, v);
    free(loose);
    free(head);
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

static gp_groups number_groups(const marking *m, int *group)
{
    const gp_doc *doc = m->doc;
    gp_groups groups = {0};
    int *head = GP_NEW(int, doc->node_count), *number = GP_NEW(int, doc->node_count);
    int leaves[GP_SAFE_COLORS] = {0};
    find_heads(m, head);
    for (int v = 0; v < doc->node_count; v++) {
        group[v] = -1;
        if (!doc->nodes[v].is_leaf || head[v] < 0)
            continue;
        if (number[head[v]] == 0) {
            groups.heads[groups.count++] = v;
            number[head[v]] = groups.count;
        }
        int g = group[v] = number[head[v]] - 1;
        groups.heads[g] = gp_common_ancestor(doc, groups.heads[g], v);
        groups.is_clade[g] = ++leaves[g] == doc->nodes[groups.heads[g]].leaf_count;
    }
    free(head);
    free(number);
    return groups;
}

gp_groups gp_major_clades(const gp_doc *doc, bool for_pies, int *group)
{
    int *weight = weigh_nodes(doc);
    marking m = {doc, weight, .is_marked = GP_NEW(bool, doc->node_count)};
    if (for_pies)
        mark_even_groups(&m);
    else
        mark_clades_and_stretches(&m);
    gp_groups groups = number_groups(&m, group);
    free(m.is_marked);
    free(weight);
    return groups;
}
