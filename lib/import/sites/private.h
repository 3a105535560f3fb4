/* What the files of this folder share. */
#ifndef GP_IMPORT_SITES_PRIVATE_H
#define GP_IMPORT_SITES_PRIVATE_H

#include "import/sites/sites.h"

/* placements.c: joined tables, and annotations, as the placements of one document */

/* Whether the links were built for just these leaves' names. */
bool gp_links_fit(gp_links *links, const gp_doc *doc);

/* Fills the join with a placement for each path and each leaf of its name, and reads their spots
 * from the first table that has coordinates for them. The caller frees join->items. */
bool gp_place_paths(gp_links *links, const gp_doc *doc, gp_spot_reader *reader, gp_join *join);

/* Fills the empty table with a column for each key and a row for each leaf, and the empty join
 * with its rows. The table borrows the document's text. */
void gp_tips_tabulate(const gp_doc *doc, gp_table *table, gp_join *join);

/* Once the join has its columns: where both are lists, as in lat={1,2},lon={3,4}, gives the leaf a
 * placement for each site. */
void gp_tips_expand_lists(gp_table *table, gp_join *join);

/* join.c */

/* Reads the spot of each placement from the columns of coordinates. */
bool gp_join_read(gp_join *join, gp_spot_reader *reader);
/* Reads how many samples each placement stands for from this column, and drops those with none.
 * Without a column, it warns of one that seems to hold counts. */
bool gp_join_count(gp_join *join, const char *column, gp_diag *diag);

/* attach.c: Adds the sites, by leaf and then from south to north, so that the order of rows does
 * not show. Rows that repeat a leaf's site are one site with their count, and keep the cells on
 * which they agree. The cells of a row with no spot go to the leaf, or to a sample with no site if
 * its other rows have their own. */
void gp_join_attach(gp_join *join, const gp_import_options *options, gp_doc *doc, gp_diag *diag);

/* fill.c: Gives the rows and leaves that are left the places that they name. */
bool gp_fill_places(gp_reading *r);
/* What --fill-places would do for a leaf with no site, as "'c' in Japan by its country"; or NULL.
 * It lives in the files' arena. */
const char *gp_fill_example(gp_reading *r);

/* report.c: Adds a row for each leaf to the table, and the columns if it has none. */
void gp_report_reading(gp_reading *r, gp_table *report);

/* swapped.c: Warns, with the advice, if the sites lie in unlikely places and would all be on land
 * with latitude and longitude exchanged. */
void gp_warn_if_swapped(const gp_doc *doc, gp_gazetteer *gazetteer, gp_where where,
                        const char *advice, gp_diag *diag);

#endif
