/* Lines up the children of a polytomy when some of them are pinned. The problem is NP-hard, so
 * this is a search: first for the places of the pinned blocks, then for a way to fill the gaps. */
#ifndef GP_SOLVE_PINS_PACKING_H
#define GP_SOLVE_PINS_PACKING_H

#include <stdbool.h>

#include "solve/budget.h"

typedef struct {
    int id, size;
    bool pinned;
    int earliest, latest; /* the starts of a pinned block, both included */
    int start;            /* on entry, where it would best stay; on success, where it goes */
} gp_block;

typedef struct {
    gp_block *blocks; /* sorted by start on entry; gp_pack shuffles them */
    int count;
    /* Whether a pinned block may take this one of its starts. */
    bool (*allows)(const void *context, int id, int start);
    const void *context;
} gp_packing;

/* Rearranges the blocks within the positions that they cover. False if there is no way, or if
 * the budget ends first. */
bool gp_pack(const gp_packing *packing, gp_budget *budget);

#endif
