#include "geo/own_map.h"

#include <json.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geo/rings.h"
#include "table/source.h"

enum { DEEPEST = 64 };

typedef struct {
    gp_features *features;
    const char *file;
    int count; /* of the file's features so far */
    bool is_geographic;
    const char *fault;
} collector;

static json_object *member(json_object *object, const char *name)
{
    json_object *value = NULL;
    return json_object_object_get_ex(object, name, &value) ? value : NULL;
}

static size_t length_of(json_object *array)
{
    return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

static double coordinate(json_object *position, size_t index)
{
    json_object *value =
        index < length_of(position) ? json_object_array_get_idx(position, index) : NULL;
    bool is_number =
        json_object_is_type(value, json_type_double) || json_object_is_type(value, json_type_int);
    return is_number ? json_object_get_double(value) : NAN;
}

/* `depth` is the number of arrays around each position; the innermost is a part. */
static void collect_positions(collector *c, json_object *positions, int depth, gp_path *out)
{
    if (depth == 0) {
        gp_point p = {coordinate(positions, 0), coordinate(positions, 1)};
        if (!(fabs(p.x) < 1e50 && fabs(p.y) < 1e50))
            c->fault = "a position is not a pair of numbers; repair the file";
        else if (c->is_geographic && (fabs(p.x) > 720 || fabs(p.y) > 90.001))
            c->fault = "a position is not a longitude and a latitude; convert the file to WGS 84, "
                       "with the longitude first";
        gp_path_add(out, p);
        return;
    }
    if (depth == 1 && length_of(positions) > 0)
        gp_path_begin(out);
    for (size_t i = 0; i < length_of(positions) && !c->fault; i++)
        collect_positions(c, json_object_array_get_idx(positions, i), depth - 1, out);
}

static void collect_geometry(collector *c, json_object *geometry, gp_feature *feature)
{
    const struct {
        const char *type;
        int depth;
        gp_path *path;
    } kinds[] = {{"Point", 0, &feature->points},     {"MultiPoint", 1, &feature->points},
                 {"LineString", 1, &feature->lines}, {"MultiLineString", 2, &feature->lines},
                 {"Polygon", 2, &feature->areas},    {"MultiPolygon", 3, &feature->areas}};
    const char *type = json_object_get_string(member(geometry, "type"));
    json_object *positions = member(geometry, "coordinates"),
                *parts = member(geometry, "geometries");
    for (int i = 0; i < GP_LENGTH(kinds) && length_of(positions) > 0; i++) {
        if (gp_text_is(type, kinds[i].type) && kinds[i].depth == 0)
            gp_path_begin(kinds[i].path);
        if (gp_text_is(type, kinds[i].type))
            collect_positions(c, positions, kinds[i].depth, kinds[i].path);
    }
    for (size_t i = 0; i < length_of(parts); i++)
        collect_geometry(c, json_object_array_get_idx(parts, i), feature);
}

static void collect_properties(json_object *properties, gp_keys *keys, gp_arena *arena)
{
    if (!json_object_is_type(properties, json_type_object))
        return;
    struct json_object_iterator at = json_object_iter_begin(properties),
                                end = json_object_iter_end(properties);
    for (; !json_object_iter_equal(&at, &end); json_object_iter_next(&at)) {
        json_object *value = json_object_iter_peek_value(&at);
        if (value && !json_object_is_type(value, json_type_object) &&
            !json_object_is_type(value, json_type_array))
            gp_keys_append(keys, arena, gp_arena_copy(arena, json_object_iter_peek_name(&at)),
                           gp_arena_copy(arena, json_object_get_string(value)));
    }
}

/* A collection, a feature or a bare geometry. */
static void collect(collector *c, json_object *object)
{
    json_object *parts = member(object, "features"), *geometry = member(object, "geometry");
    for (size_t i = 0; i < length_of(parts) && !c->fault; i++)
        collect(c, json_object_array_get_idx(parts, i));
    if (parts)
        return;
    gp_features *all = c->features;
    gp_feature feature = {.file = c->file, .number = ++c->count};
    collect_geometry(c, geometry ? geometry : object, &feature);
    if (feature.areas.part_count + feature.lines.part_count + feature.points.part_count == 0)
        return;
    collect_properties(member(object, "properties"), &feature.properties, &all->arena);
    GP_RESERVE(all->items, all->capacity, all->count + 1);
    all->items[all->count++] = feature;
}

static void lay_flat(gp_features *features, int first, gp_where where, gp_diag *diag)
{
    gp_rings_guess guess = GP_RINGS_CLEAR;
    for (gp_feature *f = features->items + first; f < features->items + features->count; f++) {
        gp_rings_guess own = gp_rings_unwrap(&f->areas);
        guess = guess == GP_RINGS_CLEAR ? own : guess;
        gp_lines_unwrap(&f->lines);
    }
    gp_rings_warn(guess, where, diag);
}

/* `formats` are those that the file may have. */
static bool read_features(collector c, const gp_buffer *text, const char *formats, gp_diag *diag)
{
    const char *start = gp_buffer_text(text);
    size_t mark = strncmp(start, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    json_tokener *tokener = json_tokener_new_ex(DEEPEST);
    if (!tokener)
        gp_out_of_memory();
    json_object *root =
        json_tokener_parse_ex(tokener, start + mark, (int)(text->length - mark + 1));
    size_t end = GP_MIN(mark + json_tokener_get_parse_end(tokener), text->length);
    bool is_whole = root && !start[end];
    int first = c.features->count;
    if (is_whole)
        collect(&c, root);
    json_object_put(root);
    json_tokener_free(tokener);
    gp_where where = {c.file, !is_whole};
    for (size_t i = 0; !is_whole && i < end; i++)
        where.line += start[i] == '\n';
    if (!is_whole)
        return gp_fail(diag, where, "this is not valid JSON in UTF-8; give %s", formats);
    if (c.fault)
        return gp_fail(diag, where, "in feature %d, %s", c.count, c.fault);
    if (c.is_geographic)
        lay_flat(c.features, first, where, diag);
    return true;
}

bool gp_features_load(gp_features *features, const char *path, bool is_geographic, gp_diag *diag)
{
    gp_source source = {0};
    int before = features->count;
    bool ok =
        gp_source_load(&source, path, diag) && gp_source_decode(&source, NULL, diag) &&
        read_features((collector){features, path, .is_geographic = is_geographic}, &source.text,
                      "GeoJSON, as ogr2ogr -f GeoJSON -t_srs EPSG:4326 writes it", diag);
    gp_source_free(&source);
    return ok &&
           (features->count > before ||
            gp_fail(diag, (gp_where){path, 0},
                    "there is no point, line or polygon to draw; give GeoJSON with at least one"));
}

void gp_features_free(gp_features *features)
{
    for (int i = 0; i < features->count; i++) {
        gp_path_free(&features->items[i].areas);
        gp_path_free(&features->items[i].lines);
        gp_path_free(&features->items[i].points);
    }
    free(features->items);
    gp_arena_free(&features->arena);
}

static void append_parts(const gp_path *from, gp_path *to)
{
    for (int part = 0; part < from->part_count; part++)
        gp_path_add_part(to, gp_part_points(from, part), gp_part_size(from, part));
}

bool gp_atlas_from_geojson(gp_atlas *atlas, const gp_buffer *text, const char *file,
                           bool is_geographic, gp_diag *diag)
{
    gp_features features = {0};
    gp_path *land = &atlas->shapes[GP_SHAPE_LAND], *borders = &atlas->shapes[GP_SHAPE_BORDER];
    bool ok = read_features((collector){&features, file, .is_geographic = is_geographic}, text,
                            "GeoJSON, or a PNG or JPEG image", diag);
    int points = 0;
    for (int i = 0; ok && i < features.count; i++) {
        append_parts(&features.items[i].areas, land);
        append_parts(&features.items[i].lines, borders);
        points += features.items[i].points.point_count;
    }
    gp_features_free(&features);
    if (ok && land->part_count + borders->part_count == 0)
        return gp_fail(diag, (gp_where){file, 0},
                       "there is no polygon or line to draw; give GeoJSON with at least one, or "
                       "draw its points with --overlay");
    if (points > 0)
        gp_warn(diag, (gp_where){file, 0},
                "a base map shows no points, and this has %d; --overlay draws the whole file over "
                "the usual map",
                points);
    return ok;
}
