/* Rows on their way to becoming sites. */
#ifndef GP_IMPORT_SITES_JOIN_H
#define GP_IMPORT_SITES_JOIN_H

#include "import/tables/columns.h"

/* A row that belongs to a leaf. */
typedef struct {
    int node;
    const gp_row *row;
    gp_spot spot;
    const char *resolution; /* the column of the place, where rows differ in that; or NULL */
    const char *place_name, *place_entry; /* of a spot that was looked up: short, and in full */
} gp_placement;

typedef struct {
    const gp_doc *doc;
    const gp_table *table;
    int id; /* the column of the leaves' names, or -1 */
    gp_columns columns;
    bool copies_cells; /* the other columns become keys */
    gp_placement *items;
    int count, capacity;
} gp_join;

void gp_join_add(gp_join *join, int node, const gp_row *row);
/* Whether any placement has a spot. */
bool gp_join_has_spots(const gp_join *join);
/* Reads the spot of each placement from the columns of coordinates. */
bool gp_join_read(gp_join *join, gp_spot_reader *reader);
/* Adds the sites, by leaf and then from south to north, so that the order of rows does not show.
 * Rows that repeat a leaf's site count once, and keep the cells on which they agree. The cells of a
 * row with no spot go to the leaf, or to a sample with no site if its other rows have their own. */
void gp_join_attach(gp_join *join, bool planar, gp_doc *doc, gp_diag *diag);

#endif
