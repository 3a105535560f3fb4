/* The style table as a file. */
#ifndef GP_CLI_STYLE_FILE_H
#define GP_CLI_STYLE_FILE_H

#include "cli/output.h"
#include "figure/style/table.h"

/* Fills an empty table, which the caller frees, after a failure too. */
bool gp_load_style_file(const char *path, gp_style_table *table, gp_diag *diag);
/* With commas if the file's name ends in .csv, and otherwise with tabs. */
void gp_write_style_file(const gp_style_table *table, gp_output *file, gp_diag *diag);

#endif
