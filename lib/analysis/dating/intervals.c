/* The intervals around the nodes' dates. A file may have several kinds, in several units. */
#include "analysis/dating/evidence.h"

#include <math.h>
#include <stdlib.h>

#include "base/fields.h"
#include "base/value.h"
#include "base/words.h"

/* As parts of the tree's depth: by how much rounding may put a node outside its interval, which is
 * also the least width that shows; and how far beyond the tree one may reach before it flattens the
 * tree to a quarter. */
static const double ROUNDING = 0.002, FARTHEST = 3;

typedef struct {
    const gp_doc *doc;
    const gp_interval_scales *scales;
    const gp_timeline *timeline;
    gp_interval tree; /* from its earliest node to its latest */
} problem;

typedef enum { ABSENT, MISSES, RUNS_AWAY, HOLDS, STANDINGS } standing;

/* A key, and how many nodes' intervals stand in each way. */
typedef struct {
    const char *key;
    gp_key_meaning meaning;
    int counts[STANDINGS];
    const gp_node *examples[STANDINGS];
} candidate;

static bool read_end(const char *text, gp_calendar scale, double *end)
{
    bool ok = gp_parse_real(text, end) ? fabs(*end) < 1e12 : gp_value_date(text, GP_DAY_FIRST, end);
    *end = scale.origin + scale.years_per_unit * *end;
    return ok;
}

/* Takes "{1.5,2.5}", with any brackets or none, and with dates as LSD2 writes them. */
static bool read_interval(const char *text, gp_calendar scale, gp_interval *interval)
{
    gp_arena scratch = {0};
    int count;
    double a = 0, b = 0;
    const char **ends = gp_list_items(text, GP_ANY_BRACKETS, &count, &scratch);
    bool ok = count == 2 && read_end(ends[0], scale, &a) && read_end(ends[1], scale, &b);
    *interval = (gp_interval){fmin(a, b), fmax(a, b)};
    gp_arena_free(&scratch);
    return ok;
}

/* One of no width, as a tip of known date has, is absent. */
static standing standing_of(const problem *p, const candidate *c, int v, gp_interval *interval)
{
    const char *text = gp_keys_get(&p->doc->nodes[v].keys, c->key);
    gp_calendar scale =
        c->meaning.subject == GP_OF_HEIGHT ? p->scales->of_heights : p->scales->of_dates;
    if (!text || !read_interval(text, scale, interval))
        return ABSENT;
    double depth = p->tree.to - p->tree.from, slack = ROUNDING * depth, at = p->timeline->at[v];
    if (scale.years_per_unit == 0 || at < interval->from - slack || at > interval->to + slack)
        return MISSES;
    if (interval->to - interval->from <= slack)
        return ABSENT;
    bool is_near = interval->from >= p->tree.from - FARTHEST * depth &&
                   interval->to <= p->tree.to + FARTHEST * depth;
    return is_near ? HOLDS : RUNS_AWAY;
}

static candidate assess(const problem *p, const char *key)
{
    candidate c = {key, .meaning = gp_meaning_of(key)};
    for (int v = 0; v < p->doc->node_count; v++) {
        standing s = standing_of(p, &c, v, &(gp_interval){0});
        if (c.counts[s]++ == 0)
            c.examples[s] = &p->doc->nodes[v];
    }
    return c;
}

/* In the wrong unit, an interval holds its node only by chance. */
static bool is_in_unit(const candidate *c)
{
    return c->counts[HOLDS] + c->counts[RUNS_AWAY] >= c->counts[MISSES];
}

/* Of those in the right unit, the interval of the very estimate that the nodes stand at. */
static bool is_better(const problem *p, const candidate *a, const candidate *b)
{
    const char *key = p->scales->preferred, *stem = key ? gp_meaning_of(key).stem : NULL;
    bool a_is_own = gp_text_is(a->meaning.stem, stem), b_is_own = gp_text_is(b->meaning.stem, stem);
    if (is_in_unit(a) != is_in_unit(b))
        return is_in_unit(a);
    if (a_is_own != b_is_own && a->counts[HOLDS] > 0 && b->counts[HOLDS] > 0)
        return a_is_own;
    return a->counts[HOLDS] > b->counts[HOLDS];
}

