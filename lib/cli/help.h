/* What --help prints. */
#ifndef GP_CLI_HELP_H
#define GP_CLI_HELP_H

#include <stdio.h>

#include "cli/options.h"

void gp_print_help(const gp_program *program, FILE *out);

#endif
