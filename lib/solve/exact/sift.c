/* Local search among the orders of one node's children at a time. */
#include "solve/exact/improve.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "model/counter.h"

enum {
    REACH = 100,    /* the most siblings that a child passes in one move */
    PATIENCE = 300, /* shakes of a node without a gain */
    WORK_PER_SITE = 40,
    SITES_PER_WORK = 12 /* that one site is compared with */
};

typedef struct {
    int node, start;
    int64_t charged; /* to its leaves, or -1 if it has moved since that was counted */
} placed_child;

typedef struct {
    const gp_doc *doc;
    gp_budget *budget;
    int *position;
    gp_counter counter;
    placed_child *row; /* the children of the node at hand, from left to right */
    int count;
} sifter;

static int by_start(const void *left, const void *right)
{
    return ((const placed_child *)left)->start - ((const placed_child *)right)->start;
}

static void load_children(sifter *s, int v)
{
    s->count = 0;
    GP_EACH_CHILD (s->doc, v, c) {
        const gp_node *child = &s->doc->nodes[c];
        int start = s->doc->leaf_count;
        for (int i = child->first_leaf; i < child->first_leaf + child->leaf_count; i++)
            start = GP_MIN(start, s->position[i]);
        s->row[s->count++] = (placed_child){c, start, -1};
    }
    qsort(s->row, (size_t)s->count, sizeof *s->row, by_start);
}

static void move_child(sifter *s, placed_child *child, int start)
{
    const gp_node *node = &s->doc->nodes[child->node];
    for (int i = node->first_leaf; i < node->first_leaf + node->leaf_count; i++)
        gp_counter_move(&s->counter, i, s->position[i] += start - child->start);
    gp_budget_spend(s->budget, 4 * (int64_t)node->leaf_count);
    *child = (placed_child){child->node, start, -1};
}

static void swap_with_next(sifter *s, int i)
{
    placed_child left = s->row[i], right = s->row[i + 1];
    move_child(s, &right, left.start);
    move_child(s, &left, right.start + s->doc->nodes[right.node].leaf_count);
    s->row[i] = right;
    s->row[i + 1] = left;
}

static void shift_child(sifter *s, int from, int to)
{
    for (; from < to; from++)
        swap_with_next(s, from);
    for (; from > to; from--)
        swap_with_next(s, from - 1);
}

/* A leaf outside its pins costs more than all crossings could. */
static int64_t charged_to(sifter *s, placed_child *child)
{
    if (child->charged >= 0)
        return child->charged;
    const gp_doc *doc = s->doc;
    const gp_node *node = &doc->nodes[child->node];
    bool breaks_pin = false;
    child->charged = 0;
    for (int i = node->first_leaf; i < node->first_leaf + node->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        child->charged += gp_counter_charged(&s->counter, i);
        breaks_pin |= s->position[i] < leaf->lowest || s->position[i] > leaf->highest;
    }
    child->charged += breaks_pin ? (int64_t)doc->site_count * doc->site_count + 1 : 0;
    gp_budget_spend(s->budget,
                    (int64_t)node->site_count * (WORK_PER_SITE + doc->site_count / SITES_PER_WORK));
    return child->charged;
}

/* Walks the child at index i past its siblings in one direction, and leaves it where the gain is
 * largest. Returns the gain. */
static int64_t slide(sifter *s, int i, int direction)
{
    int at = i, best = i;
    int64_t gain = 0, best_gain = 0;
    while (at + direction >= 0 && at + direction < s->count && abs(at - i) < REACH &&
           s->budget->stop == GP_RUNNING) {
        int left = GP_MIN(at, at + direction);
        gain += charged_to(s, &s->row[left]) + charged_to(s, &s->row[left + 1]);
        swap_with_next(s, left);
        gain -= charged_to(s, &s->row[left]) + charged_to(s, &s->row[left + 1]);
        at += direction;
        if (gain > best_gain) {
            best_gain = gain;
            best = at;
        }
    }
    shift_child(s, at, best);
    return best_gain;
}

static int64_t sift_children(sifter *s)
{
    int64_t gain = 0;
    for (int i = 0; i < s->count; i++) {
        gain += slide(s, i, 1);
        gain += i > 1 ? slide(s, i, -1) : 0; /* the first two have already tried trading places */
    }
    return gain;
}

static bool can_move(const gp_node *node, int least_children)
{
    return node->child_count >= least_children && !node->fixed && node->site_count > 0;
}

static sifter sifter_new(const gp_doc *doc, gp_budget *budget, int *position)
{
    return (sifter){
        doc, budget, position, gp_counter_new(doc, position), GP_NEW(placed_child, doc->leaf_count),
        0};
}

static void sifter_free(sifter *s)
{
    gp_counter_free(&s->counter);
    free(s->row);
}

void gp_improve_by_sifting(const gp_doc *doc, gp_budget *budget, gp_solution *solution)
{
    sifter s = sifter_new(doc, budget, solution->position);
    for (int64_t before = INT64_MAX; solution->crossings < before && solution->crossings > 0;) {
        before = solution->crossings;
        for (int v = 0; v < doc->node_count && budget->stop == GP_RUNNING; v++)
            if (can_move(&doc->nodes[v], 2)) {
                load_children(&s, v);
                budget->best = solution->crossings -= sift_children(&s);
            }
    }
    sifter_free(&s);
}

static int64_t charged_to_all(sifter *s)
{
    int64_t total = 0;
    for (int i = 0; i < s->count; i++)
        total += charged_to(s, &s->row[i]);
    return total;
}

/* Trades two children at random and sifts; goes back if that ends worse. Returns the gain. */
static int64_t shake(sifter *s, int v, gp_random *random, int *saved)
{
    const gp_node *node = &s->doc->nodes[v];
    size_t bytes = (size_t)node->leaf_count * sizeof *saved;
    memcpy(saved, s->position + node->first_leaf, bytes);
    int64_t gain = charged_to_all(s);
    int first = gp_random_below(random, s->count - 1),
        second = first + 1 + gp_random_below(random, s->count - first - 1);
    shift_child(s, second, first);
    shift_child(s, first + 1, second);
    while (sift_children(s) > 0)
        continue;
    gain -= charged_to_all(s);
    if (gain >= 0)
        return gain;
    for (int i = 0; i < node->leaf_count; i++)
        gp_counter_move(&s->counter, node->first_leaf + i,
                        s->position[node->first_leaf + i] = saved[i]);
    load_children(s, v);
    return 0;
}

void gp_improve_by_shaking(const gp_doc *doc, int least_children, gp_budget *budget,
                           gp_solution *solution)
{
    sifter s = sifter_new(doc, budget, solution->position);
    gp_random random = gp_random_seeded(GP_DEFAULT_SEED, 0);
    int *saved = GP_NEW(int, doc->leaf_count), *misses = GP_NEW(int, doc->node_count);
    for (bool hopeful = true; hopeful && solution->crossings > solution->bound;) {
        hopeful = false;
        for (int v = 0; v < doc->node_count && gp_budget_spend(budget, 2); v++) {
            if (!can_move(&doc->nodes[v], least_children) || misses[v] == PATIENCE)
                continue;
            load_children(&s, v);
            int64_t gain = shake(&s, v, &random, saved);
            budget->best = solution->crossings -= gain;
            misses[v] = gain > 0 ? 0 : misses[v] + 1;
            hopeful = true;
        }
    }
    free(saved);
    free(misses);
    sifter_free(&s);
}
