/* Shared libraries that are loaded only when a file needs them, since linking them would slow the
 * start of every run. */
#ifndef GP_BASE_LIBRARY_H
#define GP_BASE_LIBRARY_H

#include <stdbool.h>

/* The first that loads, of names that end with a NULL; or NULL. It stays loaded, since its own
 * libraries may leave handlers for the program's exit. */
void *gp_library_open(const char *const *names);
/* Sets a pointer to a function. False if the library is NULL or lacks it. */
bool gp_library_find(void *library, const char *name, void *function);

#endif
