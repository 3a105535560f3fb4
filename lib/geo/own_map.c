/* A user's GeoJSON as a base map. */
#include "geo/atlas.h"

#include <json.h>
#include <math.h>
#include <string.h>

#include "geo/rings.h"

enum { DEEPEST = 64 };

typedef struct {
    gp_atlas *atlas;
    bool is_geographic;
    const char *fault;
} collector;

static json_object *member(json_object *object, const char *name)
{
    json_object *value = NULL;
    return json_object_is_type(object, json_type_object) &&
                   json_object_object_get_ex(object, name, &value)
               ? value
               : NULL;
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

/* `depth` is the number of arrays around each line. */
static void collect_lines(collector *c, json_object *lines, int depth, gp_path *out)
{
    if (depth == 0 && length_of(lines) > 0)
        gp_path_begin(out);
    for (size_t i = 0; i < length_of(lines) && !c->fault; i++) {
        json_object *item = json_object_array_get_idx(lines, i);
        if (depth > 0) {
            collect_lines(c, item, depth - 1, out);
            continue;
        }
        gp_point p = {coordinate(item, 0), coordinate(item, 1)};
        if (!(fabs(p.x) < 1e50 && fabs(p.y) < 1e50))
            c->fault = "a position is not a pair of numbers; repair the file";
        else if (c->is_geographic && (fabs(p.x) > 720 || fabs(p.y) > 90.001))
            c->fault = "a position is not a longitude and a latitude; convert the file to WGS 84";
        gp_path_add(out, p);
    }
}

static void collect(collector *c, json_object *object)
{
    static const struct {
        const char *type;
        int depth;
        gp_shape_kind kind;
    } geometries[] = {{"Polygon", 1, GP_SHAPE_LAND},
                      {"MultiPolygon", 2, GP_SHAPE_LAND},
                      {"LineString", 0, GP_SHAPE_BORDER},
                      {"MultiLineString", 1, GP_SHAPE_BORDER}};
    const char *type = json_object_get_string(member(object, "type"));
    for (int i = 0; i < GP_LENGTH(geometries); i++)
        if (gp_text_is(type, geometries[i].type))
            collect_lines(c, member(object, "coordinates"), geometries[i].depth,
                          &c->atlas->shapes[geometries[i].kind]);
    json_object *parts =
        member(object, gp_text_is(type, "FeatureCollection") ? "features" : "geometries");
    for (size_t i = 0; i < length_of(parts); i++)
        collect(c, json_object_array_get_idx(parts, i));
    if (member(object, "geometry"))
        collect(c, member(object, "geometry"));
}

bool gp_atlas_from_geojson(gp_atlas *atlas, const gp_buffer *text, const char *file,
                           bool is_geographic, gp_diag *diag)
{
    const char *start = gp_buffer_text(text);
    size_t mark = strncmp(start, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    json_tokener *tokener = json_tokener_new_ex(DEEPEST);
    if (!tokener)
        gp_out_of_memory();
    json_object *root =
        json_tokener_parse_ex(tokener, start + mark, (int)(text->length - mark + 1));
    gp_where where = {file, 0};
    collector c = {atlas, is_geographic, NULL};
    if (root) {
        collect(&c, root);
        if (!c.fault &&
            atlas->shapes[GP_SHAPE_LAND].part_count + atlas->shapes[GP_SHAPE_BORDER].part_count ==
                0)
            c.fault = "there is no polygon or line to draw; give GeoJSON with at least one";
    } else {
        where.line = 1;
        for (size_t i = 0; i < json_tokener_get_parse_end(tokener) && i < text->length; i++)
            where.line += start[i] == '\n';
        c.fault = "this is not valid JSON in UTF-8; give GeoJSON, or a PNG or JPEG image";
    }
    json_object_put(root);
    json_tokener_free(tokener);
    if (!c.fault && is_geographic) {
        gp_rings_warn(gp_rings_unwrap(&atlas->shapes[GP_SHAPE_LAND]), where, diag);
        gp_lines_unwrap(&atlas->shapes[GP_SHAPE_BORDER]);
    }
    return !c.fault || gp_fail(diag, where, "%s", c.fault);
}
