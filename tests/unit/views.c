#include <stdlib.h>

#include "analysis/views.h"
#include "geo/frame.h"
#include "model/geometry.h"
#include "support/check.h"
#include "support/oracle.h"

static void a_view_fitted_to_the_hull_is_that_of_all_sites(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(300); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 40));
        gp_frame_settings settings;
        gp_framing framing;
        gp_diag diag = {0};
        gp_view tried = {0}, applied = {0};
        check_about(&doc);
        CHECK(gp_frame_settings_of(&doc, &settings, &diag));
        CHECK(gp_framing_begin(&framing, &doc, &settings, &diag));
        framing.settings.side = (gp_side)gp_random_below(&random, 4);
        framing.settings.rotation = gp_random_below(&random, 360);
        if (CHECK(gp_framing_view(&framing, &doc, &tried, &diag) &&
                  gp_framing_apply(&framing, &doc, &diag) && gp_view_read(&doc, &applied, &diag))) {
            CHECK_NEAR(tried.corner.x, applied.corner.x, 1e-8);
            CHECK_NEAR(tried.corner.y, applied.corner.y, 1e-8);
            CHECK_NEAR(tried.scale, applied.scale, 1e-8);
        }
        gp_framing_free(&framing);
        gp_doc_free(&doc);
    }
}

static void a_sample_keeps_its_sites_and_their_leaves(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(300); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 40));
        if (doc.leader_site_count > 0) {
            int wanted = 1 + gp_random_below(&random, doc.leader_site_count);
            gp_subsample sample = gp_subsample_of(&doc, wanted);
            check_about(&doc);
            CHECK_EQUAL(sample.doc.leader_site_count, wanted);
            for (int s = 0; s < sample.doc.leader_site_count; s++) {
                const gp_site *site = &sample.doc.sites[s],
                              *original = &doc.sites[sample.original[s]];
                CHECK(site->x == original->x && site->y == original->y);
                CHECK_TEXT(sample.doc.nodes[site->node].id, doc.nodes[original->node].id);
            }
            gp_subsample_free(&sample);
        }
        gp_doc_free(&doc);
    }
}

static void a_sample_has_its_share_of_the_crossings(void)
{
    gp_random random = gp_random_seeded(3, 0);
    for (int sites = 1; sites <= 100; sites *= 10) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 6000 / sites, .sites = sites});
        gp_subsample sample = gp_subsample_of(&doc, 2000);
        double estimate = 9 * (double)gp_count_crossings(&sample.doc, NULL);
        CHECK_NEAR(estimate / (double)gp_count_crossings(&doc, NULL), 1, 0.1);
        gp_subsample_free(&sample);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(a_view_fitted_to_the_hull_is_that_of_all_sites);
    RUN(a_sample_keeps_its_sites_and_their_leaves);
    RUN(a_sample_has_its_share_of_the_crossings);
    return finish();
}
