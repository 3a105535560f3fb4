/* Scores, and the lower bounds from which the solver builds all others.
 *
 * An affine bound is a constant and a slope for each of a unit's sides. Its value in a context is
 * the constant plus the slopes of the sides that are answered yes. */
#ifndef GP_SOLVE_EXACT_AFFINE_H
#define GP_SOLVE_EXACT_AFFINE_H

#include <stdbool.h>
#include <stdint.h>

/* Crossings, with the leaders' length as a small fraction of one. */
typedef int64_t gp_score;
typedef int32_t gp_slope;
typedef int32_t gp_answer; /* to a side: GP_YES or 0, which makes it a mask for the slope */
typedef uint8_t gp_chance; /* how likely a yes is, from 0 to GP_SURE */

enum {
    GP_YES = -1,
    GP_SURE = 128,
    GP_LANES = 16,        /* slopes in a vector */
    GP_SCORE_BITS = 56,   /* enough for the score of any order */
    GP_LENGTH_PARTS = 64, /* all leaders together weigh less than one such part of a crossing */
};

/* The score of what a pin forbids. */
#define GP_NEVER (INT64_C(1) << 60)

typedef struct {
    gp_score crossing; /* a power of two */
    int slope_bits;    /* a slope of 1 is a score of 2^slope_bits */
    gp_score doubt;    /* a choice that leads by this much has odds of about e to 1 */
} gp_score_scale;

static inline int gp_whole_lanes(int count)
{
    return (count + GP_LANES - 1) / GP_LANES * GP_LANES;
}

static inline bool gp_score_possible(gp_score score)
{
    return score < GP_NEVER / 2;
}

static inline gp_score gp_score_sum(gp_score a, gp_score b)
{
    return gp_score_possible(a) && gp_score_possible(b) ? a + b : GP_NEVER;
}

static inline gp_score gp_slope_score(gp_score_scale scale, int64_t slope)
{
    return slope * (INT64_C(1) << scale.slope_bits);
}

/* Whether a slope is too coarse to hold a single crossing. */
static inline bool gp_scale_is_coarse(gp_score_scale scale)
{
    return gp_slope_score(scale, 1) > scale.crossing;
}

/* The least score that an order can have, given this lower bound on it. */
static inline gp_score gp_score_round_up(gp_score_scale scale, gp_score bound)
{
    if (bound <= 0 || !gp_score_possible(bound))
        return bound <= 0 ? 0 : GP_NEVER;
    gp_score fraction = bound & (scale.crossing - 1);
    return fraction < scale.crossing / GP_LENGTH_PARTS ? bound : bound - fraction + scale.crossing;
}

/* The slopes fill whole vectors, and those beyond the last side are zero. */
typedef struct {
    gp_score constant;
    gp_slope *slopes;
} gp_affine;

/* The affine bounds of one unit. The functions below read the first `sides` slopes of their inputs,
 * so that a child's affine bound serves as an affine bound of its parent, with its own sides
 * answered no. */
typedef struct {
    gp_score_scale scale;
    int sides, lanes;
    const gp_chance *guess; /* the context in which a new affine bound should be highest */

    bool picks; /* of two affine bounds it takes the lower at the guess, which bounds nothing */
} gp_space;

/* Its value in a context. */
gp_score gp_affine_value(gp_score_scale scale, gp_affine affine, const gp_answer *answers,
                         int lanes);
/* About what the slopes add in the guessed context; exactly that, if the guess is certain. */
gp_score gp_slopes_guessed(const gp_space *space, const gp_slope *slopes);

/* Sets *sum, which may be `a`. */
void gp_affine_sum(const gp_space *space, gp_affine a, gp_affine b, gp_affine *sum);
/* Lowers the affine bound until it is nowhere above a + b, and as little as it can at the guess: in
 * a context that each side's guess leans to, the result is the lesser of the two. True if that is a
 * + b. An affine bound whose constant is GP_NEVER needs no slopes. */
bool gp_affine_lower(const gp_space *space, gp_affine a, gp_affine b, gp_affine *affine);
/* Makes an affine bound below both term[0] + term[1] and term[2] + term[3], in the same way.
 * Returns the logarithm of the odds that the first sum is the lesser: a rough figure with the right
 * sign. */
float gp_affine_choose(const gp_space *space, const gp_affine term[4], gp_affine *affine);

#endif
