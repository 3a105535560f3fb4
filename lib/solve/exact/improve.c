/* Hill climbing that counts each move afresh with vector loops. Unlike solve/rotation.h it keeps
 * no table of pairs, so it starts at once on trees of any size. */
#include "solve/exact/improve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/counter.h"
#include "solve/climb.h"

enum {
    PATIENCE = 200,  /* shakes of a node without a gain */
    CALM_ROUNDS = 2, /* rounds of climbing that only shorten leaders */
    WORK_PER_SITE = 50,
    SITES_PER_WORK = 8, /* that one site is compared with */
    BLOCK = 64
};

typedef struct {
    gp_counter counter;
    int *position;     /* as the counter has it */
    double per_length; /* so small that all leaders together weigh less than half a crossing */
    gp_budget *budget;
} judge;

static void set_position(judge *j, int leaf, int position)
{
    j->position[leaf] = position;
    gp_counter_move(&j->counter, leaf, position);
}

static void catch_up(judge *j, const gp_layout *layout)
{
    int count = layout->doc->leaf_count;
    for (int first = 0; first < count; first += BLOCK) {
        int size = GP_MIN(count - first, BLOCK);
        if (memcmp(j->position + first, layout->position + first, (size_t)size * sizeof(int)) != 0)
            for (int leaf = first; leaf < first + size; leaf++)
                if (j->position[leaf] != layout->position[leaf])
                    set_position(j, leaf, layout->position[leaf]);
    }
    gp_budget_spend(j->budget, 2 * BLOCK + count / 8);
}

static void shift(judge *j, const gp_node *clade, int distance)
{
    for (int leaf = clade->first_leaf; leaf < clade->first_leaf + clade->leaf_count; leaf++)
        set_position(j, leaf, j->position[leaf] + distance);
}

typedef struct {
    int64_t crossings;
    double length;
} tally;

static void add_clade(judge *j, const gp_node *clade, int sign, tally *total)
{
    const gp_doc *doc = j->counter.doc;
    int work = WORK_PER_SITE + doc->site_count / SITES_PER_WORK;
    for (int s = clade->first_site;
         s < clade->first_site + clade->site_count && gp_budget_spend(j->budget, work); s++) {
        const gp_site *site = &doc->sites[s];
        total->crossings += sign * gp_counter_charged(&j->counter, s);
        total->length += sign * gp_leader_length(&j->counter.line, site, j->position[site->leaf]);
    }
}

static double swap_cost(void *context, const gp_layout *layout, int left, int right)
{
    judge *j = context;
    const gp_node *a = &layout->doc->nodes[left], *b = &layout->doc->nodes[right];
    tally change = {0};
    catch_up(j, layout);
    add_clade(j, a, -1, &change);
    add_clade(j, b, -1, &change);
    shift(j, a, b->leaf_count);
    shift(j, b, -a->leaf_count);
    add_clade(j, a, 1, &change);
    add_clade(j, b, 1, &change);
    return (double)change.crossings + change.length * j->per_length;
}

static judge judge_new(const gp_layout *layout, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    judge j = {gp_counter_new(doc, layout->position), GP_NEW(int, doc->leaf_count), 0, budget};
    gp_layout_get(layout, j.position);
    j.per_length = 0.4 / (gp_longest_leader(doc) * doc->site_count + 1e-6);
    return j;
}

static void judge_free(judge *j)
{
    gp_counter_free(&j->counter);
    free(j->position);
}

static gp_landscape landscape_of(judge *j)
{
    return (gp_landscape){.swap_cost = swap_cost, .context = j, .tolerance = 1e-9};
}

void gp_improve_by_climbing(gp_layout *layout, gp_budget *budget)
{
    judge j = judge_new(layout, budget);
    gp_landscape landscape = landscape_of(&j);
    double gain = 1;
    for (int calm = 0; gain > 0 && calm < CALM_ROUNDS; calm += gain < 0.5) {
        gain = gp_climb_round(layout, &landscape, budget);
        budget->best -= llround(gain);
    }
    judge_free(&j);
}

static int64_t charged_below(judge *j, const gp_layout *layout, int v)
{
    tally total = {0};
    catch_up(j, layout);
    add_clade(j, &layout->doc->nodes[v], 1, &total);
    return total.crossings;
}

/* Trades two children at random and climbs; goes back unless that gains. `before` and `shaken`
 * have room for the children. */
static bool shake(judge *j, gp_layout *layout, int v, gp_random *random, int *before, int *shaken)
{
    int count = layout->doc->nodes[v].child_count;
    int one = gp_random_below(random, count),
        other = (one + 1 + gp_random_below(random, count - 1)) % count;
    memcpy(before, gp_layout_children(layout, v), (size_t)count * sizeof *before);
    memcpy(shaken, before, (size_t)count * sizeof *before);
    shaken[one] = before[other];
    shaken[other] = before[one];
    int64_t gain = charged_below(j, layout, v);
    if (gain == 0 || !gp_layout_rearrange(layout, v, shaken))
        return false;
    gp_landscape landscape = landscape_of(j);
    while (gp_climb_node(layout, v, &landscape, j->budget) > 0.5)
        continue;
    gain -= charged_below(j, layout, v);
    if (gain > 0 && j->budget->stop == GP_RUNNING) {
        j->budget->best -= gain;
        return true;
    }
    gp_layout_rearrange(layout, v, before);
    return false;
}

void gp_improve_by_shaking(gp_layout *layout, int least_children, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    judge j = judge_new(layout, budget);
    gp_random random = gp_random_seeded(GP_DEFAULT_SEED, 0);
    int *before = GP_NEW(int, doc->leaf_count), *shaken = GP_NEW(int, doc->leaf_count);
    int *misses = GP_NEW(int, doc->node_count);
    for (bool hopeful = true; hopeful && budget->best > budget->bound;) {
        hopeful = false;
        for (int v = 0; v < doc->node_count && gp_budget_spend(budget, 2); v++)
            if (doc->nodes[v].child_count >= least_children && misses[v] < PATIENCE) {
                misses[v] = shake(&j, layout, v, &random, before, shaken) ? 0 : misses[v] + 1;
                hopeful = true;
            }
    }
    free(before);
    free(shaken);
    free(misses);
    judge_free(&j);
}
