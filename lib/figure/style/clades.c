/* The default colouring: each colour is one whole clade, from the largest on. None depends on the
 * order of the leaves, which was chosen from the map. */
#include "figure/style/scale.h"

#include <stdlib.h>

/* As parts of the located leaves. */
static const double LARGEST_CLADE = 0.36, SMALLEST_CLADE = 1 / 30.0;

typedef struct {
    int count;
    int heads[GP_SAFE_COLORS]; /* the root of each */
    int *of_node;              /* counted from 1, with 0 for none; the caller frees it */
} clades;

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

static bool is_before(const gp_doc *doc, const int *weight, int v, int other)
{
    return weight[v] != weight[other]
               ? weight[v] > weight[other]
               : gp_text_compare_naturally(doc->nodes[v].id, doc->nodes[other].id) < 0;
}

/* The largest of those that are not too large, and not taken yet; or -1. */
static int largest_free_clade(const gp_doc *doc, const int *weight, const int *clade_of)
{
    int most = GP_MAX(weight[0] > 2 ? 2 : 1, (int)(LARGEST_CLADE * weight[0] + 1e-9));
    int least = GP_MAX(weight[0] > 2 * GP_SAFE_COLORS ? 2 : 1, (int)(SMALLEST_CLADE * weight[0]));
    int largest = -1;
    for (int v = 0; v < doc->node_count;) {
        if (weight[v] > most && !doc->nodes[v].is_leaf) {
            v++;
            continue;
        }
        bool is_candidate = weight[v] >= least && clade_of[v] == 0;
        if (is_candidate && (largest < 0 || is_before(doc, weight, v, largest)))
            largest = v;
        v = doc->nodes[v].end;
    }
    return largest;
}

/* None lies within another. */
static clades major_clades(const gp_doc *doc)
{
    int *weight = weigh_nodes(doc);
    clades c = {.of_node = GP_NEW(int, doc->node_count)};
    for (int v;
         c.count < GP_SAFE_COLORS && (v = largest_free_clade(doc, weight, c.of_node)) >= 0;) {
        c.heads[c.count++] = v;
        for (int below = v; below < doc->nodes[v].end; below++)
            c.of_node[below] = c.count;
    }
    free(weight);
    return c;
}

static const char *label_of(const gp_stylist *s, const gp_node *leaf)
{
    const char *key = s->options->label_by;
    const char *value = key ? gp_leaf_value(s->doc, leaf, key, s->arena) : NULL;
    return value ? value : gp_node_label(leaf);
}

/* A clade goes by its label, or else by its largest leaf, or the first in natural order. */
static const char *name_of(const gp_stylist *s, const gp_node *head)
{
    const char *name = head->is_leaf ? label_of(s, head) : gp_clade_name(s->arena, head);
    if (name)
        return name;
    const gp_node *largest = gp_leaf_at(s->doc, head->first_leaf);
    int leaves = 0;
    for (int i = head->first_leaf; i < head->first_leaf + head->leaf_count; i++) {
        const gp_node *leaf = gp_leaf_at(s->doc, i);
        int lead = gp_leaf_size(leaf) - gp_leaf_size(largest);
        bool is_earlier =
            gp_text_compare_naturally(gp_node_label(leaf), gp_node_label(largest)) < 0;
        largest = lead > 0 || (lead == 0 && is_earlier) ? leaf : largest;
        leaves += gp_leaf_size(leaf);
    }
    return gp_arena_format(s->arena, "clade with %s (%d)", label_of(s, largest), leaves);
}

/* Where strips have taken the colours that are easy to tell apart, leaders do without. */
static bool is_plain(const gp_stylist *s, int groups)
{
    if (s->options->labeling != GP_LABELING_EXTERNAL)
        return false;
    return s->options->black_and_white ? !s->has_pies
                                       : s->palette->dealt + groups > GP_DISTINCT_COLORS;
}

gp_scale gp_clade_scale(const gp_stylist *s, const char *color)
{
    const gp_doc *doc = s->doc;
    gp_scale scale = {gp_looks_for(s, s->options->strips ? "clade" : ""), {.title = "Main clades"}};
    bool by_leaf =
        s->options->labeling == GP_LABELING_INTERNAL && doc->leaf_count <= GP_SAFE_COLORS;
    clades c = major_clades(doc);
    int count = by_leaf ? doc->leaf_count : c.count;
    bool plain = color || is_plain(s, count), has_other = false;
    gp_look looks[GP_SAFE_COLORS + 1] = {{gp_other_color(s), s->shape, GP_SAFE_COLORS}};
    if (plain)
        looks[0] = (gp_look){color ? color : GP_BLACK, s->shape, 0};
    for (int g = 0; !plain && g < count; g++) {
        looks[g + 1] = gp_group_look(s, NULL, g);
        if (!by_leaf)
            gp_legend_add(&scale.legend,
                          gp_shown_name(s->options, name_of(s, &doc->nodes[c.heads[g]]), s->arena),
                          looks[g + 1], s->arena);
    }
    for (int i = 0; i < doc->leaf_count; i++) {
        int group = plain ? 0 : by_leaf ? i + 1 : c.of_node[doc->leaves[i]];
        scale.looks.nodes[doc->leaves[i]] = looks[group];
        has_other |= group == 0;
    }
    for (int i = 0; i < gp_sample_count(doc); i++)
        scale.looks.sites[i] = scale.looks.nodes[gp_sample_at(doc, i)->node];
    if (has_other && scale.legend.count > 0)
        gp_legend_add(&scale.legend, "other", looks[0], s->arena);
    free(c.of_node);
    return scale;
}
