/* What the fuzz targets share. */
#ifndef GP_TESTS_FUZZ_HARNESS_H
#define GP_TESTS_FUZZ_HARNESS_H

#include "import/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The document as a stream; it aborts unless that reads back as the same. The caller frees it. */
char *checked_stream(const gp_doc *doc);
/* Imports the data as one of the files, with a fixed small tree where it is not the tree. The
 * length of the data picks the options. */
void fuzz_import(gp_import_file role, const uint8_t *data, size_t size);

#endif
