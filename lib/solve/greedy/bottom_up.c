/* For each node and start, commits to the order of the children with the fewest crossings within
 * the clade, given the orders that the children have committed to at their starts. */
#include "solve/greedy/starts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/bundles.h"
#include "solve/dp.h"

enum { CHARGE_WORK = 12, TRACE_WORK = 12, POLYTOMY_SHARE = 10, MOST_LEAVES = 16000, WIDEST = 10 };

typedef struct {
    const gp_doc *doc;
    gp_geometry geometry;
    gp_bundles bundles;
    gp_budget *budget;
    int *position;
    int64_t *if_left, *if_right; /* one leaf's charges, by its position */
} ascent;

static void sum_charges(const ascent *a, const gp_node *leaf, const gp_meeting *meeting)
{
    int n = a->doc->leaf_count;
    memset(a->if_left, 0, (size_t)(n + 1) * sizeof(int64_t));
    memset(a->if_right, 0, (size_t)(n + 1) * sizeof(int64_t));
    for (int i = 0; i < meeting->sibling_count; i++) {
        const gp_node *other = &a->doc->nodes[meeting->siblings[i]];
        int64_t work = (int64_t)CHARGE_WORK * gp_bundles_below(&a->bundles, other);
        GP_EACH_BUNDLE (&a->bundles, leaf, p) {
            if (!gp_budget_spend(a->budget, work))
                return;
            GP_EACH_BUNDLE (&a->bundles, other, q) {
                gp_charge charge = gp_bundle_charge(&a->geometry, &a->bundles, p, q);
                int64_t weight = gp_pair_weight(p, q);
                a->if_left[charge.from] += weight;
                a->if_right[0] += weight;
                a->if_right[charge.until] -= weight;
            }
        }
    }
    for (int j = 1; j < n; j++) {
        a->if_left[j] += a->if_left[j - 1];
        a->if_right[j] += a->if_right[j - 1];
    }
}

static void charge(void *context, gp_dp *dp, const gp_meeting *meeting)
{
    const ascent *a = context;
    const gp_node *child = &a->doc->nodes[meeting->child];
    int starts = meeting->starts.last - meeting->starts.first + 1;
    int *places = GP_NEW(int, (int64_t)child->leaf_count *starts); /* by leaf, then start */
    int64_t trace_work = (int64_t)TRACE_WORK * (child->end - meeting->child);
    for (int i = 0; i < starts && gp_budget_spend(a->budget, trace_work); i++) {
        gp_dp_trace(dp, meeting->child, meeting->starts.first + i, a->position);
        for (int k = 0; k < child->leaf_count; k++)
            places[k * starts + i] = a->position[child->first_leaf + k];
    }
    for (int k = 0; k < child->leaf_count && gp_budget_spend(a->budget, a->doc->leaf_count); k++) {
        sum_charges(a, &a->doc->nodes[a->doc->leaves[child->first_leaf + k]], meeting);
        for (int i = 0; i < starts; i++) {
            meeting->if_left[i] += (double)a->if_left[places[k * starts + i]];
            meeting->if_right[i] += (double)a->if_right[places[k * starts + i]];
        }
    }
    free(places);
}

int64_t gp_bottom_up_work(const gp_doc *doc)
{
    if (doc->leaf_count > MOST_LEAVES)
        return INT64_MAX;
    gp_bundles bundles = gp_bundles_of(doc);
    int64_t count = gp_bundles_below(&bundles, doc->nodes);
    gp_bundles_free(&bundles);
    int64_t work = gp_dp_plain_work(doc) + CHARGE_WORK * count * count;
    for (int v = 1; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        int siblings = doc->nodes[node->parent].child_count - 1;
        int64_t starts = doc->leaf_count - node->leaf_count + 1;
        work += (siblings < WIDEST ? siblings : 2) * (TRACE_WORK * starts * (node->end - v) +
                                                      (int64_t)node->leaf_count * doc->leaf_count);
    }
    return work;
}

void gp_bottom_up(gp_layout *layout, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    int n = doc->leaf_count, *position = GP_NEW(int, n);
    int widest = gp_affordable_width(doc, true, gp_budget_size(budget) / POLYTOMY_SHARE);
    ascent a = {doc,
                gp_geometry_of(doc),
                gp_bundles_of(doc),
                budget,
                GP_NEW(int, n),
                GP_NEW(int64_t, n + 1),
                GP_NEW(int64_t, n + 1)};
    gp_dp_problem problem = {.layout = layout,
                             .widest = GP_MIN(widest, WIDEST),
                             .charge = charge,
                             .context = &a,
                             .traces = true};
    if (gp_has_too_wide(doc, problem.widest))
        gp_top_down(layout, budget);
    if (isfinite(gp_dp_solve(&problem, budget, position).cost))
        gp_layout_set(layout, position);
    free(position);
    gp_bundles_free(&a.bundles);
    free(a.position);
    free(a.if_left);
    free(a.if_right);
}
