/* Newick, NEXUS, PhyloXML, Auspice files and the paper's instances. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import(GP_TREE_FILE, data, size);
    return 0;
}
