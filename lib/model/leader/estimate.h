/* The vector loop that estimates charges, for each leader type to compile with its own aim. */
#ifndef GP_MODEL_LEADER_ESTIMATE_H
#define GP_MODEL_LEADER_ESTIMATE_H

#include <math.h>

#include "model/leader/type.h"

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
