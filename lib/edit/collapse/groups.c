/* A cover by clades and groups. Each wide node is first resolved by geography, so that siblings
 * which lie close together have a fork of their own. That tree is cut greedily, a branch at a time,
 * and the leaves that stay connected make a part: a clade, some siblings, or what is left of
 * either. */
#include "edit/collapse/internal.h"

#include <math.h>
#include <stdlib.h>

#include "edit/lookup.h"

/* A cut below a piece's first fork leaves a group, and must be that much better. */
static const double INNER_CUT_WORTH = 0.6;

typedef struct {
    int node;   /* in the document, or -1 for a fork between siblings */
    int parent; /* -1 at the root */
    int end;    /* its subtree ends before this fork */
} tree_fork;

/* A node among its siblings, and its place along the line on which they are parted. */
typedef struct {
    int node;
    double along;
} sibling;

/* Siblings that are to become one subtree. */
typedef struct {
    int first, count, parent;
} task;

static int compare_siblings(const void *left, const void *right)
{
    const sibling *a = left, *b = right;
    if (a->along != b->along)
        return a->along < b->along ? -1 : 1;
    return a->node - b->node;
}

/* Sorts them along the axis of their widest spread; those without sites come last. */
static void sort_along_axis(const gp_spread *spread, sibling *siblings, int count)
{
    gp_spread all = {0};
    for (int i = 0; i < count; i++)
        all = gp_spread_join(all, spread[siblings[i].node]);
    double xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < count; i++) {
        gp_spread own = spread[siblings[i].node];
        double dx = own.x - all.x, dy = own.y - all.y;
        xx += own.count * dx * dx;
        xy += own.count * dx * dy;
        yy += own.count * dy * dy;
    }
    /* The eigenvector of the larger eigenvalue, in the form that does not vanish. */
    double larger = (xx + yy + sqrt((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2;
    double axis_x = xx >= yy ? larger - yy : xy, axis_y = xx >= yy ? xy : larger - xx;
    if (axis_x == 0 && axis_y == 0)
        axis_x = 1;
    for (int i = 0; i < count; i++) {
        gp_spread own = spread[siblings[i].node];
        siblings[i].along = own.count > 0 ? own.x * axis_x + own.y * axis_y : INFINITY;
    }
    qsort(siblings, (size_t)count, sizeof *siblings, compare_siblings);
}

/* Reorders the siblings, and returns how many of them make the first half. */
static int bisect(const gp_spread *spread, sibling *siblings, int count)
{
    if (count == 2)
        return 1;
    sort_along_axis(spread, siblings, count);
    int located = 0;
    while (located < count && spread[siblings[located].node].count > 0)
        located++;
    if (located > 0 && located < count)
        return located;
    gp_spread *rest = GP_NEW(gp_spread, count + 1), first = {0};
    for (int i = count - 1; i > 0; i--)
        rest[i] = gp_spread_join(rest[i + 1], spread[siblings[i].node]);
    int best = count / 2;
    double most = 0;
    for (int i = 1; i < count; i++) {
        first = gp_spread_join(first, spread[siblings[i - 1].node]);
        double between = gp_spread_between(first, rest[i]);
        if (between > most) {
            most = between;
            best = i;
        }
    }
    free(rest);
    return best;
}

/* Lists the forks in preorder, down to the nodes that may not be divided. The caller frees them. */
static tree_fork *resolve_tree(const gp_cover_problem *problem, int *count)
{
    const gp_doc *doc = problem->doc;
    tree_fork *forks = GP_NEW(tree_fork, doc->node_count + doc->leaf_count);
    sibling *siblings = GP_NEW(sibling, doc->node_count);
    task *stack = GP_NEW(task, doc->leaf_count + 1);
    int listed = 1, waiting = 0;
    stack[waiting++] = (task){0, 1, -1};
    for (*count = 0; waiting > 0; ++*count) {
        task t = stack[--waiting];
        int v = t.count == 1 ? siblings[t.first].node : -1;
        forks[*count] = (tree_fork){v, t.parent, *count + 1};
        if (v >= 0 && !gp_cover_may_divide(problem, v))
            continue;
        if (v >= 0) {
            t = (task){listed, doc->nodes[v].child_count, t.parent};
            GP_EACH_CHILD (doc, v, child)
                siblings[listed++].node = child;
        }
        int half = t.count == 1 ? 1 : bisect(problem->spread, siblings + t.first, t.count);
        if (half < t.count)
            stack[waiting++] = (task){t.first + half, t.count - half, *count};
        stack[waiting++] = (task){t.first, half, *count};
    }
    for (int f = *count - 1; f > 0; f--)
        forks[forks[f].parent].end = GP_MAX(forks[forks[f].parent].end, forks[f].end);
    free(siblings);
    free(stack);
    return forks;
}

/* What lies below a fork and in its piece. The sums are of offsets from the centre of all sites. */
typedef struct {
    double sites, x, y;
    double weight; /* see gp_cover_weight */
    int leaves;
} content;

/* The forks from `top` down to the next cuts, and the best cut among them. */
typedef struct {
    int top, cut;
    double score;
} piece;

typedef struct {
    const gp_cover_problem *problem;
    tree_fork *forks;
    int fork_count;
    bool *is_cut; /* the branch above the fork */
    content *below;
    int *members; /* room for the forks of one piece */
} cutter;

static bool is_tip(const cutter *c, int f)
{
    return c->forks[f].end == f + 1;
}

static content content_of_tip(const gp_cover_problem *p, int v)
{
    gp_spread own = p->spread[v], all = p->spread[0];
    return (content){own.count, own.count * (own.x - all.x), own.count * (own.y - all.y),
                     gp_cover_weight(p, v), p->doc->nodes[v].leaf_count};
}

/* Lists a piece's forks in preorder, with their contents, and returns their number. */
static int survey(cutter *c, int top)
{
    int count = 0;
    for (int f = top; f < c->forks[top].end;) {
        if (f > top && c->is_cut[f]) {
            f = c->forks[f].end;
            continue;
        }
        c->below[f] = is_tip(c, f) ? content_of_tip(c->problem, c->forks[f].node) : (content){0};
        c->members[count++] = f++;
    }
    for (int i = count - 1; i > 0; i--) {
        content own = c->below[c->members[i]], *parent = &c->below[c->forks[c->members[i]].parent];
        *parent = (content){parent->sites + own.sites, parent->x + own.x, parent->y + own.y,
                            parent->weight + own.weight, parent->leaves + own.leaves};
    }
    return count;
}

/* By how much parting `side` from the rest of `whole` raises the cover's merit. */
static double score_of(const gp_cover_problem *p, content side, content whole)
{
    double rest = whole.sites - side.sites, total = p->spread[0].squares;
    double all = gp_cover_weight(p, 0);
    double score = GP_EVENNESS_WORTH * 2 * side.weight * (whole.weight - side.weight) / (all * all);
    if (side.sites == 0 || rest == 0 || total == 0)
        return score;
    gp_spread a = {side.sites, side.x / side.sites, side.y / side.sites, 0};
    gp_spread b = {rest, (whole.x - side.x) / rest, (whole.y - side.y) / rest, 0};
    return score + gp_spread_between(a, b) / total;
}

/* Of equal cuts the highest wins, so that leaves without sites stay with their relatives. */
static piece piece_at(cutter *c, int top)
{
    piece best = {top, .cut = -1};
    int count = survey(c, top);
    content whole = c->below[top];
    for (int i = 1; i < count; i++) {
        int f = c->members[i];
        content side = c->below[f];
        if (side.weight == 0 || side.weight == whole.weight)
            continue;
        bool is_first_fork = c->below[c->forks[f].parent].weight == whole.weight;
        double score = score_of(c->problem, side, whole) * (is_first_fork ? 1 : INNER_CUT_WORTH);
        if (score > best.score)
            best = (piece){top, f, score};
    }
    return best;
}

/* Cuts off what must stand alone. Returns the number of pieces with leaves, which it lists. */
static int first_pieces(cutter *c, piece *pieces)
{
    int count = 0;
    for (int f = 1; f < c->fork_count; f++)
        if (is_tip(c, f) && c->problem->rule[c->forks[f].node] == GP_RULE_ALONE) {
            c->is_cut[f] = true;
            pieces[count++] = piece_at(c, f);
        }
    piece rest = piece_at(c, 0);
    if (c->below[0].leaves > 0)
        pieces[count++] = rest;
    return count;
}

static int cut_greedily(cutter *c, piece *pieces, int count, int most)
{
    for (; count < most; count++) {
        piece *best = pieces;
        GP_EACH (other, pieces, count)
            best = other->score > best->score ? other : best;
        if (best->cut < 0)
            break;
        c->is_cut[best->cut] = true;
        pieces[count] = piece_at(c, best->cut);
        *best = piece_at(c, best->top);
    }
    return count;
}

/* Gives a piece's leaves the part `group`, or their clade's if they are all of one. */
static void enter_piece(cutter *c, int top, int group, int *cover)
{
    const gp_doc *doc = c->problem->doc;
    int count = survey(c, top), root = -1;
    for (int i = 0; i < count; i++)
        if (is_tip(c, c->members[i])) {
            int v = c->forks[c->members[i]].node;
            root = root < 0 ? v : gp_common_ancestor(doc, root, v);
        }
    int part = c->below[top].leaves == doc->nodes[root].leaf_count ? root : group;
    for (int i = 0; i < count; i++)
        if (is_tip(c, c->members[i])) {
            const gp_node *node = &doc->nodes[c->forks[c->members[i]].node];
            for (int leaf = 0; leaf < node->leaf_count; leaf++)
                cover[node->first_leaf + leaf] = part;
        }
}

int *gp_cover_by_groups(const gp_cover_problem *problem, int most)
{
    const gp_doc *doc = problem->doc;
    cutter c = {.problem = problem};
    c.forks = resolve_tree(problem, &c.fork_count);
    c.is_cut = GP_NEW(bool, c.fork_count);
    c.below = GP_NEW(content, c.fork_count);
    c.members = GP_NEW(int, c.fork_count);
    piece *pieces = GP_NEW(piece, doc->leaf_count);
    int count = cut_greedily(&c, pieces, first_pieces(&c, pieces), most);
    int *cover = count <= most ? GP_NEW(int, doc->leaf_count) : NULL;
    for (int i = 0; cover && i < count; i++)
        enter_piece(&c, pieces[i].top, doc->node_count + i, cover);
    free(c.forks);
    free(c.is_cut);
    free(c.below);
    free(c.members);
    free(pieces);
    return cover;
}
