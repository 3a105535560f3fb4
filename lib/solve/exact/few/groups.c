/* What a group of siblings costs at a place, by the estimates. */
#include "solve/exact/few.h"

#include <math.h>

#include "base/simd.h"

/* Adds a part of an estimate's slopes to `slopes`, unless that is NULL, and returns that part of
 * its value. */
static inline double take_part(const gp_estimate *estimate, double part, const gp_counts *left,
                               float *slopes)
{
    for (int p = 0; slopes && p < GP_MOST_POINTS; p++)
        slopes[p] += (float)part * (float)estimate->slopes.at[p];
    return part * (estimate->constant + gp_dot(&estimate->slopes, left));
}

/* Where a group straddles, it is interpolated if it is one clade with samples. */
GP_INLINE double cost_at(const gp_sequence *s, int index, int start, const gp_counts *left,
                         float *slopes)
{
    const gp_estimates *e = s->estimates;
    const struct gp_group *group = &s->groups[index];
    int stretch = s->stretch < 0 ? e->few->stretch_at[start] : s->stretch;
    int v = group->members[0], size = s->sifter.items[index].size, end = start + size;
    const gp_estimate *within = &group->within[stretch - s->first_stretch];
    if (group->held_at >= 0 && start != group->held_at)
        return GP_FORBIDDEN;
    if (s->stretch >= 0 || end <= e->few->first[stretch + 1])
        return take_part(within, 1, left, slopes);
    if (group->count == 1 && e->straddling[v]) {
        gp_span starts = gp_straddling_starts(e->few, v, stretch);
        int sample = (start - starts.first) / e->step[v],
            before = starts.first + sample * e->step[v];
        const gp_estimate *pair = e->straddling[v][stretch] + sample;
        if (start == before)
            return take_part(pair, 1, left, slopes);
        double part = (double)(start - before) / GP_MIN(e->step[v], starts.last - before);
        return take_part(pair, 1 - part, left, slopes) + take_part(pair + 1, part, left, slopes);
    }
    double cost = 0;
    for (; start < end; start = e->few->first[++stretch]) {
        double part = (double)(GP_MIN(end, e->few->first[stretch + 1]) - start) / size;
        cost += take_part(within++, part, left, slopes);
    }
    return cost;
}

GP_INLINE double sifted_cost(const gp_sifter *sifter, int item, int start)
{
    return cost_at((const gp_sequence *)sifter, item, start, sifter->left, NULL);
}

/* A copy lets the compiler keep it in registers. */
static GP_VECTORISED double sift_copy(gp_sequence s, int kicks)
{
    s.sifter.left = &(gp_counts){0};
    s.sifter.vectors = 1;
    return gp_sift(&s.sifter, sifted_cost, kicks, INFINITY);
}

double gp_sequence_sift(const gp_sequence *sequence, int kicks)
{
    return sift_copy(*sequence, kicks);
}

gp_estimate gp_sequence_estimate(const gp_sequence *sequence)
{
    const gp_sifter *s = &sequence->sifter;
    gp_estimate estimate = {0};
    gp_counts left = s->outside;
    float slopes[GP_MOST_POINTS] = {0};
    for (int place = 0, start = s->start; place < s->count; place++) {
        estimate.constant += cost_at(sequence, s->order[place], start, &left, slopes);
        gp_counts_add(&left, &s->items[s->order[place]].counts, 1);
        start += s->items[s->order[place]].size;
    }
    for (int p = 0; p < GP_MOST_POINTS; p++)
        estimate.slopes.at[p] = (int32_t)(slopes[p] + copysignf(0.5f, slopes[p]));
    estimate.constant -= gp_dot(&estimate.slopes, &s->outside);
    gp_budget_spend(s->budget, (2 * s->count + 4) * s->work_per_cost);
    return estimate;
}

static GP_VECTORISED void estimate_group(const gp_sequence *s, int index, int stretches)
{
    const gp_estimates *e = s->estimates;
    const struct gp_group *group = &s->groups[index];
    const gp_counts *sites = &s->sifter.items[index].counts;
    for (int i = 0; i < stretches; i++)
        group->within[i] = gp_charged(e->few, &e->few->tables[s->first_stretch + i], sites);
    for (const int *v = group->members; v < group->members + group->count; v++)
        for (int i = 0; e->inside[*v] && i < stretches; i++)
            group->within[i].constant += e->inside[*v][s->first_stretch + i];
}

static bool are_alike(const gp_estimates *e, int a, int b, bool is_coarse)
{
    if (e->is_held[a] || e->is_held[b])
        return false;
    return is_coarse ? e->few->commonest[a] == e->few->commonest[b]
                     : gp_few_same_counts(e->few, a, b);
}

gp_sequence gp_sequence_new(gp_estimates *e, int v, const int *children, bool is_coarse,
                            gp_span stretches)
{
    const gp_node *node = &e->few->doc->nodes[v];
    int groups = is_coarse ? GP_COARSE_GROUPS : GP_FINE_GROUPS;
    int most_leaves = node->child_count > GP_COARSE_GROUPS ? node->leaf_count / groups : 0;
    int count = node->child_count, length = stretches.last - stretches.first + 1;
    gp_sequence s = {.estimates = e, .first_stretch = stretches.first, .stretch = -1};
    s.sifter =
        (gp_sifter){.work_per_cost = GP_WORK_PER_ESTIMATE, GP_MOST_SIFTS, e->budget, &e->random};
    gp_sifted *items = s.sifter.items = GP_ARENA_NEW(&s.arena, gp_sifted, count);
    s.sifter.order = GP_ARENA_NEW(&s.arena, int, count);
    s.groups = GP_ARENA_NEW(&s.arena, struct gp_group, count);
    for (int i = 0, last = -1; i < count; i++) {
        int size = e->few->doc->nodes[children[i]].leaf_count;
        if (i == 0 || items[last].size + size > most_leaves ||
            !are_alike(e, children[i - 1], children[i], is_coarse)) {
            last = s.sifter.count++;
            s.sifter.order[last] = last;
            s.groups[last] =
                (struct gp_group){children + i, 0, -1, GP_ARENA_NEW(&s.arena, gp_estimate, length)};
        }
        s.groups[last].count++;
        items[last].size += size;
        gp_counts_add(&items[last].counts, &e->few->below[children[i]], 1);
    }
    for (int i = 0; i < s.sifter.count; i++)
        estimate_group(&s, i, length);
    gp_budget_spend(e->budget, (count + 4) * GP_WORK_PER_GROUP +
                                   2 * (int64_t)s.sifter.count * length * e->few->points);
    return s;
}
