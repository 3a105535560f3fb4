#include "solve/exact/wide/seating.h"

#include <stdlib.h>

gp_seating gp_seating_new(const gp_plan *plan, const gp_unit *unit, const gp_rows *children,
                          gp_starts starts, const gp_space *space)
{
    gp_seating seating = {.scale = plan->scale,
                          .count = unit->child_count,
                          .lanes =
                              unit->kind == GP_UNIT_WIDE ? gp_whole_lanes(unit->child_count) : 0,
                          .size = unit->size,
                          .slack = starts.count - 1,
                          .children = GP_NEW(gp_guest, unit->child_count)};
    for (int c = 0; c < seating.count; c++) {
        const gp_unit *child = gp_child(plan, unit, c);
        seating.children[c] =
            (gp_guest){child, seating.seat_count, child->seat_count + seating.slack, GP_NEVER,
                       gp_row(&children[c], starts.first).slopes};
        seating.seat_count += seating.children[c].seat_count;
    }
    seating.costs = GP_NEW(gp_score, 2 * (size_t)seating.seat_count);
    seating.guessed = seating.costs + seating.seat_count;
    for (int c = 0; c < seating.count; c++) {
        gp_guest *child = &seating.children[c];
        for (int x = 0, seat = child->first_seat; x < child->seat_count; x++, seat++) {
            gp_plane plane = gp_row(&children[c], starts.first + x);
            seating.guessed[seat] = gp_slopes_guessed(space, plane.slopes);
            seating.costs[seat] = gp_score_sum(plane.constant, seating.guessed[seat]);
            child->least = GP_MIN(child->least, seating.costs[seat]);
        }
    }
    return seating;
}

void gp_seating_free(gp_seating *seating)
{
    free(seating->children);
    free(seating->costs);
}

typedef struct {
    float key;
    int child;
} keyed_child;

static int by_key(const void *left, const void *right)
{
    const keyed_child *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->child - b->child;
}

void gp_seating_sort(const gp_seating *seating, const float *keys, int *shifts)
{
    keyed_child *sorted = GP_NEW(keyed_child, seating->count);
    for (int c = 0; c < seating->count; c++)
        sorted[c] = (keyed_child){keys[c], c};
    qsort(sorted, (size_t)seating->count, sizeof *sorted, by_key);
    for (int i = 0, shift = 0; i < seating->count; i++) {
        shifts[sorted[i].child] = shift;
        shift += seating->children[sorted[i].child].unit->size;
    }
    free(sorted);
}
