#include "generate/generate.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "model/region.h"

enum { WIDTH = 500, HEIGHT = 300, LEAST_CLUSTER = 3, MOST_CLUSTER = 10, RADIUS_PER_SITE = 6 };

static const double MARGIN = 1; /* between the sites and the edge of the map */
static const double COAST_JITTER = 0.5, COAST_RISE = 1.5; /* at most, in spacings */

typedef struct {
    int root, size;
    double *xs, *ys; /* of its sites, each sorted */
} subtree;

/* Subtrees that have no parent yet. */
typedef struct {
    gp_doc *doc;
    gp_random random;
    subtree *trees;
    gp_point *medians;
    double *running; /* scratch: the weights, summed up */
    int count, leaves, inner_nodes;
} forest;

static double uniform(forest *f, double least, double most)
{
    return least + (most - least) * gp_random_real(&f->random);
}

static gp_point anywhere(forest *f)
{
    double x = uniform(f, MARGIN, WIDTH - MARGIN);
    return (gp_point){x, uniform(f, MARGIN, HEIGHT - MARGIN)};
}

static bool on_map(gp_point p)
{
    return p.x >= MARGIN && p.x <= WIDTH - MARGIN && p.y >= MARGIN && p.y <= HEIGHT - MARGIN;
}

static int add_node(forest *f, char letter, int number)
{
    char id[16];
    snprintf(id, sizeof id, "%c%d", letter, number);
    return gp_doc_add_node(f->doc, id, -1, letter == 't');
}

static gp_site *plant(forest *f, gp_point at)
{
    subtree leaf = {add_node(f, 't', ++f->leaves), 1, GP_NEW(double, 1), GP_NEW(double, 1)};
    leaf.xs[0] = at.x;
    leaf.ys[0] = at.y;
    f->medians[f->count] = at;
    f->trees[f->count++] = leaf;
    return gp_doc_add_site(f->doc, leaf.root, gp_fixed_from_real(at.x), gp_fixed_from_real(at.y));
}

/* Frees both lists. */
static double *merge_sorted(double *a, int a_count, double *b, int b_count)
{
    double *merged = GP_NEW(double, a_count + b_count);
    for (int i = 0, j = 0; i + j < a_count + b_count;) {
        double *next = &merged[i + j];
        *next = j == b_count || (i < a_count && a[i] <= b[j]) ? a[i++] : b[j++];
    }
    free(a);
    free(b);
    return merged;
}

static double median(const double *sorted, int count)
{
    return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
}

