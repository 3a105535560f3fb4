#include <inttypes.h>
#include <stdlib.h>

#include "analysis/views.h"
#include "cli/requests.h"
#include "stream/stream.h"

static const char *status_of(const gp_view_contest *contest, const gp_view_score *view)
{
    if (contest->estimated)
        return "estimated";
    return view->bound == view->crossings ? "optimal" : "feasible";
}

static void list_scores(const gp_doc *doc, const gp_view_contest *contest)
{
    gp_cli_header("name|side|rotate|crossings|status|bound|chosen");
    for (int i = 0; i < contest->count; i++) {
        const gp_view_score *view = &contest->scores[i];
        gp_stream_write_field(gp_doc_name(doc), stdout);
        printf("\t%s\t%s\t%" PRId64 "\t%s\t%" PRId64 "\t%s\n",
               gp_word_at(GP_SIDE_NAMES, (int)view->side).text,
               gp_format_real(view->rotation, 6).text, view->crossings, status_of(contest, view),
               view->bound, i == contest->best ? "yes" : "no");
    }
}

static bool frame_document(gp_doc *doc, void *context, gp_diag *diag)
{
    const gp_frame_request *r = context;
    gp_frame_settings settings;
    if (!gp_frame_settings_of(doc, &settings, diag) ||
        !gp_frame_set_ends(doc, r->first, r->last, diag))
        return false;
    gp_frame_override(r, &settings);
    if (r->shows_ancestors)
        gp_frame_ancestors(doc, &settings);
    if (!gp_seeks_best_view(r) && !r->list)
        return gp_frame_apply(doc, &settings, diag);
    gp_budget budget = gp_search_budget(&r->limits);
    gp_view_contest contest;
    bool ok = gp_choose_view(doc, &settings, r->side == GP_BEST_SIDE, r->best_rotation, &budget,
                             &contest, diag);
    if (ok && r->list)
        list_scores(doc, &contest);
    free(contest.scores);
    return ok;
}

static bool print_for_gdal(gp_doc *doc, void *context, gp_diag *diag)
{
    (void)context;
    gp_buffer options = {0};
    bool ok = gp_view_for_gdal(doc, &options, diag);
    if (ok)
        puts(options.data);
    gp_buffer_free(&options);
    return ok;
}

static void count_option(void *context, const gp_option *option, const char *value)
{
    (void)option, (void)value;
    ++*(int *)context;
}

int main(int argc, char **argv)
{
    gp_frame_request r;
    int option_count = 0;
    gp_option_table table = {0};
    gp_frame_options(&r, &table);
    const gp_program program = {
        .name = "gp-frame",
        .summary = "Chooses the view of the map. What is not given stays as it is.",
        .example =
            "gp-parse tree.nwk sites.csv | gp-frame --side best | gp-solve | gp-svg > figure.svg",
        .options = table.rows,
        .seen = count_option,
        .context = &option_count,
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (r.first >= r.last)
        return gp_cli_refuse("--first is not left of --last; give it the smaller number");
    if (r.for_gdal && option_count > 1)
        return gp_cli_refuse("--gdal tells the view as it is; set that with an earlier gp-frame");
    if (r.for_gdal)
        return gp_filter_run(&(gp_filter){input, .step = print_for_gdal, .prints = true});
    return gp_filter_run(&(gp_filter){input, &r.leader, frame_document, &r, .prints = r.list});
}
