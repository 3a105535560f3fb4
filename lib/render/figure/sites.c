/* Markers and regions. */
#include "render/figure/figure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geo/clip.h"

enum { NAMES_IN_TITLE = 30 };

static int by_point(const void *left, const void *right)
{
    const gp_site *a = *(const gp_site *const *)left, *b = *(const gp_site *const *)right;
    return a->y != b->y   ? (a->y > b->y) - (a->y < b->y)
           : a->x != b->x ? (a->x > b->x) - (a->x < b->x)
                          : (a > b) - (a < b);
}

/* Larger markers come first, so that they hide no small one. */
static int by_count(const void *left, const void *right)
{
    const gp_place *a = left, *b = right;
    return a->count != b->count ? b->count - a->count : by_point(a->sites, b->sites);
}

void gp_find_places(gp_figure_page *page)
{
    const gp_doc *doc = page->doc;
    const gp_site **sorted = GP_ARENA_NEW(&page->arena, const gp_site *, doc->site_count);
    page->places = GP_ARENA_NEW(&page->arena, gp_place, doc->site_count);
    for (int s = 0; s < doc->site_count; s++)
        sorted[s] = &doc->sites[s];
    qsort(sorted, (size_t)doc->site_count, sizeof(const gp_site *), by_point);
    for (int s = 0; s < doc->site_count; s++) {
        if (s == 0 || sorted[s]->x != sorted[s - 1]->x || sorted[s]->y != sorted[s - 1]->y)
            page->places[page->place_count++].sites = &sorted[s];
        page->places[page->place_count - 1].count++;
    }
    qsort(page->places, (size_t)page->place_count, sizeof *page->places, by_count);
}

static void draw_region(const gp_figure_page *page, gp_path *rings, const char *color)
{
    gp_path shown = {0}, simple = {0};
    for (int i = 0; i < rings->point_count; i++)
        rings->points[i] =
            gp_page_at(page, rings->points[i].x * page->zoom, rings->points[i].y * page->zoom);
    for (int r = 0; r < rings->part_count; r++)
        gp_clip_ring(gp_part_points(rings, r), gp_part_size(rings, r), page->field, &shown);
    gp_simplify(&shown, 0.2, &simple);
    char attributes[128];
    snprintf(attributes, sizeof attributes, "class=\"region\" fill=\"%s\" stroke=\"%s\"", color,
             color);
    gp_put_path(&simple, 1, (gp_point){0, 0}, true, attributes, page->out);
    gp_path_free(&shown);
    gp_path_free(&simple);
}

void gp_draw_regions(const gp_figure_page *page)
{
    bool any = false;
    for (const gp_place *place = page->places; place < page->places + page->place_count; place++) {
        const char *previous = NULL; /* leaves that share a region draw it once */
        for (int i = 0; i < place->count; i++) {
            const char *outline = gp_keys_get(&place->sites[i]->keys, "outline");
            gp_path rings = {0};
            if (outline && !gp_text_is(outline, previous) && gp_region_parse(outline, &rings)) {
                if (!any)
                    fprintf(page->out,
                            "<g id=\"regions\" fill-opacity=\"0.25\" fill-rule=\"evenodd\" "
                            "stroke-width=\"%s\" stroke-linejoin=\"round\">\n",
                            GP_PX(0.7 * page->unit));
                any = true;
                draw_region(page, &rings,
                            page->style.sites[place->sites[i] - page->doc->sites].color);
                previous = outline;
            }
            gp_path_free(&rings);
        }
    }
    if (any)
        fputs("</g>\n", page->out);
}

static void put_place_title(const gp_figure_page *page, const gp_place *place)
{
    gp_buffer title = {0};
    for (int i = 0; i < GP_MIN(place->count, NAMES_IN_TITLE); i++)
        gp_buffer_format(&title, "%s%s", i > 0 ? ", " : "",
                         gp_node_label(&page->doc->nodes[place->sites[i]->node]));
    if (place->count > NAMES_IN_TITLE)
        gp_buffer_format(&title, " and %d more", place->count - NAMES_IN_TITLE);
    gp_put_title(gp_buffer_text(&title), page->out);
    gp_buffer_free(&title);
}

static int by_color(const void *left, const void *right)
{
    return strcmp(((const gp_look *)left)->color, ((const gp_look *)right)->color);
}

static void draw_slices(const gp_figure_page *page, const gp_place *place, const gp_look *looks,
                        int shape)
{
    for (int from = 0, to = 1; from < place->count; from = to++) {
        while (to < place->count && by_color(&looks[from], &looks[to]) == 0)
            to++;
        gp_put_slice(shape, gp_page_site(page, place->sites[0]), place->radius,
                     (double)from / place->count, (double)to / place->count, looks[from].color,
                     page->out);
    }
}

static void draw_place(const gp_figure_page *page, const gp_place *place)
{
    gp_look *looks = GP_NEW(gp_look, place->count);
    int shape = page->style.sites[place->sites[0] - page->doc->sites].shape;
    for (int i = 0; i < place->count; i++) {
        looks[i] = page->style.sites[place->sites[i] - page->doc->sites];
        shape = looks[i].shape == shape ? shape : 0;
    }
    qsort(looks, (size_t)place->count, sizeof *looks, by_color);
    bool is_pie = by_color(&looks[0], &looks[place->count - 1]) != 0;
    if (is_pie)
        draw_slices(page, place, looks, shape);
    gp_begin_marker(shape, gp_page_site(page, place->sites[0]), place->radius, page->out);
    fprintf(page->out, " class=\"site\" fill=\"%s\"%s", looks[0].color,
            is_pie ? " fill-opacity=\"0\"" : "");
    for (int i = 0; page->options->html && i < place->count; i++)
        fprintf(page->out, "%s%d%s", i == 0 ? " data-leaves=\"" : " ", place->sites[i]->leaf,
                i + 1 == place->count ? "\"" : "");
    putc('>', page->out);
    put_place_title(page, place);
    fputs(shape == 0 ? "</circle>\n" : "</polygon>\n", page->out);
    free(looks);
}

void gp_draw_sites(const gp_figure_page *page)
{
    fprintf(page->out,
            "<g id=\"sites\" stroke=\"#ffffff\" stroke-width=\"%s\" stroke-linejoin=\"round\">\n",
            GP_PX(0.24 * page->radius));
    for (int i = 0; i < page->place_count; i++)
        draw_place(page, &page->places[i]);
    fputs("</g>\n", page->out);
}
