#include <inttypes.h>

#include "analysis/signal.h"
#include "cli/search.h"
#include "export/cell.h"

typedef struct {
    int replicates, threads;
    int64_t seed;
    gp_search_options limits;
} settings;

static gp_budget budget_for(void *context, int replicate)
{
    const settings *s = context;
    gp_budget budget = gp_search_budget(&s->limits);
    if (replicate > 0) {
        gp_cli_progress("replicate %d of %d; Ctrl-C ends the test here", replicate, s->replicates);
        budget.progress = NULL;
    }
    return budget;
}

static bool test_document(gp_doc *doc, void *context, gp_diag *diag)
{
    settings *s = context;
    gp_signal_options options = {s->replicates, (uint64_t)s->seed, s->threads, budget_for, s};
    gp_signal signal;
    if (!gp_signal_test(doc, &options, &signal, diag))
        return false;
    gp_cli_report(diag);
    gp_cli_header("name|observed|null_mean|p|replicates");
    gp_write_cell(gp_doc_name(doc), stdout);
    printf("\t%" PRId64 "\t%s\t%s\t%d\n", signal.observed, gp_format_real(signal.null_mean, 4).text,
           gp_format_real(signal.p, 10).text, signal.replicates);
    return true;
}

int main(int argc, char **argv)
{
    settings s = {.replicates = 999};
    int leader;
    const gp_program program = {
        .name = "gp-signal",
        .summary = "Tests whether the tree fits the geography better than chance, by shuffling "
                   "the\nsites among the leaves. Choosing the best view first makes p too small.",
        .example = "gp-parse tree.nwk sites.csv | gp-signal --replicates 9999",
        .options = (gp_option[]){{"replicates", "N", "how many shuffles to solve (999)",
                                  .count = &s.replicates, .least = 1, .most = 1e8},
                                 gp_option_seed(&s.seed),
                                 gp_option_leader(&leader),
                                 gp_option_time_limit(&s.limits),
                                 gp_option_effort(&s.limits),
                                 gp_option_threads(&s.threads),
                                 {0}},
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    return gp_filter_run(&(gp_filter){input, &leader, test_document, &s, .prints = true});
}
