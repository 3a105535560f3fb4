/* Nextstrain's Auspice v2 JSON. Traits become keys, and the geo resolutions become places. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/json.h"

typedef struct {
    gp_json *json;
    gp_tree_file *file;
    gp_doc doc;
    json_object *meta;
} parser;

static void add_demes(gp_table *table, const char *kind, json_object *demes, long line)
{
    struct json_object_iterator at = json_object_iter_begin(demes);
    struct json_object_iterator end = json_object_iter_end(demes);
    for (; !json_object_iter_equal(&at, &end); json_object_iter_next(&at)) {
        json_object *deme = json_object_iter_peek_value(&at);
        const char **cells = gp_table_add_row(table, table->column_count, line)->cells;
        cells[0] = kind;
        cells[1] = gp_arena_copy(&table->arena, json_object_iter_peek_name(&at));
        cells[2] = gp_json_text(gp_json_get(deme, "latitude"), &table->arena);
        cells[3] = gp_json_text(gp_json_get(deme, "longitude"), &table->arena);
    }
}

static bool read_places(parser *p, gp_where where)
{
    static const char *const names[] = {"kind", "place", "latitude", "longitude"};
    gp_table *table = &p->file->place_table;
    *table = (gp_table){.where = where, .has_header = true};
    for (int i = 0; i < GP_LENGTH(names); i++)
        gp_table_add_column(table, names[i]);
    json_object *resolutions = gp_json_get(p->meta, "geo_resolutions");
    for (size_t i = 0; i < gp_json_length(resolutions); i++) {
        json_object *resolution = json_object_array_get_idx(resolutions, i);
        json_object *demes = gp_json_get(resolution, "demes");
        if (json_object_is_type(demes, json_type_object))
            add_demes(table, gp_json_text(gp_json_get(resolution, "key"), &table->arena), demes,
                      where.line);
    }
    /* A dataset without a map has no places. */
    return table->row_count == 0 ||
           (gp_table_check_size(table, where, p->file->diag) &&
            gp_places_index(&p->file->places, table, p->file->options, p->file->diag));
}

/* An interval, as a date has, is written the way BEAST writes them; NULL for other confidences. */
static const char *interval_text(json_object *confidence, gp_arena *arena)
{
    if (gp_json_length(confidence) != 2)
        return NULL;
    return gp_arena_format(arena, "{%s,%s}",
                           gp_json_text(json_object_array_get_idx(confidence, 0), arena),
                           gp_json_text(json_object_array_get_idx(confidence, 1), arena));
}

/* A trait's confidence, as texts; each may be NULL. */
typedef struct {
    const char *interval, *states, *odds;
} confidence;

/* The probabilities of states become two lists, as BEAST writes them. */
static confidence confidence_of(json_object *given, gp_arena *arena)
{
    if (!json_object_is_type(given, json_type_object))
        return (confidence){.interval = interval_text(given, arena)};
    gp_buffer states = {0}, odds = {0};
    struct json_object_iterator at = json_object_iter_begin(given),
                                end = json_object_iter_end(given);
    for (; !json_object_iter_equal(&at, &end); json_object_iter_next(&at)) {
        if (strchr(json_object_iter_peek_name(&at), '"'))
            continue;
        gp_buffer_format(&states, "%s\"%s\"", states.length ? "," : "",
                         json_object_iter_peek_name(&at));
        gp_buffer_format(&odds, "%s%s", odds.length ? "," : "",
                         gp_json_text(json_object_iter_peek_value(&at), arena));
    }
    confidence found = {0};
    if (states.length > 0)
        found = (confidence){NULL, gp_arena_format(arena, "{%s}", states.data),
                             gp_arena_format(arena, "{%s}", gp_buffer_text(&odds))};
    gp_buffer_free(&states);
    gp_buffer_free(&odds);
    return found;
}

/* A trait is a bare value, or an object with the value among its members. */
static const char *read_trait(parser *p, confidence *sureness)
{
    gp_json *json = p->json;
    const char *value = "";
    if (*json->in.at != '{')
        return gp_json_read(json) ? gp_json_text(json->value, &p->doc.arena) : value;
    gp_json_enter(json, '{');
    while (gp_json_next_member(json))
        if (gp_json_key_is(json, "confidence"))
            *sureness =
                gp_json_read(json) ? confidence_of(json->value, &p->doc.arena) : (confidence){0};
        else if (!gp_json_key_is(json, "value"))
            gp_json_skip(json);
        else if (gp_json_read(json))
            value = gp_json_text(json->value, &p->doc.arena);
    return value;
}

static void add_trait_key(parser *p, int node, const char *name, const char *ending,
                          const char *value)
{
    if (value && *value)
        gp_tree_add_key(&p->doc, node, gp_arena_format(&p->doc.arena, "%s%s", name, ending), value,
                        p->file->diag);
}

static void read_traits(parser *p, int node)
{
    gp_json_enter(p->json, '{');
    while (gp_json_next_member(p->json)) {
        const char *name = gp_arena_copy(&p->doc.arena, gp_buffer_text(&p->json->key));
        confidence sureness = {0};
        add_trait_key(p, node, name, "", read_trait(p, &sureness));
        add_trait_key(p, node, name, "_confidence", sureness.interval);
        add_trait_key(p, node, name, GP_KEY_END_STATES, sureness.states);
        add_trait_key(p, node, name, GP_KEY_END_ODDS, sureness.odds);
    }
}

static int enter_node(parser *p, int parent)
{
    return gp_json_enter(p->json, '{')
               ? gp_tree_add_node(&p->doc, parent, p->json->in.where.line, p->file->diag)
               : -1;
}

