/* The leader types, and a leader as it is drawn.
 *
 * A leaf has y = 0, and a site y > 0, in frame units or any multiple of them. Whether
 * two leaders cross is for geometry.h to say. Each type has its module in leader/. */
#ifndef GP_MODEL_LEADER_H
#define GP_MODEL_LEADER_H

#include "model/region.h"

__extension__ typedef __int128 gp_wide;

typedef struct {
    gp_wide x, y;
} gp_wide_point;

typedef enum { GP_LEADER_S, GP_LEADER_PO, GP_LEADER_DO, GP_LEADER_TYPES } gp_leader;

/* A word list, in the order of the enumeration. */
#define GP_LEADER_NAMES "s|po|do"

const char *gp_leader_name(gp_leader type);
/* False, with *type unchanged, if no type has this name. */
bool gp_leader_parse(const char *name, gp_leader *type);

enum { GP_LEADER_POINTS = 3 };

/* Writes the leaf, the bend unless it falls on an end, and the site. Returns 2 or 3. */
int gp_leader_path(gp_leader type, gp_point leaf, gp_point site, gp_point path[GP_LEADER_POINTS]);

/* The same in whole numbers, and so without rounding. */
int gp_leader_exact_path(gp_leader type, gp_wide_point leaf, gp_wide_point site,
                         gp_wide_point path[GP_LEADER_POINTS]);

/* A point that two crossing leaders share. */
gp_point gp_leaders_meeting(gp_leader type, gp_point leaf, gp_point site, gp_point other_leaf,
                            gp_point other_site);

/* Sets lengths[i], for each i below count, to the length of the leader to a site at this depth
 * from a leaf that stands across + i * step to the right of it. Any one unit will do. */
void gp_leader_lengths(gp_leader type, double across, double step, double depth, int count,
                       double *lengths);

#endif
