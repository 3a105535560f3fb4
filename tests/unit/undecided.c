#include <stdlib.h>

#include "model/undecided.h"
#include "support/check.h"
#include "support/oracle.h"

static void counts_agree_with_the_predicate(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(3000); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, round % 50 ? 12 : 150));
        gp_geometry line = gp_geometry_of(&doc);
        int64_t expected = 0, free_pairs = 0;
        for (const gp_site *p = doc.sites; p < doc.sites + doc.leader_site_count; p++)
            for (const gp_site *q = doc.sites; q < p; q++) {
                int undecided = gp_is_undecided(&line, p, q) + gp_is_undecided(&line, q, p);
                expected += undecided;
                free_pairs += undecided == 0;
            }
        check_about(&doc);
        CHECK_EQUAL(gp_count_undecided(&doc), expected);
        CHECK_EQUAL(gp_classify_pairs(&doc).free, free_pairs);
        CHECK(gp_record_undecided(&doc, &(gp_diag){0}) && doc.undecided_count == expected);
        gp_doc_free(&doc);
    }
}

static void check_free_pair(const gp_geometry *line, const gp_site *p, const gp_site *q, int order)
{
    bool always = gp_leaders_cross(line, p, 0, q, 1);
    for (int i = 0; i < line->positions; i++)
        for (int j = 0; j < line->positions; j++)
            if (i != j)
                CHECK_EQUAL(gp_leaders_cross(line, p, i, q, j),
                            order == 0 ? always : (order < 0) != (i < j));
}

static void free_pairs_cross_by_their_ranks(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(1000); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 7));
        gp_geometry line = gp_geometry_of(&doc);
        int *ranks = gp_free_ranks(&doc);
        check_about(&doc);
        for (const gp_site *p = doc.sites; p < doc.sites + doc.leader_site_count; p++)
            for (const gp_site *q = doc.sites; q->leaf < p->leaf; q++)
                if (!gp_is_undecided(&line, p, q) && !gp_is_undecided(&line, q, p))
                    check_free_pair(&line, p, q, ranks[p - doc.sites] - ranks[q - doc.sites]);
        free(ranks);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(counts_agree_with_the_predicate);
    RUN(free_pairs_cross_by_their_ranks);
    return finish();
}