/* One of the subtrees from `first` on, with a chance in inverse proportion to its distance. */
static int pick_near(forest *f, int first, gp_point from)
{
    double total = 0;
    for (int i = first; i < f->count; i++) {
        double dx = f->medians[i].x - from.x, dy = f->medians[i].y - from.y;
        f->running[i] = total += 1 / sqrt(dx * dx + dy * dy + 1e-18);
    }
    double mark = uniform(f, 0, total);
    int low = first;
    for (int high = f->count - 1; low < high;) {
        int middle = (low + high) / 2;
        if (f->running[middle] > mark)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Joins the subtrees from `first` on into one. */
static void join(forest *f, int first)
{
    while (f->count - first > 1) {
        int i = first + gp_random_below(&f->random, f->count - first);
        subtree a = f->trees[i];
        gp_point from = f->medians[i];
        f->trees[i] = f->trees[--f->count];
        f->medians[i] = f->medians[f->count];

        int j = pick_near(f, first, from);
        subtree b = f->trees[j];
        subtree both = {add_node(f, 'n', ++f->inner_nodes), a.size + b.size,
                        merge_sorted(a.xs, a.size, b.xs, b.size),
                        merge_sorted(a.ys, a.size, b.ys, b.size)};
        f->doc->nodes[a.root].parent = f->doc->nodes[b.root].parent = both.root;
        f->trees[j] = both;
        f->medians[j] = (gp_point){median(both.xs, both.size), median(both.ys, both.size)};
    }
}

static double coast_step(forest *f, double y, double spacing)
{
    return uniform(f, fmax(y - COAST_RISE * spacing, MARGIN),
                   fmin(y + COAST_RISE * spacing, HEIGHT - MARGIN));
}

static void plant_coastline(forest *f, int leaves)
{
    double spacing = (double)WIDTH / (leaves + 1), *y = GP_NEW(double, leaves);
    y[leaves / 2] = HEIGHT / 2.0;
    for (int i = leaves / 2 + 1; i < leaves; i++)
        y[i] = coast_step(f, y[i - 1], spacing);
    for (int i = leaves / 2 - 1; i >= 0; i--)
        y[i] = coast_step(f, y[i + 1], spacing);
    for (int i = 0; i < leaves; i++)
        plant(f, (gp_point){(i + 1 + uniform(f, -COAST_JITTER, COAST_JITTER)) * spacing, y[i]});
    free(y);
}

static gp_point in_disc(forest *f, gp_point centre, double radius)
{
    for (;;) {
        double dx = uniform(f, -1, 1), dy = uniform(f, -1, 1);
        gp_point point = {centre.x + radius * dx, centre.y + radius * dy};
        if (dx * dx + dy * dy <= 1 && on_map(point))
            return point;
    }
}

/* Never leaves too few sites for another cluster. */
static int cluster_size(forest *f, int left)
{
    for (;;) {
        int size = LEAST_CLUSTER + gp_random_below(&f->random, MOST_CLUSTER - LEAST_CLUSTER + 1);
        if (size >= left || left - size >= LEAST_CLUSTER)
            return GP_MIN(size, left);
    }
}

static void plant_clusters(forest *f, int leaves)
{
    while (f->leaves < leaves) {
        int size = cluster_size(f, leaves - f->leaves), first = f->count;
        const char *name = gp_arena_format(&f->doc->arena, "c%d", first + 1);
        gp_point centre = anywhere(f);
        for (int i = 0; i < size; i++)
            gp_keys_append(&plant(f, in_disc(f, centre, RADIUS_PER_SITE * size))->keys,
                           &f->doc->arena, "cluster", name);
        join(f, first);
    }
}

/* Puts the two children of each node in a random order. */
static void shuffle_children(gp_doc *doc, gp_random *random)
{
    int *start = GP_NEW(int, doc->node_count), *position = GP_NEW(int, doc->leaf_count);
    for (int v = 0; v < doc->node_count; v++) {
        if (doc->nodes[v].is_leaf) {
            position[doc->nodes[v].first_leaf] = start[v];
            continue;
        }
        int children[2] = {v + 1, doc->nodes[v + 1].end};
        gp_random_shuffle(random, children, 2);
        start[children[0]] = start[v];
        start[children[1]] = start[v] + doc->nodes[children[0]].leaf_count;
    }
    gp_doc_reorder(doc, position);
    free(start);
    free(position);
}

gp_doc gp_generate(gp_random_model model, int leaves, int64_t seed, int64_t number)
{
    static const char *const names[] = {"uniform", "coastline", "clustered"};
    gp_doc doc = {.map = {.width = WIDTH * GP_FIXED_ONE, .height = HEIGHT * GP_FIXED_ONE}};
    gp_keys_append(&doc.keys, &doc.arena, "name",
                   gp_arena_format(&doc.arena, "%s-n%d-s%" PRId64 "-%" PRId64, names[model], leaves,
                                   seed, number));
    forest f = {.doc = &doc,
                .random = gp_random_seeded((uint64_t)seed, (uint64_t)number),
                .trees = GP_NEW(subtree, leaves),
                .medians = GP_NEW(gp_point, leaves),
                .running = GP_NEW(double, leaves)};
    if (model == GP_MODEL_COASTLINE)
        plant_coastline(&f, leaves);
    else if (model == GP_MODEL_CLUSTERED)
        plant_clusters(&f, leaves);
    else
        while (f.leaves < leaves)
            plant(&f, anywhere(&f));
    join(&f, 0);
    gp_doc_index(&doc, &(gp_diag){0}); /* one tree of few enough leaves cannot fail */
    shuffle_children(&doc, &f.random);
    free(f.trees[0].xs);
    free(f.trees[0].ys);
    free(f.trees);
    free(f.medians);
    free(f.running);
    return doc;
}
