#include "figure/figure.h"

#include <inttypes.h>

#include "figure/layout/layout.h"
#include "figure/map/map.h"
#include "figure/margins/margins.h"
#include "figure/tracks/tracks.h"
#include "model/undecided.h"

enum {
    MANY_LEADERS = 150,
    CROSSINGS_PER_LEADER = 5,
    MOST_COUNTED = 20000, /* leaders; more are taken as unreadable without a count */
    MOST_MARKS = 100000
};

static bool check_outlines(const gp_doc *doc, gp_diag *diag)
{
    GP_EACH (site, doc->sites, doc->marker_count) {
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
    int64_t leaders = canvas->leaders.count;
    if (leaders > 0 && leaders * leaders <= MOST_MARKS)
        return true;
    int64_t marks = (options->mark_crossings ? gp_count_crossings(doc, NULL) : 0) +
                    (options->mark_undecided ? gp_count_undecided(doc) : 0);
    return marks <= MOST_MARKS ||
           gp_canvas_fail(canvas,
                          "there would be %" PRId64
                          " marks, and the limit is %d; mark one clade, taken with gp-clade",
                          marks, MOST_MARKS);
}

static void warn_of_haze(const gp_canvas *canvas)
{
    int leaders = canvas->leaders.count;
    if (leaders <= MANY_LEADERS || canvas->doc->summarised)
        return;
    if (leaders > MOST_COUNTED ||
        gp_count_crossings(canvas->doc, NULL) > (int64_t)CROSSINGS_PER_LEADER * leaders)
        gp_canvas_warn(canvas,
                       "%d leaders cross too often to be followed; draw ribbons, as gp-draw does, "
                       "with gp-merge --zones 8 before the solver and --labeling ribbons here",
                       leaders);
}

static void warn_of_shortened(const gp_canvas *canvas)
{
    const char *first = NULL;
    int count = 0;
    GP_EACH (item, canvas->scene->items, canvas->scene->count)
        if (item->kind == GP_ITEM_TEXT && gp_names_find(&canvas->scene->shortened, item->text) >= 0)
            first = count++ == 0 ? item->text : first;
    if (count > 0)
        gp_canvas_warn(canvas,
                       "'%s'%s shortened to fit; give shorter names, in your files or as labels in "
                       "a --style table",
                       first,
                       count > 1 ? gp_arena_format(canvas->arena, " and %d more are", count - 1)
                                 : " is");
}

static bool check_geography(const gp_canvas *canvas)
{
    const gp_figure_options *options = canvas->options;
    if (canvas->findings->locations.at && !canvas->view.is_placed)
        return gp_canvas_fail(canvas, "the map is a plain rectangle, so the ancestors have no "
                                      "place on it; pass the stream through gp-frame first");
    if ((options->locator || options->place_names) && !gp_view_is_geographic(&canvas->view))
        return gp_canvas_fail(canvas, "%s needs sites with latitude and longitude; leave it out",
                              options->locator ? "--locator" : "--place-names");
    return true;
}

/* Leaders end at the zones' centres, where they were counted. Every other labeling draws a copy of
 * the document, with each site where it lies. */
static bool scatter_zones(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    if (!gp_zone_key(doc) || canvas->options->labeling == GP_LABELING_EXTERNAL)
        return true;
    gp_doc *copy = GP_ARENA_NEW(canvas->arena, gp_doc, 1);
    *copy = *doc;
    copy->sites = GP_ARENA_NEW(canvas->arena, gp_site, doc->marker_count);
    for (int s = 0; s < doc->marker_count; s++)
        copy->sites[s] = doc->sites[s];
    canvas->doc = copy;
    return gp_zones_scatter(copy, canvas->diag);
}

/* Finds what the figure shows, whatever its size. */
static bool find_subject(gp_canvas *canvas)
{
    static const gp_findings no_findings;
    const gp_doc *doc = canvas->doc;
    const gp_figure_options *options = canvas->options;
    canvas->scene->font = options->font;
    canvas->findings = options->findings ? options->findings : &no_findings;
    canvas->line = gp_geometry_of(doc);
    canvas->depths = gp_depths_of(doc, options, canvas->arena);
    for (int i = 0; i < doc->leaf_count; i++)
        canvas->has_wedges |= gp_leaf_at(doc, i)->members > 0;
    gp_group_sites(canvas);
    if (options->labeling == GP_LABELING_INTERNAL)
        canvas->tags = gp_number_tags(canvas);
    bool ok = gp_view_read(doc, &canvas->view, canvas->diag) && check_geography(canvas) &&
              check_outlines(doc, canvas->diag) &&
              gp_style_of(doc, options, canvas->arena, &canvas->style, canvas->diag) &&
              gp_choose_labels(canvas) && gp_find_runs(canvas) && gp_choose_support(canvas);
    if (!ok)
        return false;
    if (options->labeling == GP_LABELING_RIBBONS && canvas->style.zones.count > 0)
        canvas->ribbons =
            gp_find_zone_runs(doc, &canvas->style.zones, gp_ribbon_cost(doc), canvas->arena);
    canvas->account = gp_needs_account(canvas) ? gp_account_for_samples(canvas) : "";
    return true;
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
    gp_canvas canvas = {doc, options, scene, &scene->arena, .diag = diag};
    bool ok = scatter_zones(&canvas) && find_subject(&canvas) && check_marks(&canvas) &&
              gp_basemap_load(&canvas);
    gp_canvas unplaced = canvas;
    ok = ok && gp_lay_out(&canvas) && draw(&canvas);
    if (ok) {
        warn_of_shortened(&canvas);
        warn_of_haze(&canvas);
    }
    if (ok && options->wants_caption)
        scene->caption = gp_describe_figure(&canvas, doc);
    ok = ok && (!options->html || gp_draw_screen(&unplaced));
    gp_basemap_free(&canvas.basemap);
    return ok;
}

bool gp_measure_page(const gp_doc *doc, const gp_figure_options *options, gp_side side,
                     gp_page_room *room)
{
    gp_scene scene = {0};
    gp_canvas canvas = {doc, options, &scene, &scene.arena, .diag = GP_SILENT};
    bool ok = find_subject(&canvas);
    canvas.view.side = side;
    ok = ok && gp_find_room(&canvas, room);
    gp_scene_free(&scene);
    return ok;
}
