/* What the user says about the files to import. */
#ifndef GP_IMPORT_OPTIONS_H
#define GP_IMPORT_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

enum { GP_FIRST_TREE = 0, GP_ALL_TREES = -1 };
/* What becomes of a leaf with no site. The last is `keep` with a warning. */
enum { GP_UNLOCATED_KEEP, GP_UNLOCATED_DROP, GP_UNLOCATED_ERROR, GP_UNLOCATED_WARN };
/* Whether names that tools changed are matched. The first is `loose`, as a guess. */
enum { GP_MATCH_GUESS, GP_MATCH_EXACT, GP_MATCH_LOOSE };
enum { GP_MAX_TABLES = 16 };

/* NULL text leaves the choice to the importer. */
typedef struct {
    int tree; /* its number from 1, GP_FIRST_TREE or GP_ALL_TREES */
    int unlocated, match;
    int64_t support_field; /* the part of the inner labels that is the support, from 1; or 0 */
    const char *id_column, *lat_column, *lon_column, *place_column, *count_column;
    const char *place_field;           /* the part of the leaves' labels that names their places */
    const char *sheets[GP_MAX_TABLES]; /* for each workbook a name, or a number from 1 */
    const char *encoding;              /* of files that are not Unicode */
    const char *name;                  /* of the document */
    const char *joins[GP_MAX_TABLES];  /* "column=column" */
    int join_count, sheet_count;
    bool planar, west_positive, swap, cuts_at_sites;
    bool fills_places;   /* a row without coordinates takes its named place */
    bool has_place_list; /* set by the importer */
} gp_import_options;

#define GP_IMPORT_DEFAULTS ((gp_import_options){.unlocated = GP_UNLOCATED_WARN})

/* Whether the user asks for named places, which leaves any coordinates unused. */
static inline bool gp_wants_places(const gp_import_options *options)
{
    return (options->place_column || options->place_field) && !options->fills_places;
}

#endif
