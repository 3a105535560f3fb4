/* Users' files to framed documents. */
#ifndef GP_IMPORT_IMPORT_H
#define GP_IMPORT_IMPORT_H

#include "import/options.h"
#include "model/doc.h"
#include "table/table.h"

/* The tables follow each other from GP_SITE_FILE on. */
typedef enum {
    GP_TREE_FILE,
    GP_PLACE_FILE,
    GP_SITE_FILE,
    GP_IMPORT_FILES = GP_SITE_FILE + GP_MAX_TABLES
} gp_import_file;

/* Gets each finished document; false, with the diag set, ends the import. */
typedef bool gp_import_sink(gp_doc *doc, void *context, gp_diag *diag);

typedef struct {
    gp_import_options options;
    gp_import_sink *sink;
    void *context;
    gp_table *report; /* unless NULL, gets a row on how each leaf was read; the caller frees it */
} gp_importer;

/* Recognises each file by its content. All but the tree's path may be NULL. */
bool gp_import_paths(const gp_importer *importer, const char *const paths[GP_IMPORT_FILES],
                     gp_diag *diag);
/* The same for sources that are loaded but not decoded. It frees each as soon as it has been read.
 */
bool gp_import_sources(const gp_importer *importer, gp_source sources[GP_IMPORT_FILES],
                       gp_diag *diag);

#endif
