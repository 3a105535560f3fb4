#include "solve/crossing_free/splits.h"

#include <stdlib.h>

enum { STEP_WORK = 5, LIST_WORK = 60 };

/* What makes free clades interchangeable, when all of it is equal. */
enum { SIZE, SITED, LOWEST, HIGHEST, ODDITY, TRAITS };

struct gp_sibling {
    int node;
    bool free, left;
    gp_charge
        charge; /* if bound: it is right of the key's leader before `from`, left from `until` */
    int traits[TRAITS];
};

static void find_traits(const gp_doc *doc, struct gp_sibling *s)
{
    const gp_node *node = &doc->nodes[s->node];
    s->traits[SIZE] = node->leaf_count;
    s->traits[SITED] = node->leader_site_count > 0;
    s->traits[LOWEST] = node->lowest;
    s->traits[HIGHEST] = node->highest;
    for (int i = node->first_leaf; i < node->first_leaf + node->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        if ((leaf->leader_site_count > 0) != (node->leader_site_count > 0) ||
            leaf->lowest != node->lowest || leaf->highest != node->highest)
            s->traits[ODDITY] = s->node;
    }
}

static struct gp_sibling sibling_of(const gp_doc *doc, const gp_geometry *line, int v, int middle,
                                    const gp_site *key)
{
    const gp_node *node = &doc->nodes[v];
    struct gp_sibling s = {.node = v};
    if (doc->nodes[node->parent].fixed) {
        s.charge.from = s.charge.until = v < middle ? 0 : doc->leaf_count;
        return s;
    }
    for (int i = node->first_site; key && i < node->first_site + node->leader_site_count; i++)
        if (doc->sites[i].x != key->x || doc->sites[i].y != key->y) {
            s.charge = gp_charge_of(line, key, &doc->sites[i]);
            return s;
        }
    s.free = true;
    find_traits(doc, &s);
    return s;
}

static int compare_kinds(const struct gp_sibling *a, const struct gp_sibling *b)
{
    if (!a->free || !b->free)
        return a->free != b->free ? a->free - b->free : a->charge.until - b->charge.until;
    int i = 0;
    while (i + 1 < TRAITS && a->traits[i] == b->traits[i])
        i++;
    return a->traits[i] - b->traits[i];
}

static int compare_siblings(const void *x, const void *y)
{
    const struct gp_sibling *a = x, *b = y;
    int order = compare_kinds(a, b);
    return order ? order : a->node - b->node;
}

gp_splits gp_splits_of(const gp_doc *doc, gp_split_group group, int middle, const gp_site *key)
{
    gp_geometry line = gp_geometry_of(doc);
    gp_splits s = {doc,          group,
                   middle,       GP_NEW(struct gp_sibling, group.count),
                   .passed = -1, .listed = GP_NEW(int, group.count)};
    for (int i = 0, count = 0; i < group.count; i++)
        if (group.nodes[i] != middle) {
            s.others[count] = sibling_of(doc, &line, group.nodes[i], middle, key);
            s.bound_count += !s.others[count++].free;
        }
    qsort(s.others, (size_t)group.count - 1, sizeof *s.others, compare_siblings);
    return s;
}

/* Counts through the sides of the free clades. Of interchangeable ones, the first go left. */
static bool next_free_choice(gp_splits *s)
{
    struct gp_sibling *first = s->others + s->bound_count, *end = s->others + s->group.count - 1;
    struct gp_sibling *next = first;
    while (next < end && next->left)
        next++;
    if (next == end)
        return false;
    for (struct gp_sibling *done = first; compare_kinds(done, next) != 0; done++) {
        done->left = false;
        s->free_size -= done->traits[SIZE];
    }
    next->left = true;
    s->free_size += next->traits[SIZE];
    return true;
}

static bool advance(gp_splits *s)
{
    if (s->passed < s->bound_count) {
        if (s->passed >= 0)
            s->passed_size += s->doc->nodes[s->others[s->passed].node].leaf_count;
        s->passed++;
        return true;
    }
    s->passed = s->passed_size = 0;
    return next_free_choice(s);
}

static bool leaves_room(const gp_splits *s)
{
    int first = s->group.start + s->passed_size + s->free_size;
    int end = first + s->doc->nodes[s->middle].leaf_count;
    if (s->passed > 0)
        first = GP_MAX(first, s->others[s->passed - 1].charge.until);
    if (s->passed < s->bound_count)
        end = GP_MIN(end, s->others[s->passed].charge.from);
    return first < end;
}

static int compare_ints(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static void list_parts(gp_splits *s)
{
    int count = s->group.count, left = 0, right = count - 1;
    for (int i = 0; i < count - 1; i++)
        s->listed[i < s->passed || s->others[i].left ? left++ : right--] = s->others[i].node;
    s->listed[left] = s->middle;
    qsort(s->listed, (size_t)left, sizeof(int), compare_ints);
    qsort(s->listed + left + 1, (size_t)(count - left - 1), sizeof(int), compare_ints);
    int start = s->group.start, before = s->passed_size + s->free_size;
    int through = before + s->doc->nodes[s->middle].leaf_count;
    s->parts[GP_PART_LEFT] = (gp_split_group){s->listed, left, start, before};
    s->parts[GP_PART_MIDDLE] =
        (gp_split_group){s->listed + left, 1, start + before, through - before};
    s->parts[GP_PART_RIGHT] = (gp_split_group){s->listed + left + 1, count - left - 1,
                                               start + through, s->group.size - through};
}

bool gp_splits_next(gp_splits *s, gp_budget *budget)
{
    int free_count = s->group.count - 1 - s->bound_count;
    while (gp_budget_spend(budget, STEP_WORK + (s->passed == 0 ? free_count : 0)) && advance(s))
        if (leaves_room(s)) {
            list_parts(s);
            return gp_budget_spend(budget, (int64_t)LIST_WORK * s->group.count);
        }
    return false;
}

void gp_splits_free(gp_splits *s)
{
    free(s->others);
    free(s->listed);
}
