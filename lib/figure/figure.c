#include "figure/figure.h"

#include <inttypes.h>
#include <math.h>

#include "figure/layout/layout.h"
#include "figure/map/map.h"
#include "figure/margins/margins.h"
#include "figure/tracks/tracks.h"
#include "model/samples.h"
#include "model/undecided.h"

enum {
    MANY_LEADERS = 150,
    CROSSINGS_PER_LEADER = 5,
    MOST_COUNTED = 20000, /* leaders; more are taken as unreadable without a count */
    MOST_MARKS = 100000,
    MOST_WITH_OWN_RIBBON = 60 /* leaves; in a larger tree a single one gets none */
};

/* As a part of the leaves that have a site. On public studies of 142 to 3,619 leaves it gives 7 to
 * 40 ribbons. */
static const double RIBBON_COST = 0.006;

static bool check_outlines(const gp_doc *doc, gp_diag *diag)
{
    for (const gp_site *site = doc->sites; site < doc->sites + doc->marker_count; site++) {
        const char *outline = gp_keys_get(&site->keys, GP_KEY_OUTLINE);
        gp_path rings = {0};
        bool ok = !outline || gp_region_parse(outline, &rings);
        gp_path_free(&rings);
        if (!ok)
            return gp_fail(diag, gp_doc_where(doc, site->line),
                           "the outline of '%s' is malformed; write it as x,y x,y x,y",
                           doc->nodes[site->node].id);
    }
    return true;
}

static bool check_marks(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_figure_options *options = canvas->options;
    int64_t leaders = canvas->subject.leaders.count;
    if (leaders > 0 && leaders * leaders <= MOST_MARKS)
        return true;
    int64_t marks = (options->mark_crossings ? gp_count_crossings(doc, NULL) : 0) +
                    (options->mark_undecided ? gp_count_undecided(doc) : 0);
    return marks <= MOST_MARKS ||
           gp_fail(canvas->diag, doc->where,
                   "there would be %" PRId64
                   " marks, and the limit is %d; mark one clade, taken with gp-clade",
                   marks, MOST_MARKS);
}

static void warn_of_haze(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    int leaders = canvas->subject.leaders.count;
    if (leaders > MANY_LEADERS && !doc->summarised &&
        (leaders > MOST_COUNTED ||
         gp_count_crossings(doc, NULL) > (int64_t)CROSSINGS_PER_LEADER * leaders))
        gp_warn(canvas->diag, doc->where,
                "%d leaders cross too often to be followed; draw ribbons, as gp-draw does, "
                "with gp-merge --zones 8 before the solver and --labeling ribbons here",
                leaders);
}

static bool check_geography(const gp_canvas *canvas)
{
    const gp_figure_options *options = canvas->options;
    if (options->findings && options->findings->locations.at && !canvas->subject.view.is_placed)
        return gp_fail(canvas->diag, canvas->doc->where,
                       "the map is a plain rectangle, so the ancestors have no place on it; pass "
                       "the stream through gp-frame first");
    return !(options->locator || options->place_names) ||
           gp_view_is_geographic(&canvas->subject.view) ||
           gp_fail(canvas->diag, canvas->doc->where,
                   "%s needs sites with latitude and longitude; leave it out",
                   options->locator ? "--locator" : "--place-names");
}

static void group_sites(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    gp_subject *subject = &canvas->subject;
    gp_arena *arena = &canvas->scene->arena;
    int labeling = canvas->options->labeling;
    subject->points = subject->places = gp_places_of(doc, arena);
    subject->leaders =
        labeling == GP_LABELING_EXTERNAL ? gp_leaders_of(doc, arena) : (gp_localities){.most = 1};
    subject->has_pies = gp_has_pies(doc, canvas->options);
    for (int i = 0; i < doc->leaf_count; i++)
        subject->has_wedges |= doc->nodes[doc->leaves[i]].members > 0;
    subject->may_join_markers =
        subject->places.count > 1 && !gp_has_discrete_routes(canvas->options->findings);
    subject->site_box = gp_box_empty();
    for (const gp_site *site = doc->sites; site < doc->sites + doc->marker_count; site++)
        gp_box_include(&subject->site_box,
                       (gp_point){gp_fixed_to_real(site->x), gp_fixed_to_real(site->y)});
    int approximate = 0;
    for (int s = 0; s < doc->marker_count; s++)
        approximate += gp_site_is_approximate(&doc->sites[s]);
    canvas->scene->uses_geonames = approximate > 0;
    subject->mixes_approximate = approximate > 0 && approximate < doc->marker_count;
    subject->place_of = GP_ARENA_NEW(arena, int, doc->marker_count);
    gp_number_places(&subject->places, doc, subject->place_of);
    if (labeling == GP_LABELING_INTERNAL)
        subject->tags = gp_number_tags(canvas);
}

