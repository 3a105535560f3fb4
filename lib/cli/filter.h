/* The loop of every program that reads a stream. */
#ifndef GP_CLI_FILTER_H
#define GP_CLI_FILTER_H

#include "cli/exit.h"
#include "cli/options.h"
#include "model/doc.h"

/* Works on one document; false, with the diag set, ends the program. */
typedef bool gp_step(gp_doc *doc, void *context, gp_diag *diag);

typedef struct {
    const char *input; /* a path, or "-" */
    const int *leader; /* the value of --leader, applied before the step; may be NULL */
    gp_step *step;
    void *context;
    bool prints; /* the step writes the output itself; otherwise the document is passed on */
    bool single; /* a second document is an error, found before the step runs */
    int threads; /* above 1, steps run side by side; not with `prints` or `single` */
} gp_filter;

/* Runs the step on each document in turn, up to the first failure. The caller may then write an
 * ending, and calls gp_cli_finish. */
bool gp_filter_each(const gp_filter *filter, gp_diag *diag);
/* gp_filter_each, then gp_cli_finish: returns the exit status. */
int gp_filter_run(const gp_filter *filter);

/* For a step: how many threads it may use itself, those that other documents leave free. */
int gp_filter_spare_threads(void);

#endif
