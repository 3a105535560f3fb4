#include "edit/collapse/internal.h"

#include <math.h>

#include "base/words.h"
#include "edit/branches.h"

typedef struct {
    double least, most;
} range;

static void widen(range *r, double value)
{
    *r = (range){fmin(r->least, value), fmax(r->most, value)};
}

static void widen_by_key(range *r, const gp_keys *keys, const char *name, double offset)
{
    double value;
    if (gp_keys_get_real(keys, name, &value))
        widen(r, offset + value);
}

static void write_range(gp_doc *doc, gp_keys *keys, const char *least, const char *most, range r)
{
    if (r.least > r.most)
        return;
    gp_set_measure(doc, keys, least, r.least);
    gp_set_measure(doc, keys, most, r.most);
}

static range depths_of(const gp_doc *doc, const gp_part *part, const double *depth)
{
    range r = {INFINITY, -INFINITY};
    for (int i = 0; depth && i < part->count; i++) {
        const gp_node *leaf = &doc->nodes[part->leaves[i]];
        double distance = depth[part->leaves[i]] - depth[part->root];
        widen_by_key(&r, &leaf->summary, "nearest", distance);
        widen_by_key(&r, &leaf->summary, "farthest", distance);
        if (!gp_keys_get(&leaf->summary, "nearest"))
            widen(&r, distance);
    }
    return r;
}

static range dates_of(const gp_doc *doc, const gp_part *part)
{
    range r = {INFINITY, -INFINITY};
    for (int i = 0; i < part->count; i++) {
        const gp_node *leaf = &doc->nodes[part->leaves[i]];
        const char *text =
            leaf->members > 0 ? NULL : gp_whole_leaf_value(doc, leaf, GP_KEY_NUM_DATE);
        double date;
        if (text && gp_parse_real(text, &date))
            widen(&r, date);
        widen_by_key(&r, &leaf->summary, "earliest", 0);
        widen_by_key(&r, &leaf->summary, "latest", 0);
    }
    return r;
}

static void add_to_list(gp_buffer *list, const char *text, bool is_one_name)
{
    gp_buffer_add_item(list, "\t", "");
    for (; *text; text++)
        gp_buffer_add_char(list, (char)(is_one_name && *text == '\t' ? ' ' : *text));
}

static void list_unlocated(gp_doc *doc, const gp_part *part, gp_keys *summary)
{
    gp_buffer list = {0};
    for (int i = 0; i < part->count; i++) {
        const gp_node *leaf = &doc->nodes[part->leaves[i]];
        const char *earlier = gp_value_in(&leaf->summary, "unlocated");
        if (earlier)
            add_to_list(&list, earlier, false);
        else if (leaf->members == 0 && gp_node_marker_count(leaf) == 0)
            add_to_list(&list, leaf->id, true);
    }
    if (list.length > 0)
        gp_keys_set(summary, &doc->arena, "unlocated", list.data);
    gp_buffer_free(&list);
}

/* A key that says where a member or its site lies is not true of the clade's root. */
static bool may_be_shared(const gp_doc *doc, const char *name)
{
    const char *moved = gp_value_in(&doc->summary, "moved");
    bool is_of_member = gp_text_is(name, gp_keys_get(&doc->summary, "origin")) ||
                        gp_text_is(name, gp_keys_get(&doc->summary, "distance"));
    bool is_of_old_site = moved && gp_text_after(name, moved);
    return gp_meaning_of(name).subject == GP_OF_NODE && !is_of_member && !is_of_old_site;
}

static void share_keys(gp_doc *doc, const gp_part *part, const gp_keys *candidates, gp_keys *keys)
{
    for (int k = 0; k < candidates->count; k++) {
        const char *name = candidates->items[k].name;
        const char *value = gp_whole_leaf_value(doc, &doc->nodes[part->leaves[0]], name);
        for (int i = 1; value && i < part->count; i++)
            if (!gp_text_is(value, gp_whole_leaf_value(doc, &doc->nodes[part->leaves[i]], name)))
                value = NULL;
        if (value && may_be_shared(doc, name))
            gp_keys_set(keys, &doc->arena, name, value);
    }
}

void gp_agreement_join(gp_agreement *all, gp_agreement part)
{
    all->is_mixed |=
        part.is_mixed || (all->value && part.value && !gp_text_is(all->value, part.value));
    if (!all->value)
        all->value = part.value;
}

gp_agreement gp_leaf_agreement(const gp_doc *doc, const gp_node *leaf, const char *key)
{
    gp_agreement all = {0};
    const char *own = gp_value_in(&leaf->keys, key);
    if (gp_node_sample_count(leaf) == 0 || (own && leaf->members == 0))
        return (gp_agreement){.value = own};
    for (int i = 0; i < gp_node_sample_count(leaf); i++) {
        const gp_site *sample = gp_sample_below(doc, leaf, i);
        const char *value = gp_value_in(&sample->keys, key);
        bool has_site = i < gp_node_marker_count(leaf) || sample->is_outside;
        gp_agreement_join(&all, (gp_agreement){value, .is_mixed = has_site && !value});
    }
    return all;
}

const char *gp_part_value(const gp_doc *doc, const gp_part *part, const char *key)
{
    gp_agreement all = {0};
    for (int i = 0; key && i < part->count && !all.is_mixed; i++)
        gp_agreement_join(&all, gp_leaf_agreement(doc, &doc->nodes[part->leaves[i]], key));
    return all.is_mixed ? NULL : all.value;
}

