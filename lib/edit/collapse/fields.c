#include "edit/collapse/fields.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/value.h"
#include "base/words.h"
#include "edit/lookup.h"
#include "edit/spread.h"

enum { MOST_SAMPLED = 4000, MOST_NAME_PARTS = 10, MOST_KEYS_TRIED = 200 };

static const char SEPARATORS[] = "|/_";
/* The least share of the spread that places explain, beyond what as many values would by chance. */
static const double LEAST_EXPLAINED = 0.6;

bool gp_is_wording(const char *value)
{
    return value && strlen(value) <= GP_LONGEST_LABEL && gp_has_letter(value) &&
           !gp_is_number(value) && !gp_is_missing(value) && !strchr("#{[", value[0]) &&
           !strstr(value, "://") && !gp_word_in(value, "true|false|yes|no");
}

static const char *part_of(const char *name, const gp_field *field, gp_arena *arena)
{
    const char separator[] = {field->separator, '\0'};
    if (!strchr(name, field->separator))
        return NULL;
    for (int part = 0; name && part < field->part; part++) {
        name = strchr(name, field->separator);
        name = name ? name + 1 : NULL;
    }
    return name ? gp_arena_slice(arena, name, strcspn(name, separator)) : NULL;
}

const char *gp_field_value(const gp_doc *doc, const gp_field *field, const gp_site *site,
                           gp_arena *arena)
{
    const char *value = field->key ? gp_sample_value(doc, site, field->key)
                                   : part_of(gp_site_origin(doc, site), field, arena);
    return gp_is_wording(value) ? value : NULL;
}

static int sampling_step(const gp_doc *doc)
{
    return doc->marker_count / MOST_SAMPLED + 1;
}

/* Counts the field's values, and tests them by the adjusted R squared of an analysis of variance.
 */
static bool names_places(const gp_doc *doc, gp_field *field)
{
    gp_spread *by_value = GP_NEW(gp_spread, MOST_SAMPLED + 1), all = {0};
    gp_names values = {0};
    gp_arena arena = {0};
    int tried = 0;
    for (int s = 0; s < doc->marker_count; s += sampling_step(doc), tried++) {
        const char *value = gp_field_value(doc, field, &doc->sites[s], &arena);
        if (!value)
            continue;
        int *index = gp_names_enter(&values, value);
        *index = *index < 0 ? field->values++ : *index;
        by_value[*index] = gp_spread_join(by_value[*index], gp_spread_of_site(&doc->sites[s]));
        all = gp_spread_join(all, gp_spread_of_site(&doc->sites[s]));
    }
    double within = 0;
    for (int i = 0; i < field->values; i++)
        within += by_value[i].squares;
    free(by_value);
    gp_names_free(&values);
    gp_arena_free(&arena);
    if (field->values < 2 || 2 * all.count < tried || 3 * field->values > 2 * all.count)
        return false;
    double adjusted = within * (all.count - 1) / (all.count - field->values);
    return all.squares > 0 && gp_spread_explained(all, adjusted) >= LEAST_EXPLAINED;
}

/* Keeps the list sorted, and of two fields with as many values the earlier first. */
static void try_field(const gp_doc *doc, gp_field field, gp_fields *fields)
{
    if (fields->count == GP_MOST_FIELDS || !names_places(doc, &field))
        return;
    int at = fields->count++;
    for (; at > 0 && fields->items[at - 1].values < field.values; at--)
        fields->items[at] = fields->items[at - 1];
    fields->items[at] = field;
}

static void try_keys(const gp_doc *doc, const gp_keys *keys, gp_names *seen, gp_fields *fields)
{
    for (int k = 0; k < keys->count && seen->count < MOST_KEYS_TRIED; k++) {
        const char *name = keys->items[k].name;
        if (gp_names_find(seen, name) >= 0 || !gp_is_wording(keys->items[k].value))
            continue;
        *gp_names_enter(seen, name) = 0;
        try_field(doc, (gp_field){.key = name}, fields);
    }
}

gp_fields gp_place_fields(const gp_doc *doc)
{
    gp_fields fields = {0};
    gp_names seen = {0};
    *gp_names_enter(&seen, gp_keys_get(&doc->summary, "origin")) = 0;
    *gp_names_enter(&seen, GP_KEY_PLACE_ENTRY) = 0; /* `place_name` in full */
    for (int s = 0; s < doc->marker_count; s += sampling_step(doc))
        try_keys(doc, &doc->sites[s].keys, &seen, &fields);
    gp_names_free(&seen);
    for (const char *separator = SEPARATORS; *separator && fields.count == 0; separator++)
        for (int part = 0; part < MOST_NAME_PARTS; part++)
            try_field(doc, (gp_field){.separator = *separator, .part = part}, &fields);
    return fields;
}
