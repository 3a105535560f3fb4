/* Running filters one after the other, with each one's output in a nameless temporary file, so
 * that a pipeline can be looked at and continued in several ways. */
#ifndef GP_CLI_DRAW_COMMAND_H
#define GP_CLI_DRAW_COMMAND_H

#include <stdio.h>

#include "base/words.h"
#include "cli/output.h"
#include "model/doc.h"

/* Zeroed, it is empty. It borrows its words. */
typedef struct {
    const char **items;
    int count, capacity;
} gp_words;

/* Appends the words up to a NULL. */
void gp_words_add(gp_words *words, ...) __attribute__((sentinel));
void gp_words_append(gp_words *words, const gp_words *more);
void gp_words_free(gp_words *words);

typedef struct {
    gp_words words; /* the program, and its arguments */
    /* The files that it writes beside its output. They are diverted to temporary ones. */
    gp_output *files[GP_MOST_OUTPUTS];
    int file_count;
    const char *variable; /* NAME=VALUE for its environment, or NULL */
    bool is_foreign;      /* not one of gp's programs, so it is looked for on the PATH */
    bool is_quiet;        /* its warnings are dropped */
} gp_command;

/* What a pipeline has given so far. Zeroed, it is the start, which reads standard input. */
typedef struct {
    FILE *output;
    gp_buffer text;     /* as a shell command */
    gp_buffer messages; /* that its programs wrote */
} gp_pipeline;

/* Continues `from`, which stays as it is, into the zeroed `to`, and frees the command's words. If
 * the program fails, all the messages are printed and its status goes into the diag. */
bool gp_pipeline_branch(const gp_pipeline *from, gp_command *command, gp_pipeline *to,
                        gp_diag *diag);
/* The same in place. */
bool gp_pipeline_extend(gp_pipeline *pipeline, gp_command *command, gp_diag *diag);
/* Only adds the command to the text, and frees its words. */
void gp_pipeline_note(gp_pipeline *pipeline, gp_command *command);

/* Its output from the start, for the caller to close. */
FILE *gp_pipeline_open(const gp_pipeline *pipeline);
/* Reads the one document of its output, for the caller to free. */
bool gp_pipeline_read(const gp_pipeline *pipeline, gp_doc *doc, gp_diag *diag);
void gp_pipeline_free(gp_pipeline *pipeline);

#endif
