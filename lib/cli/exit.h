/* Messages and the way out. Only lib/cli prints to standard error and exits. */
#ifndef GP_CLI_EXIT_H
#define GP_CLI_EXIT_H

#include <stdio.h>

#include "model/doc.h"

/* Names the program for messages; gp_cli_parse calls it. */
void gp_cli_begin(const char *program);
const char *gp_cli_name(void);

/* Prints the messages gathered so far and forgets them; the status stays. */
void gp_cli_report(gp_diag *diag);
/* Shows a line that the next one replaces, if standard error is a terminal. Call it freely: it
 * stays silent for the first second, and then draws a few times a second. */
void gp_cli_progress(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Prints the headings of a table, given as "one|two", to standard output; but only once. */
void gp_cli_header(const char *headings);
/* Flushes standard output, and fails if anything written to it was lost. */
bool gp_cli_flush(gp_diag *diag);
/* Writes a document to standard output. If the program fails later, the stream is left cut off,
 * so that it cannot pass for complete. */
bool gp_cli_emit(const gp_doc *doc, gp_diag *diag);

/* Closes standard output, prints the messages, frees the diag and returns the exit status. */
int gp_cli_finish(gp_diag *diag);
/* For options that do not go together: prints "cause; remedy" and returns the exit status. */
int gp_cli_refuse(const char *message);
/* gp-draw sets this variable for the filters that read a stream between two of its steps. A line of
 * that means nothing to someone who never saw it, so their messages name none. */
#define GP_UNSEEN_INPUT "GP_UNSEEN_INPUT"

/* Whether the input has ended, and is a pipe from a program of gp that failed and has said why. */
bool gp_cli_writer_has_failed(FILE *input);

#endif
