#include "solve/ilp/program.h"

#include <stdlib.h>

enum { TERMS_PER_LINE = 6 };

static void write_term(const gp_lp *lp, gp_lp_term term, int index, FILE *out)
{
    fprintf(out, "%s %c %d %s", index > 0 && index % TERMS_PER_LINE == 0 ? "\n " : "",
            term.factor < 0 ? '-' : '+', abs(term.factor), lp->columns[term.column].name);
}

static void write_lp_rows(const gp_lp *lp, FILE *out)
{
    fputs("\nSubject To\n", out);
    for (int r = 0; r < lp->row_count; r++) {
        const gp_lp_row *row = &lp->rows[r];
        fprintf(out, " c%d:", r + 1);
        for (int i = 0; i < row->term_count; i++)
            write_term(lp, lp->terms[row->first_term + i], i, out);
        fprintf(out, " %s %d\n", row->sense == GP_LP_EQUAL ? "=" : ">=", row->right_side);
    }
}

void gp_lp_write_lp(const gp_lp *lp, FILE *out)
{
    /* Listing every column here, cost or not, keeps their order. */
    fputs("Minimize\n crossings:", out);
    for (int c = 0; c < lp->column_count; c++)
        write_term(lp, (gp_lp_term){c, lp->columns[c].cost}, c, out);
    write_lp_rows(lp, out);
    fputs("Bounds\n", out);
    for (const gp_lp_column *c = lp->columns; c < lp->columns + lp->column_count; c++)
        if (c->upper != GP_LP_UNBOUNDED)
            fprintf(out, " %d <= %s <= %d\n", c->lower, c->name, c->upper);
    fputs("Generals\n", out);
    for (const gp_lp_column *c = lp->columns; c < lp->columns + lp->column_count; c++)
        if (c->integer)
            fprintf(out, " %s\n", c->name);
    fputs("End\n", out);
}

static void write_mps_columns(const gp_lp *lp, FILE *out)
{
    int *ends = GP_NEW(int, lp->column_count + 1);
    gp_lp_entry *entries = gp_lp_by_columns(lp, ends);
    fputs("COLUMNS\n", out);
    for (int c = 0, at = 0; c < lp->column_count; c++) {
        const gp_lp_column *column = &lp->columns[c];
        if (column->integer && (c == 0 || !column[-1].integer))
            fprintf(out, " begin%d 'MARKER' 'INTORG'\n", c);
        fprintf(out, " %s crossings %d\n", column->name, column->cost);
        for (; at < ends[c]; at++)
            fprintf(out, " %s c%d %d\n", column->name, entries[at].row + 1, entries[at].factor);
        if (column->integer && (c + 1 == lp->column_count || !column[1].integer))
            fprintf(out, " end%d 'MARKER' 'INTEND'\n", c);
    }
    free(entries);
    free(ends);
}

void gp_lp_write_mps(const gp_lp *lp, FILE *out)
{
    fputs("NAME geophylogeny FREE\nROWS\n N crossings\n", out);
    for (int r = 0; r < lp->row_count; r++)
        fprintf(out, " %c c%d\n", lp->rows[r].sense == GP_LP_EQUAL ? 'E' : 'G', r + 1);
    write_mps_columns(lp, out);
    fputs("RHS\n", out);
    for (int r = 0; r < lp->row_count; r++)
        if (lp->rows[r].right_side != 0)
            fprintf(out, " rhs c%d %d\n", r + 1, lp->rows[r].right_side);
    fputs("BOUNDS\n", out);
    for (const gp_lp_column *c = lp->columns; c < lp->columns + lp->column_count; c++) {
        if (c->lower != 0)
            fprintf(out, " LO bound %s %d\n", c->name, c->lower);
        if (c->upper != GP_LP_UNBOUNDED)
            fprintf(out, " UP bound %s %d\n", c->name, c->upper);
    }
    fputs("ENDATA\n", out);
}
