#include "geo/frame.h"

#include <math.h>
#include <stdlib.h>

#include "geo/extent.h"
#include "geo/insets.h"
#include "geo/strays.h"
#include "geo/zones.h"
#include "model/geometry.h"

enum {
    USUAL_WIDTH = 600, /* of the frame */
    CAP_LATITUDE = 60 /* a box round the globe with its middle beyond this is centred on the pole */
};

/* A missing key leaves the value as it is. */
static bool read_size(const gp_keys *keys, const char *name, double *value)
{
    const char *text = gp_keys_get(keys, name);
    return !text || (gp_parse_real(text, value) && *value >= 0);
}

bool gp_frame_settings_of(const gp_doc *doc, gp_frame_settings *settings, gp_diag *diag)
{
    gp_view view;
    if (!gp_view_read(doc, &view, diag))
        return false;
    const gp_keys *keys = &doc->map.keys;
    const char *box = gp_keys_get(keys, "bbox");
    *settings =
        (gp_frame_settings){gp_keys_get(keys, "auto") ? GP_PROJECTION_AUTO : view.projection.kind,
                            view.side,
                            view.rotation,
                            GP_USUAL_MARGIN,
                            view.gap,
                            .has_box = box,
                            .fits_region = view.fits_region,
                            .insets = view.insets};
    if ((box && !gp_box_parse(box, &settings->box)) ||
        !read_size(keys, "margin", &settings->margin) ||
        !read_size(keys, "aspect", &settings->aspect))
        return gp_fail(
            diag, gp_doc_where(doc, doc->map.line),
            "the map's bbox, margin or aspect is malformed; remove it, and set it with gp-frame");
    return true;
}

static void keep_key(gp_doc *doc, const char *key, bool wanted, const char *value)
{
    gp_keys_remove(&doc->map.keys, key);
    if (wanted)
        gp_keys_set(&doc->map.keys, &doc->arena, key, value);
}

static const char *box_text(gp_doc *doc, gp_box box)
{
    return gp_arena_format(&doc->arena, "%.15g,%.15g,%.15g,%.15g", box.left, box.top, box.right,
                           box.bottom);
}

static void keep_settings(gp_doc *doc, const gp_frame_settings *s)
{
    keep_key(doc, "auto", s->projection == GP_PROJECTION_AUTO, "projection");
    keep_key(doc, "margin", s->margin != GP_USUAL_MARGIN, gp_format_real(s->margin, 9).text);
    keep_key(doc, "aspect", s->aspect > 0, gp_format_real(s->aspect, 9).text);
    keep_key(doc, "bbox", s->has_box, box_text(doc, s->box));
}

static gp_projection choose_projection(const gp_frame_settings *s, const gp_sources *sources)
{
    if (!sources->is_geographic)
        return (gp_projection){.kind = s->projection == GP_IMAGE ? GP_IMAGE : GP_PLANAR};
    if (!s->has_box)
        return gp_projection_for(s->projection, sources->points, sources->count);
    /* A box is a rectangle only in a cylindrical projection. */
    gp_point centre = gp_box_centre(s->box);
    bool is_cap = s->box.right - s->box.left == 360 && fabs(centre.y) >= CAP_LATITUDE;
    gp_projection_kind kind = s->projection;
    if (kind == GP_PROJECTION_AUTO)
        kind = is_cap ? GP_LAEA : GP_EQUIRECTANGULAR;
    if (kind == GP_LAEA && is_cap)
        centre.y = copysign(90, centre.y);
    return gp_projection_at(kind, centre);
}

static bool check_settings(const gp_doc *doc, gp_frame_settings *s, const gp_sources *sources,
                           gp_diag *diag)
{
    if (s->projection != GP_PROJECTION_AUTO && doc->marker_count > 0 &&
        gp_projection_is_geographic(s->projection) != sources->is_geographic)
        return gp_fail(diag, doc->where,
                       "the projection %s does not suit sites %s latitude and longitude; use %s",
                       gp_word_at(GP_PROJECTION_NAMES, (int)s->projection).text,
                       sources->is_geographic ? "with" : "without",
                       sources->is_geographic ? "equirectangular, mercator, laea or equal-earth"
                                              : "planar or image");
    return (!s->has_box || gp_box_settle(&s->box, sources->is_geographic, diag)) &&
           gp_insets_settle(&s->insets, sources->is_geographic, diag);
}

static bool fit_view(const gp_doc *doc, gp_framing *framing, const gp_sources *sources,
                     gp_view *fitted, gp_diag *diag)
{
    const gp_frame_settings *s = &framing->settings;
    gp_view view = {true,          framing->projection,          s->rotation, .side = s->side,
                    .gap = s->gap, .fits_region = s->fits_region};
    const char *rectangle = gp_keys_get(&doc->map.keys, "rectangle");
    gp_box box = s->box;
    bool keeps_rectangle =
        rectangle && s->margin == GP_USUAL_MARGIN && remainder(s->rotation, 90) == 0;
    bool is_given = s->has_box || (keeps_rectangle && gp_box_parse(rectangle, &box));
    box = is_given ? gp_turned_box(&view, box) : gp_fitted_box(&view, framing, sources);
    double along = gp_side_is_upright(s->side) ? box.bottom - box.top : box.right - box.left;
    view.scale = (doc->map.width > 0 ? gp_fixed_to_real(doc->map.width) : USUAL_WIDTH) / along;
    view.corner = (gp_point){box.left, box.top};
    view.width = (box.right - box.left) * view.scale;
    view.height = (box.bottom - box.top) * view.scale;
    if (!(fmax(view.width, view.height) < 1e9 && fmin(view.width, view.height) > 1e-6))
        return gp_fail(diag, doc->where,
                       "the box has no area in this projection; give a larger one");
    if (s->insets.count > 0 && s->aspect != GP_TIGHT_ASPECT)
        gp_place_insets(&s->insets, &framing->sources, &view);
    *fitted = view;
    return true;
}

