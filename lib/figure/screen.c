/* The figure once more, for the screen of the HTML page: a scene without labels and with room for
 * every leaf, and what the script needs to lay that out anew for a window. Points are those of that
 * scene. */
#include "figure/canvas.h"

#include <stdlib.h>
#include <string.h>

#include "edit/summary.h"
#include "figure/layout/layout.h"
#include "figure/map/map.h"
#include "figure/margins/margins.h"
#include "figure/tracks/tracks.h"
#include "geo/insets.h"

enum {
    TALLEST_IN_SLIDES = 16,
    LONGEST_CELL = 2000, /* bytes; a longer value is a shape or a list, and no table's cell */
    EXACT = 9            /* decimals */
};

/* Pixels between leaves, at which no track leaves anything out. */
static const double ROOMY_PITCH = 14;

static void put_box(gp_buffer *json, const char *name, gp_box box)
{
    gp_put_numbers_member(json, name, (double[]){box.left, box.top, box.right, box.bottom}, 4,
                          EXACT);
}

static void put_pair(gp_buffer *json, const char *name, double first, double second)
{
    gp_put_numbers_member(json, name, (double[]){first, second}, 2, EXACT);
}

static void put_layout(const gp_canvas *canvas, gp_buffer *json)
{
    const gp_page_layout *layout = &canvas->layout;
    const gp_band *bands = layout->bands;
    gp_buffer_format(json, "{\"side\":\"%s\",\"leader\":\"%s\"",
                     gp_word_at(GP_SIDE_NAMES, (int)canvas->view.side).text,
                     gp_word_at(GP_LEADER_NAMES, (int)canvas->doc->leader).text);
    gp_put_text_member(json, "font", canvas->scene->font);
    put_pair(json, "origin", layout->origin.x, layout->origin.y);
    put_box(json, "sheet", layout->sheet);
    put_box(json, "field", layout->field);
    put_pair(json, "row", layout->first_leaf, layout->pitch);
    put_pair(json, "ports", gp_canvas_port(canvas, 0),
             gp_canvas_port(canvas, 1) - gp_canvas_port(canvas, 0));
    /* Where the tracks begin, the labels belong, and the tree begins and ends. */
    double depths[] = {bands[GP_TRACK_FAN].far, bands[GP_TRACK_LABELS].near,
                       bands[GP_TRACK_TREE].near, bands[GP_TRACK_TREE].far};
    gp_put_numbers_member(json, "depths", depths, GP_LENGTH(depths), EXACT);
    gp_put_number_member(json, "treePart", canvas->options->tree_size);
    gp_put_number_member(json, "hasLabels", !canvas->options->no_labels);
}

static void put_leaves(const gp_canvas *canvas, gp_buffer *json)
{
    int leaves = canvas->doc->leaf_count;
    gp_buffer_add_text(json, ",\n\"labels\":[");
    for (int i = 0; i < leaves; i++) {
        gp_buffer_add_text(json, i > 0 ? "," : "");
        gp_put_string(json, gp_whole_label(canvas, i));
    }
    gp_buffer_add_text(json, "],\n\"slants\":[");
    for (int i = 0; canvas->options->italic && i < leaves; i++)
        gp_buffer_format(json, "%s\"%s\"", i > 0 ? "," : "",
                         gp_taxon_slants("", gp_whole_label(canvas, i), canvas->arena));
    for (int i = 0; canvas->style.highlight.sites && i < leaves; i++)
        gp_buffer_format(json, "%s%d", i == 0 ? "],\n\"stressed\":[" : ",",
                         gp_leaf_is_stressed(canvas->doc, &canvas->style.highlight, i));
    gp_buffer_add_char(json, ']');
}

/* The table of samples. Its columns are numbered as they first occur. */
typedef struct {
    gp_buffer rows, headings;
    gp_names columns;
} table;

typedef struct {
    const char *name;
    int leaf;
    int place;              /* its marker, counted from 1; 0 if it is not on the map */
    gp_point site;          /* its own, which merging may have moved the marker from */
    const char *color;      /* of that; or NULL */
    const gp_keys *keys[2]; /* its own, and its leaf's if they hold for it; either may be NULL */
} sample;

static void put_cell(table *t, const gp_key *key)
{
    bool is_shape = gp_word_index(GP_KEY_POLYGON "|" GP_KEY_OUTLINE, key->name) >= 0;
    if (!*key->value || is_shape || strlen(key->value) > LONGEST_CELL)
        return;
    int *column = gp_names_enter(&t->columns, key->name);
    if (*column < 0) {
        *column = (int)t->columns.count - 1;
        gp_buffer_add_text(&t->headings, *column > 0 ? "," : "");
        gp_put_string(&t->headings, key->name);
    }
    gp_buffer_format(&t->rows, ",%d,", *column);
    gp_put_string(&t->rows, key->value);
}

/* Its name, leaf, place, x, y and colour, and then a column's number and a value in turn. */
static void put_sample(table *t, sample s)
{
    gp_buffer_add_text(&t->rows, t->rows.length > 0 ? ",\n[" : "\n[");
    gp_put_string(&t->rows, s.name);
    gp_buffer_format(&t->rows, ",%d,%d,%s,%s,", s.leaf, s.place, gp_format_real(s.site.x, 2).text,
                     gp_format_real(s.site.y, 2).text);
    gp_put_string(&t->rows, s.color ? s.color : "");
    for (int i = 0; i < GP_LENGTH(s.keys); i++)
        for (int k = 0; s.keys[i] && k < s.keys[i]->count; k++)
            put_cell(t, &s.keys[i]->items[k]);
    gp_buffer_add_char(&t->rows, ']');
}

