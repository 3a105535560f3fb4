/* Figures on a printed page: what a journal asks of them, on random documents. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "edit/collapse.h"
#include "edit/merge.h"
#include "figure/scene/drawing.h"
#include "geo/frame.h"
#include "support/check.h"
#include "support/figures.h"
#include "support/oracle.h"

static const double POINT = 96 / 72.0, MM = 96 / 25.4;

static int pick(gp_random *random, int count)
{
    return (int)(gp_random_next(random) % (uint64_t)count);
}

static void set_key(gp_doc *doc, gp_keys *keys, const char *name, double value)
{
    gp_keys_set(keys, &doc->arena, name, gp_format_real(value, 4).text);
}

static void describe_nodes(gp_doc *doc, gp_random *random)
{
    const char *padding = "WWWW_sample/of/a/long/name|2020-03-21|WWWWWWWWWWWWWWWWWWWWWWWWWWWW";
    int longest = 1 + pick(random, 60);
    for (int v = 0; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v];
        set_key(doc, &node->keys, "length", pick(random, 60) ? 0.1 * (1 + pick(random, 9)) : 90);
        set_key(doc, &node->keys, "support", pick(random, 101));
        gp_keys_set(&node->keys, &doc->arena, "height_95%_HPD", "{0.5,3}");
        if (!node->is_leaf)
            continue;
        gp_keys_set(&node->keys, &doc->arena, "label",
                    gp_arena_format(&doc->arena, "%.*s%d%.*s", longest / 2, padding, v,
                                    pick(random, longest), padding));
        gp_keys_set(&node->keys, &doc->arena, "a rather long heading",
                    gp_arena_format(&doc->arena, "%.*s%d", longest, padding, pick(random, 30)));
        set_key(doc, &node->keys, "mass", 0.37 * pick(random, 9999));
        set_key(doc, &node->keys, "group", 1 + floor(v / 9.0));
    }
}

static gp_doc random_study(gp_random *random)
{
    gp_doc doc =
        sample_doc(random, (sample_shape){.leaves = 1 + pick(random, pick(random, 2) ? 30 : 160),
                                          .widest = 4});
    double width = 1 + pick(random, 60), height = 1 + pick(random, 40);
    describe_nodes(&doc, random);
    for (int s = 0; s < doc.marker_count; s++) {
        set_key(&doc, &doc.sites[s].keys, "lon",
                pick(random, 50) ? width * pick(random, 100) / 100 : 150);
        set_key(&doc, &doc.sites[s].keys, "lat", height * pick(random, 100) / 100);
    }
    gp_diag diag = {0};
    gp_frame_settings settings = {.side = pick(random, 4),
                                  .rotation = 30 * pick(random, 2),
                                  .margin = 0.15,
                                  .fits_region = true};
    CHECK(gp_frame_apply(&doc, &settings, &diag));
    if (pick(random, 3) == 0)
        CHECK(gp_collapse(&doc, &(gp_collapse_options){.to = 20, .share = 0.12}, &diag) &&
              gp_merge(&doc, &(gp_merge_options){.to = 9, .share = 0.12}, &diag));
    gp_diag_free(&diag);
    return doc;
}

static gp_figure_options random_options(gp_random *random)
{
    gp_figure_options options = {.basemap = "none",
                                 .labeling = pick(random, 2) ? 0 : pick(random, 4)};
    gp_page_parse(gp_word_at(GP_PAGE_NAMES "|60x90|120x70", pick(random, 8)).text, &options.page);
    options.title = pick(random, 4)
                        ? NULL
                        : "A title that is too long for one line of a narrow page, and goes on";
    options.color_by = pick(random, 3) ? NULL : "a rather long heading";
    options.strips = pick(random, 3) ? NULL : "mass,a rather long heading";
    options.clade_labels = pick(random, 3) ? NULL : "group";
    options.dating.latest = pick(random, 3) ? NULL : "2020-03-21";
    options.dating.wants_intervals = options.dating.latest && pick(random, 2);
    options.support = pick(random, 3) == 0;
    options.support_dots = pick(random, 3) ? 0 : 0.7;
    options.graticule = pick(random, 2);
    options.place_names = pick(random, 12) == 0;
    options.font = pick(random, 8) ? NULL : "Verdana";
    return options;
}

/* The height of capitals, as a reader would see two texts touch. */
static gp_box ink_of(const gp_scene *scene, const gp_item *text)
{
    gp_box box = gp_scene_text_box(scene, text, point_of(scene, text, 0));
    double trim = 0.15 * text->size;
    return text->upright ? (gp_box){box.left + trim, box.top, box.right - trim, box.bottom}
                         : (gp_box){box.left, box.top + trim, box.right, box.bottom - trim};
}

