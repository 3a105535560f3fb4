#include "solve/exact/sweep.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { ALIGNMENT = 64 };

/* Stands right before the room. */
typedef struct gp_pool_block {
    struct gp_pool_block *next;
    void *allocation;
    size_t bytes;
} block;

static void *new_room(size_t bytes)
{
    char *allocation = gp_try_alloc(sizeof(block) + ALIGNMENT + bytes, 1);
    if (!allocation)
        return NULL;
    char *room = allocation + sizeof(block);
    room += -(uintptr_t)room % ALIGNMENT;
    ((block *)room)[-1] = (block){NULL, allocation, bytes};
    return room;
}

void *gp_pool_take(gp_pool *pool, size_t bytes)
{
    enum { LOOKS = 16, WASTE = 2, SMALL = 4096 };
    block **link = &pool->idle;
    for (int looks = 0; *link && looks < LOOKS; looks++, link = &(*link)->next)
        if ((*link)->bytes >= bytes && (*link)->bytes <= WASTE * bytes + SMALL) {
            block *found = *link;
            *link = found->next;
            return found + 1;
        }
    gp_pool unused = {*link};
    *link = NULL;
    gp_pool_free(&unused);
    return new_room(bytes + bytes / 16);
}

void gp_pool_return(gp_pool *pool, void *room)
{
    if (!room)
        return;
    block *returned = (block *)room - 1;
    returned->next = pool->idle;
    pool->idle = returned;
}

void gp_pool_free(gp_pool *pool)
{
    while (pool->idle) {
        void *allocation = pool->idle->allocation;
        pool->idle = pool->idle->next;
        free(allocation);
    }
}

gp_rows gp_rows_take(gp_pool *pool, gp_starts starts, int lanes)
{
    size_t count = (size_t)starts.count + 1, slopes = count * (size_t)lanes;
    gp_rows rows = {.starts = starts, .lanes = lanes};
    rows.slopes =
        gp_pool_take(pool, slopes * sizeof(gp_slope) + count * (sizeof(gp_score) + sizeof(int)));
    if (rows.slopes)
        rows.constants = (gp_score *)(rows.slopes + slopes);
    return rows;
}

int *gp_rows_share(gp_rows *rows)
{
    int *slope_rows = (int *)(rows->constants + rows->starts.count + 1);
    rows->slope_rows = slope_rows;
    return slope_rows;
}

gp_prediction gp_prediction_take(gp_pool *pool, gp_starts starts, int lanes)
{
    size_t count = (size_t)starts.count, guesses = count * (size_t)lanes;
    gp_prediction prediction = {.starts = starts, .lanes = lanes};
    prediction.guesses = gp_pool_take(pool, guesses + count * (sizeof(float) + 1));
    if (prediction.guesses) {
        prediction.likelihood = (float *)(prediction.guesses + guesses);
        prediction.roles = (uint8_t *)(prediction.likelihood + count);
        memset(prediction.roles, GP_UNREACHED, count);
    }
    return prediction;
}

int gp_likeliest(const gp_prediction *prediction, int low, int high)
{
    int best = -1;
    for (int i = low; i <= high; i++)
        if (prediction->roles[i] != GP_UNREACHED &&
            (best < 0 || prediction->likelihood[i] > prediction->likelihood[best]))
            best = i;
    return best;
}
