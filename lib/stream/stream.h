/* Reading and writing the stream of gp-stream(5). */
#ifndef GP_STREAM_STREAM_H
#define GP_STREAM_STREAM_H

#include <stdio.h>

#include "model/doc.h"

enum { GP_STREAM_VERSION = 1, GP_MAX_LINE_BYTES = 64 << 20 };

/* Set `file` and `where.file`, and zero the rest. The name must outlive the documents. */
typedef struct {
    FILE *file;
    gp_where where; /* of the last line read */
    long documents;
    gp_buffer line;
    gp_buffer comments; /* read since the last document; at the end, those that follow it */
} gp_reader;

typedef enum { GP_READ_DOCUMENT, GP_READ_END, GP_READ_ERROR } gp_read_result;

/* Reads the next document, indexed and checked, for the caller to free. At the end or on an error
 * it leaves *doc empty. A stream with no document, or one cut off, is an error. */
gp_read_result gp_stream_read(gp_reader *reader, gp_doc *doc, gp_diag *diag);
/* Leaves the file open. */
void gp_reader_free(gp_reader *reader);

/* Writes an indexed document. Errors show in ferror(out). */
void gp_stream_write(const gp_doc *doc, FILE *out);
/* Writes text as one field, with the stream's escapes; tables use them too. */
void gp_stream_write_field(const char *text, FILE *out);
/* Starts a document that has no end, so that the next program fails as well. */
void gp_stream_write_cut(FILE *out);

#endif
