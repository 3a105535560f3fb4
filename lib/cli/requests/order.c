/* The options that choose the view, and the order of the leaves for it. */
#include "cli/requests.h"

#include <math.h>

#include "analysis/findings.h"

static bool take_rotation(void *context, const char *value, gp_diag *diag)
{
    gp_frame_request *r = context;
    r->best_rotation = gp_text_is(value, "best");
    return r->best_rotation || (gp_parse_real(value, &r->rotation) && fabs(r->rotation) <= 360) ||
           gp_fail_usage(diag, GP_NOWHERE,
                         "--rotate cannot be '%s'; give degrees from -360 to 360, or best", value);
}

static bool parse_box(const char *option, const char *value, gp_box *box, gp_diag *diag)
{
    return gp_box_parse(value, box) ||
           gp_fail_usage(
               diag, GP_NOWHERE,
               "--%s cannot be '%s'; give west,south,east,north with south below north, or none",
               option, value);
}

static bool take_box(void *context, const char *value, gp_diag *diag)
{
    gp_frame_request *r = context;
    r->box_given = true;
    r->has_box = !gp_text_is(value, "none");
    return !r->has_box || parse_box("bbox", value, &r->box, diag);
}

static bool take_inset(void *context, const char *value, gp_diag *diag)
{
    gp_insets_request *r = context;
    r->is_given = true;
    if (gp_text_is(value, "none")) {
        r->boxes.count = 0;
        return true;
    }
    if (r->boxes.count == GP_MOST_INSETS)
        return gp_fail_usage(diag, GP_NOWHERE, "there are too many --inset; give at most %d",
                             GP_MOST_INSETS);
    return parse_box("inset", value, &r->boxes.items[r->boxes.count++].box, diag);
}

gp_option gp_option_inset(gp_insets_request *request)
{
    return (gp_option){"inset", "W,S,E,N|none",
                       "show this box and its sites in an inset; may repeat", .take = take_inset,
                       .context = request};
}

void gp_frame_override(const gp_frame_request *r, gp_frame_settings *s)
{
    s->side = r->side == GP_NOT_GIVEN || r->side == GP_BEST_SIDE ? s->side : (gp_side)r->side;
    s->projection =
        r->projection == GP_NOT_GIVEN ? s->projection : (gp_projection_kind)r->projection;
    s->rotation = isnan(r->rotation) ? s->rotation : r->rotation;
    s->margin = isnan(r->margin) ? s->margin : r->margin;
    s->fits_region = r->fit == GP_NOT_GIVEN ? s->fits_region : r->fit;
    s->aspect = isnan(r->aspect) ? s->aspect : r->aspect;
    s->gap = isnan(r->gap) ? s->gap : r->gap;
    bool fits_anew = !isnan(r->margin) || r->fit != GP_NOT_GIVEN;
    s->has_box = r->box_given ? r->has_box : s->has_box && !fits_anew;
    s->box = r->box_given ? r->box : s->box;
    s->insets = r->insets.is_given ? r->insets.boxes : s->insets;
}

void gp_frame_ancestors(gp_doc *doc, gp_frame_settings *settings)
{
    settings->also = gp_ancestors_locations(doc, &doc->arena);
    settings->also_count = settings->also ? doc->node_count : 0;
}

void gp_frame_options(gp_frame_request *r, gp_option_table *table)
{
    *r = (gp_frame_request){GP_NOT_GIVEN, GP_NOT_GIVEN, GP_NOT_GIVEN, GP_NOT_GIVEN, NAN,
                            NAN,          NAN,          NAN,          NAN,          .last = NAN};
    const gp_option rows[] = {
        {"side", GP_SIDE_NAMES "|best", "where the tree stands (top)", .choice = &r->side,
         .help_in_draw = "where the tree stands (top or left)"},
        {"rotate", "DEG|best", "turn the map clockwise (0)", .take = take_rotation, .context = r},
        {"bbox", "W,S,E,N|none",
         "show the map between these longitudes and latitudes (around the sites)", .take = take_box,
         .context = r},
        gp_option_inset(&r->insets),
        {"projection", GP_PROJECTION_NAMES, "which map projection to use (auto)",
         .choice = &r->projection},
        {"margin", "PART",
         "leave this much room around the sites, as a share of their extent (0.15)",
         .real = &r->margin, .most = 1000},
        {"fit", GP_FIT_NAMES,
         "fit the map to all sites, or to their region with far outliers at its edge (sites)",
         .choice = &r->fit,
         .help_in_draw =
             "fit the map to all sites, or to their region with far outliers at its edge (region)"},
        {"ancestors", NULL, "show the ancestors' locations too, for gp-svg --routes",
         .flag = &r->shows_ancestors, .is_own = true},
        {"aspect", "RATIO",
         "the map's depth divided by its length along the leaves (as suits the sites)",
         .real = &r->aspect, .most = 100},
        {"gap", "UNITS",
         "leave this gap between the leaves and the map, which is 600 units long (0)",
         .real = &r->gap, .most = 1e6, .is_own = true},
        {"first", "X", "put the first leaf at this position, in those units", .real = &r->first,
         .least = -1e6, .most = 1e6, .is_own = true},
        {"last", "X", "put the last leaf at this position", .real = &r->last, .least = -1e6,
         .most = 1e6, .is_own = true},
        {"list", NULL, "print the score of each view in place of the stream", .flag = &r->list,
         .is_own = true},
        {"gdal", NULL, "print the present view as options for gdalwarp", .flag = &r->for_gdal,
         .is_own = true},
        gp_own_option(gp_option_leader(&r->leader)),
        gp_own_option(gp_option_time_limit(&r->limits)),
        gp_own_option(gp_option_effort(&r->limits)),
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}

void gp_solve_options(gp_solve_request *r, gp_option_table *table)
{
    *r = (gp_solve_request){0};
    const gp_option rows[] = {
        gp_own_option(gp_option_leader(&r->leader)),
        gp_option_time_limit(&r->limits),
        gp_option_effort(&r->limits),
        gp_option_require_optimal(&r->limits),
        gp_own_option(gp_option_threads(&r->threads)),
        {"stats", NULL, "say what each step of the search did", .flag = &r->stats, .is_own = true},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}
