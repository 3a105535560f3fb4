/* What stands for several samples: their shares, their median on a ramp, or no colour. */
#include "figure/style/scale.h"

#include <assert.h>
#include <stdlib.h>

static void add_share(gp_shares *shares, gp_look look, double count)
{
    GP_RESERVE(shares->items, shares->capacity, shares->count + 1);
    shares->items[shares->count++] = (gp_share){look, count};
}

static void add_row(gp_shares *shares, const gp_mixtures *mixtures, int row, double weight)
{
    const float *parts = mixtures->table->rows[row];
    double rest = 1;
    for (int i = 0; parts && i < mixtures->table->count; rest -= parts[i++])
        if (parts[i] > 0)
            add_share(shares, mixtures->looks[i], weight * parts[i]);
    if (rest > GP_LEAST_SHARE)
        add_share(shares, mixtures->looks[mixtures->table->count], weight * rest);
}

static void add_sample(gp_shares *shares, const gp_doc *doc, const gp_looks *looks, int sample)
{
    int weight = gp_sample_weight(doc, gp_sample_at(doc, sample));
    if (looks->mixtures.table)
        add_row(shares, &looks->mixtures, sample, weight);
    else
        add_share(shares, looks->sites[sample], weight);
}

static int by_rank(const void *left, const void *right)
{
    return ((const gp_share *)left)->look.rank - ((const gp_share *)right)->look.rank;
}

/* For at least one share. */
static gp_shares joined(gp_shares shares)
{
    int kept = 1;
    assert(shares.items);
    qsort(shares.items, (size_t)shares.count, sizeof *shares.items, by_rank);
    for (int i = 1; i < shares.count; i++) {
        if (shares.items[kept - 1].look.rank == shares.items[i].look.rank)
            shares.items[kept - 1].count += shares.items[i].count;
        else
            shares.items[kept++] = shares.items[i];
    }
    shares.count = kept;
    GP_EACH (share, shares.items, shares.count)
        shares.total += share->count;
    return shares;
}

gp_shares gp_row_shares(const gp_mixtures *mixtures, int row)
{
    gp_shares shares = {0};
    add_row(&shares, mixtures, row, 1);
    return joined(shares);
}

gp_shares gp_site_shares(const gp_doc *doc, const gp_looks *looks, const gp_site *const *sites,
                         int count)
{
    gp_shares shares = {0};
    for (int i = 0; i < count; i++)
        add_sample(&shares, doc, looks, (int)(sites[i] - doc->sites));
    return joined(shares);
}

gp_shares gp_leaf_shares(const gp_doc *doc, const gp_looks *looks, gp_leaf_run leaves)
{
    gp_shares shares = {0};
    for (int i = leaves.first; i < leaves.first + leaves.count; i++) {
        const gp_node *leaf = gp_leaf_at(doc, i);
        int samples = gp_node_sample_count(leaf), others = gp_leaves_without_samples(doc, leaf);
        for (int s = 0; s < samples; s++)
            add_sample(&shares, doc, looks, gp_node_sample(leaf, s));
        bool are_missing = (samples > 0 || looks->mixtures.table) && looks->missing.color;
        if (others > 0)
            add_share(&shares, are_missing ? looks->missing : looks->nodes[doc->leaves[i]], others);
    }
    return joined(shares);
}

/* What has no value has the last rank. A median needs a value for more than half. */
static gp_look median_look(const gp_looks *looks, gp_shares shares)
{
    double valued = 0, before = 0;
    GP_EACH (share, shares.items, shares.count)
        valued += share->look.rank != looks->missing.rank ? share->count : 0;
    for (int i = 0; i < shares.count && 2 * valued > shares.total; i++) {
        before += shares.items[i].count;
        if (2 * before >= valued)
            return shares.items[i].look;
    }
    return looks->missing;
}

gp_look gp_common_look(const gp_looks *looks, gp_shares shares)
{
    if (shares.count == 1)
        return shares.items[0].look;
    if (looks->is_ramp)
        return median_look(looks, shares);
    return (gp_look){GP_INK, looks->missing.shape, GP_MIXED_RANK};
}

void gp_sum_up_leaves(const gp_doc *doc, gp_looks *looks)
{
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_shares shares = gp_leaf_shares(doc, looks, (gp_leaf_run){i, 1});
        looks->nodes[doc->leaves[i]] = gp_common_look(looks, shares);
        free(shares.items);
    }
}

bool gp_leaf_is_stressed(const gp_doc *doc, const gp_looks *highlight, int leaf)
{
    gp_shares shares = gp_leaf_shares(doc, highlight, (gp_leaf_run){leaf, 1});
    bool is_stressed = shares.items[0].look.rank == GP_STRESSED;
    free(shares.items);
    return is_stressed;
}
