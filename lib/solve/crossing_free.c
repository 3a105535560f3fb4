/* With no crossing, every site is on the side of a farther site's leader that its leaf is on. So
 * once it is settled which leaves are left of a group of sibling clades, each of its leaves has a
 * window of positions. The window of its key leaf, the one with the farthest site, tells the side
 * of every site that matters to the group, and hence all the other windows. A subproblem is just
 *
 *   (group, start, window of the key leaf),
 *
 * and it is solvable if all three parts of one of its splits are. The table is filled on demand,
 * and holds the subproblems that fail.
 *
 * The paper has the same subproblems, but keeps for each the first embedding that traps no outside
 * site, which it tests against a convex hull. The hull is the same for all embeddings, so the one
 * kept can trap a site between two of its leaders where another would not. Under the windows, any
 * embedding is as good as any other. The paper also leaves out polytomies, which splits.h handles,
 * and level sites, whose leaves must be in the order of their x. */
#include "solve/crossing_free.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "model/bundles.h"
#include "solve/crossing_free/splits.h"
#include "solve/spans.h"

enum {
    NAME_WORK = 100,
    SORT_WORK = 200,
    PAIR_WORK = 12,
    ENTRY_BYTES = 64,
    MOST_TABLE_BYTES = 300000000,
    MOST_OPEN_SIBLINGS = 10000000
};

/* A group that is being solved. */
typedef struct {
    gp_splits splits;
    int solved;  /* parts of the present split */
    int changes; /* the length of the trail on entry */
} frame;

typedef struct {
    int leaf;
    gp_span window;
} change;

typedef struct {
    const gp_doc *doc;
    gp_geometry geometry;
    gp_bundles bundles;
    gp_budget *budget;
    int *position;
    gp_arena arena;
    gp_span *windows;
    int *key_site;  /* of each node, or -1 */
    int **children; /* of each node */

    frame *frames;
    int depth, frame_capacity, open_siblings;
    change *trail; /* to undo the narrowing of windows */
    int changes, trail_capacity;

    gp_names failures;
    gp_buffer name;
    size_t table_bytes;
} search;

/* Of level sites, the left one counts as farther. */
static bool is_farther(const gp_doc *doc, int s, int t)
{
    if (s < 0 || t < 0)
        return s >= 0;
    const gp_site *p = &doc->sites[s], *q = &doc->sites[t];
    return p->y != q->y ? p->y > q->y : p->x < q->x;
}

static void survey_node(search *s, int v)
{
    const gp_doc *doc = s->doc;
    const gp_node *node = &doc->nodes[v];
    int key = -1, count = 0;
    s->children[v] = GP_ARENA_NEW(&s->arena, int, node->child_count);
    GP_EACH_CHILD (doc, v, child) {
        s->children[v][count++] = child;
        key = is_farther(doc, s->key_site[child], key) ? s->key_site[child] : key;
    }
    if (node->is_leaf) {
        s->windows[node->first_leaf] = (gp_span){node->lowest, node->highest};
        for (int site = node->first_site; site < node->first_site + node->leader_site_count; site++)
            key = is_farther(doc, site, key) ? site : key;
    }
    s->key_site[v] = key;
}

static int middle_of(const search *s, gp_split_group group)
{
    int middle = group.nodes[0];
    for (int i = 1; i < group.count; i++)
        if (is_farther(s->doc, s->key_site[group.nodes[i]], s->key_site[middle]))
            middle = group.nodes[i];
    return middle;
}

/* Replaces a lone inner node by its children. */
static gp_split_group opened(const search *s, gp_split_group group)
{
    while (group.count == 1 && !s->doc->nodes[group.nodes[0]].is_leaf) {
        group.count = s->doc->nodes[group.nodes[0]].child_count;
        group.nodes = s->children[group.nodes[0]];
    }
    return group;
}

static const char *name_of(search *s, gp_split_group group)
{
    int key = s->key_site[middle_of(s, group)];
    gp_buffer_clear(&s->name);
    gp_buffer_format(&s->name, "%x %x", group.start,
                     key < 0 ? 0 : s->windows[s->doc->sites[key].leaf].first);
    for (int i = 0; i < group.count; i++)
        gp_buffer_format(&s->name, " %x", group.nodes[i]);
    gp_budget_spend(s->budget, (int64_t)NAME_WORK * (group.count + 2));
    return s->name.data;
}

static bool has_failed(search *s, gp_split_group group)
{
    group = opened(s, group);
    return group.count > 1 && gp_names_find(&s->failures, name_of(s, group)) >= 0;
}

static void note_failure(search *s, gp_split_group group)
{
    const char *name = name_of(s, group);
    s->table_bytes += s->name.length + ENTRY_BYTES;
    if (s->table_bytes < MOST_TABLE_BYTES)
        *gp_names_enter(&s->failures, gp_arena_copy(&s->arena, name)) = 1;
}

/* Cuts from the window the positions where p's leader meets one from the other group. */
static void avoid(const search *s, const gp_site *p, gp_split_group other, bool is_left,
                  gp_span *window)
{
    for (int i = 0; i < other.count; i++) {
        const gp_node *clade = &s->doc->nodes[other.nodes[i]];
        GP_EACH_BUNDLE (&s->bundles, clade, bundle) {
            const gp_site *q = s->bundles.points[bundle->point];
            gp_charge charge = gp_charge_of(&s->geometry, p, q);
            if (is_left)
                window->first = GP_MAX(window->first, charge.until);
            else if (q->y == p->y && q->x < p->x)
                window->last = -1; /* charged to q, but p's key would not tell q's side */
            else
                window->last = GP_MIN(window->last, charge.from - 1);
        }
        gp_budget_spend(s->budget, 1 + (int64_t)PAIR_WORK * gp_bundles_below(&s->bundles, clade));
    }
}

