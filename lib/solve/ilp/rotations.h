/* The variables that both models share, and from which an order is read back.
 *
 * For siblings c < d, numbered in preorder, r_c_d is 1 if d is left of c. At a node with two
 * children that is the paper's rotation. They are the program's first columns. */
#ifndef GP_SOLVE_ILP_ROTATIONS_H
#define GP_SOLVE_ILP_ROTATIONS_H

#include "model/doc.h"
#include "solve/ilp/program.h"

typedef struct {
    const gp_doc *doc;
    int count;
    int *first; /* of each node, the column of its pair with the next sibling */
    int *slot;  /* of each node, among its siblings */
} gp_rotation_columns;

/* The document must have few enough pairs of siblings to number them with an int. */
gp_rotation_columns gp_rotation_columns_of(const gp_doc *doc);
void gp_rotation_columns_free(gp_rotation_columns *columns);
/* For siblings in either order. */
int gp_rotation_column(const gp_rotation_columns *columns, int c, int d);

/* Adds the columns to an empty program, with the rows that make them an order. */
void gp_rotations_declare(const gp_rotation_columns *columns, gp_lp *lp);
/* Adds factor * [c is right of its sibling d] to the open row. */
void gp_add_is_right(const gp_rotation_columns *columns, gp_lp *lp, int c, int d, int factor);
/* Adds factor * (c's start less its parent's) to the open row. */
void gp_add_offset(const gp_rotation_columns *columns, gp_lp *lp, int c, int factor);

/* Writes the order that the columns' values stand for. False if it is not an allowed one. */
bool gp_rotations_read(const gp_rotation_columns *columns, const double *values, int *position);

#endif
