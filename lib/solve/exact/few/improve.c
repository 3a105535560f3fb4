/* A good order, by a dynamic program with estimates. From the leaves up, each clade is sifted once
 * in each stretch, and at some of the starts where it straddles, as if it had slid there through
 * the present order. From the root down, each node is then sifted where it stands. Every round
 * begins with the order of the last, and samples more starts. */
#include "solve/exact/few.h"

#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

typedef struct {
    gp_estimates estimates;
    gp_layout *layout;
    int samples;            /* about so many starts for each threshold that a clade straddles */
    int *start;             /* by node, in the present order */
    gp_counts *before;      /* by position: the sites left of it, likewise */
    gp_arena samples_arena; /* for one round */
    gp_arena arena;
} improver;

/* Notes the layout's order, and returns its crossings. */
static GP_VECTORISED int64_t survey(const improver *m)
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
        const gp_charge_table *table = &e->few->tables[e->few->stretch_at[at]];
        gp_estimate charged = gp_charged(e->few, table, &m->before[at + 1]);
        crossings += (int64_t)charged.constant + (int64_t)gp_dot(&charged.slopes, &m->before[at]);
        gp_counts_add(&m->before[at + 1], &m->before[at], 1);
    }
    gp_budget_spend(e->budget, GP_WORK_PER_GROUP * (int64_t)doc->node_count);
    return crossings;
}

/* Whether the order inside a clade can matter. */
static bool is_mixed(const gp_few *few, int v)
{
    const gp_node *node = &few->doc->nodes[v];
    int sites = node->leader_site_count;
    bool is_pure =
        sites == 0 || (sites == node->leaf_count && few->below[v].at[few->commonest[v]] == sites);
    return !node->is_leaf && !is_pure;
}

static bool is_wide(const gp_node *node)
{
    return !node->fixed && node->child_count > GP_COARSE_GROUPS;
}

/* The present order, or else few groups in the order in which their middle members stand. */
static gp_sequence sequence_of(improver *m, int v, bool is_coarse, gp_span stretches)
{
    const int *children =
        is_coarse ? m->estimates.few->sorted[v] : gp_layout_children(m->layout, v);
    gp_sequence s = gp_sequence_new(&m->estimates, v, children, is_coarse, stretches);
    double *starts = GP_ARENA_NEW(&s.arena, double, s.sifter.count);
    for (int i = 0; is_coarse && i < s.sifter.count; i++) {
        int middle = s.groups[i].members[s.groups[i].count / 2];
        starts[i] = m->start[middle];
    }
    if (is_coarse)
        gp_sort_nodes(s.sifter.order, s.sifter.count, starts);
    return s;
}

static gp_estimate estimate_here(const improver *m, int v, const gp_sequence *s)
{
    if (!m->layout->doc->nodes[v].fixed)
        gp_sequence_sift(s, 0);
    return gp_sequence_estimate(s);
}

static GP_VECTORISED void estimate_inside(improver *m, int v, gp_sequence *s)
{
    gp_estimates *e = &m->estimates;
    const gp_few *few = e->few;
    e->inside[v] = GP_ARENA_NEW(&m->arena, double, few->stretch_count);
    for (s->stretch = 0; s->stretch < few->stretch_count; s->stretch++)
        e->inside[v][s->stretch] =
            estimate_here(m, v, s).constant -
            gp_charged(few, &few->tables[s->stretch], &few->below[v]).constant;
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
    e->straddling[v] = GP_ARENA_NEW(&m->samples_arena, gp_estimate *, e->few->stretch_count);
    for (int stretch = 0; stretch + 1 < e->few->stretch_count; stretch++) {
        gp_span starts = gp_straddling_starts(e->few, v, stretch);
        int count = sample_count(starts, e->step[v]);
        e->straddling[v][stretch] = GP_ARENA_NEW(&m->samples_arena, gp_estimate, count);
        for (int i = 0; i < count; i++) {
            int start = s->sifter.start = GP_MIN(starts.first + i * e->step[v], starts.last);
            bool is_later = start > m->start[v];
            s->sifter.outside = m->before[start + (is_later ? size : 0)];
            gp_counts_add(&s->sifter.outside, &e->few->below[v], -is_later);
            e->straddling[v][stretch][i] = estimate_here(m, v, s);
        }
    }
}

