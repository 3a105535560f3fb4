/* A tree and several tables, parted by form feeds. */
#include <stdlib.h>

#include "fuzz/harness.h"

static bool check_document(gp_doc *doc, void *context, gp_diag *diag)
{
    (void)context, (void)diag;
    free(checked_stream(doc));
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    gp_importer importer = {.options = {.tree = GP_ALL_TREES,
                                        .unlocated = (int)(size % 4),
                                        .cuts_at_sites = size % 3 == 0,
                                        .place_column = size % 11 == 0 ? "pop" : NULL,
                                        .joins = {"pop"},
                                        .join_count = size % 7 == 0},
                            .sink = check_document};
    gp_source sources[GP_IMPORT_FILES] = {[GP_TREE_FILE].name = "tree"};
    for (size_t i = 0, file = GP_TREE_FILE; i < size; i++) {
        if (data[i] != '\f' || file + 1 == GP_IMPORT_FILES) {
            gp_buffer_add_char(&sources[file].text, (char)data[i]);
            continue;
        }
        file = file == GP_TREE_FILE ? GP_SITE_FILE : file + 1;
        sources[file].name = "table";
    }
    gp_diag diag = {.explains = size % 5 == 0, .strict = size % 13 == 0};
    if (gp_import_sources(&importer, sources, &diag) != (diag.status == GP_OK))
        abort();
    for (int i = 0; i < GP_IMPORT_FILES; i++)
        gp_source_free(&sources[i]);
    gp_diag_free(&diag);
    return 0;
}
