/* An integer program to minimise, with whole coefficients, independent of any solver. */
#ifndef GP_SOLVE_ILP_PROGRAM_H
#define GP_SOLVE_ILP_PROGRAM_H

#include <stdbool.h>
#include <stdio.h>

#include "base/memory.h"

/* The "column" of a constant term. */
enum { GP_LP_CONSTANT = -1, GP_LP_UNBOUNDED = -1 };

typedef struct {
    const char *name;
    int lower, upper; /* upper may be GP_LP_UNBOUNDED */
    bool integer;
    int cost;
    int last_term; /* its latest, counted from 1, for merging */
} gp_lp_column;

typedef struct {
    int column, factor;
} gp_lp_term;

typedef struct {
    int row, factor;
} gp_lp_entry;

typedef enum { GP_LP_AT_LEAST, GP_LP_EQUAL } gp_lp_sense;

typedef struct {
    int first_term, term_count;
    gp_lp_sense sense;
    int right_side;
} gp_lp_row;

/* A zeroed program is empty. */
typedef struct {
    gp_arena names;
    gp_lp_column *columns;
    int column_count, column_capacity;
    gp_lp_row *rows;
    int row_count, row_capacity;
    gp_lp_term *terms;
    int term_count, term_capacity;
    gp_lp_row open; /* the row being built */
} gp_lp;

/* Adds a continuous column from 0 to 1 with no cost, and returns its index. */
int gp_lp_add_column(gp_lp *lp, const char *name_format, ...) __attribute__((format(printf, 2, 3)));
/* Adds factor * column to the open row. */
void gp_lp_add(gp_lp *lp, int column, int factor);
/* Closes the open row as "sum >= 0" or "sum = 0". A row with no column is dropped, and must hold.
 */
void gp_lp_end_row(gp_lp *lp, gp_lp_sense sense);
/* The terms by column, with rising rows, for the caller to free. `ends` holds column_count + 1
 * zeros, and learns where each column's entries end. */
gp_lp_entry *gp_lp_by_columns(const gp_lp *lp, int *ends);
/* Builders stop adding once this is true. */
bool gp_lp_is_full(const gp_lp *lp);
void gp_lp_free(gp_lp *lp);

/* In CPLEX LP format, and in free MPS format. Errors show in ferror(out). */
void gp_lp_write_lp(const gp_lp *lp, FILE *out);
void gp_lp_write_mps(const gp_lp *lp, FILE *out);

#endif
