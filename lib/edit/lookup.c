#include "edit/lookup.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/value.h"
#include "base/words.h"

enum { MOST_COMMAS_IN_A_NAME = 16, KEYS_SHOWN = 30 };

static const char TIME_WORDS[] = "date|year";

const char *gp_take_listed_name(const char **list, const gp_names *known, gp_arena *arena)
{
    const char *start = *list, *name = NULL, *end = start;
    for (int commas = 0; commas <= MOST_COMMAS_IN_A_NAME; commas++, end++) {
        end += strcspn(end, ",");
        const char *text = gp_arena_slice(arena, start, (size_t)(end - start));
        if (gp_names_find(known, text) < 0)
            text = gp_trimmed(arena, text, strlen(text));
        if (!name || gp_names_find(known, text) >= 0) {
            name = text;
            *list = *end ? end + 1 : end;
        }
        if (!*end)
            break;
    }
    return name;
}

const char *gp_nearest_name(const char *name, const char *const *names, int count)
{
    const char *nearest = NULL;
    double least = GP_TEXT_NEAR;
    for (int i = 0; i < count; i++) {
        double difference = !names[i]                         ? 1
                            : strcasecmp(name, names[i]) == 0 ? 0
                                                              : gp_text_difference(name, names[i]);
        nearest = difference < least ? names[i] : nearest;
        least = GP_MIN(least, difference);
    }
    return nearest;
}

const char *gp_suggest(const char *name, const char *const *names, int count, gp_arena *arena)
{
    const char *nearest = gp_nearest_name(name, names, count);
    if (nearest)
        return gp_arena_format(arena, "did you mean '%s'?", nearest);
    gp_names seen = {0};
    gp_listing some = {0};
    for (int i = 0; i < count; i++)
        if (names[i] && ++*gp_names_enter(&seen, names[i]) == 0)
            gp_listing_add(&some, names[i]);
    const char *words = gp_arena_format(arena, "choose from %s", gp_buffer_text(&some.text));
    gp_names_free(&seen);
    gp_buffer_free(&some.text);
    return words;
}

/* The keys of the leaves, and then those of the samples. */
static const gp_keys *sample_keys(const gp_doc *doc, int index)
{
    if (index < doc->leaf_count)
        return &doc->nodes[doc->leaves[index]].keys;
    return &gp_sample_at(doc, index - doc->leaf_count)->keys;
}

static int node_of_keys(const gp_doc *doc, int index)
{
    return index < doc->leaf_count ? doc->leaves[index]
                                   : gp_sample_at(doc, index - doc->leaf_count)->node;
}

/* For a name of the form KEY=VALUE. False if no leaf has that. */
static bool mark_by_value(const gp_doc *doc, const char *name, bool *named, gp_arena *arena)
{
    size_t length = strcspn(name, "=");
    const char *key = gp_arena_slice(arena, name, length);
    bool has_one = false;
    for (int i = 0; name[length] && i < doc->leaf_count + gp_sample_count(doc); i++)
        if (gp_text_is(gp_value_in(sample_keys(doc, i), key), name + length + 1))
            has_one = named[node_of_keys(doc, i)] = true;
    return has_one;
}

