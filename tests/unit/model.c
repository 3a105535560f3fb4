#include <stdlib.h>
#include <string.h>

#include "model/bundles.h"
#include "model/geometry.h"
#include "model/order.h"
#include "stream/stream.h"
#include "support/check.h"
#include "support/oracle.h"

static void coordinates_round_half_to_even(void)
{
    static const struct {
        const char *text;
        gp_fixed value;
    } cases[] = {{"1", 1000000},   {"-.5", -500000},      {"2.", 2000000},      {"0.0000005", 0},
                 {"0.0000015", 2}, {"0.00000050001", 1},  {"1.5e2", 150000000}, {"15E-7", 2},
                 {"9e-8", 0},      {"+1e9", GP_FIXED_MAX}};
    static const char *const refused[] = {"",     ".",  "-",   "1e",   "nan",    "inf",
                                          "0x10", " 1", "1,5", "1e10", "1e99999"};
    gp_fixed value;
    for (int i = 0; i < GP_LENGTH(cases); i++)
        if (CHECK(gp_parse_fixed(cases[i].text, &value)))
            CHECK_EQUAL(value, cases[i].value);
    for (int i = 0; i < GP_LENGTH(refused); i++)
        CHECK(!gp_parse_fixed(refused[i], &value));
}

static int64_t count_by_charges(const gp_doc *doc)
{
    gp_geometry line = gp_geometry_of(doc);
    int64_t count = 0;
    for (int s = 0; s < doc->leader_site_count; s++)
        for (int t = 0; t < doc->leader_site_count; t++) {
            const gp_site *p = &doc->sites[s], *q = &doc->sites[t];
            gp_charge charge = gp_charge_of(&line, p, q);
            count += (p->leaf < q->leaf && p->leaf >= charge.from) ||
                     (p->leaf > q->leaf && p->leaf < charge.until);
        }
    return count;
}

static void counts_agree_with_segment_geometry(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(5000); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, round % 50 ? 12 : 150));
        check_about(&doc);
        int64_t expected = oracle_crossings(&doc, NULL);
        CHECK_EQUAL(gp_count_crossings(&doc, NULL), expected);
        CHECK_EQUAL(count_by_charges(&doc), expected);
        gp_doc_free(&doc);
    }
}

/* Stretches a coarse document to the largest coordinates and nudges its sites, so that touches
 * become misses far below the precision of floating point. */
static void stretch_and_nudge(gp_doc *doc, gp_random *random)
{
    gp_fixed factor = GP_FIXED_MAX / (doc->map.width + doc->map.height);
    doc->map.width *= factor;
    for (int s = 0; s < doc->leader_site_count; s++) {
        doc->sites[s].x = doc->sites[s].x * factor + gp_random_below(random, 3) - 1;
        doc->sites[s].y = doc->sites[s].y * factor + gp_random_below(random, 3) - 1;
    }
}

static void bulk_answers_are_exact_beside_a_touch(void)
{
    enum { LEAVES = 40 };
    gp_random random = gp_random_seeded(3, 0);
    for (int round = rounds(300); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = LEAVES, .coarse = round % 3 > 0});
        if (round % 2)
            stretch_and_nudge(&doc, &random);
        check_about(&doc);
        CHECK_EQUAL(gp_count_crossings(&doc, NULL), oracle_crossings(&doc, NULL));
        gp_site_list list = gp_site_list_new(&doc);
        for (int s = 0; s < LEAVES; s++)
            gp_site_list_add(&list, &doc.sites[s]);
        for (int p = 0, from[LEAVES], until[LEAVES]; p < LEAVES; p++) {
            gp_site_list_charges(&list, p, 0, LEAVES, from, until);
            for (int q = 0; q < LEAVES; q++) {
                gp_charge charge = gp_charge_of(&list.line, &doc.sites[p], &doc.sites[q]);
                CHECK(from[q] == charge.from && until[q] == charge.until);
            }
        }
        gp_site_list_free(&list);
        gp_doc_free(&doc);
    }
}

