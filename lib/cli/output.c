#include "cli/output.h"

#include <assert.h>
#include <errno.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "export/cell.h"

/* A new file beside the one that it will replace. */
typedef struct {
    char *target; /* with links resolved, so that a link stays one; or NULL */
    gp_buffer path;
} draft;

static bool fail_to_write(const gp_output *output, gp_diag *diag)
{
    bool is_full = errno == ENOSPC || errno == EFBIG || errno == EDQUOT;
    return gp_fail(diag, (gp_where){output->path, 0}, "cannot write: %s; %s the path given to --%s",
                   strerror(errno), is_full ? "make room, or change" : "check", output->option);
}

static bool check(const gp_output *output, gp_diag *diag)
{
    struct stat status;
    if (!output->path)
        return true;
    if (gp_text_is(output->path, "-") || !*output->path)
        return gp_fail_usage(diag, GP_NOWHERE,
                             "standard output carries the main result; give --%s a file",
                             output->option);
    if (stat(output->path, &status) == 0) {
        errno = EISDIR;
        return (!S_ISDIR(status.st_mode) && access(output->path, W_OK) == 0) ||
               fail_to_write(output, diag);
    }
    gp_buffer copy = {0};
    gp_buffer_add_text(&copy, output->path);
    bool ok = access(dirname(copy.data), W_OK | X_OK) == 0 || fail_to_write(output, diag);
    gp_buffer_free(&copy);
    return ok;
}

bool gp_outputs_check(const gp_output *outputs, int count, gp_diag *diag)
{
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++)
            if (gp_text_is(outputs[i].path, outputs[j].path) &&
                !gp_text_after(outputs[i].path, "/dev/"))
                return gp_fail_usage(diag, GP_NOWHERE,
                                     "--%s and --%s name the same file; give each its own",
                                     outputs[j].option, outputs[i].option);
        if (!check(&outputs[i], diag))
            return false;
    }
    return true;
}

FILE *gp_output_begin(gp_output *output)
{
    output->writer = output->path ? open_memstream(&output->text, &output->size) : NULL;
    if (output->path && !output->writer)
        gp_out_of_memory();
    return output->writer;
}

/* By its descriptor, since another process may have written it. */
bool gp_copy_file(FILE *from, FILE *to)
{
    char bytes[1 << 16];
    ssize_t count;
    for (off_t at = 0; (count = pread(fileno(from), bytes, sizeof bytes, at)) > 0; at += count)
        fwrite(bytes, 1, (size_t)count, to);
    return count == 0 && fflush(to) == 0 && !ferror(to);
}

static bool write_and_close(const gp_output *output, FILE *to)
{
    if (!to)
        return false;
    bool is_written = output->contents ? gp_copy_file(output->contents, to)
                                       : fwrite(output->text, 1, output->size, to) == output->size;
    return fclose(to) == 0 && is_written;
}

static gp_word variable_for(const gp_output *output)
{
    gp_word name;
    snprintf(name.text, sizeof name.text, "GP_DIVERT_%s", output->option);
    for (char *c = name.text; (c = strchr(c, '-'));)
        *c = '_';
    return name;
}

void gp_output_divert(const gp_output *output)
{
    setenv(variable_for(output).text, gp_format_real(fileno(output->contents), 0).text, 1);
}

/* A pipe, a device or an open descriptor has no name that another file could take. */
static bool is_replaceable(const gp_output *output)
{
    struct stat status;
    const char *path = output->path;
    bool is_descriptor = getenv(variable_for(output).text) || gp_text_after(path, "/dev/fd/") ||
                         gp_text_after(path, "/dev/std");
    return !is_descriptor && (stat(path, &status) != 0 || S_ISREG(status.st_mode));
}

static FILE *open_in_place(const gp_output *output)
{
    const char *diverted = getenv(variable_for(output).text);
    int64_t descriptor;
    return diverted && gp_parse_integer(diverted, &descriptor) ? fdopen((int)descriptor, "w")
                                                               : fopen(output->path, "a");
}

static bool write_draft(const gp_output *output, draft *d)
{
    struct stat status;
    bool exists = stat(output->path, &status) == 0;
    mode_t mask = umask(0);
    umask(mask);
    d->target = exists ? realpath(output->path, NULL) : NULL;
    gp_buffer_format(&d->path, "%s.XXXXXX", d->target ? d->target : output->path);
    int descriptor = mkstemp(d->path.data);
    if (descriptor < 0) {
        gp_buffer_clear(&d->path);
        return false;
    }
    fchmod(descriptor, exists ? status.st_mode & 0777 : 0666 & ~mask); /* some systems lack it */
    return write_and_close(output, fdopen(descriptor, "w"));
}

/* Signals wait until each new file has its name or is gone, so that none is left lying. */
static void replace_all(const gp_output *outputs, int count, gp_diag *diag)
{
    draft drafts[GP_MOST_OUTPUTS] = {0};
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    for (int i = 0; i < count && diag->status == GP_OK; i++)
        if (outputs[i].path && is_replaceable(&outputs[i]) && !write_draft(&outputs[i], &drafts[i]))
            fail_to_write(&outputs[i], diag);
    for (int i = 0; i < count; i++) {
        draft *d = &drafts[i];
        if (d->path.length > 0 && diag->status == GP_OK &&
            rename(d->path.data, d->target ? d->target : outputs[i].path) != 0)
            fail_to_write(&outputs[i], diag);
        if (d->path.length > 0 && diag->status != GP_OK)
            unlink(d->path.data);
        free(d->target);
        gp_buffer_free(&d->path);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
}

bool gp_outputs_finish(gp_output *outputs, int count, gp_diag *diag)
{
    assert(count <= GP_MOST_OUTPUTS);
    GP_EACH (output, outputs, count) {
        if (output->writer && (ferror(output->writer) | fclose(output->writer)) != 0)
            gp_out_of_memory();
        bool is_in_place = output->path && !is_replaceable(output);
        if (is_in_place && diag->status == GP_OK && !write_and_close(output, open_in_place(output)))
            fail_to_write(output, diag);
    }
    replace_all(outputs, count, diag);
    GP_EACH (output, outputs, count) {
        if (output->contents)
            fclose(output->contents);
        free(output->text);
    }
    return diag->status == GP_OK;
}

void gp_write_row(const char *const *cells, int count, FILE *out)
{
    for (int c = 0; c < count; c++) {
        gp_write_cell(cells[c] ? cells[c] : "", out);
        putc(c + 1 < count ? '\t' : '\n', out);
    }
}