static bool fail_as_unknown(const gp_doc *doc, const char *name, gp_arena *arena, gp_diag *diag)
{
    const char **labels = GP_ARENA_NEW(arena, const char *, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        labels[v] = gp_node_label(&doc->nodes[v]);
    const char *nearest = gp_nearest_name(name, labels, doc->node_count), *column = NULL;
    int example = doc->leaves[0];
    for (int i = 0; !column && i < doc->leaf_count + gp_sample_count(doc); i++)
        GP_EACH (key, sample_keys(doc, i)->items, sample_keys(doc, i)->count)
            if (*name && gp_text_is(key->value, name)) {
                column = key->name;
                example = node_of_keys(doc, i);
            }
    if (nearest && !column)
        return gp_fail(diag, doc->where, "no leaf or node is called '%s'; did you mean '%s'?", name,
                       nearest);
    return gp_fail(
        diag, doc->where,
        "no leaf or node is called '%s'; give a name as it is in the tree, such as '%s'%s", name,
        labels[example],
        column ? gp_arena_format(arena, ", or '%s=%s' for all leaves with that value", column, name)
               : "");
}

/* The one node that is called so but for case, quotes and underscores, or -1. `folded` is filled
 * when it is first needed. */
static int find_folded(const gp_doc *doc, const char *name, gp_names *folded, gp_arena *arena)
{
    for (int v = folded->count > 0 ? doc->node_count : 0; v < doc->node_count; v++) {
        int *node =
            gp_names_enter(folded, gp_folded(arena, gp_node_label(&doc->nodes[v]), GP_AS_NAME));
        *node = *node < 0 ? v : doc->node_count;
    }
    int node = gp_names_find(folded, gp_folded(arena, name, GP_AS_NAME));
    return node < doc->node_count ? node : -1;
}

static bool mark_nodes(const gp_doc *doc, const char *const *texts, int count, bool are_lists,
                       bool *named, gp_diag *diag)
{
    gp_names known = {0}, folded = {0}, wanted_labels = {0}; /* the first gives an id's node */
    gp_arena arena = {0};
    for (int v = 0; v < doc->node_count; v++)
        *gp_names_enter(&known, gp_node_label(&doc->nodes[v])) = doc->node_count;
    for (int v = 0; v < doc->node_count; v++)
        *gp_names_enter(&known, doc->nodes[v].id) = v;
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        const char *list = texts[i];
        do {
            const char *name = are_lists ? gp_take_listed_name(&list, &known, &arena) : list;
            int node = gp_names_find(&known, name);
            node = node < 0 ? find_folded(doc, name, &folded, &arena) : node;
            if (node < 0)
                ok = mark_by_value(doc, name, named, &arena) ||
                     fail_as_unknown(doc, name, &arena, diag);
            else if (node < doc->node_count)
                named[node] = true;
            else
                *gp_names_enter(&wanted_labels, name) = 0;
        } while (ok && are_lists && *list);
    }
    for (int v = 0; v < doc->node_count; v++)
        named[v] |= gp_names_find(&wanted_labels, gp_node_label(&doc->nodes[v])) >= 0;
    gp_names_free(&known);
    gp_names_free(&folded);
    gp_names_free(&wanted_labels);
    gp_arena_free(&arena);
    return ok;
}

bool gp_lookup_nodes(const gp_doc *doc, const char *list, bool *named, gp_diag *diag)
{
    return mark_nodes(doc, &list, 1, true, named, diag);
}

bool gp_lookup_names(const gp_doc *doc, const char *const *names, int count, bool *named,
                     gp_diag *diag)
{
    return mark_nodes(doc, names, count, false, named, diag);
}

int gp_common_ancestor(const gp_doc *doc, int a, int b)
{
    while (!gp_is_within(doc, b, a))
        a = doc->nodes[a].parent;
    return a;
}

const char *gp_without_codes(gp_arena *arena, const char *name)
{
    const char *codes = strstr(name, " [");
    return codes && codes > name ? gp_arena_slice(arena, name, (size_t)(codes - name)) : name;
}

/* As "Node12" or "n_3". */
static bool is_node_number(gp_arena *arena, const char *label)
{
    size_t word = strcspn(label, "0123456789_-# ");
    const char *number = label + word + strspn(label + word, "_-# ");
    return isdigit((unsigned char)*number) &&
           gp_word_in(gp_arena_slice(arena, label, word), "n|node|inode|inner|internal");
}

