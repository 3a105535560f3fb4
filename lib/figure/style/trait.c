#include "figure/style/trait.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"

static const char *value_in(const gp_keys *keys, const char *key)
{
    const char *value = gp_keys_get(keys, key);
    return value && *value ? value : NULL;
}

const char *gp_leaf_value(const gp_doc *doc, int node, const char *key)
{
    const gp_node *leaf = &doc->nodes[node];
    const char *value = value_in(&leaf->keys, key);
    for (int s = leaf->first_site; !value && s < leaf->first_site + leaf->site_count; s++)
        value = value_in(&doc->sites[s].keys, key);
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
    gp_names seen = {0};
    gp_buffer list = {0};
    for (int i = 0; i < doc->leaf_count; i++)
        list_keys(&doc->nodes[doc->leaves[i]].keys, &seen, &list);
    for (int s = 0; s < doc->site_count; s++)
        list_keys(&doc->sites[s].keys, &seen, &list);
    bool ok = gp_names_find(&seen, key) >= 0 ||
              gp_fail(diag, doc->where, "no leaf or site has the key '%s' of %s; %s%s", key, option,
                      list.length ? "choose from " : "add a column to the table of sites",
                      gp_buffer_text(&list));
    gp_names_free(&seen);
    gp_buffer_free(&list);
    return ok;
}

static double number_of(const char *text)
{
    double number;
    if (gp_parse_real(text, &number))
        return number;
    /* YYYY-MM or YYYY-MM-DD, with XX for what is unknown. */
    size_t length = strlen(text);
    if ((length != 7 && length != 10) || strspn(text, "0123456789") != 4 || text[4] != '-' ||
        strspn(text, "0123456789-X") != length || (length == 10 && text[7] != '-'))
        return NAN;
    double month = text[5] == 'X' ? 6.5 : (double)strtol(text + 5, NULL, 10);
    double day = length == 7 || text[8] == 'X' ? 15 : (double)strtol(text + 8, NULL, 10);
    return (double)strtol(text, NULL, 10) + (month - 1 + (day - 1) / 31) / 12;
}

static int by_value(const void *left, const void *right)
{
    const gp_category *a = left, *b = right;
    if (isnan(a->number) != isnan(b->number))
        return isnan(a->number) ? 1 : -1;
    return a->number < b->number ? -1 : a->number > b->number ? 1 : strcmp(a->text, b->text);
}

typedef struct {
    const char *key, *colour_key, *color_key, *shape_key;
    gp_names index;
    gp_trait trait;
} census;

static void count_record(census *c, const gp_keys *keys, long line)
{
    const char *text = value_in(keys, c->key);
    if (!text)
        return;
    int *index = gp_names_enter(&c->index, text);
    if (*index < 0)
        c->trait.categories[ *index = c->trait.count++] =
            (gp_category){.text = text, .number = number_of(text)};
    gp_category *category = &c->trait.categories[*index];
    if (!category->color) {
        const char *color = value_in(keys, c->colour_key);
        category->color = color ? color : value_in(keys, c->color_key);
        category->color_line = line;
    }
    if (!category->shape) {
        category->shape = value_in(keys, c->shape_key);
        category->shape_line = line;
    }
}

gp_trait gp_trait_of(const gp_doc *doc, const char *key, gp_arena *arena)
{
    census c = {key, gp_arena_format(arena, "%s__colour", key),
                gp_arena_format(arena, "%s__color", key), gp_arena_format(arena, "%s__shape", key),
                .trait = {GP_ARENA_NEW(arena, gp_category, doc->leaf_count + doc->site_count), 0,
                          GP_ARENA_NEW(arena, int, doc->node_count),
                          GP_ARENA_NEW(arena, int, doc->site_count)}};
    for (int i = 0; i < doc->leaf_count; i++)
        count_record(&c, &doc->nodes[doc->leaves[i]].keys, doc->nodes[doc->leaves[i]].line);
    for (int s = 0; s < doc->site_count; s++)
        count_record(&c, &doc->sites[s].keys, doc->sites[s].line);
    qsort(c.trait.categories, (size_t)c.trait.count, sizeof(gp_category), by_value);
    for (int i = 0; i < c.trait.count; i++)
        *gp_names_enter(&c.index, c.trait.categories[i].text) = i;
    for (int v = 0; v < doc->node_count; v++) {
        const char *text = doc->nodes[v].is_leaf ? gp_leaf_value(doc, v, key) : NULL;
        c.trait.of_node[v] = text ? gp_names_find(&c.index, text) : -1;
    }
    for (int s = 0; s < doc->site_count; s++) {
        const char *text = value_in(&doc->sites[s].keys, key);
        text = text ? text : value_in(&doc->nodes[doc->sites[s].node].keys, key);
        c.trait.of_site[s] = text ? gp_names_find(&c.index, text) : -1;
    }
    gp_names_free(&c.index);
    return c.trait;
}