static candidate choose(const problem *p, gp_diag *diag)
{
    candidate best = {0};
    gp_names seen = {0};
    GP_EACH (node, p->doc->nodes, p->doc->node_count)
        for (int k = 0; k < node->keys.count; k++) {
            const char *key = node->keys.items[k].name;
            if (++*gp_names_enter(&seen, key) > 0)
                continue;
            gp_key_meaning meaning = gp_meaning_of(key);
            if (meaning.statistic != GP_INTERVAL || !gp_counts_from_root(meaning.subject))
                continue;
            candidate c = assess(p, key);
            gp_explain(diag, p->doc->where.file, "intervals: '%s' holds %d nodes, and misses %d",
                       key, c.counts[HOLDS] + c.counts[RUNS_AWAY], c.counts[MISSES]);
            best = !best.key || is_better(p, &c, &best) ? c : best;
        }
    gp_names_free(&seen);
    return best;
}

static void warn_of_left_out(const problem *p, const candidate *c, standing s, const char *cause,
                             const char *remedy, gp_diag *diag)
{
    const gp_node *node = c->examples[s];
    if (node)
        gp_warn(diag, gp_doc_where(p->doc, node->line),
                "the interval '%s' %s at %d %s, where no bar is drawn, as with %s at '%s'; %s",
                c->key, cause, c->counts[s], c->counts[s] == 1 ? "node" : "nodes",
                gp_keys_get(&node->keys, c->key), gp_node_label(node), remedy);
}

static void take(const problem *p, const candidate *c, gp_arena *arena, gp_timeline *timeline)
{
    timeline->intervals = GP_ARENA_NEW(arena, gp_interval, p->doc->node_count);
    for (int v = 0; v < p->doc->node_count; v++)
        if (standing_of(p, c, v, &timeline->intervals[v]) != HOLDS)
            timeline->intervals[v] = (gp_interval){NAN, NAN};
    timeline->interval_title = c->meaning.level > 0
                                   ? gp_arena_format(arena, "%d%% interval", c->meaning.level)
                                   : "confidence interval";
}

bool gp_find_intervals(const gp_doc *doc, const gp_interval_scales *scales, gp_arena *arena,
                       gp_timeline *timeline, gp_diag *diag)
{
    problem p = {doc, scales, timeline, {INFINITY, -INFINITY}};
    for (int v = 0; v < doc->node_count; v++)
        p.tree = (gp_interval){fmin(p.tree.from, timeline->at[v]),
                               fmax(p.tree.to, timeline->at[v] + timeline->reach[v])};
    candidate c = choose(&p, diag);
    if (!c.key)
        return gp_fail(diag, doc->where,
                       "no node has the key height_95%%_HPD, num_date_confidence or another "
                       "interval for --node-bars; use a tree from TreeAnnotator, MrBayes' sumt or "
                       "augur refine --date-confidence");
    if (!is_in_unit(&c) || c.counts[ABSENT] == doc->node_count) {
        gp_warn(diag, doc->where,
                "the intervals in '%s' %s, so no bars are drawn; leave out --node-bars, or give a "
                "tree whose lengths and intervals come from one analysis",
                c.key,
                is_in_unit(&c) ? "are empty or cannot be read"
                               : "do not hold their nodes, and may be in another unit");
        return true;
    }
    warn_of_left_out(&p, &c, MISSES, "does not hold the node itself",
                     "summarise the trees with median heights", diag);
    warn_of_left_out(&p, &c, RUNS_AWAY, "reaches far beyond the tree", "give it in the caption",
                     diag);
    gp_explain(diag, doc->where.file, "intervals: taken from '%s'", c.key);
    if (c.counts[HOLDS] > 0)
        take(&p, &c, arena, timeline);
    return true;
}