const char *gp_clade_name(gp_arena *arena, const gp_node *node)
{
    const char *label = gp_value_in(&node->keys, GP_KEY_LABEL);
    if (!label)
        return NULL;
    bool is_support = !gp_has_letter(label) || gp_is_number(label) || label[0] == '[';
    bool is_stand_in = gp_is_missing(label) || gp_word_in(label, "root|unnamed|noname") ||
                       is_node_number(arena, label);
    return is_support || is_stand_in ? NULL : gp_without_codes(arena, label);
}

bool gp_fail_as_no_key(const gp_doc *doc, const char *key, const char *option, const char *rest,
                       gp_diag *diag)
{
    gp_names seen = {0};
    gp_buffer list = {0};
    const char *near = NULL, *date = NULL;
    int listed = 0;
    for (int i = 0; i < doc->leaf_count + gp_sample_count(doc); i++) {
        const gp_keys *keys = sample_keys(doc, i);
        for (int k = 0; k < keys->count; k++) {
            const char *name = keys->items[k].name;
            if (!*keys->items[k].value || ++*gp_names_enter(&seen, name) > 0)
                continue;
            near = gp_nearest_name(key, (const char *[]){near, name}, 2);
            if (!date && gp_has_word(key, TIME_WORDS) && gp_has_word(name, TIME_WORDS))
                date = name;
            bool is_list = *keys->items[k].value == '{'; /* such as BEAST's intervals */
            if (!is_list && listed++ <= KEYS_SHOWN)
                gp_buffer_add_item(&list, ", ", listed <= KEYS_SHOWN ? name : "...");
        }
    }
    if (near || date) {
        gp_buffer_clear(&list);
        gp_buffer_format(&list, "did you mean '%s%s'?", near ? near : date, rest);
    }
    gp_fail(diag, doc->where, "no leaf or site has the key '%s'%s%s; %s%s", key,
            option ? " of " : "", option ? option : "",
            near || date  ? ""
            : list.length ? "choose from "
                          : "add a column to the table of sites",
            gp_buffer_text(&list));
    gp_names_free(&seen);
    gp_buffer_free(&list);
    return false;
}

bool gp_has_sample_key(const gp_doc *doc, const char *key)
{
    for (int i = 0; i < doc->leaf_count + gp_sample_count(doc); i++)
        if (gp_value_in(sample_keys(doc, i), key))
            return true;
    return false;
}

bool gp_require_key(const gp_doc *doc, const char *key, const char *option, gp_diag *diag)
{
    return gp_has_sample_key(doc, key) || gp_fail_as_no_key(doc, key, option, "", diag);
}

bool gp_lookup_key(const gp_doc *doc, const char *key, gp_diag *diag)
{
    return gp_require_key(doc, key, NULL, diag);
}

static const char COUNTRY_WORDS[] = "country|nation";
static const char PLACE_WORDS[] =
    "continent|macroarea|region|subregion|ecoregion|area|zone|island|archipelago|state|"
    "province|division|prefecture|department|county|district|basin|river|lake|municipality|city|"
    "town|village|location|locality|place|site|population";

/* "Country code" names a country, while "country_exposure" and "site notes" do not tell where a
 * sample lies. */
static bool is_heading_of(const char *key, const char *words)
{
    static const char fillers[] = "name|code|sample|sampling|collection|geo|geographic|general";
    bool found = false;
    for (gp_word word; *(word = gp_next_word(&key)).text;) {
        gp_word singular = word;
        singular.text[strlen(word.text) - 1] = '\0';
        bool is_plural = strchr("sS", word.text[strlen(singular.text)]) != NULL;
        bool fits = gp_word_in(word.text, words) || (is_plural && gp_word_in(singular.text, words));
        if (!fits && !gp_word_in(word.text, fillers))
            return false;
        found |= fits;
    }
    return found;
}

bool gp_is_country_heading(const char *key)
{
    return is_heading_of(key, COUNTRY_WORDS);
}

bool gp_is_place_heading(const char *key)
{
    return is_heading_of(key, PLACE_WORDS);
}
