/* Makes a plan's units from the document's nodes. */
#include "solve/exact/plan.h"

#include <stdlib.h>
#include <string.h>

/* A child of the unit being made: the first node below it that branches or is a tip. */
typedef struct {
    int node;
    int size, position;
    bool is_tip;
    int lowest, highest;
    gp_bundle bundle;     /* if each of its leaves has this bundle alone; else of weight 0 */
    const char *least_id; /* of a leaf with a site below it, or NULL */
} member;

typedef struct {
    gp_plan *plan;
    const gp_plan_rules *rules;
    member *summary; /* by node */
    member *members;
    int *positions;
    gp_unit *pending; /* a stack of units yet to be entered */
    int pending_count;
} builder;

static member summary_of(const gp_plan *plan, int v, const int *position, const member *summary)
{
    const gp_doc *doc = plan->doc;
    const gp_node *node = &doc->nodes[v];
    member m = {.node = v,
                .size = node->leaf_count,
                .position = position[node->first_leaf],
                .is_tip = node->is_leaf || node->leader_site_count == 0,
                .lowest = node->lowest,
                .highest = node->highest,
                .least_id = node->is_leaf && node->leader_site_count > 0 ? node->id : NULL};
    if (!node->is_leaf)
        m.bundle = summary[v + 1].bundle;
    else if (gp_bundles_below(plan->bundles, node) == 1)
        m.bundle = plan->bundles->items[plan->bundles->first[node->first_leaf]];
    GP_EACH_CHILD (doc, v, child) {
        const member *below = &summary[child];
        bool same_pins = below->lowest == m.lowest && below->highest == m.highest;
        m.is_tip &= below->is_tip && same_pins;
        m.position = GP_MIN(m.position, below->position);
        if (!same_pins || below->bundle.point != m.bundle.point ||
            below->bundle.weight != m.bundle.weight)
            m.bundle = (gp_bundle){0};
        if (below->least_id && (!m.least_id || strcmp(below->least_id, m.least_id) < 0))
            m.least_id = below->least_id;
    }
    return m;
}

