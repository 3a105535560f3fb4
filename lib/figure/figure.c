#include "figure/figure.h"

#include <inttypes.h>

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
    MOST_MARKS = 100000
};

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
                "%d leaders cross too often to be followed; summarise with gp-collapse, as gp-draw "
                "does, or try --labeling color or --labeling internal",
                leaders);
}

static bool check_geography(const gp_canvas *canvas)
{
    const gp_figure_options *options = canvas->options;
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
    subject->places = gp_places_of(doc, arena);
    subject->leaders =
        labeling == GP_LABELING_EXTERNAL ? gp_leaders_of(doc, arena) : (gp_localities){.most = 1};
    subject->has_pies = gp_has_pies(doc, canvas->options);
    for (int i = 0; i < doc->leaf_count; i++)
        subject->has_wedges |= doc->nodes[doc->leaves[i]].members > 0;
    subject->unlocated = doc->summarised ? (int)gp_count_samples(doc).without_site : 0;
    subject->place_of = GP_ARENA_NEW(arena, int, doc->marker_count);
    for (int p = 0; p < subject->places.count; p++)
        for (int i = 0; i < subject->places.items[p].count; i++)
            subject->place_of[subject->places.items[p].sites[i] - doc->sites] = p;
    if (labeling == GP_LABELING_INTERNAL)
        subject->tags = gp_number_tags(canvas);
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
    return gp_view_read(doc, &subject->view, diag) && check_geography(canvas) &&
           check_outlines(doc, diag) && gp_style_of(doc, options, arena, &subject->style, diag) &&
           gp_choose_labels(canvas) && gp_find_runs(canvas) && gp_choose_support(canvas);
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
        find_subject(&canvas) && check_marks(&canvas) &&
        gp_basemap_load(&canvas.subject.basemap, doc, &canvas.subject.view, options, scene, diag) &&
        gp_lay_out(&canvas, &(gp_page_fit){0}) && draw(&canvas);
    if (ok)
        warn_of_haze(&canvas);
    if (ok && options->html)
        gp_list_members(&canvas);
    gp_atlas_free(&canvas.subject.basemap.atlas);
    return ok;
}

bool gp_fit_figure(const gp_doc *doc, const gp_figure_options *options, gp_page_fit *fit,
                   gp_diag *diag)
{
    gp_scene scene = {0};
    gp_canvas canvas = {doc, options, .scene = &scene, diag};
    *fit = (gp_page_fit){0};
    bool ok = find_subject(&canvas) && gp_lay_out(&canvas, fit);
    gp_scene_free(&scene);
    return ok;
}
