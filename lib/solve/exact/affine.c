/* Any slopes make an affine bound below two others, A and B, if its constant is low enough:
 *
 *     constant = min over P in {A, B} of  P.constant + sum of min(0, P.slope[i] - slope[i])
 *
 * The constant is always computed so, in integers. All else only picks good slopes: start from
 * those of A, and move them to those of B, first for the sides that are least likely to favour B,
 * until the two terms are equal. Nothing depends on the order of a floating-point sum. */
#include "solve/exact/affine.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/simd.h"
#include "solve/exact/parameters.h"

#define INLINE static inline __attribute__((always_inline))

enum {
    GUESS_BITS = 7,
    FINEST_STEP = 8,   /* guesses that differ by less count as equal */
    PRODUCT_BITS = 23, /* slopes are cut to this many bits before they meet a guess */
};

/* Tells the compiler that no loop has a remainder. */
INLINE int in_vectors(int lanes)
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

int32_t gp_slopes_answered(const gp_slope *slopes, const gp_answer *answers, int lanes)
{
    return add_answered(slopes, answers, lanes);
}

INLINE void widen(const gp_chance *restrict guess, int lanes, int32_t *restrict out)
{
    for (int first = 0; first < lanes; first += GP_LANES)
        for (int i = 0; i < GP_LANES; i++)
            out[first + i] = guess[first + i];
}

