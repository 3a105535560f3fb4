#include "cli/draw/draw.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/home.h"

enum { CANNOT_RUN = 127 };

static volatile sig_atomic_t running_child;

void gp_add_argument(gp_buffer *words, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    gp_buffer_vformat(words, format, args);
    va_end(args);
    gp_buffer_add_char(words, '\0');
}

/* The words as execvp takes them. The caller frees the list. */
static char **list_arguments(const gp_buffer *words)
{
    char **arguments = GP_NEW(char *, words->length + 1), **next = arguments;
    for (char *word = words->data; word < words->data + words->length; word += strlen(word) + 1)
        *next++ = word;
    return arguments;
}

void gp_pipeline_note(gp_pipeline *pipeline, gp_command *command)
{
    gp_buffer *text = &pipeline->text;
    gp_buffer_add_item(text, " |\n    ", "");
    if (command->variable)
        gp_buffer_format(text, "%s ", command->variable);
    char **arguments = list_arguments(&command->words);
    for (int i = 0; arguments[i]; i++) {
        gp_buffer_add_text(text, i > 0 ? " " : "");
        gp_add_shell_word(text, arguments[i]);
    }
    free((void *)arguments);
    gp_buffer_free(&command->words);
}

static const char *scratch_folder(void)
{
    const char *folder = getenv("TMPDIR");
    if (folder && *folder)
        return folder;
    return access("/tmp", W_OK) == 0 ? "/tmp" : ".";
}

static bool fail_in_scratch(gp_diag *diag)
{
    const char *cause = strerror(errno);
    return gp_fail(diag, (gp_where){scratch_folder(), 0},
                   "cannot write a temporary file: %s; set TMPDIR to a folder with room", cause);
}

static void close_scratch(FILE **file)
{
    if (*file)
        fclose(*file);
    *file = NULL;
}

/* Replaces *file, which may be NULL, by an empty one with no name. */
static bool open_scratch(FILE **file, gp_diag *diag)
{
    close_scratch(file);
    gp_buffer path = {0};
    gp_buffer_format(&path, "%s/gp-draw.XXXXXX", scratch_folder());
    int descriptor = mkstemp(path.data);
    *file = descriptor >= 0 ? fdopen(descriptor, "w+") : NULL;
    bool ok = *file || fail_in_scratch(diag);
    if (descriptor >= 0)
        unlink(path.data);
    gp_buffer_free(&path);
    return ok;
}

static bool can_grow(FILE *file)
{
    static const char block[1 << 12];
    struct stat status;
    return fstat(fileno(file), &status) == 0 &&
           pwrite(fileno(file), block, sizeof block, status.st_size) > 0 &&
           pwrite(fileno(file), block, 1, status.st_size + (off_t)sizeof block) > 0;
}

static bool has_room(const gp_command *command, FILE *output)
{
    bool ok = can_grow(output);
    for (int i = 0; ok && i < command->file_count; i++)
        ok = can_grow(command->files[i]->contents);
    return ok;
}

/* A solver would take the signal for a call to stop early and go on, so it gets a stronger one. */
static void end_with_child(int number)
{
    if (running_child > 0)
        kill((pid_t)running_child, SIGKILL);
    signal(number, SIG_DFL);
    raise(number);
}

/* From now on a signal that ends the program ends this child first; 0 for none. */
static void end_on_signal(pid_t child)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    running_child = child;
    for (int i = 0; i < GP_LENGTH(endings); i++) {
        struct sigaction action = {.sa_handler = end_with_child}, before;
        if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(endings[i], &action, NULL);
    }
}

/* With no input, it reads ours. */
static _Noreturn void exec_child(const gp_command *command, FILE *input, FILE *output, int errors)
{
    gp_buffer path = {0};
    if (command->is_foreign)
        gp_buffer_add_text(&path, command->words.data);
    else
        gp_home_program(command->words.data, &path);
    if (input && (lseek(fileno(input), 0, SEEK_SET) < 0 || dup2(fileno(input), STDIN_FILENO) < 0))
        _exit(CANNOT_RUN);
    if (dup2(fileno(output), STDOUT_FILENO) < 0 || dup2(errors, STDERR_FILENO) < 0)
        _exit(CANNOT_RUN);
    for (int i = 0; i < command->file_count; i++)
        gp_output_divert(command->files[i]);
    if (input)
        setenv(GP_UNSEEN_INPUT, "1", 1);
    if (command->variable)
        putenv((char *)command->variable);
    execvp(gp_buffer_text(&path), list_arguments(&command->words));
    dprintf(STDERR_FILENO, "gp-draw: %s: cannot run: %s; install gp whole\n", path.data,
            strerror(errno));
    _exit(CANNOT_RUN);
}

