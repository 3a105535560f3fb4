#include "solve/fpt/restricted.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TABLED_POINTS = 2048, TABLED_WORK = 4, COMPUTED_WORK = 14, POLYTOMY_SHARE = 20 };

static gp_charge charge_of(const gp_restricted *r, const gp_bundle *p, const gp_bundle *q)
{
    return r->charges ? r->charges[p->point * r->bundles.point_count + q->point]
                      : gp_bundle_charge(&r->geometry, &r->bundles, p, q);
}

static bool spend_on_pairs(const gp_restricted *r, int count)
{
    return gp_budget_spend(r->budget,
                           (int64_t)(r->charges ? TABLED_WORK : COMPUTED_WORK) * (count + 1));
}

/* Adds to the steps: how the certain crossings change from each start to the next. */
static void count_certain(const gp_restricted *r, const gp_meeting *meeting, const gp_node *other,
                          int64_t *if_left, int64_t *if_right)
{
    const gp_doc *doc = r->problem.layout->doc;
    const gp_node *child = &doc->nodes[meeting->child];
    int first = meeting->starts.first, starts = meeting->starts.last - first + 1;
    int first_end = first + child->leaf_count - 1;
    GP_EACH_BUNDLE (&r->bundles, child, p) {
        gp_span window = r->windows[p->leaf];
        if (!spend_on_pairs(r, gp_bundles_below(&r->bundles, other)))
            return;
        GP_EACH_BUNDLE (&r->bundles, other, q) {
            gp_charge charge = charge_of(r, p, q);
            int from = window.first >= charge.from ? 0 : charge.from - first;
            int until = window.last < charge.until ? starts : charge.until - first_end;
            if_left[GP_MIN(GP_MAX(from, 0), starts)] += gp_pair_weight(p, q);
            if_right[GP_MIN(GP_MAX(until, 0), starts)] -= gp_pair_weight(p, q);
        }
        if_right[0] += (int64_t)p->weight * other->leader_site_count;
    }
}

static void charge(void *context, gp_dp *dp, const gp_meeting *meeting)
{
    (void)dp;
    const gp_restricted *r = context;
    int starts = meeting->starts.last - meeting->starts.first + 1;
    int64_t *if_left = memset(r->steps, 0, 2 * (size_t)(starts + 1) * sizeof *r->steps),
            *if_right = if_left + starts + 1;
    for (int i = 0; i < meeting->sibling_count; i++)
        count_certain(r, meeting, &r->problem.layout->doc->nodes[meeting->siblings[i]], if_left,
                      if_right);
    double left = 0, right = 0;
    for (int i = 0; i < starts; i++) {
        meeting->if_left[i] += left += (double)if_left[i];
        meeting->if_right[i] += right += (double)if_right[i];
    }
    gp_budget_spend(r->budget, (int64_t)TABLED_WORK * starts);
}

void gp_restricted_init(gp_restricted *r, const gp_layout *layout, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    *r = (gp_restricted){.windows = GP_NEW(gp_span, doc->leaf_count),
                         .geometry = gp_geometry_of(doc),
                         .bundles = gp_bundles_of(doc),
                         .budget = budget,
                         .steps = GP_NEW(int64_t, 2 * (doc->leaf_count + 1))};
    r->problem = (gp_dp_problem){
        .layout = layout,
        .widest = gp_affordable_width(doc, true, gp_budget_size(budget) / POLYTOMY_SHARE),
        .windows = r->windows,
        .charge = charge,
        .context = r};
    for (int leaf = 0; leaf < doc->leaf_count; leaf++) {
        const gp_node *node = &doc->nodes[doc->leaves[leaf]];
        r->windows[leaf] = (gp_span){node->lowest, node->highest};
    }
    int count = r->bundles.point_count;
    if (count > MOST_TABLED_POINTS)
        return;
    const gp_site **points = r->bundles.points;
    r->charges = GP_NEW(gp_charge, count * count);
    for (int p = 0; p < count; p++)
        for (int q = 0; q < count; q++)
            r->charges[p * count + q] = gp_charge_of(&r->geometry, points[p], points[q]);
}

void gp_restricted_free(gp_restricted *r)
{
    gp_bundles_free(&r->bundles);
    free(r->windows);
    free(r->charges);
    free(r->steps);
}

