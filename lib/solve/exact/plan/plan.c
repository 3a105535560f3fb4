#include "solve/exact/plan.h"

#include <stdlib.h>

typedef struct {
    gp_sibling_side *items;
    int count, capacity;
} side_list;

static void add_side(side_list *list, int sibling, int multiple)
{
    GP_RESERVE(list->items, list->capacity, list->count + 1);
    list->items[list->count++] = (gp_sibling_side){sibling, multiple};
}

/* The multiples 1, 2, 4, ... and a remainder, greatest first, so that taking each that still fits
 * adds up to any number of the twins. */
static void add_sides_for_twins(side_list *list, int sibling, int twins)
{
    int power = 1;
    while (4 * power - 1 <= twins)
        power *= 2;
    for (int remainder = twins - (2 * power - 1); power > 0; power /= 2) {
        if (remainder >= power) {
            add_side(list, sibling, remainder);
            remainder = 0;
        }
        add_side(list, sibling, power);
    }
}

static void add_own_sides(const gp_plan *plan, int u, side_list *list)
{
    const gp_unit *unit = &plan->units[u], *parent = &plan->units[unit->parent];
    if (parent->kind == GP_UNIT_FIXED || parent->kind == GP_UNIT_LOOSE)
        return;
    int step = 1;
    for (int i = 0; i < parent->child_count; i += step) {
        int s = parent->children[i];
        const gp_unit *sibling = &plan->units[s];
        bool matters = s != u - unit->twin_rank && unit->leader_site_count > 0 &&
                       sibling->leader_site_count > 0;
        if (parent->kind == GP_UNIT_WIDE) {
            add_side(list, s, matters && s != u);
            continue;
        }
        if (matters)
            add_sides_for_twins(list, s, sibling->twins);
        step = sibling->twins;
    }
}

static void add_sides(gp_plan *plan)
{
    side_list list = {0};
    GP_RESERVE(list.items, list.capacity, plan->unit_count);
    for (int u = 1; u < plan->unit_count; u++) {
        gp_unit *unit = &plan->units[u];
        const gp_unit *parent = &plan->units[unit->parent];
        int before = list.count;
        add_own_sides(plan, u, &list);
        unit->first_own = parent->kind == GP_UNIT_WIDE ? parent->lanes : parent->side_count;
        unit->side_count = unit->first_own + list.count - before;
        unit->lanes = gp_whole_lanes(unit->side_count);
        plan->most_lanes = GP_MAX(plan->most_lanes, unit->lanes);
    }
    gp_sibling_side *own = plan->sides = list.items;
    for (gp_unit *unit = plan->units; unit < plan->units + plan->unit_count; unit++) {
        unit->own = own;
        own += unit->side_count - unit->first_own;
    }
}

gp_plan gp_plan_new(const gp_doc *doc, const gp_bundles *bundles, const gp_plan_rules *rules)
{
    gp_plan plan = {.doc = doc, .bundles = bundles, .few = rules->few, .is_guided = rules->is_good};
    gp_plan_add_units(&plan, rules);
    add_sides(&plan);
    gp_plan_measure(&plan);
    return plan;
}

void gp_plan_free(gp_plan *plan)
{
    for (int u = 0; u < plan->unit_count; u++) {
        free(plan->units[u].graph.moves);
        free(plan->units[u].shifts);
    }
    free(plan->units);
    free(plan->tips);
    free(plan->leaf_shifts);
    free(plan->children);
    free(plan->sides);
}

void gp_plan_positions(const gp_plan *plan, const int *starts, int *position)
{
    for (int t = 0; t < plan->tip_count; t++) {
        const gp_unit *tip = &plan->units[plan->tips[t]];
        int first = plan->doc->nodes[tip->node].first_leaf;
        for (int leaf = first; leaf < first + tip->size; leaf++)
            position[leaf] = starts[t] + plan->leaf_shifts[leaf];
    }
}
