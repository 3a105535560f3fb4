#include "solve/exact/plan.h"

#include <stdlib.h>
#include <string.h>

enum {
    USUAL_STATES = 1 << 12,            /* twelve different children: searched wherever they stand */
    MOST_STATES = 2 << GP_MOST_LAYERS, /* sixteen: searched where they have few positions */
    MOST_STATE_CELLS = 1 << 21,
    STATES_PER_LEAF = 8 /* where large nodes are frozen, so are those that cost as much */
};

/* A child of the unit being made: the first node below it that branches or is a tip. */
typedef struct {
    int node;
    int size, position;
    bool is_tip;
    int lowest, highest;
    const gp_site *site;  /* if it has exactly one */
    const char *least_id; /* of a leaf with a site below it, or NULL */
} member;

typedef struct {
    gp_plan *plan;
    const gp_plan_rules *rules;
    member *summary; /* by node */
    member *members;
    gp_unit *pending; /* a stack of units yet to be entered */
    int pending_count;
    int layer_capacity;
} builder;

static void summarise(const gp_doc *doc, const int *position, member *summary)
{
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        member m = {v,
                    node->leaf_count,
                    position[node->first_leaf],
                    node->is_leaf || node->site_count == 0,
                    node->lowest,
                    node->highest,
                    node->site_count == 1 ? &doc->sites[node->first_site] : NULL,
                    node->is_leaf && node->site_count > 0 ? node->id : NULL};
        GP_EACH_CHILD (doc, v, child) {
            const member *below = &summary[child];
            m.is_tip &= below->is_tip && below->lowest == m.lowest && below->highest == m.highest;
            if (below->least_id && (!m.least_id || strcmp(below->least_id, m.least_id) < 0))
                m.least_id = below->least_id;
        }
        summary[v] = node->child_count == 1 ? summary[v + 1] : m;
    }
}

