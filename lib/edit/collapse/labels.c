#include "edit/collapse/internal.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "edit/lookup.h"

#define MOSTLY "mostly "
#define AND_OTHERS " etc."

/* Below this mean score, a column says less than a member's name does: nearly every sample has one
 * value in it, or hardly any has a value. */
static const double LEAST_SCORE = 0.1;

/* The original leaves that have a sample, by leaf. */
typedef struct {
    gp_doc *doc;
    int *of_sample;
    int *first; /* by leaf, and after the last their number */
    int64_t all;
    gp_arena *scratch;
} member_index;

/* What one column says of each collapsed leaf. */
typedef struct {
    gp_naming_column column;
    const char **commonest; /* by leaf; NULL where no member has a value */
    int *counts;            /* of the members that have it */
    double score;
} naming;

static member_index index_members(gp_doc *doc, gp_arena *scratch)
{
    member_index m = {doc, GP_NEW(int, gp_sample_count(doc)), GP_NEW(int, doc->leaf_count + 1), 0,
                      scratch};
    int count = 0;
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        gp_names numbers = {0};
        for (int s = 0; leaf->members > 0 && s < gp_node_sample_count(leaf); s++) {
            int sample = gp_node_sample(leaf, s);
            int *number = gp_names_enter(&numbers, gp_site_origin(doc, gp_sample_at(doc, sample)));
            m.of_sample[sample] = *number = *number < 0 ? count++ : *number;
        }
        gp_names_free(&numbers);
        m.first[i + 1] = count += leaf->members == 0;
        m.all += gp_leaf_size(leaf);
    }
    return m;
}

static bool needs_label(const gp_node *leaf)
{
    return leaf->members > 0 && !gp_keys_get(&leaf->keys, GP_KEY_LABEL);
}

/* An ordinary leaf serves only to tell what is common outside a clade, so one sample speaks for it.
 */
static const char *value_of_leaf(const member_index *m, const gp_naming_column *column,
                                 const gp_node *leaf)
{
    const char *value = gp_name_in_column(column, &leaf->keys, leaf->id, m->scratch);
    if (value || gp_node_sample_count(leaf) == 0)
        return value;
    const gp_site *first = gp_sample_below(m->doc, leaf, 0);
    return gp_name_in_column(column, &first->keys, leaf->id, m->scratch);
}

/* A member has a value only if all its samples have it. The caller frees the list. */
static const char **values_of(const member_index *m, const gp_naming_column *column)
{
    const gp_doc *doc = m->doc;
    const char **values = GP_NEW(const char *, m->first[doc->leaf_count]);
    bool *is_seen = GP_NEW(bool, m->first[doc->leaf_count]);
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (leaf->members == 0)
            values[m->first[i]] = value_of_leaf(m, column, leaf);
        for (int s = 0; leaf->members > 0 && s < gp_node_sample_count(leaf); s++) {
            const gp_site *sample = gp_sample_below(doc, leaf, s);
            int member = m->of_sample[gp_node_sample(leaf, s)];
            const char *value =
                gp_name_in_column(column, &sample->keys, gp_site_origin(doc, sample), m->scratch);
            values[member] = !is_seen[member] || gp_text_is(values[member], value) ? value : NULL;
            is_seen[member] = true;
        }
    }
    free(is_seen);
    return values;
}

/* Counts each value, and returns the commonest, or NULL; of equals, the first to get there. */
static const char *tally(const char *const *values, int count, gp_names *counts, int *most)
{
    const char *commonest = NULL;
    *most = 0;
    for (int i = 0; i < count; i++) {
        if (!values[i])
            continue;
        int *seen = gp_names_enter(counts, values[i]);
        *seen = GP_MAX(*seen, 0) + 1;
        if (*seen > *most) {
            *most = *seen;
            commonest = values[i];
        }
    }
    return commonest;
}

/* A clade scores the share of its members that have its commonest value, times the share of all
 * other leaves that do not. The column's score is the mean. */
static naming try_column(const member_index *m, gp_naming_column column)
{
    const gp_doc *doc = m->doc;
    naming n = {column, GP_NEW(const char *, doc->leaf_count), GP_NEW(int, doc->leaf_count), 0};
    const char **values = values_of(m, &column);
    gp_names overall = {0};
    int clades = 0;
    tally(values, m->first[doc->leaf_count], &overall, &(int){0});
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (!needs_label(leaf))
            continue;
        gp_names own = {0};
        n.commonest[i] =
            tally(values + m->first[i], m->first[i + 1] - m->first[i], &own, &n.counts[i]);
        gp_names_free(&own);
        clades++;
        if (!n.commonest[i])
            continue;
        double elsewhere = gp_names_find(&overall, n.commonest[i]) - n.counts[i];
        double others = (double)GP_MAX(m->all - leaf->members, 1);
        n.score += (double)n.counts[i] / leaf->members * (1 - elsewhere / others);
    }
    n.score /= GP_MAX(clades, 1);
    gp_names_free(&overall);
    free((void *)values);
    return n;
}

