#include "analysis/signal.h"
#include "support/check.h"
#include "support/oracle.h"

static gp_budget usual_budget(void *context, int replicate)
{
    (void)context, (void)replicate;
    return (gp_budget){.work_limit = GP_DEFAULT_WORK, .best = -1};
}

static gp_signal test_of(const gp_doc *doc, int replicates, uint64_t seed)
{
    gp_signal signal = {0};
    gp_diag diag = {0};
    CHECK(gp_signal_test(doc, &(gp_signal_options){replicates, seed, 1, usual_budget, NULL},
                         &signal, &diag));
    CHECK_TEXT(gp_diag_text(&diag), "");
    gp_diag_free(&diag);
    return signal;
}

/* Ties among counts can only raise p, so each share may fall a little short of its level. */
static void p_is_about_uniform_on_random_data(void)
{
    enum { TRIALS = 400, LEVELS = 4 };
    static const double levels[LEVELS] = {0.1, 0.25, 0.5, 0.75};
    gp_random random = gp_random_seeded(20, 0);
    int below[LEVELS] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 24});
        double p = test_of(&doc, 19, (uint64_t)trial).p;
        for (int i = 0; i < LEVELS; i++)
            below[i] += p <= levels[i] + 1e-9;
        gp_doc_free(&doc);
    }
    for (int i = 0; i < LEVELS; i++)
        CHECK_NEAR((double)below[i] / TRIALS, levels[i] - 0.02, 0.06);
}

/* Four leaves have 24 ways to take their sites, so the null distribution can be listed. */
static void the_null_is_that_of_all_permutations(void)
{
    gp_random random = gp_random_seeded(21, 0);
    for (int trial = 0; trial < 5; trial++) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 4});
        gp_signal signal = test_of(&doc, 2000, 1);
        CHECK_EQUAL(signal.observed, oracle_optimum(&doc));
        double mean = 0, as_good = 0;
        for (int code = 0; code < 256; code++) {
            int taken = 0;
            for (int s = 0; s < 4; s++)
                taken |= 1 << (doc.sites[s].leaf = code >> 2 * s & 3);
            if (taken != 15)
                continue;
            int64_t crossings = oracle_optimum(&doc);
            mean += (double)crossings / 24;
            as_good += (crossings <= signal.observed) / 24.0;
        }
        CHECK_NEAR(signal.null_mean, mean, 0.05);
        CHECK_NEAR(signal.p, as_good, 0.04);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(p_is_about_uniform_on_random_data);
    RUN(the_null_is_that_of_all_permutations);
    return finish();
}
