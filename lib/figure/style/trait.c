#include "figure/style/trait.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/names.h"

const char *gp_leaf_value(const gp_doc *doc, int node, const char *key)
{
    const gp_node *leaf = &doc->nodes[node];
    const char *value = gp_value_in(&leaf->keys, key);
    for (int i = 0; !value && leaf->members == 0 && i < gp_node_marker_count(leaf); i++)
        value = gp_value_in(&gp_node_marker(doc, leaf, i)->keys, key);
    return value;
}

static void list_keys(const gp_keys *keys, gp_names *seen, gp_buffer *list)
{
    for (int i = 0; i < keys->count; i++) {
        int *mark = gp_names_enter(seen, keys->items[i].name);
        if (*mark < 0 && *keys->items[i].value) {
            gp_buffer_format(list, "%s%s", list->length ? ", " : "", keys->items[i].name);
            *mark = 0;
        }
    }
}

bool gp_require_key(const gp_doc *doc, const char *key, const char *option, gp_diag *diag)
{
    if (gp_has_sample_key(doc, key))
        return true;
    gp_names seen = {0};
    gp_buffer list = {0};
    for (int i = 0; i < doc->leaf_count; i++)
        list_keys(&doc->nodes[doc->leaves[i]].keys, &seen, &list);
    for (int s = 0; s < doc->marker_count; s++)
        list_keys(&doc->sites[s].keys, &seen, &list);
    gp_fail(diag, doc->where, "no leaf or site has the key '%s' of %s; %s%s", key, option,
            list.length ? "choose from " : "add a column to the table of sites",
            gp_buffer_text(&list));
    gp_names_free(&seen);
    gp_buffer_free(&list);
    return false;
}

typedef struct {
    const char *key;
    gp_names index;
    gp_trait trait;
} census;

/* Microreact reads both the name and the suffix in any case. */
static void take_hints(const char *key, const gp_keys *keys, long line, gp_category *category)
{
    size_t length = strlen(key);
    for (const gp_key *k = keys->items; k < keys->items + keys->count; k++) {
        if (strncasecmp(k->name, key, length) != 0 || gp_is_missing(k->value))
            continue;
        const char *suffix = k->name + length;
        bool is_color = strcasecmp(suffix, "__colour") == 0 || strcasecmp(suffix, "__color") == 0;
        if (is_color && !category->color.value)
            category->color = (gp_hint){k->name, k->value, line};
        if (strcasecmp(suffix, "__shape") == 0 && !category->shape.value)
            category->shape = (gp_hint){k->name, k->value, line};
    }
}

static void count_record(census *c, const gp_keys *keys, long line)
{
    const char *text = gp_value_in(keys, c->key);
    if (!text)
        return;
    int *index = gp_names_enter(&c->index, text);
    if (*index < 0) {
        *index = c->trait.count++;
        c->trait.categories[*index] = (gp_category){.text = text};
    }
    c->trait.categories[*index].uses++;
    take_hints(c->key, keys, line, &c->trait.categories[*index]);
}

/* The value of a collapsed clade's own record is that of its root, which its samples overrule. */
static bool samples_have_key(const gp_doc *doc, const gp_node *leaf, const char *key)
{
    for (int i = 0; leaf->members > 0 && i < gp_node_marker_count(leaf); i++)
        if (gp_value_in(&gp_node_marker(doc, leaf, i)->keys, key))
            return true;
    return false;
}

static void read_numbers(gp_trait *trait)
{
    const char **cells = GP_NEW(const char *, trait->count);
    double *numbers = GP_NEW(double, trait->count);
    for (int i = 0; i < trait->count; i++)
        cells[i] = trait->categories[i].text;
    gp_column_values column = gp_values_read(cells, trait->count, numbers);
    for (int i = 0; i < trait->count; i++)
        trait->categories[i].number = numbers[i];
    trait->kind = column.kind;
    trait->ambiguous = column.ambiguous >= 0 ? cells[column.ambiguous] : NULL;
    trait->placeholder = column.placeholder >= 0 ? cells[column.placeholder] : NULL;
    trait->spoiler = column.spoiler >= 0 ? cells[column.spoiler] : NULL;
    free(cells);
    free(numbers);
}

static int by_value(const void *left, const void *right)
{
    const gp_category *a = left, *b = right;
    if (isnan(a->number) != isnan(b->number))
        return isnan(a->number) ? 1 : -1;
    return a->number < b->number ? -1 : a->number > b->number ? 1 : strcmp(a->text, b->text);
}

/* The commonest category of a clade's samples; `votes` is zero before and after. */
static int commonest(const gp_doc *doc, const gp_node *leaf, const gp_trait *trait, int *votes)
{
    int best = -1, count = gp_node_marker_count(leaf);
    for (int i = 0; i < count; i++) {
        int category = trait->of_site[gp_node_marker(doc, leaf, i) - doc->sites];
        if (category >= 0 && ++votes[category] > (best < 0 ? 0 : votes[best]))
            best = category;
    }
    for (int i = 0; i < count; i++)
        votes[GP_MAX(trait->of_site[gp_node_marker(doc, leaf, i) - doc->sites], 0)] = 0;
    return best;
}

static void assign_categories(const gp_doc *doc, census *c, const bool *overruled)
{
    gp_trait *trait = &c->trait;
    for (int s = 0; s < doc->marker_count; s++) {
        int v = doc->sites[s].node;
        const char *text = gp_value_in(&doc->sites[s].keys, c->key);
        text = text || overruled[v] ? text : gp_value_in(&doc->nodes[v].keys, c->key);
        trait->of_site[s] = text ? gp_names_find(&c->index, text) : -1;
    }
    int *votes = GP_NEW(int, trait->count + 1);
    for (int v = 0; v < doc->node_count; v++) {
        const char *text = doc->nodes[v].is_leaf ? gp_leaf_value(doc, v, c->key) : NULL;
        trait->of_node[v] = overruled[v] ? commonest(doc, &doc->nodes[v], trait, votes)
                            : text       ? gp_names_find(&c->index, text)
                                         : -1;
    }
    free(votes);
}

gp_trait gp_trait_of(const gp_doc *doc, const char *key, gp_arena *arena)
{
    census c = {.key = key};
    c.trait.categories = GP_ARENA_NEW(arena, gp_category, doc->leaf_count + doc->marker_count);
    c.trait.of_node = GP_ARENA_NEW(arena, int, doc->node_count);
    c.trait.of_site = GP_ARENA_NEW(arena, int, doc->marker_count);
    bool *overruled = GP_NEW(bool, doc->node_count);
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        overruled[doc->leaves[i]] = samples_have_key(doc, leaf, key);
        if (!overruled[doc->leaves[i]])
            count_record(&c, &leaf->keys, leaf->line);
    }
    for (int s = 0; s < doc->marker_count; s++)
        count_record(&c, &doc->sites[s].keys, doc->sites[s].line);
    read_numbers(&c.trait);
    qsort(c.trait.categories, (size_t)c.trait.count, sizeof(gp_category), by_value);
    for (int i = 0; i < c.trait.count; i++)
        *gp_names_enter(&c.index, c.trait.categories[i].text) = i;
    assign_categories(doc, &c, overruled);
    gp_names_free(&c.index);
    free(overruled);
    return c.trait;
}
