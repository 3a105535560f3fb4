/* Documents as the annotated trees of one NEXUS file. */
#ifndef GP_EXPORT_NEXUS_H
#define GP_EXPORT_NEXUS_H

#include <stdio.h>

#include "base/names.h"
#include "model/doc.h"

/* Zeroed, it is empty. The trees wait in memory, since the taxa of all come before the first. */
typedef struct {
    gp_arena arena;
    gp_names seen;
    const char **taxa;
    int taxon_count, taxon_capacity;
    FILE *trees; /* writes to `text` */
    char *text;
    size_t length;
    int tree_count;
} gp_nexus_writer;

void gp_nexus_add(gp_nexus_writer *w, const gp_doc *doc, gp_diag *diag);
/* Needs at least one document. Errors show in ferror(out). */
void gp_nexus_write(gp_nexus_writer *w, FILE *out);
void gp_nexus_free(gp_nexus_writer *w);

#endif
