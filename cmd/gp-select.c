#include "cli/requests.h"
#include "import/lists.h"

static bool select_document(gp_doc *doc, void *context, gp_diag *diag)
{
    return gp_select(doc, context, diag) && gp_frame_refit(doc, diag);
}

int main(int argc, char **argv)
{
    gp_select_request r;
    gp_option_table table = {0};
    gp_select_options(&r, &table);
    const gp_program program = {
        .name = "gp-select",
        .summary = "Keeps some samples and the tree that joins them, and fits the map to them.",
        .example = "gp-parse tree.nwk sites.csv | gp-select --where host=bat | gp-solve | gp-svg",
        .options = table.rows};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (r.selection.conditions.count == 0 && !r.ids && !r.selection.inside)
        return gp_cli_refuse("nothing says which samples to keep; give --where, --ids or --inside");
    if (gp_text_is(r.ids, "-") && gp_text_is(input, "-"))
        return gp_cli_refuse("standard input carries the tree; give --ids a file");
    gp_diag diag = {0};
    gp_table ids = {0};
    r.selection.ids = r.ids ? &ids : NULL;
    if (!r.ids || gp_load_name_list(r.ids, &ids, &diag))
        gp_filter_each(
            &(gp_filter){.input = input, .step = select_document, .context = &r.selection}, &diag);
    gp_table_free(&ids);
    return gp_cli_finish(&diag);
}