static int compare(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

/* Zero for twins, and for members that only their ids tell apart. */
static int compare_traits(const member *a, const member *b)
{
    const int traits[][2] = {{a->size, b->size},
                             {a->is_tip, b->is_tip},
                             {!a->least_id, !b->least_id},
                             {a->bundle.weight, b->bundle.weight},
                             {a->bundle.point, b->bundle.point},
                             {a->lowest, b->lowest},
                             {a->highest, b->highest}};
    for (int i = 0; i < GP_LENGTH(traits); i++)
        if (traits[i][0] != traits[i][1])
            return compare(traits[i][0], traits[i][1]);
    return 0;
}

static bool are_twins(const member *a, const member *b)
{
    return a->is_tip && (a->bundle.weight > 0 || !a->least_id) && compare_traits(a, b) == 0;
}

/* The largest comes last. */
static int by_traits(const void *left, const void *right)
{
    const member *a = left, *b = right;
    int order = compare_traits(a, b);
    if (order != 0)
        return order;
    return a->least_id ? strcmp(a->least_id, b->least_id) : compare(a->node, b->node);
}

static int by_position(const void *left, const void *right)
{
    return compare(((const member *)left)->position, ((const member *)right)->position);
}

static int ascending(const void *left, const void *right)
{
    return compare(*(const int *)left, *(const int *)right);
}

static int twin_run(const member *members, int count)
{
    int run = 1;
    while (run < count && are_twins(members, members + run))
        run++;
    return run;
}

/* For a node that is free to move its children, which are sorted by their traits. */
static gp_unit_kind kind_of_choice(const builder *b, const gp_unit *unit, int count)
{
    bool orders_are_alike =
        b->summary[unit->node].bundle.weight > 0 || twin_run(b->members, count) == count;
    if (orders_are_alike)
        return GP_UNIT_FIXED;
    if (count == 2)
        return GP_UNIT_PAIR;
    double states = 1;
    int classes = 0;
    for (int i = 0, run; i < count; i += run, classes++) {
        run = twin_run(b->members + i, count - i);
        states = GP_MIN(states * (run + 1), INT32_MAX);
    }
    return gp_polytomy_kind(unit, count, classes, states, b->rules);
}

/* Decides the unit's kind, and leaves its children in b->members in their order. */
static gp_unit_kind classify(builder *b, const gp_unit *unit)
{
    const gp_doc *doc = b->plan->doc;
    if (b->summary[unit->node].is_tip || unit->size <= b->rules->contracted_leaves)
        return GP_UNIT_TIP;
    int count = 0;
    GP_EACH_CHILD (doc, unit->node, child)
        b->members[count++] = b->summary[child];
    if (!doc->nodes[unit->node].fixed && unit->size >= b->rules->least_leaves) {
        qsort(b->members, (size_t)count, sizeof *b->members, by_traits);
        gp_unit_kind kind = kind_of_choice(b, unit, count);
        if (kind != GP_UNIT_LOOSE || !b->rules->freeze_loose)
            return kind;
    }
    b->plan->has_frozen |= !doc->nodes[unit->node].fixed;
    qsort(b->members, (size_t)count, sizeof *b->members, by_position);
    return GP_UNIT_FIXED;
}

/* Stacks up the members as children of unit `parent`, the first on top. */
static void push_children(builder *b, const gp_unit *unit, int parent)
{
    int count = b->plan->doc->nodes[unit->node].child_count, offset = 0, stride = 1;
    bool fixed = unit->kind == GP_UNIT_FIXED;
    b->pending_count += count;
    for (int i = 0, run; i < count; i += run) {
        run = fixed ? 1 : twin_run(b->members + i, count - i);
        for (int rank = 0; rank < run; rank++)
            b->positions[rank] = b->members[i + rank].position;
        qsort(b->positions, (size_t)run, sizeof(int), ascending); /* twins stand in their order */
        for (int rank = 0; rank < run; rank++) {
            const member *m = &b->members[i + rank];
            b->pending[b->pending_count - 1 - i - rank] =
                (gp_unit){.node = m->node,
                          .parent = parent,
                          .size = m->size,
                          .lowest = unit->lowest + (fixed ? offset : 0),
                          .width = unit->width + (fixed ? 0 : unit->size - m->size),
                          .twins = run,
                          .twin_rank = rank,
                          .stride = stride,
                          .given_shift = b->positions[rank] - b->summary[unit->node].position};
            offset += m->size;
        }
        if (unit->kind == GP_UNIT_NARROW)
            stride *= run + 1;
    }
}

/* The leaves of a contracted clade stand as they were given. */
static void add_tip(builder *b, gp_unit *tip)
{
    gp_plan *plan = b->plan;
    const member *m = &b->summary[tip->node];
    int first = plan->doc->nodes[tip->node].first_leaf;
    for (int leaf = first; leaf < first + tip->size; leaf++)
        plan->leaf_shifts[leaf] = m->is_tip ? leaf - first : b->rules->position[leaf] - m->position;
    plan->has_contracted |= !m->is_tip;
    plan->tips[plan->tip_count++] = plan->unit_count;
    tip->tip_count = 1;
}

static void make_units(builder *b)
{
    gp_plan *plan = b->plan;
    int bundles = 0;
    b->pending[b->pending_count++] = (gp_unit){.node = b->summary[0].node,
                                               .parent = -1,
                                               .size = plan->doc->leaf_count,
                                               .width = 1,
                                               .twins = 1};
    while (b->pending_count > 0) {
        gp_unit unit = b->pending[--b->pending_count];
        unit.kind = classify(b, &unit);
        if (unit.kind == GP_UNIT_FIXED && unit.parent >= 0 &&
            plan->units[unit.parent].kind == GP_UNIT_FIXED) {
            push_children(b, &unit, unit.parent);
            continue;
        }
        unit.first_tip = plan->tip_count;
        unit.first_bundle = bundles;
        unit.bundle_count = gp_bundles_below(plan->bundles, &plan->doc->nodes[unit.node]);
        unit.leader_site_count = plan->doc->nodes[unit.node].leader_site_count;
        if (unit.kind == GP_UNIT_TIP) {
            add_tip(b, &unit);
            bundles += unit.bundle_count;
        } else {
            push_children(b, &unit, plan->unit_count);
        }
        plan->has_wide |= unit.kind == GP_UNIT_WIDE;
        plan->has_loose |= unit.kind == GP_UNIT_LOOSE;
        plan->units[plan->unit_count++] = unit;
    }
}

static void set_shifts(gp_unit *unit, const gp_unit *parent)
{
    unit->least_shift = unit->lowest - parent->lowest;
    unit->most_shift = unit->least_shift + unit->width - parent->width;
    if (parent->kind == GP_UNIT_FIXED)
        unit->given_shift = unit->least_shift;
    if (parent->kind == GP_UNIT_NARROW) {
        unit->least_shift += unit->twin_rank * unit->size;
        unit->most_shift -= (unit->twins - 1 - unit->twin_rank) * unit->size;
    }
    unit->slot_count = unit->most_shift - unit->least_shift + 1;
}

static void link_units(gp_plan *plan)
{
    for (int u = plan->unit_count - 1; u > 0; u--) {
        gp_unit *unit = &plan->units[u], *parent = &plan->units[unit->parent];
        parent->tip_count += unit->tip_count;
        parent->child_count++;
        parent->classes += unit->twin_rank == 0;
        parent->sited_children += unit->leader_site_count > 0;
        set_shifts(unit, parent);
    }
    int *room = plan->children;
    for (int u = 0; u < plan->unit_count; u++) {
        gp_unit *unit = &plan->units[u];
        unit->children = room;
        room += unit->child_count;
        unit->child_count = 0;
        if (u > 0) {
            gp_unit *parent = &plan->units[unit->parent];
            parent->children[parent->child_count++] = u;
        }
    }
}

void gp_plan_add_units(gp_plan *plan, const gp_plan_rules *rules)
{
    const gp_doc *doc = plan->doc;
    plan->units = GP_NEW(gp_unit, doc->node_count);
    plan->tips = GP_NEW(int, doc->leaf_count);
    plan->leaf_shifts = GP_NEW(int, doc->leaf_count);
    plan->children = GP_NEW(int, doc->node_count);
    builder b = {.plan = plan,
                 .rules = rules,
                 .summary = GP_NEW(member, doc->node_count),
                 .members = GP_NEW(member, doc->leaf_count),
                 .positions = GP_NEW(int, doc->leaf_count),
                 .pending = GP_NEW(gp_unit, doc->leaf_count)};
    for (int v = doc->node_count - 1; v >= 0; v--)
        b.summary[v] = doc->nodes[v].child_count == 1
                           ? b.summary[v + 1]
                           : summary_of(plan, v, rules->position, b.summary);
    make_units(&b);
    link_units(plan);
    free(b.summary);
    free(b.members);
    free(b.positions);
    free(b.pending);
}
