/* Reading a small text file line by line. */
#ifndef GP_BASE_LINES_H
#define GP_BASE_LINES_H

#include "base/diag.h"

/* Takes one line, which it may change; false, with the diag set, ends the reading. */
typedef bool gp_line_step(void *context, char *line, gp_where where, gp_diag *diag);

/* Passes on each line that is not blank, without its line end or a byte-order mark. */
bool gp_each_line(const char *path, gp_line_step *step, void *context, gp_diag *diag);

#endif
