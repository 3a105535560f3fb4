#include "base/random.h"

uint64_t gp_random_next(gp_random *random)
{
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

gp_random gp_random_seeded(uint64_t seed, uint64_t sequence)
{
    gp_random random = {seed};
    random.state = gp_random_next(&random) ^ sequence;
    random.state = gp_random_next(&random);
    return random;
}

int gp_random_below(gp_random *random, int limit)
{
    return (int)(gp_random_next(random) % (uint64_t)limit);
}

double gp_random_real(gp_random *random)
{
    return (double)(gp_random_next(random) >> 11) * 0x1p-53;
}

void gp_random_shuffle(gp_random *random, int *items, int count)
{
    for (int i = count - 1; i > 0; i--) {
        int other = gp_random_below(random, i + 1), item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}
