#include "solve/pins/packing.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/memory.h"

enum {
    MOST_FOR_OVERLOAD_TEST = 2000,
    MOST_FOR_MEMO = 40, /* pinned blocks: their set and a position share a 64-bit key */
    POSITION_BITS = 21,
    MOST_DEAD_ENDS = 1 << 21,
    STEP_WORK = 10
};

/* The choice of the next pinned block, and of the gap before it. */
typedef struct {
    int at, filled;   /* the first open position, and how many before it are in gaps */
    int urgent;       /* the first pinned block that has no place */
    int block, tried; /* the present candidate, and how many of its starts are done */
    uint64_t placed;
    int64_t fillings; /* on entry */
} step;

typedef struct {
    int start, size;
} gap;

typedef struct {
    const gp_packing *problem;
    gp_budget *budget;
    gp_block *pinned, *loose; /* by latest start, and in their present order */
    int pinned_count, loose_count, loose_total;
    gp_block **by_size; /* the loose blocks, largest first */
    int *sum_from;      /* by total: the last i such that by_size[i ..] can make it, or -1 */

    step *steps;
    bool *is_placed;
    int *home; /* the start that each pinned block came with */
    gap *gaps;
    int *gap_of;       /* for each loose block */
    int64_t fillings;  /* attempts to fill gaps */
    gp_hash dead_ends; /* steps that fail however the earlier gaps are filled */
} packer;

static int compare_blocks(const void *a, const void *b)
{
    const gp_block *x = a, *y = b;
    if (x->pinned != y->pinned)
        return x->pinned ? -1 : 1;
    return x->pinned && x->latest != y->latest ? x->latest - y->latest : x->start - y->start;
}

static int compare_sizes(const void *a, const void *b)
{
    const gp_block *x = *(gp_block *const *)a, *y = *(gp_block *const *)b;
    return x->size != y->size ? y->size - x->size : x->start - y->start;
}

/* Subset sums, adding the blocks of one size at a time from the smallest. */
static void find_sums(packer *p)
{
    for (int i = 0; i < p->loose_count; i++) {
        p->by_size[i] = &p->loose[i];
        p->loose_total += p->loose[i].size;
    }
    qsort(p->by_size, (size_t)p->loose_count, sizeof(gp_block *), compare_sizes);
    p->sum_from = GP_NEW(int, p->loose_total + 1);
    for (int total = 0; total <= p->loose_total; total++)
        p->sum_from[total] = total ? -1 : p->loose_count;
    for (int end = p->loose_count, first = end; end > 0; end = first) {
        int size = p->by_size[end - 1]->size;
        while (first > 0 && p->by_size[first - 1]->size == size)
            first--;
        for (int total = size; total <= p->loose_total; total++)
            if (p->sum_from[total] < 0 && p->sum_from[total - size] > first)
                p->sum_from[total] = GP_MIN(p->sum_from[total - size], end) - 1;
        gp_budget_spend(p->budget, p->loose_total);
    }
}

/* Whether some stretch of positions is too short for the blocks that are pinned inside it. */
static bool is_overloaded(const packer *p)
{
    if (p->pinned_count > MOST_FOR_OVERLOAD_TEST)
        return false;
    gp_budget_spend(p->budget, (int64_t)p->pinned_count * p->pinned_count);
    for (const gp_block *from = p->pinned; from < p->loose; from++) {
        int needed = from->earliest, available = needed;
        for (const gp_block *block = p->pinned; block < p->loose; block++) {
            if (block->earliest < from->earliest)
                continue;
            needed += block->size;
            available = GP_MAX(available, block->latest + block->size);
            if (needed > available)
                return true;
        }
    }
    return false;
}

/* Gives each loose block the first gap with room for it, which disturbs the order least. */
static bool fill_in_order(packer *p)
{
    int *used = GP_NEW(int, p->pinned_count + 1), open = 0;
    bool fits = true;
    for (int i = 0; fits && i < p->loose_count; i++) {
        while (used[open] == p->gaps[open].size)
            open++;
        int g = open;
        while (g <= p->pinned_count && used[g] + p->loose[i].size > p->gaps[g].size)
            g++;
        fits = g <= p->pinned_count && gp_budget_spend(p->budget, STEP_WORK + g - open);
        if (fits)
            used[p->gap_of[i] = g] += p->loose[i].size;
    }
    free(used);
    return fits;
}

/* The first gap from g on that can take the block by_size[i] and still be filled, or -1. */
static int next_gap(const packer *p, int i, int g)
{
    int size = p->by_size[i]->size, last = p->pinned_count;
    for (int other = 0; other <= p->pinned_count; other++)
        if (p->sum_from[p->gaps[other].size] <= i) { /* it cannot do without this block */
            g = GP_MAX(g, other);
            last = GP_MIN(last, other);
        }
    for (; g <= last; g++)
        if (p->gaps[g].size >= size && p->sum_from[p->gaps[g].size - size] > i)
            return g;
    return -1;
}

/* Tries every way, large blocks first. Blocks of one size take their gaps in order. */
static bool fill_by_search(packer *p)
{
    int i = 0, g = 0;
    while (i < p->loose_count && gp_budget_spend(p->budget, STEP_WORK + 2 * p->pinned_count)) {
        g = next_gap(p, i, g);
        if (g >= 0) {
            int size = p->by_size[i]->size;
            p->gap_of[p->by_size[i++] - p->loose] = g;
            p->gaps[g].size -= size;
            g = i < p->loose_count && p->by_size[i]->size == size ? g : 0;
        } else if (i > 0) {
            g = p->gap_of[p->by_size[--i] - p->loose];
            p->gaps[g++].size += p->by_size[i]->size;
        } else {
            break;
        }
    }
    return i == p->loose_count;
}

