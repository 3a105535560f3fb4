#include "export/key_types.h"

#include <string.h>

#include "base/value.h"
#include "model/samples.h"

enum { TEXT = 1, LIST = 2 };

bool gp_is_annotation_list(const char *text)
{
    size_t length = strlen(text);
    return text[0] == '{' && strcspn(text + 1, "{}[]'\n\r") == length - 2 &&
           text[length - 1] == '}';
}

static void note(gp_names *types, const gp_key *key, bool is_list)
{
    double number;
    bool is_text = !gp_parse_real(key->value, &number) && !gp_is_missing(key->value);
    int *flags = gp_names_enter(types, key->name);
    *flags = GP_MAX(*flags, 0) | (is_text ? TEXT : 0) | (is_list ? LIST : 0);
}

/* A key is a list where a leaf's samples differ in it. Coordinates are lists together, since their
 * length tells the number of sites. */
static void note_samples(gp_names *types, const gp_doc *doc, const gp_node *leaf)
{
    int count = gp_node_sample_count(leaf);
    for (int s = 0; s < count; s++) {
        const gp_keys *keys = &gp_sample_at(doc, gp_node_sample(leaf, s))->keys;
        const gp_keys *next = &gp_sample_at(doc, gp_node_sample(leaf, (s + 1) % count))->keys;
        for (const gp_key *key = keys->items; key < keys->items + keys->count; key++) {
            bool varies = count > 1 && (gp_word_index(GP_COORDINATE_KEYS, key->name) >= 0 ||
                                        !gp_text_is(gp_keys_get(next, key->name), key->value));
            note(types, key, varies);
        }
    }
}

gp_names gp_key_types_of(const gp_doc *doc)
{
    gp_names types = {0};
    for (const gp_node *node = doc->nodes; node < doc->nodes + doc->node_count; node++) {
        for (const gp_key *key = node->keys.items; key < node->keys.items + node->keys.count; key++)
            note(&types, key, gp_is_annotation_list(key->value));
        if (node->is_leaf)
            note_samples(&types, doc, node);
    }
    return types;
}

gp_key_type gp_key_type_of(const gp_names *types, const char *key)
{
    int flags = GP_MAX(gp_names_find(types, key), 0);
    return (gp_key_type){flags & TEXT, flags & LIST};
}
