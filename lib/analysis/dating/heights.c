/* Keys such as BEAST's `height`, held against the branch lengths. */
#include "analysis/dating/evidence.h"

#include <math.h>
#include <stdlib.h>

#include "model/study.h"
#include "model/timeline.h"

/* A summary of many trees may put a node at another estimate of its height than the key holds. So a
 * node may be off by these parts of the tree's depth and of its own age. */
static const double DEPTH_SLACK = 0.05, AGE_SLACK = 0.25;
/* Estimates tell a present from the deepest tip only if it is this many of their errors away. */
static const double ERRORS_TO_TELL = 3;
static const double AGREEING_PART = 0.8; /* of the nodes, beside the root */

typedef struct {
    bool agrees;
    double present, mean_error;
} fit;

/* Where the key would be 0, going by one node. */
static bool present_by(const gp_keys *keys, double depth, const char *key, double sign,
                       double *present)
{
    double value;
    if (!gp_time_in(keys, key, &value))
        return false;
    *present = depth + sign * value;
    return true;
}

/* The median over the ordinary leaves, or over the other nodes; NAN if none has the key. */
static double find_present(const gp_measured_tree *tree, const char *key, double sign, bool by_tips)
{
    const gp_doc *doc = tree->doc;
    double *presents = GP_NEW(double, doc->node_count);
    int count = 0;
    for (int v = 0; v < doc->node_count; v++)
        if (by_tips == gp_is_ordinary_leaf(&doc->nodes[v]))
            count += present_by(&doc->nodes[v].keys, tree->depth[v], key, sign, &presents[count]);
    double present = count > 0 ? gp_median(presents, count) : NAN;
    free(presents);
    return present;
}

/* The root has the key. The study's latest sample may be gone from a pruned tree, so the present
 * need not be at the deepest tip. Tips tell it best, since their heights are not estimates. */
static fit hold_against_lengths(const gp_measured_tree *tree, const char *key, double sign)
{
    const gp_doc *doc = tree->doc;
    double deepest = tree->tips.to, errors = 0;
    double by_tips = find_present(tree, key, sign, true);
    fit f = {.present = isnan(by_tips) ? find_present(tree, key, sign, false) : by_tips};
    int count = 0, agreeing = 0;
    for (int v = 0; v < doc->node_count; v++) {
        double present;
        if (!present_by(&doc->nodes[v].keys, tree->depth[v], key, sign, &present))
            continue;
        double error = fabs(present - f.present);
        bool is_near = error <= DEPTH_SLACK * deepest + AGE_SLACK * (deepest - tree->depth[v]);
        if (v == 0 && !is_near)
            return f;
        count++;
        agreeing += is_near;
        errors += error;
    }
    /* No tip lies beyond the present, and one node alone must put the present at the tips. */
    double beyond = f.present - deepest, slack = DEPTH_SLACK * deepest;
    bool is_plausible = count > 1 ? sign < 0 || beyond >= -(DEPTH_SLACK + AGE_SLACK) * deepest
                                  : fabs(beyond) <= slack;
    f.agrees = deepest > 0 && is_plausible && agreeing >= AGREEING_PART * count;
    f.mean_error = errors / count;
    if (isnan(by_tips) && beyond <= ERRORS_TO_TELL * f.mean_error)
        f.present = deepest;
    return f;
}

gp_heights gp_find_heights(const gp_measured_tree *tree, gp_key_subject subject, gp_diag *diag)
{
    const gp_keys *keys = &tree->doc->nodes[0].keys;
    gp_heights best = {.present = tree->tips.to + gp_study_latest(tree->doc)};
    double least_error = INFINITY;
    GP_EACH (key, keys->items, keys->count) {
        gp_key_meaning meaning = gp_meaning_of(key->name);
        if (meaning.subject != subject || meaning.statistic > GP_ESTIMATE ||
            !gp_time_in(keys, key->name, &(double){0}))
            continue;
        fit f = hold_against_lengths(tree, key->name, subject == GP_OF_HEIGHT ? 1 : -1);
        gp_explain(diag, tree->doc->where.file, "dates: the nodes' '%s' %s the branch lengths",
                   key->name, f.agrees ? "agrees with" : "does not follow");
        if (f.agrees && f.mean_error < least_error) {
            least_error = f.mean_error;
            best = (gp_heights){key->name, fmax(f.present, tree->tips.to)};
        }
    }
    return best;
}
