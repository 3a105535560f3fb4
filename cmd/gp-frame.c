#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "analysis/views.h"
#include "cli/search.h"
#include "stream/stream.h"

enum { AS_READ = -1, BEST_SIDE = GP_SIDE_BOTTOM + 1 };

/* What is not given is AS_READ, NAN or NULL. */
typedef struct {
    int side, projection, fit;
    double rotation, aspect, margin, gap, first, last;
    bool best_rotation, box_given, has_box, list, has_header;
    gp_box box;
    gp_search_options limits;
} request;

static bool take_rotation(void *context, const char *value, gp_diag *diag)
{
    request *r = context;
    r->best_rotation = gp_text_is(value, "best");
    return r->best_rotation || (gp_parse_real(value, &r->rotation) && fabs(r->rotation) <= 360) ||
           gp_fail_usage(diag, GP_NOWHERE,
                         "--rotate cannot be '%s'; give degrees from -360 to 360, or best", value);
}

static bool take_box(void *context, const char *value, gp_diag *diag)
{
    request *r = context;
    r->box_given = true;
    r->has_box = !gp_text_is(value, "none");
    return !r->has_box || gp_box_parse(value, &r->box) ||
           gp_fail_usage(
               diag, GP_NOWHERE,
               "--bbox cannot be '%s'; give west,south,east,north with south below north, or none",
               value);
}

static void override(const request *r, gp_frame_settings *s)
{
    s->side = r->side == AS_READ || r->side == BEST_SIDE ? s->side : (gp_side)r->side;
    s->projection = r->projection == AS_READ ? s->projection : (gp_projection_kind)r->projection;
    s->rotation = isnan(r->rotation) ? s->rotation : r->rotation;
    s->margin = isnan(r->margin) ? s->margin : r->margin;
    s->fits_region = r->fit == AS_READ ? s->fits_region : r->fit;
    s->aspect = isnan(r->aspect) ? s->aspect : r->aspect;
    s->gap = isnan(r->gap) ? s->gap : r->gap;
    s->has_box = r->box_given ? r->has_box : s->has_box && isnan(r->margin) && r->fit == AS_READ;
    s->box = r->box_given ? r->box : s->box;
}

static const char *status_of(const gp_view_contest *contest, const gp_view_score *view)
{
    if (contest->estimated)
        return "estimated";
    return view->bound == view->crossings ? "optimal" : "feasible";
}

static void list_scores(const gp_doc *doc, const gp_view_contest *contest, request *r)
{
    if (!r->has_header)
        puts("name\tside\trotate\tcrossings\tstatus\tbound\tchosen");
    r->has_header = true;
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
    request *r = context;
    gp_frame_settings settings;
    if (!gp_frame_settings_of(doc, &settings, diag) ||
        !gp_frame_set_ends(doc, r->first, r->last, diag))
        return false;
    override(r, &settings);
    if (r->side != BEST_SIDE && !r->best_rotation && !r->list)
        return gp_frame_apply(doc, &settings, diag);
    gp_budget budget = gp_search_budget(&r->limits);
    gp_view_contest contest;
    bool ok = gp_choose_view(doc, &settings, r->side == BEST_SIDE, r->best_rotation, &budget,
                             &contest, diag);
    if (ok && r->list)
        list_scores(doc, &contest, r);
    free(contest.scores);
    return ok;
}

int main(int argc, char **argv)
{
    request r = {AS_READ, AS_READ, AS_READ, NAN, NAN, NAN, NAN, NAN, .last = NAN};
    int leader;
    const gp_program program = {
        .name = "gp-frame",
        .summary = "Chooses the view of the map. What is not given stays as it is.",
        .example =
            "gp-parse tree.nwk sites.csv | gp-frame --side best | gp-solve | gp-svg > figure.svg",
        .options =
            (gp_option[]){
                {"side", GP_SIDE_NAMES "|best", "where the tree stands (top)", .choice = &r.side},
                {"rotate", "DEG|best", "turn the map clockwise (0)", .take = take_rotation,
                 .context = &r},
                {"bbox", "W,S,E,N|none", "show this box (fit to the sites)", .take = take_box,
                 .context = &r},
                {"projection", GP_PROJECTION_NAMES, "how the map is flattened (auto)",
                 .choice = &r.projection},
                {"margin", "PART", "room around the sites, as a part of their extent (0.15)",
                 .real = &r.margin, .most = 1000},
                {"fit", GP_FIT_NAMES,
                 "show all sites, or their region with strays at its edge (sites)",
                 .choice = &r.fit},
                {"aspect", "RATIO",
                 "depth of the map over its length along the leaves (0: to suit)",
                 .real = &r.aspect, .most = 100},
                {"gap", "UNITS", "room between leaves and map, whose length is 600 (0)",
                 .real = &r.gap, .most = 1e6},
                {"first", "X", "position of the first leaf, in those units", .real = &r.first,
                 .least = -1e6, .most = 1e6},
                {"last", "X", "position of the last leaf", .real = &r.last, .least = -1e6,
                 .most = 1e6},
                {"list", NULL, "print the score of each view in place of the stream",
                 .flag = &r.list},
                gp_option_leader(&leader),
                gp_option_time_limit(&r.limits),
                gp_option_effort(&r.limits),
                {0}},
    };
    const char *input = gp_cli_input(gp_cli_parse(&program, argc, argv));
    if (r.first >= r.last)
        return gp_cli_refuse("--first is not left of --last; give it the smaller number");
    return gp_filter_run(&(gp_filter){input, &leader, frame_document, &r, .prints = r.list});
}
