/* The values that one key takes on the leaves and samples. */
#include "figure/style/scale.h"

#include <stdlib.h>
#include <string.h>

#include "model/study.h"

const char *gp_leaf_value(const gp_doc *doc, const gp_node *leaf, const char *key, gp_arena *arena)
{
    const char *whole = gp_whole_leaf_value(doc, leaf, key);
    if (whole)
        return whole;
    gp_names seen = {0};
    gp_buffer list = {0};
    for (int i = 0; i < gp_node_sample_count(leaf); i++) {
        const char *value = gp_value_in(&gp_sample_at(doc, gp_node_sample(leaf, i))->keys, key);
        if (value && ++*gp_names_enter(&seen, value) == 0)
            gp_buffer_add_item(&list, ", ", value);
    }
    if (list.length == 0 || gp_meaning_of(key).subject == GP_OF_CLADE)
        whole = gp_value_in(&leaf->keys, key);
    else if (leaf->members == 0)
        whole = gp_arena_copy(arena, list.data);
    gp_names_free(&seen);
    gp_buffer_free(&list);
    return whole;
}

typedef struct {
    const gp_doc *doc;
    gp_names index;
    gp_trait trait;
} census;

static void take_hint(const census *c, const gp_key *companion, long line, gp_hint *hint)
{
    if (companion && !hint->value)
        *hint = (gp_hint){companion->name, companion->value, gp_doc_where(c->doc, GP_MAX(line, 1))};
}

/* A value such as FigTree's "#00aa00" is its own colour; "#123" may be a number. */
static bool is_color(const char *text, gp_arena *arena)
{
    return *text == '#' && strlen(text) > strlen("#rgba") && gp_color_read(text, arena);
}

static gp_category *enter_value(census *c, const char *text)
{
    int *index = gp_names_enter(&c->index, text);
    if (*index < 0) {
        *index = c->trait.count++;
        c->trait.categories[*index] = (gp_category){.text = text};
    }
    return &c->trait.categories[*index];
}

/* What ancestors have does not count for the study, since a selection loses most of them. */
static void count_record(census *c, const gp_keys *keys, long line, bool is_of_sample)
{
    const char *text = gp_value_in(keys, c->trait.key);
    if (!text)
        return;
    gp_category *category = enter_value(c, text);
    category->uses++;
    category->study_uses += is_of_sample;
    take_hint(c, gp_companion_key(keys, c->trait.key, GP_COLOR_SUFFIXES), line, &category->color);
    take_hint(c, gp_companion_key(keys, c->trait.key, "__shape"), line, &category->shape);
}

static void count_study(census *c, gp_study_values study)
{
    for (int i = 0; study.count > 0 && i < c->trait.count; i++)
        c->trait.categories[i].study_uses = 0;
    GP_EACH (value, study.items, study.count) {
        gp_category *category = enter_value(c, value->text);
        category->study_uses = value->uses;
        if (value->color)
            take_hint(c, &(gp_key){c->trait.key, value->color}, c->doc->where.line,
                      &category->color);
    }
}

/* Or else only collapsed clades have the key, from their roots, as they may have a clade's name. */
static bool is_of_samples(const gp_doc *doc, const char *key)
{
    for (int s = 0; s < gp_sample_count(doc); s++)
        if (gp_sample_value(doc, gp_sample_at(doc, s), key))
            return true;
    return false;
}

/* Where samples have a key, a collapsed clade's own value may be an ancestor's. */
static bool has_own_say(const gp_node *leaf, bool key_is_of_samples)
{
    return leaf->members == 0 || !key_is_of_samples || gp_node_sample_count(leaf) == 0;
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
    trait->first_unparsed_cell =
        column.first_unparsed_cell >= 0 ? cells[column.first_unparsed_cell] : NULL;
    free(cells);
    free(numbers);
}

static int by_value(const void *left, const void *right)
{
    const gp_category *a = left, *b = right;
    if (isnan(a->number) != isnan(b->number))
        return isnan(a->number) ? 1 : -1;
    return a->number < b->number   ? -1
           : a->number > b->number ? 1
                                   : gp_text_compare_naturally(a->text, b->text);
}

static int category_in(const census *c, const gp_keys *keys)
{
    const char *text = gp_value_in(keys, c->trait.key);
    return text ? gp_names_find(&c->index, text) : -1;
}

/* Sets the categories of the leaf's samples, and returns its own. */
static int assign_leaf(census *c, const gp_node *leaf, bool has_say)
{
    int own = has_say ? category_in(c, &leaf->keys) : -1, all = own;
    for (int i = 0; i < gp_node_sample_count(leaf); i++) {
        int s = gp_node_sample(leaf, i), category = category_in(c, &gp_sample_at(c->doc, s)->keys);
        c->trait.of_sample[s] = category = category < 0 ? own : category;
        all = i == 0 || category == all ? category : -1;
    }
    bool has_unknown_members = all != own && gp_leaves_without_samples(c->doc, leaf) > 0;
    return has_unknown_members ? -1 : all;
}

static bool ancestors_have(const gp_doc *doc, const char *key)
{
    GP_EACH (node, doc->nodes, doc->node_count)
        if (gp_is_ancestor(node) && gp_value_in(&node->keys, key))
            return true;
    return false;
}

gp_trait gp_trait_of(const gp_doc *doc, const char *key, bool with_ancestors, gp_arena *arena)
{
    census c = {doc, .trait.key = key};
    gp_study_values study = gp_study_values_of(doc, key, arena);
    with_ancestors = with_ancestors && ancestors_have(doc, key);
    int records = (with_ancestors ? doc->node_count : doc->leaf_count) + gp_sample_count(doc);
    c.trait.categories = GP_ARENA_NEW(arena, gp_category, records + study.count);
    c.trait.of_leaf = GP_ARENA_NEW(arena, int, doc->leaf_count);
    c.trait.of_sample = GP_ARENA_NEW(arena, int, gp_sample_count(doc));
    c.trait.of_ancestor = with_ancestors ? GP_ARENA_NEW(arena, int, doc->node_count) : NULL;
    bool of_samples = is_of_samples(doc, key);
    GP_EACH (node, doc->nodes, doc->node_count) {
        bool is_sample = node->is_leaf && has_own_say(node, of_samples);
        if (is_sample || (with_ancestors && gp_is_ancestor(node)))
            count_record(&c, &node->keys, node->line, is_sample);
    }
    for (int s = 0; s < gp_sample_count(doc); s++)
        count_record(&c, &gp_sample_at(doc, s)->keys, gp_sample_at(doc, s)->line, true);
    count_study(&c, study);
    read_numbers(&c.trait);
    qsort(c.trait.categories, (size_t)c.trait.count, sizeof(gp_category), by_value);
    for (int i = 0; i < c.trait.count; i++) {
        gp_category *category = &c.trait.categories[i];
        *gp_names_enter(&c.index, category->text) = i;
        if (is_color(category->text, arena))
            take_hint(&c, &(gp_key){key, category->text}, doc->where.line, &category->color);
    }
    for (int i = 0; i < doc->leaf_count; i++)
        c.trait.of_leaf[i] =
            assign_leaf(&c, gp_leaf_at(doc, i), has_own_say(gp_leaf_at(doc, i), of_samples));
    for (int v = 0; with_ancestors && v < doc->node_count; v++)
        c.trait.of_ancestor[v] =
            gp_is_ancestor(&doc->nodes[v]) ? category_in(&c, &doc->nodes[v].keys) : -1;
    gp_names_free(&c.index);
    return c.trait;
}