/* Leaders end at the zones' centres, where they were counted. Every other labeling draws a copy of
 * the document, with each site where it lies. */
static bool scatter_zones(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    if (!gp_zone_key(doc) || canvas->options->labeling == GP_LABELING_EXTERNAL)
        return true;
    gp_doc *copy = GP_ARENA_NEW(&canvas->scene->arena, gp_doc, 1);
    *copy = *doc;
    copy->sites = GP_ARENA_NEW(&canvas->scene->arena, gp_site, doc->marker_count);
    for (int s = 0; s < doc->marker_count; s++)
        copy->sites[s] = doc->sites[s];
    canvas->doc = copy;
    return gp_zones_scatter(copy, canvas->diag);
}

static double ribbon_cost(const gp_doc *doc)
{
    int count = 0;
    for (int i = 0; i < doc->leaf_count; i++)
        count += gp_node_marker_count(&doc->nodes[doc->leaves[i]]) > 0;
    return fmax(RIBBON_COST * count, count > MOST_WITH_OWN_RIBBON ? 1.1 : 0);
}

static bool find_subject(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_figure_options *options = canvas->options;
    gp_subject *subject = &canvas->subject;
    gp_arena *arena = &canvas->scene->arena;
    gp_diag *diag = canvas->diag;
    canvas->scene->font = options->font;
    subject->line = gp_geometry_of(doc);
    subject->depths = gp_depths_of(doc, options, arena);
    group_sites(canvas);
    bool ok = gp_view_read(doc, &subject->view, diag) && check_geography(canvas) &&
              check_outlines(doc, diag) &&
              gp_style_of(doc, options, arena, &subject->style, diag) && gp_choose_labels(canvas) &&
              gp_find_runs(canvas) && gp_choose_support(canvas);
    if (ok && options->labeling == GP_LABELING_RIBBONS && subject->style.zones.count > 0)
        subject->ribbons = gp_find_zone_runs(doc, &subject->style.zones, ribbon_cost(doc), arena);
    if (ok)
        subject->account = gp_needs_account(canvas) ? gp_account_for_samples(canvas) : "";
    return ok;
}

static bool draw(const gp_canvas *canvas)
{
    gp_draw_title(canvas);
    gp_draw_layers(canvas);
    gp_draw_legend(canvas);
    return canvas->diag->status == GP_OK;
}

bool gp_draw_figure(const gp_doc *doc, const gp_figure_options *options, gp_scene *scene,
                    gp_diag *diag)
{
    gp_canvas canvas = {doc, options, .scene = scene, diag};
    bool ok =
        scatter_zones(&canvas) && find_subject(&canvas) && check_marks(&canvas) &&
        gp_basemap_load(&canvas.subject.basemap, doc, &canvas.subject.view, options, scene, diag);
    gp_subject before_layout = canvas.subject;
    ok = ok && gp_lay_out(&canvas) && draw(&canvas);
    if (ok)
        warn_of_haze(&canvas);
    if (ok && options->wants_caption)
        scene->caption = gp_describe_figure(&canvas, doc);
    ok = ok && (!options->html || gp_draw_screen(&canvas, &before_layout));
    gp_basemap_free(&canvas.subject.basemap);
    return ok;
}

bool gp_measure_page(const gp_doc *doc, const gp_figure_options *options, gp_side side,
                     gp_page_room *room)
{
    gp_scene scene = {0};
    gp_diag unsaid = {0};
    gp_canvas canvas = {doc, options, .scene = &scene, &unsaid};
    bool ok = find_subject(&canvas);
    canvas.subject.view.side = side;
    ok = ok && gp_find_room(&canvas, room);
    gp_scene_free(&scene);
    gp_diag_free(&unsaid);
    return ok;
}
