#include <inttypes.h>

#include "cli/filter.h"
#include "cli/output.h"
#include "model/undecided.h"
#include "solve/measure.h"
#include "stream/stream.h"

#define COLUMN_NAMES                                                                               \
    "name|leaves|sites|leader|crossings|undecided|distance|xoffset|indexoffset|status|bound|"      \
    "objective"
enum { COLUMNS = 12, ALL = -1 };

static const char *whole(gp_doc *doc, int64_t value)
{
    return gp_arena_format(&doc->arena, "%" PRId64, value);
}

/* The objective of the last result, or one of its keys. */
static const char *reported(const gp_doc *doc, const char *key)
{
    if (doc->result_count == 0)
        return "-";
    const gp_result *result = &doc->results[doc->result_count - 1];
    const char *value =
        gp_text_is(key, "objective") ? result->objective : gp_keys_get(&result->keys, key);
    return value && *value ? value : "-";
}

/* NULL on failure. */
static const char *cell_of(gp_doc *doc, const char *column, gp_diag *diag)
{
    int measure = gp_word_index("distance|xoffset|indexoffset", column);
    double total = 0;
    if (measure >= 0)
        return gp_measure_total(doc, (gp_measure_kind)measure, &total, diag)
                   ? gp_arena_copy(&doc->arena, gp_format_real(total, 6).text)
                   : NULL;
    if (gp_text_is(column, "name"))
        return gp_doc_name(doc);
    if (gp_text_is(column, "leaves"))
        return whole(doc, doc->leaf_count);
    if (gp_text_is(column, "sites"))
        return whole(doc, doc->marker_count);
    if (gp_text_is(column, "leader"))
        return gp_leader_name(doc->leader);
    if (gp_text_is(column, "crossings"))
        return whole(doc, gp_count_crossings(doc, NULL));
    if (gp_text_is(column, "undecided"))
        return whole(doc, gp_count_undecided(doc));
    return reported(doc, column);
}

static bool print_row(gp_doc *doc, void *context, gp_diag *diag)
{
    int only = *(const int *)context;
    const char *cells[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
        bool is_wanted = only == ALL || only == column;
        cells[column] = is_wanted ? cell_of(doc, gp_word_at(COLUMN_NAMES, column).text, diag) : "";
        if (!cells[column])
            return false;
    }
    if (only == ALL) {
        gp_cli_header(COLUMN_NAMES);
        gp_write_row(cells, COLUMNS, stdout);
    } else {
        gp_stream_write_field(cells[only], stdout);
        putchar('\n');
    }
    return true;
}

int main(int argc, char **argv)
{
    int leader, only = ALL;
    const gp_option options[] = {
        gp_option_leader(&leader),
        {"only", COLUMN_NAMES, "print this column alone, with no header", .choice = &only},
        {0}};
    const gp_program program = {
        .name = "gp-count",
        .summary = "Print a table of crossings and other figures, with a row for each document.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-count --only crossings",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    return gp_filter_run(&(gp_filter){input, &leader, print_row, &only, .prints = true});
}
