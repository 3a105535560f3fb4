/* Command lines. A program describes itself once, and gets parsing, --help and --version. */
#ifndef GP_CLI_OPTIONS_H
#define GP_CLI_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "base/diag.h"

/* One of the targets is set, and keeps its value when the option is not given. With both `flag` and
 * `real`, the number may be left out. */
typedef struct {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* as --help shows it, such as "FILE" or "s|po"; NULL for a flag */
    const char *help;  /* one line, with the default in parentheses */

    bool *flag;
    const char **text;
    int *choice; /* the index of the word given, among those in `value` */
    int64_t *integer;
    int *count; /* an integer whose bounds fit an int */
    double *real;
    /* Of a repeatable option: room for `most` values, whose number goes to `count`. */
    const char **texts;
    const char *if_too_many; /* the remedy for more; NULL to state the limit */
    /* For irregular options; fails with gp_fail_usage. */
    bool (*take)(void *context, const char *value, gp_diag *diag);
    void *context;
    double least, most; /* of an integer or a real, both included */
    char letter;        /* if set, "-x VALUE" and "-xVALUE" are taken too; not for a flag */

    /* For the rows of cli/requests.h: */
    bool is_own;              /* the filter's alone; gp-draw does not take it */
    bool is_output;           /* it names a file that the filter writes */
    const char *name_in_draw; /* where its own name means another filter's option there */
    const char *help_in_draw; /* where gp-draw has another default */
} gp_option;

enum { GP_MOST_OPTIONS = 160 };

/* Zeroed, it is empty. A row with no name follows the last. */
typedef struct {
    gp_option rows[GP_MOST_OPTIONS + 1];
    int count;
} gp_option_table;

void gp_add_options(gp_option_table *table, const gp_option *rows, int count);

static inline gp_option gp_own_option(gp_option row)
{
    row.is_own = true;
    return row;
}

typedef struct {
    const char *name;
    const char *operands;              /* for the usage line; NULL for a filter's "[FILE]" */
    int least_operands, most_operands; /* with `operands` only; most < 0 is no limit */
    const char *summary;               /* a sentence or two */
    const char *example;               /* a command line */
    const gp_option *options;
    bool is_source; /* reads no input, so it may run bare on a terminal */
    /* If set, called for each option that was taken; the value of a flag is NULL. */
    void (*seen)(void *context, const gp_option *option, const char *value);
    void *context;
} gp_program;

typedef struct {
    char **items;
    int count;
} gp_operands;

/* Call first. Takes "--name value", "--name=value" and "--", in any order among the operands.
 * Exits after --help or --version, and with status 2 on wrong usage. */
gp_operands gp_cli_parse(const gp_program *program, int argc, char **argv);

/* help.c: what --help prints. */
void gp_print_help(const gp_program *program, FILE *out);

/* For a filter: the file operand, or "-". */
const char *gp_cli_input(gp_operands operands);

/* Rows that several programs have. */
enum { GP_LEADER_AS_READ = -1 };
gp_option gp_option_leader(int *leader);   /* sets *leader to GP_LEADER_AS_READ at once */
gp_option gp_option_seed(int64_t *seed);   /* sets *seed to the default at once */
gp_option gp_option_threads(int *threads); /* sets *threads to 1 at once */

#endif
