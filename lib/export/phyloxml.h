/* Documents as the phylogenies of one PhyloXML file; gp-phyloxml(1) lists what goes where. */
#ifndef GP_EXPORT_PHYLOXML_H
#define GP_EXPORT_PHYLOXML_H

#include <stdio.h>

#include "model/doc.h"

/* Set `out`, and zero the rest. */
typedef struct {
    FILE *out;
    void *xml; /* libxml2's writer, from the first document on */
    int depth;
    gp_buffer text, ref;
} gp_phyloxml_writer;

bool gp_phyloxml_add(gp_phyloxml_writer *w, const gp_doc *doc, gp_diag *diag);
/* Frees the writer. Unless `complete`, the file is left without its end tag. */
void gp_phyloxml_close(gp_phyloxml_writer *writer, bool complete);

#endif
