/* Leaf-additive measures: each leaf has a cost at each position, and an order costs their sum. */
#ifndef GP_SOLVE_MEASURE_H
#define GP_SOLVE_MEASURE_H

#include "model/geometry.h"
#include "model/region.h"

/* Any such measure. `fill` writes the leaf's costs at `count` positions, from `first` on. */
typedef struct {
    void (*fill)(const void *context, int leaf, int first, int count, double *costs);
    const void *context;
    double least, most; /* rough limits on the sum */
} gp_leaf_costs;

/* The cost of an order, or of the present one if position is NULL. */
double gp_leaf_costs_total(gp_leaf_costs costs, int leaf_count, const int *position);

/* The paper's three measures, as gp-solve-dp(1) defines them. */
typedef enum { GP_DISTANCE, GP_XOFFSET, GP_INDEXOFFSET } gp_measure_kind;

typedef struct {
    const gp_doc *doc;
    gp_measure_kind kind;
    gp_geometry geometry;
    struct gp_target *targets; /* for each site */
} gp_measure;

/* The measure borrows the document, and holds until that is reordered. Fails on a malformed
 * `outline`. Free it in either case. */
bool gp_measure_init(gp_measure *measure, const gp_doc *doc, gp_measure_kind kind, gp_diag *diag);
gp_leaf_costs gp_measure_costs(const gp_measure *measure);
void gp_measure_free(gp_measure *measure);
const char *gp_measure_name(gp_measure_kind kind);

/* The measure of the document's present order. */
bool gp_measure_total(const gp_doc *doc, gp_measure_kind kind, double *total, gp_diag *diag);

#endif
