/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef GP_BASE_RANDOM_H
#define GP_BASE_RANDOM_H

#include <stdint.h>

enum { GP_DEFAULT_SEED = 1 };

typedef struct {
    uint64_t state;
} gp_random;

/* One seed has many independent sequences, such as one for each replicate. */
gp_random gp_random_seeded(uint64_t seed, uint64_t sequence);
uint64_t gp_random_next(gp_random *random);
/* Uniform in 0 .. limit - 1. */
int gp_random_below(gp_random *random, int limit);
/* Uniform in [0, 1). */
double gp_random_real(gp_random *random);
void gp_random_shuffle(gp_random *random, int *items, int count);

#endif
