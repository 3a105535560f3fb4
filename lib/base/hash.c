#include "base/hash.h"

#include <stdlib.h>

#include "base/memory.h"

struct gp_hash_slot {
    uint64_t key;
    int value; /* 0 in an empty slot */
};

static struct gp_hash_slot *slot_of(const gp_hash *table, uint64_t key)
{
    uint64_t hash = (key ^ key >> 29) * UINT64_C(0x9e3779b97f4a7c15);
    size_t mask = table->capacity - 1, at = (size_t)(hash >> 32) & mask;
    while (table->slots[at].value && table->slots[at].key != key)
        at = (at + 1) & mask;
    return &table->slots[at];
}

static void grow(gp_hash *table)
{
    gp_hash old = *table;
    table->capacity = GP_MAX(2 * old.capacity, 16);
    table->slots = GP_NEW(struct gp_hash_slot, table->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].value)
            *slot_of(table, old.slots[i].key) = old.slots[i];
    free(old.slots);
}

int gp_hash_get(const gp_hash *table, uint64_t key)
{
    return table->count ? slot_of(table, key)->value : 0;
}

void gp_hash_set(gp_hash *table, uint64_t key, int value)
{
    if (2 * table->count >= table->capacity)
        grow(table);
    struct gp_hash_slot *slot = slot_of(table, key);
    table->count += slot->value == 0;
    *slot = (struct gp_hash_slot){key, value};
}

void gp_hash_free(gp_hash *table)
{
    free(table->slots);
    *table = (gp_hash){0};
}
