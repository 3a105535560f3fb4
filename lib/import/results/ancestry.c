/* Names the rows of a matrix of proportions, such as ADMIXTURE's. */
#include <math.h>

#include "import/results/results.h"

enum { FAM_NAME = 1, FAM_SEX = 4, FAM_COLUMNS = 6 }; /* of PLINK's list of individuals */

static const double SLACK = 0.02; /* by which a rounded row may miss 1 */

static bool is_ancestry_matrix(const gp_table *table)
{
    GP_EACH_ROW (table, row) {
        double sum = 0, share;
        for (int c = 0; c < row->count; c++)
            sum += gp_parse_real(gp_cell(row, c), &share) && share >= 0 ? share : INFINITY;
        if (fabs(sum - 1) > SLACK)
            return false;
    }
    return !table->has_header && table->column_count > 1 && table->row_count > 1;
}

/* The column of names in a bare list, or -1 for another table. */
static int column_of_list(const gp_table *table)
{
    if (table->column_count == 1)
        return 0;
    bool is_fam =
        table->column_count == FAM_COLUMNS && !table->has_header && !is_ancestry_matrix(table);
    for (int i = 0; is_fam && i < table->row_count; i++)
        is_fam = gp_word_in(gp_cell(&table->rows[i], FAM_SEX), "0|1|2|-9");
    return is_fam ? FAM_NAME : -1;
}

static void add_names(gp_table *matrix, const gp_table *list)
{
    int column = gp_table_add_column(matrix, "id");
    for (int c = 0; c < column; c++)
        matrix->names[c] = gp_arena_format(&matrix->arena, "Q%d", c + 1);
    for (int i = 0; i < matrix->row_count; i++)
        gp_row_set_cell(
            matrix, &matrix->rows[i], column,
            gp_arena_copy(&matrix->arena, gp_cell(&list->rows[i], column_of_list(list))));
    matrix->has_header = true;
}

static void add_shares(gp_table *table, const gp_table *matrix)
{
    for (int c = 0; c < matrix->column_count; c++) {
        int column = gp_table_add_column(table, gp_arena_format(&table->arena, "Q%d", c + 1));
        for (int i = 0; i < table->row_count; i++)
            gp_row_set_cell(table, &table->rows[i], column,
                            gp_arena_copy(&table->arena, gp_cell(&matrix->rows[i], c)));
    }
}

int gp_find_ancestry_matrix(const gp_site_files *files)
{
    for (int i = 0; i < files->table_count; i++)
        if (is_ancestry_matrix(&files->tables[i]))
            return i;
    return -1;
}

bool gp_name_ancestry_rows(gp_site_files *files, gp_diag *diag)
{
    int m = gp_find_ancestry_matrix(files), partner = -1;
    if (m < 0)
        return true;
    gp_table *matrix = &files->tables[m];
    for (int i = 0; i < files->table_count; i++) {
        const gp_table *table = &files->tables[i];
        bool is_list = column_of_list(table) >= 0, fits = table->row_count == matrix->row_count;
        if (i != m && is_ancestry_matrix(table))
            return gp_fail(diag, table->where,
                           "this is a second matrix of proportions; draw one figure for each");
        if (is_list && !fits)
            return gp_fail(diag, matrix->where,
                           "this matrix of proportions has %d rows, but %s has %d names; give the "
                           "list that the analysis had",
                           matrix->row_count, table->where.file, table->row_count);
        if (is_list || (partner < 0 && table->has_header && fits))
            partner = i;
    }
    if (partner < 0)
        return gp_fail(diag, matrix->where,
                       "this matrix of proportions has no names for its %d rows; give a list of "
                       "them too, one a line, or PLINK's .fam file",
                       matrix->row_count);
    gp_table *names = &files->tables[partner];
    bool is_list = column_of_list(names) >= 0;
    gp_explain(diag, matrix->where.file, "proportions: the columns Q1 to Q%d, for the rows of %s",
               matrix->column_count, names->where.file);
    if (!is_list && !gp_guess(diag, matrix->where,
                              "the proportions are taken to be in the order of the rows of %s; "
                              "give the analysis's own list of names too",
                              names->where.file))
        return false;
    if (is_list)
        add_names(matrix, names);
    else
        add_shares(names, matrix);
    gp_drop_site_table(files, is_list ? partner : m);
    return true;
}
