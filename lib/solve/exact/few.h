/* Documents with few distinct points. A clade is then a vector of counts, one for each point, and
 * what it is charged for all other leaves depends on the counts to its left alone.
 *
 * Each pair of points has a threshold: the position at which the farther one's leader passes the
 * nearer. The thresholds cut the row into stretches, and within one no charge depends on position.
 * A clade that has leaves in several stretches straddles. */
#ifndef GP_SOLVE_EXACT_FEW_H
#define GP_SOLVE_EXACT_FEW_H

#include "model/bundles.h"
#include "solve/exact/sift.h"
#include "solve/layout.h"
#include "solve/spans.h"

enum { GP_MOST_POINTS = GP_LANES };

/* By a site's point: what it is charged, at all positions of a range, for a site at each point that
 * stands on its right; and how much more for one on its left. */
typedef struct {
    gp_counts if_right[GP_MOST_POINTS], more_if_left[GP_MOST_POINTS];
} gp_charge_table;

typedef struct {
    const gp_doc *doc;
    const gp_bundles *bundles;
    int points;
    gp_counts *below; /* by node: its sites at each point */
    int *commonest;   /* by node: the point of most of them, or -1 if it has none */
    /* By node: its children. Those with the same commonest point are neighbours, the purest first,
     * and so are those with equal counts. */
    int **sorted;
    gp_charge charges[GP_MOST_POINTS][GP_MOST_POINTS]; /* to the first point, for the second */
    int stretch_count;
    int *stretch_at;                                /* by position, and their number at the end */
    int first[2 * GP_MOST_POINTS * GP_MOST_POINTS]; /* position of each stretch, and then the end */
    gp_charge_table *tables;                        /* by stretch */
    gp_arena arena;
} gp_few;

/* For at most GP_MOST_POINTS points. It borrows the document; free its arena. */
gp_few gp_few_new(const gp_doc *doc, const gp_bundles *bundles);

/* Improves the layout's order while that pays, and keeps budget->best current. */
void gp_few_improve(const gp_few *few, gp_layout *layout, gp_budget *budget);
/* Raises budget->bound, at most to budget->best. It disregards pins and fixes. */
void gp_few_bound(const gp_few *few, gp_budget *budget);

/* It is below 2^53, so doubles, which multiply faster, hold every partial sum exactly. */
static inline double gp_dot(const gp_counts *a, const gp_counts *b)
{
    enum { HALF = GP_MOST_POINTS / 2 };
    double sums[HALF];
    for (int p = 0; p < HALF; p++)
        sums[p] = (double)a->at[p] * b->at[p] + (double)a->at[p + HALF] * b->at[p + HALF];
    return ((sums[0] + sums[4]) + (sums[2] + sums[6])) +
           ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

/* The sum of a matrix's rows, each taken as often as the counts say. */
GP_INLINE gp_counts gp_combine_rows(const gp_counts *rows, const gp_counts *counts, int points)
{
    gp_counts sum = {0};
    for (int p = 0; p < points; p++)
        gp_counts_add(&sum, &rows[p], counts->at[p]);
    return sum;
}

/* What a clade is charged at one start, as an affine function of the counts on its left. */
typedef struct {
    double constant;
    gp_counts slopes;
} gp_estimate;

/* What these sites are charged for all others, by such a table. */
GP_INLINE gp_estimate gp_charged(const gp_few *few, const gp_charge_table *table,
                                 const gp_counts *sites)
{
    gp_counts others = few->below[0];
    gp_counts_add(&others, sites, -1);
    gp_counts paid = gp_combine_rows(table->if_right, sites, few->points);
    return (gp_estimate){gp_dot(&paid, &others),
                         gp_combine_rows(table->more_if_left, sites, few->points)};
}

gp_charge_table gp_few_charges(const gp_few *few, int first, int end);

/* Siblings with equal counts and sizes. */
typedef struct {
    const int *members;
    int count, size;
    gp_counts sites; /* of one, as the size is */
} gp_class;

bool gp_few_same_counts(const gp_few *few, int a, int b);
/* Lists the classes of v's children, and returns their number. Children of more than `most_leaves`
 * stay alone. */
int gp_few_classes(const gp_few *few, int v, int most_leaves, gp_class *classes);

enum { GP_RANGES = GP_MOST_CELLS * (GP_MOST_CELLS + 1) / 2 };

typedef struct {
    int64_t in[GP_MOST_CELLS];
} gp_by_cell;

/* The row, cut into cells at the weightiest thresholds, and a relaxed problem on it: to give each
 * clade a range of cells, with no limit on the leaves in one, at the least cost. */
typedef struct {
    const gp_few *few;
    gp_budget *budget;
    int count, first[GP_MOST_CELLS + 1];
    int unit;          /* the cost of a crossing */
    int small_leaves;  /* a node of up to so many costs what its children must cross each other */
    gp_by_cell *costs; /* by node: of lying in one cell. The caller sets those of the leaves. */
    gp_by_cell *taken; /* by node: how often the last solution puts it there */
    struct gp_branching **inner; /* by node; NULL for a leaf */
    gp_arena arena;
} gp_cells;

/* If the budget ends, some crossings are left out. */
gp_cells gp_cells_new(const gp_few *few, int unit, int small_leaves, gp_budget *budget);
/* Returns the least cost, whatever the budget. */
int64_t gp_cells_solve(const gp_cells *cells);

/* Estimates of the least that each clade can be charged. */
typedef struct {
    const gp_few *few;
    gp_budget *budget;
    gp_random random;
    bool *is_held;   /* by node: it must stay where it is, for a pin on it or below it */
    double **inside; /* by node and stretch: the crossings among its own leaves; NULL if none */
    /* By node and the stretch of its start: estimates for every step[node]-th start at which it
     * straddles. NULL for a node that is then taken for an even mixture of its sites. */
    gp_estimate ***straddling;
    int *step;
} gp_estimates;

/* The starts from which a node is interpolated, if it begins in this stretch and straddles. */
static inline gp_span gp_straddling_starts(const gp_few *few, int v, int stretch)
{
    int size = few->doc->nodes[v].leaf_count, end = few->first[stretch + 1];
    return (gp_span){GP_MAX(few->first[stretch], end - size),
                     GP_MIN(end, few->doc->leaf_count - size)};
}

/* The children of one node, in groups that move as one. The sifter's items are the groups, and it
 * says where the node stands. */
typedef struct {
    gp_sifter sifter;
    const gp_estimates *estimates;
    struct gp_group {
        const int *members;
        int count;
        int held_at;         /* the one start that it may have, or -1 */
        gp_estimate *within; /* by stretch, from the first on */
    } * groups;
    int first_stretch;
    int stretch; /* if not -1, all positions count as part of this one */
    gp_arena arena;
} gp_sequence;

/* Groups neighbours in a list of v's children that have equal counts, or coarsely those that have
 * the same commonest point. They can be placed in these stretches. It borrows the list; free its
 * arena. */
gp_sequence gp_sequence_new(gp_estimates *estimates, int v, const int *children, bool is_coarse,
                            gp_span stretches);
/* As gp_sift. */
double gp_sequence_sift(const gp_sequence *sequence, int kicks);
/* For the present order. */
gp_estimate gp_sequence_estimate(const gp_sequence *sequence);

#endif
