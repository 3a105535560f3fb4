#include "model/keys.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"

enum { LONGEST_NUMBER = 63 };

static gp_key *find(const gp_keys *keys, const char *name)
{
    for (int i = keys->count - 1; i >= 0; i--)
        if (strcmp(keys->items[i].name, name) == 0)
            return &keys->items[i];
    return NULL;
}

const char *gp_keys_get(const gp_keys *keys, const char *name)
{
    const gp_key *key = find(keys, name);
    return key ? key->value : NULL;
}

bool gp_keys_get_real(const gp_keys *keys, const char *name, double *value)
{
    const char *text = gp_keys_get(keys, name);
    if (!text || gp_parse_real(text, value))
        return text != NULL;
    char bare[LONGEST_NUMBER + 1], more;
    return sscanf(text, " %63s %c", bare, &more) == 1 && gp_parse_real(bare, value);
}

void gp_keys_reserve(gp_keys *keys, gp_arena *arena, int count)
{
    if (count <= keys->capacity)
        return;
    gp_key *items = gp_arena_alloc(arena, (size_t)count, sizeof *items);
    for (int i = 0; i < keys->count; i++)
        items[i] = keys->items[i];
    keys->items = items;
    keys->capacity = count;
}

void gp_keys_append(gp_keys *keys, gp_arena *arena, const char *name, const char *value)
{
    if (keys->count == keys->capacity)
        gp_keys_reserve(keys, arena, GP_MAX(2, 2 * keys->capacity));
    keys->items[keys->count++] = (gp_key){name, value};
}

void gp_keys_set(gp_keys *keys, gp_arena *arena, const char *name, const char *value)
{
    gp_key *key = find(keys, name);
    if (key)
        key->value = gp_arena_copy(arena, value);
    else
        gp_keys_append(keys, arena, gp_arena_copy(arena, name), gp_arena_copy(arena, value));
}

void gp_keys_remove(gp_keys *keys, const char *name)
{
    int kept = 0;
    for (int i = 0; i < keys->count; i++)
        if (strcmp(keys->items[i].name, name) != 0)
            keys->items[kept++] = keys->items[i];
    keys->count = kept;
}

void gp_keys_remove_if(gp_keys *keys, bool (*is_unwanted)(gp_key key))
{
    int kept = 0;
    for (int i = 0; i < keys->count; i++)
        if (!is_unwanted(keys->items[i]))
            keys->items[kept++] = keys->items[i];
    keys->count = kept;
}