/* A plain rectangle's sites become planar ones, and the key `rectangle` remembers its sides. */
static bool adopt_rectangle(gp_doc *doc, gp_diag *diag)
{
    gp_view plain;
    if (!gp_view_read(doc, &plain, diag))
        return false;
    keep_key(doc, "rectangle", true, box_text(doc, gp_sources_adopt(doc, &plain)));
    return true;
}

/* Reads the sources, and leaves on the map just the sites that the box or an inset holds. */
static bool settle_sites(gp_doc *doc, gp_frame_settings *s, gp_sources *sources, gp_diag *diag)
{
    if (gp_sources_missing(doc) && !adopt_rectangle(doc, diag))
        return false;
    if (!gp_sources_read(doc, sources, diag) || !check_settings(doc, s, sources, diag))
        return false;
    return gp_sources_recall(doc, s->has_box ? &s->box : NULL, &s->insets, sources, diag) &&
           (!s->has_box || gp_sources_crop(doc, s->box, &s->insets, sources, diag));
}

bool gp_framing_begin(gp_framing *framing, gp_doc *doc, const gp_frame_settings *settings,
                      gp_diag *diag)
{
    *framing = (gp_framing){.settings = *settings, .limit_rotation = NAN};
    gp_frame_settings *s = &framing->settings;
    const gp_sources *sources = &framing->sources;
    if (!settle_sites(doc, s, &framing->sources, diag))
        return false;
    bool fits_region = s->fits_region && !s->has_box && sources->is_geographic;
    framing->bulk = fits_region ? gp_bulk_of(doc, sources)
                                : (gp_sources){.is_geographic = sources->is_geographic};
    for (int i = 0; !fits_region && i < sources->count; i++)
        gp_sources_add(&framing->bulk, sources->points[i]);
    GP_EACH (point, s->also, s->also_count)
        if (!isnan(point->x))
            gp_sources_add(&framing->bulk, *point);
    if (s->insets.count > 0 && framing->bulk.count > 0)
        gp_leave_out_far_insets(&s->insets, &framing->bulk);
    framing->projection = choose_projection(s, &framing->bulk);
    framing->projection.lon0 = round(framing->projection.lon0 * 1e6) / 1e6;
    framing->projection.lat0 = round(framing->projection.lat0 * 1e6) / 1e6;
    if (fits_region)
        framing->coasts = gp_islands_under(&framing->bulk, &framing->projection);
    return true;
}

bool gp_framing_view(gp_framing *framing, const gp_doc *doc, gp_view *view, gp_diag *diag)
{
    if (!framing->rim.points)
        framing->rim = gp_hull_of(&framing->bulk, &framing->projection);
    return fit_view(doc, framing, &framing->rim, view, diag);
}

bool gp_framing_apply(gp_framing *framing, gp_doc *doc, gp_diag *diag)
{
    gp_view view;
    if (!fit_view(doc, framing, &framing->bulk, &view, diag))
        return false;
    gp_warn_of_insets(doc, &view, &framing->sources, diag);
    gp_view_write(&view, doc);
    keep_settings(doc, &framing->settings);
    gp_sources_place(doc, &view, &framing->sources);
    gp_zones_gather(doc);
    gp_doc_outdate(doc);
    return true;
}

void gp_framing_free(gp_framing *framing)
{
    free(framing->sources.points);
    free(framing->bulk.points);
    free(framing->rim.points);
    free(framing->coasts.points);
}

bool gp_frame_apply(gp_doc *doc, const gp_frame_settings *settings, gp_diag *diag)
{
    gp_framing framing;
    bool ok =
        gp_framing_begin(&framing, doc, settings, diag) && gp_framing_apply(&framing, doc, diag);
    gp_framing_free(&framing);
    return ok;
}

bool gp_frame_set_ends(gp_doc *doc, double first, double last, gp_diag *diag)
{
    if (!isnan(first))
        keep_key(doc, "first", true, gp_format_real(first, 6).text);
    if (!isnan(last))
        keep_key(doc, "last", true, gp_format_real(last, 6).text);
    return gp_geometry_check(doc, diag);
}

bool gp_frame_default(gp_doc *doc, gp_diag *diag)
{
    return gp_frame_apply(doc, &(gp_frame_settings){.margin = GP_USUAL_MARGIN}, diag);
}

bool gp_frame_is_stretched(const gp_doc *doc)
{
    gp_view view;
    gp_frame_settings s;
    if (!gp_view_read(doc, &view, GP_SILENT) || !gp_frame_settings_of(doc, &s, GP_SILENT))
        return false;
    gp_sources sources = {0};
    bool fits_all =
        gp_view_is_geographic(&view) && !s.has_box && !s.fits_region && s.insets.count == 0;
    bool can_tell = fits_all && gp_sources_read(doc, &sources, GP_SILENT) && sources.is_geographic;
    gp_sources bulk = can_tell ? gp_bulk_of(doc, &sources) : (gp_sources){0};
    free(bulk.points);
    free(sources.points);
    return can_tell && bulk.count < sources.count;
}

bool gp_frame_refit(gp_doc *doc, gp_diag *diag)
{
    gp_view view;
    gp_frame_settings settings;
    if (!gp_view_read(doc, &view, diag) || !gp_frame_settings_of(doc, &settings, diag))
        return false;
    return !view.is_placed || doc->marker_count == 0 || gp_sources_missing(doc) ||
           gp_frame_apply(doc, &settings, diag);
}