static bool fill_gaps(packer *p)
{
    p->fillings++;
    for (int g = 0; g <= p->pinned_count; g++) {
        int filled = g < p->pinned_count ? p->steps[g + 1].filled : p->loose_total;
        p->gaps[g] = (gap){p->steps[g].at, filled - p->steps[g].filled};
    }
    gp_budget_spend(p->budget, (int64_t)STEP_WORK * p->problem->count);
    if (!fill_in_order(p) && !fill_by_search(p))
        return false;
    for (int i = 0; i < p->loose_count; i++) {
        p->loose[i].start = p->gaps[p->gap_of[i]].start;
        p->gaps[p->gap_of[i]].start += p->loose[i].size;
    }
    return true;
}

static int first_unplaced(const packer *p, int from)
{
    while (from < p->pinned_count && p->is_placed[from])
        from++;
    return from;
}

static uint64_t key_of(const step *s)
{
    return s->placed << POSITION_BITS | (uint64_t)s->at;
}

/* Moves the step's block to its next possible start, beginning nearest to where it was. */
static bool next_start(packer *p, step *s)
{
    gp_block *block = &p->pinned[s->block];
    int rival = s->block == s->urgent ? first_unplaced(p, s->urgent + 1) : s->urgent;
    int first = GP_MAX(block->earliest, s->at);
    int last = GP_MIN(block->latest, s->at + p->loose_total - s->filled);
    if (rival < p->pinned_count)
        last = GP_MIN(last, p->pinned[rival].latest - block->size);
    int nearest = GP_MAX(first, GP_MIN(last, p->home[s->block]));
    while (gp_budget_spend(p->budget, STEP_WORK) && s->tried <= last - first) {
        block->start = nearest - s->tried >= first ? nearest - s->tried : first + s->tried;
        s->tried++;
        int space = block->start - s->at;
        if (p->sum_from[space] >= 0 && p->sum_from[s->filled + space] >= 0 &&
            p->problem->allows(p->problem->context, block->id, block->start))
            return true;
    }
    return false;
}

static bool next_choice(packer *p, step *s)
{
    for (; s->block < p->pinned_count; s->block = first_unplaced(p, s->block + 1), s->tried = 0)
        if (next_start(p, s))
            return true;
    return false;
}

static step step_after(packer *p, const step *s)
{
    const gp_block *block = &p->pinned[s->block];
    p->is_placed[s->block] = true;
    int urgent = first_unplaced(p, s->urgent);
    return (step){.at = block->start + block->size,
                  .filled = s->filled + block->start - s->at,
                  .urgent = urgent,
                  .block = urgent,
                  .placed = s->placed | UINT64_C(1) << s->block % MOST_FOR_MEMO,
                  .fillings = p->fillings};
}

static bool place_pinned(packer *p, int start)
{
    p->steps[0] = (step){.at = start};
    for (int depth = 0; p->budget->stop == GP_RUNNING;) {
        step *s = &p->steps[depth];
        if (depth == p->pinned_count && fill_gaps(p))
            return true;
        if (!gp_hash_get(&p->dead_ends, key_of(s)) && next_choice(p, s)) {
            p->steps[++depth] = step_after(p, s);
            continue;
        }
        if (depth == 0)
            break;
        if (s->fillings == p->fillings && p->pinned_count <= MOST_FOR_MEMO &&
            p->dead_ends.count < MOST_DEAD_ENDS)
            gp_hash_set(&p->dead_ends, key_of(s), 1);
        p->is_placed[p->steps[--depth].block] = false;
    }
    return false;
}

bool gp_pack(const gp_packing *packing, gp_budget *budget)
{
    int count = packing->count, start = packing->blocks[0].start;
    gp_arena arena = {0};
    packer p = {.problem = packing, .budget = budget, .pinned = packing->blocks};
    qsort(packing->blocks, (size_t)count, sizeof(gp_block), compare_blocks);
    gp_budget_spend(budget, (int64_t)20 * STEP_WORK * count);
    p.home = GP_ARENA_NEW(&arena, int, count);
    for (; p.pinned_count < count && p.pinned[p.pinned_count].pinned; p.pinned_count++)
        p.home[p.pinned_count] = p.pinned[p.pinned_count].start;
    p.loose = p.pinned + p.pinned_count;
    p.loose_count = count - p.pinned_count;
    p.by_size = GP_ARENA_NEW(&arena, gp_block *, count);
    p.gap_of = GP_ARENA_NEW(&arena, int, count);
    p.is_placed = GP_ARENA_NEW(&arena, bool, count);
    p.steps = GP_ARENA_NEW(&arena, step, p.pinned_count + 1);
    p.gaps = GP_ARENA_NEW(&arena, gap, p.pinned_count + 1);
    bool packed = !is_overloaded(&p);
    if (packed) {
        find_sums(&p);
        packed = place_pinned(&p, start);
    }
    free(p.sum_from);
    gp_hash_free(&p.dead_ends);
    gp_arena_free(&arena);
    return packed;
}
