#include "cli/options.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "cli/exit.h"
#include "model/leader.h"

enum { MOST_THREADS = 1024 };

void gp_add_options(gp_option_table *table, const gp_option *rows, int count)
{
    assert(table->count + count <= GP_MOST_OPTIONS);
    for (int i = 0; i < count; i++)
        table->rows[table->count++] = rows[i];
}

static bool take_number(const gp_option *option, const char *value, gp_diag *diag)
{
    double number = 0;
    int64_t whole = 0;
    bool ok = gp_parse_real(value, &number) && number >= option->least && number <= option->most;
    if (ok && option->real)
        *option->real = number;
    else if (!ok || !gp_parse_integer(value, &whole))
        return gp_fail_usage(diag, GP_NOWHERE, "--%s cannot be '%s'; give a %snumber from %s to %s",
                             option->name, value, option->real ? "" : "whole ",
                             gp_format_real(option->least, 6).text,
                             gp_format_real(option->most, 6).text);
    if (option->integer)
        *option->integer = whole;
    if (option->count)
        *option->count = (int)whole;
    return true;
}

static bool take_repeated(const gp_option *option, const char *value, gp_diag *diag)
{
    char limit[32];
    snprintf(limit, sizeof limit, "give at most %d", (int)option->most);
    if (*option->count == (int)option->most)
        return gp_fail_usage(diag, GP_NOWHERE, "there are too many --%s; %s", option->name,
                             option->if_too_many ? option->if_too_many : limit);
    option->texts[(*option->count)++] = value;
    return true;
}

static bool take_value(const gp_option *option, const char *value, gp_diag *diag)
{
    if (option->take)
        return option->take(option->context, value, diag);
    if (option->texts)
        return take_repeated(option, value, diag);
    if (option->text) {
        *option->text = value;
        return true;
    }
    if (!option->choice)
        return take_number(option, value, diag);
    *option->choice = gp_word_index(option->value, value);
    return *option->choice >= 0 ||
           gp_fail_usage(diag, GP_NOWHERE, "--%s cannot be '%s'; choose from %s", option->name,
                         value, option->value);
}

static bool is_named_by(const gp_option *option, const char *word)
{
    if (word[1] != '-')
        return word[1] == option->letter;
    size_t length = strcspn(word, "=") - 2;
    return strlen(option->name) == length && strncmp(option->name, word + 2, length) == 0;
}

static const gp_option *find_option(const gp_program *program, const char *word)
{
    for (const gp_option *option = program->options; option && option->name; option++)
        if (is_named_by(option, word))
            return option;
    return NULL;
}

/* The value in the option's own word, or NULL. */
static const char *attached_value(const char *word)
{
    if (word[1] != '-')
        return word[2] ? word + 2 : NULL;
    const char *equals = strchr(word, '=');
    return equals ? equals + 1 : NULL;
}

static bool fail_unknown(const gp_program *program, const char *word, gp_diag *diag)
{
    char name[64];
    const char *bare = word + strspn(word, "-"), *nearest = NULL;
    snprintf(name, sizeof name, "%.*s", (int)strcspn(bare, "="), bare);
    double least = GP_TEXT_NEAR;
    for (const gp_option *option = program->options; option && option->name; option++) {
        double difference = gp_text_difference(name, option->name);
        if (difference < least) {
            least = difference;
            nearest = option->name;
        }
    }
    if (nearest)
        return gp_fail_usage(diag, GP_NOWHERE, "unknown option '%s'; did you mean --%s?", word,
                             nearest);
    return gp_fail_usage(diag, GP_NOWHERE, "unknown option '%s'; see %s --help", word,
                         program->name);
}

static bool is_number_and_no_file(const char *word)
{
    double number;
    return word && gp_parse_real(word, &number) && access(word, F_OK) != 0;
}

/* Takes the option at argv[*at], moving *at on to its value if that is a word of its own. */
static bool take_option(const gp_program *program, char **argv, int *at, gp_diag *diag)
{
    const char *word = argv[*at];
    if (gp_text_is(word, "--help") || gp_text_is(word, "-h")) {
        gp_print_help(program, stdout);
        exit(gp_cli_finish(diag));
    }
    if (gp_text_is(word, "--version")) {
        printf("%s %s\n", program->name, GP_VERSION);
        exit(gp_cli_finish(diag));
    }
    const gp_option *option = find_option(program, word);
    if (!option)
        return fail_unknown(program, word, diag);
    const char *value = attached_value(word);
    if (option->flag && !option->real && value)
        return gp_fail_usage(diag, GP_NOWHERE, "--%s takes no value; leave out '=%s'", option->name,
                             value);
    if (!value && (!option->flag || (option->real && is_number_and_no_file(argv[*at + 1]))))
        value = argv[++*at];
    if (!option->flag && !value)
        return gp_fail_usage(diag, GP_NOWHERE, "--%s needs a value; write --%s %s", option->name,
                             option->name, option->value);
    if (option->flag)
        *option->flag = true;
    if (value && !take_value(option, value, diag))
        return false;
    if (program->seen)
        program->seen(program->context, option, value);
    return true;
}

static bool check_operands(const gp_program *program, gp_operands operands, gp_diag *diag)
{
    int most = program->operands ? program->most_operands : 1;
    if (operands.count < program->least_operands)
        return gp_fail_usage(diag, GP_NOWHERE, "an operand is missing; usage: %s [OPTION]... %s",
                             program->name, program->operands);
    if (most >= 0 && operands.count > most)
        return gp_fail_usage(diag, GP_NOWHERE, "'%s' is one operand too many; %s",
                             operands.items[most],
                             program->operands ? "see --help" : "join streams with cat");
    return true;
}

gp_operands gp_cli_parse(const gp_program *program, int argc, char **argv)
{
    gp_cli_begin(program->name);
    if (argc <= 1 && !program->is_source && isatty(STDIN_FILENO)) {
        gp_print_help(program, stderr);
        exit(GP_BAD_USAGE);
    }
    gp_diag diag = {0};
    gp_operands operands = {argv + 1, 0};
    bool ok = true, options_ended = false;
    for (int at = 1; ok && at < argc; at++) {
        if (options_ended || argv[at][0] != '-' || argv[at][1] == '\0')
            operands.items[operands.count++] = argv[at];
        else if (gp_text_is(argv[at], "--"))
            options_ended = true;
        else
            ok = take_option(program, argv, &at, &diag);
    }
    if (!ok || !check_operands(program, operands, &diag))
        exit(gp_cli_finish(&diag));
    return operands;
}

const char *gp_cli_input(gp_operands operands)
{
    return operands.count > 0 ? operands.items[0] : "-";
}

gp_option gp_option_leader(int *leader)
{
    *leader = GP_LEADER_AS_READ;
    return (gp_option){"leader", GP_LEADER_NAMES,
                       "draw the lines to the sites straight, right-angled or diagonal (straight, "
                       "unless an earlier step chose otherwise)",
                       .choice = leader};
}

gp_option gp_option_seed(int64_t *seed)
{
    *seed = GP_DEFAULT_SEED;
    return (gp_option){"seed", "N", "the seed of the random numbers (1)", .integer = seed,
                       .most = 9e18};
}

gp_option gp_option_threads(int *threads)
{
    *threads = 1;
    return (gp_option){
        "threads",        "N",        "how many threads to use; the output stays the same (1)",
        .count = threads, .least = 1, .most = MOST_THREADS};
}
