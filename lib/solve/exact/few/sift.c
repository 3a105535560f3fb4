/* Orders the children of one node by sifting. A child costs what its estimate says for the place
 * that is tried, so its inside counts as adapted to that place. */
#include "solve/exact/few.h"

#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

/* A smaller gain may be an error of rounding. */
static const double LEAST_GAIN = 0.01;
/* More than any order has. */
static const double FORBIDDEN = 1e14;

static GP_VECTORISED void estimate_group(const gp_estimates *e, gp_group *group, gp_span stretches)
{
    const gp_few *few = e->few;
    for (int i = 0; i < group->count; i++)
        gp_counts_add(&group->sites, &few->below[group->members[i]], 1);
    gp_counts others = few->below[0];
    gp_counts_add(&others, &group->sites, -1);
    for (int s = stretches.first; s <= stretches.last; s++) {
        int row = s * few->points;
        gp_counts paid = gp_combine_rows(e->if_right + row, &group->sites, few->points);
        group->within[s] =
            (gp_estimate){gp_real_dot(&paid, &others),
                          gp_combine_rows(e->more_if_left + row, &group->sites, few->points)};
    }
    for (int i = 0; i < group->count; i++)
        for (int s = stretches.first; e->inside[group->members[i]] && s <= stretches.last; s++)
            group->within[s].constant += e->inside[group->members[i]][s];
}

static bool are_alike(const gp_estimates *e, int a, int b, bool only_equal)
{
    if (e->is_held[a] || e->is_held[b])
        return false;
    return only_equal ? gp_few_same_counts(e->few, a, b)
                      : gp_few_commonest(e->few, a) == gp_few_commonest(e->few, b);
}

gp_sequence gp_sequence_new(gp_estimates *estimates, const int *children, int count,
                            int most_leaves, bool only_equal, gp_span stretches)
{
    const gp_few *few = estimates->few;
    gp_sequence s = {estimates, GP_NEW(gp_group, count), GP_NEW(gp_group *, count), .stretch = -1};
    gp_group *group = NULL;
    for (int i = 0; i < count; i++) {
        int size = few->doc->nodes[children[i]].leaf_count;
        if (!group || group->size + size > most_leaves ||
            !are_alike(estimates, children[i - 1], children[i], only_equal)) {
            group = s.order[s.count] = &s.groups[s.count];
            s.groups[s.count++] = (gp_group){children + i, .held_at = -1};
        }
        group->count++;
        group->size += size;
    }
    s.room = gp_resize(NULL, (size_t)s.count * (size_t)few->stretch_count, sizeof *s.room);
    for (int i = 0; i < s.count; i++) {
        s.groups[i].within = s.room + (size_t)i * (size_t)few->stretch_count;
        estimate_group(estimates, &s.groups[i], stretches);
    }
    int64_t rows = (int64_t)s.count * (stretches.last - stretches.first + 1) * few->points;
    gp_budget_spend(estimates->budget, (count + 4) * GP_WORK_PER_GROUP + 2 * rows);
    return s;
}

void gp_sequence_free(gp_sequence *sequence)
{
    free(sequence->groups);
    free(sequence->order);
    free(sequence->room);
}

static inline double value_of(const gp_estimate *estimate, const gp_counts *left)
{
    return estimate->constant + gp_real_dot(&estimate->slopes, left);
}

/* Adds a part of an estimate's slopes to `slopes`, unless that is NULL, and returns that part of
 * its value. */
static inline double take_part(const gp_estimate *estimate, double part, const gp_counts *left,
                               float *slopes)
{
    for (int p = 0; slopes && p < GP_MOST_POINTS; p++)
        slopes[p] += (float)part * (float)estimate->slopes.at[p];
    return part * value_of(estimate, left);
}

static GP_VECTORISED double straddling_cost(const gp_estimates *e, const gp_group *group, int start,
                                            const gp_counts *left, float *slopes)
{
    int v = group->members[0], s = e->few->stretch_at[start];
    if (group->count == 1 && e->straddling[v]) {
        gp_span starts = gp_straddling_starts(e->few, v, s);
        int index = (start - starts.first) / e->step[v], before = starts.first + index * e->step[v];
        const gp_estimate *pair = e->straddling[v][s] + index;
        if (start == before)
            return take_part(pair, 1, left, slopes);
        double part = (double)(start - before) / GP_MIN(e->step[v], starts.last - before);
        return take_part(pair, 1 - part, left, slopes) + take_part(pair + 1, part, left, slopes);
    }
    double cost = 0;
    for (int end = start + group->size; start < end; start = e->few->first[++s]) {
        double part = (double)(GP_MIN(end, e->few->first[s + 1]) - start) / group->size;
        cost += take_part(&group->within[s], part, left, slopes);
    }
    return cost;
}

