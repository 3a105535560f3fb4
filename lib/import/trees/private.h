/* What the files of this folder share. */
#ifndef GP_IMPORT_TREES_PRIVATE_H
#define GP_IMPORT_TREES_PRIVATE_H

#include "import/trees/tree_file.h"
#include "table/scanner.h"

/* newick.c and annotation.c, for the readers of Newick and NEXUS */

/* Reads a tree and its ';' into an empty document, which the caller frees. */
bool gp_newick_parse(gp_scanner *in, const gp_tree_file *file, gp_doc *doc);

/* Adds the keys in the text between "[&" and "]", as BEAST, MrBayes, FigTree or NHX write it. */
bool gp_annotation_parse(const char *text, const char *end, gp_doc *doc, int node, gp_diag *diag);
/* ASTRAL writes its annotations as an inner node's label: '[q1=0.8;pp1=0.97]'. */
bool gp_label_is_annotation(const char *label);
bool gp_annotation_parse_label(const char *label, gp_doc *doc, int node, gp_diag *diag);
/* Fills in an inner node's `support` and `label` from the annotations that mean the same. */
void gp_annotation_interpret(gp_doc *doc, int node);

/* phyloxml_clades.c: one <phylogeny> on its way to a raw document */

/* Whether a clade is a leaf shows only at its end, so names and sites wait here. */
typedef struct {
    const char *name;
    int name_rank; /* of the element that gave the name; the highest counts */
    const char *id;
    int first_site, site_count;
} gp_xml_clade;

typedef struct {
    int node;
    long line;
    gp_spot spot;
    gp_keys keys;
    bool in_frame, leaderless;
    gp_fixed x, y;
} gp_xml_site;

/* Set `file` and doc.where, and zero the rest. */
typedef struct {
    gp_tree_file *file;
    gp_doc doc;
    gp_xml_clade *clades; /* by node */
    int clade_capacity;
    gp_xml_site *sites;
    int site_count, site_capacity;
} gp_phylogeny;

/* Returns the new node, or -1. */
int gp_phylogeny_add_clade(gp_phylogeny *p, int parent, long line);
/* Valid until the next is added; NULL beyond the limit. A clade's sites must come together. */
gp_xml_site *gp_phylogeny_add_site(gp_phylogeny *p, int node, long line);
/* These take text that lives in the document's arena. A node of -1 is the phylogeny itself. */
/* `path` joins the names of the elements below the clade with '_'. */
bool gp_phylogeny_add_field(gp_phylogeny *p, int node, const char *path, const char *text,
                            long line);
bool gp_phylogeny_add_property(gp_phylogeny *p, int node, char *ref, const char *text, long line);
/* Completes the document and hands it to the file's `take`, if it has a clade. */
bool gp_phylogeny_finish(gp_phylogeny *p);
void gp_phylogeny_free(gp_phylogeny *p);

#endif
