#include "base/names.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

struct gp_names_slot {
    const char *name;
    uint32_t hash;
    int value;
};

/* FNV-1a, folded to 32 bits. */
static uint32_t hash_name(const char *name)
{
    uint64_t hash = UINT64_C(14695981039346656037);
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * UINT64_C(1099511628211);
    return (uint32_t)(hash ^ hash >> 32);
}

static struct gp_names_slot *probe(const gp_names *names, const char *name, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        struct gp_names_slot *slot = &names->slots[i & (names->capacity - 1)];
        if (!slot->name || (slot->hash == hash && strcmp(slot->name, name) == 0))
            return slot;
    }
}

static void grow(gp_names *names)
{
    gp_names old = *names;
    names->capacity = old.capacity ? 2 * old.capacity : 32;
    names->slots = GP_NEW(struct gp_names_slot, names->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].name)
            *probe(names, old.slots[i].name, old.slots[i].hash) = old.slots[i];
    free(old.slots);
}

int gp_names_find(const gp_names *names, const char *name)
{
    if (names->count == 0)
        return -1;
    const struct gp_names_slot *slot = probe(names, name, hash_name(name));
    return slot->name ? slot->value : -1;
}

int *gp_names_enter(gp_names *names, const char *name)
{
    if (2 * names->count >= names->capacity)
        grow(names);
    uint32_t hash = hash_name(name);
    struct gp_names_slot *slot = probe(names, name, hash);
    if (!slot->name) {
        *slot = (struct gp_names_slot){name, hash, -1};
        names->count++;
    }
    return &slot->value;
}

void gp_names_free(gp_names *names)
{
    free(names->slots);
    *names = (gp_names){0};
}
