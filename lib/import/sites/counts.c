/* How many samples a row stands for, as in a table of haplotypes. */
#include "import/sites/join.h"

#include <math.h>

#include "base/value.h"
#include "base/words.h"
#include "model/samples.h"

/* 0 for a cell with no value, and -1 for one with no count. */
static int count_in(const char *cell)
{
    double count;
    if (gp_is_missing(cell))
        return 0;
    return gp_parse_real(cell, &count) && count >= 0 && count <= GP_MOST_IN_ROW &&
                   count == floor(count)
               ? (int)count
               : -1;
}

static void warn_of_unused_counts(const gp_join *join, gp_diag *diag)
{
    for (int c = 0; c < join->table->column_count; c++) {
        int least = 0, most = 0;
        if (!gp_word_in(join->table->names[c], "count|counts|frequency|freq|individuals|n_"
                                               "individuals|n_samples|sample_size|abundance"))
            continue;
        for (int i = 0; i < join->count; i++) {
            int count = count_in(gp_cell(join->items[i].row, c));
            least = GP_MIN(least, count);
            most = GP_MAX(most, count);
        }
        if (least == 0 && most > 1) {
            gp_warn(diag, join->table->where,
                    "each row is taken for one sample, though '%s' seems to count them; give it "
                    "with --count-column to size the pies by it",
                    join->table->names[c]);
            return;
        }
    }
}

bool gp_join_count(gp_join *join, const char *name, gp_diag *diag)
{
    if (!name) {
        if (join->count > 0)
            warn_of_unused_counts(join, diag);
        return true;
    }
    int column = join->count > 0 ? gp_column_named(join->table, name) : -1, kept = 0, empty = 0;
    if (column < 0)
        return gp_fail(diag, join->count > 0 ? join->table->where : join->doc->where,
                       "no table has the column '%s'; give --count-column the heading of one",
                       name);
    for (gp_placement *p = join->items; p < join->items + join->count; p++) {
        const char *cell = gp_cell(p->row, column);
        p->samples = count_in(cell);
        if (p->samples < 0)
            return gp_fail(diag, gp_row_where(join->table, p->row),
                           "'%s' in '%s' is no number of samples; give a whole number from 0 to %d",
                           cell, name, GP_MOST_IN_ROW);
        empty += gp_is_missing(cell);
        if (p->samples > 0 || gp_is_missing(cell))
            join->items[kept++] = *p;
    }
    if (empty > 0)
        gp_warn(diag, join->table->where,
                "'%s' has no value in %d of the rows, which count as one sample each; fill them in",
                name, empty);
    if (kept < join->count)
        gp_note(diag, join->table->where,
                "%d of the rows count no sample in '%s', and give no site", join->count - kept,
                name);
    join->count = kept;
    return true;
}

void gp_note_count(gp_doc *doc, const gp_placement *rows, int count, gp_site *record,
                   const char *key)
{
    int64_t sum = 0;
    for (int i = 0; i < count; i++)
        sum += GP_MAX(rows[i].samples, 1);
    if (sum == 1 && rows->samples == 0)
        return;
    gp_keys_set(&doc->keys, &doc->arena, GP_KEY_COUNTS, key);
    gp_keys_set(&record->keys, &doc->arena, key,
                gp_arena_format(&doc->arena, "%d", (int)GP_MIN(sum, GP_MOST_IN_ROW)));
}
