#include "solve/fpt/restricted.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TABLED_SITES = 2048, TABLED_WORK = 4, COMPUTED_WORK = 14, POLYTOMY_SHARE = 20 };

static gp_charge charge_of(const gp_restricted *r, int p, int q)
{
    const gp_doc *doc = r->problem.layout->doc;
    return r->charges ? r->charges[p * doc->site_count + q]
                      : gp_charge_of(&r->geometry, &doc->sites[p], &doc->sites[q]);
}

static bool spend_on_pairs(const gp_restricted *r, int count)
{
    return gp_budget_spend(r->budget,
                           (int64_t)(r->charges ? TABLED_WORK : COMPUTED_WORK) * (count + 1));
}

/* Adds to the steps: how the certain crossings change from each start to the next. */
static void count_certain(const gp_restricted *r, const gp_meeting *meeting, const gp_node *other,
                          int *if_left, int *if_right)
{
    const gp_doc *doc = r->problem.layout->doc;
    const gp_node *child = &doc->nodes[meeting->child];
    int first = meeting->starts.first, starts = meeting->starts.last - first + 1;
    int first_end = first + child->leaf_count - 1;
    for (int p = child->first_site; p < child->first_site + child->site_count; p++) {
        gp_span window = r->windows[doc->sites[p].leaf];
        if (!spend_on_pairs(r, other->site_count))
            return;
        for (int q = other->first_site; q < other->first_site + other->site_count; q++) {
            gp_charge charge = charge_of(r, p, q);
            int from = window.first >= charge.from ? 0 : charge.from - first;
            int until = window.last < charge.until ? starts : charge.until - first_end;
            if_left[GP_MIN(GP_MAX(from, 0), starts)]++;
            if_right[GP_MIN(GP_MAX(until, 0), starts)]--;
        }
        if_right[0] += other->site_count;
    }
}

static void charge(void *context, gp_dp *dp, const gp_meeting *meeting)
{
    (void)dp;
    const gp_restricted *r = context;
    int starts = meeting->starts.last - meeting->starts.first + 1;
    int *if_left = memset(r->steps, 0, 2 * (size_t)(starts + 1) * sizeof(int)),
        *if_right = if_left + starts + 1;
    for (int i = 0; i < meeting->sibling_count; i++)
        count_certain(r, meeting, &r->problem.layout->doc->nodes[meeting->siblings[i]], if_left,
                      if_right);
    double left = 0, right = 0;
    for (int i = 0; i < starts; i++) {
        meeting->if_left[i] += left += if_left[i];
        meeting->if_right[i] += right += if_right[i];
    }
    gp_budget_spend(r->budget, (int64_t)TABLED_WORK * starts);
}

void gp_restricted_init(gp_restricted *r, const gp_layout *layout, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    int sites = doc->site_count;
    *r = (gp_restricted){.windows = GP_NEW(gp_span, doc->leaf_count),
                         .geometry = gp_geometry_of(doc),
                         .budget = budget,
                         .steps = GP_NEW(int, 2 * (doc->leaf_count + 1))};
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
    if (sites > MOST_TABLED_SITES)
        return;
    r->charges = GP_NEW(gp_charge, sites * sites);
    for (int p = 0; p < sites; p++)
        for (int q = 0; q < sites; q++)
            r->charges[p * sites + q] = gp_charge_of(&r->geometry, &doc->sites[p], &doc->sites[q]);
}

void gp_restricted_free(gp_restricted *r)
{
    free(r->windows);
    free(r->charges);
    free(r->steps);
}

/* The crossings between two clades that are certain by the windows, in their better order. */
static int64_t unavoidable(const gp_restricted *r, const gp_node *a, const gp_node *b)
{
    const gp_site *sites = r->problem.layout->doc->sites;
    int64_t a_left = 0, b_left = 0;
    for (int p = a->first_site;
         p < a->first_site + a->site_count && spend_on_pairs(r, 2 * b->site_count); p++)
        for (int q = b->first_site; q < b->first_site + b->site_count; q++) {
            gp_charge to_p = charge_of(r, p, q), to_q = charge_of(r, q, p);
            gp_span of_p = r->windows[sites[p].leaf], of_q = r->windows[sites[q].leaf];
            a_left += of_p.first >= to_p.from || of_q.last < to_q.until;
            b_left += of_q.first >= to_q.from || of_p.last < to_p.until;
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

/* Counts, by threshold, a site's crossings with these others that `span` leaves uncertain. */
static int miss_between(const gp_restricted *r, const int *position, int p, gp_span span, int first,
                        int end)
{
    const gp_site *sites = r->problem.layout->doc->sites;
    int at = position[sites[p].leaf], missed = 0;
    for (int q = first; q < end; q++) {
        gp_charge charge = charge_of(r, p, q);
        bool left = at < position[sites[q].leaf];
        if (left ? span.first < charge.from && charge.from <= at
                 : at < charge.until && charge.until <= span.last) {
            r->steps[left ? charge.from : charge.until]++;
            missed++;
        }
    }
    spend_on_pairs(r, end - first);
    return missed;
}

static int miss_of_leaf(const gp_restricted *r, const int *position, const int *start, int leaf)
{
    const gp_doc *doc = r->problem.layout->doc;
    const gp_node *own = &doc->nodes[doc->leaves[leaf]];
    int missed = 0;
    memset(r->steps, 0, (size_t)doc->leaf_count * sizeof(int));
    for (int v = doc->leaves[leaf]; v > 0; v = doc->nodes[v].parent) {
        const gp_node *inner = &doc->nodes[v], *outer = &doc->nodes[inner->parent];
        gp_span span = {GP_MAX(r->windows[leaf].first, start[v]),
                        GP_MIN(r->windows[leaf].last, start[v] + inner->leaf_count - 1)};
        for (int p = own->first_site;
             p < own->first_site + own->site_count && span.first < span.last; p++)
            missed += miss_between(r, position, p, span, outer->first_site, inner->first_site) +
                      miss_between(r, position, p, span, inner->first_site + inner->site_count,
                                   outer->first_site + outer->site_count);
    }
    return missed;
}

static int median_threshold(const int *counts, int total)
{
    int threshold = 0;
    for (int seen = counts[0]; 2 * seen < total;)
        seen += counts[++threshold];
    return threshold;
}

int64_t gp_restricted_missed(const gp_restricted *r, const int *position, gp_split *split)
{
    const gp_doc *doc = r->problem.layout->doc;
    int *start = GP_NEW(int, doc->node_count), most = 0;
    for (int v = doc->node_count - 1; v >= 0; v--) {
        start[v] = position[doc->nodes[v].first_leaf];
        GP_EACH_CHILD (doc, v, child)
            start[v] = GP_MIN(start[v], start[child]);
    }
    int64_t total = 0;
    for (int leaf = 0; leaf < doc->leaf_count && r->budget->stop == GP_RUNNING; leaf++) {
        int missed = miss_of_leaf(r, position, start, leaf);
        total += missed;
        if (missed > most) {
            most = missed;
            *split = (gp_split){leaf, median_threshold(r->steps, missed)};
        }
    }
    free(start);
    return total;
}
