/* Placements, with their doubts, spots and counts. */
#include <math.h>
#include <string.h>

#include "import/sites/private.h"
#include "model/samples.h"

gp_doubt *gp_doubt_add(const gp_doubt **list, gp_doubt_kind kind, gp_arena *arena,
                       const char *format, ...)
{
    gp_buffer subject = {0};
    va_list args;
    va_start(args, format);
    gp_buffer_vformat(&subject, format, args);
    va_end(args);
    gp_doubt *doubt = GP_ARENA_NEW(arena, gp_doubt, 1);
    *doubt = (gp_doubt){kind, gp_buffer_move(&subject, arena), .next = *list};
    *list = doubt;
    return doubt;
}

void gp_placement_take_site(gp_placement *placement, const gp_placement *from)
{
    placement->spot = from->spot;
    placement->from = from->from;
    placement->doubts = from->doubts;
}

const gp_provenance *gp_provenance_copy(gp_provenance from, gp_arena *arena)
{
    return memcpy(GP_ARENA_NEW(arena, gp_provenance, 1), &from, sizeof from);
}

gp_join gp_join_of(const gp_doc *doc, const gp_table *table)
{
    return (gp_join){doc, table, .id = -1, .columns = GP_NO_COLUMNS};
}

gp_join gp_join_sample(const gp_join *join, int step)
{
    gp_join sample = {join->doc, join->table, join->id, .columns = join->columns};
    for (int i = 0; i < join->count; i += step)
        gp_join_add(&sample, join->items[i].node, join->items[i].row);
    return sample;
}

void gp_join_add(gp_join *join, int node, const gp_row *row)
{
    GP_RESERVE(join->items, join->capacity, join->count + 1);
    join->items[join->count++] = (gp_placement){.node = node, .row = row};
}

bool gp_join_has_spots(const gp_join *join)
{
    GP_EACH_PLACEMENT (join, p)
        if (gp_has_spot(p))
            return true;
    return false;
}

bool gp_join_read(gp_join *join, gp_spot_reader *reader)
{
    const gp_table *table = join->table;
    const gp_columns *columns = &join->columns;
    int x = columns->axis[GP_X], y = columns->axis[GP_Y];
    gp_row_tally halves = {0}, placeholders = {0};
    gp_columns_prepare(table, columns, reader);
    const char *source = gp_column_title(table, y);
    if (x != y)
        source = gp_arena_format(reader->arena, "%s, %s", source, gp_column_title(table, x));
    const gp_provenance *from =
        gp_provenance_copy((gp_provenance){.columns = source}, reader->arena);
    GP_EACH_PLACEMENT (join, p) {
        p->from = from;
        if (gp_columns_hold_placeholder(columns, p->row, reader->options->planar))
            gp_tally_row(&placeholders, p->row);
        else if (!gp_columns_read(table, columns, p->row, reader, &p->spot))
            return false;
        else if (!gp_has_spot(p) &&
                 gp_is_missing(gp_cell(p->row, x)) != gp_is_missing(gp_cell(p->row, y)))
            gp_tally_row(&halves, p->row);
    }
    if (halves.first)
        gp_warn(reader->diag, gp_row_where(table, halves.first),
                "one of the two coordinates is missing (rows like this: %d), so there is no site; "
                "fill it in",
                halves.count);
    if (placeholders.first)
        gp_warn(
            reader->diag, gp_row_where(table, placeholders.first),
            "'%s%s%s' stands for missing coordinates (rows like this: %d), so there is no site; "
            "give the real ones, or leave the cells empty",
            gp_cell(placeholders.first, y), x == y ? "" : ",",
            x == y ? "" : gp_cell(placeholders.first, x), placeholders.count);
    return true;
}

/* 0 for a cell with no value, and -1 for one with no count. */
static int count_in(const char *cell)
{
    double count;
    if (gp_is_missing(cell))
        return 0;
    bool is_whole = gp_parse_real(cell, &count) && count == floor(count);
    return is_whole && count >= 0 && count <= GP_MOST_IN_ROW ? (int)count : -1;
}

static void warn_of_unused_counts(const gp_join *join, gp_diag *diag)
{
    for (int c = 0; join->count > 0 && c < join->table->column_count; c++) {
        int least = 0, most = 0;
        if (!gp_word_in(join->table->names[c], "count|counts|frequency|freq|individuals|"
                                               "n_individuals|n_samples|sample_size|abundance"))
            continue;
        GP_EACH_PLACEMENT (join, p) {
            int count = count_in(gp_cell(p->row, c));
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
        warn_of_unused_counts(join, diag);
        return true;
    }
    int column = join->count > 0 ? gp_column_named(join->table, name) : -1, kept = 0, empty = 0;
    if (column < 0)
        return gp_fail(diag, join->count > 0 ? join->table->where : join->doc->where,
                       "no table has the column '%s'; give --count-column the heading of one",
                       name);
    GP_EACH_PLACEMENT (join, p) {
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
