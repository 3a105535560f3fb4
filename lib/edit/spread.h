/* How far sites lie from their centre, in the frame. */
#ifndef GP_EDIT_SPREAD_H
#define GP_EDIT_SPREAD_H

#include "model/doc.h"

/* Zeroed, it holds no site. */
typedef struct {
    double count;
    double x, y;    /* the centre */
    double squares; /* the sum of squared distances to it */
} gp_spread;

static inline gp_spread gp_spread_of_site(const gp_site *site)
{
    return (gp_spread){1, gp_fixed_to_real(site->x), gp_fixed_to_real(site->y), 0};
}

/* What joining two sets adds to their squares: Ward's criterion. */
static inline double gp_spread_between(gp_spread a, gp_spread b)
{
    if (a.count == 0 || b.count == 0)
        return 0;
    double dx = b.x - a.x, dy = b.y - a.y;
    return a.count * b.count / (a.count + b.count) * (dx * dx + dy * dy);
}

/* Sets at one point keep exactly that centre and no squares. */
static inline gp_spread gp_spread_join(gp_spread a, gp_spread b)
{
    if (a.count == 0 || b.count == 0)
        return a.count == 0 ? b : a;
    double count = a.count + b.count, pull = b.count / count;
    return (gp_spread){count, a.x + (b.x - a.x) * pull, a.y + (b.y - a.y) * pull,
                       a.squares + b.squares + gp_spread_between(a, b)};
}

/* The share of the squares of `all` that a division into sets with `within` in all explains. */
static inline double gp_spread_explained(gp_spread all, double within)
{
    if (all.squares == 0)
        return 1;
    return within < all.squares ? 1 - within / all.squares : 0;
}

#endif
