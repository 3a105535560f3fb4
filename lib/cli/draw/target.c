#include "cli/draw/target.h"

#include <errno.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"

static const int ENDING_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

static volatile sig_atomic_t running_child;

/* A solver would take the signal for a call to stop early and go on, so it gets a stronger one. */
static void end_with_child(int number)
{
    if (running_child > 0)
        kill((pid_t)running_child, SIGKILL);
    signal(number, SIG_DFL);
    raise(number);
}

void gp_end_on_signal(pid_t child)
{
    running_child = child;
    for (int i = 0; i < GP_LENGTH(ENDING_SIGNALS); i++) {
        struct sigaction action = {.sa_handler = end_with_child}, before;
        if (sigaction(ENDING_SIGNALS[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(ENDING_SIGNALS[i], &action, NULL);
    }
}

static bool fail_to_write(const char *path, gp_diag *diag)
{
    return gp_fail(diag, (gp_where){path, 0}, "cannot write: %s; give the option another path",
                   strerror(errno));
}

bool gp_check_target(const char *path, gp_diag *diag)
{
    struct stat status;
    if (stat(path, &status) == 0) {
        errno = EISDIR;
        return (!S_ISDIR(status.st_mode) && access(path, W_OK) == 0) || fail_to_write(path, diag);
    }
    gp_buffer copy = {0};
    gp_buffer_add_text(&copy, path);
    bool ok = access(dirname(copy.data), W_OK | X_OK) == 0 || fail_to_write(path, diag);
    gp_buffer_free(&copy);
    return ok;
}

static bool copy_all(FILE *from, FILE *to)
{
    char bytes[1 << 16];
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, from)) > 0;)
        fwrite(bytes, 1, count, to);
    return fflush(to) == 0 && !ferror(to) && !ferror(from);
}

static bool copy_and_close(FILE *from, FILE *to)
{
    bool copied = to && copy_all(from, to);
    return to && fclose(to) == 0 && copied;
}

/* Signals wait until the new file has its name or is gone, so that none is left lying. */
static bool replace(FILE *from, const char *path, mode_t mode)
{
    sigset_t ending, before;
    sigemptyset(&ending);
    for (int i = 0; i < GP_LENGTH(ENDING_SIGNALS); i++)
        sigaddset(&ending, ENDING_SIGNALS[i]);
    sigprocmask(SIG_BLOCK, &ending, &before);
    gp_buffer draft = {0};
    gp_buffer_format(&draft, "%s.XXXXXX", path);
    int descriptor = mkstemp(draft.data);
    if (descriptor >= 0)
        fchmod(descriptor, mode); /* which some file systems lack */
    bool ok = descriptor >= 0 && copy_and_close(from, fdopen(descriptor, "w")) &&
              rename(draft.data, path) == 0;
    int cause = errno;
    if (!ok && descriptor >= 0)
        unlink(draft.data);
    gp_buffer_free(&draft);
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return ok;
}

bool gp_write_target(FILE *from, const char *path, gp_diag *diag)
{
    struct stat status;
    if (!path) {
        copy_all(from, stdout); /* whose errors show when it is closed */
        return true;
    }
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return copy_and_close(from, fopen(path, "w")) || fail_to_write(path, diag);
    mode_t mask = umask(0);
    umask(mask);
    char *real = exists ? realpath(path, NULL) : NULL; /* a link stays one */
    bool ok = replace(from, real ? real : path, exists ? status.st_mode & 0777 : 0666 & ~mask) ||
              fail_to_write(path, diag);
    free(real);
    return ok;
}
