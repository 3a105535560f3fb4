/* A clade fits at a start if its children can be lined up from there so that each of them fits.
 * That is decided by a search with memory. Going up the tree, each clade's starts are narrowed to
 * a few intervals whose ends fit, which prunes the searches above and shows a contradiction early.
 */
#include "solve/pins.h"

#include <stdlib.h>

#include "base/hash.h"
#include "solve/pins/packing.h"
#include "solve/spans.h"

enum { MOST_VERDICTS = 1 << 22, ARRANGE_WORK = 100, CHILD_WORK = 10, FEW_PINNED = 16 };
#define SEARCH_WORK (3 * GP_WORK_PER_SECOND)

typedef enum { UNKNOWN, FITS, FAILS } verdict;

typedef struct {
    gp_spans starts; /* no other start fits */
    bool fixed;
    bool pinned;    /* there is a pin on it or below it */
    bool has_inner; /* there is one below it */
    int start;
} clade;

typedef struct {
    const gp_doc *doc;
    clade *clades;
    gp_block *blocks;
    gp_hash verdicts;
    bool cautious; /* use only starts that are known to fit */
    gp_budget budget;
} search;

static uint64_t key_of(int v, int start)
{
    return (uint64_t)v * GP_MAX_LEAVES + (uint64_t)start;
}

static verdict verdict_on(const search *s, int v, int start)
{
    const clade *c = &s->clades[v];
    if (!gp_spans_contain(&c->starts, start))
        return FAILS;
    return c->has_inner ? (verdict)gp_hash_get(&s->verdicts, key_of(v, start)) : FITS;
}

static bool may_fit(const void *context, int v, int start)
{
    const search *s = context;
    verdict known = verdict_on(s, v, start);
    return known == FITS || (known == UNKNOWN && !s->cautious);
}

static bool line_up(search *s, int v, bool reversed)
{
    int before = 0, size = s->doc->nodes[v].leaf_count;
    bool possible = true;
    GP_EACH_CHILD (s->doc, v, child) {
        int own = s->doc->nodes[child].leaf_count;
        s->clades[child].start = s->clades[v].start + (reversed ? size - before - own : before);
        possible = possible && may_fit(s, child, s->clades[child].start);
        before += own;
    }
    return possible;
}

static bool pack_children(search *s, int v)
{
    gp_packing packing = {s->blocks, 0, may_fit, s};
    GP_EACH_CHILD (s->doc, v, child) {
        const clade *c = &s->clades[child];
        s->blocks[packing.count++] = (gp_block){child,
                                                s->doc->nodes[child].leaf_count,
                                                c->pinned,
                                                c->starts.items[0].first,
                                                c->starts.items[c->starts.count - 1].last,
                                                c->start};
    }
    if (!gp_pack(&packing, &s->budget))
        return false;
    for (int i = 0; i < packing.count; i++)
        s->clades[s->blocks[i].id].start = s->blocks[i].start;
    return true;
}

/* Gives v's children starts of which none is known to fail. */
static bool arrange(search *s, int v, bool cautious)
{
    s->cautious = cautious;
    int children = s->doc->nodes[v].child_count;
    gp_budget_spend(&s->budget, ARRANGE_WORK + (int64_t)CHILD_WORK * children);
    if (line_up(s, v, false))
        return true;
    return !s->clades[v].fixed && (children <= 2 ? line_up(s, v, true) : pack_children(s, v));
}

/* The first child of v, from `child` on, that is not yet known to fit at its start, or -1. */
static int open_child(const search *s, int v, int child)
{
    for (; child < s->doc->nodes[v].end; child = s->doc->nodes[child].end)
        if (verdict_on(s, child, s->clades[child].start) == UNKNOWN)
            return child;
    return -1;
}

static void record(search *s, int v, verdict found)
{
    gp_hash_set(&s->verdicts, key_of(v, s->clades[v].start), (int)found);
    if (s->verdicts.count >= MOST_VERDICTS)
        gp_budget_end(&s->budget);
}

/* False too if the budget ends. */
static bool fits(search *s, int top, int start)
{
    s->clades[top].start = start;
    int v = top, next = -1; /* v's next child to examine, or -1 if they need new starts */
    while (verdict_on(s, top, start) == UNKNOWN && s->budget.stop == GP_RUNNING) {
        bool arranged = next >= 0 || arrange(s, v, true) || arrange(s, v, false);
        int child = arranged ? open_child(s, v, next >= 0 ? next : v + 1) : -1;
        if (child >= 0) {
            v = child;
            next = -1;
        } else {
            record(s, v, arranged ? FITS : FAILS);
            next = arranged ? s->doc->nodes[v].end : -1;
            v = s->doc->nodes[v].parent;
        }
    }
    return s->budget.stop == GP_RUNNING && verdict_on(s, top, start) == FITS;
}

/* Where v may start, relative to the start of its child. */
static gp_spans shifts_from(const search *s, int v, int child, bool roughly)
{
    const gp_node *nodes = s->doc->nodes;
    int before = nodes[child].first_leaf - nodes[v].first_leaf;
    if (s->clades[v].fixed)
        return gp_spans_between(-before, -before);
    if (roughly)
        return gp_spans_between(nodes[child].leaf_count - nodes[v].leaf_count, 0);
    gp_spans shifts = gp_spans_between(0, 0);
    GP_EACH_CHILD (s->doc, v, sibling) {
        int size = nodes[sibling].leaf_count;
        if (sibling != child)
            shifts = gp_spans_sum(&shifts, &(gp_spans){2, {{-size, -size}, {0, 0}}});
    }
    return shifts;
}

