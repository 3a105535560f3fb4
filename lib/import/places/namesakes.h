/* Chooses among the places that have one name. */
#ifndef GP_IMPORT_PLACES_NAMESAKES_H
#define GP_IMPORT_PLACES_NAMESAKES_H

#include "import/places/finder.h"
#include "import/places/vocabulary.h"

enum { GP_MOST_NAMESAKES = 32 };

/* In the gazetteer's order. */
typedef struct {
    const gp_meaning *items[GP_MOST_NAMESAKES];
    int count;
} gp_shortlist;

/* What the clear names of a column say about its doubtful ones. */
typedef struct {
    int home;            /* the country in which nearly all of them lie, or -1 */
    unsigned home_kinds; /* a bit for each kind of place that they are there */
    int kind;            /* the one kind that they all are, or -1 */
    int majority;        /* the country in which two in three of them lie, or -1 */
    bool has_lone_stray; /* all but one lie there, and at least three */
    bool mostly_towns;
    bool is_local; /* most of the column's names are unknown or ambiguous */
} gp_leaning;

#define GP_NO_LEANING ((gp_leaning){.home = -1, .kind = -1, .majority = -1})

typedef enum { GP_AMBIGUOUS, GP_LIKELY, GP_CERTAIN } gp_verdict;

/* Narrows a list that is not empty. Unless the name is ambiguous, the first item is the choice.
 * `is_enclosed` says that the row has named a place around all the items. */
gp_verdict gp_choose_namesake(gp_shortlist *list, gp_place_role role, const gp_leaning *leaning,
                              bool is_enclosed);
/* Whether the first of a narrowed list has a namesake in another spot, of whatever size. */
bool gp_has_distant_namesake(const gp_shortlist *list);
/* Whether the place is one that the column's other names would lead one to expect. */
bool gp_fits_home(const gp_place *place, const gp_leaning *leaning);

#endif
