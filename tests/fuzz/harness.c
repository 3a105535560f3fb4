#include "fuzz/harness.h"

#include <stdlib.h>
#include <string.h>

#include "stream/stream.h"
#include "support/check.h"

char *checked_stream(const gp_doc *doc)
{
    char *text = stream_of(doc), *again = NULL;
    gp_reader reader = {.file = fmemopen(text, strlen(text), "r")};
    gp_diag diag = {0};
    gp_doc copy;
    if (gp_stream_read(&reader, &copy, &diag) != GP_READ_DOCUMENT ||
        strcmp(text, again = stream_of(&copy)) != 0) {
        fprintf(stderr, "%s%s", text, gp_diag_text(&diag));
        abort();
    }
    free(again);
    gp_doc_free(&copy);
    gp_reader_free(&reader);
    fclose(reader.file);
    return text;
}

static bool check_document(gp_doc *doc, void *context, gp_diag *diag)
{
    (void)context, (void)diag;
    free(checked_stream(doc));
    return true;
}

void fuzz_import(gp_import_file role, const uint8_t *data, size_t size)
{
    static const char tree[] = "((A[&country=Spain]:1,B[&country=Peru]:1):1,('C c':1,D:1):1);";
    gp_importer importer = {.options = {.tree = size % 2 ? GP_ALL_TREES : GP_FIRST_TREE,
                                        .unlocated = (int)(size / 2 % 4),
                                        .planar = size % 7 == 0,
                                        .cuts_at_sites = size % 17 == 0,
                                        .swap = size % 11 == 0,
                                        .west_positive = size % 13 == 0},
                            .sink = check_document};
    gp_source sources[GP_IMPORT_FILES] = {[GP_TREE_FILE].name = "tree"};
    gp_diag diag = {0};
    if (role != GP_TREE_FILE)
        gp_buffer_add_text(&sources[GP_TREE_FILE].text, tree);
    sources[role].name = "input";
    /* In a file of text, a form feed starts a second table. */
    const uint8_t *second =
        role == GP_SITE_FILE && size > 0 && *data != 'P' ? memchr(data, '\f', size) : NULL;
    if (second) {
        sources[role + 1].name = "second";
        gp_buffer_add(&sources[role + 1].text, (const char *)second + 1,
                      (size_t)(data + size - second - 1));
    }
    gp_buffer_add(&sources[role].text, (const char *)data, second ? (size_t)(second - data) : size);
    bool ok = gp_import_sources(&importer, sources, &diag);
    if (ok != (diag.status == GP_OK)) /* no silent failure, and no success after an error */
        abort();
    for (int i = 0; i < GP_IMPORT_FILES; i++)
        gp_source_free(&sources[i]);
    gp_diag_free(&diag);
}
