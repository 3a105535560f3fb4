/* What stands for several samples: their shares, their median on a ramp, or no colour. */
#include "figure/style/style.h"

#include <stdlib.h>

#include "model/samples.h"

static int by_rank(const void *left, const void *right)
{
    return ((const gp_share *)left)->look.rank - ((const gp_share *)right)->look.rank;
}

double gp_sum_of_shares(const gp_share *shares, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += shares[i].count;
    return sum;
}

int gp_join_shares(gp_share *shares, int count)
{
    int kept = 0;
    qsort(shares, (size_t)count, sizeof *shares, by_rank);
    for (int i = 0; i < count; i++) {
        if (kept > 0 && shares[kept - 1].look.rank == shares[i].look.rank)
            shares[kept - 1].count += shares[i].count;
        else
            shares[kept++] = shares[i];
    }
    return kept;
}

int gp_row_shares(const gp_mixtures *mixtures, int row, double weight, gp_share *shares)
{
    const float *parts = mixtures->table->rows[row];
    int count = 0;
    double rest = 1;
    for (int i = 0; parts && i < mixtures->table->count; rest -= parts[i++])
        if (parts[i] > 0)
            shares[count++] = (gp_share){mixtures->looks[i], weight * parts[i]};
    if (rest > GP_LEAST_SHARE)
        shares[count++] = (gp_share){mixtures->looks[mixtures->table->count], weight * rest};
    return count;
}

int gp_sample_shares(const gp_doc *doc, const gp_looks *looks, int sample, gp_share *shares)
{
    int weight = gp_sample_weight(doc, gp_sample_at(doc, sample));
    if (looks->mixtures.table)
        return gp_row_shares(&looks->mixtures, sample, weight, shares);
    *shares = (gp_share){looks->sites[sample], weight};
    return 1;
}

gp_share *gp_leaf_shares(const gp_doc *doc, const gp_looks *looks, int first, int leaves,
                         int *count)
{
    int room = leaves, found = 0;
    for (int i = first; i < first + leaves; i++)
        room += gp_shares_per_sample(looks) * gp_node_sample_count(&doc->nodes[doc->leaves[i]]);
    gp_share *shares = GP_NEW(gp_share, room);
    for (int i = first; i < first + leaves; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        int samples = gp_node_sample_count(leaf), others = gp_leaves_without_samples(doc, leaf);
        for (int s = 0; s < samples; s++)
            found += gp_sample_shares(doc, looks, gp_node_sample(leaf, s), shares + found);
        bool are_missing = (samples > 0 || looks->mixtures.table) && looks->missing.color;
        if (others > 0)
            shares[found++] =
                (gp_share){are_missing ? looks->missing : looks->nodes[doc->leaves[i]], others};
    }
    *count = gp_join_shares(shares, found);
    return shares;
}

/* What has no value has the last rank. A median needs a value for more than half. */
static gp_look median_look(const gp_looks *looks, const gp_share *shares, int count)
{
    double all = 0, valued = 0, before = 0;
    for (int i = 0; i < count; i++) {
        all += shares[i].count;
        valued += shares[i].look.rank != looks->missing.rank ? shares[i].count : 0;
    }
    for (int i = 0; i < count && 2 * valued > all; i++) {
        before += shares[i].count;
        if (2 * before >= valued)
            return shares[i].look;
    }
    return looks->missing;
}

gp_look gp_common_look(const gp_looks *looks, const gp_share *shares, int count)
{
    if (count == 1)
        return shares[0].look;
    if (looks->is_ramp)
        return median_look(looks, shares, count);
    return (gp_look){GP_INK, looks->missing.shape, GP_MIXED_RANK};
}

void gp_sum_up_leaves(const gp_doc *doc, gp_looks *looks)
{
    for (int i = 0; i < doc->leaf_count; i++) {
        int count;
        gp_share *shares = gp_leaf_shares(doc, looks, i, 1, &count);
        looks->nodes[doc->leaves[i]] = gp_common_look(looks, shares, count);
        free(shares);
    }
}
