/* A good order, by a dynamic program with estimates. From the leaves up, each clade is sifted once
 * in each stretch, and at some of the starts where it straddles, as if it had slid there through
 * the present order. From the root down, each node is then sifted where it stands. Every round
 * begins with the order of the last, and samples more starts. */
#include "solve/exact/few.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    gp_estimates estimates;
    gp_layout *layout;
    int samples;       /* about so many starts for each threshold that a clade straddles */
    int *start;        /* by node, in the present order */
    gp_counts *before; /* by position: the sites left of it, likewise */
    int *sorted; /* the children as gp_few_sort_children lists them, laid out as the layout's */
    gp_arena tables;
} improver;

static void tabulate_rules(gp_estimates *e)
{
    const gp_few *few = e->few;
    for (int s = 0; s < few->stretch_count; s++)
        for (int p = 0, row = s * few->points; p < few->points; p++, row++)
            for (int q = 0; q < few->points; q++) {
                gp_charge charge = few->charges[p][q];
                e->if_right[row].at[q] = few->first[s] >= charge.from;
                e->more_if_left[row].at[q] =
                    (few->first[s] < charge.until) - e->if_right[row].at[q];
            }
}

/* Notes the layout's order, and returns its crossings. */
static int64_t survey(const improver *m)
{
    const gp_estimates *e = &m->estimates;
    const gp_doc *doc = e->few->doc;
    const int *position = m->layout->position;
    for (int v = doc->node_count - 1; v >= 0; v--)
        m->start[v] = doc->nodes[v].is_leaf ? position[doc->nodes[v].first_leaf]
                                            : m->start[gp_layout_children(m->layout, v)[0]];
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        m->before[position[leaf] + 1] = e->few->below[doc->leaves[leaf]];
    int64_t crossings = 0;
    for (int at = 0; at < doc->leaf_count; at++) {
        gp_counts own = m->before[at + 1], others = e->few->below[0];
        gp_counts_add(&others, &own, -1);
        for (int p = 0, row = e->few->stretch_at[at] * e->few->points; p < e->few->points;
             p++, row++)
            if (own.at[p] > 0)
                crossings += own.at[p] * (gp_dot(&e->if_right[row], &others) +
                                          gp_dot(&e->more_if_left[row], &m->before[at]));
        gp_counts_add(&m->before[at + 1], &m->before[at], 1);
    }
    gp_budget_spend(e->budget, GP_WORK_PER_GROUP * (int64_t)doc->node_count);
    return crossings;
}

/* Whether the order inside a clade can matter. */
static bool is_mixed(const gp_few *few, int v)
{
    const gp_node *node = &few->doc->nodes[v];
    return !node->is_leaf && node->leader_site_count > 0 &&
           (node->leader_site_count != node->leaf_count ||
            few->below[v].at[gp_few_commonest(few, v)] < node->leader_site_count);
}

static bool is_free(const improver *m, int v)
{
    return !m->layout->doc->nodes[v].fixed;
}

/* The present order, in which only equal neighbours move as one. */
static gp_sequence fine_sequence(improver *m, int v, gp_span stretches)
{
    const gp_node *node = &m->layout->doc->nodes[v];
    int most_leaves = node->child_count > GP_COARSE_GROUPS ? node->leaf_count / GP_FINE_GROUPS : 0;
    return gp_sequence_new(&m->estimates, gp_layout_children(m->layout, v), node->child_count,
                           most_leaves, true, stretches);
}

static bool is_wide(const improver *m, int v)
{
    return is_free(m, v) && m->layout->doc->nodes[v].child_count > GP_COARSE_GROUPS;
}

/* Few groups, in the order in which their middle members stand. */
static gp_sequence coarse_sequence(improver *m, int v, gp_span stretches)
{
    const gp_node *node = &m->layout->doc->nodes[v];
    gp_sequence s =
        gp_sequence_new(&m->estimates, m->sorted + m->layout->first_child[v], node->child_count,
                        node->leaf_count / GP_COARSE_GROUPS, false, stretches);
    for (int i = 1; i < s.count; i++) {
        gp_group *group = &s.groups[i];
        int place = i, start = m->start[group->members[group->count / 2]];
        for (; place > 0; place--) {
            gp_group *other = s.order[place - 1];
            if (m->start[other->members[other->count / 2]] < start)
                break;
            s.order[place] = other;
        }
        s.order[place] = group;
    }
    return s;
}

static void estimate_here(const improver *m, int v, gp_sequence *s, gp_estimate *estimate)
{
    if (is_free(m, v))
        gp_sequence_sift(s, 0);
    gp_sequence_estimate(s, estimate);
}

