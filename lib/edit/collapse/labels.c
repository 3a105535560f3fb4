#include "edit/collapse/labels.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/value.h"
#include "base/words.h"
#include "edit/lookup.h"

enum { LONGEST_VALUE = 40 };

/* Below this mean score, a column says less than a member's name does: nearly every sample has one
 * value in it, or hardly any has a value. */
static const double LEAST_SCORE = 0.1;

/* Words that make a heading one of ranks or places wherever they stand in it; those that do only as
 * the whole heading, since there are also age groups and body sites; and those that undo either. */
static const char RANK_WORDS[] =
    "lineage|sublineage|clade|subclade|subgroup|phylogroup|haplogroup|genotype|subtype|serotype|"
    "serovar|serogroup|subspecies|species|genus|tribe|subfamily|family";
static const char PLACE_WORDS[] =
    "country|continent|region|subregion|macroarea|division|province|prefecture|county|district|"
    "municipality|city|town|village|island|locality|location|loc|place|admin|pais|pays";
static const char WHOLE_HEADINGS[] = "state|site|area|population|pop|group|variant|order|section";
static const char OTHER_WORDS[] =
    "author|authors|reference|source|lab|laboratory|submitting|host|id|entry|url|date|lat|lon|"
    "latitude|longitude|set|prob|confidence|entropy|rate|colour|color|shape|accuracy|precision|"
    "type|size|count";

/* The original leaves that have a sample, by leaf. */
typedef struct {
    gp_doc *doc;
    int *of_sample;
    int *first; /* by leaf, and after the last their number */
    int64_t all;
} member_index;

/* What one column says of each collapsed leaf. */
typedef struct {
    const char *key;
    const char **commonest; /* by leaf; NULL where no member has a value */
    int *counts;            /* of the members that have it */
    double score;
} naming;

