#include <stdlib.h>

#include "cli/output.h"
#include "cli/requests.h"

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
            gp_write_row(cells, GP_LENGTH(cells), table);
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

static int run(request *r, const char *input, const char *path)
{
    gp_diag diag = {0};
    gp_output members = {"members", .path = path};
    r->table = gp_output_begin(&members);
    if (r->table)
        fputs("leaf\tclade\tlabel\tname\n", r->table);
    if (gp_outputs_check(&members, 1, &diag))
        gp_filter_each(&(gp_filter){.input = input, .step = collapse_document, .context = r},
                       &diag);
    gp_outputs_finish(&members, 1, &diag);
    return gp_cli_finish(&diag);
}

static const char *fault_in(const gp_collapse_options *o)
{
    if (!gp_collapse_has_rule(o))
        return "nothing says what to collapse; give --to N, --by KEY or --clade ID";
    if (o->group && o->to == 0)
        return "--group needs a number of leaves; add --to N";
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
    const char *fault = fault_in(&given.collapse);
    int status = fault ? gp_cli_refuse(fault)
                       : run(&(request){.options = given.collapse}, input, given.members);
    gp_collapse_request_free(&given);
    return status;
}
