/* The figure once more, for the screen of the HTML page. */
#include "figure/scene/screen.h"

#include <math.h>
#include <stdlib.h>

#include "base/names.h"
#include "edit/summary.h"
#include "figure/layout/layout.h"
#include "figure/map/map.h"
#include "figure/margins/margins.h"
#include "figure/scene/taxon.h"
#include "figure/tracks/tracks.h"
#include "geo/insets.h"
#include "geo/sources.h"

enum { TALLEST_IN_SLIDES = 16 };

/* Pixels between leaves, at which no track leaves anything out. */
static const double ROOMY_PITCH = 14;

static void add_sample(gp_screen *screen, gp_screen_sample sample)
{
    GP_RESERVE(screen->samples, screen->sample_capacity, screen->sample_count + 1);
    screen->samples[screen->sample_count++] = sample;
}

static gp_point own_site(const gp_canvas *canvas, const gp_site *site, gp_moved_keys moved)
{
    const gp_view *view = &canvas->subject.view;
    gp_point p;
    bool has_moved = gp_moved_from(site, moved, &p);
    if (view->is_placed && (has_moved || gp_source_of(site, gp_view_is_geographic(view), &p)))
        return gp_sheet_on_page(canvas, gp_view_place(view, p));
    return has_moved ? gp_sheet_on_page(canvas, gp_frame_to_sheet(view, p))
                     : gp_canvas_site(canvas, site);
}

static void list_samples(const gp_canvas *canvas, gp_screen *screen)
{
    const gp_doc *doc = canvas->doc;
    const gp_view *view = &canvas->subject.view;
    const char *axes = !view->is_placed              ? "x|y"
                       : gp_view_is_geographic(view) ? GP_KEY_LON "|" GP_KEY_LAT
                                                     : GP_KEY_PLANAR_X "|" GP_KEY_PLANAR_Y;
    gp_moved_keys moved = gp_moved_keys_of(doc, gp_word_at(axes, 0).text, gp_word_at(axes, 1).text,
                                           &screen->scene.arena);
    for (int s = 0; s < gp_sample_count(doc); s++) {
        const gp_site *site = gp_sample_at(doc, s);
        const gp_node *leaf = &doc->nodes[site->node];
        gp_screen_sample sample = {gp_sample_name(doc, site), leaf->first_leaf,
                                   .rows = {&site->keys, leaf->members > 0 ? NULL : &leaf->keys}};
        if (s < doc->marker_count) {
            sample.place = canvas->subject.place_of[s] + 1;
            sample.color = canvas->subject.style.colors.sites[s].color;
            sample.site = own_site(canvas, site, moved);
        }
        add_sample(screen, sample);
    }
}

/* Those of a leaf's original leaves that have no sample. */
static void list_others(const gp_doc *doc, const gp_node *leaf, gp_screen *screen)
{
    if (leaf->members == 0) {
        add_sample(screen, (gp_screen_sample){gp_node_label(leaf), leaf->first_leaf,
                                              .rows = {&leaf->keys}});
        return;
    }
    gp_member_list members = {0};
    gp_names sampled = {0};
    gp_summary_members(doc, leaf, &screen->scene.arena, &members);
    for (int i = 0; i < gp_node_sample_count(leaf); i++)
        *gp_names_enter(&sampled, gp_site_origin(doc, gp_sample_at(doc, gp_node_sample(leaf, i)))) =
            0;
    for (int i = 0; i < members.count; i++)
        if (gp_names_find(&sampled, members.names[i]) < 0)
            add_sample(screen, (gp_screen_sample){members.names[i], .leaf = leaf->first_leaf});
    gp_names_free(&sampled);
    free((void *)members.names);
}

