#include "cli/draw/command.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/home.h"
#include "cli/draw/target.h"
#include "stream/stream.h"

enum { CANNOT_RUN = 127 };

static void add_word(gp_words *words, const char *word)
{
    words->items = (const char **)gp_reserve((void *)words->items, &words->capacity,
                                             words->count + 2, sizeof(const char *));
    words->items[words->count++] = word;
    words->items[words->count] = NULL;
}

void gp_words_add(gp_words *words, ...)
{
    va_list more;
    va_start(more, words);
    for (const char *word; (word = va_arg(more, const char *));)
        add_word(words, word);
    va_end(more);
}

void gp_words_append(gp_words *words, const gp_words *more)
{
    for (int i = 0; i < more->count; i++)
        add_word(words, more->items[i]);
}

void gp_words_free(gp_words *words)
{
    free((void *)words->items);
    *words = (gp_words){0};
}

void gp_add_shell_word(gp_buffer *text, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:=@%";
    if (*word && word[strspn(word, plain)] == '\0') {
        gp_buffer_add_text(text, word);
        return;
    }
    gp_buffer_add_char(text, '\'');
    for (const char *c = word; *c; c++) {
        if (*c == '\'')
            gp_buffer_add_text(text, "'\\'");
        gp_buffer_add_char(text, *c);
    }
    gp_buffer_add_char(text, '\'');
}

void gp_pipeline_note(gp_pipeline *pipeline, gp_command *command)
{
    gp_buffer *text = &pipeline->text;
    gp_words_append(&command->words, &command->shown_only);
    gp_buffer_add_text(text, text->length > 0 ? " |\n    " : "");
    if (command->variable)
        gp_buffer_format(text, "%s ", command->variable);
    for (int i = 0; i < command->words.count; i++) {
        gp_buffer_add_text(text, i > 0 ? " " : "");
        gp_add_shell_word(text, command->words.items[i]);
    }
    gp_words_free(&command->words);
    gp_words_free(&command->shown_only);
}

static FILE *open_scratch(gp_diag *diag)
{
    const char *folder = getenv("TMPDIR");
    gp_buffer path = {0};
    gp_buffer_format(&path, "%s/gp-draw.XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path.data);
    FILE *file = descriptor >= 0 ? fdopen(descriptor, "w+") : NULL;
    if (file)
        unlink(path.data);
    else
        gp_diag_add(diag, GP_BAD_INPUT, (gp_where){path.data, 0},
                    "cannot make a temporary file: %s; set TMPDIR to a folder with room",
                    strerror(errno));
    gp_buffer_free(&path);
    return file;
}

/* The files are standard input, output and error; no input leaves ours. */
static _Noreturn void become(const gp_command *command, const char *path, FILE *const files[3])
{
    for (int i = 0; i < 3; i++)
        if (files[i] && (lseek(fileno(files[i]), 0, SEEK_SET) < 0 || dup2(fileno(files[i]), i) < 0))
            _exit(CANNOT_RUN);
    if (command->variable)
        putenv((char *)command->variable);
    execv(path, (char *const *)command->words.items);
    dprintf(STDERR_FILENO, "gp-draw: %s: cannot run: %s; install gp whole\n", path,
            strerror(errno));
    _exit(CANNOT_RUN);
}

/* Returns the status as waitpid gives it, or -1. */
static int run(const gp_command *command, FILE *const files[3])
{
    gp_buffer own = {0};
    gp_home_program(command->words.items[0], &own);
    int status = -1;
    pid_t child = fork();
    if (child == 0)
        become(command, command->path ? command->path : own.data, files);
    gp_end_on_signal(child);
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    gp_end_on_signal(0);
    gp_buffer_free(&own);
    return status;
}

/* A line of the stream between two steps means nothing to someone who never saw it. */
static void add_messages(FILE *file, bool read_stream, gp_buffer *messages)
{
    static const char place[] = ": stdin:";
    char *line = NULL;
    size_t size = 0;
    rewind(file);
    while (getline(&line, &size, file) > 0) {
        const char *after = line + strcspn(line, ":"), *rest = after;
        if (read_stream && strncmp(after, place, strlen(place)) == 0)
            rest = after + strlen(place) + strspn(after + strlen(place), "0123456789");
        gp_buffer_add(messages, line, (size_t)(after - line));
        gp_buffer_add_text(messages, rest > after && *rest != ':' ? ":" : "");
        gp_buffer_add_text(messages, rest);
    }
    free(line);
}

static bool pass_on_failure(const gp_pipeline *pipeline, const gp_command *command, int status,
                            gp_diag *diag)
{
    fputs(gp_buffer_text(&pipeline->messages), stderr);
    bool has_spoken = status >= 0 && WIFEXITED(status);
    if (has_spoken && !command->path)
        diag->status =
            WEXITSTATUS(status) <= GP_UNMET ? (gp_status)WEXITSTATUS(status) : GP_BAD_INPUT;
    else
        gp_diag_add(diag, GP_BAD_INPUT, GP_NOWHERE,
                    "%s %s; see that memory and disk have room, or run the steps of --dry-run",
                    command->words.items[0],
                    has_spoken   ? "failed"
                    : status < 0 ? "could not be started"
                                 : "was killed");
    return false;
}

bool gp_pipeline_branch(const gp_pipeline *from, gp_command *command, gp_pipeline *to,
                        gp_diag *diag)
{
    *to = (gp_pipeline){.output = open_scratch(diag)};
    FILE *errors = to->output ? open_scratch(diag) : NULL;
    gp_buffer_add_text(&to->text, gp_buffer_text(&from->text));
    gp_buffer_add_text(&to->messages, gp_buffer_text(&from->messages));

    bool ok = errors != NULL;
    if (ok) {
        int status = run(command, (FILE *const[]){from->output, to->output, errors});
        if (status != 0 || !command->is_quiet)
            add_messages(errors, from->output != NULL, &to->messages);
        ok = status == 0 || pass_on_failure(to, command, status, diag);
        fclose(errors);
    }
    gp_pipeline_note(to, command);
    return ok;
}

bool gp_pipeline_extend(gp_pipeline *pipeline, gp_command *command, gp_diag *diag)
{
    gp_pipeline longer;
    bool ok = gp_pipeline_branch(pipeline, command, &longer, diag);
    gp_pipeline_free(pipeline);
    *pipeline = longer;
    return ok;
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

bool gp_pipeline_read(const gp_pipeline *pipeline, gp_doc *doc, gp_diag *diag)
{
    gp_reader reader = {.file = gp_pipeline_open(pipeline), .where.file = "stream"};
    gp_doc second;
    bool ok = gp_stream_read(&reader, doc, diag) == GP_READ_DOCUMENT;
    if (ok && gp_stream_read(&reader, &second, diag) == GP_READ_DOCUMENT) {
        gp_doc_free(&second);
        ok = gp_fail_usage(
            diag, GP_NOWHERE,
            "a figure shows one tree, and there are several; choose one with --tree N");
    }
    fclose(reader.file);
    gp_reader_free(&reader);
    return ok;
}

void gp_pipeline_free(gp_pipeline *pipeline)
{
    if (pipeline->output)
        fclose(pipeline->output);
    gp_buffer_free(&pipeline->text);
    gp_buffer_free(&pipeline->messages);
    *pipeline = (gp_pipeline){0};
}
