#include "edit/collapse/labels.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/words.h"
#include "edit/collapse/fields.h"
#include "edit/collapse/towns.h"
#include "edit/lookup.h"
#include "edit/spread.h"
#include "edit/summary.h"

enum { SHORTEST_PREFIX = 3, MOST_SAMPLED = 500 };

static const double NEARLY_ALL = 0.9;

/* Words in the names of keys that classify samples, the finest first. */
static const char *const RANKS[] = {
    "subspecies|sublineage|subclade|subgroup",
    "lineage|species|genotype|haplogroup",
    "clade|subtype|serotype|serovar|variant",
    "genus|subfamily|group",
    "family",
};
static const char WORD_BREAKS[] = " _|/-.:,;([";

typedef struct {
    gp_doc *doc;
    gp_arena scratch;
    gp_fields places;
    gp_towns towns;
    gp_spread *spread;
    size_t universal; /* the bytes that start every name in the tree */

    const gp_node *leaf; /* being labelled */
    gp_member_list members;
} labeller;

const char *gp_label_with_others(gp_arena *arena, const char *name)
{
    return gp_arena_format(arena, "%s etc.", name);
}

/* A value that nearly every sample has tells no clade from another. */
static bool tells_apart(const gp_doc *doc, const char *key, const char *value)
{
    int count = doc->marker_count > 0 ? doc->marker_count : doc->leaf_count, tried = 0, same = 0;
    for (int i = 0; i < count; i += count / MOST_SAMPLED + 1, tried++)
        same += gp_text_is(value, doc->marker_count > 0
                                      ? gp_sample_value(doc, &doc->sites[i], key)
                                      : gp_value_in(&doc->nodes[doc->leaves[i]].keys, key));
    return same < NEARLY_ALL * tried || doc->leaf_count == 1;
}

/* The value of a key that all samples share, and that has one of these words in its name. */
static const char *shared_value(const labeller *l, const char *words)
{
    const gp_keys *keys = &l->leaf->keys;
    for (int k = 0; k < keys->count; k++) {
        const char *name = keys->items[k].name, *value = keys->items[k].value;
        if (gp_is_wording(value) && !strstr(name, "__") && (!words || gp_has_word(name, words)) &&
            gp_text_is(value, gp_whole_leaf_value(l->doc, l->leaf, name)) &&
            tells_apart(l->doc, name, value))
            return value;
    }
    return NULL;
}

static const char *by_rank(labeller *l)
{
    const char *value = NULL;
    for (int rank = 0; !value && rank < GP_LENGTH(RANKS); rank++)
        value = shared_value(l, RANKS[rank]);
    return value;
}

static const char *by_any_key(labeller *l)
{
    return shared_value(l, NULL);
}

typedef struct {
    const char *value;
    double share; /* of the leaf's sites */
} tally;

/* The commonest value of a field in the leaf; of equals, the first to get there. */
static tally commonest(labeller *l, const gp_field *field)
{
    gp_names counts = {0};
    tally best = {0};
    int sites = gp_node_marker_count(l->leaf), most = 0;
    for (int s = 0; s < sites; s++) {
        const gp_site *site = gp_node_marker(l->doc, l->leaf, s);
        const char *value = gp_field_value(l->doc, field, site, &l->scratch);
        if (!value)
            continue;
        int *count = gp_names_enter(&counts, value);
        *count = GP_MAX(*count, 0) + 1;
        if (*count > most) {
            most = *count;
            best = (tally){value, (double)most / sites};
        }
    }
    gp_names_free(&counts);
    return best;
}

static const char *by_shared_place(labeller *l)
{
    for (int f = 0; f < l->places.count; f++) {
        tally place = commonest(l, &l->places.items[f]);
        if (place.share == 1)
            return place.value;
    }
    return NULL;
}

static const char *by_main_place(labeller *l)
{
    tally first = {0};
    for (int f = 0; f < l->places.count; f++) {
        first = commonest(l, &l->places.items[f]);
        if (first.share > 0.5)
            return gp_arena_format(&l->scratch, "mostly %s", first.value);
    }
    return first.value ? gp_label_with_others(&l->scratch, first.value) : NULL;
}

