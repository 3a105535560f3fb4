#include "cli/search.h"

#include <inttypes.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "model/geometry.h"
#include "model/order.h"

static atomic_bool interrupted;

gp_option gp_option_time_limit(gp_search_options *options)
{
    return (gp_option){"time-limit",
                       "SEC",
                       "stop the search for the best order after so many seconds",
                       .real = &options->time_limit,
                       .least = 1e-6,
                       .most = 1e9};
}

gp_option gp_option_effort(gp_search_options *options)
{
    return (gp_option){
        "effort",
        "SEC",
        "like --time-limit, but count steps, so that every machine gives the same result",
        .real = &options->effort,
        .least = 1e-6,
        .most = 1e9};
}

gp_option gp_option_require_optimal(gp_search_options *options)
{
    return (gp_option){"require-optimal", NULL,
                       "fail with status 3 unless the order is proven to be the best",
                       .flag = &options->require_optimal};
}

static void note_interrupt(int signal_number)
{
    signal(signal_number, SIG_DFL);
    atomic_store(&interrupted, true);
}

/* Searches free and take large tables all the time, and fresh pages cost as much as filling them.
 * The C library is therefore told to keep what is freed. */
static void prepare_process(void)
{
#ifdef __GLIBC__
    enum { LARGEST_KEPT = 32 << 20, MOST_KEPT = 256 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif

    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
}

static void show_progress(const gp_budget *budget, void *context)
{
    (void)context;
    if (budget->best < 0)
        gp_cli_progress("searching; Ctrl-C stops");
    else
        gp_cli_progress("%" PRId64 " crossings, at least %" PRId64 "; Ctrl-C keeps this order",
                        budget->best, budget->bound);
}

gp_budget gp_search_budget(const gp_search_options *options)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare_process);
    bool timed = options->time_limit > 0;
    int64_t work = timed ? INT64_MAX : GP_DEFAULT_WORK;
    if (options->effort > 0)
        work = (int64_t)(options->effort * (double)GP_WORK_PER_SECOND);
    return (gp_budget){.work_limit = work,
                       .deadline = timed ? gp_clock_seconds() + options->time_limit : 0,
                       .interrupt = &interrupted,
                       .progress = show_progress,
                       .best = -1};
}

gp_result *gp_search_add_result(gp_doc *doc, const char *objective, double value, double bound)
{
    gp_result *result =
        gp_doc_add_result(doc, gp_cli_name(), objective, gp_format_real(value, 6).text);
    gp_keys_set(&result->keys, &doc->arena, "status", bound == value ? "optimal" : "feasible");
    gp_keys_set(&result->keys, &doc->arena, "bound", gp_format_real(bound, 6).text);
    return result;
}

bool gp_search_record(gp_doc *doc, gp_solution *solution, gp_diag *diag)
{
    bool sound = gp_order_allowed(doc, solution->position) &&
                 gp_count_crossings(doc, solution->position) == solution->crossings &&
                 solution->bound <= solution->crossings;
    if (sound)
        gp_doc_reorder(doc, solution->position);
    free(solution->position);
    solution->position = NULL;
    if (!sound)
        return gp_fail(diag, doc->where,
                       "the solver's answer fails the exact recount; this is a fault in %s, so "
                       "please report it with this input",
                       gp_cli_name());
    gp_search_add_result(doc, "crossings", (double)solution->crossings, (double)solution->bound);
    return true;
}

const char *gp_search_stop_reason(const gp_budget *budget, const char *limit)
{
    if (budget->stop == GP_STOP_SIGNAL)
        return "the search was interrupted; let it run on for a proof";
    if (limit)
        return limit;
    if (budget->stop == GP_STOP_TIME)
        return "the search reached its time limit; raise --time-limit";
    return "the search reached its work limit; give it longer with --time-limit SEC, or --effort";
}

/* Rounded up, since it promises how near the order is to the best. */
static gp_number_text gap_of(const gp_solution *solution)
{
    int64_t gap = solution->crossings - solution->bound;
    int hundredths = (int)((gap * 10000 + solution->crossings - 1) / solution->crossings);
    gp_number_text result;
    if (hundredths > 1000)
        snprintf(result.text, sizeof result.text, "%d%%", (hundredths + 99) / 100);
    else
        snprintf(result.text, sizeof result.text, "%d.%02d%%", hundredths / 100, hundredths % 100);
    return result;
}

bool gp_search_conclude(gp_doc *doc, gp_solution *solution, const gp_budget *budget,
                        const gp_search_options *options, gp_diag *diag)
{
    if (!gp_search_record(doc, solution, diag))
        return false;
    if (solution->bound < solution->crossings)
        gp_diag_add(diag, options->require_optimal ? GP_UNMET : GP_OK, doc->where,
                    "%" PRId64 " crossings are not proven optimal (the bound is %" PRId64
                    ", a gap of %s): %s",
                    solution->crossings, solution->bound, gap_of(solution).text,
                    gp_search_stop_reason(budget, solution->limit));
    return diag->status == GP_OK;
}
