#include "render/svg.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "model/undecided.h"
#include "render/figure/figure.h"
#include "render/figure/trait.h"

enum {
    LARGEST_SIZE = 8000, /* pixels; a larger page says that it is this large, for renderers' sake */
    MANY_LEADERS = 150,
    CROSSINGS_PER_LEADER = 5,
    MOST_COUNTED = 20000, /* leaders; more are taken as unreadable without a count */
    MOST_MARKS = 100000
};

static bool choose_labels(gp_figure_page *page, gp_diag *diag)
{
    const gp_doc *doc = page->doc;
    const gp_figure_options *options = page->options;
    if (options->label_by && !gp_require_key(doc, options->label_by, "--label-by", diag))
        return false;
    page->labels = GP_ARENA_NEW(&page->arena, const char *, doc->leaf_count);
    for (int i = 0; i < doc->leaf_count; i++) {
        const char *text =
            options->label_by ? gp_leaf_value(doc, doc->leaves[i], options->label_by) : NULL;
        char *label =
            gp_arena_copy(&page->arena, options->no_labels ? ""
                                        : text             ? text
                                               : gp_node_label(&doc->nodes[doc->leaves[i]]));
        for (char *c = label; options->spaces && (c = strchr(c, '_'));)
            *c = ' ';
        page->labels[i] = label;
    }
    return true;
}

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

static void begin_svg(const gp_figure_page *page)
{
    double shrink = fmin(1, LARGEST_SIZE / fmax(page->width, page->height));
    FILE *out = page->out;
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\"%s width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" xml:space=\"preserve\" font-family=\"",
            page->picture.type ? " xmlns:xlink=\"http://www.w3.org/1999/xlink\"" : "",
            ceil(page->width * shrink), ceil(page->height * shrink), page->width, page->height);
    gp_put_text(page->options->font ? page->options->font : "Helvetica, Arial, 'Liberation Sans'",
                out);
    fputs(", sans-serif\">\n", out);
    if (page->has_atlas && !page->options->basemap)
        fputs("<desc>Made with Natural Earth.</desc>\n", out);
    fprintf(out, "<rect width=\"%.0f\" height=\"%.0f\" fill=\"#ffffff\"/>\n", page->width,
            page->height);
}

static void draw(gp_figure_page *page, gp_diag *diag)
{
    if (page->options->html)
        gp_begin_html(page);
    else
        fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", page->out);
    begin_svg(page);
    gp_draw_basemap(page);
    gp_draw_regions(page);
    gp_draw_tree(page);
    gp_draw_leaders(page);
    gp_draw_marks(page);
    gp_draw_map_guides(page);
    gp_draw_sites(page);
    if (page->tags)
        gp_draw_tags(page, diag);
    gp_draw_labels(page);
    gp_draw_legend(page, true);
    fputs("</svg>\n", page->out);
    if (page->options->html)
        gp_end_html(page);
}

bool gp_write_figure(const gp_doc *doc, const gp_figure_options *options, FILE *out, gp_diag *diag)
{
    gp_figure_page page = {.doc = doc, .options = options, .out = out, .line = gp_geometry_of(doc)};
    bool ok = gp_view_read(doc, &page.view, diag) &&
              gp_style_of(doc, options, &page.arena, &page.style, diag) &&
              choose_labels(&page, diag) && check_outlines(doc, diag) &&
              gp_load_basemap(&page, diag) && check_clutter(doc, options, diag);
    if (ok) {
        gp_find_places(&page);
        if (options->labeling == GP_LABELING_INTERNAL)
            gp_number_tags(&page);
        gp_page_lay_out(&page);
        draw(&page, diag);
    }
    gp_atlas_free(&page.atlas);
    gp_buffer_free(&page.picture.bytes);
    gp_arena_free(&page.arena);
    return ok;
}
