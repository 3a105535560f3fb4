/* Internal labeling: a short tag at each leaf, and the same tag beside its sites. */
#include "render/figure/figure.h"

#include <math.h>
#include <stdlib.h>

enum {
    TAGS_AT_A_PLACE = 4,
    NEAR_RINGS = 2, /* tags within these touch their marker, and need no pointer */
    FAR_RINGS = 48,
    MOST_CELLS = 4000 /* along a side of the grid */
};

/* Leaves whose only site is the same place share a tag. Tags count up from the first leaf. */
void gp_number_tags(gp_figure_page *page)
{
    const gp_doc *doc = page->doc;
    int *place_of = GP_NEW(int, doc->site_count), *tag_of_place = GP_NEW(int, page->place_count),
        count = 0;
    page->tags = GP_ARENA_NEW(&page->arena, int, doc->leaf_count);
    for (int p = 0; p < page->place_count; p++)
        for (int i = 0; i < page->places[p].count; i++)
            place_of[page->places[p].sites[i] - doc->sites] = p;
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        int *tag = leaf->site_count == 1 && !page->options->full_names
                       ? &tag_of_place[place_of[leaf->first_site]]
                       : &page->tags[i];
        if (leaf->site_count > 0 && *tag == 0)
            *tag = ++count;
        page->tags[i] = *tag;
    }
    free(place_of);
    free(tag_of_place);
}

static void write_tag(const gp_figure_page *page, const gp_place *place, gp_buffer *text)
{
    int shown[TAGS_AT_A_PLACE], count = 0, more = 0,
                                most = page->options->full_names ? 2 : TAGS_AT_A_PLACE;
    gp_buffer_clear(text);
    for (int i = 0; i < place->count; i++) {
        int leaf = place->sites[i]->leaf, k = 0;
        while (k < count && shown[k] != page->tags[leaf])
            k++;
        more += k == most;
        if (k < count || k == most)
            continue;
        shown[count++] = page->tags[leaf];
        if (page->options->full_names)
            gp_buffer_format(text, "%s%s", k > 0 ? ", " : "",
                             *page->labels[leaf]
                                 ? page->labels[leaf]
                                 : gp_node_label(&page->doc->nodes[place->sites[i]->node]));
        else
            gp_buffer_format(text, "%s%d", k > 0 ? "," : "", page->tags[leaf]);
    }
    if (more > 0)
        gp_buffer_format(text, " +%d", more);
}

/* Which parts of the field are taken. */
typedef struct {
    gp_box field;
    double cell;
    int columns;
    bool *taken;
} grid;

/* Whether any of a box is taken; with `take`, takes all of it instead. */
static bool visit_box(grid *g, gp_point centre, gp_point half, bool take)
{
    double left = fmax(centre.x - half.x, g->field.left),
           right = fmin(centre.x + half.x, g->field.right);
    double top = fmax(centre.y - half.y, g->field.top),
           bottom = fmin(centre.y + half.y, g->field.bottom);
    if (!take && (right - left < 2 * half.x - 1e-6 || bottom - top < 2 * half.y - 1e-6))
        return true;
    for (int row = (int)((top - g->field.top) / g->cell);
         row <= (int)((bottom - g->field.top) / g->cell); row++)
        for (int column = (int)((left - g->field.left) / g->cell);
             column <= (int)((right - g->field.left) / g->cell); column++) {
            bool *cell = &g->taken[(size_t)row * (size_t)g->columns + (size_t)column];
            if (*cell && !take)
                return true;
            *cell |= take;
        }
    return false;
}

typedef struct {
    const gp_figure_page *page;
    grid grid;
    double size;
    gp_buffer text;
} tagger;

/* Tries spots on rings around the marker, starting on its right, and draws at the first free one.
 */
