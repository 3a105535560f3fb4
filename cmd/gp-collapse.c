#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/requests.h"
#include "export/cell.h"

typedef struct {
    gp_collapse_options options;
    FILE *table; /* gathers the rows of --members in memory, or is NULL */
} request;

static void list_members(const gp_doc *doc, FILE *table)
{
    gp_member_list members = {0};
    gp_arena arena = {0};
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        gp_summary_members(doc, leaf, &arena, &members);
        for (int m = 0; m < members.count; m++) {
            const char *cells[] = {members.names[m], leaf->id, gp_node_label(leaf),
                                   gp_doc_name(doc)};
            for (int c = 0; c < GP_LENGTH(cells); c++) {
                gp_write_cell(cells[c], table);
                putc(c + 1 < GP_LENGTH(cells) ? '\t' : '\n', table);
            }
        }
    }
    free((void *)members.names);
    gp_arena_free(&arena);
}

static bool collapse_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const request *r = context;
    if (!gp_collapse(doc, &r->options, diag))
        return false;
    if (r->table)
        list_members(doc, r->table);
    return true;
}

static void save_table(const char *path, const char *rows, gp_diag *diag)
{
    FILE *file = fopen(path, "w");
    bool written = file && fprintf(file, "leaf\tclade\tlabel\tname\n%s", rows) >= 0;
    if (!file || fclose(file) != 0 || !written)
        gp_fail(diag, (gp_where){path, 0}, "cannot write: %s; check the path given to --members",
                strerror(errno));
}

/* The table is saved last, so that a failed run leaves an earlier one as it was. */
static int run(request *r, const char *input, const char *members)
{
    char *rows = NULL;
    size_t size;
    gp_diag diag = {0};
    r->table = members ? open_memstream(&rows, &size) : NULL;
    if (members && !r->table)
        gp_out_of_memory();
    bool ok = gp_filter_each(&(gp_filter){.input = input, .step = collapse_document, .context = r},
                             &diag);
    if (members && (ferror(r->table) | fclose(r->table)) != 0)
        gp_out_of_memory();
    if (members && ok)
        save_table(members, rows, &diag);
    free(rows);
    return gp_cli_finish(&diag);
}

static const char *fault_in(const gp_collapse_options *o, const char *members)
{
    if (o->to == 0 && !o->by && o->clades.count == 0)
        return "nothing says what to collapse; give --to N, --by KEY or --clade ID";
    if (o->group && o->to == 0)
        return "--group needs a number of leaves; add --to N";
    if (gp_text_is(members, "-"))
        return "standard output carries the stream; give --members a file";
    return NULL;
}

int main(int argc, char **argv)
{
    gp_collapse_request given;
    gp_option_table table = {0};
    gp_collapse_request_options(&given, &table);
    const gp_program program = {
        .name = "gp-collapse",
        .summary = "Replaces clades by single leaves, which keep all their sites.",
        .example = "gp-collapse --to 40 big.gp | gp-merge --to 20 | gp-solve | gp-svg > figure.svg",
        .options = table.rows};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    const char *fault = fault_in(&given.collapse, given.members);
    int status = fault ? gp_cli_refuse(fault)
                       : run(&(request){.options = given.collapse}, input, given.members);
    gp_collapse_request_free(&given);
    return status;
}
