#include "model/samples.h"

#include <assert.h>

const gp_site *gp_sample_at(const gp_doc *doc, int sample)
{
    assert(sample >= 0 && sample < gp_sample_count(doc));
    return sample < doc->marker_count ? &doc->sites[sample]
                                      : &doc->unmapped[sample - doc->marker_count];
}

gp_keys *gp_sample_keys(gp_doc *doc, int sample)
{
    return &((gp_site *)gp_sample_at(doc, sample))->keys;
}

int gp_node_sample_count(const gp_node *node)
{
    return gp_node_marker_count(node) + node->unmapped_count;
}

int gp_node_sample(const gp_node *node, int index)
{
    assert(index >= 0 && index < gp_node_sample_count(node));
    if (index < node->leader_site_count)
        return node->first_site + index;
    if (index < gp_node_marker_count(node))
        return node->first_leaderless + index - node->leader_site_count;
    return node->first_unmapped + index - gp_node_marker_count(node);
}

int gp_leaves_without_samples(const gp_doc *doc, const gp_node *leaf)
{
    int count = gp_node_sample_count(leaf);
    if (leaf->members == 0)
        return count == 0;
    gp_names sampled = {0};
    const char *origin = gp_keys_get(&doc->summary, "origin");
    int without = leaf->members;
    for (int i = 0; i < count; i++) {
        const gp_site *sample = gp_sample_below(doc, leaf, i);
        const char *name = origin ? gp_keys_get(&sample->keys, origin) : NULL;
        without -= !name || ++*gp_names_enter(&sampled, name) == 0;
    }
    gp_names_free(&sampled);
    return GP_MAX(without, 0);
}

int gp_sample_weight(const gp_doc *doc, const gp_site *sample)
{
    const char *key = gp_keys_get(&doc->keys, GP_KEY_COUNTS);
    double count;
    bool is_given = key && gp_keys_get_real(&sample->keys, key, &count);
    return is_given && count >= 1 && count <= GP_MOST_IN_ROW ? (int)count : 1;
}

gp_sample_counts gp_count_samples(const gp_doc *doc)
{
    gp_sample_counts counts = {0};
    for (int s = 0; s < gp_sample_count(doc); s++) {
        const gp_site *sample = gp_sample_at(doc, s);
        *(s < doc->marker_count ? &counts.located
          : sample->is_outside  ? &counts.outside
                                : &counts.without_site) += gp_sample_weight(doc, sample);
    }
    for (int i = 0; i < doc->leaf_count; i++)
        counts.without_site += gp_leaves_without_samples(doc, &doc->nodes[doc->leaves[i]]);
    return counts;
}

const char *gp_value_in(const gp_keys *keys, const char *key)
{
    const char *value = gp_keys_get(keys, key);
    return value && *value ? value : NULL;
}

const char *gp_sample_value(const gp_doc *doc, const gp_site *sample, const char *key)
{
    const gp_node *leaf = &doc->nodes[sample->node];
    const char *value = gp_value_in(&sample->keys, key);
    return value || leaf->members > 0 ? value : gp_value_in(&leaf->keys, key);
}

const char *gp_whole_leaf_value(const gp_doc *doc, const gp_node *leaf, const char *key)
{
    const char *own = gp_value_in(&leaf->keys, key);
    int count = gp_node_sample_count(leaf);
    if (count == 0 || (own && leaf->members == 0))
        return own;
    const char *value = gp_value_in(&gp_sample_below(doc, leaf, 0)->keys, key);
    for (int i = 1; value && i < count; i++)
        if (!gp_text_is(value, gp_value_in(&gp_sample_below(doc, leaf, i)->keys, key)))
            return NULL;
    return value && gp_leaves_without_samples(doc, leaf) == 0 ? value : NULL;
}
