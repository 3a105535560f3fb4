/* Where gp is installed, as seen from the running program, so that an installation can be moved.
 * The programs are in one folder, and their data in ../share/gp from there. */
#ifndef GP_BASE_HOME_H
#define GP_BASE_HOME_H

#include "base/text.h"

/* The path of the running program, links resolved, or NULL. The caller frees it. */
char *gp_home_self(void);
/* Appends the path of the program `name` that lies beside the running one, links resolved. */
void gp_home_program(const char *name, gp_buffer *path);
/* Appends the path of the bundled file share/`folder`/`name`. If the environment variable
 * `override` is set, it names the folder instead. The file need not exist. */
void gp_home_data(const char *folder, const char *name, const char *override, gp_buffer *path);

/* Appends the path of the program that a shell would run for `name`. False if there is none. */
bool gp_find_on_path(const char *name, gp_buffer *path);

#endif
