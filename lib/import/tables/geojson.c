/* GeoJSON as a table: the geometry, the feature's id, and its properties. */
#include <string.h>

#include "import/json.h"

typedef struct {
    gp_table *table;
    gp_diag *diag;
    gp_where where; /* of the present feature */
    gp_names columns;
    const char *cells[GP_MAX_COLUMNS + 1]; /* of the present feature */
    int width;
} parser;

static bool set_cell(parser *p, const char *name, json_object *value)
{
    int column = gp_names_find(&p->columns, name);
    if (column < 0) {
        column = gp_table_add_column(p->table, name);
        *gp_names_enter(&p->columns, p->table->names[column]) = column;
    }
    p->cells[column] = gp_json_text(value, &p->table->arena);
    p->width = GP_MAX(p->width, column + 1);
    return gp_table_check_size(p->table, p->where, p->diag);
}

/* The members of an object inside the properties are called "outer.inner". */
static bool set_properties(parser *p, const char *prefix, json_object *properties)
{
    bool ok = true;
    gp_buffer name = {0};
    json_object_iter member;
    json_object_object_foreachC (properties, member) {
        bool nested = json_object_is_type(member.val, json_type_object);
        gp_buffer_clear(&name);
        gp_buffer_format(&name, "%s%s%s", prefix, member.key, nested ? "." : "");
        ok = ok && (nested ? set_properties : set_cell)(p, name.data, member.val);
    }
    gp_buffer_free(&name);
    return ok;
}

static bool add_row(parser *p, const char *x, const char *y, const char *rings)
{
    p->cells[GP_GEOMETRY_X] = x;
    p->cells[GP_GEOMETRY_Y] = y;
    p->cells[GP_GEOMETRY_RINGS] = rings;
    return gp_table_keep_row(p->table, &(gp_row){p->cells, p->width, .line = p->where.line},
                             p->diag);
}

static bool add_point(parser *p, json_object *position)
{
    if (position &&
        (!json_object_is_type(position, json_type_array) || gp_json_length(position) == 1))
        return gp_fail(p->diag, p->where, "a position is not a pair; write [longitude, latitude]");
    return add_row(p, gp_json_text(gp_json_item(position, 0), &p->table->arena),
                   gp_json_text(gp_json_item(position, 1), &p->table->arena), NULL);
}

static void add_rings(json_object *polygon, gp_buffer *text)
{
    gp_arena scratch = {0};
    for (size_t r = 0; r < gp_json_length(polygon); r++) {
        json_object *ring = gp_json_item(polygon, r);
        size_t count = gp_json_length(ring);
        if (count > 1 && json_object_equal(gp_json_item(ring, 0), gp_json_item(ring, count - 1)))
            count--;
        for (size_t i = 0; i < GP_MAX(count, 1); i++) {
            json_object *corner = gp_json_item(ring, i);
            gp_buffer_add_item(text, i > 0 ? " " : ";",
                               gp_json_text(gp_json_item(corner, 0), &scratch));
            gp_buffer_format(text, ",%s", gp_json_text(gp_json_item(corner, 1), &scratch));
        }
    }
    gp_arena_free(&scratch);
}

static bool add_region(parser *p, json_object *coordinates, bool several)
{
    gp_buffer text = {0};
    for (size_t i = 0; i < (several ? gp_json_length(coordinates) : 1); i++)
        add_rings(several ? gp_json_item(coordinates, i) : coordinates, &text);
    return add_row(p, NULL, NULL, gp_buffer_move(&text, &p->table->arena));
}

/* The recursion is as deep as a JSON value may be, which is little. */
static bool add_geometry(parser *p, json_object *geometry)
{
    const char *type = json_object_get_string(gp_json_get(geometry, "type"));
    json_object *coordinates = gp_json_get(geometry, "coordinates");
    if (!geometry || gp_text_is(type, "Point"))
        return add_point(p, coordinates);
    if (gp_text_is(type, "Polygon") || gp_text_is(type, "MultiPolygon"))
        return add_region(p, coordinates, *type == 'M');
    bool ok = true, is_collection = gp_text_is(type, "GeometryCollection");
    if (!is_collection && !gp_text_is(type, "MultiPoint"))
        return gp_fail(p->diag, p->where,
                       "a geometry of type '%s' is no site; give points or polygons",
                       type ? type : "");
    json_object *parts = is_collection ? gp_json_get(geometry, "geometries") : coordinates;
    for (size_t i = 0; ok && i < gp_json_length(parts); i++)
        ok = is_collection ? add_geometry(p, gp_json_item(parts, i))
                           : add_point(p, gp_json_item(parts, i));
    return ok;
}

static bool read_feature(parser *p, gp_json *json)
{
    gp_scan_space(&json->in);
    p->where = json->in.where;
    if (!gp_json_read(json))
        return false;
    memset(p->cells, 0, (size_t)p->width * sizeof *p->cells);
    p->width = GP_GEOMETRY_COLUMNS;
    json_object *id = gp_json_get(json->value, "id");
    json_object *properties = gp_json_get(json->value, "properties");
    if (id && !set_cell(p, gp_json_get(properties, "id") ? "feature_id" : "id", id))
        return false;
    if (json_object_is_type(properties, json_type_object) && !set_properties(p, "", properties))
        return false;
    return add_geometry(p, gp_json_get(json->value, "geometry"));
}

bool gp_read_geojson(gp_json *json, gp_table *table)
{
    gp_scanner start = json->start;
    *table = (gp_table){.where = start.where, .has_header = true, .has_geometry = true};
    gp_table_add_column(table, "lon");
    gp_table_add_column(table, "lat");
    gp_table_add_column(table, "polygon");
    parser p = {.table = table, .diag = start.diag};
    gp_explain(p.diag, start.where.file, "schema: GeoJSON");
    if (gp_json_seek(json, "features")) {
        gp_json_enter(json, '[');
        while (gp_json_next_item(json))
            read_feature(&p, json);
    } else if (gp_json_seek(json, "geometry")) {
        json->in = start;
        read_feature(&p, json);
    }
    gp_names_free(&p.columns);
    return gp_json_ok(json) &&
           (table->row_count > 0 ||
            gp_fail(p.diag, table->where,
                    "the JSON has no features; give a GeoJSON FeatureCollection, or a table"));
}
