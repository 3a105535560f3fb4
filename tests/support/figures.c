#include "support/figures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geo/frame.h"
#include "stream/stream.h"
#include "support/check.h"

gp_doc doc_from_text(const char *text)
{
    char *copy = strdup(text);
    for (char *c = copy; (c = strchr(c, ' '));)
        *c = '\t';
    gp_reader reader = {.file = fmemopen(copy, strlen(copy), "r"), .where.file = "test"};
    gp_diag diag = {0};
    gp_doc doc;
    gp_stream_read(&reader, &doc, &diag);
    if (!CHECK_TEXT(gp_diag_text(&diag), ""))
        exit(1);
    fclose(reader.file);
    gp_reader_free(&reader);
    free(copy);
    return doc;
}

void frame_doc(gp_doc *doc, gp_side side, double rotation)
{
    gp_diag diag = {0};
    gp_frame_settings settings = {.side = side, .rotation = rotation, .margin = 0.15};
    CHECK(gp_frame_apply(doc, &settings, &diag));
    gp_diag_free(&diag);
}

gp_scene scene_of(gp_doc *doc, gp_figure_options options)
{
    gp_scene scene = {0};
    gp_diag diag = {0};
    options.basemap = "none";
    if (!gp_date_for_figure(doc, &options, &diag) || !gp_draw_figure(doc, &options, &scene, &diag))
        CHECK_TEXT(gp_diag_text(&diag), "");
    gp_diag_free(&diag);
    return scene;
}

const gp_item *item_named(const gp_scene *scene, const char *name, int index)
{
    for (int i = 0; i < scene->count; i++)
        if (gp_text_is(scene->items[i].name, name) && index-- == 0)
            return &scene->items[i];
    return NULL;
}

int count_named(const gp_scene *scene, const char *name)
{
    int count = 0;
    for (int i = 0; i < scene->count; i++)
        count += gp_text_is(scene->items[i].name, name);
    return count;
}

const gp_item *text_in(const gp_scene *scene, const char *group, int index)
{
    const gp_item *item = item_named(scene, group, 0);
    for (int depth = item != NULL; depth > 0;) {
        item++;
        depth += (item->kind == GP_ITEM_GROUP) - (item->kind == GP_ITEM_GROUP_END);
        if (item->kind == GP_ITEM_TEXT && index-- == 0)
            return item;
    }
    return NULL;
}

const gp_item *text_saying(const gp_scene *scene, const char *group, const char *words)
{
    const gp_item *text;
    for (int i = 0; (text = text_in(scene, group, i)); i++)
        if (gp_text_is(text->text, words))
            break;
    return text;
}

gp_point marker_of(const gp_scene *scene, const char *title)
{
    const gp_item *item;
    for (int i = 0; (item = item_named(scene, "site", i)); i++)
        if (gp_text_is(item->title, title))
            break;
    return point_of(scene, item, 0);
}

gp_point point_of(const gp_scene *scene, const gp_item *item, int index)
{
    if (!item || index >= gp_item_point_count(scene, item))
        return (gp_point){NAN, NAN};
    return gp_item_points(scene, item)[index];
}

gp_box box_of(const gp_scene *scene, const gp_item *item)
{
    gp_box box = gp_box_empty();
    for (int i = 0; item && i < gp_item_point_count(scene, item); i++)
        gp_box_include(&box, point_of(scene, item, i));
    return box;
}

double distance_between(gp_point a, gp_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}
