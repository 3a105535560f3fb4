#include "figure/figure.h"

#include <inttypes.h>

#include "figure/layout.h"
#include "figure/legend.h"
#include "figure/map/map.h"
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
    for (const gp_site *site = doc->sites; site < doc->sites + doc->site_count; site++) {
        const char *outline = gp_keys_get(&site->keys, "outline");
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

static bool check_clutter(const gp_doc *doc, const gp_figure_options *options, gp_diag *diag)
{
    int64_t marks = (options->mark_crossings ? gp_count_crossings(doc, NULL) : 0) +
                    (options->mark_undecided ? gp_count_undecided(doc) : 0);
    if (marks > MOST_MARKS)
        return gp_fail(diag, doc->where,
                       "there would be %" PRId64
                       " marks, and the limit is %d; mark one clade, taken with gp-clade",
                       marks, MOST_MARKS);
    if (options->labeling == GP_LABELING_EXTERNAL && doc->site_count > MANY_LEADERS &&
        (doc->site_count > MOST_COUNTED ||
         gp_count_crossings(doc, NULL) > (int64_t)CROSSINGS_PER_LEADER * doc->site_count))
        gp_warn(diag, doc->where,
                "%d leaders cross too often to be followed; try 'gp-solve-dp | gp-svg --labeling "
                "internal', or draw one clade with gp-clade",
                doc->site_count);
    return true;
}

static bool find_subject(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_figure_options *options = canvas->options;
    gp_subject *subject = &canvas->subject;
    gp_scene *scene = canvas->scene;
    gp_diag *diag = canvas->diag;
    if (!gp_view_read(doc, &subject->view, diag) ||
        !gp_style_of(doc, options, &scene->arena, &subject->style, diag) ||
        !gp_choose_labels(canvas) || !check_outlines(doc, diag) ||
        !gp_basemap_load(&subject->basemap, doc, &subject->view, options, scene, diag) ||
        !check_clutter(doc, options, diag))
        return false;
    subject->line = gp_geometry_of(doc);
    subject->places = gp_localities_of(doc, &scene->arena);
    if (options->labeling == GP_LABELING_INTERNAL)
        subject->tags = gp_number_tags(canvas);
    gp_measure_paths(canvas);
    return true;
}

static void draw(const gp_canvas *canvas)
{
    gp_room room = gp_room_new(canvas->layout.field, canvas->theme.tag_text / 12);
    bool has_graticule = gp_draw_basemap(canvas);
    gp_draw_regions(canvas);
    for (int id = GP_TRACKS - 1; id >= 0; id--)
        gp_track_of((gp_track_id)id)->draw(canvas, canvas->layout.bands[id]);
    gp_draw_leaders(canvas);
    gp_draw_marks(canvas);
    gp_draw_guides(canvas, has_graticule, &room);
    gp_draw_sites(canvas);
    if (canvas->subject.tags)
        gp_draw_tags(canvas, &room);
    gp_draw_legend(canvas);
    gp_room_free(&room);
}

bool gp_draw_figure(const gp_doc *doc, const gp_figure_options *options, gp_scene *scene,
                    gp_diag *diag)
{
    gp_canvas canvas = {doc, options, .scene = scene, diag};
    scene->font = options->font;
    scene->name = gp_text_is(gp_doc_name(doc), "-") ? "Geophylogeny" : gp_doc_name(doc);
    bool ok = find_subject(&canvas);
    if (ok) {
        gp_lay_out_growing(&canvas);
        draw(&canvas);
    }
    gp_atlas_free(&canvas.subject.basemap.atlas);
    return ok;
}
