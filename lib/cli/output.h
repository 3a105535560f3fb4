/* The files that a program writes beside its standard output. Each is replaced whole or not at all.
 */
#ifndef GP_CLI_OUTPUT_H
#define GP_CLI_OUTPUT_H

#include <stdio.h>

#include "base/diag.h"

enum { GP_MOST_OUTPUTS = 8 };

typedef struct {
    const char *option; /* that names it, without the dashes */
    const char *path;   /* NULL if it is not wanted */
    FILE *contents;     /* a file to copy from its start; or else the text of gp_output_begin */
    FILE *writer;
    char *text;
    size_t size;
} gp_output;

/* Fails early if the files could not be written. */
bool gp_outputs_check(const gp_output *outputs, int count, gp_diag *diag);
/* A file in memory for its contents, or NULL if it is not wanted. */
FILE *gp_output_begin(gp_output *output);
/* Unless the diag has failed, writes them all beside their files, and only then replaces those.
 * Closes and frees their contents either way. */
bool gp_outputs_finish(gp_output *outputs, int count, gp_diag *diag);

/* Makes a program that this process goes on to run write the file into `contents` instead, so that
 * gp-draw can replace the files of all its steps at the end. */
void gp_output_divert(const gp_output *output);

/* From its start. False if either file fails. */
bool gp_copy_file(FILE *from, FILE *to);

/* A row of a tab-separated table; see gp_write_cell. A cell may be NULL. */
void gp_write_row(const char *const *cells, int count, FILE *out);

#endif