static void estimate_inside(improver *m, int v, gp_sequence *s)
{
    gp_estimates *e = &m->estimates;
    const gp_few *few = e->few;
    gp_counts others = few->below[0];
    gp_counts_add(&others, &few->below[v], -1);
    e->inside[v] = GP_NEW(double, few->stretch_count);
    for (s->stretch = 0; s->stretch < few->stretch_count; s->stretch++) {
        gp_estimate estimate;
        estimate_here(m, v, s, &estimate);
        gp_counts paid =
            gp_combine_rows(e->if_right + s->stretch * few->points, &few->below[v], few->points);
        e->inside[v][s->stretch] = estimate.constant - gp_real_dot(&paid, &others);
    }
    s->stretch = -1;
}

/* The distance between a node's sampled starts, or 0 if it is too small to be sampled. */
static int step_of(const improver *m, int v)
{
    const gp_doc *doc = m->layout->doc;
    int size = doc->nodes[v].leaf_count;
    bool is_large = (int64_t)size * m->samples * GP_SAMPLED_PART >= doc->leaf_count;
    return v > 0 && is_large && is_mixed(m->estimates.few, v) ? 1 + size / m->samples : 0;
}

static int sample_count(gp_span starts, int step)
{
    return starts.last < starts.first ? 0 : (starts.last - starts.first + step - 1) / step + 1;
}

static void estimate_straddling(improver *m, int v, gp_sequence *s)
{
    gp_estimates *e = &m->estimates;
    int size = m->layout->doc->nodes[v].leaf_count;
    e->straddling[v] = GP_ARENA_NEW(&m->tables, gp_estimate *, e->few->stretch_count);
    for (int stretch = 0; stretch + 1 < e->few->stretch_count; stretch++) {
        gp_span starts = gp_straddling_starts(e->few, v, stretch);
        int count = sample_count(starts, e->step[v]);
        e->straddling[v][stretch] = GP_ARENA_NEW(&m->tables, gp_estimate, count);
        for (int i = 0; i < count; i++) {
            s->start = GP_MIN(starts.first + i * e->step[v], starts.last);
            bool is_later = s->start > m->start[v];
            s->left = m->before[s->start + (is_later ? size : 0)];
            gp_counts_add(&s->left, &e->few->below[v], -is_later);
            estimate_here(m, v, s, &e->straddling[v][stretch][i]);
        }
    }
}

/* False if the budget ends. */
static bool estimate_clades(improver *m)
{
    gp_estimates *e = &m->estimates;
    gp_span all = {0, e->few->stretch_count - 1};
    gp_arena_free(&m->tables);
    for (int v = m->layout->doc->node_count - 1; v > 0 && e->budget->stop == GP_RUNNING; v--) {
        e->straddling[v] = NULL;
        e->step[v] = step_of(m, v);
        if (e->step[v] == 0 && (e->inside[v] || !is_mixed(e->few, v)))
            continue;
        gp_sequence s = is_wide(m, v) ? coarse_sequence(m, v, all) : fine_sequence(m, v, all);
        if (!e->inside[v])
            estimate_inside(m, v, &s);
        if (e->step[v] > 0)
            estimate_straddling(m, v, &s);
        gp_sequence_free(&s);
    }
    return e->budget->stop == GP_RUNNING;
}

/* Sifts a node where it stands, puts the result into the layout, and returns its cost. */
static double sift_into_layout(improver *m, int v, gp_sequence s, const gp_counts *left, int kicks)
{
    gp_estimate estimate;
    s.start = m->start[v];
    s.left = *left;
    for (gp_group *group = s.groups; group < s.groups + s.count; group++)
        if (m->estimates.is_held[group->members[0]])
            group->held_at = m->start[group->members[0]];
    gp_sequence_sift(&s, kicks);
    double cost = gp_sequence_estimate(&s, &estimate);
    int count = 0, *children = GP_NEW(int, m->layout->doc->nodes[v].child_count);
    for (int i = 0; i < s.count; count += s.order[i++]->count)
        memcpy(children + count, s.order[i]->members, (size_t)s.order[i]->count * sizeof(int));
    memcpy(gp_layout_children(m->layout, v), children, (size_t)count * sizeof(int));
    free(children);
    gp_sequence_free(&s);
    return cost;
}

/* A wide node also begins anew from few groups, since moving single children cannot make room for
 * a large one. */
static void order_node(improver *m, int v, const gp_counts *left)
{
    const gp_node *node = &m->layout->doc->nodes[v];
    const int *stretch_at = m->estimates.few->stretch_at + m->start[v];
    gp_span stretches = {stretch_at[0], stretch_at[node->leaf_count - 1]};
    bool straddles = stretches.first < stretches.last;
    int kicks = straddles ? GP_GROUP_KICKS * m->samples : 1;
    if (!is_wide(m, v)) {
        sift_into_layout(m, v, fine_sequence(m, v, stretches), left,
                         GP_MIN(kicks, 4 * node->child_count));
        return;
    }
    int *children = gp_layout_children(m->layout, v), *old = GP_NEW(int, node->child_count);
    size_t bytes = (size_t)node->child_count * sizeof *old;
    double least = sift_into_layout(m, v, fine_sequence(m, v, stretches), left, 0);
    memcpy(old, children, bytes);
    sift_into_layout(m, v, coarse_sequence(m, v, stretches), left, kicks);
    if (sift_into_layout(m, v, fine_sequence(m, v, stretches), left, 0) > least)
        memcpy(children, old, bytes);
    free(old);
}

