/* Errors and warnings, collected for the caller to print. */
#ifndef GP_BASE_DIAG_H
#define GP_BASE_DIAG_H

#include <stdbool.h>

#include "base/memory.h"
#include "base/names.h"
#include "base/text.h"

/* The values are the programs' exit codes. */
typedef enum { GP_OK = 0, GP_BAD_INPUT = 1, GP_BAD_USAGE = 2, GP_UNMET = 3 } gp_status;

/* A place in a user's file. Without a file or with line 0, messages leave that part out. */
typedef struct {
    const char *file;
    long line;
} gp_where;

#define GP_NOWHERE ((gp_where){0})

typedef struct {
    gp_where where;
    const char *lead; /* such as "warning: "; empty for an error and an explanation */
    const char *text; /* "cause; remedy", as it was formatted */
} gp_message;

/* A zeroed diag has nothing to say. */
typedef struct {
    gp_status status; /* of the first failure; later ones are ignored */
    gp_message *messages;
    int count, capacity;
    gp_arena arena; /* for their texts and the names of their files */
    bool strict;    /* gp_guess fails */
    bool explains;  /* gp_explain speaks */
    bool is_silent; /* it keeps no messages, and so need not be freed */
} gp_diag;

/* For an attempt of which only the outcome counts. It lives until the end of the block. */
#define GP_SILENT (&(gp_diag){.is_silent = true})

/* A guess says what was taken on fair but not certain evidence, as "X is taken for Y; set it with
 * --option". A note says what holds for a whole file and asks for no action, so that warnings stand
 * out. An assumption is a guess that is said as a note. */
typedef enum { GP_WARNING, GP_NOTE, GP_GUESS, GP_ASSUMPTION } gp_tone;

/* Formats are "cause; remedy", in lower case and with no full stop. */
void gp_diag_add(gp_diag *diag, gp_status status, gp_where where, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* Under `strict`, a guess or an assumption is a failure, and then the result is false. */
bool gp_say(gp_diag *diag, gp_tone tone, gp_where where, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* A line "topic: finding" about how a file was read, if the diag `explains`. */
void gp_explain(gp_diag *diag, const char *file, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* An empty diag that is as strict and as talkative, for an attempt that may be given up. */
gp_diag gp_diag_like(const gp_diag *diag);
/* Copies the other's messages and failure. */
void gp_diag_adopt(gp_diag *diag, const gp_diag *other);
/* Forgets the messages, but not the failure. */
void gp_diag_clear(gp_diag *diag);
void gp_diag_free(gp_diag *diag);

/* Appends the line "file:line: cause; remedy". Control characters and stray bytes are made visible,
 * and a very long message loses its middle. */
void gp_message_format(const gp_message *message, gp_buffer *out);
/* The lines of all messages. They live until the diag is cleared. */
const char *gp_diag_text(gp_diag *diag);

/* Messages that have been passed on. Zeroed, it has none. */
typedef struct {
    gp_names texts;
    gp_arena arena;
} gp_said;

/* As gp_diag_adopt, but leaves out what has been said before, of whatever line. */
void gp_diag_adopt_new(gp_diag *diag, const gp_diag *other, gp_said *said);
void gp_said_free(gp_said *said);

static inline bool gp_failed(void)
{
    return false;
}

/* Each takes (diag, where, format, ...). The failures are false, for `return gp_fail(...)`. */
#define gp_fail(diag, ...) (gp_diag_add(diag, GP_BAD_INPUT, __VA_ARGS__), gp_failed())
#define gp_fail_usage(diag, ...) (gp_diag_add(diag, GP_BAD_USAGE, __VA_ARGS__), gp_failed())
#define gp_fail_unmet(diag, ...) (gp_diag_add(diag, GP_UNMET, __VA_ARGS__), gp_failed())
#define gp_warn(diag, ...) gp_diag_add(diag, GP_OK, __VA_ARGS__)
#define gp_note(diag, ...) ((void)gp_say(diag, GP_NOTE, __VA_ARGS__))
#define gp_guess(diag, ...) gp_say(diag, GP_GUESS, __VA_ARGS__)
#define gp_assume(diag, ...) gp_say(diag, GP_ASSUMPTION, __VA_ARGS__)

#endif
