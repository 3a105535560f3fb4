/* Which meanings of one name the rest of its row allows. */
#ifndef GP_IMPORT_PLACES_SHORTLIST_H
#define GP_IMPORT_PLACES_SHORTLIST_H

#include "import/places/address.h"

/* A row, as far as it has been read. */
typedef struct {
    gp_place_finder *finder;
    const gp_place_column *columns;
    gp_parts parts;
    const gp_place *scope;         /* what its column of countries names, or NULL */
    const gp_continent *continent; /* that it names, or NULL */
    const gp_part *open_country;   /* an unknown or ambiguous one, where there is no scope */
    int finest;                    /* the finest kind that may still be taken */
    gp_address address;
} gp_row_reading;

/* Whether the part names the place, or one around it. */
bool gp_part_accounts_for(const gp_place *place, const gp_part *p);
/* Whether the part can have this meaning. */
bool gp_meaning_counts(const gp_row_reading *r, const gp_part *p, const gp_meaning *meaning,
                       bool is_enclosed);
/* Lists the part's meanings that have the most support, which is the number of other parts that
 * name a place around them. Returns that support, or -1 if the list is empty. */
int gp_shortlist_of(const gp_row_reading *r, const gp_part *p, gp_shortlist *list);
/* Narrows such a list to the part's meaning; or if it is ambiguous, to its candidates, which may be
 * none. The first item stays readable even then. */
gp_verdict gp_choose_meaning(const gp_row_reading *r, const gp_part *p, gp_shortlist *list,
                             int support);

#endif
