/* What the user says about the files to import. */
#ifndef GP_IMPORT_OPTIONS_H
#define GP_IMPORT_OPTIONS_H

#include <stdbool.h>

enum { GP_FIRST_TREE = 0, GP_ALL_TREES = -1 };
/* What becomes of a leaf with no site. The last is `keep` with a warning. */
enum { GP_UNLOCATED_KEEP, GP_UNLOCATED_DROP, GP_UNLOCATED_ERROR, GP_UNLOCATED_WARN };

/* NULL text leaves the choice to the importer. */
typedef struct {
    int tree; /* its number from 1, GP_FIRST_TREE or GP_ALL_TREES */
    int unlocated;
    const char *id_column, *lat_column, *lon_column, *place_column;
    const char *place_field; /* the part of the leaves' labels that names their places */
    const char *sheet;       /* of a workbook: its name, or its number from 1 */
    const char *encoding;    /* of files that are not Unicode */
    const char *name;        /* of the document */
    bool planar, west_positive, swap;
} gp_import_options;

#define GP_IMPORT_DEFAULTS ((gp_import_options){.unlocated = GP_UNLOCATED_WARN})

#endif