static inline __attribute__((always_inline)) double cost_at(const gp_sequence *s,
                                                            const gp_group *group, int start,
                                                            const gp_counts *left, float *slopes)
{
    const gp_estimates *e = s->estimates;
    if (group->held_at >= 0 && start != group->held_at)
        return FORBIDDEN;
    int stretch = s->stretch < 0 ? e->few->stretch_at[start] : s->stretch;
    if (s->stretch < 0 && start + group->size > e->few->first[stretch + 1])
        return straddling_cost(e, group, start, left, slopes);
    return take_part(&group->within[stretch], 1, left, slopes);
}

/* Sets the cost of each group, and returns their sum. */
static GP_VECTORISED double recount(const gp_sequence *s, float *slopes)
{
    gp_counts left = s->left;
    double total = 0;
    for (int i = 0, start = s->start; i < s->count; start += s->order[i++]->size) {
        total += s->order[i]->cost = cost_at(s, s->order[i], start, &left, slopes);
        gp_counts_add(&left, &s->order[i]->sites, 1);
    }
    gp_budget_spend(s->estimates->budget, (int64_t)(2 * s->count + 4) * GP_WORK_PER_ESTIMATE);
    return total;
}

double gp_sequence_estimate(gp_sequence *sequence, gp_estimate *estimate)
{
    float slopes[GP_MOST_POINTS] = {0};
    double cost = recount(sequence, slopes);
    for (int p = 0; p < GP_MOST_POINTS; p++)
        estimate->slopes.at[p] = (int32_t)(slopes[p] + (slopes[p] < 0 ? -0.5f : 0.5f));
    estimate->constant = cost - gp_real_dot(&estimate->slopes, &sequence->left);
    return cost;
}

/* The best place for the group at `home`. It is tried at each, from the left end on. */
static GP_VECTORISED int best_place(const gp_sequence *s, int home)
{
    const gp_group *group = s->order[home];
    gp_counts left = s->left;
    double passed = 0, least = 0, at_home = 0;
    int best = 0;
    for (int place = 0, start = s->start;; place++) {
        double cost = passed + cost_at(s, group, start, &left, NULL);
        at_home = place == home ? cost : at_home;
        if (place == 0 || cost < least) {
            least = cost;
            best = place;
        }
        if (place == s->count - 1)
            return least < at_home - LEAST_GAIN ? best : home;
        const gp_group *other = s->order[place + (place >= home)];
        if (place < home) {
            gp_counts with_group = left;
            gp_counts_add(&with_group, &group->sites, 1);
            passed += other->cost - cost_at(s, other, start + group->size, &with_group, NULL);
        } else {
            passed += cost_at(s, other, start, &left, NULL) - other->cost;
        }
        gp_counts_add(&left, &other->sites, 1);
        start += other->size;
    }
}

static void move_group(const gp_sequence *s, int from, int to)
{
    gp_group *group = s->order[from];
    for (int step = to > from ? 1 : -1; from != to; from += step)
        s->order[from] = s->order[from + step];
    s->order[to] = group;
}

/* Returns the cost. */
static double descend(const gp_sequence *s)
{
    double cost = recount(s, NULL);
    int unmoved = 0, enough = s->count == 2 ? 1 : s->count;
    for (int turn = 0; unmoved < enough && turn < GP_MOST_SIFTS * s->count; turn++) {
        if (!gp_budget_spend(s->estimates->budget, (int64_t)2 * s->count * GP_WORK_PER_ESTIMATE))
            break;
        int home = 0;
        while (s->order[home] != &s->groups[turn % s->count])
            home++;
        int place = best_place(s, home);
        unmoved = place == home ? unmoved + 1 : 1;
        if (place != home) {
            move_group(s, home, place);
            cost = recount(s, NULL);
        }
    }
    return cost;
}

/* The place of the group that covers a random position, so most often that of a large one. */
static int random_place(const gp_sequence *s)
{
    int size = 0, place = 0;
    for (int i = 0; i < s->count; i++)
        size += s->groups[i].size;
    int position = gp_random_below(&s->estimates->random, size);
    while (position >= s->order[place]->size)
        position -= s->order[place++]->size;
    return place;
}

void gp_sequence_sift(gp_sequence *sequence, int kicks)
{
    double least = descend(sequence);
    if (kicks == 0 || sequence->count <= 2)
        return;
    size_t bytes = (size_t)sequence->count * sizeof(gp_group *);
    gp_group **best = memcpy(GP_NEW(gp_group *, sequence->count), sequence->order, bytes);
    for (int i = 0; i < kicks && sequence->estimates->budget->stop == GP_RUNNING; i++) {
        for (int moves = 1 + i % 3; moves > 0; moves--) {
            int from = random_place(sequence);
            move_group(sequence, from,
                       gp_random_below(&sequence->estimates->random, sequence->count));
        }
        double cost = descend(sequence);
        if (cost <= least)
            memcpy(best, sequence->order, bytes);
        else
            memcpy(sequence->order, best, bytes);
        least = GP_MIN(least, cost);
    }
    free(best);
}
