/* One Newick tree and its annotations, for the readers of Newick and NEXUS files. */
#ifndef GP_IMPORT_TREES_NEWICK_H
#define GP_IMPORT_TREES_NEWICK_H

#include "import/trees/tree_file.h"
#include "table/scanner.h"

/* Reads a tree and its ';' into an empty document, which the caller frees. */
bool gp_newick_parse(gp_scanner *in, const gp_tree_file *file, gp_doc *doc);

/* Adds the keys in the text between "[&" and "]", as BEAST, MrBayes, FigTree or NHX write it. */
bool gp_annotation_parse(const char *text, const char *end, gp_doc *doc, int node, gp_diag *diag);
/* ASTRAL writes its annotations as an inner node's label: '[q1=0.8;pp1=0.97]'. */
bool gp_label_is_annotation(const char *label);
bool gp_annotation_parse_label(const char *label, gp_doc *doc, int node, gp_diag *diag);
/* Fills in an inner node's `support` and `label` from the annotations that mean the same. */
void gp_annotation_interpret(gp_doc *doc, int node);

#endif
