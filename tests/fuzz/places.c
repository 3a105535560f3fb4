/* Lists of named places. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import(GP_PLACE_FILE, data, size);
    return 0;
}
