/* The do-leader. To a site that is no farther to the side than it is deep, it leaves the leaf at a
 * right angle and ends with a diagonal. To any other it starts with the diagonal and ends parallel
 * to the leaf line, as the paper's pd-leader.
 *
 * The two diagonals through a site p bound a wedge that opens towards the leaves. p's leader can
 * reach a site q inside the wedge only with its upright part, from the leaf at q.x. It reaches one
 * left of the wedge only with its first diagonal, from q.x - q.y, and one right of it from
 * q.x + q.y. A site on the wedge's border lies on the leader for all leaves between the two. */
#include "base/simd.h"
#include "model/leader/type.h"

static gp_wide_point bend(gp_wide_point leaf, gp_wide_point site)
{
    bool rightwards = site.x > leaf.x;
    gp_wide run = rightwards ? site.x - leaf.x : leaf.x - site.x;
    if (run <= site.y)
        return (gp_wide_point){leaf.x, site.y - run};
    return (gp_wide_point){rightwards ? leaf.x + site.y : leaf.x - site.y, site.y};
}

static gp_course course(double leaf_x, gp_point site)
{
    double run = site.x - leaf_x;
    return (gp_course){leaf_x, GP_MAX(site.y - fabs(run), 0), copysign(1, run)};
}

/* A diagonal covers the shorter of run and depth, and adds sqrt(2) - 1 of it to the longer. */
static GP_VECTORISED void do_lengths(double across, double step, double depth, int count,
                                     double *lengths)
{
#pragma omp simd
    for (int i = 0; i < count; i++) {
        double run = fabs(across + step * i);
        lengths[i] = GP_MAX(run, depth) + (M_SQRT2 - 1) * GP_MIN(run, depth);
    }
}

/* Coordinates are whole, so half a unit takes a site on the border to one side of it. */
static inline double aim(double across, double depth, double drop, int end)
{
    double nudged = across + 0.5 * end;
    double right = nudged > drop ? depth : 0, left = nudged < -drop ? depth : 0;
    return right - left;
}

static GP_VECTORISED int do_charges(const gp_geometry *line, gp_point p, const double *x,
                                    const double *y, int count, int *from, int *until)
{
    return gp_estimate_charges(aim, line, p, x, y, count, from, until);
}

static gp_passage passage(const gp_geometry *line, const gp_site *p, const gp_site *q)
{
    gp_fixed across = q->x - p->x, drop = p->y - q->y;
    gp_fixed first = across <= -drop ? -q->y : across > drop ? q->y : 0;
    gp_fixed last = across < -drop ? -q->y : across >= drop ? q->y : 0;
    return (gp_passage){gp_beyond_position(line, 0, q->x + first),
                        gp_beyond_position(line, 0, q->x + last), line->step};
}

/* Where a site's diagonals meet the leaf line. */
static gp_fixed left_foot(const gp_site *site)
{
    return site->x - site->y;
}

static gp_fixed right_foot(const gp_site *site)
{
    return site->x + site->y;
}

static gp_site_key left_foot_up(const gp_geometry *line, const gp_site *site)
{
    (void)line;
    return (gp_site_key){left_foot(site), 1};
}

static gp_site_key left_foot_down(const gp_geometry *line, const gp_site *site)
{
    (void)line;
    return (gp_site_key){-left_foot(site), 1};
}

static gp_site_key right_foot_up(const gp_geometry *line, const gp_site *site)
{
    (void)line;
    return (gp_site_key){right_foot(site), 1};
}

static gp_site_key right_foot_down(const gp_geometry *line, const gp_site *site)
{
    (void)line;
    return (gp_site_key){-right_foot(site), 1};
}

/* Whether a site is in the area of a deeper one depends on its own feet, and on which of five
 * zones it lies in: inside the wedge, on its left or right border, or beyond either. */
static int if_inside(const gp_geometry *line, const gp_site *q)
{
    return gp_meets_leaf_line(line, q->x, q->x);
}

static int left_border_less_inside(const gp_geometry *line, const gp_site *q)
{
    return gp_meets_leaf_line(line, left_foot(q), q->x) - if_inside(line, q);
}

static int right_border_less_inside(const gp_geometry *line, const gp_site *q)
{
    return gp_meets_leaf_line(line, q->x, right_foot(q)) - if_inside(line, q);
}

static int left_border_less_beyond(const gp_geometry *line, const gp_site *q)
{
    return gp_meets_leaf_line(line, left_foot(q), q->x) -
           gp_meets_leaf_line(line, left_foot(q), left_foot(q));
}

static int right_border_less_beyond(const gp_geometry *line, const gp_site *q)
{
    return gp_meets_leaf_line(line, q->x, right_foot(q)) -
           gp_meets_leaf_line(line, right_foot(q), right_foot(q));
}

static int in_any_zone(const gp_geometry *line, const gp_site *q)
{
    return if_inside(line, q) - left_border_less_beyond(line, q) -
           right_border_less_beyond(line, q);
}

/* In each zone, the terms that apply add up to that zone's answer. */
static const gp_area_term area[] = {
    {{gp_depth_key, gp_depth_key}, in_any_zone},
    {{gp_depth_key, left_foot_up}, left_border_less_inside},     /* on or beyond the left border */
    {{gp_depth_key, left_foot_down}, left_border_less_beyond},   /* on it or right of it */
    {{gp_depth_key, right_foot_down}, right_border_less_inside}, /* on or beyond the right border */
    {{gp_depth_key, right_foot_up}, right_border_less_beyond}};  /* on it or left of it */

/* The leaders from the first position form a tree of five kinds of branch. From left to right:
 * parallels off the left diagonal, diagonals off the upright to the left, the upright itself, and
 * the mirror images of the first two. The key is the kind, and then the place of the branch. */
static gp_site_key around_first_leaf(const gp_geometry *line, const gp_site *site)
{
    const gp_wide per_kind = (gp_wide)4 * GP_FIXED_MAX;
    gp_wide side = gp_beyond_position(line, 0, site->x);
    if (gp_beyond_position(line, 0, right_foot(site)) < 0)
        return (gp_site_key){-4 * per_kind + site->y, 1};
    if (gp_beyond_position(line, 0, left_foot(site)) > 0)
        return (gp_site_key){4 * per_kind - site->y, 1};
    if (side < 0)
        return (gp_site_key){-2 * per_kind + right_foot(site), 1};
    return (gp_site_key){side > 0 ? 2 * per_kind + left_foot(site) : 0, 1};
}

const gp_leader_type gp_do_leader = {.name = "do",
                                     .bend = bend,
                                     .course = course,
                                     .lengths = do_lengths,
                                     .estimate_charges = do_charges,
                                     .passage = passage,
                                     .area = area,
                                     .area_terms = GP_LENGTH(area),
                                     .free_key = around_first_leaf};
