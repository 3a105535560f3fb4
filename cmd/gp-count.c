#include <stdio.h>

#include "cli/columns.h"
#include "cli/filter.h"
#include "export/cell.h"
#include "stream/stream.h"

enum { ALL_COLUMNS = -1 };

typedef struct {
    int only;
    bool started;
} table;

static void print_header(void)
{
    for (const char *c = GP_COLUMN_NAMES; *c; c++)
        putchar(*c == '|' ? '\t' : *c);
    putchar('\n');
}

static bool print_row(gp_doc *doc, void *context, gp_diag *diag)
{
    table *t = context;
    bool all = t->only == ALL_COLUMNS;
    int first = all ? 0 : t->only, last = all ? GP_COLUMN_COUNT - 1 : t->only;
    const char *cells[GP_COLUMN_COUNT];
    for (int column = first; column <= last; column++) {
        cells[column] = gp_column_text(doc, (gp_column)column, diag);
        if (!cells[column])
            return false;
    }
    if (all && !t->started)
        print_header();
    t->started = true;
    for (int column = first; column <= last; column++) {
        (all ? gp_write_cell : gp_stream_write_field)(cells[column], stdout);
        putchar(column < last ? '\t' : '\n');
    }
    return true;
}

int main(int argc, char **argv)
{
    int leader;
    table t = {.only = ALL_COLUMNS};
    const gp_option options[] = {
        gp_option_leader(&leader),
        {"only", GP_COLUMN_NAMES, "print this column alone, with no header", .choice = &t.only},
        {0}};
    const gp_program program = {
        .name = "gp-count",
        .summary = "Print a table of crossings and other figures, with a row for each document.",
        .example = "gp-parse tree.nwk sites.csv | gp-solve | gp-count --only crossings",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    return gp_filter_run(&(gp_filter){input, &leader, print_row, &t, .prints = true});
}
