#include "base/library.h"

#include <dlfcn.h>
#include <string.h>

void *gp_library_open(const char *const *names)
{
    void *library = NULL;
    for (; !library && *names; names++)
        library = dlopen(*names, RTLD_LAZY);
    return library;
}

bool gp_library_find(void *library, const char *name, void *function)
{
    void *address = library ? dlsym(library, name) : NULL;
    memcpy(function, (const void *)&address, sizeof address);
    return address != NULL;
}