static gp_point own_site(const gp_canvas *canvas, const gp_site *site, gp_moved_keys moved)
{
    const gp_view *view = &canvas->view;
    gp_point p;
    bool has_moved = gp_moved_from(site, moved, &p);
    if (view->is_placed && (has_moved || gp_source_of(site, gp_view_is_geographic(view), &p)))
        return gp_sheet_on_page(canvas, gp_view_place(view, p));
    return has_moved ? gp_sheet_on_page(canvas, gp_frame_to_sheet(view, p))
                     : gp_canvas_site(canvas, site);
}

static void put_unsampled_members(const gp_canvas *canvas, const gp_node *leaf, table *t)
{
    const gp_doc *doc = canvas->doc;
    gp_member_list members = {0};
    gp_names sampled = {0};
    gp_summary_members(doc, leaf, canvas->arena, &members);
    for (int i = 0; i < gp_node_sample_count(leaf); i++)
        ++*gp_names_enter(&sampled,
                          gp_site_origin(doc, gp_sample_at(doc, gp_node_sample(leaf, i))));
    for (int i = 0; i < members.count; i++)
        if (gp_names_find(&sampled, members.names[i]) < 0)
            put_sample(t, (sample){members.names[i], .leaf = leaf->first_leaf});
    gp_names_free(&sampled);
    free((void *)members.names);
}

/* Then each original leaf that has none. */
static void put_samples(const gp_canvas *canvas, gp_buffer *json)
{
    const gp_doc *doc = canvas->doc;
    const char *axes = !canvas->view.is_placed                ? "x|y"
                       : gp_view_is_geographic(&canvas->view) ? GP_KEY_LON "|" GP_KEY_LAT
                                                              : GP_KEY_PLANAR_X "|" GP_KEY_PLANAR_Y;
    gp_moved_keys moved =
        gp_moved_keys_of(doc, gp_word_at(axes, 0).text, gp_word_at(axes, 1).text, canvas->arena);
    table t = {0};
    for (int i = 0; i < gp_sample_count(doc); i++) {
        const gp_site *site = gp_sample_at(doc, i);
        const gp_node *leaf = &doc->nodes[site->node];
        sample s = {gp_sample_name(doc, site), leaf->first_leaf,
                    .keys = {&site->keys, leaf->members > 0 ? NULL : &leaf->keys}};
        if (i < doc->marker_count) {
            s.place = canvas->place_of[i] + 1;
            s.color = canvas->style.colors.sites[i].color;
            s.site = own_site(canvas, site, moved);
        }
        put_sample(&t, s);
    }
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = gp_leaf_at(doc, i);
        if (gp_leaves_without_samples(doc, leaf) > 0 && leaf->members > 0)
            put_unsampled_members(canvas, leaf, &t);
        else if (gp_leaves_without_samples(doc, leaf) > 0)
            put_sample(&t, (sample){gp_node_label(leaf), i, .keys = {&leaf->keys}});
    }
    gp_buffer_format(json, ",\n\"samples\":[%s],\n\"columns\":[%s]", gp_buffer_text(&t.rows),
                     gp_buffer_text(&t.headings));
    gp_buffer_free(&t.rows);
    gp_buffer_free(&t.headings);
    gp_names_free(&t.columns);
}

/* A slide has about the pixels of a laptop's window. A long legend needs a taller one. */
static bool lay_out(gp_canvas *canvas, gp_figure_options *options)
{
    gp_canvas unplaced = *canvas;
    gp_page slide;
    gp_page_parse("slide", &slide);
    for (int slides = 1; slides <= TALLEST_IN_SLIDES; slides *= 2) {
        options->page = (gp_page){slide.width, slides * slide.height};
        gp_diag_free(canvas->diag);
        *canvas->diag = (gp_diag){0};
        *canvas = unplaced;
        if (gp_lay_out(canvas))
            return true;
    }
    return false;
}

/* Zooming parts the markers and makes room for each leaf, so nothing is joined. */
static void spread_out(gp_canvas *canvas)
{
    gp_part_markers(canvas);
    canvas->layout.pitch = fmax(canvas->layout.pitch, ROOMY_PITCH);
    canvas->layout.is_for_screen = true;
}

bool gp_draw_screen(const gp_canvas *unplaced)
{
    gp_scene *printed = unplaced->scene, scene = {.font = printed->font};
    gp_figure_options options = *unplaced->options;
    gp_diag unsaid = {0};
    gp_canvas canvas = *unplaced;
    const char *name = gp_doc_name(canvas.doc);
    printed->name = options.title ? options.title : gp_text_is(name, "-") ? "Geophylogeny" : name;
    options.font_size = 0;
    canvas.options = &options;
    canvas.scene = &scene;
    canvas.diag = &unsaid;
    canvas.account = gp_account_for_samples(&canvas);
    canvas.basemap.overlay_fates =
        GP_ARENA_NEW(canvas.arena, gp_feature_fate, canvas.basemap.overlays.count);
    gp_drop_labels(&canvas);
    if (lay_out(&canvas, &options)) {
        spread_out(&canvas);
        gp_draw_layers(&canvas);
        gp_draw_legend(&canvas);
        put_layout(&canvas, &printed->screen);
        put_leaves(&canvas, &printed->screen);
        put_samples(&canvas, &printed->screen);
        gp_put_items_member(&printed->screen, &scene);
        gp_buffer_add_char(&printed->screen, '}');
    }
    if (unsaid.status != GP_OK)
        gp_diag_adopt(unplaced->diag, &unsaid);
    gp_diag_free(&unsaid);
    gp_scene_free(&scene);
    return unplaced->diag->status == GP_OK;
}
