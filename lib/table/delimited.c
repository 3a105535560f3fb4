/* Delimited text as a table: weighs the delimiters that it may have, and splits it at the best. */
#include <string.h>

#include "table/coordinate.h"
#include "table/split.h"

enum { SAMPLE_ROWS = 100 };

/* Scores: nearly every row is split; most have numbers too; and a lead that is no chance. */
static const double SPLITS_MOST = 0.8, HAS_NUMBERS = 2, CLEAR_LEAD = 0.5;

/* What the first rows look like when split at one delimiter. */
typedef struct {
    char delimiter;
    int widths[SAMPLE_ROWS], rows;
    double score; /* of the mean row */
} sample;

/* A row earns a point for being split at all, and one for each of two cells that are numbers. A
 * cell with both numbers earns a little less than two. */
static double score_row(const gp_row *row)
{
    static const double OF_PAIR = 1.5;
    if (row->count < 2)
        return 0;
    double numbers = 0;
    for (int c = 0; c < row->count && numbers < 2; c++)
        numbers += gp_looks_like_coordinate(row->cells[c]);
    for (int c = 0; c < row->count && numbers == 0; c++)
        numbers = gp_looks_like_pair(row->cells[c]) ? OF_PAIR : 0;
    return 1 + numbers;
}

static bool sample_row(void *context, const gp_row *row, gp_diag *diag)
{
    (void)diag;
    sample *s = context;
    if (!row->is_comment) {
        s->score += score_row(row);
        s->widths[s->rows++] = row->written;
    }
    return s->rows < SAMPLE_ROWS;
}

static sample take_sample(gp_scanner in, char delimiter)
{
    gp_arena cells = {0};
    sample s = {.delimiter = delimiter};
    in.diag = GP_SILENT;
    gp_split_rows(in, (gp_dialect){delimiter, 0}, &cells, sample_row, &s);
    s.score /= GP_MAX(s.rows, 1);
    gp_arena_free(&cells);
    return s;
}

static int rows_of_width(const sample *s, int width)
{
    int count = 0;
    for (int r = 0; r < s->rows; r++)
        count += s->widths[r] == width;
    return count;
}

static int usual_width(const sample *s)
{
    int usual = 0;
    for (int r = 0; r < s->rows; r++)
        if (s->widths[r] > 1 && rows_of_width(s, s->widths[r]) > rows_of_width(s, usual))
            usual = s->widths[r];
    return usual;
}

static bool is_even(const sample *s)
{
    return s->rows > 1 && s->widths[0] > 1 && rows_of_width(s, s->widths[0]) == s->rows;
}

/* Whether one splits the header and all rows alike, and the other does not split the header. */
static bool alone_splits_header(const sample *a, const sample *b)
{
    return is_even(a) && b->widths[0] < 2;
}

static bool is_better(const sample *a, const sample *best)
{
    /* Spaces also stand in titles and free text, so they need more to speak for them. */
    if (gp_is_spacing(a->delimiter) && !gp_is_spacing(best->delimiter) &&
        best->score >= SPLITS_MOST)
        return (is_even(a) && a->score > best->score + CLEAR_LEAD) ||
               (alone_splits_header(a, best) && a->score >= GP_MAX(best->score, HAS_NUMBERS));
    if (!gp_is_spacing(a->delimiter) &&
        (alone_splits_header(a, best) || alone_splits_header(best, a)))
        return is_even(a);
    return a->score > best->score;
}

gp_dialect gp_find_dialect(gp_scanner *in)
{
    if (strncmp(in->at, "sep=", 4) == 0 && in->at[4] != '\0' && in->at[5] == '\n') {
        gp_scan_to(in, in->at + 6);
        sample named = take_sample(*in, in->at[-2]);
        return (gp_dialect){named.delimiter, usual_width(&named)};
    }
    static const char candidates[] = {'\t', ';', ',', '|', GP_WIDE_SPACING, ' '};
    sample best = {.delimiter = ','};
    for (int i = 0; i < GP_LENGTH(candidates); i++) {
        sample next = take_sample(*in, candidates[i]);
        if (is_better(&next, &best))
            best = next;
    }
    return (gp_dialect){best.delimiter, usual_width(&best)};
}

static const char *delimiter_name(char delimiter)
{
    static const char marks[] = {'\t', ',', ';', '|', ' ', GP_WIDE_SPACING, '\0'};
    static const char *const names[] = {"tabs", "commas", "semicolons", "bars", "spaces", "spaces"};
    const char *found = strchr(marks, delimiter);
    return found ? names[found - marks] : "the mark of its first line";
}

bool gp_read_delimited(const gp_source *source, gp_table *table, gp_diag *diag)
{
    gp_scanner in = gp_scan_start(source, diag);
    *table = (gp_table){.where = in.where};
    gp_dialect dialect = gp_find_dialect(&in);
    table->delimiter = dialect.delimiter;
    if (!gp_split_rows(in, dialect, &table->arena, gp_table_keep_row, table) ||
        !gp_take_header(table, diag))
        return false;
    const char *name = delimiter_name(table->delimiter);
    gp_explain(diag, source->name, "separator: %s", name);
    gp_row_tally mended = {0};
    GP_EACH_ROW (table, row)
        if (row->is_mended)
            gp_tally_row(&mended, row);
    return !mended.first || gp_guess(diag, gp_row_where(table, mended.first),
                                     "the row lacks the %s of the others, and is split at its own "
                                     "separator (rows like this: %d); use %s throughout",
                                     name, mended.count, name);
}
