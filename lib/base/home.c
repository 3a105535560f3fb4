/* NOLINTBEGIN(bugprone-reserved-identifier): dladdr is in POSIX only since 2024 */
#undef _XOPEN_SOURCE
#define _GNU_SOURCE
/* NOLINTEND(bugprone-reserved-identifier) */

#include "base/home.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/auxv.h>
#endif

enum { LONGEST_PATH = 4096 };

static const char USUAL_FOLDER[] = "/usr/local/bin";

static bool is_program(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

bool gp_find_on_path(const char *name, gp_buffer *path)
{
    if (strchr(name, '/')) {
        bool exists = is_program(name);
        gp_buffer_add_text(path, exists ? name : "");
        return exists;
    }
    gp_buffer candidate = {0};
    bool found = false;
    for (const char *folder = getenv("PATH"); folder && !found;) {
        int length = (int)strcspn(folder, ":");
        gp_buffer_clear(&candidate);
        gp_buffer_format(&candidate, "%.*s%s/%s", length, folder, length == 0 ? "." : "", name);
        found = is_program(candidate.data);
        folder = folder[length] ? folder + length + 1 : NULL;
    }
    gp_buffer_add_text(path, found ? candidate.data : "");
    gp_buffer_free(&candidate);
    return found;
}

/* Linux has a link to the program, if /proc is mounted. It holds whatever the caller named it. */
static char *program_by_kernel(void)
{
    char target[LONGEST_PATH] = "";
    return readlink("/proc/self/exe", target, sizeof target - 1) > 0 ? strdup(target) : NULL;
}

/* The path or name that the program was run with, or NULL. */
static const char *name_by_loader(void)
{
#ifdef __linux__
    /* Unlike dladdr, this works in a static program. */
    return (const char *)getauxval(AT_EXECFN); /* NOLINT(performance-no-int-to-ptr) */
#else
    Dl_info info;
    return dladdr(USUAL_FOLDER, &info) ? info.dli_fname : NULL;
#endif
}

static char *program_by_loader(void)
{
    const char *name = name_by_loader();
    gp_buffer found = {0};
    char *program = name && gp_find_on_path(name, &found) ? realpath(found.data, NULL) : NULL;
    gp_buffer_free(&found);
    return program;
}

char *gp_home_self(void)
{
    char *program = program_by_kernel();
    return program ? program : program_by_loader();
}

static void add_own_folder(gp_buffer *path)
{
    char *program = gp_home_self();
    const char *last_slash = program ? strrchr(program, '/') : NULL;
    if (last_slash)
        gp_buffer_add(path, program, (size_t)(last_slash - program));
    else
        gp_buffer_add_text(path, USUAL_FOLDER);
    free(program);
}

void gp_home_program(const char *name, gp_buffer *path)
{
    add_own_folder(path);
    gp_buffer_format(path, "/%s", name);
}

void gp_home_data(const char *folder, const char *name, const char *override, gp_buffer *path)
{
    const char *chosen = getenv(override);
    if (chosen && *chosen) {
        gp_buffer_format(path, "%s/%s", chosen, name);
        return;
    }
    add_own_folder(path);
    gp_buffer_format(path, "/../share/gp/%s/%s", folder, name);
}
