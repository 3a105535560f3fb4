/* The po-leader: from the leaf at a right angle to the leaf line, then parallel to that line. */
#include "base/simd.h"
#include "model/leader/type.h"

static gp_wide_point bend(gp_wide_point leaf, gp_wide_point site)
{
    return (gp_wide_point){leaf.x, site.y};
}

static gp_course course(double leaf_x, gp_point site)
{
    (void)site;
    return (gp_course){.x = leaf_x};
}

static GP_VECTORISED void po_lengths(double across, double step, double depth, int count,
                                     double *lengths)
{
#pragma omp simd
    for (int i = 0; i < count; i++)
        lengths[i] = fabs(across + step * i) + depth;
}

static inline double aim(double across, double depth, double drop, int end)
{
    (void)across;
    (void)depth;
    (void)drop;
    (void)end;
    return 0;
}

static GP_VECTORISED int po_charges(const gp_geometry *line, gp_point p, const double *x,
                                    const double *y, int count, int *from, int *until)
{
    return gp_estimate_charges(aim, line, p, x, y, count, from, until);
}

static gp_passage passage(const gp_geometry *line, const gp_site *p, const gp_site *q)
{
    (void)p;
    gp_wide foot = gp_beyond_position(line, 0, q->x);
    return (gp_passage){foot, foot, line->step};
}

static int below_leaves(const gp_geometry *line, const gp_site *site)
{
    return gp_meets_leaf_line(line, site->x, site->x);
}

/* The rectangle between the outer two positions that reaches down to the site. */
static const gp_area_term area[] = {{{gp_depth_key, gp_depth_key}, below_leaves}};

/* Down the left of the leaves, across, and up their right. */
static gp_site_key around_leaves(const gp_geometry *line, const gp_site *site)
{
    int side = gp_beyond_position(line, 0, site->x) < 0 ? -1 : 1;
    return (gp_site_key){below_leaves(line, site) ? 0 : side, site->y};
}

const gp_leader_type gp_po_leader = {.name = "po",
                                     .bend = bend,
                                     .course = course,
                                     .lengths = po_lengths,
                                     .estimate_charges = po_charges,
                                     .passage = passage,
                                     .area = area,
                                     .area_terms = GP_LENGTH(area),
                                     .free_key = around_leaves};
