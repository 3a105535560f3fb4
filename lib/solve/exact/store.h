/* The planes that are kept for the search: those of a sweep, and those learnt since. */
#ifndef GP_SOLVE_EXACT_STORE_H
#define GP_SOLVE_EXACT_STORE_H

#include <stdatomic.h>

#include "solve/exact/plan.h"

typedef struct gp_kept_plane {
    struct gp_kept_plane *next;
    gp_score constant;
    gp_slope slopes[];
} gp_kept_plane;

/* For one unit at one start. It stays where it is until the store is cleared. */
typedef struct {
    gp_kept_plane *planes; /* the sweep's, and then the learnt ones, the last used first */
    int learnt;
    gp_chance *guess; /* the sweep's; a tip has none */
} gp_entry;

typedef struct {
    const gp_plan *plan;
    struct gp_shelf *shelves; /* by unit */
    atomic_llong bytes;
} gp_store;

gp_store gp_store_new(const gp_plan *plan);
void gp_store_clear(gp_store *store);
void gp_store_free(gp_store *store);

/* NULL if there is none. */
gp_entry *gp_store_find(const gp_store *store, int u, int start);
/* Sets the sweep's plane and guess; `guess` is NULL for a tip. Several threads may do so for
 * different units. False if memory runs out. */
bool gp_store_keep(gp_store *store, int u, int start, gp_plane plane, const gp_chance *guess);

/* The entry's plane that is highest in this context. It lasts until the entry next learns. */
gp_plane gp_entry_best(gp_entry *entry, const gp_unit *unit, gp_score_scale scale,
                       const gp_answer *context, gp_score *value);
/* Adds a copy of the plane and returns it. An entry that is full, or may not grow, forgets the
 * learnt plane that it used least recently; if it has none, its sweep's plane. */
gp_plane gp_entry_learn(gp_store *store, gp_entry *entry, const gp_unit *unit, gp_plane plane,
                        bool may_grow);

#endif