static GP_VECTORISED int32_t add_guessed(const gp_space *space, const gp_slope *slopes)
{
    int32_t sum = 0, *guess = space->room;
    int sides = space->sides, lanes = in_vectors(space->lanes);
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

void gp_affine_clear(const gp_space *space, gp_score constant, gp_affine *affine)
{
    affine->constant = constant;
    memset(affine->slopes, 0, (size_t)space->lanes * sizeof(gp_slope));
}

static GP_VECTORISED void add_slopes(gp_slope *restrict out, const gp_slope *restrict other,
                                     int sides, int lanes)
{
    for (int i = 0; i < in_vectors(lanes); i++)
        out[i] += other[i] & -(i < sides);
}

void gp_affine_add(const gp_space *space, gp_affine other, gp_affine *affine)
{
    affine->constant = gp_score_sum(affine->constant, other.constant);
    add_slopes(affine->slopes, other.slopes, space->sides, space->lanes);
}

/* Affine bound B less affine bound A. Its slopes are the first row of the space's room. */
typedef struct {
    gp_score constant;
    int32_t rise, fall; /* the sums of the positive slopes, and of the others without their sign */
} difference;

/* Sides that favour B with a chance below `limit` hold `before` of all slope, and those within
 * FINEST_STEP above it hold `within`. */
typedef struct {
    int limit;
    int32_t before, within;
} threshold;

INLINE threshold find_threshold(const int32_t *size, const int32_t *chance, int lanes,
                                int32_t total, int64_t wanted)
{
    int limit = 0;
    int32_t before = 0, through = total;
    for (int step = GP_SURE / 2; step >= FINEST_STEP; step /= 2) {
        int32_t sum = 0;
        for (int i = 0; i < lanes; i++)
            sum += size[i] & -(chance[i] < limit + step);
        bool too_little = sum < wanted;
        limit += too_little ? step : 0;
        before = too_little ? sum : before;
        through = too_little ? through : sum;
    }
    return (threshold){limit, before, through - before};
}

/* For affine bounds that cross each other; `chance` comes with the guesses. True if they lean to
 * A. */
INLINE bool blend(const gp_space *space, difference d, gp_slope *restrict slopes,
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
    threshold t = find_threshold(size, chance, lanes, d.rise + d.fall, ((wanted - 1) >> bits) + 1);
    float part = (float)(wanted - gp_slope_score(space->scale, t.before)) /
                 (float)gp_slope_score(space->scale, t.within);

    /* Round away from the affine bound that the guess prefers, which keeps the result equal to
     * it. */
    bool round_up = t.limit < GP_SURE / 2;
    float kept = GP_MAX((round_up ? 1 - part : part) - 0x1p-20f, 0);
    int end = t.limit + FINEST_STEP < GP_SURE ? t.limit + FINEST_STEP : GP_SURE + 1;
    int32_t risen = 0, fallen = 0;
    for (int i = 0; i < lanes; i++) {
        int32_t some = (int32_t)((float)size[i] * kept);
        some = round_up ? size[i] - some : some;
        int32_t moved = chance[i] < t.limit ? size[i] : chance[i] < end ? some : 0;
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
INLINE float odds_at_guess(const gp_space *space, difference d, const int32_t *change,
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

INLINE void replace_by_b(const gp_space *space, difference d, gp_affine *affine)
{
    gp_slope *slopes = affine->slopes, *change = space->room;
    int lanes = in_vectors(space->lanes);
    affine->constant += d.constant;
#pragma omp simd
    for (int i = 0; i < lanes; i++)
        slopes[i] += change[i];
}

/* Turns affine bound A into one below both, and returns the odds for A, or just their sign. */
INLINE float settle(const gp_space *space, difference d, bool wants_odds, gp_affine *affine)
{
    int lanes = in_vectors(space->lanes);
    gp_slope *slopes = affine->slopes, *change = space->room;
    gp_score least = d.constant - gp_slope_score(space->scale, d.fall);
    gp_score most = d.constant + gp_slope_score(space->scale, d.rise);
    if (least < 0 && most > 0) {
        int32_t *guess = change + 2 * lanes;
        widen(space->guess, lanes, guess);
        float odds = wants_odds || space->picks ? odds_at_guess(space, d, change, guess) : 0;
        if (space->picks && odds < 0)
            replace_by_b(space, d, affine);
        if (space->picks)
            return odds;
        bool leans_to_a = blend(space, d, slopes, change, change + lanes, guess, &affine->constant);
        return wants_odds ? odds : leans_to_a ? 1 : -1;
    }
    float doubt = (float)space->scale.doubt + (float)(most - least) / GP_RANGE_PER_DOUBT;
    if (least >= 0)
        return GP_SURE_ODDS + (float)least / doubt;
    replace_by_b(space, d, affine);
    return (float)most / doubt - GP_SURE_ODDS;
}

/* Such a difference of constants decides for the affine bound that is possible, whatever the
 * slopes. */
INLINE gp_score constant_difference(gp_score b, gp_score a)
{
    return gp_score_possible(b) ? b - a : GP_NEVER;
}

INLINE difference subtract(const gp_slope *restrict b, const gp_slope *restrict a, int sides,
                           int lanes, gp_slope *restrict change)
{
    int32_t rise = 0, total = 0;
    for (int i = 0; i < in_vectors(lanes); i++) {
        change[i] = (b[i] & -(i < sides)) - a[i];
        rise += GP_MAX(change[i], 0);
        total += change[i];
    }
    return (difference){0, rise, rise - total};
}

static GP_VECTORISED void lower_affine(const gp_space *space, gp_affine other, gp_affine *affine)
{
    difference d = subtract(other.slopes, affine->slopes, space->sides, space->lanes, space->room);
    d.constant = constant_difference(other.constant, affine->constant);
    settle(space, d, false, affine);
}

void gp_affine_lower(const gp_space *space, gp_affine other, gp_affine *affine)
{
    lower_affine(space, other, affine);
}

INLINE difference subtract_from_sum(const gp_slope *b, const gp_slope *c, const gp_slope *a,
                                    int sides, int lanes, gp_slope *restrict change)
{
    int32_t rise = 0, total = 0;
    for (int i = 0; i < in_vectors(lanes); i++) {
        change[i] = ((b[i] + c[i]) & -(i < sides)) - a[i];
        rise += GP_MAX(change[i], 0);
        total += change[i];
    }
    return (difference){0, rise, rise - total};
}

INLINE void sum_slopes(const gp_slope *a, const gp_slope *b, int sides, int lanes,
                       gp_slope *restrict out)
{
    for (int i = 0; i < in_vectors(lanes); i++)
        out[i] = (a[i] + b[i]) & -(i < sides);
}

INLINE bool relax(const gp_space *space, gp_affine a, gp_affine b, gp_affine *affine)
{
    gp_score constant = gp_score_sum(a.constant, b.constant);
    if (!gp_score_possible(affine->constant)) {
        sum_slopes(a.slopes, b.slopes, space->sides, space->lanes, affine->slopes);
        affine->constant = constant;
        return true;
    }
    difference d = subtract_from_sum(a.slopes, b.slopes, affine->slopes, space->sides, space->lanes,
                                     space->room);
    d.constant = constant_difference(constant, affine->constant);
    return settle(space, d, false, affine) < 0;
}

INLINE bool relax_in_registers(gp_space space, int lanes, gp_affine a, gp_affine b,
                               gp_affine *affine)
{
    gp_slope room[GP_AFFINE_ROOM * 2 * GP_LANES];
    space.lanes = lanes;
    space.room = room;
    return relax(&space, a, b, affine);
}

/* Polytomies spend most of their time here, and few have more than two vectors of sides. */
static GP_VECTORISED bool relax_affine(const gp_space *space, gp_affine a, gp_affine b,
                                       gp_affine *affine)
{
    if (space->lanes == GP_LANES)
        return relax_in_registers(*space, GP_LANES, a, b, affine);
    if (space->lanes == 2 * GP_LANES)
        return relax_in_registers(*space, 2 * GP_LANES, a, b, affine);
    return relax(space, a, b, affine);
}

bool gp_affine_relax(const gp_space *space, gp_affine a, gp_affine b, gp_affine *affine)
{
    return relax_affine(space, a, b, affine);
}

INLINE difference subtract_sums(const gp_affine term[4], int sides, int lanes,
                                gp_slope *restrict first, gp_slope *restrict change)
{
    const gp_slope *a = term[0].slopes, *b = term[1].slopes;
    const gp_slope *c = term[2].slopes, *d = term[3].slopes;
    int32_t rise = 0, total = 0;
    for (int i = 0; i < in_vectors(lanes); i++) {
        first[i] = (a[i] + b[i]) & -(i < sides);
        change[i] = ((c[i] + d[i]) & -(i < sides)) - first[i];
        rise += GP_MAX(change[i], 0);
        total += change[i];
    }
    return (difference){0, rise, rise - total};
}

static GP_VECTORISED float choose_affine(const gp_space *space, const gp_affine term[4],
                                         gp_affine *affine)
{
    difference d = subtract_sums(term, space->sides, space->lanes, affine->slopes, space->room);
    affine->constant = gp_score_sum(term[0].constant, term[1].constant);
    d.constant =
        constant_difference(gp_score_sum(term[2].constant, term[3].constant), affine->constant);
    return settle(space, d, true, affine);
}

float gp_affine_choose(const gp_space *space, const gp_affine term[4], gp_affine *affine)
{
    return choose_affine(space, term, affine);
}
