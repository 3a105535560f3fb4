/* The formats that are read and those that are not, each known by its content. */
#ifndef GP_IMPORT_FORMATS_H
#define GP_IMPORT_FORMATS_H

#include "import/json.h"

/* Both take a source that is loaded but not decoded, and decode it if it is text. */
/* Hands each tree to file->take. False if the file is bad; `take` may stop it early. */
bool gp_read_trees(gp_source *source, gp_tree_file *file);
/* Fills the empty table, which the caller frees, after a failure too. The sheet may be NULL. */
bool gp_read_table(gp_source *source, const gp_import_options *options, const char *sheet,
                   gp_table *table, gp_diag *diag);

/* foreign.c: Each fails, and says how to convert the file, if it finds a format that is not read:
 * in raw bytes, in decoded text, among the members of JSON, in a branch length that is no number,
 * in a point that is not on the globe, and in the headings of a table that gave no site. */
bool gp_check_foreign_bytes(const gp_source *source, gp_diag *diag);
bool gp_check_foreign_text(const gp_source *source, gp_diag *diag);
bool gp_check_foreign_json(gp_json *json, const gp_source *source, gp_diag *diag);
bool gp_check_foreign_length(const char *length, gp_where where, gp_diag *diag);
bool gp_check_foreign_point(double x, double y, gp_where where, gp_diag *diag);
bool gp_check_foreign_headings(const gp_table *table, gp_diag *diag);

/* For a table that is to be read as a plane. */
void gp_warn_of_utm_zones(const gp_table *table, gp_diag *diag);

/* Whether the bytes are a zip archive that has this text, as it has the names of its files. */
bool gp_zip_mentions(const gp_source *source, const char *text);

#endif
