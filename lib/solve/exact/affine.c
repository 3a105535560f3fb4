/* Any slopes make an affine bound below two others, A and B, if its constant is low enough:
 *
 *     constant = min over P in {A, B} of  P.constant + sum of min(0, P.slope[i] - slope[i])
 *
 * The constant is always computed so, in integers. All else only picks good slopes: start from
 * those of A, and move them to those of B, first for the sides that are least likely to favour B,
 * until the two terms are equal. Nothing depends on the order of a floating-point sum. */
#include "solve/exact/affine.h"

#include <math.h>

#include "base/memory.h"
#include "base/simd.h"
#include "solve/exact/parameters.h"

enum {
    GUESS_BITS = 7,
    FINEST_STEP = 8,   /* guesses that differ by less count as equal */
    PRODUCT_BITS = 23, /* slopes are cut to this many bits before they meet a guess */
};

/* Tells the compiler that no loop has a remainder. */
GP_INLINE int in_vectors(int lanes)
{
    return lanes & -GP_LANES;
}

static GP_VECTORISED int32_t add_answered(const gp_slope *slopes, const gp_answer *answers,
                                          int lanes)
{
    int32_t sum = 0;
    for (int i = 0; i < in_vectors(lanes); i++)
        sum += slopes[i] & answers[i];
    return sum;
}

gp_score gp_affine_value(gp_score_scale scale, gp_affine affine, const gp_answer *answers,
                         int lanes)
{
    return affine.constant + gp_slope_score(scale, add_answered(affine.slopes, answers, lanes));
}

GP_INLINE void widen(const gp_chance *restrict guess, int lanes, int32_t *restrict out)
{
    for (int first = 0; first < lanes; first += GP_LANES)
        for (int i = 0; i < GP_LANES; i++)
            out[first + i] = guess[first + i];
}

static GP_VECTORISED int32_t add_guessed(const gp_space *space, const gp_slope *slopes)
{
    int sides = space->sides, lanes = in_vectors(space->lanes);
    int32_t sum = 0, guess[lanes + 1];
    widen(space->guess, lanes, guess);
    for (int i = 0; i < lanes; i++) {
        gp_slope slope = slopes[i] & -(i < sides);
        sum +=
            (slope >> GUESS_BITS) * guess[i] + ((slope & (GP_SURE - 1)) * guess[i] >> GUESS_BITS);
    }
    return sum;
}

gp_score gp_slopes_guessed(const gp_space *space, const gp_slope *slopes)
{
    return space->lanes > 0 ? gp_slope_score(space->scale, add_guessed(space, slopes)) : 0;
}

static GP_VECTORISED void add_affine(const gp_space *space, gp_affine a, gp_affine b,
                                     gp_affine *sum)
{
    int sides = space->sides, lanes = in_vectors(space->lanes);
    gp_slope *slopes = sum->slopes;
#pragma omp simd
    for (int i = 0; i < lanes; i++)
        slopes[i] = (a.slopes[i] + b.slopes[i]) & -(i < sides);
    sum->constant = gp_score_sum(a.constant, b.constant);
}

void gp_affine_sum(const gp_space *space, gp_affine a, gp_affine b, gp_affine *sum)
{
    add_affine(space, a, b, sum);
}

/* Affine bound B less affine bound A. Its slopes are in a row of their own. */
typedef struct {
    gp_score constant;
    int32_t rise, fall; /* the sums of the positive slopes, and of the others without their sign */
} difference;

/* For affine bounds that cross each other; `chance` comes with the guesses. True if they lean to
 * A. */
GP_INLINE bool blend(const gp_space *space, difference d, gp_slope *restrict slopes,
                     int32_t *restrict change, int32_t *restrict size, int32_t *restrict chance,
                     gp_score *constant)
{
    int lanes = in_vectors(space->lanes), bits = space->scale.slope_bits;
    for (int i = 0; i < lanes; i++) {
        int32_t for_b = change[i] < 0 ? chance[i] : GP_SURE - chance[i];
        size[i] = change[i] < 0 ? -change[i] : change[i];
        chance[i] = for_b;
    }
    gp_score wanted = gp_slope_score(space->scale, d.fall) - d.constant;
    /* Sides that favour B with a chance below `limit` hold `before` of all slope, and with those
     * within FINEST_STEP above it, `through`. */
    int32_t limit = 0, before = 0, through = d.rise + d.fall;
    for (int step = GP_SURE / 2; step >= FINEST_STEP; step /= 2) {
        int32_t sum = 0;
        for (int i = 0; i < lanes; i++)
            sum += size[i] & -(chance[i] < limit + step);
        bool too_little = sum <= (wanted - 1) >> bits;
        limit += too_little ? step : 0;
        before = too_little ? sum : before;
        through = too_little ? through : sum;
    }
    float part = (float)(wanted - gp_slope_score(space->scale, before)) /
                 (float)gp_slope_score(space->scale, through - before);
    /* Round away from the affine bound that the guess prefers, which keeps the result equal to
     * it. */
    bool round_up = limit < GP_SURE / 2;
    float kept = GP_MAX((round_up ? 1 - part : part) - 0x1p-20f, 0);
    int end = limit + FINEST_STEP < GP_SURE ? limit + FINEST_STEP : GP_SURE + 1;
    int32_t risen = 0, fallen = 0;
    for (int i = 0; i < lanes; i++) {
        int32_t some = (int32_t)((float)size[i] * kept);
        some = round_up ? size[i] - some : some;
        int32_t moved = chance[i] < limit ? size[i] : chance[i] < end ? some : 0;
        int32_t up = change[i] > 0 ? moved : 0;
        slopes[i] += 2 * up - moved;
        risen += up;
        fallen += moved - up;
    }
    *constant += GP_MIN(-gp_slope_score(space->scale, risen),
                        d.constant - gp_slope_score(space->scale, d.fall - fallen));
    return round_up;
}