static void list_leaves(const gp_canvas *canvas, gp_screen *screen)
{
    const gp_doc *doc = canvas->doc;
    const gp_looks *highlight = &canvas->subject.style.highlight;
    gp_arena *arena = &screen->scene.arena;
    screen->leaf_count = doc->leaf_count;
    screen->has_labels = !canvas->options->no_labels;
    screen->leaf_labels = GP_ARENA_NEW(arena, const char *, doc->leaf_count);
    screen->slants =
        canvas->options->italic ? GP_ARENA_NEW(arena, const char *, doc->leaf_count) : NULL;
    screen->is_stressed = highlight->sites ? GP_ARENA_NEW(arena, bool, doc->leaf_count) : NULL;
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        screen->leaf_labels[i] = gp_whole_label(canvas, i);
        if (screen->slants)
            screen->slants[i] = gp_taxon_slants("", screen->leaf_labels[i], arena);
        if (screen->is_stressed)
            screen->is_stressed[i] = gp_leaf_is_stressed(doc, highlight, i);
        if (gp_leaves_without_samples(doc, leaf) > 0)
            list_others(doc, leaf, screen);
    }
}

static void note_layout(const gp_canvas *canvas, gp_screen *screen)
{
    const gp_page_layout *layout = &canvas->layout;
    const char *title = canvas->options->title, *name = gp_doc_name(canvas->doc);
    screen->name = title ? title : gp_text_is(name, "-") ? "Geophylogeny" : name;
    screen->side = canvas->subject.view.side;
    screen->leader = canvas->doc->leader;
    screen->origin = layout->origin;
    screen->sheet = layout->sheet;
    screen->field = layout->field;
    screen->first_leaf = layout->first_leaf;
    screen->pitch = layout->pitch;
    screen->first_port = gp_canvas_port(canvas, 0);
    screen->port_step = gp_canvas_port(canvas, 1) - screen->first_port;
    screen->tracks = layout->bands[GP_TRACK_FAN].far;
    screen->labels = layout->bands[GP_TRACK_LABELS].near;
    screen->tips = layout->bands[GP_TRACK_TREE].near;
    screen->root = layout->bands[GP_TRACK_TREE].far;
    screen->tree_part = canvas->options->tree_size;
}

/* A slide has about the pixels of a laptop's window. A long legend needs a taller one. */
static bool lay_out(gp_canvas *canvas, gp_figure_options *options)
{
    gp_subject subject = canvas->subject;
    gp_page slide;
    gp_page_parse("slide", &slide);
    for (int slides = 1; slides <= TALLEST_IN_SLIDES; slides *= 2) {
        options->page = (gp_page){slide.width, slides * slide.height};
        gp_diag_free(canvas->diag);
        *canvas->diag = (gp_diag){0};
        canvas->subject = subject;
        if (gp_lay_out(canvas))
            return true;
    }
    return false;
}

/* Zooming parts the markers and makes room for each leaf, so nothing is joined. */
static void spread_out(gp_canvas *canvas)
{
    gp_subject *subject = &canvas->subject;
    subject->places = subject->points;
    subject->may_join_markers = false;
    gp_number_places(&subject->places, canvas->doc, subject->place_of);
    canvas->layout.most_samples = GP_MIN(canvas->layout.most_samples, subject->places.most);
    canvas->layout.pitch = fmax(canvas->layout.pitch, ROOMY_PITCH);
    canvas->layout.is_for_screen = true;
}

bool gp_draw_screen(const gp_canvas *printed, const gp_subject *subject)
{
    gp_screen *screen = printed->scene->screen = GP_NEW(gp_screen, 1);
    gp_figure_options options = *printed->options;
    gp_diag unsaid = {0};
    gp_canvas canvas = {printed->doc, &options, *subject, .scene = &screen->scene, &unsaid};
    screen->scene.font = printed->scene->font;
    screen->scene.leaf_names = printed->scene->leaf_names;
    options.font_size = 0;
    canvas.subject.account = gp_account_for_samples(&canvas);
    canvas.subject.basemap.overlay_fates =
        GP_ARENA_NEW(&screen->scene.arena, gp_feature_fate, subject->basemap.overlays.count);
    gp_drop_labels(&canvas);
    bool ok = lay_out(&canvas, &options);
    if (ok) {
        spread_out(&canvas);
        gp_draw_layers(&canvas);
        gp_draw_legend(&canvas);
        note_layout(&canvas, screen);
        list_samples(&canvas, screen);
        list_leaves(&canvas, screen);
    }
    if (unsaid.status != GP_OK)
        gp_diag_adopt(printed->diag, &unsaid);
    gp_diag_free(&unsaid);
    return printed->diag->status == GP_OK;
}
