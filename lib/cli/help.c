#include "cli/options.h"

#include <string.h>

enum { HELP_COLUMN = 26, LINE_WIDTH = 100, MOST_UNGROUPED = 16 /* options */ };

/* A long list of options is shown in these groups, and in this order. */
static const struct {
    const char *title, *names;
} GROUPS[] = {
    {"Everyday options",
     "output|page|color-by|strips|label-by|italic|title|side|style|caption|explain"},
    {"Reading the tree and the tables", "id-column|lat-column|lon-column|swap|west-positive|planar|"
                                        "count-column|sheet|encoding|join|match|unlocated|tree|"
                                        "support-field|cut-at-sites|name|report|strict"},
    {"Places by name", "place-column|place-field|places|fill-places"},
    {"Changing the tree", "outgroup|midpoint|support-below|length-below|where|ids|inside|invert"},
    {"Large trees", "zones|by|to|clade|keep|members|pies|within|share"},
    {"Tying the leaves to the map",
     "labeling|leader|full-names|mark-crossings|mark-undecided|effort|time-limit|require-optimal"},
    {"The map", "bbox|margin|fit|aspect|projection|rotate|inset|overlay|basemap|image-box|"
                "graticule|place-names|locator"},
    {"Colours and markers",
     "write-style|highlight|color-scale|color|black-and-white|shape-by|shape|site-size"},
    {"The tree and its labels",
     "tree-size|cladogram|no-breaks|support|support-dots|clade-labels|no-labels|spaces|font|"
     "font-size"},
    {"Time", "time-axis|no-time-axis|latest|time-unit|node-bars|epochs"},
    {"What the analysis found", "routes|hpd|node-pies|shares"},
    {"Output", "dpi|html|no-note|dry-run"},
};

/* The length of the words at the start of a text that fit one line. */
static int fitting_length(const char *text)
{
    int length = (int)strlen(text), end = LINE_WIDTH - HELP_COLUMN;
    while (end > 0 && end < length && text[end] != ' ')
        end--;
    return end > 0 && end < length ? end : length;
}

static void print_option(const gp_option *option, FILE *out)
{
    int width = fprintf(out, "  --%s%s%s", option->name, option->value ? " " : "",
                        option->value ? option->value : "");
    if (width > HELP_COLUMN - 2) {
        putc('\n', out);
        width = 0;
    }
    for (const char *rest = option->help; *rest; width = 0) {
        int length = fitting_length(rest);
        fprintf(out, "%*s%.*s\n", HELP_COLUMN - width, "", length, rest);
        rest += length + (rest[length] == ' ');
    }
}

static void print_group(const gp_option *options, int count, int group, bool *is_printed, FILE *out)
{
    bool has_title = false;
    for (int place = 0; place < GP_MOST_OPTIONS; place++)
        for (int i = 0; i < count; i++) {
            if (gp_word_index(GROUPS[group].names, options[i].name) != place)
                continue;
            if (!has_title)
                fprintf(out, "\n%s:\n", GROUPS[group].title);
            print_option(&options[i], out);
            has_title = is_printed[i] = true;
        }
}

void gp_print_help(const gp_program *program, FILE *out)
{
    const char *operands = program->operands ? program->operands : "[FILE]";
    fprintf(out, "Usage: %s [OPTION]...%s%s\n%s\n\nExample:\n  %s\n", program->name,
            *operands ? " " : "", operands, program->summary, program->example);
    bool is_printed[GP_MOST_OPTIONS] = {0};
    int count = 0;
    while (program->options && program->options[count].name)
        count++;
    for (int group = 0; count > MOST_UNGROUPED && group < GP_LENGTH(GROUPS); group++)
        print_group(program->options, count, group, is_printed, out);
    fputs(count > MOST_UNGROUPED ? "\nOther options:\n" : "\nOptions:\n", out);
    for (int i = 0; i < count; i++)
        if (!is_printed[i])
            print_option(&program->options[i], out);
    print_option(&(gp_option){.name = "help", .help = "show this help"}, out);
    print_option(&(gp_option){.name = "version", .help = "show the version"}, out);
    fprintf(out, "\nA default stands in parentheses. The manual: man %s\n", program->name);
}
