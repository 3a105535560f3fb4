/* The file that gp-draw writes, which is replaced whole or not at all. */
#ifndef GP_CLI_DRAW_TARGET_H
#define GP_CLI_DRAW_TARGET_H

#include <stdio.h>
#include <sys/types.h>

#include "base/diag.h"

/* From now on a signal that ends the program ends this child first; 0 for none. */
void gp_end_on_signal(pid_t child);

/* Fails early if the file could not be written. */
bool gp_check_target(const char *path, gp_diag *diag);
/* Copies all of `from` to the file, or with no path to standard output. */
bool gp_write_target(FILE *from, const char *path, gp_diag *diag);

#endif