/* The crossings between two clades that are certain by the windows, in their better order. */
static int64_t unavoidable(const gp_restricted *r, const gp_node *a, const gp_node *b)
{
    int64_t a_left = 0, b_left = 0;
    GP_EACH_BUNDLE (&r->bundles, a, p) {
        if (!spend_on_pairs(r, 2 * gp_bundles_below(&r->bundles, b)))
            break;
        GP_EACH_BUNDLE (&r->bundles, b, q) {
            gp_charge to_p = charge_of(r, p, q), to_q = charge_of(r, q, p);
            gp_span of_p = r->windows[p->leaf], of_q = r->windows[q->leaf];
            a_left += gp_pair_weight(p, q) * (of_p.first >= to_p.from || of_q.last < to_q.until);
            b_left += gp_pair_weight(p, q) * (of_q.first >= to_q.from || of_p.last < to_p.until);
        }
    }
    return GP_MIN(a_left, b_left);
}

int64_t gp_restricted_bound(gp_restricted *r)
{
    const gp_doc *doc = r->problem.layout->doc;
    gp_dp_problem relaxed = r->problem;
    relaxed.relaxed = true;
    double cost = gp_dp_solve(&relaxed, r->budget, NULL).cost;
    int64_t bound = isfinite(cost) ? llround(cost) : 0;
    for (int a = 1; a < doc->node_count; a++) {
        const gp_node *parent = &doc->nodes[doc->nodes[a].parent];
        if (!gp_is_too_wide(parent, relaxed.widest))
            continue;
        for (int b = doc->nodes[a].end; b < parent->end && spend_on_pairs(r, 0);
             b = doc->nodes[b].end)
            bound += unavoidable(r, &doc->nodes[a], &doc->nodes[b]);
    }
    return bound;
}

/* Counts, by threshold, the crossings that `span` leaves uncertain between a bundle and those of
 * the leaves first .. end - 1. */
static int64_t miss_between(const gp_restricted *r, const int *position, const gp_bundle *p,
                            gp_span span, int first, int end)
{
    const gp_bundle *others = r->bundles.items + r->bundles.first[first];
    int at = position[p->leaf], count = r->bundles.first[end] - r->bundles.first[first];
    int64_t missed = 0;
    if (!spend_on_pairs(r, count))
        return 0;
    for (const gp_bundle *q = others; q < others + count; q++) {
        gp_charge charge = charge_of(r, p, q);
        bool left = at < position[q->leaf];
        if (left ? span.first < charge.from && charge.from <= at
                 : at < charge.until && charge.until <= span.last) {
            r->steps[left ? charge.from : charge.until] += gp_pair_weight(p, q);
            missed += gp_pair_weight(p, q);
        }
    }
    return missed;
}

static int64_t miss_of_leaf(const gp_restricted *r, const int *position, const int *start, int leaf)
{
    const gp_doc *doc = r->problem.layout->doc;
    const gp_node *own = &doc->nodes[doc->leaves[leaf]];
    int64_t missed = 0;
    memset(r->steps, 0, (size_t)doc->leaf_count * sizeof *r->steps);
    for (int v = doc->leaves[leaf]; v > 0; v = doc->nodes[v].parent) {
        const gp_node *inner = &doc->nodes[v], *outer = &doc->nodes[inner->parent];
        gp_span span = {GP_MAX(r->windows[leaf].first, start[v]),
                        GP_MIN(r->windows[leaf].last, start[v] + inner->leaf_count - 1)};
        if (span.first >= span.last)
            continue;
        GP_EACH_BUNDLE (&r->bundles, own, p)
            missed += miss_between(r, position, p, span, outer->first_leaf, inner->first_leaf) +
                      miss_between(r, position, p, span, inner->first_leaf + inner->leaf_count,
                                   outer->first_leaf + outer->leaf_count);
    }
    return missed;
}

static int median_threshold(const int64_t *counts, int64_t total)
{
    int threshold = 0;
    for (int64_t seen = counts[0]; 2 * seen < total;)
        seen += counts[++threshold];
    return threshold;
}

int64_t gp_restricted_missed(const gp_restricted *r, const int *position, gp_split *split)
{
    const gp_doc *doc = r->problem.layout->doc;
    int *start = GP_NEW(int, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        start[v] = position[doc->nodes[v].first_leaf];
        GP_EACH_CHILD (doc, v, child)
            start[v] = GP_MIN(start[v], start[child]);
    }
    int64_t total = 0, most = 0;
    for (int leaf = 0; leaf < doc->leaf_count && r->budget->stop == GP_RUNNING; leaf++) {
        int64_t missed = miss_of_leaf(r, position, start, leaf);
        total += missed;
        if (missed > most) {
            most = missed;
            *split = (gp_split){leaf, median_threshold(r->steps, missed)};
        }
    }
    free(start);
    return total;
}
