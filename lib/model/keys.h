/* The key=value fields of a record. */
#ifndef GP_MODEL_KEYS_H
#define GP_MODEL_KEYS_H

#include <stdbool.h>

#include "base/memory.h"
#include "model/standard_keys.h"

typedef struct {
    const char *name;  /* not empty, and without '=' */
    const char *value; /* may be empty */
} gp_key;

/* A zeroed list is empty. The list and its text live in an arena. */
typedef struct {
    gp_key *items;
    int count, capacity;
} gp_keys;

/* The value, or NULL. Of a repeated key the last counts, so that appending one overrides. */
const char *gp_keys_get(const gp_keys *keys, const char *name);
/* False if the key is missing or is not a number. Spaces may stand round it. */
bool gp_keys_get_real(const gp_keys *keys, const char *name, double *value);
/* Replaces or appends, and copies the text. */
void gp_keys_set(gp_keys *keys, gp_arena *arena, const char *name, const char *value);
/* Appends without looking or copying: the text must live as long as the arena. */
void gp_keys_append(gp_keys *keys, gp_arena *arena, const char *name, const char *value);
/* Makes room for `count` keys in all; saves memory when the number is known. */
void gp_keys_reserve(gp_keys *keys, gp_arena *arena, int count);
void gp_keys_remove(gp_keys *keys, const char *name);
void gp_keys_remove_if(gp_keys *keys, bool (*is_unwanted)(gp_key key));

#endif