/* Returns the status as waitpid gives it, or -1. Messages come through a pipe, so that a full disk
 * loses none. */
static int run(const gp_command *command, FILE *input, FILE *output, gp_buffer *messages)
{
    int status = -1, errors[2];
    if (pipe(errors) != 0)
        return -1;
    pid_t child = fork();
    if (child == 0)
        exec_child(command, input, output, errors[1]);
    end_on_signal(child);
    close(errors[1]);
    FILE *said = fdopen(errors[0], "r");
    if (!said)
        gp_out_of_memory();
    char chunk[BUFSIZ];
    for (size_t length; (length = fread(chunk, 1, sizeof chunk, said)) > 0;)
        gp_buffer_add(messages, chunk, length);
    fclose(said);
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    end_on_signal(0);
    return status;
}

static bool pass_on_failure(const gp_pipeline *pipeline, const gp_command *command, int status,
                            gp_diag *diag)
{
    bool has_spoken = status >= 0 && WIFEXITED(status);
    if (!has_room(command, pipeline->output))
        return fail_in_scratch(diag);
    fputs(gp_buffer_text(&pipeline->messages), stderr);
    if (has_spoken && !command->is_foreign)
        diag->status =
            WEXITSTATUS(status) <= GP_UNMET ? (gp_status)WEXITSTATUS(status) : GP_BAD_INPUT;
    else
        gp_diag_add(diag, GP_BAD_INPUT, GP_NOWHERE,
                    "%s %s; see that memory and disk have room, or run the steps of --dry-run",
                    command->words.data,
                    has_spoken   ? "failed"
                    : status < 0 ? "could not be started"
                                 : "was killed");
    return false;
}

static void cut_back(gp_buffer *text, size_t length)
{
    text->length = length;
    gp_buffer_add_text(text, "");
}

bool gp_pipeline_run(gp_pipeline *pipeline, gp_command *command, gp_diag *diag)
{
    close_scratch(&pipeline->input);
    pipeline->input = pipeline->output;
    pipeline->output = NULL;
    pipeline->text_before = pipeline->text.length;
    pipeline->messages_before = pipeline->messages.length;
    bool ok = open_scratch(&pipeline->output, diag);
    for (int i = 0; ok && i < command->file_count; i++)
        ok = open_scratch(&command->files[i]->contents, diag);
    if (ok) {
        int status = run(command, pipeline->input, pipeline->output, &pipeline->messages);
        ok = status == 0 || pass_on_failure(pipeline, command, status, diag);
    }
    if (command->is_quiet)
        cut_back(&pipeline->messages, pipeline->messages_before);
    gp_pipeline_note(pipeline, command);
    return ok;
}

void gp_pipeline_undo(gp_pipeline *pipeline)
{
    close_scratch(&pipeline->output);
    pipeline->output = pipeline->input;
    pipeline->input = NULL;
    cut_back(&pipeline->text, pipeline->text_before);
    cut_back(&pipeline->messages, pipeline->messages_before);
}

/* Through a file of its own, since a child moves the offset behind the back of a buffered one. */
FILE *gp_pipeline_open(const gp_pipeline *pipeline)
{
    int descriptor = dup(fileno(pipeline->output));
    FILE *file =
        descriptor >= 0 && lseek(descriptor, 0, SEEK_SET) == 0 ? fdopen(descriptor, "r") : NULL;
    if (!file)
        gp_out_of_memory();
    return file;
}

void gp_pipeline_free(gp_pipeline *pipeline)
{
    close_scratch(&pipeline->input);
    close_scratch(&pipeline->output);
    gp_buffer_free(&pipeline->text);
    gp_buffer_free(&pipeline->messages);
}