typedef enum { SCATTERED, ON_GRID, BESIDE_GRID, FAR_GRID, LONG_LEVELS, SPREADS } spread;

static void spread_sites(gp_doc *doc, spread kind, gp_random *random)
{
    if (kind == SCATTERED)
        return;
    int columns = (doc->leaf_count + 1) * (kind == LONG_LEVELS ? 10 : 2);
    int levels = kind == LONG_LEVELS ? 3 : 40, first = kind == FAR_GRID ? 100000 : 1;
    gp_fixed grain = 1234567; /* no multiple of it is exact in single precision */
    doc->map.width = columns * grain;
    for (int s = 0; s < doc->leader_site_count; s++) {
        doc->sites[s].x = gp_random_below(random, columns + 1) * grain;
        doc->sites[s].y = (first + gp_random_below(random, levels)) * grain;
    }
    if (kind == BESIDE_GRID)
        stretch_and_nudge(doc, random);
}

/* Enough points for the counter to cut them into rows. */
static void counts_of_many_points_are_exact(void)
{
    gp_random random = gp_random_seeded(4, 0);
    for (int round = rounds(SPREADS * GP_LEADER_TYPES); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 40, .sites = 45});
        doc.leader = (gp_leader)(round % GP_LEADER_TYPES);
        spread_sites(&doc, (spread)(round / GP_LEADER_TYPES % SPREADS), &random);
        check_about(&doc);
        CHECK_EQUAL(gp_count_crossings(&doc, NULL), oracle_crossings(&doc, NULL));
        gp_doc_free(&doc);
    }
}

static void repeated_sites_form_weighted_bundles(void)
{
    gp_random random = gp_random_seeded(5, 0);
    for (int round = rounds(100); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 3, .coarse = true, .sites = 40});
        gp_bundles bundles = gp_bundles_of(&doc);
        int count = gp_bundles_below(&bundles, doc.nodes), weight = 0;
        for (int i = 0; i < count; i++)
            weight += bundles.items[i].weight;
        check_about(&doc);
        CHECK(weight == doc.leader_site_count && count <= 3 * bundles.point_count &&
              count < weight);
        CHECK_EQUAL(gp_count_crossings(&doc, NULL), oracle_crossings(&doc, NULL));
        gp_bundles_free(&bundles);
        gp_doc_free(&doc);
    }
}

static void check_reordering(const int *position, void *context)
{
    const gp_doc *doc = context;
    char *text = stream_of(doc);
    gp_reader reader = {.file = fmemopen(text, strlen(text), "r")};
    gp_diag diag = {0};
    gp_doc copy;
    CHECK(gp_order_allowed(doc, position));
    if (CHECK(gp_stream_read(&reader, &copy, &diag) == GP_READ_DOCUMENT)) {
        char *again = stream_of(&copy);
        CHECK_TEXT(again, text);
        free(again);
        gp_doc_reorder(&copy, position);
        for (int i = 0; i < doc->leaf_count; i++)
            CHECK_TEXT(copy.nodes[copy.leaves[position[i]]].id, doc->nodes[doc->leaves[i]].id);
        CHECK_EQUAL(gp_count_crossings(&copy, NULL), oracle_crossings(doc, position));
    }
    gp_doc_free(&copy);
    gp_diag_free(&diag);
    gp_reader_free(&reader);
    fclose(reader.file);
    free(text);
}

static void documents_survive_the_stream_and_reordering(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(200); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 6));
        check_about(&doc);
        oracle_each_order(&doc, check_reordering, &doc);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(coordinates_round_half_to_even);
    RUN(counts_agree_with_segment_geometry);
    RUN(bulk_answers_are_exact_beside_a_touch);
    RUN(counts_of_many_points_are_exact);
    RUN(repeated_sites_form_weighted_bundles);
    RUN(documents_survive_the_stream_and_reordering);
    return finish();
}
