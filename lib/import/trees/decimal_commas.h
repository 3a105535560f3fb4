/* Newick from a program that wrote numbers in its user's locale: (A:0,5,B:0,25). */
#ifndef GP_IMPORT_TREES_DECIMAL_COMMAS_H
#define GP_IMPORT_TREES_DECIMAL_COMMAS_H

#include "table/scanner.h"

#define GP_AFTER_LENGTH ",);["

/* Set `tree` to the start of its text, and zero the rest. */
typedef struct {
    const char *tree;
    bool is_known, are_decimal;
} gp_commas;

/* If the tree has decimal commas, and a fraction and then one of the `ends` are next, adds the
 * fraction to the number. False only if that guess is refused. */
bool gp_take_fraction(gp_commas *commas, gp_scanner *in, const char *ends, gp_buffer *number);

#endif
