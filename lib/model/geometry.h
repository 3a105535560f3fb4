/* The exact geometry of leaders. Every program counts through these predicates. */
#ifndef GP_MODEL_GEOMETRY_H
#define GP_MODEL_GEOMETRY_H

#include "model/doc.h"

/* The leaf line: position j is at x = (origin + j * step) / scale, in millionths. */
typedef struct {
    gp_leader leader;
    int positions;
    gp_wide origin;
    int64_t step, scale;           /* both positive */
    double real_origin, real_step; /* x of position 0 and the spacing, rounded, in millionths */
} gp_geometry;

/* Checks the map's keys `first` and `last`. */
bool gp_geometry_check(const gp_doc *doc, gp_diag *diag);
/* For an indexed document that passes gp_geometry_check, as all from a stream do. */
gp_geometry gp_geometry_of(const gp_doc *doc);

/* In frame units: for drawing and for lengths, never for deciding a crossing. */
static inline double gp_position_x(const gp_geometry *geometry, int position)
{
    return (geometry->real_origin + position * geometry->real_step) / (double)GP_FIXED_ONE;
}

/* gp_leader_exact_path from a position to a site, in millionths times the geometry's scale. */
int gp_leader_corners(const gp_geometry *geometry, const gp_site *site, int position,
                      gp_wide_point path[GP_LEADER_POINTS]);

/* The length of the leader as drawn, in frame units. */
double gp_leader_length(const gp_geometry *geometry, const gp_site *site, int position);
/* The greatest length that any leader can have, or 0 without sites. */
double gp_longest_leader(const gp_doc *doc);

/* When a crossing of two leaders is charged to the first, by the position j of its leaf:
 *   with that leaf left of the other,  exactly when j >= from;
 *   with that leaf right of the other, exactly when j <  until.
 * Two leaders cross exactly when one of gp_charge_of(p, q) and gp_charge_of(q, p) applies, and
 * never do both. The site farther from the leaves takes the whole charge; `from` is then the first
 * position whose leader is not left of q, and `until` the first whose leader is right of q:
 * those in between touch q. Level sites share the charge. Both numbers lie in 0 .. positions. */
typedef struct {
    int from, until;
} gp_charge;

/* For sites of different leaves; it does not look at their `leaf` fields. */
gp_charge gp_charge_of(const gp_geometry *geometry, const gp_site *p, const gp_site *q);

/* Whether the leaders from positions i to p and j to q count as crossing. Equal positions mean
 * one leaf. */
bool gp_leaders_cross(const gp_geometry *geometry, const gp_site *p, int i, const gp_site *q,
                      int j);

/* The side of p's leader from position j on which q lies, for q no farther from the leaves than
 * p: -1 left, 0 on it, 1 right. A last segment parallel to the leaf line does not count. */
int gp_side_of_leader(const gp_geometry *geometry, const gp_site *p, int j, const gp_site *q);

/* The crossings of an order, or of the present one if position is NULL; see counter.h. */
int64_t gp_count_crossings(const gp_doc *doc, const int *position);
/* About the nanoseconds that this takes; finding out takes a fraction of that. */
int64_t gp_count_work(const gp_doc *doc);

/* Sites in an order of the caller's choice, for exact charges in bulk. A vector loop in floating
 * point settles each pair whose answer lies beyond its proven rounding error, and gp_charge_of the
 * rest. */
typedef struct {
    gp_geometry line;
    const gp_site **sites;
    double *x, *y;
    int count;
} gp_site_list;

/* Empty, with room for all of the document's sites. */
gp_site_list gp_site_list_new(const gp_doc *doc);
void gp_site_list_add(gp_site_list *list, const gp_site *site);
void gp_site_list_free(gp_site_list *list);
/* Sets from[i] and until[i] to gp_charge_of(site p, site first + i), for each i below count. */
void gp_site_list_charges(const gp_site_list *list, int p, int first, int count, int *from,
                          int *until);

#endif
