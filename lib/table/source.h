/* A user's file as clean text: the one place that unpacks, decodes and mends line ends. */
#ifndef GP_TABLE_SOURCE_H
#define GP_TABLE_SOURCE_H

#include "base/diag.h"

enum { GP_MAX_FILE_BYTES = 1 << 30 };

/* A zeroed source stands for a file that was not given. */
typedef struct {
    const char *name; /* for messages; borrowed */
    gp_buffer text; /* once decoded: UTF-8 with no NUL or byte-order mark, and only \n line ends */
} gp_source;

/* Reads the bytes of a file, or of standard input for "-", and unpacks gzip. The caller frees the
 * source, after a failure too. */
bool gp_source_load(gp_source *source, const char *path, gp_diag *diag);
/* Turns the raw bytes in source->text into clean text. `encoding`, which may be NULL, counts only
 * if the bytes are not Unicode; without it they are taken for Windows-1252, with a warning. */
bool gp_source_decode(gp_source *source, const char *encoding, gp_diag *diag);
void gp_source_free(gp_source *source);

#endif
