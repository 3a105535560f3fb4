/* Rows on their way to becoming sites. */
#ifndef GP_IMPORT_SITES_JOIN_H
#define GP_IMPORT_SITES_JOIN_H

#include "geo/gazetteer.h"
#include "import/tables/tables.h"

/* What speaks against the site of a row. import/checks has the message for each kind. */
typedef enum {
    GP_NO_DOUBT,
    GP_DOUBT_VILLAGES,
    GP_DOUBT_COARSER,
    GP_DOUBT_NO_PLACE,
    GP_DOUBT_UNCONFIRMED,
    GP_DOUBT_OTHER_FIELD,
    GP_DOUBT_NAMESAKE,
    GP_DOUBT_CODE,
    GP_DOUBT_TWO_COUNTRIES,
    GP_DOUBT_OFF_CONTINENT,
    GP_DOUBT_STRAY,
    GP_DOUBT_NO_COMMENT,
    GP_DOUBT_OTHER_NAME,
    GP_DOUBT_TABLES_DIFFER,
    GP_DOUBT_ABROAD
} gp_doubt_kind;

/* A list that rows may share, since it grows only at its head. */
typedef struct gp_doubt {
    gp_doubt_kind kind;
    const char *subject;        /* as a message lists it */
    const char *cause, *remedy; /* or NULL for the usual ones of its kind */
    bool is_minor;              /* it is listed after the others */
    const struct gp_doubt *next;
} gp_doubt;

/* Puts a doubt with the formatted subject at the head of the list, and returns it. */
gp_doubt *gp_doubt_add(const gp_doubt **list, gp_doubt_kind kind, gp_arena *arena,
                       const char *format, ...) __attribute__((format(printf, 4, 5)));

/* Where a spot comes from. Placements share these, and all but the first member may be NULL. */
typedef struct {
    const char *columns;                  /* their headings */
    const char *resolution;               /* the column of the place, where rows differ in that */
    const char *place_name, *place_entry; /* of a spot that was looked up: short, and in full */
    const gp_place *place;                /* if that was in the gazetteer */
} gp_provenance;

/* A copy that lives in the arena. */
const gp_provenance *gp_provenance_copy(gp_provenance from, gp_arena *arena);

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

static inline bool gp_has_spot(const gp_placement *placement)
{
    return placement->spot.text[GP_X] != NULL;
}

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

#define GP_EACH_PLACEMENT(join, p) GP_EACH (p, (join)->items, (join)->count)

/* A join with no placements, no column of names and no coordinates yet. */
gp_join gp_join_of(const gp_doc *doc, const gp_table *table);
/* Every step-th placement of a join, without its spot. The caller frees the items. */
gp_join gp_join_sample(const gp_join *join, int step);
void gp_join_add(gp_join *join, int node, const gp_row *row);
/* Whether any placement has a spot. */
bool gp_join_has_spots(const gp_join *join);

#endif
