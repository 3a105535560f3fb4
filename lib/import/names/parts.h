/* Names of which a table holds only parts: a voucher, or genus, species and number in columns. */
#ifndef GP_IMPORT_NAMES_PARTS_H
#define GP_IMPORT_NAMES_PARTS_H

#include "import/names/match.h"

/* The best match of several columns together, or of one that is a part of one name each, among the
 * columns that are `eligible`. It may match nothing. */
gp_match gp_match_parts(gp_name_set *set, const gp_table *table, const bool *eligible);

#endif
