#include <inttypes.h>
#include <stdio.h>

#include "cli/filter.h"
#include "export/cell.h"
#include "model/undecided.h"

typedef struct {
    bool summary, table;
} settings;

static void print_row(const gp_doc *doc)
{
    gp_cli_header("name|leader|pairs|free|undecided|geometry_free");
    gp_pair_counts counts = gp_classify_pairs(doc);
    gp_write_cell(gp_doc_name(doc), stdout);
    printf("\t%s\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%s\n", gp_leader_name(doc->leader),
           counts.pairs, counts.free, counts.undecided, counts.undecided ? "no" : "yes");
}

static bool classify(gp_doc *doc, void *context, gp_diag *diag)
{
    settings *s = context;
    if (s->table)
        print_row(doc);
    else if (s->summary)
        printf("%" PRId64 "\n", gp_count_undecided(doc));
    else
        return gp_record_undecided(doc, diag);
    return true;
}

int main(int argc, char **argv)
{
    int leader;
    settings s = {0};
    const gp_option options[] = {
        gp_option_leader(&leader),
        {"summary", NULL, "print only the number of undecided pairs; 0 is geometry free",
         .flag = &s.summary},
        {"table", NULL, "print only a table of free and undecided pairs", .flag = &s.table},
        {0}};
    const gp_program program = {
        .name = "gp-undecided",
        .summary = "Add a record for each pair of sites of which one can lie on either side of\n"
                   "the other's leader.",
        .example = "gp-parse tree.nwk sites.csv | gp-undecided --summary",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (s.summary && s.table)
        return gp_cli_refuse("--summary and --table exclude each other; give one of them");
    return gp_filter_run(
        &(gp_filter){input, &leader, classify, &s, .prints = s.summary || s.table});
}
