#include "cli/filter.h"
#include "edit/merge.h"

static bool merge_document(gp_doc *doc, void *context, gp_diag *diag)
{
    return gp_merge(doc, context, diag);
}

int main(int argc, char **argv)
{
    gp_merge_options o = {.within = -1, .share = GP_SHARE_AS_READ};
    int64_t to = 0;
    const gp_option options[] = {
        {"to", "N", "leave at most N places", .integer = &to, .least = 1, .most = GP_MAX_SITES},
        {"within", "KM", "merge sites into places at most this far from them", .real = &o.within,
         .most = 1e12},
        {"by", "KEY", "merge the sites that agree in this key", .text = &o.by},
        {"share", "PART",
         "give a leader to each place with this part of a clade (as read, or 0.12)",
         .real = &o.share, .most = 1},
        {0}};
    const gp_program program = {
        .name = "gp-merge",
        .summary = "Moves nearby sites to shared places, which the figure draws as pies.",
        .example = "gp-collapse --to 40 big.gp | gp-merge --to 20 | gp-solve | gp-svg > figure.svg",
        .options = options};
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    o.to = (int)to;
    if (o.to == 0 && o.within < 0 && !o.by)
        return gp_cli_refuse("nothing says what to merge; give --to N, --within KM or --by KEY");
    return gp_filter_run(&(gp_filter){.input = input, .step = merge_document, .context = &o});
}
