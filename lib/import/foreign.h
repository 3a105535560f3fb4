/* Formats that are not read: what each is, and how to convert it. */
#ifndef GP_IMPORT_FOREIGN_H
#define GP_IMPORT_FOREIGN_H

#include "import/json.h"
#include "table/table.h"

/* Each fails if it finds such a format: in raw bytes, in decoded text, among the members of JSON,
 * in a branch length that is no number, in a point that is not on the globe, and in the headings of
 * a table that gave no site. */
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
