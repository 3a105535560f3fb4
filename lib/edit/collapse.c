#include "edit/collapse.h"

#include <stdlib.h>

#include "edit/collapse/internal.h"

/* By how much a cover with groups must beat whole clades, to be taken and to be recommended. */
static const double WORTH_GROUPING = 0.05, WORTH_A_HINT = 0.15;

enum { FEWEST_FOR_A_HINT = 4 /* leaves; of fewer, one may well hold half the samples */ };

/* A cover, and how good a summary it is. */
typedef struct {
    int *parts; /* or NULL */
    int leaves;
    double explained; /* the share of the sites' spread */
    double largest;   /* the share of the sites in the largest leaf */
    double merit;     /* see GP_EVENNESS_WORTH */
} choice;

static choice assess(const gp_cover_problem *p, int *cover)
{
    const gp_doc *doc = p->doc;
    choice c = {.parts = cover};
    if (!cover)
        return c;
    int limit = gp_cover_part_limit(doc);
    gp_spread *spread = GP_NEW(gp_spread, limit);
    double *weight = GP_NEW(double, limit), within = 0, together = 0;
    bool *used = GP_NEW(bool, limit);
    for (int i = 0; i < doc->leaf_count; i++) {
        spread[cover[i]] = gp_spread_join(spread[cover[i]], p->spread[doc->leaves[i]]);
        weight[cover[i]] += gp_cover_weight(p, doc->leaves[i]);
        used[cover[i]] = true;
    }
    for (int part = 0; part < limit; part++) {
        double share = weight[part] / gp_cover_weight(p, 0);
        c.leaves += used[part];
        c.largest = GP_MAX(c.largest, share);
        within += spread[part].squares;
        together += share * share;
    }
    c.explained = gp_spread_explained(p->spread[0], within);
    c.merit = c.explained - GP_EVENNESS_WORTH * together;
    free(spread);
    free(weight);
    free(used);
    return c;
}

/* The cover that the rules alone give. */
static int *finest_cover(const gp_cover_problem *p)
{
    bool *open = GP_NEW(bool, p->doc->node_count);
    for (int v = 0; v < p->doc->node_count; v++)
        open[v] = gp_cover_may_divide(p, v);
    int *cover = gp_cover_below(p->doc, open);
    free(open);
    return cover;
}

/* Whole clades are stuck at a wide node or on a ladder if one of them holds most of the tree. */
static void hint_at_groups(const gp_cover_problem *p, const choice *clades, int most, gp_diag *diag)
{
    bool is_one_wedge = clades->leaves == 1 && most > 1;
    if (is_one_wedge)
        gp_warn(diag, p->doc->where,
                "the root has more than %d children, so the whole tree becomes one leaf; add "
                "--group, which joins siblings",
                most);
    if (is_one_wedge || clades->largest <= 0.5 || most < FEWEST_FOR_A_HINT)
        return;
    choice groups = assess(p, gp_cover_by_groups(p, most));
    if (groups.parts && groups.merit >= clades->merit + WORTH_A_HINT)
        gp_warn(diag, p->doc->where,
                "one clade holds %.0f%% of the samples, and the clades explain %.0f%% of their "
                "spread; add --group, which joins siblings and explains %.0f%%",
                100 * clades->largest, 100 * clades->explained, 100 * groups.explained);
    free(groups.parts);
}

static choice choose_with_groups(const gp_cover_problem *p, int most, gp_diag *diag)
{
    choice clades = assess(p, gp_cover_by_clades(p, most, GP_SILENT));
    choice groups = assess(p, gp_cover_by_groups(p, most));
    if (!clades.parts && !groups.parts)
        gp_fail_unmet(
            diag, p->doc->where,
            "with what --keep and --clade name, there are more than %d leaves; raise --to", most);
    bool takes_groups =
        !clades.parts || (groups.parts && groups.merit >= clades.merit + WORTH_GROUPING);
    free(takes_groups ? clades.parts : groups.parts);
    return takes_groups ? groups : clades;
}

static choice choose(const gp_cover_problem *p, const gp_collapse_options *options, gp_diag *diag)
{
    choice c = assess(p, finest_cover(p));
    if (options->to == 0 || c.leaves <= options->to)
        return c;
    free(c.parts);
    if (options->group)
        return choose_with_groups(p, options->to, diag);
    c = assess(p, gp_cover_by_clades(p, options->to, diag));
    if (c.parts)
        hint_at_groups(p, &c, options->to, diag);
    return c;
}

static bool changes_a_leaf(const gp_doc *doc, const int *cover)
{
    for (int i = 0; i < doc->leaf_count; i++)
        if (cover[i] != doc->leaves[i])
            return true;
    return false;
}

static bool apply(gp_doc *doc, const int *cover, const gp_collapse_options *options, gp_diag *diag)
{
    if (!changes_a_leaf(doc, cover))
        return !doc->summarised || gp_summary_choose_leaders(doc, options->share, diag);
    gp_summary_begin(doc);
    if (!gp_cover_replace(doc, cover, options->by, diag) ||
        !gp_summary_choose_leaders(doc, options->share, diag))
        return false;
    gp_label_clades(doc, options->by);
    gp_summary_measure(doc);
    return true;
}

bool gp_collapse(gp_doc *doc, const gp_collapse_options *options, gp_diag *diag)
{
    gp_cover_problem problem;
    int *cover = gp_cover_problem_of(doc, options, &problem, diag)
                     ? choose(&problem, options, diag).parts
                     : NULL;
    gp_cover_problem_free(&problem);
    bool ok = cover && apply(doc, cover, options, diag);
    free(cover);
    return ok;
}