static member_index index_members(gp_doc *doc)
{
    member_index m = {doc, GP_NEW(int, gp_sample_count(doc)), GP_NEW(int, doc->leaf_count + 1), 0};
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

static bool holds_ranks(const char *key)
{
    return gp_has_word(key, RANK_WORDS);
}

static bool holds_names(const char *key)
{
    return (holds_ranks(key) || gp_has_word(key, PLACE_WORDS) || gp_word_in(key, WHOLE_HEADINGS)) &&
           !gp_has_word(key, OTHER_WORDS);
}

/* A rank may be a number, as lineage 4.3 is; a number among places is a coordinate. */
static bool is_name(const char *value, bool is_rank)
{
    return strlen(value) <= LONGEST_VALUE && !gp_is_missing(value) && !strchr("#{[", value[0]) &&
           (is_rank || (gp_has_letter(value) && !gp_is_number(value))) &&
           !gp_word_in(value, "true|false|yes|no|unassigned|other");
}

/* A member has a value only if all its samples have it. The caller frees the list. */
static const char **values_of(const member_index *m, const char *key, bool takes_any)
{
    const gp_doc *doc = m->doc;
    int count = m->first[doc->leaf_count];
    const char **values = GP_NEW(const char *, count);
    bool *is_seen = GP_NEW(bool, count), is_rank = holds_ranks(key);
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (leaf->members == 0)
            values[m->first[i]] = gp_whole_leaf_value(doc, leaf, key);
        for (int s = 0; leaf->members > 0 && s < gp_node_sample_count(leaf); s++) {
            int sample = gp_node_sample(leaf, s), member = m->of_sample[sample];
            const char *value = gp_value_in(&gp_sample_at(doc, sample)->keys, key);
            values[member] = !is_seen[member] || gp_text_is(values[member], value) ? value : NULL;
            is_seen[member] = true;
        }
    }
    for (int i = 0; i < count && !takes_any; i++)
        values[i] = values[i] && is_name(values[i], is_rank) ? values[i] : NULL;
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
static naming try_column(const member_index *m, const char *key, bool takes_any)
{
    const gp_doc *doc = m->doc;
    naming n = {key, GP_NEW(const char *, doc->leaf_count), GP_NEW(int, doc->leaf_count), 0};
    const char **values = values_of(m, key, takes_any);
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
static naming best_column(const member_index *m)
{
    naming best = {.score = LEAST_SCORE};
    gp_names seen = {0};
    for (int s = 0; s < gp_sample_count(m->doc); s++) {
        const gp_keys *keys = &gp_sample_at(m->doc, s)->keys;
        for (int k = 0; k < keys->count; k++) {
            const char *key = keys->items[k].name;
            int *mark = gp_names_enter(&seen, key);
            bool is_candidate = *mark < 0 && holds_names(key);
            *mark = 0;
            if (!is_candidate)
                continue;
            naming other = try_column(m, key, false);
            bool wins_tie = best.key && holds_ranks(key) && !holds_ranks(best.key);
            bool is_better = other.score > best.score || (other.score == best.score && wins_tie);
            free_naming(is_better ? &best : &other);
            best = is_better ? other : best;
        }
    }
    gp_names_free(&seen);
    return best;
}

static const char *first_member(gp_doc *doc, const gp_node *leaf)
{
    if (gp_node_sample_count(leaf) == 0)
        return leaf->id;
    const gp_site *sample = gp_sample_at(doc, gp_node_sample(leaf, 0));
    const char *label = gp_value_in(&sample->keys, GP_KEY_LABEL);
    return gp_without_codes(&doc->arena, label ? label : gp_site_origin(doc, sample));
}

static const char *label_of(gp_doc *doc, const naming *n, int leaf, bool is_as_told)
{
    const gp_node *node = &doc->nodes[doc->leaves[leaf]];
    const char *name = n->key ? n->commonest[leaf] : NULL;
    int count = name ? n->counts[leaf] : 1;
    if (name && !is_as_told && !gp_has_letter(name))
        name = gp_arena_format(&doc->arena, "%s %s", n->key, name);
    name = name ? name : first_member(doc, node);
    if (count >= node->members)
        return name;
    return gp_arena_format(&doc->arena, 2 * count > node->members ? "mostly %s" : "%s etc.", name);
}

/* From the left, so that a figure's wedges can be told apart in a table of their members. */
static void number_namesakes(gp_doc *doc)
{
    gp_names uses = {0}, numbers = {0};
    for (int i = 0; i < doc->leaf_count; i++)
        if (doc->nodes[doc->leaves[i]].members > 0)
            ++*gp_names_enter(&uses, gp_node_label(&doc->nodes[doc->leaves[i]]));
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_node *leaf = &doc->nodes[doc->leaves[i]];
        const char *label = gp_node_label(leaf), *numbered;
        if (leaf->members == 0 || gp_names_find(&uses, label) == 0)
            continue;
        int *number = gp_names_enter(&numbers, label);
        do
            numbered = gp_arena_format(&doc->arena, "%s #%d", label, ++*number + 1);
        while (gp_names_find(&uses, numbered) >= 0);
        gp_keys_set(&leaf->keys, &doc->arena, GP_KEY_LABEL, numbered);
    }
    gp_names_free(&uses);
    gp_names_free(&numbers);
}

void gp_label_clades(gp_doc *doc, const char *by)
{
    member_index members = index_members(doc);
    const char *key = by ? by : gp_value_in(&doc->summary, "named_by");
    naming n = key ? try_column(&members, key, by) : best_column(&members);
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (needs_label(leaf))
            gp_keys_set(&leaf->keys, &doc->arena, GP_KEY_LABEL, label_of(doc, &n, i, by));
    }
    if (n.key)
        gp_keys_set(&doc->summary, &doc->arena, "named_by", n.key);
    number_namesakes(doc);
    free_naming(&n);
    free(members.of_sample);
    free(members.first);
}
