#include "solve/exact/task.h"

#include <stdlib.h>

#include "model/geometry.h"

/* Adds the charges to a's sites for b's that apply at every position, with a on either side. `room`
 * has two numbers for each site. */
static void count_forced(const gp_site_list *sites, const gp_node *a, const gp_node *b, int *room,
                         int64_t *if_left, int64_t *if_right)
{
    int positions = sites->line.positions, count = b->leader_site_count, *from = room,
        *until = room + count;
    for (int p = a->first_site; p < a->first_site + a->leader_site_count; p++) {
        int left = 0, right = 0;
        gp_site_list_charges(sites, p, b->first_site, count, from, until);
#pragma omp simd reduction(+ : left, right)
        for (int i = 0; i < count; i++) {
            left += from[i] == 0;
            right += until[i] == positions;
        }
        *if_left += left;
        *if_right += right;
    }
}

static int64_t forced_at(const gp_doc *doc, int v, const gp_site_list *sites, int *room,
                         gp_budget *budget)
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
            count_forced(sites, one, other, room, &a_first, &b_first);
            count_forced(sites, other, one, room, &b_first, &a_first);
            total += GP_MIN(a_first, b_first);
        }
    }
    return total;
}

int64_t gp_forced_crossings(const gp_doc *doc, const gp_plan *plan, gp_budget *budget)
{
    gp_site_list sites = gp_site_list_new(doc);
    int *room = GP_NEW(int, 2 * doc->leader_site_count);
    for (int s = 0; s < doc->leader_site_count; s++)
        gp_site_list_add(&sites, &doc->sites[s]);
    int64_t total = 0;
    for (int t = 0; t < (plan ? plan->tip_count : 1); t++) {
        int top = plan ? plan->units[plan->tips[t]].node : 0;
        for (int v = doc->nodes[top].end - 1; v >= top; v--)
            total += forced_at(doc, v, &sites, room, budget);
    }
    gp_site_list_free(&sites);
    free(room);
    return total;
}
