/* Tables and GeoJSON, with their coordinates and regions. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import(GP_SITE_FILE, data, size);
    return 0;
}