static int compare(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

/* Zero for twins, and for members that only their ids tell apart. */
static int compare_traits(const member *a, const member *b)
{
    const int64_t traits[][2] = {{a->size, b->size},
                                 {a->is_tip, b->is_tip},
                                 {!a->least_id, !b->least_id},
                                 {!a->site, !b->site},
                                 {a->site ? a->site->x : 0, b->site ? b->site->x : 0},
                                 {a->site ? a->site->y : 0, b->site ? b->site->y : 0},
                                 {a->lowest, b->lowest},
                                 {a->highest, b->highest}};
    for (int i = 0; i < GP_LENGTH(traits); i++)
        if (traits[i][0] != traits[i][1])
            return compare(traits[i][0], traits[i][1]);
    return 0;
}

static bool are_twins(const member *a, const member *b)
{
    return a->is_tip && (a->site || !a->least_id) && compare_traits(a, b) == 0;
}

/* The largest comes last, so that a bottom-up pass holds few rows at a time. */
static int by_traits(const void *left, const void *right)
{
    const member *a = left, *b = right;
    int order = compare_traits(a, b);
    return order         ? order
           : a->least_id ? strcmp(a->least_id, b->least_id)
                         : compare(a->node, b->node);
}

static int by_position(const void *left, const void *right)
{
    return compare(((const member *)left)->position, ((const member *)right)->position);
}

static int twin_run(const member *members, int count)
{
    int run = 1;
    while (run < count && are_twins(members, members + run))
        run++;
    return run;
}

/* Decides the unit's kind, and leaves its children in b->members in their order. */
static gp_unit_kind classify(builder *b, const gp_unit *unit)
{
    const gp_doc *doc = b->plan->doc;
    if (b->summary[unit->node].is_tip)
        return GP_UNIT_TIP;
    int count = 0;
    GP_EACH_CHILD (doc, unit->node, child)
        b->members[count++] = b->summary[child];
    if (!doc->nodes[unit->node].fixed && unit->size <= b->rules->most_leaves) {
        qsort(b->members, (size_t)count, sizeof *b->members, by_traits);
        if (twin_run(b->members, count) == count)
            return GP_UNIT_FIXED;
        int64_t states = 1;
        for (int i = 0, run; i < count && states <= MOST_STATES; i += run) {
            run = twin_run(b->members + i, count - i);
            states *= run + 1;
        }
        if (states <= (int64_t)STATES_PER_LEAF * b->rules->most_leaves &&
            (states <= USUAL_STATES ||
             (states <= MOST_STATES && states * unit->width <= MOST_STATE_CELLS)))
            return GP_UNIT_FREE;
        if (!b->rules->freeze_wide)
            return GP_UNIT_WIDE;
    }
    b->plan->has_frozen |= !doc->nodes[unit->node].fixed;
    qsort(b->members, (size_t)count, sizeof *b->members, by_position);
    return GP_UNIT_FIXED;
}

/* Stacks up the members as children of unit `parent`, the first on top. */
static void push_children(builder *b, const gp_unit *unit, int parent)
{
    int count = b->plan->doc->nodes[unit->node].child_count, offset = 0, stride = 1;
    b->pending_count += count;
    for (int i = 0, run; i < count; i += run) {
        run = unit->kind == GP_UNIT_FREE ? twin_run(b->members + i, count - i) : 1;
        for (int rank = 0; rank < run; rank++) {
            const member *m = &b->members[i + rank];
            bool fixed = unit->kind == GP_UNIT_FIXED;
            b->pending[b->pending_count - 1 - i - rank] =
                (gp_unit){.node = m->node,
                          .parent = parent,
                          .size = m->size,
                          .lowest = unit->lowest + (fixed ? offset : rank * m->size),
                          .width = unit->width + (fixed ? 0 : unit->size - run * m->size),
                          .twins = run,
                          .twin_rank = rank,
                          .stride = stride};
            offset += m->size;
        }
        if (unit->kind == GP_UNIT_FREE)
            stride *= run + 1;
    }
}

static void make_units(builder *b)
{
    gp_plan *plan = b->plan;
    int sites = 0;
    b->pending[b->pending_count++] = (gp_unit){.node = b->summary[0].node,
                                               .parent = -1,
                                               .size = plan->doc->leaf_count,
                                               .width = 1,
                                               .twins = 1,
                                               .stride = 1};
    while (b->pending_count > 0) {
        gp_unit unit = b->pending[--b->pending_count];
        unit.kind = classify(b, &unit);
        if (unit.kind == GP_UNIT_FIXED && unit.parent >= 0 &&
            plan->units[unit.parent].kind == GP_UNIT_FIXED) {
            push_children(b, &unit, unit.parent);
            continue;
        }
        unit.first_tip = plan->tip_count;
        unit.first_site = sites;
        unit.site_count = plan->doc->nodes[unit.node].site_count;
        unit.end = plan->unit_count + 1;
        if (unit.kind == GP_UNIT_TIP) {
            plan->tips[plan->tip_count++] = plan->unit_count;
            unit.tip_count = 1;
            sites += unit.site_count;

        } else {
            push_children(b, &unit, plan->unit_count);
        }
        plan->has_wide |= unit.kind == GP_UNIT_WIDE;
        plan->units[plan->unit_count++] = unit;
    }
    for (int u = plan->unit_count - 1; u > 0; u--) {
        gp_unit *unit = &plan->units[u], *parent = &plan->units[unit->parent];
        parent->end = GP_MAX(parent->end, unit->end);
        parent->tip_count += unit->tip_count;
        parent->child_count++;
        plan->most_children = GP_MAX(plan->most_children, parent->child_count);
    }
}

/* Gives a child of a free unit its layers, in two groups with about equally many sums. */
static void make_layers(builder *b, int u)
{
    gp_plan *plan = b->plan;
    gp_unit *unit = &plan->units[u];
    int sums = 1;
    unit->first_layer = plan->layer_count;
    GP_EACH_UNIT(plan, unit->parent, s)
    {
        const gp_unit *sibling = &plan->units[s];
        if (sibling->twin_rank > 0 || sibling->stride == unit->stride || !sibling->site_count ||
            !unit->site_count)
            continue;
        GP_RESERVE(plan->layers, b->layer_capacity, plan->layer_count + 1);
        plan->layers[plan->layer_count++] = (gp_layer){u, s};
        unit->layer_count++;
        sums *= sibling->twins + 1;
    }
    unit->low_rows = 1;
    while ((int64_t)unit->low_rows * unit->low_rows < sums)
        unit->low_rows *=
            plan->units[plan->layers[unit->first_layer + unit->low_layers++].sibling].twins + 1;
    unit->high_rows = sums / unit->low_rows;
}

gp_plan gp_plan_new(const gp_doc *doc, const gp_plan_rules *rules)
{
    gp_plan plan = {.doc = doc,
                    .units = GP_NEW(gp_unit, doc->node_count + 1),
                    .tips = GP_NEW(int, doc->leaf_count)};
    builder b = {.plan = &plan,
                 .rules = rules,
                 .summary = GP_NEW(member, doc->node_count),
                 .members = GP_NEW(member, doc->leaf_count),
                 .pending = GP_NEW(gp_unit, doc->leaf_count)};
    summarise(doc, rules->position, b.summary);
    make_units(&b);
    for (int u = 1; u < plan.unit_count; u++)
        if (plan.units[plan.units[u].parent].kind == GP_UNIT_FREE)
            make_layers(&b, u);
    free(b.summary);
    free(b.members);
    free(b.pending);
    gp_plan_measure(&plan);
    return plan;
}

void gp_plan_free(gp_plan *plan)
{
    free(plan->units);
    free(plan->tips);
    free(plan->layers);
    free(plan->moves);
}

void gp_plan_positions(const gp_plan *plan, const int *cell, int *position)
{
    for (int t = 0; t < plan->tip_count; t++) {
        const gp_unit *tip = &plan->units[plan->tips[t]];
        for (int i = 0; i < tip->size; i++)
            position[plan->doc->nodes[tip->node].first_leaf + i] = tip->lowest + cell[t] + i;
    }
}