static void check_words(const gp_scene *scene, const gp_item *text)
{
    gp_box ink = ink_of(scene, text);
    CHECK(text->size >= 5 * POINT);
    if (ink.left < 0 || ink.top < 0 || ink.right > scene->width || ink.bottom > scene->height)
        CHECK_TEXT(text->text, "on the page");
    for (const gp_item *other = scene->items; other < text; other++)
        if (other->kind == GP_ITEM_TEXT && gp_boxes_overlap(ink, ink_of(scene, other)))
            CHECK_TEXT(text->text, other->text + strlen(other->text));
}

static void check_page(const gp_scene *scene, gp_page page)
{
    CHECK(scene->width <= page.width * MM && scene->height <= page.height * MM);
    for (const gp_item *item = scene->items; item < scene->items + scene->count; item++) {
        gp_box box = box_of(scene, item);
        CHECK(item->paint.width == 0 || item->paint.width >= 0.25 * POINT);
        CHECK(item->part_count == 0 || (box.left >= 0 && box.top >= 0 &&
                                        box.right <= scene->width && box.bottom <= scene->height));
        if (item->kind == GP_ITEM_TEXT)
            check_words(scene, item);
    }
}

static void everything_fits_the_page_and_no_texts_touch(void)
{
    gp_random random = gp_random_seeded(10, 0);
    int drawn = 0, shortened = 0, dropped = 0, fanned = 0, total = rounds(150);
    for (int round = 0; round < total; round++) {
        gp_doc doc = random_study(&random);
        gp_figure_options options = random_options(&random);
        gp_scene scene = {0};
        gp_diag diag = {0};
        if (options.labeling == GP_LABELING_RIBBONS)
            CHECK(gp_merge(&doc, &(gp_merge_options){.zones = 8, .share = 0.12}, &diag));
        if (doc.leaf_count < 4)
            options = (gp_figure_options){options.page, options.title, .basemap = "none"};
        if (gp_date_for_figure(&doc, &options, &diag) &&
            gp_draw_figure(&doc, &options, &scene, &diag)) {
            check_page(&scene, options.page);
            drawn++;
        } else if (options.page.width > 150 || !strstr(gp_diag_text(&diag), "too small")) {
            CHECK_TEXT(gp_diag_text(&diag), "");
        }
        shortened += strstr(gp_diag_text(&diag), "shortened") != NULL;
        dropped += strstr(gp_diag_text(&diag), "gp-collapse") != NULL;
        fanned += count_named(&scene, "fan");
        gp_diag_free(&diag);
        gp_scene_free(&scene);
        gp_doc_free(&doc);
    }
    CHECK(drawn > 0.8 * total && shortened > 5 && dropped > 5 && fanned > 5);
}

static void shortened_texts_fit_and_stay_distinct(void)
{
    gp_random random = gp_random_seeded(11, 0);
    for (int round = 0; round < rounds(100); round++) {
        enum { COUNT = 30 };
        gp_arena arena = {0};
        const char *texts[COUNT], *before[COUNT];
        for (int i = 0; i < COUNT; i++) {
            char *text =
                gp_arena_copy(&arena, "hCoV-19/Côte d'Ivoire/aaaaaaaaaaaaaaaaaaaaaaaa/2020-03-21");
            text[24 + pick(&random, 1 + round % 20)] = (char)('a' + pick(&random, 3));
            texts[i] = before[i] = text;
        }
        double width = 5 + pick(&random, 15);
        CHECK_EQUAL(gp_shorten_texts(texts, COUNT, width, &arena), COUNT);
        for (int i = 0; i < COUNT; i++) {
            CHECK(gp_text_width(texts[i]) <= width + 1e-6);
            CHECK_EQUAL((int64_t)gp_utf8_valid_prefix(texts[i], strlen(texts[i])),
                        (int64_t)strlen(texts[i]));
            for (int j = 0; j < i; j++)
                CHECK(gp_text_is(texts[i], texts[j]) == gp_text_is(before[i], before[j]));
        }
        gp_arena_free(&arena);
    }
}

int main(void)
{
    RUN(everything_fits_the_page_and_no_texts_touch);
    RUN(shortened_texts_fit_and_stay_distinct);
    return finish();
}
