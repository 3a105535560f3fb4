/* With no crossing, every site is on the side of a farther site's leader that its leaf is on. So
 * once it is settled which leaves are left of a clade, each of its leaves has a window of
 * positions. The window of its key leaf, the one with the farthest site, tells the side of every
 * site that matters to the clade, and hence all the other windows. A subproblem is therefore just
 *
 *   (node, start, window of the key leaf),
 *
 * and it is solvable if the children can be lined up so that their subproblems are. The table is
 * filled on demand, and holds the subproblems that fail, each with the children placed so far. */
#include "solve/crossing_free.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "model/geometry.h"
#include "solve/spans.h"

enum { STEP_WORK = 150, PAIR_WORK = 12, MOST_MEMORY = 400000000, ENTRY_BYTES = 64 };

/* The choice of a node's next child. */
typedef struct {
    int node, start;
    int filled;  /* positions that the placed children take */
    int child;   /* the one being tried; the node itself before the first */
    int changes; /* the length of the trail before it was tried */
    int caller;  /* the step that waits for this node, or -1 */
} step;

typedef struct {
    int leaf;
    gp_span window;
} change;

typedef struct {
    const gp_doc *doc;
    gp_geometry geometry;
    gp_budget *budget;
    int *position;
    gp_span *windows;
    int *key_site;  /* of each node, or -1 */
    int *waits_for; /* of each node, a sibling that must be placed before it, or 0 */
    bool *placed;

    step *steps;
    int depth;
    change *trail;
    int changes, trail_capacity;

    gp_names failures;
    gp_arena arena;
    gp_buffer name;
    size_t memory;
} search;

static bool is_farther(const gp_doc *doc, int s, int t)
{
    if (s < 0 || t < 0)
        return s >= 0;
    const gp_site *p = &doc->sites[s], *q = &doc->sites[t];
    return p->y != q->y ? p->y > q->y : p->x < q->x;
}

static void find_keys(search *s)
{
    const gp_doc *doc = s->doc;
    for (int v = 0; v < doc->node_count; v++)
        s->key_site[v] = -1;
    for (int site = 0; site < doc->site_count; site++)
        if (is_farther(doc, site, s->key_site[doc->sites[site].node]))
            s->key_site[doc->sites[site].node] = site;
    for (int v = doc->node_count - 1; v > 0; v--)
        if (is_farther(doc, s->key_site[v], s->key_site[doc->nodes[v].parent]))
            s->key_site[doc->nodes[v].parent] = s->key_site[v];
}

/* Writes down all that tells a leaf from its siblings. */
static void describe_leaf(const gp_doc *doc, const gp_node *leaf, gp_buffer *text)
{
    gp_buffer_clear(text);
    gp_buffer_format(text, "%d %d %d", leaf->parent, leaf->lowest, leaf->highest);
    for (int i = leaf->first_site; i < leaf->first_site + leaf->site_count; i++)
        gp_buffer_format(text, " %lld %lld", (long long)doc->sites[i].x,
                         (long long)doc->sites[i].y);
}

/* Children of a fixed node keep their order, and so may leaves that are interchangeable. */
static void find_precedence(search *s)
{
    const gp_doc *doc = s->doc;
    gp_names twins = {0};
    for (int v = 0; v < doc->node_count; v++) {
        int previous = 0;
        GP_EACH_CHILD (doc, v, child) {
            if (doc->nodes[v].fixed) {
                s->waits_for[child] = previous;
            } else if (doc->nodes[child].is_leaf && doc->nodes[v].child_count > 2) {
                describe_leaf(doc, &doc->nodes[child], &s->name);
                int *last = gp_names_enter(&twins, gp_arena_copy(&s->arena, s->name.data));
                s->waits_for[child] = GP_MAX(*last, 0);
                *last = child;
            }
            previous = child;
        }
    }
    gp_names_free(&twins);
}

static const char *name_of(search *s, const step *at)
{
    int key = s->key_site[at->node], digit = 0, bits = 0;
    gp_buffer_clear(&s->name);
    gp_buffer_format(&s->name, "%d %d %d ", at->node, at->start,
                     key < 0 ? 0 : s->windows[s->doc->sites[key].leaf].first);
    GP_EACH_CHILD (s->doc, at->node, child) {
        digit = 2 * digit + s->placed[child];
        if (++bits % 6 == 0 || s->doc->nodes[child].end == s->doc->nodes[at->node].end) {
            gp_buffer_add_char(&s->name, (char)('0' + digit));
            digit = 0;
        }
    }
    gp_budget_spend(s->budget, STEP_WORK + 3 * bits);
    return s->name.data;
}

static bool has_failed(search *s, const step *at)
{
    return gp_names_find(&s->failures, name_of(s, at)) >= 0;
}

static void note_failure(search *s, const step *at)
{
    const char *name = name_of(s, at);
    s->memory += s->name.length + ENTRY_BYTES;
    if (s->memory < MOST_MEMORY)
        *gp_names_enter(&s->failures, gp_arena_copy(&s->arena, name)) = 1;
}

/* Cuts from the window the positions where p's leader meets one from the sibling. */
static void avoid(const search *s, const gp_site *p, int sibling, gp_span *window)
{
    const gp_node *other = &s->doc->nodes[sibling];
    const gp_site *sites = s->doc->sites + other->first_site;
    for (const gp_site *q = sites; q < sites + other->site_count; q++) {
        gp_charge charge = gp_charge_of(&s->geometry, p, q);
        if (s->placed[sibling])
            window->first = GP_MAX(window->first, charge.until);
        else if (q->y == p->y && q->x < p->x)
            window->last = -1; /* charged to q, but seen here so that no key misses it */
        else
            window->last = GP_MIN(window->last, charge.from - 1);
    }
    gp_budget_spend(s->budget, 1 + (int64_t)PAIR_WORK * other->site_count);
}

