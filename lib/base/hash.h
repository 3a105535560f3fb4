/* A hash table from 64-bit keys to positive integers. */
#ifndef GP_BASE_HASH_H
#define GP_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

/* A zeroed table is empty. */
typedef struct {
    struct gp_hash_slot *slots;
    size_t count, capacity;
} gp_hash;

/* The key's value, or 0. */
int gp_hash_get(const gp_hash *table, uint64_t key);
void gp_hash_set(gp_hash *table, uint64_t key, int value);
void gp_hash_free(gp_hash *table);

#endif