/* False if the leaf is left with no position in its part. */
static bool narrow_leaf(search *s, const gp_split_group *parts, const gp_split_group *own, int leaf)
{
    const gp_node *node = &s->doc->nodes[s->doc->leaves[leaf]];
    gp_span window = s->windows[leaf];
    for (const gp_split_group *other = parts; other < parts + GP_PARTS; other++)
        GP_EACH_BUNDLE (&s->bundles, node, p)
            if (other != own && window.first <= window.last && s->budget->stop == GP_RUNNING)
                avoid(s, s->bundles.points[p->point], *other, other->start < own->start, &window);
    if (memcmp(&window, &s->windows[leaf], sizeof window) != 0) {
        GP_RESERVE(s->trail, s->trail_capacity, s->changes + 1);
        s->trail[s->changes++] = (change){leaf, s->windows[leaf]};
        s->windows[leaf] = window;
    }
    return gp_budget_spend(s->budget, PAIR_WORK) &&
           GP_MAX(window.first, own->start) <= GP_MIN(window.last, own->start + own->size - 1);
}

/* Narrows all windows to suit the split. Looking at each part's past before solving any means
 * that a solvable group is solved again with no backtracking. */
static bool may_work(search *s, const gp_split_group *parts)
{
    for (const gp_split_group *part = parts; part < parts + GP_PARTS; part++) {
        for (int i = 0; i < part->count; i++) {
            const gp_node *clade = &s->doc->nodes[part->nodes[i]];
            for (int leaf = clade->first_leaf; leaf < clade->first_leaf + clade->leaf_count; leaf++)
                if (!narrow_leaf(s, parts, part, leaf))
                    return false;
        }
        if (has_failed(s, *part))
            return false;
    }
    return true;
}

static void restore_windows(search *s, const frame *f)
{
    for (; s->changes > f->changes; s->changes--)
        s->windows[s->trail[s->changes - 1].leaf] = s->trail[s->changes - 1].window;
}

static bool next_split(search *s, frame *f)
{
    f->solved = 0;
    for (restore_windows(s, f); gp_splits_next(&f->splits, s->budget); restore_windows(s, f))
        if (may_work(s, f->splits.parts))
            return true;
    return false;
}

typedef enum { SOLVED, FAILED, ENTERED } outcome;

static outcome enter(search *s, gp_split_group group)
{
    group = opened(s, group);
    if (group.count == 1)
        s->position[s->doc->nodes[group.nodes[0]].first_leaf] = group.start;
    if (group.count <= 1)
        return SOLVED;
    int middle = middle_of(s, group), key = s->key_site[middle];
    GP_RESERVE(s->frames, s->frame_capacity, s->depth + 1);
    s->frames[s->depth++] = (frame){
        gp_splits_of(s->doc, group, middle, key < 0 ? NULL : &s->doc->sites[key]), 0, s->changes};
    gp_budget_spend(s->budget, (int64_t)SORT_WORK * group.count);
    s->open_siblings += group.count;
    if (s->open_siblings > MOST_OPEN_SIBLINGS)
        gp_budget_end(s->budget);
    return ENTERED;
}

static outcome leave(search *s, outcome result)
{
    frame *f = &s->frames[--s->depth];
    restore_windows(s, f);
    if (result == FAILED && s->budget->stop == GP_RUNNING)
        note_failure(s, f->splits.group);
    s->open_siblings -= f->splits.group.count;
    gp_splits_free(&f->splits);
    return result;
}

static bool solve_root(search *s)
{
    static const int root = 0;
    if (s->windows[0].first >= s->doc->leaf_count) /* no split would check a lone leaf's pin */
        return false;
    outcome last = enter(s, (gp_split_group){&root, 1, 0, s->doc->leaf_count});
    while (s->depth > 0) {
        frame *f = &s->frames[s->depth - 1];
        if (last == SOLVED ? ++f->solved == GP_PARTS : !next_split(s, f))
            last = leave(s, last == SOLVED ? SOLVED : FAILED);
        else
            last = enter(s, f->splits.parts[f->solved]);
    }
    return last == SOLVED;
}

bool gp_find_crossing_free(const gp_doc *doc, gp_budget *budget, int *position)
{
    search s = {.doc = doc, .geometry = gp_geometry_of(doc), .budget = budget};
    s.bundles = gp_bundles_of(doc);
    s.position = position;
    s.windows = GP_ARENA_NEW(&s.arena, gp_span, doc->leaf_count);
    s.key_site = GP_ARENA_NEW(&s.arena, int, doc->node_count);
    s.children = GP_ARENA_NEW(&s.arena, int *, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--)
        survey_node(&s, v);
    bool found = solve_root(&s);
    gp_bundles_free(&s.bundles);
    free(s.frames);
    free(s.trail);
    gp_names_free(&s.failures);
    gp_buffer_free(&s.name);
    gp_arena_free(&s.arena);
    return found;
}
