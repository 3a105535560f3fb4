#include "model/study.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/value.h"
#include "base/words.h"
#include "model/samples.h"

#define PREFIX "study:"

enum {
    MOST_VALUES = 64, /* twice what a page's legend holds */
    RANGE_STEPS = 8   /* so that a range has too many values to pass for codes */
};

typedef struct {
    const char *key;
    gp_names index;
    gp_study_value *items;
    int count, capacity;
} column;

typedef struct {
    gp_names index;
    column *columns;
    int count, capacity;
} census;

const gp_key *gp_companion_key(const gp_keys *keys, const char *key, const char *suffixes)
{
    size_t length = strlen(key);
    GP_EACH (k, keys->items, keys->count)
        if (strncasecmp(k->name, key, length) == 0 && k->name[length] == '_' &&
            gp_word_in(k->name + length, suffixes) && !gp_is_missing(k->value))
            return k;
    return NULL;
}

static void count_value(column *c, const char *text, const gp_keys *record)
{
    int *index = gp_names_enter(&c->index, text);
    if (*index < 0) {
        GP_RESERVE(c->items, c->capacity, c->count + 1);
        c->items[ *index = c->count++] = (gp_study_value){.text = text};
    }
    gp_study_value *value = &c->items[*index];
    const gp_key *color = value->color ? NULL : gp_companion_key(record, c->key, GP_COLOR_SUFFIXES);
    value->color = color && !strpbrk(color->value, "\t\n") ? color->value : value->color;
    value->uses++;
}

static void count_record(census *all, const gp_keys *keys)
{
    GP_EACH (key, keys->items, keys->count) {
        if (!*key->value || strpbrk(key->value, "\t\n"))
            continue;
        int *index = gp_names_enter(&all->index, key->name);
        if (*index < 0) {
            GP_RESERVE(all->columns, all->capacity, all->count + 1);
            all->columns[ *index = all->count++] = (column){.key = key->name};
        }
        count_value(&all->columns[*index], key->value, keys);
    }
}

static int by_uses(const void *left, const void *right)
{
    const gp_study_value *a = left, *b = right;
    return a->uses != b->uses ? b->uses - a->uses : gp_text_compare_naturally(a->text, b->text);
}

/* Marks the least and the greatest number or date, and some between. False if the column is text.
 */
static bool mark_range(const column *c, bool *is_kept)
{
    const char **cells = GP_NEW(const char *, c->count);
    double *numbers = GP_NEW(double, c->count), *sorted = GP_NEW(double, c->count);
    for (int i = 0; i < c->count; i++)
        cells[i] = c->items[i].text;
    gp_values_read(cells, c->count, numbers);
    int count = 0;
    for (int i = 0; i < c->count; i++)
        if (!isnan(numbers[i]))
            sorted[count++] = numbers[i];
    gp_sort_reals(sorted, count);
    for (int i = 0; count > 0 && i < c->count; i++)
        for (int64_t step = 0; step <= RANGE_STEPS; step++)
            is_kept[i] |= numbers[i] == sorted[step * (count - 1) / RANGE_STEPS];
    free((void *)cells);
    free(numbers);
    free(sorted);
    return count > 0;
}

/* Of many values, those that occur once are names rather than groups. */
static void note_column(gp_doc *doc, column *c)
{
    bool *is_kept = GP_NEW(bool, c->count), has_many = c->count > MOST_VALUES;
    qsort(c->items, (size_t)c->count, sizeof *c->items, by_uses);
    bool is_range = has_many && mark_range(c, is_kept);
    gp_buffer lines = {0};
    for (int i = 0; i < c->count; i++) {
        const gp_study_value *value = &c->items[i];
        if (is_range ? is_kept[i] : i < MOST_VALUES && (!has_many || value->uses > 1))
            gp_buffer_format(&lines, "%s%d\t%s%s%s", lines.length > 0 ? "\n" : "", value->uses,
                             value->text, value->color ? "\t" : "",
                             value->color ? value->color : "");
    }
    if (lines.length > 0)
        gp_keys_set(&doc->keys, &doc->arena, gp_arena_format(&doc->arena, PREFIX "%s", c->key),
                    lines.data);
    gp_buffer_free(&lines);
    free(is_kept);
}

void gp_study_remember(gp_doc *doc)
{
    if (gp_keys_get(&doc->keys, GP_KEY_SELECTED))
        return;
    census all = {0};
    for (int i = 0; i < doc->leaf_count; i++)
        if (doc->nodes[doc->leaves[i]].members == 0)
            count_record(&all, &doc->nodes[doc->leaves[i]].keys);
    for (int s = 0; s < gp_sample_count(doc); s++)
        count_record(&all, &gp_sample_at(doc, s)->keys);
    GP_EACH (c, all.columns, all.count) {
        if (!gp_word_in(c->key, GP_BRANCH_AND_NAME_KEYS "|" GP_KEY_POLYGON "|" GP_KEY_OUTLINE) &&
            !gp_text_is(c->key, gp_keys_get(&doc->summary, "origin")))
            note_column(doc, c);
        gp_names_free(&c->index);
        free(c->items);
    }
    gp_names_free(&all.index);
    free(all.columns);
}

static char *cut_at(char *text, char mark)
{
    char *end = text ? strchr(text, mark) : NULL;
    if (end)
        *end++ = '\0';
    return end;
}

gp_study_values gp_study_values_of(const gp_doc *doc, const char *key, gp_arena *arena)
{
    const char *noted = gp_value_in(&doc->keys, gp_arena_format(arena, PREFIX "%s", key));
    if (!noted)
        return (gp_study_values){0};
    gp_study_values values = {GP_ARENA_NEW(arena, gp_study_value, strlen(noted) / 3 + 1), 0};
    for (char *line = gp_arena_copy(arena, noted), *next; line; line = next) {
        next = cut_at(line, '\n');
        char *text = cut_at(line, '\t'), *color = cut_at(text, '\t');
        int64_t uses;
        bool has_count = gp_parse_integer(line, &uses) && uses > 0 && uses < INT_MAX;
        if (has_count && text && *text)
            values.items[values.count++] = (gp_study_value){text, (int)uses, color};
    }
    return values;
}

double gp_study_latest(const gp_doc *doc)
{
    double beyond;
    bool is_given = gp_keys_get_real(&doc->keys, GP_KEY_STUDY_LATEST, &beyond);
    return is_given && beyond > 0 && beyond < 1e290 ? beyond : 0;
}
