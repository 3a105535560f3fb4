/* A hash table from strings to non-negative integers. */
#ifndef GP_BASE_NAMES_H
#define GP_BASE_NAMES_H

#include <stddef.h>

/* A zeroed table is empty. It borrows its names, which must outlive it. */
typedef struct {
    struct gp_names_slot *slots;
    size_t count, capacity;
} gp_names;

/* The name's value, or -1. */
int gp_names_find(const gp_names *names, const char *name);
/* The name's value; a new name is entered with -1. Valid until the next name is entered. */
int *gp_names_enter(gp_names *names, const char *name);
void gp_names_free(gp_names *names);

#endif
