#include "solve/exact/task.h"

#include <stdlib.h>

#include "model/geometry.h"

typedef struct {
    gp_site_list sites;
    int *from, *until;
} charge_buffer;

/* Counts the charges to a's sites for b's that apply at every position, with a on either side. */
static void count_forced(charge_buffer *buffer, const gp_node *a, const gp_node *b,
                         int64_t *if_left, int64_t *if_right)
{
    const int *from = buffer->from, *until = buffer->until;
    int positions = buffer->sites.line.positions, count = b->leader_site_count;
    for (int p = a->first_site; p < a->first_site + a->leader_site_count; p++) {
        int left = 0, right = 0;
        gp_site_list_charges(&buffer->sites, p, b->first_site, count, buffer->from, buffer->until);
#pragma omp simd reduction(+ : left, right)
        for (int i = 0; i < count; i++) {
            left += from[i] == 0;
            right += until[i] == positions;
        }
        *if_left += left;
        *if_right += right;
    }
}

static int64_t forced_at(const gp_doc *doc, int v, charge_buffer *buffer, gp_budget *budget)
{
    int64_t total = 0;
    GP_EACH_CHILD (doc, v, a) {
        if (doc->nodes[a].leader_site_count < 2) /* two single sites can always be parted */
            continue;
        GP_EACH_CHILD (doc, v, b) {
            const gp_node *one = &doc->nodes[a], *other = &doc->nodes[b];
            if (b <= a && other->leader_site_count >= 2)
                continue;
            if (!gp_budget_spend(budget, (2 * (int64_t)one->leader_site_count + 20) *
                                             (other->leader_site_count + 20)))
                return total;
            int64_t a_first = 0, b_first = 0;
            count_forced(buffer, one, other, &a_first, &b_first);
            count_forced(buffer, other, one, &b_first, &a_first);
            total += GP_MIN(a_first, b_first);
        }
    }
    return total;
}

int64_t gp_forced_crossings(const gp_doc *doc, const bool *marked, gp_budget *budget)
{
    charge_buffer buffer = {gp_site_list_new(doc), GP_NEW(int, doc->leader_site_count),
                            GP_NEW(int, doc->leader_site_count)};
    for (int s = 0; s < doc->leader_site_count; s++)
        gp_site_list_add(&buffer.sites, &doc->sites[s]);
    int64_t total = 0;
    for (int v = doc->node_count - 1; v >= 0; v--)
        total += !marked || marked[v] ? forced_at(doc, v, &buffer, budget) : 0;
    gp_site_list_free(&buffer.sites);
    free(buffer.from);
    free(buffer.until);
    return total;
}
