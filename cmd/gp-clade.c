#include <string.h>
#include <sys/stat.h>

#include "cli/filter.h"
#include "edit/clade.h"
#include "geo/frame.h"

typedef struct {
    gp_operands names;
    const char *input;
    bool keep_frame;
} request;

static bool cut_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const request *r = context;
    int root;
    return gp_clade_find(doc, r->names.items, r->names.count, &root, diag) &&
           gp_clade_keep(doc, root, diag) &&
           (root == 0 || r->keep_frame || gp_frame_refit(doc, diag));
}

/* A leaf may well share a plain name with a file, so a path must have a dot or a slash. */
static bool names_a_stream(const char *path)
{
    struct stat status;
    if (gp_text_is(path, "-"))
        return true;
    return strpbrk(path, "./") && stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

int main(int argc, char **argv)
{
    request r = {0};
    const gp_program program = {
        .name = "gp-clade",
        .operands = "ID... [FILE]",
        .least_operands = 1,
        .most_operands = -1,
        .summary =
            "Keeps the smallest clade that holds these leaves or nodes, and fits the map to it.",
        .example =
            "gp-parse tree.nwk sites.csv | gp-clade Irish Breton | gp-solve | gp-svg > celtic.svg",
        .options =
            (gp_option[]){{"input", "FILE", "read this stream, and take every operand as an id",
                           .text = &r.input},
                          {"keep-frame", NULL, "leave the map as it is", .flag = &r.keep_frame},
                          {0}},
    };
    r.names = gp_cli_parse(&program, argc, argv);
    if (!r.input)
        r.input = r.names.count > 1 && names_a_stream(r.names.items[r.names.count - 1])
                      ? r.names.items[--r.names.count]
                      : "-";
    return gp_filter_run(&(gp_filter){.input = r.input, .step = cut_document, .context = &r});
}
