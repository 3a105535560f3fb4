/* The s-leader: a straight line from the leaf to the site. */
#include "base/simd.h"
#include "model/leader/type.h"

static gp_wide_point bend(gp_wide_point leaf, gp_wide_point site)
{
    (void)leaf;
    return site;
}

static gp_course course(double leaf_x, gp_point site)
{
    return (gp_course){.x = leaf_x, .slope = (site.x - leaf_x) / site.y};
}

static GP_VECTORISED void s_lengths(double across, double step, double depth, int count,
                                    double *lengths)
{
#pragma omp simd
    for (int i = 0; i < count; i++) {
        double run = across + step * i;
        lengths[i] = sqrt(run * run + depth * depth);
    }
}

static inline double aim(double across, double depth, double drop, int end)
{
    (void)end;
    return across * depth / (drop < 1 ? 1 : drop);
}

static GP_VECTORISED int s_charges(const gp_geometry *line, gp_point p, const double *x,
                                   const double *y, int count, int *from, int *until)
{
    return gp_estimate_charges(aim, line, p, x, y, count, from, until);
}

/* The line from p through q meets the leaf line at (q.x * p.y - p.x * q.y) / (p.y - q.y). */
static gp_passage passage(const gp_geometry *line, const gp_site *p, const gp_site *q)
{
    gp_wide foot =
        gp_beyond_position(line, 0, q->x) * p->y - gp_beyond_position(line, 0, p->x) * q->y;
    return (gp_passage){foot, foot, (gp_wide)line->step * (p->y - q->y)};
}

static gp_site_key slant_from_first(const gp_geometry *line, const gp_site *site)
{
    return (gp_site_key){-gp_beyond_position(line, 0, site->x), site->y};
}

static gp_site_key slant_from_last(const gp_geometry *line, const gp_site *site)
{
    return (gp_site_key){gp_beyond_position(line, line->positions - 1, site->x), site->y};
}

static int always(const gp_geometry *line, const gp_site *site)
{
    (void)line;
    (void)site;
    return 1;
}

/* The triangle between the site and the outer two positions. */
static const gp_area_term area[] = {{{slant_from_first, slant_from_last}, always}};

const gp_leader_type gp_s_leader = {.name = "s",
                                    .bend = bend,
                                    .course = course,
                                    .lengths = s_lengths,
                                    .estimate_charges = s_charges,
                                    .passage = passage,
                                    .area = area,
                                    .area_terms = GP_LENGTH(area),
                                    .free_key = slant_from_last};