/* A group hangs from its root by a branch of no length, and so has that node's dates. */
static gp_keys keys_from_root(gp_doc *doc, const gp_part *part, bool has_lengths)
{
    gp_keys keys = {0};
    if (part->is_group && has_lengths)
        gp_keys_append(&keys, &doc->arena, GP_KEY_LENGTH, "0");
    const gp_keys *own = &doc->nodes[part->root].keys;
    for (int k = 0; k < own->count; k++) {
        gp_key key = own->items[k];
        if (part->is_group ? gp_counts_from_root(gp_meaning_of(key.name).subject)
                           : !gp_text_is(key.name, GP_KEY_LABEL))
            gp_keys_append(&keys, &doc->arena, key.name, key.value);
    }
    return keys;
}

/* Appends under the first of "NAME_2", "NAME_3" and so on that neither list has. */
static void append_renamed(gp_doc *doc, gp_keys *keys, const gp_keys *others, gp_key key)
{
    const char *name;
    int number = 2;
    do
        name = gp_numbered_name(&doc->arena, key.name, number++);
    while (gp_keys_get(keys, name) || gp_keys_get(others, name));
    gp_keys_append(keys, &doc->arena, name, key.value);
}

static void write_members(gp_doc *doc, gp_node *leaf)
{
    const char *users = gp_keys_get(&leaf->keys, GP_KEY_MEMBERS);
    if (users)
        append_renamed(doc, &leaf->keys, &leaf->keys, (gp_key){GP_KEY_MEMBERS, users});
    gp_keys_set(&leaf->keys, &doc->arena, GP_KEY_MEMBERS, gp_format_real(leaf->members, 0).text);
}

gp_node gp_part_leaf(gp_doc *doc, const gp_part *part, const double *depth, const char *by)
{
    const gp_node *root = &doc->nodes[part->root], *first = &doc->nodes[part->leaves[0]];
    gp_node leaf = {.id = root->id,
                    .keys = keys_from_root(doc, part, depth),
                    .line = root->line,
                    .parent = part->is_group ? part->root : root->parent,
                    .is_leaf = true};
    share_keys(doc, part, &first->keys, &leaf.keys);
    if (gp_node_sample_count(first) > 0)
        share_keys(doc, part, &gp_sample_below(doc, first, 0)->keys, &leaf.keys);
    const char *value = gp_part_value(doc, part, by);
    if (value && may_be_shared(doc, by))
        gp_keys_set(&leaf.keys, &doc->arena, by, value);
    for (int i = 0; i < part->count; i++)
        leaf.members += gp_leaf_size(&doc->nodes[part->leaves[i]]);
    write_members(doc, &leaf);

    if (part->is_group)
        gp_keys_set(&leaf.summary, &doc->arena, "kind", "group");
    write_range(doc, &leaf.summary, "nearest", "farthest", depths_of(doc, part, depth));
    write_range(doc, &leaf.summary, "earliest", "latest", dates_of(doc, part));
    list_unlocated(doc, part, &leaf.summary);
    return leaf;
}

static void hand_keys_to_sample(gp_doc *doc, const gp_keys *keys, gp_keys *site)
{
    gp_keys_reserve(site, &doc->arena, site->count + keys->count + 1);
    const gp_keys before = *site;
    for (int k = 0; k < keys->count; k++) {
        gp_key key = keys->items[k];
        const char *own = gp_keys_get(&before, key.name);
        bool adds_nothing = gp_text_is(key.value, own) || (own && !*key.value);
        if (adds_nothing || gp_text_is(key.name, GP_KEY_LENGTH))
            continue;
        if ((own && *own) || gp_meaning_of(key.name).subject == GP_OF_POSITION)
            append_renamed(doc, site, keys, key);
        else
            gp_keys_append(site, &doc->arena, key.name, key.value);
    }
}

/* `distance` is that of the leaf, or NAN. In a collapsed one, the sample has its own to add. */
static void hand_to_sample(gp_doc *doc, const gp_node *leaf, double distance, gp_keys *sample)
{
    double within = 0;
    if (leaf->members == 0)
        hand_keys_to_sample(doc, &leaf->keys, sample);
    const char *key = isnan(distance) ? NULL : gp_summary_distance_key(doc);
    if (key && (leaf->members == 0 || gp_keys_get_real(sample, key, &within)))
        gp_set_measure(doc, sample, key, distance + within);
}

void gp_part_hand_to_samples(gp_doc *doc, const gp_part *part, const double *depth)
{
    GP_EACH (v, part->leaves, part->count) {
        const gp_node *leaf = &doc->nodes[*v];
        double distance = depth ? depth[*v] - depth[part->root] : NAN;
        for (int i = 0; i < gp_node_sample_count(leaf); i++)
            hand_to_sample(doc, leaf, distance, gp_sample_keys(doc, gp_node_sample(leaf, i)));
        if (leaf->members > 0 || gp_node_sample_count(leaf) > 0)
            continue;
        gp_keys *row = &gp_doc_add_unmapped(doc, *v)->keys;
        gp_keys_append(row, &doc->arena, gp_keys_get(&doc->summary, "origin"), leaf->id);
        hand_to_sample(doc, leaf, distance, row);
    }
}