static void free_naming(naming *n)
{
    free((void *)n->commonest);
    free(n->counts);
}

/* Of equals, ranks come before places, and then the earlier column. */
static naming best_of(const member_index *m, gp_naming_column *(*list)(const gp_doc *, int *))
{
    naming best = {.score = LEAST_SCORE};
    int count;
    gp_naming_column *columns = list(m->doc, &count);
    for (int c = 0; c < count; c++) {
        naming other = try_column(m, columns[c]);
        bool wins_tie = columns[c].is_rank && !best.column.is_rank;
        bool is_better = other.score > best.score || (other.score == best.score && wins_tie);
        free_naming(is_better ? &best : &other);
        best = is_better ? other : best;
    }
    free(columns);
    return best;
}

static const char *first_member(gp_doc *doc, const gp_node *leaf)
{
    if (gp_node_sample_count(leaf) == 0)
        return leaf->id;
    const gp_site *sample = gp_sample_below(doc, leaf, 0);
    const char *label = gp_value_in(&sample->keys, GP_KEY_LABEL);
    return gp_without_codes(&doc->arena, label ? label : gp_site_origin(doc, sample));
}

static const char *label_of(gp_doc *doc, const naming *n, int leaf)
{
    const gp_node *node = &doc->nodes[doc->leaves[leaf]];
    const char *name = n->commonest ? n->commonest[leaf] : NULL;
    int count = name ? n->counts[leaf] : 1;
    if (name && !n->column.is_as_told && !gp_has_letter(name))
        name = gp_arena_format(&doc->arena, "%s %s", n->column.key, name);
    name = name ? name : first_member(doc, node);
    if (count >= node->members)
        return name;
    return gp_arena_format(&doc->arena, 2 * count > node->members ? MOSTLY "%s" : "%s" AND_OTHERS,
                           name);
}

/* "Peru" for "mostly Peru" and "Peru etc." too. */
static const char *name_in(const char *label, gp_arena *arena)
{
    const char *name = gp_text_after(label, MOSTLY);
    name = name ? name : label;
    const char *end = strstr(name, AND_OTHERS);
    return gp_text_is(end, AND_OTHERS) ? gp_arena_slice(arena, name, (size_t)(end - name)) : name;
}

/* From the left, so that a figure's wedges can be told apart in a table of their members. */
static void number_namesakes(gp_doc *doc, gp_arena *scratch)
{
    gp_names uses = {0}, numbers = {0}, taken = {0};
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (leaf->members == 0)
            continue;
        ++*gp_names_enter(&uses, name_in(gp_node_label(leaf), scratch));
        *gp_names_enter(&taken, gp_node_label(leaf)) = 0;
    }
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_node *leaf = &doc->nodes[doc->leaves[i]];
        const char *label = gp_node_label(leaf), *numbered;
        const char *name = leaf->members > 0 ? name_in(label, scratch) : NULL;
        if (!name || gp_names_find(&uses, name) == 0)
            continue;
        int *number = gp_names_enter(&numbers, name);
        do
            numbered = gp_arena_format(scratch, "%s #%d", label, ++*number + 1);
        while (gp_names_find(&taken, numbered) >= 0);
        gp_keys_set(&leaf->keys, &doc->arena, GP_KEY_LABEL, numbered);
    }
    gp_names_free(&uses);
    gp_names_free(&numbers);
    gp_names_free(&taken);
}

void gp_label_clades(gp_doc *doc, const char *by)
{
    gp_arena scratch = {0};
    member_index members = index_members(doc, &scratch);
    const char *key = by ? by : gp_value_in(&doc->summary, "named_by");
    gp_naming_column given = gp_column_of_key(key ? key : "");
    given.is_as_told = by;
    naming n = key ? try_column(&members, given) : best_of(&members, gp_naming_keys);
    if (!n.commonest)
        n = best_of(&members, gp_naming_fields);
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (needs_label(leaf))
            gp_keys_set(&leaf->keys, &doc->arena, GP_KEY_LABEL, label_of(doc, &n, i));
    }
    if (n.column.key)
        gp_keys_set(&doc->summary, &doc->arena, "named_by", n.column.key);
    number_namesakes(doc, &scratch);
    free_naming(&n);
    free(members.of_sample);
    free(members.first);
    gp_arena_free(&scratch);
}
