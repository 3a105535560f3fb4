/* Small tables that steer a program, such as a style table or a list of names. They may be text in
 * any encoding, or workbooks. Each function fills an empty table, which the caller frees. */
#ifndef GP_IMPORT_LISTS_H
#define GP_IMPORT_LISTS_H

#include "table/table.h"

/* Its header, if it has one, is among the rows, and the columns are not counted. */
bool gp_load_list(const char *path, gp_table *table, gp_diag *diag);
/* Likewise. The names of a file with one row are put in one column. */
bool gp_load_name_list(const char *path, gp_table *table, gp_diag *diag);
/* The lines of a decoded source, as one column; false if they have several cells. */
bool gp_read_bare_names(const gp_source *source, gp_table *table);

#endif