/* False if the budget ends. */
static bool estimate_clades(improver *m)
{
    gp_estimates *e = &m->estimates;
    gp_span all = {0, e->few->stretch_count - 1};
    gp_arena_free(&m->samples_arena);
    for (int v = m->layout->doc->node_count - 1; v > 0 && e->budget->stop == GP_RUNNING; v--) {
        e->straddling[v] = NULL;
        e->step[v] = step_of(m, v);
        if (e->step[v] == 0 && (e->inside[v] || !is_mixed(e->few, v)))
            continue;
        gp_sequence s = sequence_of(m, v, is_wide(&e->few->doc->nodes[v]), all);
        if (!e->inside[v])
            estimate_inside(m, v, &s);
        if (e->step[v] > 0)
            estimate_straddling(m, v, &s);
        gp_arena_free(&s.arena);
    }
    return e->budget->stop == GP_RUNNING;
}

/* Sifts a node where it stands, puts the result into the layout, and returns its cost. */
static double sift_into_layout(improver *m, int v, bool is_coarse, int kicks)
{
    const int *stretch_at = m->estimates.few->stretch_at + m->start[v];
    gp_span stretches = {stretch_at[0], stretch_at[m->layout->doc->nodes[v].leaf_count - 1]};
    gp_sequence s = sequence_of(m, v, is_coarse, stretches);
    s.sifter.start = m->start[v];
    s.sifter.outside = m->before[m->start[v]];
    for (struct gp_group *group = s.groups; group < s.groups + s.sifter.count; group++)
        if (m->estimates.is_held[group->members[0]])
            group->held_at = m->start[group->members[0]];
    double cost = gp_sequence_sift(&s, stretches.first < stretches.last ? kicks : GP_MIN(kicks, 1));
    int count = 0, *children = GP_ARENA_NEW(&s.arena, int, m->layout->doc->nodes[v].child_count);
    for (const int *group = s.sifter.order; group < s.sifter.order + s.sifter.count; group++)
        for (int i = 0; i < s.groups[*group].count; i++)
            children[count++] = s.groups[*group].members[i];
    memcpy(gp_layout_children(m->layout, v), children, (size_t)count * sizeof(int));
    gp_arena_free(&s.arena);
    return cost;
}

/* A wide node also begins anew from few groups, since moving single children cannot make room for
 * a large one. */
static void order_node(improver *m, int v)
{
    const gp_node *node = &m->layout->doc->nodes[v];
    int kicks = GP_GROUP_KICKS * m->samples;
    if (!is_wide(node)) {
        sift_into_layout(m, v, false, GP_MIN(kicks, 4 * node->child_count));
        return;
    }
    int *children = gp_layout_children(m->layout, v), *old = GP_NEW(int, node->child_count);
    size_t bytes = (size_t)node->child_count * sizeof *old;
    double least = sift_into_layout(m, v, false, 0);
    memcpy(old, children, bytes);
    sift_into_layout(m, v, true, kicks);
    if (sift_into_layout(m, v, false, 0) > least)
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
        if (!few->doc->nodes[v].fixed && m->estimates.budget->stop == GP_RUNNING)
            order_node(m, v);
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

static void take_rounds(improver *m)
{
    gp_budget *budget = m->estimates.budget;
    int *best = GP_ARENA_NEW(&m->arena, int, m->layout->doc->leaf_count);
    gp_layout_get(m->layout, best);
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
    gp_layout_set(m->layout, best);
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
    improver m = {.layout = layout, .samples = GP_FIRST_SAMPLES};
    gp_estimates *e = &m.estimates;
    *e = (gp_estimates){few, budget, gp_random_seeded(GP_DEFAULT_SEED, 0),
                        .is_held = find_held(doc)};
    e->inside = GP_ARENA_NEW(&m.arena, double *, doc->node_count);
    e->straddling = GP_ARENA_NEW(&m.arena, gp_estimate **, doc->node_count);
    e->step = GP_ARENA_NEW(&m.arena, int, doc->node_count);
    m.start = GP_ARENA_NEW(&m.arena, int, doc->node_count);
    m.before = GP_ARENA_NEW(&m.arena, gp_counts, doc->leaf_count + 1);
    take_rounds(&m);
    free(e->is_held);
    gp_arena_free(&m.samples_arena);
    gp_arena_free(&m.arena);
}
