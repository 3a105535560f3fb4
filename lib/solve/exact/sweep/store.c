#include "solve/exact/sweep.h"

#include <stdlib.h>
#include <string.h>

struct gp_listed_entry {
    int start;
    gp_entry *entry;
};

void gp_store_clear(gp_tables *tables)
{
    for (int u = 0; u < tables->plan->unit_count; u++) {
        struct gp_entry_list *list = &tables->store[u];
        for (int i = 0; i < list->count; i++)
            free(list->items[i].entry);
        free(list->items);
        *list = (struct gp_entry_list){0};
    }
    gp_arena_free(&tables->learnt_arena);
    tables->stored_bytes = 0;
}

/* The index of the first entry that is not before this start. */
static int place_of(const struct gp_entry_list *list, int start)
{
    int low = 0;
    for (int high = list->count; low < high;) {
        int middle = (low + high) / 2;
        bool before = list->items[middle].start < start;
        low = before ? middle + 1 : low;
        high = before ? high : middle;
    }
    return low;
}

gp_entry *gp_store_find(const gp_tables *tables, int u, int start)
{
    const struct gp_entry_list *list = &tables->store[u];
    int i = place_of(list, start);
    return i < list->count && list->items[i].start == start ? list->items[i].entry : NULL;
}

static gp_affine copy_affine(gp_affine *kept, int lanes, gp_affine affine)
{
    kept->constant = affine.constant;
    memcpy(kept->slopes, affine.slopes, (size_t)lanes * sizeof(gp_slope));
    return *kept;
}

/* The entry, its sweep's slopes and its guess are one allocation. */
bool gp_store_keep(gp_tables *tables, int u, int start, gp_affine affine, const gp_chance *guess)
{
    struct gp_entry_list *list = &tables->store[u];
    int lanes = tables->plan->units[u].lanes, i = place_of(list, start);
    if (i == list->count || list->items[i].start != start) {
        gp_entry *entry = gp_try_alloc(1, sizeof *entry + (size_t)lanes * GP_BYTES_PER_SIDE);
        if (!entry)
            return false;
        entry->swept.slopes = (gp_slope *)(entry + 1);
        entry->guess = (gp_chance *)(entry->swept.slopes + lanes);
        tables->stored_bytes += GP_ENTRY_BYTES + lanes * GP_BYTES_PER_SIDE;
        GP_RESERVE(list->items, list->capacity, list->count + 1);
        memmove(list->items + i + 1, list->items + i,
                (size_t)(list->count++ - i) * sizeof *list->items);
        list->items[i] = (struct gp_listed_entry){start, entry};
    }
    copy_affine(&list->items[i].entry->swept, lanes, affine);
    if (guess)
        memcpy(list->items[i].entry->guess, guess, (size_t)lanes);
    return true;
}

/* Makes a learnt affine bound the last, and returns it; or the sweep's for -1. */
static gp_affine *use(gp_entry *entry, int index)
{
    for (; index >= 0 && index < entry->learnt_count - 1; index++) {
        gp_affine used = entry->learnt[index];
        entry->learnt[index] = entry->learnt[index + 1];
        entry->learnt[index + 1] = used;
    }
    return index < 0 ? &entry->swept : &entry->learnt[index];
}

gp_affine gp_entry_best(gp_entry *entry, int lanes, gp_score_scale scale, const gp_answer *context,
                        gp_score *value)
{
    int best = -1;
    *value = gp_affine_value(scale, entry->swept, context, lanes);
    for (int i = entry->learnt_count - 1; i >= 0; i--) {
        gp_score here = gp_affine_value(scale, entry->learnt[i], context, lanes);
        best = here > *value ? i : best;
        *value = GP_MAX(*value, here);
    }
    return *use(entry, best);
}

gp_affine gp_entry_learn(gp_tables *tables, gp_entry *entry, int lanes, gp_affine affine)
{
    gp_arena *arena = &tables->learnt_arena;
    size_t bytes = GP_MOST_LEARNT * sizeof affine + (size_t)lanes * sizeof(gp_slope);
    bool is_full = entry->learnt_count == GP_MOST_LEARNT || tables->stored_bytes >= GP_STORE_BYTES;
    if (is_full || !gp_arena_make_room(arena, bytes))
        return copy_affine(use(entry, entry->learnt_count > 0 ? 0 : -1), lanes, affine);
    entry->learnt = entry->learnt ? entry->learnt : GP_ARENA_NEW(arena, gp_affine, GP_MOST_LEARNT);
    entry->learnt[entry->learnt_count].slopes = GP_ARENA_NEW(arena, gp_slope, lanes);
    tables->stored_bytes += GP_ENTRY_BYTES + lanes * GP_BYTES_PER_SIDE;
    return copy_affine(&entry->learnt[entry->learnt_count++], lanes, affine);
}
