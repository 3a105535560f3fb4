/* The columns that can name collapsed clades. */
#include "edit/collapse/internal.h"

#include <stdlib.h>
#include <string.h>

#include "base/fields.h"
#include "base/value.h"
#include "base/words.h"

enum {
    LONGEST_VALUE = 40, /* bytes; more is a remark, and no name */
    MOST_FIELDS = 10,   /* of a name that are tried, */
    MOST_SAMPLED = 4000 /* each on so many sites, which bounds the time */
};

/* The least share of the sites' spread that places explain, beyond what as many values would by
 * chance. */
static const double LEAST_EXPLAINED = 0.6;

/* Words that make a heading one of ranks or places wherever they stand in it; those that do only as
 * the whole heading, since there are also age groups and body sites; and those that undo either. */
static const char RANK_WORDS[] =
    "lineage|sublineage|clade|subclade|subgroup|phylogroup|haplogroup|genotype|subtype|serotype|"
    "serovar|serogroup|subspecies|species|genus|tribe|subfamily|family";
static const char PLACE_WORDS[] =
    "country|continent|region|subregion|macroarea|division|province|prefecture|county|district|"
    "municipality|city|town|village|island|locality|location|loc|place|admin|pais|pays";
static const char WHOLE_HEADINGS[] =
    "state|states|site|area|deme|population|pop|group|variant|order|section";
static const char OTHER_WORDS[] =
    "author|authors|reference|source|lab|laboratory|submitting|host|id|entry|url|date|lat|lon|"
    "latitude|longitude|set|prob|confidence|entropy|rate|colour|color|shape|accuracy|precision|"
    "type|size|count";

gp_naming_column gp_column_of_key(const char *key)
{
    return (gp_naming_column){key, .is_rank = gp_has_word(key, RANK_WORDS)};
}

static bool holds_names(const char *key)
{
    return (gp_has_word(key, RANK_WORDS) || gp_has_word(key, PLACE_WORDS) ||
            gp_word_in(key, WHOLE_HEADINGS)) &&
           !gp_has_word(key, OTHER_WORDS);
}

static const char *field_of(const char *name, const gp_naming_column *column, gp_arena *arena)
{
    gp_fields f = name ? gp_split_fields(name, column->separator) : (gp_fields){0};
    int i = column->field;
    return i < f.count ? gp_arena_slice(arena, f.start[i], (size_t)(f.end[i] - f.start[i])) : NULL;
}

const char *gp_name_in_column(const gp_naming_column *column, const gp_keys *keys, const char *name,
                              gp_arena *arena)
{
    const char *value =
        column->key ? gp_value_in(keys, column->key) : field_of(name, column, arena);
    if (!value || column->is_as_told)
        return value;
    bool is_wording = gp_has_letter(value) && !gp_is_number(value);
    bool is_code = !column->key && strpbrk(value, "0123456789");
    bool is_data =
        strlen(value) > LONGEST_VALUE || strchr("#{[", value[0]); /* a colour, or a list */
    bool says_nothing =
        gp_is_missing(value) || gp_word_in(value, "true|false|yes|no|unassigned|other");
    bool is_name = (is_wording || column->is_rank) && !is_code && !is_data && !says_nothing;
    return is_name ? value : NULL;
}

/* By the adjusted R squared of an analysis of variance. Most sites must have a value, and the
 * values must recur. */
static bool goes_with_sites(const gp_doc *doc, const gp_naming_column *column)
{
    gp_spread *by_value = GP_NEW(gp_spread, MOST_SAMPLED + 1), all = {0};
    gp_names indices = {0};
    gp_arena arena = {0};
    int tried = 0, values = 0;
    for (int s = 0; s < doc->marker_count; s += doc->marker_count / MOST_SAMPLED + 1, tried++) {
        const gp_site *site = &doc->sites[s];
        const char *value = gp_name_in_column(column, NULL, gp_site_origin(doc, site), &arena);
        if (!value)
            continue;
        int *index = gp_names_enter(&indices, value);
        *index = *index < 0 ? values++ : *index;
        by_value[*index] = gp_spread_join(by_value[*index], gp_spread_of_site(site));
        all = gp_spread_join(all, gp_spread_of_site(site));
    }
    double within = 0;
    for (int i = 0; i < values; i++)
        within += by_value[i].squares;
    free(by_value);
    gp_names_free(&indices);
    gp_arena_free(&arena);
    bool is_filled = 2 * all.count >= tried, recurs = 3 * values <= 2 * all.count;
    if (values < 2 || !is_filled || !recurs || all.squares == 0)
        return false;
    double adjusted = within * (all.count - 1) / (all.count - values);
    return gp_spread_explained(all, adjusted) >= LEAST_EXPLAINED;
}

typedef struct {
    gp_naming_column *items;
    int count, capacity;
} column_list;

static void add_column(column_list *list, gp_naming_column column)
{
    GP_RESERVE(list->items, list->capacity, list->count + 1);
    list->items[list->count++] = column;
}

gp_naming_column *gp_naming_keys(const gp_doc *doc, int *count)
{
    column_list list = {0};
    gp_names seen = {0};
    for (int s = 0; s < gp_sample_count(doc); s++) {
        const gp_keys *keys = &gp_sample_at(doc, s)->keys;
        for (int k = 0; k < keys->count; k++)
            if (++*gp_names_enter(&seen, keys->items[k].name) == 0 &&
                holds_names(keys->items[k].name))
                add_column(&list, gp_column_of_key(keys->items[k].name));
    }
    gp_names_free(&seen);
    *count = list.count;
    return list.items;
}

/* A name's first field is its accession number, or the letters of that. */
gp_naming_column *gp_naming_fields(const gp_doc *doc, int *count)
{
    column_list list = {0};
    for (const char *separator = "|/_"; *separator && list.count == 0; separator++)
        for (int field = 1; field < MOST_FIELDS; field++) {
            gp_naming_column column = {.separator = *separator, .field = field};
            if (goes_with_sites(doc, &column))
                add_column(&list, column);
        }
    *count = list.count;
    return list.items;
}
