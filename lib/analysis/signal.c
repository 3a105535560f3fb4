#include "analysis/signal.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "base/random.h"
#include "solve/exact.h"

typedef struct {
    const gp_doc *doc;
    const gp_signal_options *options;
    int *located; /* the leaves with a site */
    int located_count;
    int64_t observed;
    atomic_llong total;
    atomic_int done, as_good, unproven;
} experiment;

static void *copy_of(const void *items, int count, size_t size)
{
    void *copy = gp_alloc((size_t)count, size);
    return count > 0 ? memcpy(copy, items, (size_t)count * size) : copy;
}

/* Shares all its text with the original; release it with free_shuffled. */
static gp_doc shuffled_doc(const experiment *e, int replicate)
{
    const gp_doc *doc = e->doc;
    gp_doc copy = *doc;
    copy.nodes = copy_of(doc->nodes, doc->node_count, sizeof *doc->nodes);
    copy.sites = copy_of(doc->sites, doc->leader_site_count, sizeof *doc->sites);
    copy.marker_count = doc->leader_site_count; /* no other sample crosses anything */
    copy.unmapped = NULL;
    copy.unmapped_count = copy.unmapped_capacity = 0;
    copy.constraints = copy_of(doc->constraints, doc->constraint_count, sizeof *doc->constraints);
    copy.leaves = NULL;

    gp_random random = gp_random_seeded(e->options->seed, (uint64_t)replicate);
    int *taker = copy_of(e->located, e->located_count, sizeof *taker);
    gp_random_shuffle(&random, taker, e->located_count);
    for (int i = 0; i < e->located_count; i++) {
        const gp_node *giver = &doc->nodes[e->located[i]];
        for (int s = giver->first_site; s < giver->first_site + giver->leader_site_count; s++)
            copy.sites[s].node = taker[i];
    }
    free(taker);
    gp_doc_index(&copy, GP_SILENT); /* cannot fail: the tree is the same */
    return copy;
}

static void free_shuffled(gp_doc *copy)
{
    free(copy->nodes);
    free(copy->sites);
    free(copy->constraints);
    free(copy->leaves);
}

static void run_replicate(void *context, int index)
{
    experiment *e = context;
    gp_budget budget = e->options->budget(e->options->context, index + 1);
    if (!gp_budget_check(&budget) && budget.stop == GP_STOP_SIGNAL)
        return;
    gp_doc doc = shuffled_doc(e, index + 1);
    gp_solution solution;
    if (gp_exact_solve(&doc, &(gp_exact_options){.count_only = true}, &budget, &solution,
                       GP_SILENT) &&
        budget.stop != GP_STOP_SIGNAL) {
        atomic_fetch_add(&e->done, 1);
        atomic_fetch_add(&e->total, solution.crossings);
        atomic_fetch_add(&e->as_good, solution.crossings <= e->observed);
        atomic_fetch_add(&e->unproven, solution.bound < solution.crossings);
    }
    free(solution.position);
    free_shuffled(&doc);
}

static int by_id(const void *left, const void *right)
{
    return strcmp((*(const gp_node *const *)left)->id, (*(const gp_node *const *)right)->id);
}

/* In order of id, so that the replicates do not depend on the leaf order. */
static void list_located(experiment *e)
{
    const gp_node **leaves = GP_NEW(const gp_node *, e->doc->leaf_count);
    GP_EACH (node, e->doc->nodes, e->doc->node_count)
        if (node->is_leaf && node->leader_site_count > 0)
            leaves[e->located_count++] = node;
    qsort((void *)leaves, (size_t)e->located_count, sizeof(const gp_node *), by_id);
    e->located = GP_NEW(int, e->located_count);
    for (int i = 0; i < e->located_count; i++)
        e->located[i] = (int)(leaves[i] - e->doc->nodes);
    free((void *)leaves);
}

static bool run_experiment(experiment *e, gp_signal *signal, gp_diag *diag)
{
    const gp_signal_options *options = e->options;
    if (e->located_count < 2)
        return gp_fail(diag, e->doc->where,
                       "fewer than two leaves have a site, so there is nothing to shuffle; give a "
                       "table of sites to gp-parse");
    gp_budget budget = options->budget(options->context, 0);
    gp_solution solution;
    if (!gp_exact_solve(e->doc, &(gp_exact_options){options->threads, .count_only = true}, &budget,
                        &solution, diag))
        return false;
    free(solution.position);
    e->observed = solution.crossings;
    gp_parallel_for(options->threads, options->replicates, run_replicate, e);
    int done = atomic_load(&e->done);
    if (done == 0)
        return gp_fail_unmet(
            diag, e->doc->where,
            "the test was interrupted before any replicate was done; let it run longer");
    *signal = (gp_signal){.observed = e->observed,
                          .null_mean = (double)atomic_load(&e->total) / done,
                          .p = (1.0 + atomic_load(&e->as_good)) / (1.0 + done),
                          .replicates = done,
                          .unproven = atomic_load(&e->unproven),
                          .observed_unproven = solution.bound < solution.crossings};
    return true;
}

bool gp_signal_test(const gp_doc *doc, const gp_signal_options *options, gp_signal *signal,
                    gp_diag *diag)
{
    experiment e = {.doc = doc, .options = options};
    list_located(&e);
    bool ok = run_experiment(&e, signal, diag);
    free(e.located);
    if (ok && signal->replicates < options->replicates)
        gp_warn(diag, doc->where, "the test was interrupted; p rests on the first %d replicates",
                signal->replicates);
    if (ok && (signal->unproven > 0 || signal->observed_unproven))
        gp_warn(
            diag, doc->where,
            "%s%d of %d replicates were not proven optimal, so p rests on the best orders found; "
            "gp-solve tells why, and --time-limit may help",
            signal->observed_unproven ? "the observed order and " : "", signal->unproven,
            signal->replicates);
    return ok;
}
