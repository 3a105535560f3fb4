/* The version and the options that made a figure, for its file to state. */
#ifndef GP_CLI_RECORD_H
#define GP_CLI_RECORD_H

#include "cli/options.h"
#include "model/doc.h"

/* Set the table, and zero the rest. */
typedef struct {
    const gp_option_table *table;
    gp_buffer given[GP_MOST_OPTIONS]; /* by row, so that their order makes no difference */
} gp_option_record;

/* A program's `seen`, with the record as its context. It notes no folder. */
void gp_record_option(void *context, const gp_option *option, const char *value);
/* With the choices that earlier programs left in the document, in whose arena it lives. */
const char *gp_record_text(const gp_option_record *record, gp_doc *doc);
void gp_record_free(gp_option_record *record);

#endif
