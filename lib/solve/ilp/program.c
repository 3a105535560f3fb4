#include "solve/ilp/program.h"

#include <stdarg.h>
#include <stdlib.h>

enum { MOST_TERMS = 20000000, MOST_COLUMNS = 3000000 };

int gp_lp_add_column(gp_lp *lp, const char *name_format, ...)
{
    char name[64];
    va_list args;
    va_start(args, name_format);
    vsnprintf(name, sizeof name, name_format, args);
    va_end(args);
    GP_RESERVE(lp->columns, lp->column_capacity, lp->column_count + 1);
    lp->columns[lp->column_count] =
        (gp_lp_column){.name = gp_arena_copy(&lp->names, name), .upper = 1};
    return lp->column_count++;
}

void gp_lp_add(gp_lp *lp, int column, int factor)
{
    if (column == GP_LP_CONSTANT) {
        lp->open.right_side -= factor;
    } else if (lp->columns[column].last_term > lp->open.first_term) {
        lp->terms[lp->columns[column].last_term - 1].factor += factor;
    } else {
        GP_RESERVE(lp->terms, lp->term_capacity, lp->term_count + 1);
        lp->terms[lp->term_count++] = (gp_lp_term){column, factor};
        lp->columns[column].last_term = lp->term_count;
    }
}

void gp_lp_end_row(gp_lp *lp, gp_lp_sense sense)
{
    gp_lp_row row = lp->open;
    for (int t = row.first_term; t < lp->term_count; t++) {
        lp->columns[lp->terms[t].column].last_term = 0;
        if (lp->terms[t].factor != 0)
            lp->terms[row.first_term + row.term_count++] = lp->terms[t];
    }
    lp->term_count = row.first_term + row.term_count;
    lp->open = (gp_lp_row){.first_term = lp->term_count};
    if (row.term_count == 0)
        return;
    row.sense = sense;
    GP_RESERVE(lp->rows, lp->row_capacity, lp->row_count + 1);
    lp->rows[lp->row_count++] = row;
}

gp_lp_entry *gp_lp_by_columns(const gp_lp *lp, int *ends)
{
    gp_lp_entry *entries = GP_NEW(gp_lp_entry, lp->term_count);
    for (int t = 0; t < lp->term_count; t++)
        ends[lp->terms[t].column + 1]++;
    for (int c = 0; c < lp->column_count; c++)
        ends[c + 1] += ends[c];
    for (int r = 0; r < lp->row_count; r++)
        for (int i = 0; i < lp->rows[r].term_count; i++) {
            gp_lp_term term = lp->terms[lp->rows[r].first_term + i];
            entries[ends[term.column]++] = (gp_lp_entry){r, term.factor};
        }
    return entries;
}

bool gp_lp_is_full(const gp_lp *lp)
{
    return lp->term_count > MOST_TERMS || lp->column_count > MOST_COLUMNS;
}

void gp_lp_free(gp_lp *lp)
{
    gp_arena_free(&lp->names);
    free(lp->columns);
    free(lp->rows);
    free(lp->terms);
    *lp = (gp_lp){0};
}
