/* What lies under the sites. */
#include "render/figure/figure.h"

#include <math.h>

enum { FEW_POINTS = 60 };

static bool load_picture(gp_figure_page *page, gp_point pixels, gp_diag *diag)
{
    const char *box = page->options->image_box;
    gp_projection_kind kind = page->view.projection.kind;
    page->picture.box = (gp_box){0, 0, pixels.x, pixels.y};
    if (box && !gp_box_parse(box, &page->picture.box))
        return gp_fail_usage(diag, GP_NOWHERE,
                             "--image-box cannot be '%s'; give west,south,east,north", box);
    if (gp_view_is_geographic(&page->view) && (!box || kind != GP_EQUIRECTANGULAR))
        return gp_fail(diag, (gp_where){page->options->basemap, 0},
                       "an image cannot be projected; use gp-parse --planar, or gp-frame "
                       "--projection equirectangular and --image-box");
    return true;
}

bool gp_load_basemap(gp_figure_page *page, gp_diag *diag)
{
    const char *file = page->options->basemap;
    bool geographic = gp_view_is_geographic(&page->view);
    if (page->view.is_placed)
        page->survey = gp_survey_of(&page->view);
    if (gp_text_is(file, "none") || (!file && !geographic))
        return true;
    if (!file)
        return page->has_atlas =
                   gp_atlas_load(&page->atlas, page->survey.detail, page->survey.window, diag);
    gp_point pixels;
    if (!gp_read_file(file, &page->picture.bytes,
                      "give --basemap a GeoJSON, PNG or JPEG file, or none", diag))
        return false;
    if (gp_picture_size(&page->picture, &pixels))
        return load_picture(page, pixels, diag);
    if (!page->view.is_placed)
        return gp_fail(diag, page->doc->where,
                       "the map is a plain rectangle, so GeoJSON has no place on it; pass the "
                       "stream through gp-frame first");
    return page->has_atlas =
               gp_atlas_from_geojson(&page->atlas, &page->picture.bytes, file, geographic, diag);
}

static void put_layer(const gp_figure_page *page, const gp_path *path, const char *name,
                      const char *fill, const char *stroke, double width)
{
    char attributes[160];
    if (fill)
        snprintf(attributes, sizeof attributes, "class=\"%s\" fill=\"%s\"", name, fill);
    else
        snprintf(attributes, sizeof attributes,
                 "class=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"", name, stroke,
                 GP_PX(width * pow(page->unit, 0.7)));
    gp_put_path(path, page->zoom, (gp_point){page->sheet.left, page->sheet.top}, fill != NULL,
                attributes, page->out);
}

/* False if it shows too little to find one's way by. */
static bool draw_chart(const gp_figure_page *page)
{
    bool grey = page->options->black_and_white, own = page->options->basemap != NULL;
    const char *sea = grey || own ? "#ffffff" : "#e1ecf4";
    gp_chart chart =
        gp_chart_of(&page->view, &page->survey, &page->atlas, 0.22 * page->unit / page->zoom);
    put_layer(page, &chart.globe, "sea", sea, NULL, 0);
    put_layer(page, &chart.land, "land", grey ? "#ececec" : own ? "#f1efe8" : "#f8f6f0", NULL, 0);
    put_layer(page, &chart.states, "states", NULL, grey ? "#dadada" : "#e0dcd1", 0.5);
    put_layer(page, &chart.borders, "borders", NULL, grey ? "#bdbdbd" : "#c4bfb2", 0.55);
    put_layer(page, &chart.lakes, "lakes", sea, NULL, 0);
    put_layer(page, &chart.coasts, "coasts", NULL, grey || own ? "#9c9c9c" : "#9fb1bd", 0.5);
    bool has_lines =
        chart.coasts.point_count + chart.borders.point_count + chart.states.point_count >
        FEW_POINTS;
    gp_chart_free(&chart);
    return has_lines;
}

void gp_draw_basemap(gp_figure_page *page)
{
    gp_box sheet = page->sheet;
    fputs("<g id=\"basemap\" fill-rule=\"evenodd\" stroke-linejoin=\"round\">\n", page->out);
    if (page->picture.type)
        gp_draw_picture(page);
    bool has_landmarks = page->has_atlas && draw_chart(page);
    /* Where nothing else tells the reader where the sites are, a grid does. */
    bool is_polar = fabs(page->view.projection.lat0) == 90;
    bool is_blank = (!has_landmarks || is_polar) && !page->options->basemap &&
                    !gp_keys_get(&page->doc->map.keys, "rectangle");
    page->has_graticule = page->view.is_placed && (page->options->graticule || is_blank);
    if (page->has_graticule)
        gp_draw_graticule(page);
    fprintf(page->out,
            "<rect class=\"frame\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"none\" "
            "stroke=\"#8c8c8c\" stroke-width=\"%s\"/>\n</g>\n",
            GP_PX(sheet.left), GP_PX(sheet.top), GP_PX(sheet.right - sheet.left),
            GP_PX(sheet.bottom - sheet.top), GP_PX(0.7 * page->unit));
}
