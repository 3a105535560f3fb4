/* A hash table from 64-bit keys to positive integers. */
#ifndef GP_BASE_TABLE_H
#define GP_BASE_TABLE_H

#include <stddef.h>
#include <stdint.h>

/* A zeroed table is empty. */
typedef struct {
    struct gp_table_slot *slots;
    size_t count, capacity;
} gp_table;

/* The key's value, or 0. */
int gp_table_get(const gp_table *table, uint64_t key);
void gp_table_set(gp_table *table, uint64_t key, int value);
void gp_table_free(gp_table *table);

#endif
