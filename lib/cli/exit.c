#include "cli/exit.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "solve/budget.h"
#include "stream/stream.h"

/* Seconds before the first line of progress, and between two. */
static const double QUIET_START = 1, PROGRESS_PAUSE = 0.2;

static const char *program_name = "gp";
static bool emitted;

static struct {
    pthread_mutex_t lock;
    bool wanted, showing;
    double next_time;
} progress = {.lock = PTHREAD_MUTEX_INITIALIZER};

void gp_cli_begin(const char *program)
{
    program_name = program;
    progress.wanted = isatty(STDERR_FILENO);
    progress.next_time = gp_clock_seconds() + QUIET_START;
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a write error like any other */
}

const char *gp_cli_name(void)
{
    return program_name;
}

void gp_cli_progress(const char *format, ...)
{
    if (!progress.wanted)
        return;
    pthread_mutex_lock(&progress.lock);
    double now = gp_clock_seconds();
    if (now >= progress.next_time) {
        va_list args;
        va_start(args, format);
        fprintf(stderr, "\r%s: ", program_name);
        vfprintf(stderr, format, args);
        fputs("\033[K", stderr);
        va_end(args);
        progress.showing = true;
        progress.next_time = now + PROGRESS_PAUSE;
    }
    pthread_mutex_unlock(&progress.lock);
}

static void clear_progress(void)
{
    pthread_mutex_lock(&progress.lock);
    if (progress.showing)
        fputs("\r\033[K", stderr);
    progress.showing = false;
    pthread_mutex_unlock(&progress.lock);
}

void gp_cli_report(gp_diag *diag)
{
    clear_progress();
    gp_buffer line = {0};
    for (int i = 0; i < diag->count; i++) {
        gp_message message = diag->messages[i];
        if (gp_text_is(message.where.file, "stdin") && getenv(GP_UNSEEN_INPUT))
            message.where = GP_NOWHERE;
        gp_buffer_clear(&line);
        gp_message_format(&message, &line);
        fprintf(stderr, "%s: %s", program_name, line.data);
    }
    gp_buffer_free(&line);
    gp_diag_clear(diag);
}

void gp_cli_header(const char *headings)
{
    static bool is_printed;
    if (is_printed)
        return;
    for (const char *c = headings; *c; c++)
        putchar(*c == '|' ? '\t' : *c);
    putchar('\n');
    is_printed = true;
}

static bool fail_to_write(gp_diag *diag)
{
    return gp_fail(diag, (gp_where){"standard output", 0},
                   "cannot write: %s; the output is incomplete, so make room or write elsewhere",
                   strerror(errno ? errno : EIO));
}

bool gp_cli_flush(gp_diag *diag)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) || fail_to_write(diag);
}

bool gp_cli_emit(const gp_doc *doc, gp_diag *diag)
{
    clear_progress();
    emitted = true;
    gp_stream_write(doc, stdout);
    return gp_cli_flush(diag);
}

/* A program that has said why it failed tells the next in the pipeline so, by setting the time of
 * their pipe to 0. Its output stays as scripts expect it. Where pipes have no time of their own, as
 * on macOS, the next program reports its input as empty. */
static void mark_output_as_failed(void)
{
    struct stat output;
    if (fstat(STDOUT_FILENO, &output) == 0 && S_ISFIFO(output.st_mode))
        futimens(STDOUT_FILENO, (struct timespec[]){{.tv_nsec = UTIME_OMIT}, {0}});
}

bool gp_cli_writer_has_failed(FILE *input)
{
    struct stat status;
    return feof(input) && fstat(fileno(input), &status) == 0 && S_ISFIFO(status.st_mode) &&
           status.st_mtime == 0;
}

int gp_cli_finish(gp_diag *diag)
{
    if (diag->status != GP_OK && emitted)
        gp_stream_write_cut(stdout);
    bool is_written = gp_cli_flush(diag);
    if (diag->status != GP_OK)
        mark_output_as_failed();
    if (is_written && fclose(stdout) != 0)
        fail_to_write(diag);
    gp_cli_report(diag);
    gp_status status = diag->status;
    gp_diag_free(diag);
    return (int)status;
}

int gp_cli_refuse(const char *message)
{
    gp_diag diag = {0};
    gp_fail_usage(&diag, GP_NOWHERE, "%s", message);
    return gp_cli_finish(&diag);
}

void gp_out_of_memory(void)
{
    fprintf(stderr, "%s: out of memory; raise the memory limit or use a smaller input\n",
            program_name);
    if (emitted)
        gp_stream_write_cut(stdout);
    fflush(stdout);
    _Exit(GP_BAD_INPUT);
}