static bool place_tag(tagger *t, const gp_place *place, int first_ring, int end_ring)
{
    const gp_figure_page *page = t->page;
    write_tag(page, place, &t->text);
    gp_point site = gp_page_site(page, place->sites[0]);
    gp_point half = {t->size *
                         (gp_text_width(t->text.data) * (page->options->font ? 0.625 : 0.5) + 0.1),
                     0.56 * t->size};
    for (int ring = first_ring; ring < end_ring; ring++) {
        double reach =
            place->radius + 2 * t->grid.cell + (ring < NEAR_RINGS ? 0.25 : 0.5) * ring * t->size;
        for (int step = 0, steps = 12 + 3 * ring; step < steps; step++) {
            double angle =
                360 * GP_RADIANS_PER_DEGREE * ((step + 1) >> 1) / steps * (step % 2 ? -1 : 1);
            gp_point way = {cos(angle), sin(angle)},
                     near = {site.x + reach * way.x, site.y + reach * way.y};
            gp_point centre = {near.x + half.x * fmax(-1, fmin(1, 2 * way.x)),
                               near.y + half.y * fmax(-1, fmin(1, 2 * way.y))};
            if (visit_box(&t->grid, centre, half, false))
                continue;
            visit_box(&t->grid, centre, half, true);
            if (ring >= NEAR_RINGS)
                fprintf(page->out,
                        "<path class=\"pointer\" stroke=\"#555555\" stroke-width=\"0.5\" d=\"M%s "
                        "%sL%s %s\"/>",
                        GP_PX(site.x + place->radius * way.x),
                        GP_PX(site.y + place->radius * way.y), GP_PX(near.x), GP_PX(near.y));
            char more[64];
            snprintf(more, sizeof more, " class=\"tag\"%s",
                     gp_page_hook(page, place->sites[0]->leaf, 1).text);
            gp_put_lettering(t->text.data, (gp_lettering){centre, t->size, GP_MIDDLE, false, more},
                             page->out);
            return true;
        }
    }
    return false;
}

static void draw_leaf_tags(const gp_figure_page *page)
{
    fprintf(page->out, "<g id=\"leaf-tags\" font-size=\"%s\" fill=\"#555555\">\n",
            GP_PX(page->font_size));
    for (int i = 0; i < page->doc->leaf_count; i++) {
        gp_look look = page->style.nodes[page->doc->leaves[i]];
        gp_number_text hook = gp_page_hook(page, i, 1);
        if (page->tags[i] == 0)
            continue;
        gp_begin_marker(look.shape,
                        gp_page_at(page, gp_page_along(page, i), -0.7 * page->font_size),
                        0.36 * page->font_size, page->out);
        fprintf(page->out, " fill=\"%s\"%s/>", look.color, hook.text);
        gp_lettering how = gp_page_outward(page, gp_page_along(page, i), 1.4 * page->font_size);
        how.more = hook.text;
        if (!page->options->full_names)
            gp_put_lettering(gp_format_real(page->tags[i], 0).text, how, page->out);
    }
    fputs("</g>\n", page->out);
}

/* Every tag that fits beside its marker gets that spot before any is moved away from its own. */
void gp_draw_tags(const gp_figure_page *page, gp_diag *diag)
{
    gp_box field = page->field;
    double size = 0.9 * page->font_size * pow(page->unit, 0.4), width = field.right - field.left,
           height = field.bottom - field.top;
    tagger t = {
        page, {field, fmax(size / 12, fmax(width, height) / MOST_CELLS), 0, NULL}, size, {0}};
    t.grid.columns = (int)(width / t.grid.cell) + 2;
    t.grid.taken = GP_NEW(bool, (size_t)t.grid.columns *((size_t)(height / t.grid.cell) + 2));
    for (const gp_place *place = page->places; place < page->places + page->place_count; place++)
        visit_box(&t.grid, gp_page_site(page, place->sites[0]),
                  (gp_point){place->radius, place->radius}, true);

    for (const gp_box *guide = page->guides; guide < page->guides + GP_LENGTH(page->guides);
         guide++)
        if (guide->right > guide->left)
            visit_box(
                &t.grid,
                (gp_point){(guide->left + guide->right) / 2, (guide->top + guide->bottom) / 2},
                (gp_point){(guide->right - guide->left) / 2, (guide->bottom - guide->top) / 2},
                true);

    draw_leaf_tags(page);
    fprintf(page->out, "<g id=\"tags\" font-size=\"%s\" fill=\"#1a1a1a\"%s>\n", GP_PX(size),
            page->options->italic && page->options->full_names ? " font-style=\"italic\"" : "");
    bool *placed = GP_NEW(bool, page->place_count);
    int left_out = 0;
    for (int p = 0; p < page->place_count; p++)
        placed[p] = place_tag(&t, &page->places[p], 0, NEAR_RINGS);
    for (int p = 0; p < page->place_count; p++)
        left_out += !placed[p] && !place_tag(&t, &page->places[p], NEAR_RINGS, FAR_RINGS);
    fputs("</g>\n", page->out);
    if (left_out > 0)
        gp_warn(diag, page->doc->where,
                "%d of %d places have no room for their tag; use a smaller --font-size, or draw "
                "one clade with gp-clade",
                left_out, page->place_count);
    free(placed);
    free(t.grid.taken);
    gp_buffer_free(&t.text);
}