static void inherit_starts(search *s, int v)
{
    clade *c = &s->clades[v];
    int seen = 0;
    GP_EACH_CHILD (s->doc, v, child) {
        if (!s->clades[child].pinned)
            continue;
        gp_spans shifts = shifts_from(s, v, child, ++seen > FEW_PINNED);
        gp_spans reached = gp_spans_sum(&s->clades[child].starts, &shifts);
        c->starts = gp_spans_common(&c->starts, &reached);
        c->pinned = c->has_inner = true;
    }
}

/* Narrows v's starts until the ends of each interval fit. False if none is left. */
static bool narrow(search *s, int v)
{
    inherit_starts(s, v);
    gp_spans kept = {0}, *starts = &s->clades[v].starts;
    for (int i = 0; i < starts->count; i++) {
        gp_span span = starts->items[i];
        while (span.first <= span.last && !fits(s, v, span.first))
            span.first++;
        while (span.first <= span.last && !fits(s, v, span.last))
            span.last--;
        if (span.first <= span.last)
            kept.items[kept.count++] = span;
    }
    *starts = kept;
    return kept.count > 0;
}

static void impose(search *s, const gp_constraint *rule)
{
    clade *c = &s->clades[rule->node];
    if (rule->is_fix) {
        c->fixed = true;
        return;
    }
    c->pinned = true;
    gp_spans allowed =
        gp_spans_between(rule->from, rule->to - s->doc->nodes[rule->node].leaf_count + 1);
    c->starts = gp_spans_common(&c->starts, &allowed);
}

/* Whether the first `count` constraints can be met, together with `extra` unless that is NULL. */
static verdict decide(search *s, int count, const gp_constraint *extra)
{
    const gp_doc *doc = s->doc;
    gp_hash_free(&s->verdicts);
    for (int v = 0; v < doc->node_count; v++)
        s->clades[v] =
            (clade){.starts = gp_spans_between(0, doc->leaf_count - doc->nodes[v].leaf_count)};
    for (int i = 0; i < count; i++)
        impose(s, &doc->constraints[i]);
    if (extra)
        impose(s, extra);
    for (int v = doc->node_count - 1; v >= 0; v--)
        if (!narrow(s, v))
            return s->budget.stop == GP_RUNNING ? FAILS : UNKNOWN;
    return FITS;
}

/* Given that the first `count` fail with `extra`, the fewest that do. */
static int shortest_failure(search *s, int count, const gp_constraint *extra)
{
    for (int least = 0; least < count;) {
        int middle = (least + count) / 2;
        if (decide(s, middle, extra) == FAILS)
            count = middle;
        else
            least = middle + 1;
    }
    return count;
}

static const char *describe(const gp_doc *doc, const gp_constraint *rule, gp_arena *arena)
{
    const char *id = doc->nodes[rule->node].id;
    if (rule->is_fix)
        return gp_arena_format(arena, "the fix of '%s'", id);
    if (rule->from == rule->to)
        return gp_arena_format(arena, "the pin of '%s' to position %d", id, rule->from + 1);
    return gp_arena_format(arena, "the pin of '%s' to positions %d-%d", id, rule->from + 1,
                           rule->to + 1);
}

/* Blames the first constraint that cannot join those before it, and its latest opponent. */
static void explain(search *s, gp_diag *diag)
{
    const gp_doc *doc = s->doc;
    int last = shortest_failure(s, doc->constraint_count, NULL) - 1;
    const gp_constraint *rule = &doc->constraints[last];
    int opponent = shortest_failure(s, last, rule) - 1;
    gp_arena arena = {0};
    const char *text = describe(doc, rule, &arena);
    gp_where where = gp_doc_where(doc, rule->line);
    if (opponent < 0) {
        gp_fail_unmet(diag, where, "no order of this tree meets %s; widen or remove it", text);
    } else {
        const gp_constraint *other = &doc->constraints[opponent];
        const char *line = other->line ? gp_arena_format(&arena, " (line %ld)", other->line) : "";
        gp_fail_unmet(diag, where, "%s contradicts %s%s%s; widen or remove one of them", text,
                      describe(doc, other, &arena), line,
                      opponent > 0 ? ", given the constraints before that" : "");
    }
    gp_arena_free(&arena);
}

/* Each node has an arrangement whose starts are all known to fit. */
static void write_order(search *s, int *position)
{
    s->budget = (gp_budget){.work_limit = INT64_MAX};
    s->clades[0].start = 0;
    for (int v = 0; v < s->doc->node_count; v++) {
        if (s->doc->nodes[v].is_leaf)
            position[s->doc->nodes[v].first_leaf] = s->clades[v].start;
        else
            arrange(s, v, true);
    }
}

static bool meets_pins_now(const gp_doc *doc)
{
    for (int leaf = 0; leaf < doc->leaf_count; leaf++) {
        const gp_node *node = &doc->nodes[doc->leaves[leaf]];
        if (leaf < node->lowest || leaf > node->highest)
            return false;
    }
    return true;
}

bool gp_pins_satisfy(const gp_doc *doc, int *position, gp_diag *diag)
{
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        position[leaf] = leaf;
    if (meets_pins_now(doc))
        return true;
    search s = {.doc = doc,
                .clades = GP_NEW(clade, doc->node_count),
                .blocks = GP_NEW(gp_block, doc->leaf_count),
                .budget.work_limit = SEARCH_WORK};
    verdict found = decide(&s, doc->constraint_count, NULL);
    if (found == FITS)
        write_order(&s, position);
    else if (found == FAILS)
        explain(&s, diag);
    else
        gp_fail_unmet(diag, doc->where,
                      "the search for an order that meets the pins gave up, though one may exist; "
                      "use fewer or wider pins, or start from an order that meets them");
    free(s.clades);
    free(s.blocks);
    gp_hash_free(&s.verdicts);
    return found == FITS;
}
