/* Makes a plan's units from the document's nodes. */
#include "solve/exact/plan.h"

#include <stdlib.h>
#include <string.h>

/* A child of the unit being made: the first node below it that branches or is a tip. */
typedef struct {
    int position, node, size;
    bool is_tip;
    int lowest, highest;
    gp_bundle bundle;     /* if each of its leaves has this bundle alone; else of weight 0 */
    const char *least_id; /* of a leaf with a site below it, or NULL */
} member;

typedef struct {
    gp_plan *plan;
    const int *position;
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
    member m = {position[node->first_leaf], v, node->leaf_count, .lowest = node->lowest,
                .highest = node->highest};
    m.is_tip = node->is_leaf || node->leader_site_count == 0;
    m.least_id = node->is_leaf && node->leader_site_count > 0 ? node->id : NULL;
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
            return traits[i][0] < traits[i][1] ? -1 : 1;
    return 0;
}

/* The largest comes last. */
static int by_traits(const void *left, const void *right)
{
    const member *a = left, *b = right;
    int order = compare_traits(a, b);
    if (order != 0)
        return order;
    return a->least_id ? strcmp(a->least_id, b->least_id) : a->node - b->node;
}

/* For positions, and for members, which begin with theirs. */
static int by_position(const void *left, const void *right)
{
    return *(const int *)left - *(const int *)right;
}

static int twin_run(const member *members, int count)
{
    bool may_have_twins = members->is_tip && (members->bundle.weight > 0 || !members->least_id);
    int run = 1;
    while (may_have_twins && run < count && compare_traits(members, members + run) == 0)
        run++;
    return run;
}

/* For a node that is free to move its children, which are sorted by their traits. */
static gp_unit_kind kind_of_choice(const builder *b, gp_unit *unit, int count)
{
    bool orders_are_alike =
        b->summary[unit->node].bundle.weight > 0 || twin_run(b->members, count) == count;
    if (orders_are_alike)
        return GP_UNIT_FIXED;
    if (count == 2)
        return GP_UNIT_PAIR;
    double states = 1, moves = 0;
    int classes = 0; /* rows of twins, and the others singly */
    for (int i = 0, run; i < count; i += run, classes++) {
        run = twin_run(b->members + i, count - i);
        moves = GP_MIN(moves * (run + 1) + states * run, INT32_MAX);
        states = GP_MIN(states * (run + 1), INT32_MAX);
    }
    gp_unit_kind kind = gp_polytomy_kind(b->plan, unit, count, classes, states);
    bool is_searched =
        count <= GP_MOST_SEARCHED || (count <= GP_MOST_MEMBERS && classes <= GP_MOST_CLASSES);
    unit->is_too_wide = kind == GP_UNIT_TIP || (kind == GP_UNIT_WIDE && !is_searched);
    unit->graph = (gp_graph){.move_count = (int)moves, (int)states};
    b->plan->has_wide |= kind != GP_UNIT_NARROW;
    b->plan->is_too_wide |= unit->is_too_wide;
    return kind;
}

/* Decides the unit's kind, and leaves its children in b->members in their order. */
static gp_unit_kind classify(builder *b, gp_unit *unit)
{
    const gp_doc *doc = b->plan->doc;
    if (b->summary[unit->node].is_tip || unit->size <= b->plan->contracted_leaves)
        return GP_UNIT_TIP;
    int count = 0;
    GP_EACH_CHILD (doc, unit->node, child)
        b->members[count++] = b->summary[child];
    bool is_fixed = doc->nodes[unit->node].fixed;
    qsort(b->members, (size_t)count, sizeof *b->members, is_fixed ? by_position : by_traits);
    return is_fixed ? GP_UNIT_FIXED : kind_of_choice(b, unit, count);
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
        qsort(b->positions, (size_t)run, sizeof(int), by_position); /* twins stand in their order */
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
        plan->leaf_shifts[leaf] = m->is_tip ? leaf - first : b->position[leaf] - m->position;
    plan->has_contracted |= !m->is_tip;
    plan->tips[plan->tip_count++] = plan->unit_count;
    tip->tip_count = 1;
}

static void make_units(builder *b)
{
    gp_plan *plan = b->plan;
    const member *root = b->summary;
    int bundles = 0;
    b->pending[b->pending_count++] =
        (gp_unit){.node = root->node, .parent = -1, .size = root->size, .width = 1, .twins = 1};
    while (b->pending_count > 0) {
        gp_unit unit = b->pending[--b->pending_count];
        unit.kind = classify(b, &unit);
        if (unit.kind == GP_UNIT_FIXED && unit.parent >= 0 &&
            plan->units[unit.parent].kind == GP_UNIT_FIXED) {
            push_children(b, &unit, unit.parent);
            continue;
        }
        unit.index = unit.parent >= 0 ? plan->units[unit.parent].child_count++ : 0;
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
        if (!parent->children)
            parent->children = GP_ARENA_NEW(&plan->arena, int, parent->child_count);
        parent->children[unit->index] = u;
        parent->tip_count += unit->tip_count;
        parent->sited_children += unit->leader_site_count > 0;
        parent->pairs += (double)unit->leader_site_count *
                         (parent->leader_site_count - unit->leader_site_count) / 2;
        set_shifts(unit, parent);
    }
}

void gp_plan_add_units(gp_plan *plan, const int *position)
{
    const gp_doc *doc = plan->doc;
    plan->units = GP_ARENA_NEW(&plan->arena, gp_unit, doc->node_count);
    plan->tips = GP_ARENA_NEW(&plan->arena, int, doc->leaf_count);
    plan->leaf_shifts = GP_ARENA_NEW(&plan->arena, int, doc->leaf_count);
    gp_arena arena = {0};
    builder b = {plan, position, .summary = GP_ARENA_NEW(&arena, member, doc->node_count)};
    b.members = GP_ARENA_NEW(&arena, member, doc->leaf_count);
    b.positions = GP_ARENA_NEW(&arena, int, doc->leaf_count);
    b.pending = GP_ARENA_NEW(&arena, gp_unit, doc->leaf_count);
    for (int v = doc->node_count - 1; v >= 0; v--)
        b.summary[v] = doc->nodes[v].child_count == 1 ? b.summary[v + 1]
                                                      : summary_of(plan, v, position, b.summary);
    make_units(&b);
    link_units(plan);
    gp_arena_free(&arena);
}
