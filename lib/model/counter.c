#include "model/counter.h"

#include <math.h>
#include <stdlib.h>

#include "base/simd.h"
#include "model/inversions.h"
#include "model/leader/type.h"
#include "model/undecided.h"

enum { MANY_SITES = 8000 }; /* from here on, it pays to ask if inversions will do */

typedef struct {
    gp_fixed y;
    int site;
} site_height;

static int by_height(const void *left, const void *right)
{
    const site_height *a = left, *b = right;
    return a->y != b->y ? (a->y > b->y) - (a->y < b->y) : a->site - b->site;
}

static double line_x(const gp_geometry *line, int position)
{
    return line->real_origin + position * line->real_step;
}

gp_counter gp_counter_new(const gp_doc *doc, const int *position)
{
    int count = doc->site_count;
    gp_counter c = {doc,
                    gp_geometry_of(doc),
                    GP_NEW(int, count),
                    GP_NEW(int, count),
                    GP_NEW(int, count),
                    GP_NEW(int, count),
                    GP_NEW(float, count),
                    GP_NEW(float, count),
                    0};
    site_height *sorted = GP_NEW(site_height, count);
    for (int s = 0; s < count; s++)
        sorted[s] = (site_height){doc->sites[s].y, s};
    qsort(sorted, (size_t)count, sizeof *sorted, by_height);
    double reach = fmax(fabs(line_x(&c.line, 0)), fabs(line_x(&c.line, doc->leaf_count - 1)));
    for (int r = 0; r < count; r++) {
        const gp_site *site = &doc->sites[sorted[r].site];
        c.rank[sorted[r].site] = r;
        c.site[r] = sorted[r].site;
        c.level[r] = r > 0 && sorted[r - 1].y == site->y ? c.level[r - 1] : r;
        c.position[r] = position ? position[site->leaf] : site->leaf;
        c.x[r] = (float)site->x;
        c.y[r] = (float)site->y;
        reach = fmax(reach, fabs((double)site->x));
    }
    /* The roundings in `offset` below add up to less than 16 * 2^-24 of the largest |x|. */
    c.tolerance = (float)(reach * 0x1p-19);
    free(sorted);
    return c;
}

void gp_counter_free(gp_counter *counter)
{
    free(counter->rank);
    free(counter->site);
    free(counter->level);
    free(counter->position);
    free(counter->x);
    free(counter->y);
}

void gp_counter_move(gp_counter *counter, int leaf, int position)
{
    const gp_node *node = &counter->doc->nodes[counter->doc->leaves[leaf]];
    for (int s = node->first_site; s < node->first_site + node->site_count; s++)
        counter->position[counter->rank[s]] = position;
}

/* A leader's course, in single precision. */
typedef struct {
    int position;
    float x, knee, slope, tolerance;
} ray;

/* How far a site lies right of the ray. */
static inline float offset(ray leader, float x, float y)
{
    float below_knee = y - leader.knee;
    return x - leader.x - leader.slope * (below_knee > 0 ? below_knee : 0);
}

/* The ray's crossings with the first `count` sites' leaders, or -1 if rounding leaves a doubt. */
static GP_VECTORISED int count_if_sure(const gp_counter *c, ray leader, int count)
{
    const float *x = c->x, *y = c->y, tolerance = leader.tolerance;
    const int *position = c->position;
    int crossings = 0, doubts = 0;
#pragma omp simd reduction(+ : crossings, doubts)
    for (int r = 0; r < count; r++) {
        float right = offset(leader, x[r], y[r]);
        int other = position[r] - leader.position;
        crossings += ((right > 0) & (other < 0)) | ((right < 0) & (other > 0));
        doubts += fabsf(right) <= tolerance;
    }
    return doubts ? -1 : crossings;
}

static int charged_for_nearer(const gp_counter *c, const gp_site *p, int rank)
{
    int j = c->position[rank];
    gp_course course = gp_leader_types[c->line.leader]->course(
        line_x(&c->line, j), (gp_point){(double)p->x, (double)p->y});
    ray leader = {j, (float)course.x, (float)course.knee, (float)course.slope,
                  c->tolerance + (float)(course.knee * 0x1p-19)};
    int crossings = count_if_sure(c, leader, c->level[rank]);
    if (crossings >= 0)
        return crossings;
    crossings = 0;
    for (int r = 0; r < c->level[rank]; r++) {
        float right = offset(leader, c->x[r], c->y[r]);
        if (fabsf(right) <= leader.tolerance)
            crossings +=
                gp_leaders_cross(&c->line, p, j, &c->doc->sites[c->site[r]], c->position[r]);
        else
            crossings += (c->position[r] != j) & ((right > 0) != (c->position[r] > j));
    }
    return crossings;
}

static int charged_for_level(const gp_counter *c, const gp_site *p, int rank)
{
    int j = c->position[rank], level = c->level[rank], crossings = 0;
    for (int r = level; r < c->doc->site_count && c->level[r] == level; r++) {
        const gp_site *q = &c->doc->sites[c->site[r]];
        int other = c->position[r];
        if (q->x == p->x || other == j)
            continue;
        if ((p->x < q->x) != (j < other))
            crossings += p->x < q->x;
        else
            crossings += gp_side_of_leader(&c->line, p, j, q) != (j < other ? 1 : -1);
    }
    return crossings;
}

int gp_counter_charged(const gp_counter *counter, int site)
{
    const gp_site *p = &counter->doc->sites[site];
    return charged_for_nearer(counter, p, counter->rank[site]) +
           charged_for_level(counter, p, counter->rank[site]);
}

int64_t gp_count_crossings(const gp_doc *doc, const int *position)
{
    if (doc->site_count > MANY_SITES && gp_count_undecided(doc) == 0)
        return gp_count_free_crossings(doc, position);
    gp_counter counter = gp_counter_new(doc, position);
    int64_t crossings = 0;
    for (int s = 0; s < doc->site_count; s++)
        crossings += gp_counter_charged(&counter, s);
    gp_counter_free(&counter);
    return crossings;
}

gp_site_list gp_site_list_new(const gp_doc *doc)
{
    return (gp_site_list){gp_geometry_of(doc), GP_NEW(const gp_site *, doc->site_count),
                          GP_NEW(double, doc->site_count), GP_NEW(double, doc->site_count), 0};
}

void gp_site_list_add(gp_site_list *list, const gp_site *site)
{
    list->sites[list->count] = site;
    list->x[list->count] = (double)site->x;
    list->y[list->count++] = (double)site->y;
}

void gp_site_list_free(gp_site_list *list)
{
    free(list->sites);
    free(list->x);
    free(list->y);
}

void gp_site_list_charges(const gp_site_list *list, int p, int first, int count, int *from,
                          int *until)
{
    int doubts = gp_leader_types[list->line.leader]->estimate_charges(
        &list->line, (gp_point){list->x[p], list->y[p]}, list->x + first, list->y + first, count,
        from, until);
    for (int i = 0; doubts > 0; i++)
        if (until[i] < 0) {
            gp_charge charge = gp_charge_of(&list->line, list->sites[p], list->sites[first + i]);
            from[i] = charge.from;
            until[i] = charge.until;
            doubts--;
        }
}