/* Moves to the next child of `parent`, or back to the parent's own members. */
static int next_child(parser *p, int parent)
{
    return gp_json_next_item(p->json) ? enter_node(p, parent) : parent;
}

static bool read_nodes(parser *p)
{
    gp_json *json = p->json;
    for (int node = enter_node(p, -1); node >= 0 && gp_json_ok(json);) {
        if (!gp_json_next_member(json)) {
            int parent = p->doc.nodes[node].parent;
            node = parent < 0 ? -1 : next_child(p, parent);
        } else if (gp_json_key_is(json, "children") && *json->in.at == '[') {
            gp_json_enter(json, '[');
            node = next_child(p, node);
        } else if (gp_json_key_is(json, "node_attrs") && *json->in.at == '{') {
            read_traits(p, node);
        } else if (!gp_json_key_is(json, "name")) {
            gp_json_skip(json);
        } else if (gp_json_read(json)) {
            p->doc.nodes[node].id = gp_json_text(json->value, &p->doc.arena);
        }
    }
    return gp_json_ok(json);
}

/* Auspice gives distances from the root, by divergence or else by date. Lengths are their
 * differences, to ten digits, which hides the noise of the subtraction. */
static void derive_lengths(gp_doc *doc)
{
    double depth, above;
    const char *key = gp_keys_get(&doc->nodes[0].keys, GP_KEY_DIV) ? GP_KEY_DIV : GP_KEY_NUM_DATE;
    for (int v = 1; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v];
        if (gp_keys_get_real(&node->keys, key, &depth) &&
            gp_keys_get_real(&doc->nodes[node->parent].keys, key, &above) &&
            isfinite(depth - above))
            gp_keys_append(&node->keys, &doc->arena, GP_KEY_LENGTH,
                           gp_arena_format(&doc->arena, "%.10g", depth - above));
    }
}

/* Names that augur made up, like NODE_0000012, stay ids; others are labels to show. */
static void label_inner_nodes(gp_doc *doc)
{
    for (gp_node *node = doc->nodes; node < doc->nodes + doc->node_count; node++)
        if (!node->is_leaf && *node->id && strncmp(node->id, "NODE_", 5) != 0)
            gp_keys_append(&node->keys, &doc->arena, GP_KEY_LABEL, node->id);
}

/* Hands a colouring's scale on as KEY__colour, the way Microreact tables give colours. */
static void add_colours(gp_doc *doc, json_object *colouring)
{
    json_object *scale = gp_json_get(colouring, "scale");
    const char *key = gp_json_text(gp_json_get(colouring, "key"), &doc->arena);
    const char *colour_key = gp_arena_format(&doc->arena, "%s__colour", key);
    gp_names pairs = {0};
    for (size_t i = 0; i < gp_json_length(scale); i++) {
        json_object *pair = json_object_array_get_idx(scale, i);
        if (gp_json_length(pair) == 2)
            *gp_names_enter(&pairs, gp_json_text(json_object_array_get_idx(pair, 0), &doc->arena)) =
                (int)i;
    }
    for (gp_node *node = doc->nodes; pairs.count > 0 && node < doc->nodes + doc->node_count;
         node++) {
        const char *value = gp_keys_get(&node->keys, key);
        int found = value ? gp_names_find(&pairs, value) : -1;
        if (found >= 0 && !gp_keys_get(&node->keys, colour_key)) {
            json_object *pair = json_object_array_get_idx(scale, (size_t)found);
            gp_keys_append(&node->keys, &doc->arena, colour_key,
                           gp_json_text(json_object_array_get_idx(pair, 1), &doc->arena));
        }
    }
    gp_names_free(&pairs);
}

static void apply_meta(gp_doc *doc, json_object *meta)
{
    json_object *colourings = gp_json_get(meta, "colorings");
    for (size_t i = 0; i < gp_json_length(colourings); i++) {
        json_object *colouring = json_object_array_get_idx(colourings, i);
        if (!gp_text_is(json_object_get_string(gp_json_get(colouring, "type")), "continuous"))
            add_colours(doc, colouring);
    }
    const char *title = gp_json_text(gp_json_get(meta, "title"), &doc->arena);
    if (*title)
        gp_keys_append(&doc->keys, &doc->arena, "name", title);
}

static bool read_tree(parser *p)
{
    gp_scan_space(&p->json->in);
    p->doc = (gp_doc){.where = p->json->in.where};
    bool ok = read_nodes(p);
    if (ok) {
        derive_lengths(&p->doc);
        label_inner_nodes(&p->doc);
        apply_meta(&p->doc, p->meta);
        ok = p->file->take(p->file, &p->doc);
    }
    gp_doc_free(&p->doc);
    return ok;
}

bool gp_read_auspice(gp_json *json, gp_tree_file *file)
{
    parser p = {.json = json, .file = file};
    bool ok = true;
    gp_explain(file->diag, file->source->name, "schema: Auspice v2");
    if (gp_json_seek(json, "meta")) {
        gp_where where = json->in.where;
        ok = gp_json_read(json);
        p.meta = json_object_get(json->value);
        ok = ok && read_places(&p, where);
    }
    gp_json_seek(json, "tree");
    if (ok && *json->in.at == '[') {
        gp_json_enter(json, '[');
        while (ok && gp_json_next_item(json))
            ok = read_tree(&p);
    } else {
        ok = ok && read_tree(&p);
    }
    json_object_put(p.meta);
    return ok && gp_json_ok(json);
}
