#include "solve/exact/store.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LEARNT = 10, MALLOC_OVERHEAD = 16 };

typedef struct {
    int start;
    gp_entry *entry;
} slot;

/* The entries of one unit, sorted by start. */
typedef struct gp_shelf {
    slot *slots;
    int count, capacity;
} shelf;

gp_store gp_store_new(const gp_plan *plan)
{
    return (gp_store){.plan = plan, .shelves = GP_NEW(shelf, plan->unit_count)};
}

void gp_store_clear(gp_store *store)
{
    for (shelf *s = store->shelves; s < store->shelves + store->plan->unit_count; s++) {
        for (int i = 0; i < s->count; i++) {
            gp_entry *entry = s->slots[i].entry;
            for (gp_kept_plane *plane = entry->planes->next, *next; plane; plane = next) {
                next = plane->next;
                free(plane);
            }
            free(entry);
        }
        free(s->slots);
        *s = (shelf){0};
    }
    atomic_store(&store->bytes, 0);
}

void gp_store_free(gp_store *store)
{
    gp_store_clear(store);
    free(store->shelves);
}

/* The index of the first slot that is not before this start. */
static int slot_for(const shelf *s, int start)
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
    const shelf *s = &store->shelves[u];
    int i = slot_for(s, start);
    return i < s->count && s->slots[i].start == start ? s->slots[i].entry : NULL;
}

static size_t plane_bytes(const gp_unit *unit)
{
    return sizeof(gp_kept_plane) + (size_t)unit->lanes * sizeof(gp_slope);
}

static void *allocate(gp_store *store, size_t bytes)
{
    atomic_fetch_add_explicit(&store->bytes, (long long)bytes + MALLOC_OVERHEAD,
                              memory_order_relaxed);
    return malloc(bytes);
}

/* The entry, its sweep's plane and its guess are one allocation. */
static gp_entry *add_entry(gp_store *store, int u, int start)
{
    const gp_unit *unit = &store->plan->units[u];
    gp_entry *entry = allocate(store, sizeof *entry + plane_bytes(unit) + (size_t)unit->lanes);
    if (!entry)
        return NULL;
    *entry = (gp_entry){.planes = (gp_kept_plane *)(entry + 1)};
    entry->planes->next = NULL;
    entry->guess = (gp_chance *)entry->planes + plane_bytes(unit);

    shelf *s = &store->shelves[u];
    int i = slot_for(s, start);
    GP_RESERVE(s->slots, s->capacity, s->count + 1);
    memmove(s->slots + i + 1, s->slots + i, (size_t)(s->count++ - i) * sizeof(slot));
    s->slots[i] = (slot){start, entry};
    return entry;
}

static gp_plane copy_plane(gp_kept_plane *kept, const gp_unit *unit, gp_plane plane)
{
    kept->constant = plane.constant;
    memcpy(kept->slopes, plane.slopes, (size_t)unit->lanes * sizeof(gp_slope));
    return (gp_plane){kept->constant, kept->slopes};
}

bool gp_store_keep(gp_store *store, int u, int start, gp_plane plane, const gp_chance *guess)
{
    const gp_unit *unit = &store->plan->units[u];
    gp_entry *entry = gp_store_find(store, u, start);
    if (!entry)
        entry = add_entry(store, u, start);
    if (!entry)
        return false;
    copy_plane(entry->planes, unit, plane);
    if (guess)
        memcpy(entry->guess, guess, (size_t)unit->lanes);
    return true;
}

/* Makes the plane after `before` the first of the learnt ones. */
static gp_kept_plane *bring_forward(gp_entry *entry, gp_kept_plane *before)
{
    gp_kept_plane *plane = before->next;
    before->next = plane->next;
    plane->next = entry->planes->next;
    entry->planes->next = plane;
    return plane;
}

gp_plane gp_entry_best(gp_entry *entry, const gp_unit *unit, gp_score_scale scale,
                       const gp_answer *context, gp_score *value)
{
    assert(entry->planes);
    gp_kept_plane *before_best = NULL;
    *value = INT64_MIN;
    for (gp_kept_plane *plane = entry->planes, *before = NULL; plane;
         before = plane, plane = plane->next) {
        gp_score here =
            plane->constant +
            gp_slope_score(scale, gp_slopes_answered(plane->slopes, context, unit->lanes));
        if (here > *value) {
            *value = here;
            before_best = before;
        }
    }
    gp_kept_plane *best = before_best ? bring_forward(entry, before_best) : entry->planes;
    return (gp_plane){best->constant, best->slopes};
}

gp_plane gp_entry_learn(gp_store *store, gp_entry *entry, const gp_unit *unit, gp_plane plane,
                        bool may_grow)
{
    gp_kept_plane *room =
        may_grow && entry->learnt < MOST_LEARNT ? allocate(store, plane_bytes(unit)) : NULL;
    if (room) {
        room->next = entry->planes->next;
        entry->planes->next = room;
        entry->learnt++;
    } else if (entry->learnt == 0) {
        room = entry->planes;
    } else {
        gp_kept_plane *before_last = entry->planes;
        while (before_last->next->next)
            before_last = before_last->next;
        room = bring_forward(entry, before_last);
    }
    return copy_plane(room, unit, plane);
}
