/* One reading of where a tree's leaves are, before it is checked and its sites are added. */
#ifndef GP_IMPORT_SITES_READING_H
#define GP_IMPORT_SITES_READING_H

#include "import/sites/locate.h"

typedef struct {
    gp_doc *doc;
    gp_tree_file *file;
    gp_site_files *files;
    const gp_import_options *options; /* those of the files */
    gp_diag *diag;
    gp_spot_reader reader;
    gp_join rows, matrix, tips; /* of the user's tables, of a NEXUS matrix, and of the leaves */
    gp_table annotations;       /* of the tips, once they are needed */
    const char *origin;         /* the file that the sites come from */
    bool has_new_links; /* the tables were joined for this tree, and not for an earlier one */
    bool is_refused;
    bool keeps_own_sites;     /* the document came with sites, and they stand */
    bool has_heard_countries; /* the coordinates were checked against those that their rows name */
} gp_reading;

#define GP_EACH_JOIN(reading, join)                                                                \
    for (gp_join * (join) = &(reading)->rows; join;                                                \
         (join) = (join) == &(reading)->rows     ? &(reading)->matrix                              \
                  : (join) == &(reading)->matrix ? &(reading)->tips                                \
                                                 : NULL)

static inline bool gp_reading_has_spots(const gp_reading *r)
{
    return gp_join_has_spots(&r->rows) || gp_join_has_spots(&r->matrix) ||
           gp_join_has_spots(&r->tips);
}

/* fill.c: Gives the rows and leaves that are left the places that they name. */
bool gp_fill_places(gp_reading *r);
/* What --fill-places would do for a leaf with no site, as "'c' by its 'country' in Japan"; or NULL.
 * It lives in the files' arena. */
const char *gp_fill_example(gp_reading *r);

/* report.c: Adds a row for each leaf to the table, and the columns if it has none. */
void gp_report_reading(gp_reading *r, gp_table *report);

#endif