static bool breaks_before(const char *name, size_t at)
{
    unsigned char before = (unsigned char)name[at - 1], after = (unsigned char)name[at];
    return strchr(WORD_BREAKS, after) || strchr(WORD_BREAKS, before) ||
           (isalpha(before) && isdigit(after));
}

/* Shortens a prefix of `first` to whole words that the listed names start with too. */
static size_t common_words(const char *first, size_t length, const gp_member_list *list)
{
    for (int i = 0; i < list->count; i++) {
        const char *name = list->names[i];
        size_t same = 0;
        while (same < length && name[same] == first[same])
            same++;
        while (same > 0 && !(breaks_before(first, same) && breaks_before(name, same)))
            same--;
        length = same;
    }
    return length;
}

static size_t universal_prefix(labeller *l)
{
    const char *first = NULL;
    size_t length = 0;
    for (int i = 0; l->doc->leaf_count > 1 && i < l->doc->leaf_count; i++) {
        gp_summary_members(l->doc, &l->doc->nodes[l->doc->leaves[i]], &l->scratch, &l->members);
        if (!first && l->members.count > 0) {
            first = l->members.names[0];
            length = strlen(first);
        }
        length = common_words(first, length, &l->members);
    }
    return length;
}

static const char *by_prefix(labeller *l)
{
    if (l->members.count < 2)
        return NULL;
    const char *first = l->members.names[0];
    size_t start = l->universal, end = common_words(first, strlen(first), &l->members);
    start += start > 0 ? strspn(first + start, WORD_BREAKS) : 0;
    while (end > start && strchr(WORD_BREAKS, first[end - 1]))
        end--;
    if (end < start + SHORTEST_PREFIX)
        return NULL;
    const char *prefix = gp_arena_slice(&l->scratch, first + start, end - start);
    return gp_is_wording(prefix) ? prefix : NULL;
}

/* Of the sites with a leader, the nearest to the leaf's centre, or NULL. */
static const gp_site *central_site(const labeller *l)
{
    gp_spread spread = l->spread[l->leaf - l->doc->nodes];
    const gp_site *best = NULL;
    for (int s = 0; s < l->leaf->site_count; s++) {
        const gp_site *site = gp_node_marker(l->doc, l->leaf, s);
        if (!best ||
            gp_spread_distance_squared(spread, site) < gp_spread_distance_squared(spread, best))
            best = site;
    }
    return best;
}

/* A name without digits says more than a town; an accession number says less. */
static const char *by_centre(labeller *l)
{
    const gp_site *site = central_site(l);
    const char *name = l->members.count > 0 ? l->members.names[0] : l->leaf->id;
    if (site) {
        const char *label = gp_value_in(&site->keys, GP_KEY_LABEL);
        name = label ? label : gp_site_origin(l->doc, site);
    }
    name = gp_without_codes(&l->scratch, name);
    bool is_code = strpbrk(name, "0123456789"), is_around = false;
    const char *town = site && is_code ? gp_town_of(&l->towns, l->doc, site, &is_around) : NULL;
    if (town && is_around)
        return gp_arena_format(&l->scratch, "around %s", town);
    name = town ? town : name;
    return l->leaf->members > 1 ? gp_label_with_others(&l->scratch, name) : name;
}

void gp_label_clades(gp_doc *doc)
{
    static const char *(*const sources[])(labeller * l) = {
        by_rank, by_shared_place, by_prefix, by_main_place, by_any_key, by_centre};
    labeller l = {doc, .places = gp_place_fields(doc), .spread = gp_spread_by_node(doc)};
    l.universal = universal_prefix(&l);
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if (leaf->members == 0 || gp_keys_get(&leaf->keys, GP_KEY_LABEL))
            continue;
        l.leaf = leaf;
        gp_summary_members(doc, leaf, &l.scratch, &l.members);
        const char *label = NULL;
        for (int s = 0; !label; s++)
            label = sources[s](&l);
        gp_keys_set(&leaf->keys, &doc->arena, GP_KEY_LABEL, label);
    }
    gp_arena_free(&l.scratch);
    gp_towns_free(&l.towns);
    free(l.spread);
    free((void *)l.members.names);
}
