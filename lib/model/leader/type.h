/* What the rest of model/ needs to know of a leader type.
 *
 * Every type must have two properties, on which the rule of gp-design(7) rests:
 *   - at any depth, a leader does not move left when its leaf moves right;
 *   - two leaders meet in one piece at most. */
#ifndef GP_MODEL_LEADER_TYPE_H
#define GP_MODEL_LEADER_TYPE_H

#include <math.h>

#include "model/geometry.h"

/* A leader but for a last segment parallel to the leaf line. It stays at x down to the depth
 * `knee`, and then gains `slope` in x for each unit of depth. */
typedef struct {
    double x, knee, slope;
} gp_course;

static inline double gp_course_at(const gp_course *course, double depth)
{
    return course->x + course->slope * GP_MAX(depth - course->knee, 0);
}

/* The course to a site from position j passes left of a second site while j * rate < first, right
 * of it once j * rate > last, and through it in between. The rate is not negative. */
typedef struct {
    gp_wide first, last, rate;
} gp_passage;

/* A fraction to sort sites by. */
typedef struct {
    gp_wide above;
    int64_t below; /* positive */
} gp_site_key;

typedef gp_site_key gp_key_function(const gp_geometry *line, const gp_site *site);

/* For two sites p and q at different points, a term is q's weight if neither key of q is greater
 * than that of p, and otherwise 0. A type's terms add up to 1 if q is in p's area, and else to 0.
 */
typedef struct {
    gp_key_function *key[2];
    int (*weight)(const gp_geometry *line, const gp_site *q);
} gp_area_term;

typedef struct {
    const char *name;

    /* In floating point, and in any one unit: */
    gp_course (*course)(double leaf_x, gp_point site);
    void (*lengths)(double across, double step, double depth, int count, double *lengths);
    /* gp_estimate_charges, below, for this type. */
    int (*estimate_charges)(const gp_geometry *line, gp_point p, const double *x, const double *y,
                            int count, int *from, int *until);

    /* Exact: */
    gp_wide_point (*bend)(gp_wide_point leaf, gp_wide_point site); /* or the site, for none */
    /* For q no farther from the leaves than p, and at another point. */
    gp_passage (*passage)(const gp_geometry *line, const gp_site *p, const gp_site *q);
    const gp_area_term *area;
    int area_terms;
    gp_key_function *free_key; /* orders the sites as gp_free_ranks promises */
} gp_leader_type;

extern const gp_leader_type gp_s_leader, gp_po_leader, gp_do_leader;
/* By gp_leader. */
extern const gp_leader_type *const gp_leader_types[GP_LEADER_TYPES];

/* How far x lies right of a position, times the line's scale. */
static inline gp_wide gp_beyond_position(const gp_geometry *line, int position, gp_fixed x)
{
    return (gp_wide)x * line->scale - line->origin - (gp_wide)position * line->step;
}

/* Whether any position is at or left of `high`, and any at or right of `low`. */
static inline bool gp_meets_leaf_line(const gp_geometry *line, gp_fixed low, gp_fixed high)
{
    return gp_beyond_position(line, 0, high) >= 0 &&
           gp_beyond_position(line, line->positions - 1, low) <= 0;
}

static inline gp_site_key gp_depth_key(const gp_geometry *line, const gp_site *site)
{
    (void)line;
    return (gp_site_key){site->y, 1};
}

/* The vector loop that estimates charges, for each leader type to compile with its own aim. */

/* How far right of a site q the leaf of a site p stands when its leader passes through q. Of a run
 * of such places, the left end (-1) or the right end (1). q lies `across` right of p, at this
 * depth, and `drop` nearer to the leaves; if that is not positive, any finite answer will do. */
typedef double gp_aim_function(double across, double depth, double drop, int end);

/* Sets from[i] and until[i] to the charge of site p for the site at x[i], y[i], all in millionths.
 * Marks the doubtful ones with until = -1 and returns their number. Coordinates and their
 * differences are exact as doubles, so a position is off by a few roundings of its terms. */
static inline __attribute__((always_inline)) int
gp_estimate_charges(gp_aim_function *aim, const gp_geometry *line, gp_point p, const double *x,
                    const double *y, int count, int *from, int *until)
{
    const double origin = line->real_origin, per_step = 1 / line->real_step;
    const double positions = line->positions;
    int doubts = 0;
#pragma omp simd reduction(+ : doubts)
    for (int i = 0; i < count; i++) {
        double drop = p.y - y[i];
        double least = aim(x[i] - p.x, y[i], drop, -1);
        double most = aim(x[i] - p.x, y[i], drop, 1);
        double size = fabs(x[i]) + fabs(least) + fabs(most) + fabs(origin);
        double error = size * per_step * 0x1p-48 + 0x1p-30;
        double low = (x[i] + least - origin) * per_step + 1 - error;
        double high = (x[i] + most - origin) * per_step + 1 + error;
        low = low < 0 ? 0 : low;
        high = high < 0 ? 0 : high;
        low = low < positions ? low : positions;
        high = high < positions ? high : positions;
        low = drop > 0 ? low : positions;
        high = drop > 0 ? high : 0;
        double level = ((drop == 0) & (x[i] != p.x)) ? 1 : 0, nearer = drop > 0 ? 1 : 0;
        int doubt = (int)level | ((int)nearer & ((int)low != (int)high));
        from[i] = (int)low;
        until[i] = (int)high | -doubt;
        doubts += doubt;
    }
    return doubts;
}

#endif