static bool misses(gp_span window, gp_span block)
{
    return GP_MAX(window.first, block.first) > GP_MIN(window.last, block.last);
}

/* Narrows the windows in the step's child. False if a leaf is left with no position. */
static bool narrow(search *s, const step *at)
{
    const gp_doc *doc = s->doc;
    const gp_node *child = &doc->nodes[at->child];
    gp_span block = {at->start + at->filled, at->start + at->filled + child->leaf_count - 1};
    for (int leaf = child->first_leaf; leaf < child->first_leaf + child->leaf_count; leaf++) {
        const gp_node *node = &doc->nodes[doc->leaves[leaf]];
        gp_span window = s->windows[leaf];
        GP_EACH_CHILD (doc, at->node, sibling) {
            if (misses(window, block))
                break;
            for (int i = 0; sibling != at->child && i < node->site_count; i++)
                avoid(s, &doc->sites[node->first_site + i], sibling, &window);
        }
        if (misses(window, block) || !gp_budget_spend(s->budget, PAIR_WORK))
            return false;
        if (memcmp(&window, &s->windows[leaf], sizeof window) != 0) {
            GP_RESERVE(s->trail, s->trail_capacity, s->changes + 1);
            s->trail[s->changes++] = (change){leaf, s->windows[leaf]};
            s->windows[leaf] = window;
        }
    }
    return true;
}

static void widen_again(search *s, const step *at)
{
    for (; s->changes > at->changes; s->changes--)
        s->windows[s->trail[s->changes - 1].leaf] = s->trail[s->changes - 1].window;
}

/* The step that follows once this one's child is solved. */
static step step_after(const search *s, const step *at)
{
    return (step){at->node, at->start,   at->filled + s->doc->nodes[at->child].leaf_count,
                  at->node, at->changes, at->caller};
}

/* Looking ahead like this means that a solvable clade is solved again with no backtracking. */
static bool leads_to_failure(search *s, const step *at)
{
    step after = step_after(s, at);
    s->placed[at->child] = true;
    bool failed = has_failed(s, &after);
    s->placed[at->child] = false;
    return failed;
}

/* Moves the step on to its next child that may work, with that child's windows narrowed. */
static bool try_next_child(search *s, step *at)
{
    const gp_node *nodes = s->doc->nodes;
    at->child = at->child == at->node ? at->node + 1 : nodes[at->child].end;
    for (; at->child < nodes[at->node].end; at->child = nodes[at->child].end) {
        int first = s->waits_for[at->child];
        if (!gp_budget_spend(s->budget, 2) || s->placed[at->child] || (first && !s->placed[first]))
            continue;
        bool fits = narrow(s, at);
        widen_again(s, at);
        if (fits && !leads_to_failure(s, at))
            return narrow(s, at);
    }
    return false;
}

static void enter(search *s, int v, int start)
{
    GP_EACH_CHILD (s->doc, v, child)
        s->placed[child] = false;
    if (s->doc->nodes[v].is_leaf)
        s->position[s->doc->nodes[v].first_leaf] = start;
    s->steps[s->depth] = (step){v, start, s->doc->nodes[v].is_leaf, v, s->changes, s->depth - 1};
    s->depth++;
}

/* The top step has placed all children: its caller goes on with a new step. */
static void succeed(search *s)
{
    step *caller = &s->steps[s->steps[s->depth - 1].caller];
    widen_again(s, caller);
    s->placed[caller->child] = true;
    caller[1] = step_after(s, caller);
    s->depth = (int)(caller - s->steps) + 2;
}

/* The top step has no child left to try: the one below it must try another. */
static void back_up(search *s)
{
    if (--s->depth == 0)
        return;
    step *below = &s->steps[s->depth - 1];
    widen_again(s, below);
    s->placed[below->child] = false;
}

static bool run(search *s)
{
    const gp_node *nodes = s->doc->nodes;
    for (enter(s, 0, 0); s->depth > 0 && s->budget->stop == GP_RUNNING;) {
        step *top = &s->steps[s->depth - 1];
        if (top->filled == nodes[top->node].leaf_count) {
            if (top->caller < 0)
                return true;
            succeed(s);
        } else if (top->child == top->node && top->filled == 0 && has_failed(s, top)) {
            back_up(s);
        } else if (try_next_child(s, top)) {
            enter(s, top->child, top->start + top->filled);
        } else {
            note_failure(s, top);
            back_up(s);
        }
    }
    return false;
}

bool gp_find_crossing_free(const gp_doc *doc, gp_budget *budget, int *position)
{
    search s = {.doc = doc, .geometry = gp_geometry_of(doc), .budget = budget};
    s.position = position;
    s.windows = GP_ARENA_NEW(&s.arena, gp_span, doc->leaf_count);
    s.key_site = GP_ARENA_NEW(&s.arena, int, doc->node_count);
    s.waits_for = GP_ARENA_NEW(&s.arena, int, doc->node_count);
    s.placed = GP_ARENA_NEW(&s.arena, bool, doc->node_count);
    s.steps = GP_ARENA_NEW(&s.arena, step, 2 * doc->node_count);
    for (int leaf = 0; leaf < doc->leaf_count; leaf++) {
        const gp_node *node = &doc->nodes[doc->leaves[leaf]];
        s.windows[leaf] = (gp_span){node->lowest, node->highest};
    }
    find_keys(&s);
    find_precedence(&s);
    bool found = run(&s);
    free(s.trail);
    gp_names_free(&s.failures);
    gp_buffer_free(&s.name);
    gp_arena_free(&s.arena);
    return found;
}
