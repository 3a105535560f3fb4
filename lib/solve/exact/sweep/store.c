#include "solve/exact/sweep.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { MALLOC_OVERHEAD = 16 };

typedef struct {
    int start;
    gp_entry *entry;
} slot;

/* The entries of one unit, sorted by start. */
typedef struct gp_entry_list {
    slot *slots;
    int count, capacity;
} entry_list;

gp_store gp_store_new(const gp_plan *plan)
{
    return (gp_store){.plan = plan, .lists = GP_NEW(entry_list, plan->unit_count)};
}

void gp_store_clear(gp_store *store)
{
    for (entry_list *s = store->lists; s < store->lists + store->plan->unit_count; s++) {
        for (int i = 0; i < s->count; i++) {
            gp_entry *entry = s->slots[i].entry;
            for (gp_kept_affine *affine = entry->affines->next, *next; affine; affine = next) {
                next = affine->next;
                free(affine);
            }
            free(entry);
        }
        free(s->slots);
        *s = (entry_list){0};
    }
    atomic_store(&store->bytes, 0);
}

void gp_store_free(gp_store *store)
{
    gp_store_clear(store);
    free(store->lists);
}

/* The index of the first slot that is not before this start. */
static int slot_for(const entry_list *s, int start)
{
    int low = 0, high = s->count;
    while (low < high) {
        int middle = (low + high) / 2;
        bool before = s->slots[middle].start < start;
        low = before ? middle + 1 : low;
        high = before ? high : middle;
    }
    return low;
}

gp_entry *gp_store_find(const gp_store *store, int u, int start)
{
    const entry_list *s = &store->lists[u];
    int i = slot_for(s, start);
    return i < s->count && s->slots[i].start == start ? s->slots[i].entry : NULL;
}

static size_t affine_bytes(const gp_unit *unit)
{
    return sizeof(gp_kept_affine) + (size_t)unit->lanes * sizeof(gp_slope);
}

static void *allocate(gp_store *store, size_t bytes)
{
    atomic_fetch_add_explicit(&store->bytes, (long long)bytes + MALLOC_OVERHEAD,
                              memory_order_relaxed);
    return malloc(bytes);
}

/* The entry, its sweep's affine bound and its guess are one allocation. */
static gp_entry *add_entry(gp_store *store, int u, int start)
{
    const gp_unit *unit = &store->plan->units[u];
    gp_entry *entry = allocate(store, sizeof *entry + affine_bytes(unit) + (size_t)unit->lanes);
    if (!entry)
        return NULL;
    *entry = (gp_entry){.affines = (gp_kept_affine *)(entry + 1)};
    entry->affines->next = NULL;
    entry->guess = (gp_chance *)entry->affines + affine_bytes(unit);

    entry_list *s = &store->lists[u];
    int i = slot_for(s, start);
    GP_RESERVE(s->slots, s->capacity, s->count + 1);
    memmove(s->slots + i + 1, s->slots + i, (size_t)(s->count++ - i) * sizeof(slot));
    s->slots[i] = (slot){start, entry};
    return entry;
}

static gp_affine copy_affine(gp_kept_affine *kept, const gp_unit *unit, gp_affine affine)
{
    kept->constant = affine.constant;
    memcpy(kept->slopes, affine.slopes, (size_t)unit->lanes * sizeof(gp_slope));
    return (gp_affine){kept->constant, kept->slopes};
}

bool gp_store_keep(gp_store *store, int u, int start, gp_affine affine, const gp_chance *guess)
{
    const gp_unit *unit = &store->plan->units[u];
    gp_entry *entry = gp_store_find(store, u, start);
    if (!entry)
        entry = add_entry(store, u, start);
    if (!entry)
        return false;
    copy_affine(entry->affines, unit, affine);
    if (guess)
        memcpy(entry->guess, guess, (size_t)unit->lanes);
    return true;
}

/* Makes the affine bound after `before` the first of the learnt ones. */
static gp_kept_affine *bring_forward(gp_entry *entry, gp_kept_affine *before)
{
    gp_kept_affine *affine = before->next;
    before->next = affine->next;
    affine->next = entry->affines->next;
    entry->affines->next = affine;
    return affine;
}

gp_affine gp_entry_best(gp_entry *entry, const gp_unit *unit, gp_score_scale scale,
                        const gp_answer *context, gp_score *value)
{
    assert(entry->affines);
    gp_kept_affine *before_best = NULL;
    *value = INT64_MIN;
    for (gp_kept_affine *affine = entry->affines, *before = NULL; affine;
         before = affine, affine = affine->next) {
        gp_score here =
            affine->constant +
            gp_slope_score(scale, gp_slopes_answered(affine->slopes, context, unit->lanes));
        if (here > *value) {
            *value = here;
            before_best = before;
        }
    }
    gp_kept_affine *best = before_best ? bring_forward(entry, before_best) : entry->affines;
    return (gp_affine){best->constant, best->slopes};
}

gp_affine gp_entry_learn(gp_store *store, gp_entry *entry, const gp_unit *unit, gp_affine affine,
                         bool may_grow)
{
    gp_kept_affine *room =
        may_grow && entry->learnt < GP_MOST_LEARNT ? allocate(store, affine_bytes(unit)) : NULL;
    if (room) {
        room->next = entry->affines->next;
        entry->affines->next = room;
        entry->learnt++;
    } else if (entry->learnt == 0) {
        room = entry->affines;
    } else {
        gp_kept_affine *before_last = entry->affines;
        while (before_last->next->next)
            before_last = before_last->next;
        room = bring_forward(entry, before_last);
    }
    return copy_affine(room, unit, affine);
}