/* Each node finds the sites on its left in `before`, where its parent has put them. */
static void order_clades(improver *m)
{
    const gp_few *few = m->estimates.few;
    for (int v = 0; v < few->doc->node_count; v++) {
        if (!is_mixed(few, v))
            continue;
        int start = m->start[v], *children = gp_layout_children(m->layout, v);
        gp_counts left = m->before[start];
        if (is_free(m, v) && m->estimates.budget->stop == GP_RUNNING)
            order_node(m, v, &left);
        for (int i = 0; i < few->doc->nodes[v].child_count; i++) {
            m->start[children[i]] = start;
            m->before[start] = left;
            start += few->doc->nodes[children[i]].leaf_count;
            gp_counts_add(&left, &few->below[children[i]], 1);
        }
    }
    gp_layout_place(m->layout);
}

static bool tables_fit(const improver *m)
{
    const gp_few *few = m->estimates.few;
    int64_t count = 0;
    for (int v = 0; v < few->doc->node_count; v++)
        for (int s = 0, step = step_of(m, v); step > 0 && s + 1 < few->stretch_count; s++)
            count += sample_count(gp_straddling_starts(few, v, s), step);
    return (double)count * sizeof(gp_estimate) <= GP_FEW_BYTES;
}

static void take_rounds(improver *m, int *best)
{
    gp_budget *budget = m->estimates.budget;
    budget->best = survey(m);
    for (int idle = 0; idle < GP_IDLE_ROUNDS && budget->best > budget->bound;) {
        while (!tables_fit(m)) /* with no samples they do, and none are taken from then on */
            m->samples /= 2;
        int64_t begun = budget->work;
        if (!estimate_clades(m))
            break;
        order_clades(m);
        int64_t crossings = survey(m);
        idle = crossings < budget->best - budget->best / GP_FEW_GAIN ? 0 : idle + 1;
        if (crossings < budget->best) {
            budget->best = crossings;
            gp_layout_get(m->layout, best);
        }
        if (gp_budget_left(budget) > 2 * (double)(budget->work - begun)) /* as the next will take */
            m->samples = GP_MIN(2 * m->samples, GP_MOST_SAMPLES);
    }
}

static bool *find_held(const gp_doc *doc)
{
    bool *is_held = gp_find_pinned(doc);
    for (int v = 1; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v], *parent = &doc->nodes[node->parent];
        is_held[v] |= node->lowest > parent->lowest || node->highest < parent->highest;
    }
    return is_held;
}

/* The most that the estimates for whole stretches can take. */
static double stretch_bytes(const gp_few *few)
{
    const gp_doc *doc = few->doc;
    double widest = 0, inner = doc->node_count - doc->leaf_count;
    for (int v = 0; v < doc->node_count; v++)
        widest = GP_MAX(widest, doc->nodes[v].child_count);
    return few->stretch_count * (widest * sizeof(gp_estimate) + inner * sizeof(double));
}

void gp_few_improve(const gp_few *few, gp_layout *layout, gp_budget *budget)
{
    if (stretch_bytes(few) > GP_SWEEP_BYTES / 2)
        return;
    const gp_doc *doc = few->doc;
    int rules = few->stretch_count * few->points, *best = GP_NEW(int, doc->leaf_count);
    gp_arena arena = {0};
    improver m = {{few, budget, gp_random_seeded(GP_DEFAULT_SEED, 0), find_held(doc),
                   GP_ARENA_NEW(&arena, gp_counts, rules), GP_ARENA_NEW(&arena, gp_counts, rules),
                   GP_ARENA_NEW(&arena, double *, doc->node_count),
                   GP_ARENA_NEW(&arena, gp_estimate **, doc->node_count),
                   GP_ARENA_NEW(&arena, int, doc->node_count)},
                  .layout = layout,

                  .samples = GP_FIRST_SAMPLES,
                  .start = GP_ARENA_NEW(&arena, int, doc->node_count),
                  .before = GP_ARENA_NEW(&arena, gp_counts, doc->leaf_count + 1),
                  .sorted = GP_ARENA_NEW(&arena, int, doc->node_count)};
    tabulate_rules(&m.estimates);
    for (int v = 0; v < doc->node_count; v++)
        if (is_wide(&m, v))
            gp_few_sort_children(few, v, m.sorted + layout->first_child[v]);
    gp_layout_get(layout, best);
    take_rounds(&m, best);
    gp_layout_set(layout, best);
    for (int v = 0; v < doc->node_count; v++)
        free(m.estimates.inside[v]);
    free(best);
    free(m.estimates.is_held);
    gp_arena_free(&m.tables);
    gp_arena_free(&arena);
}
