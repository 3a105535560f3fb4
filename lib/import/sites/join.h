/* Rows on their way to becoming sites. */
#ifndef GP_IMPORT_SITES_JOIN_H
#define GP_IMPORT_SITES_JOIN_H

#include "geo/gazetteer.h"
#include "import/sites/doubt.h"
#include "import/tables/columns.h"

/* Where a spot comes from. Placements share these, and all but the first member may be NULL. */
typedef struct {
    const char *columns;                  /* their headings */
    const char *resolution;               /* the column of the place, where rows differ in that */
    const char *place_name, *place_entry; /* of a spot that was looked up: short, and in full */
    const gp_place *place;                /* if that was in the gazetteer */
} gp_provenance;

/* A row that belongs to a leaf. */
typedef struct {
    int node;
    int path; /* through the joined tables, if the row is theirs */
    const gp_row *row;
    gp_spot spot;
    const gp_provenance *from; /* if it has a spot */
    const gp_doubt *doubts;
    int samples; /* that the row stands for, if a column says; or else 0 */
} gp_placement;

/* A copy that lives in the arena. */
const gp_provenance *gp_provenance_copy(gp_provenance from, gp_arena *arena);

/* The gazetteer's place for the spot, or NULL. */
static inline const gp_place *gp_placement_place(const gp_placement *placement)
{
    return placement->from ? placement->from->place : NULL;
}

/* Gives a placement the spot of another, with all that is known about it. */
void gp_placement_take_site(gp_placement *placement, const gp_placement *from);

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
 * Rows that repeat a leaf's site are one site with their count, and keep the cells on which they
 * agree. The cells of a row with no spot go to the leaf, or to a sample with no site if its other
 * rows have their own. */
void gp_join_attach(gp_join *join, const gp_import_options *options, gp_doc *doc, gp_diag *diag);

/* counts.c: Reads the placements' samples from this column, and drops those with
 * none. Without a column, it warns of one that seems to hold counts. */
bool gp_join_count(gp_join *join, const char *column, gp_diag *diag);
/* Notes how many samples the rows of a record stand for, under this key. */
void gp_note_count(gp_doc *doc, const gp_placement *rows, int count, gp_site *record,
                   const char *key);

#endif