/* The lead of A over B at the guess, in units of the doubt that the guess leaves. */
GP_INLINE float odds_at_guess(const gp_space *space, difference d, const int32_t *change,
                              const int32_t *guess)
{
    int lanes = in_vectors(space->lanes);
    int cut = GP_MAX(0, 32 - PRODUCT_BITS - __builtin_clz((unsigned)(d.rise + d.fall)));
    int32_t mean = 0, spread = 0;
    for (int i = 0; i < lanes; i++) {
        int32_t slope = change[i] >> cut;
        mean += slope * guess[i];
        spread += (slope < 0 ? -slope : slope) * GP_MIN(guess[i], GP_SURE - guess[i]);
    }
    gp_score unit = INT64_C(1) << (space->scale.slope_bits + cut - GUESS_BITS);
    float doubt = (float)(space->scale.doubt) +
                  GP_SPREAD_DOUBT * (float)(spread * unit) / sqrtf((float)space->sides);
    return (float)(d.constant + mean * unit) / doubt;
}

GP_INLINE difference subtract(const gp_affine *new_a, const gp_affine b[2], int sides, int lanes,
                              gp_slope *restrict a, gp_slope *restrict change)
{
    int32_t rise = 0, total = 0;
    for (int i = 0; i < in_vectors(lanes); i++) {
        if (new_a)
            a[i] = (new_a[0].slopes[i] + new_a[1].slopes[i]) & -(i < sides);
        change[i] = ((b[0].slopes[i] + b[1].slopes[i]) & -(i < sides)) - a[i];
        rise += GP_MAX(change[i], 0);
        total += change[i];
    }
    return (difference){0, rise, rise - total};
}

/* Turns affine bound A into one below both A and B, which is the sum of two terms. Given two more
 * terms, it first sets A to their sum, and returns the odds for that; else just their sign. */
GP_INLINE float lower(const gp_space *space, const gp_affine *new_a, const gp_affine b[2],
                      gp_affine *a)
{
    int lanes = in_vectors(space->lanes);
    _Alignas(GP_LANES * sizeof(int32_t)) int32_t change[3 * lanes + 1];
    int32_t *guess = change + 2 * lanes;
    difference d = subtract(new_a, b, space->sides, space->lanes, a->slopes, change);
    if (new_a)
        a->constant = gp_score_sum(new_a[0].constant, new_a[1].constant);
    gp_score sum = gp_score_sum(b[0].constant, b[1].constant);
    d.constant = gp_score_possible(sum) ? sum - a->constant : GP_NEVER; /* whatever the slopes */
    gp_score least = d.constant - gp_slope_score(space->scale, d.fall);
    gp_score most = d.constant + gp_slope_score(space->scale, d.rise);
    if (least < 0 && most > 0 && space->picks) {
        widen(space->guess, lanes, guess);
        least = most = odds_at_guess(space, d, change, guess) < 0 ? -1 : 0;
    } else if (least < 0 && most > 0) {
        widen(space->guess, lanes, guess);
        float odds = new_a ? odds_at_guess(space, d, change, guess) : 0;
        bool leans_to_a = blend(space, d, a->slopes, change, change + lanes, guess, &a->constant);
        return new_a ? odds : leans_to_a ? 1 : -1;
    }
    float doubt = (float)space->scale.doubt + (float)(most - least) / GP_RANGE_PER_DOUBT;
    if (least >= 0)
        return GP_SURE_ODDS + (float)least / doubt;
    gp_slope *slopes = a->slopes;
#pragma omp simd
    for (int i = 0; i < lanes; i++)
        slopes[i] += change[i];
    a->constant += d.constant;
    return (float)most / doubt - GP_SURE_ODDS;
}

static GP_VECTORISED bool lower_affine(const gp_space *space, gp_affine a, gp_affine b,
                                       gp_affine *affine)
{
    if (!gp_score_possible(affine->constant)) {
        add_affine(space, a, b, affine);
        return true;
    }
    return lower(space, NULL, (gp_affine[]){a, b}, affine) < 0;
}

bool gp_affine_lower(const gp_space *space, gp_affine a, gp_affine b, gp_affine *affine)
{
    return lower_affine(space, a, b, affine);
}

static GP_VECTORISED float choose_affine(const gp_space *space, const gp_affine term[4],
                                         gp_affine *affine)
{
    return lower(space, (gp_affine[]){term[0], term[1]}, (gp_affine[]){term[2], term[3]}, affine);
}

float gp_affine_choose(const gp_space *space, const gp_affine term[4], gp_affine *affine)
{
    return choose_affine(space, term, affine);
}
