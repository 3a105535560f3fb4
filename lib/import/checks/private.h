/* The two things that a check may do; checks.c has the table. A correction returns whether it has
 * changed anything, and never changes it twice. A search leaves doubts, or speaks for itself. */
#ifndef GP_IMPORT_CHECKS_PRIVATE_H
#define GP_IMPORT_CHECKS_PRIVATE_H

#include "import/checks/checks.h"

/* For each row of a link's table, whether it leads from a leaf. The caller frees it. */
bool *gp_rows_in_use(const gp_links *links, int link);

bool gp_apply_heading_rows(gp_reading *r);
void gp_find_odd_heading_rows(gp_reading *r);

bool gp_take_false_comments(gp_reading *r);
void gp_find_commented_rows(gp_reading *r);
bool gp_take_other_names(gp_reading *r);
void gp_find_other_names(gp_reading *r);
bool gp_take_few_names(gp_reading *r);

bool gp_take_shared_key(gp_reading *r);
void gp_find_differing_tables(gp_reading *r);

bool gp_take_unused_pair(gp_reading *r);
void gp_find_unused_pair(gp_reading *r);

bool gp_take_place_column(gp_reading *r);
void gp_find_place_column(gp_reading *r);
bool gp_take_list_column(gp_reading *r);

void gp_find_sites_abroad(gp_reading *r);

#endif
