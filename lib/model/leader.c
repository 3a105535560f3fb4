#include "model/leader.h"

#include <math.h>

#include "model/leader/type.h"

const gp_leader_type *const gp_leader_types[GP_LEADER_TYPES] = {
    [GP_LEADER_S] = &gp_s_leader, [GP_LEADER_PO] = &gp_po_leader, [GP_LEADER_DO] = &gp_do_leader};

const char *gp_leader_name(gp_leader type)
{
    return gp_leader_types[type]->name;
}

bool gp_leader_parse(const char *name, gp_leader *type)
{
    int index = gp_word_index(GP_LEADER_NAMES, name);
    if (index >= 0)
        *type = (gp_leader)index;
    return index >= 0;
}

static bool same_point(gp_wide_point a, gp_wide_point b)
{
    return a.x == b.x && a.y == b.y;
}

int gp_leader_exact_path(gp_leader type, gp_wide_point leaf, gp_wide_point site,
                         gp_wide_point path[GP_LEADER_POINTS])
{
    gp_wide_point bend = gp_leader_types[type]->bend(leaf, site);
    int count = 0;
    path[count++] = leaf;
    if (!same_point(bend, leaf) && !same_point(bend, site))
        path[count++] = bend;
    path[count++] = site;
    return count;
}

/* A unit fine enough for every digit that a drawing can show. */
static const double GRAIN = 0x1p-60;

static gp_wide_point in_grains(gp_point point)
{
    return (gp_wide_point){(gp_wide)(point.x / GRAIN), (gp_wide)(point.y / GRAIN)};
}

int gp_leader_path(gp_leader type, gp_point leaf, gp_point site, gp_point path[GP_LEADER_POINTS])
{
    gp_wide_point exact[GP_LEADER_POINTS];
    int count = gp_leader_exact_path(type, in_grains(leaf), in_grains(site), exact);
    for (int i = 0; i < count; i++)
        path[i] = (gp_point){(double)exact[i].x * GRAIN, (double)exact[i].y * GRAIN};
    return count;
}

static double gap_at(const gp_course *one, const gp_course *other, double depth)
{
    return gp_course_at(one, depth) - gp_course_at(other, depth);
}

/* The gap between two courses is linear between their knees, and changes sign at most once. */
static bool find_closing_depth(const gp_course *one, const gp_course *other, double deepest,
                               double *depth)
{
    const double stops[] = {0, fmin(fmin(one->knee, other->knee), deepest),
                            fmin(fmax(one->knee, other->knee), deepest), deepest};
    for (int i = 0; i + 1 < GP_LENGTH(stops); i++) {
        double above = gap_at(one, other, stops[i]), below = gap_at(one, other, stops[i + 1]);
        if (above != below && above * below <= 0) {
            *depth = stops[i] + (stops[i + 1] - stops[i]) * above / (above - below);
            return true;
        }
    }
    return false;
}

gp_point gp_leaders_meeting(gp_leader type, gp_point leaf, gp_point site, gp_point other_leaf,
                            gp_point other_site)
{
    gp_course one = gp_leader_types[type]->course(leaf.x, site);
    gp_course other = gp_leader_types[type]->course(other_leaf.x, other_site);
    double depth = fmin(site.y, other_site.y);
    if (find_closing_depth(&one, &other, depth, &depth))
        return (gp_point){gp_course_at(&one, depth), depth};

    /* Then they meet at the depth of the nearer site, where a leader that ends there covers all
     * from its course to its site. */
    double x = gp_course_at(&one, depth), end = site.y == depth ? site.x : x;
    double other_x = gp_course_at(&other, depth),
           other_end = other_site.y == depth ? other_site.x : other_x;
    double from = fmax(fmin(x, end), fmin(other_x, other_end));
    double to = fmin(fmax(x, end), fmax(other_x, other_end));
    return (gp_point){(from + to) / 2, depth};
}

void gp_leader_lengths(gp_leader type, double across, double step, double depth, int count,
                       double *lengths)
{
    gp_leader_types[type]->lengths(across, step, depth, count, lengths);
}
